"""Encrypts a private key with the site's secret key, so that the database and its backups do not give it away."""

from base64 import urlsafe_b64encode

from cryptography.fernet import Fernet, InvalidToken, MultiFernet
from django.conf import settings
from django.utils.crypto import salted_hmac

PLAIN = "-----BEGIN"


def seal(pem: str) -> str:
    return _cipher(settings.SECRET_KEY).encrypt(pem.encode()).decode()


def unseal(stored: str, *, with_old_secrets: bool = True) -> str | None:
    """None if it was sealed with a secret key that this site does not have."""
    if stored.startswith(PLAIN):
        return stored if with_old_secrets else None
    secrets = [settings.SECRET_KEY, *(settings.SECRET_KEY_FALLBACKS if with_old_secrets else ())]
    try:
        return MultiFernet([_cipher(secret) for secret in secrets]).decrypt(stored).decode()
    except InvalidToken:
        return None


def _cipher(secret: str | bytes) -> Fernet:
    return Fernet(urlsafe_b64encode(salted_hmac("lti key", "", secret, algorithm="sha256").digest()))
