"""A production site on HTTPS: Gunicorn, a Celery worker, Redis, and PostgreSQL behind PgBouncer."""

import subprocess
from contextlib import ExitStack, contextmanager

from django.conf import settings

from tests.services.databases import make_tables, using
from tests.services.servers import (
    ROOT,
    free_port,
    is_listening,
    pgbouncer,
    postgresql_server,
    python,
    redis_server,
    site_environment,
    wait_for,
)


def make_certificate(folder):
    """The paths of one for loopback, which is its own authority, and of its key."""
    certificate, key = str(folder / "certificate.pem"), str(folder / "key.pem")
    names = ["-subj", "/CN=localhost", "-addext", "subjectAltName=DNS:localhost,IP:127.0.0.1"]
    command = ["openssl", "req", "-x509", "-newkey", "rsa:2048", "-nodes", "-out", certificate, "-keyout", key]
    subprocess.run([*command, *names], check=True, capture_output=True)
    return certificate, key


@contextmanager
def https_site(folder, certificate, blocker):
    """Its address. Meanwhile, its database is this process's too."""
    port, redis_port = free_port(), free_port()
    with ExitStack() as stack:
        server = stack.enter_context(postgresql_server())
        make_tables(server.create_database("site"))
        url = stack.enter_context(pgbouncer(server, "site"))
        stack.enter_context(redis_server(redis_port))
        stack.enter_context(using(url, blocker))
        env = site_environment(
            folder,
            DATABASE_URL=url,
            REDIS_URL=f"redis://127.0.0.1:{redis_port}/0",
            ASSESS_SECRET_KEY=settings.SECRET_KEY,
            ASSESS_LISTEN=f"127.0.0.1:{port}",
            ASSESS_WEB_PROCESSES="1",
            REQUESTS_CA_BUNDLE=certificate[0],
            PYTHONPATH=str(ROOT),
            no_proxy="127.0.0.1",
        )
        tls = ["--certfile", certificate[0], "--keyfile", certificate[1], "--graceful-timeout", "1"]
        stack.enter_context(python("-m", "gunicorn", "--config", "python:assess.operations.gunicorn", *tls, env=env))
        alone = ["--concurrency=1", "--without-gossip", "--without-mingle"]
        stack.enter_context(python("-m", "celery", "--quiet", "--app=assess", "worker", *alone, env=env))
        wait_for(lambda: is_listening(port))
        yield f"https://localhost:{port}"
