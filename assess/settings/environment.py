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


def text(name: str) -> str:
    return os.environ.get(name, "").strip()


def flag(name: str) -> bool:
    return text(name).lower() in {"1", "true", "yes", "on"}


def words(name: str) -> list[str]:
    return text(name).replace(",", " ").split()


def is_production() -> bool:
    return flag("ASSESS_PRODUCTION")


def data_dir() -> Path:
    folder = Path(text("ASSESS_DATA_DIR") or user_data_path("assess", appauthor=False)).expanduser().resolve()
    try:
        folder.mkdir(parents=True, exist_ok=True, mode=0o700)
    except OSError as error:
        raise ImproperlyConfigured(f"Cannot use {folder} as ASSESS_DATA_DIR: {error.strerror}.") from error
    return folder


def secret_key(folder: Path) -> str:
    if key := text("ASSESS_SECRET_KEY"):
        return key
    if is_production():
        raise ImproperlyConfigured("Set ASSESS_SECRET_KEY: production does not start without a secret key.")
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
        chosen = dict(dj_database_url.parse(url, conn_max_age=60, conn_health_checks=True))
    if chosen["ENGINE"].endswith("sqlite3"):
        # IMMEDIATE makes writers queue. Without it, a transaction that reads and then writes fails at once.
        chosen["OPTIONS"] = {"transaction_mode": "IMMEDIATE", "timeout": 30, "init_command": "PRAGMA journal_mode=WAL"}
    return chosen
