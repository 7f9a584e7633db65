"""Carries what an upload held from its preview to its confirmation, in the page and signed, so nothing is stored."""

from datetime import timedelta
from typing import Any

from django.core import signing

from assess.courses.models import Membership

PREVIEW_LASTS = timedelta(hours=12)


class StalePreview(Exception):
    pass


def seal(rows: list[Any], purpose: str, membership: Membership) -> str:
    return signing.dumps(rows, salt=f"{purpose} {membership.pk}", compress=True)


def unseal(sealed: str, purpose: str, membership: Membership) -> list[Any]:
    try:
        return list(signing.loads(sealed, salt=f"{purpose} {membership.pk}", max_age=PREVIEW_LASTS))
    except signing.BadSignature as error:
        raise StalePreview("That preview has expired and nothing was changed. Upload the file again.") from error
