"""A PostgreSQL, a Redis and site processes of the tests' own, which may be stopped without harming anybody."""

import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

import psycopg
import pytest

ROOT = Path(__file__).parents[2]
OURS = ("ASSESS_", "DJANGO_", "DATABASE_URL", "REDIS_URL")


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def wait_for(condition, seconds=90):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, f"still waiting after {seconds} s"
        time.sleep(0.1)
    return found


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def site_environment(data_dir, **variables):
    """The environment of a site that shares nothing with the one under `pytest`."""
    inherited = {name: value for name, value in os.environ.items() if not name.startswith(OURS)}
    return inherited | {"ASSESS_DATA_DIR": str(data_dir)} | variables


@contextmanager
def running(*command, cwd=ROOT, **options):
    with subprocess.Popen(command, cwd=cwd, text=True, **options) as process:
        try:
            yield process
        finally:
            process.terminate()
            try:
                process.wait(20)
            except subprocess.TimeoutExpired:
                process.kill()


def python(*words, env, **options):
    return running(sys.executable, *words, env=env, **options)


@contextmanager
def redis_server(port):
    program = shutil.which("redis-server") or pytest.skip("Redis is not installed: redis-server is not on PATH")
    with running(
        program, "--port", str(port), "--bind", "127.0.0.1", "--save", "", stdout=subprocess.DEVNULL
    ) as server:
        wait_for(lambda: is_listening(port))
        yield server


def postgresql_programs():
    found = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb")) or [shutil.which("initdb")]
    return Path(found[-1] or pytest.skip("PostgreSQL's server is not installed: initdb was not found")).parent


class PostgreSQL:
    """A server in a folder of its own. Unless `durable`, it does not wait for the disk."""

    def __init__(self, folder, durable):
        self.programs, self.folder, self.port = postgresql_programs(), folder, free_port()
        self.options = f"-p {self.port} -h 127.0.0.1 -k {folder} -c fsync={'on' if durable else 'off'}"
        # PostgreSQL will not run as root.
        self.owner = {"user": "nobody"} if os.geteuid() == 0 else {}
        if self.owner:
            shutil.chown(folder, **self.owner)
        self._run("initdb", "--username=assess", "--auth=trust", "--encoding=UTF8", "--locale=C", "--no-sync")

    @property
    def pid(self):
        return int((self.folder / "postmaster.pid").read_text().split()[0])

    def url(self, name="postgres"):
        return f"postgres://assess@127.0.0.1:{self.port}/{name}"

    def create_database(self, name):
        with psycopg.connect(self.url(), autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name}")
        return self.url(name)

    def start(self):
        self._run("pg_ctl", "start", "--wait", "-l", self.folder / "log", "-o", self.options)

    def crash(self):
        """Stop with no checkpoint, so that the next start has to recover."""
        if (self.folder / "postmaster.pid").exists():
            self._run("pg_ctl", "stop", "--mode=immediate")

    def _run(self, program, *words):
        command = [self.programs / program, "-D", self.folder, *words]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL, cwd=self.folder, **self.owner)


@contextmanager
def postgresql_server(durable=False):
    with tempfile.TemporaryDirectory(prefix="assess-postgresql-") as folder:
        server = PostgreSQL(Path(folder), durable)
        try:
            server.start()
            yield server
        finally:
            server.crash()


@contextmanager
def pgbouncer(server, name):
    """The URL of a database through PgBouncer, in transaction mode.

    It wipes a connection after every transaction, so whatever relies on keeping one fails each time and not by chance.
    """
    program = shutil.which("pgbouncer", path=f"{os.environ['PATH']}:/usr/sbin") or pytest.skip(
        "PgBouncer is not installed"
    )
    port, config, users = free_port(), server.folder / "pgbouncer.ini", server.folder / "pgbouncer-users"
    users.write_text('"assess" ""\n')
    config.write_text(
        f"[databases]\n{name} = host=127.0.0.1 port={server.port}\n"
        f"[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = {port}\nunix_socket_dir =\n"
        f"auth_type = trust\nauth_file = {users}\n"
        "pool_mode = transaction\ndefault_pool_size = 3\nserver_reset_query_always = 1\n"
    )
    with running(program, "--quiet", config, cwd=server.folder, **server.owner):
        wait_for(lambda: is_listening(port))
        yield f"postgres://assess@127.0.0.1:{port}/{name}"
