"""Runs the very commands of docker-compose.yml as local processes, on loopback, with servers of their own."""

import os
import re
import secrets
import signal
import sqlite3
import subprocess
import sys
import tempfile
from contextlib import ExitStack, closing, contextmanager, suppress
from pathlib import Path

import psutil
import psycopg
import pytest
import requests
from ruamel.yaml import YAML

from tests.services.servers import ROOT, free_port, is_listening, postgresql_server, site_environment, wait_for

SERVICES = YAML(typ="safe").load(ROOT / "docker-compose.yml")["services"]
HOST = "assess.example.edu"
# What the TLS proxy in front would send.
PROXIED = {"Host": HOST, "Origin": f"https://{HOST}", "X-Forwarded-Proto": "https"}


def interpolate(text, variables):
    """Compose's $$, ${NAME}, ${NAME:-default} and ${NAME:?message}."""

    def value(match):
        name, default = match.groups()
        return "$" if name is None else variables[name] if default is None else variables.get(name, default)

    return re.sub(r"\$\$|\$\{(\w+)(?::-([^}]*)|:\?[^}]*)?\}", value, text)


def image_environment():
    (declared,) = re.findall(r"^ENV ((?:.*\\\n)*.*)", (ROOT / "Dockerfile").read_text(), re.MULTILINE)
    return dict(re.findall(r"(\w+)=(\S+)", declared))


class Deployment:
    """Without `postgresql` it is the embedded mode: the web service alone, on SQLite."""

    def __init__(self, folder, postgresql, variables):
        self.folder, self.postgresql, self.processes = folder, postgresql, {}
        self.port, self.redis_port = free_port(), free_port()
        self.web_port = free_port() if postgresql else self.port
        self.address = f"http://127.0.0.1:{self.port}"
        self.dotenv = {
            "ASSESS_SECRET_KEY": secrets.token_hex(32),
            "POSTGRES_PASSWORD": secrets.token_hex(32),
            "ASSESS_HOSTS": HOST,
        } | variables
        self.env = self._environment()

    def _environment(self):
        composed = {name: self._local(value) for name, value in SERVICES["web"]["environment"].items()}
        if not self.postgresql:
            del composed["DATABASE_URL"], composed["REDIS_URL"]
        local = {
            "PATH": os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"], "/usr/sbin"]),
            "ASSESS_DATA_DIR": str(self.folder),
            "ASSESS_LISTEN": f"127.0.0.1:{self.web_port}",
            "no_proxy": "127.0.0.1",
            "PYTHONPATH": str(ROOT),
        }
        return site_environment(self.folder) | image_environment() | self.dotenv | composed | local

    def _local(self, text):
        """With loopback ports in place of the containers' addresses."""
        ports = {"redis:6379": self.redis_port}
        ports |= dict.fromkeys(["127.0.0.1:8000", "web:8000"], self.web_port)
        ports |= dict.fromkeys(["127.0.0.1:8080", "0.0.0.0:8080"], self.port)
        if self.postgresql:
            ports["database:5432"] = self.postgresql.port
        for address, port in ports.items():
            text = text.replace(address, f"127.0.0.1:{port}")
        return interpolate(text, self.dotenv)

    def start(self, service, name=None):
        """With a `name`, it is one more of a service that is running already."""
        command, name = [self._local(word) for word in SERVICES[service]["command"]], name or service
        if service == "redis":
            command += ["--port", str(self.redis_port), "--bind", "127.0.0.1"]
        if service == "front":
            command = self._local_nginx(command)
        command = [word.replace(f"--hostname={service}@", f"--hostname={name}@") for word in command]
        with (self.folder / f"{name}.log").open("a") as log:
            try:
                self.processes[name] = subprocess.Popen(
                    command, env=self.env, cwd=self.folder, stdout=log, stderr=log, process_group=0
                )
            except FileNotFoundError:
                pytest.skip(f"{command[0]} is not on PATH")
        return self.processes[name]

    def _local_nginx(self, command):
        """With a folder of ours for the container's. Started by root, nginx would give up the right to write in it."""
        (self.folder / "front/static").mkdir(parents=True, exist_ok=True)
        settings = self.folder / "nginx.conf"
        settings.write_text(self._local((ROOT / "nginx.conf").read_text()))
        paths = {"/tmp": str(self.folder / "front"), "/etc/nginx/assess.conf": str(settings)}
        return [paths.get(word, word) for word in command] + ["-g", "user root;"] * (os.geteuid() == 0)

    def kill(self, service):
        """As a power cut would: the process and all its children at once."""
        self.signal(service, signal.SIGKILL)
        self.processes.pop(service).wait()

    def signal(self, service, number):
        with suppress(ProcessLookupError):
            os.killpg(self.processes[service].pid, number)

    def family(self, service):
        """The service's first process, then its children."""
        first = psutil.Process(self.postgresql.pid if service == "database" else self.processes[service].pid)
        return [first, *first.children(recursive=True)]

    def is_healthy(self, service):
        form, *words = map(self._local, SERVICES[service]["healthcheck"]["test"])
        command = ["sh", "-c", *words] if form == "CMD-SHELL" else words
        if service in {"database", "redis"}:
            command += ["-p", str(self.redis_port if service == "redis" else self.postgresql.port)]
        return subprocess.run(command, env=self.env, cwd=self.folder, capture_output=True).returncode == 0

    def run(self, *command, **options):
        """As `docker compose run web ...` would. Returns what it printed."""
        done = subprocess.run(command, env=self.env, cwd=self.folder, capture_output=True, **options)
        assert done.returncode == 0, done.stderr.decode()
        return done.stdout

    def log(self, service):
        return (self.folder / f"{service}.log").read_text()

    def connect(self):
        if self.postgresql:
            return psycopg.connect(self.env["DATABASE_URL"])
        return sqlite3.connect(self.folder / "assess.sqlite3", timeout=30)

    def sql(self, statement):
        with closing(self.connect()) as connection:
            return connection.execute(statement).fetchall()

    def get(self, path, headers=None):
        with requests.Session() as session:
            session.trust_env = False
            return session.get(self.address + path, headers=headers, allow_redirects=False, timeout=60)

    def up(self, backup=None):
        if self.postgresql:
            self.start("redis")
        if backup:
            self.run("assess", "restore", backup)
        assert self.start("migrate").wait() == 0, self.log("migrate")
        del self.processes["migrate"]
        for service in ("web", "front", "marking", "slow", "beat") if self.postgresql else ("web",):
            self.start(service)
        wait_for(
            lambda: (
                (is_listening(self.web_port) and is_listening(self.port)) or self.processes["web"].poll() is not None
            )
        )
        assert self.processes["web"].poll() is None, self.log("web")
        assert self.get("/health/ready/").ok, self.log("web")

    def down(self):
        for service in list(self.processes):
            self.kill(service)


@contextmanager
def deployed(*, embedded=False, durable=False, backup=None, **variables):
    """`variables` are the lines of `.env`."""
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="assess-deployment-")))
        postgresql = None if embedded else stack.enter_context(postgresql_server(durable))
        if postgresql:
            postgresql.create_database(SERVICES["database"]["environment"]["POSTGRES_DB"])
        deployment = Deployment(folder, postgresql, variables)
        stack.callback(deployment.down)
        deployment.up(backup)
        yield deployment
