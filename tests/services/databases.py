"""Points Django, in this process, at a database that has nothing in it, not even tables."""

import os
from contextlib import contextmanager
from itertools import count
from unittest.mock import patch

import pytest
from django.conf import settings
from django.db import connections
from django.db.utils import ConnectionHandler

from assess.settings.environment import database
from tests.services.servers import postgresql_server

_numbers = count()


def connect(url):
    """With the options that a real site would have."""
    with patch.dict(os.environ, DATABASE_URL=url):
        return ConnectionHandler({"default": database(settings.DATA_DIR)})["default"]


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
