"""What the settings take from environment variables and from the data folder."""

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import Any

import dj_database_url
from django.core.exceptions import ImproperlyConfigured
from platformdirs import user_data_path

YES, NO = {"1", "true", "yes", "on"}, {"0", "false", "no", "off"}
SHORTEST_KEY = 32


def text(name: str) -> str:
    return os.environ.get(name, "").strip()


def flag(name: str, default: bool = False) -> bool:
    given = text(name).lower()
    if given and given not in YES | NO:
        raise ImproperlyConfigured(f"{name} must be 1 or 0, not “{text(name)}”.")
    return given in YES if given else default


def number(name: str, default: int) -> int:
    given = text(name) or str(default)
    if not given.isdecimal() or int(given) == 0:
        raise ImproperlyConfigured(f"{name} must be a whole number from 1, not “{given}”.")
    return int(given)


def optional_number(name: str) -> int | None:
    return number(name, 0) if text(name) else None


def long_secret(name: str) -> str:
    if 0 < len(text(name)) < SHORTEST_KEY:
        raise ImproperlyConfigured(f"{name} must have at least {SHORTEST_KEY} characters. Try `openssl rand -hex 32`.")
    return text(name)


def words(name: str) -> list[str]:
    return text(name).replace(",", " ").split()


def is_production() -> bool:
    return flag("ASSESS_PRODUCTION", default=bool(text("DATABASE_URL") and text("REDIS_URL")))


def data_dir() -> Path:
    folder = Path(text("ASSESS_DATA_DIR") or user_data_path("assess", appauthor=False)).expanduser().resolve()
    try:
        folder.mkdir(parents=True, exist_ok=True, mode=0o700)
    except OSError as error:
        raise ImproperlyConfigured(f"Cannot use {folder} as ASSESS_DATA_DIR: {error.strerror}.") from error
    return folder


def secret_key(folder: Path) -> str:
    key = text("ASSESS_SECRET_KEY")
    if is_production() and len(key) < SHORTEST_KEY:
        raise ImproperlyConfigured(
            f"Production does not start without a secret key of at least {SHORTEST_KEY} characters. "
            "Set ASSESS_SECRET_KEY to the output of `openssl rand -hex 32`, or ASSESS_PRODUCTION=0 for a trial."
        )
    if key:
        return key
    path = folder / "secret-key"
    if not path.exists():
        # Linked into place whole, so that two processes starting together end with the same key.
        with tempfile.NamedTemporaryFile("w", dir=folder) as draft, suppress(FileExistsError):
            draft.write(secrets.token_urlsafe(50))
            draft.flush()
            os.link(draft.name, path)
    return path.read_text()


def database(folder: Path) -> dict[str, Any]:
    url = text("DATABASE_URL")
    chosen: dict[str, Any] = {"ENGINE": "django.db.backends.sqlite3", "NAME": folder / "assess.sqlite3"}
    if url:
        if not url.startswith(("postgres://", "postgresql://", "sqlite://")):
            raise ImproperlyConfigured("DATABASE_URL must begin with postgres:// or sqlite://.")
        try:
            chosen = dict(dj_database_url.parse(url))
        except ValueError as error:
            raise ImproperlyConfigured("DATABASE_URL cannot be read. Percent-encode its password.") from error
    if chosen["ENGINE"].endswith("sqlite3"):
        # IMMEDIATE makes writers queue. Without it, a transaction that reads and then writes fails at once.
        chosen["OPTIONS"] = {"transaction_mode": "IMMEDIATE", "timeout": 30, "init_command": "PRAGMA journal_mode=WAL"}
    else:
        chosen["OPTIONS"] = {"connect_timeout": 5} | chosen.get("OPTIONS", {})
        # PgBouncer gives each transaction any connection, so a cursor must not outlive one.
        chosen["DISABLE_SERVER_SIDE_CURSORS"] = True
    return chosen | {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}


def redis_url() -> str:
    url = text("REDIS_URL")
    if url and not url.startswith(("redis://", "rediss://")):
        raise ImproperlyConfigured("REDIS_URL must begin with redis:// or rediss://.")
    return url
