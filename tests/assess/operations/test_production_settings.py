import re
import subprocess
import sys

import pytest
from django.core.exceptions import ImproperlyConfigured

from assess.settings import environment
from tests.services.servers import ROOT, free_port, site_environment

KEY = "0123456789abcdef" * 4


def assess(folder, *words, **variables):
    """In production, by its two addresses. Nothing listens at either."""
    port = free_port()
    addresses = {"DATABASE_URL": f"postgres://assess@127.0.0.1:{port}/assess", "REDIS_URL": f"redis://127.0.0.1:{port}"}
    env = site_environment(folder, **addresses, **variables)
    return subprocess.run([sys.executable, ROOT / "manage.py", *words], env=env, capture_output=True, text=True)


def test_the_deployment_checks_find_nothing_even_with_debugging_asked_for(tmp_path):
    done = assess(tmp_path, "check", "--deploy", "--fail-level=WARNING", ASSESS_SECRET_KEY=KEY, ASSESS_DEBUG="1")
    assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.parametrize("key", ["", "change me"])
def test_production_does_not_start_without_a_real_secret_key(tmp_path, key):
    done = assess(tmp_path, "upgrade", ASSESS_SECRET_KEY=key)
    assert done.returncode == 1
    assert "Set ASSESS_SECRET_KEY" in done.stderr
    assert "Traceback" not in done.stderr


@pytest.mark.parametrize(
    ("name", "value", "read"),
    [
        ("ASSESS_PRODUCTION", "ture", environment.is_production),
        ("ASSESS_MAIL_PORT", "smtp", lambda: environment.number("ASSESS_MAIL_PORT", 587)),
        ("REDIS_URL", "127.0.0.1:6379", environment.redis_url),
        ("DATABASE_URL", "mysql://127.0.0.1/assess", lambda: environment.database(ROOT)),
        ("DATABASE_URL", "postgres://assess:pass/word@127.0.0.1/assess", lambda: environment.database(ROOT)),
    ],
)
def test_a_setting_that_cannot_be_used_is_named(monkeypatch, name, value, read):
    monkeypatch.setenv(name, value)
    with pytest.raises(ImproperlyConfigured, match=name):
        read()


def test_no_template_has_a_script_that_the_policy_would_block():
    inline = re.compile(r"<script(?![^>]*\b(src=|type=\"application/json\"))|<\w[^<>]*\son[a-z]+=|javascript:")
    templates = list((ROOT / "assess").rglob("*.html"))
    assert len(templates) > 50
    assert [path.name for path in templates if inline.search(path.read_text())] == []
