"""Points Django, in this process, at a database that has nothing in it, not even tables."""

import os
import sqlite3
import sys
from contextlib import closing, contextmanager
from itertools import count
from pathlib import Path
from subprocess import run
from unittest.mock import patch

import pytest
from django.conf import settings
from django.db import connections
from django.db.utils import ConnectionHandler

from assess.settings.environment import database
from tests.services.servers import ROOT, postgresql_programs, postgresql_server, site_environment

_numbers = count()


def connect(url):
    """With the options that a real site would have."""
    with patch.dict(os.environ, DATABASE_URL=url):
        return ConnectionHandler({"default": database(settings.DATA_DIR)})["default"]


def make_tables(url):
    """Migrating is slow, so a run does it once for each kind of database, and copies the result after that."""
    kind, _, path = url.partition(":///") if url.startswith("sqlite") else ("postgresql", "", "")
    kept = Path(os.environ["TESTS_SHARED_DIR"]) / f"tables.{kind}"
    if not kept.exists():
        env = site_environment(settings.DATA_DIR, DATABASE_URL=url, ASSESS_PRODUCTION="0")
        run([sys.executable, "manage.py", "migrate", "--verbosity=0", "--skip-checks"], env=env, cwd=ROOT, check=True)
        copy = kept.with_suffix(f".{os.getpid()}")
        if path:
            _copy_sqlite(path, copy)
        else:
            run([postgresql_programs() / "pg_dump", "--format=custom", "--file", copy, url], check=True)
        copy.replace(kept)
    elif path:
        _copy_sqlite(kept, path)
    else:
        run([postgresql_programs() / "pg_restore", "--single-transaction", "--dbname", url, kept], check=True)


def _copy_sqlite(source, target):
    with closing(sqlite3.connect(source)) as old, closing(sqlite3.connect(target)) as new:
        old.backup(new)


@contextmanager
def using(url, blocker):
    usual, connections["default"] = connections["default"], connect(url)
    try:
        with blocker.unblock():
            yield url
    finally:
        connections["default"].close()
        connections["default"] = usual


@pytest.fixture(scope="module")
def postgresql():
    with postgresql_server() as server:
        yield server


@pytest.fixture(params=["sqlite", "postgresql"])
def bare_database(request, tmp_path, django_db_blocker):
    """The URL of the database, which is the default one for the length of the test."""
    url = f"sqlite:///{tmp_path}/bare.sqlite3"
    if request.param == "postgresql":
        url = request.getfixturevalue("postgresql").create_database(f"bare{next(_numbers)}")
    with using(url, django_db_blocker):
        yield url
