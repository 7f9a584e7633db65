"""Making, recognising and revoking tokens."""

import hashlib
import secrets
from datetime import timedelta

from django.db import transaction
from django.utils import timezone

from assess.accounts.models import User
from assess.audit.log import record
from assess.integrations.api.models import Token

PREFIX = "assess_"


@transaction.atomic
def issue_token(user: User, name: str, *, days: int | None = None, read_only: bool = False) -> str:
    """The token's text, which cannot be had again."""
    text = PREFIX + secrets.token_hex(24)
    limits = {"expires_at": timezone.now() + timedelta(days=days) if days else None, "read_only": read_only}
    token = Token.objects.create(user=user, name=name, digest=_digest(text), ending=text[-4:], **limits)
    record(user, "token.made", "Made an API token", student=user, token=token.pk)
    return text


@transaction.atomic
def revoke_token(token: Token) -> None:
    record(token.user, "token.revoked", "Revoked an API token", student=token.user, token=token.pk)
    token.delete()


def find_token(text: str) -> Token | None:
    """It may have expired."""
    token = Token.objects.filter(digest=_digest(text), user__is_active=True).select_related("user").first()
    today = timezone.now().date()
    if token and not token.has_expired and token.last_used_on != today:
        Token.objects.filter(pk=token.pk).update(last_used_on=today)
    return token


def _digest(text: str) -> str:
    # 192 random bits need no slow hash.
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()
