"""Sets Django up on a throwaway data folder, and provides a real browser."""

import os
import shutil
import tempfile
from pathlib import Path

import django
import pytest
from django.conf import settings

from assess.core.memory import collect_seldom

# Set before the settings load, which is why pyproject.toml does not name them.
DATA_DIR = Path(tempfile.mkdtemp(prefix="assess-tests-"))
os.environ["ASSESS_DATA_DIR"] = str(DATA_DIR)
# The workers of one run inherit this from the process that starts them.
os.environ.setdefault("TESTS_SHARED_DIR", str(DATA_DIR))
os.environ["DJANGO_SETTINGS_MODULE"] = "assess.settings"
os.environ["ASSESS_PRODUCTION"] = "0"
# Playwright keeps an event loop running, which Django mistakes for asynchronous code.
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "1"

BROWSERS = ("chromium", "chromium-browser", "google-chrome")
# These take longest. Started last, one of them would keep the run going with the other workers idle.
STARTED_FIRST = (
    "tests/services/",
    "tests/problems/bank/",
    "tests/assess/operations/test_backups.py",
    "tests/assess/test_one_exam.py",
    "tests/assess/demo/",
    "tests/releases/",
    "tests/assess/integrations/api/test_api_fuzzing.py",
    "tests/browser/",
)


def set_up_django():
    settings.TASK_RUNNER, settings.LIMIT_MARKING = "eager", False
    settings.PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
    database = settings.DATABASES["default"]
    database["CONN_MAX_AGE"] = 0
    # A file, since threads cannot share a database in memory; and a name that no other run is using.
    sqlite = database["ENGINE"].endswith("sqlite3")
    # Under xdist Django is already set up, and has filled in the other keys.
    database.setdefault("TEST", {})["NAME"] = str(DATA_DIR / "test.sqlite3") if sqlite else f"test_assess_{os.getpid()}"
    if sqlite:
        database["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"
    django.setup()


# Not left to a hook, because other conftest files may import models before any hook runs.
collect_seldom()
set_up_django()


def pytest_addoption(parser):
    parser.addoption("--exam-runs", type=int, default=2, help="how many histories tests/assess/test_one_exam.py tries")


@pytest.hookimpl(wrapper=True)
def pytest_collection_modifyitems(items):
    yield
    items.sort(key=lambda item: not item.nodeid.startswith(STARTED_FIRST))


def pytest_unconfigure():
    shutil.rmtree(DATA_DIR, ignore_errors=True)


def _forbid_skip(report):
    if report.skipped and not hasattr(report, "wasxfail") and os.environ.get("ASSESS_NO_SKIPS") == "1":
        report.outcome = "failed"
        report.longrepr = f"ASSESS_NO_SKIPS=1 forbids this skip. {report.longrepr[-1]}"
    return report


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return _forbid_skip((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return _forbid_skip((yield))


@pytest.fixture(scope="module")
def browser():
    path = os.environ.get("ASSESS_CHROMIUM") or next(filter(None, map(shutil.which, BROWSERS)), None)
    if path is None:
        pytest.skip("Chromium is not installed: put it on PATH, or name it in ASSESS_CHROMIUM")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=path, args=["--disable-gpu", "--disable-quic"])
        yield chromium
        chromium.close()


@pytest.fixture
def new_page(browser):
    """Opens pages that share no cookies. A script error or a breach of the content security policy fails the test."""
    contexts, faults = [], []

    def watch(page):
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", lambda line: "Content Security Policy" in line.text and faults.append(line.text))

    def open_page(**options):
        context = browser.new_context(**options)
        context.set_default_timeout(30_000)
        context.on("page", watch)
        contexts.append(context)
        return context.new_page()

    yield open_page
    for context in contexts:
        context.close()
    assert not faults


@pytest.fixture
def page(new_page):
    return new_page()


@pytest.fixture
def committed_db(db, monkeypatch):
    """As quick as `db`, but commit hooks run as they would outside a test, so that enqueued tasks are done."""
    from django.db import connection, transaction

    depth = len(connection.atomic_blocks)
    leave, defer = transaction.Atomic.__exit__, connection.on_commit

    def run_hooks():
        while len(connection.atomic_blocks) == depth and connection.run_on_commit:
            connection.run_on_commit.pop(0)[1]()

    def on_commit(*args, **kwargs):
        defer(*args, **kwargs)
        run_hooks()

    def on_exit(*args):
        leave(*args)
        run_hooks()

    monkeypatch.setattr(connection, "on_commit", on_commit)
    monkeypatch.setattr(transaction.Atomic, "__exit__", on_exit)
