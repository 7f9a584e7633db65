"""The site's own signing keys. The first is made when it is needed.

Platforms keep a copy of the public keys, so a new key is published before it signs, and an old one for some time after.
"""

import logging
from datetime import datetime, timedelta
from typing import Any

from django.db import transaction
from django.db.models import Max
from django.utils import timezone
from jwcrypto.jwk import JWK
from pylti1p3.registration import Registration

from assess.accounts.models import User
from assess.audit.log import record
from assess.integrations.lti.models import Platform, ToolKey
from assess.integrations.lti.sealing import seal, unseal

KEY_BITS = 2048
PUBLISHED_BEFORE, PUBLISHED_AFTER = timedelta(days=1), timedelta(days=7)

log = logging.getLogger(__name__)


def tool_key() -> ToolKey:
    """The one that signs now. If none can be decrypted, as after a restore elsewhere, a new one takes over."""
    stored = list(ToolKey.objects.order_by("-signs_from", "-pk"))
    if key := next((key for key in stored if key.signs_from <= timezone.now() and _opens(key)), None):
        return key
    if stored:
        log.warning("The LTI key was encrypted with another secret key, so a new one is made")
        record(None, "lti_key.replaced", "Made a new LTI key, since the stored one needs another secret key")
    return _add_key(max((key.pk for key in stored), default=0) + 1, timezone.now())


@transaction.atomic
def rotate_key(by: User | None, *, at_once: bool = False) -> ToolKey:
    """`at_once` is for a key that has leaked: every other is withdrawn."""
    tool_key()
    number = ToolKey.objects.aggregate(last=Max("pk"))["last"] + 1
    key = _add_key(number, timezone.now() if at_once else timezone.now() + PUBLISHED_BEFORE)
    if at_once:
        ToolKey.objects.exclude(pk=key.pk).delete()
    record(by, "lti_key.rotated", "Replaced the LTI key at once" if at_once else "Made a new LTI key")
    return key


def withdraw_old_keys() -> None:
    settled = ToolKey.objects.filter(signs_from__lte=timezone.now() - PUBLISHED_AFTER).order_by("signs_from").last()
    if settled:
        ToolKey.objects.filter(signs_from__lt=settled.signs_from).delete()


def public_key_set() -> dict[str, Any]:
    tool_key()
    return {"keys": [Registration.get_jwk(key.public_pem) for key in ToolKey.objects.order_by("pk")]}


def _opens(key: ToolKey) -> bool:
    """One that opens only with an old secret key is sealed again with the present one."""
    if unseal(key.private_pem, with_old_secrets=False):
        return True
    if pem := unseal(key.private_pem):
        key.private_pem = seal(pem)
        key.save(update_fields=["private_pem"])
    return pem is not None


def _add_key(number: int, signs_from: datetime) -> ToolKey:
    """Numbered by the caller, so that two processes that both want a key end with the same one."""
    made = JWK.generate(kty="RSA", size=KEY_BITS)
    pems = {
        "private_pem": seal(made.export_to_pem(private_key=True, password=None).decode()),
        "public_pem": made.export_to_pem().decode(),
    }
    return ToolKey.objects.get_or_create(pk=number, defaults=pems | {"signs_from": signs_from})[0]


def registration_of(platform: Platform) -> Registration:
    """The platform as the library knows it."""
    key = tool_key()
    return (
        Registration()
        .set_issuer(platform.issuer)
        .set_client_id(platform.client_id)
        .set_key_set_url(platform.key_set_url)
        .set_auth_token_url(platform.token_url)
        .set_tool_private_key(unseal(key.private_pem) or "")
        .set_tool_public_key(key.public_pem)
    )
