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

import pytest

ROOT = Path(__file__).parents[2]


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
    inherited = {name: value for name, value in os.environ.items() if name not in {"DATABASE_URL", "REDIS_URL"}}
    return inherited | {"ASSESS_DATA_DIR": str(data_dir)} | variables


@contextmanager
def running(*command, **options):
    with subprocess.Popen(command, cwd=ROOT, text=True, **options) as process:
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


@contextmanager
def postgresql_server():
    """Yields the URL of an empty database."""
    found = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb")) or [shutil.which("initdb")]
    programs = Path(found[-1] or pytest.skip("PostgreSQL's server is not installed: initdb was not found")).parent
    # PostgreSQL will not run as root.
    owner = {"user": "nobody"} if os.geteuid() == 0 else {}
    port = free_port()
    with tempfile.TemporaryDirectory(prefix="assess-postgresql-") as folder:
        if owner:
            shutil.chown(folder, **owner)

        def run(program, *words):
            subprocess.run(
                [programs / program, "-D", folder, *words], check=True, stdout=subprocess.DEVNULL, cwd=folder, **owner
            )

        run("initdb", "--username=assess", "--auth=trust", "--encoding=UTF8", "--locale=C", "--no-sync")
        run("pg_ctl", "start", "--wait", "-l", f"{folder}/log", "-o", f"-p {port} -h 127.0.0.1 -k {folder} -F")
        try:
            yield f"postgres://assess@127.0.0.1:{port}/postgres"
        finally:
            run("pg_ctl", "stop", "--mode=immediate")
