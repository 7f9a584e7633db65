"""Which email address a provider gives for someone, and whether it vouches for it.

Entra ID never sends `email_verified`, and its `email` may be anything that somebody has typed.
"""

from collections.abc import Iterator
from typing import Any

from django.conf import settings

from assess.accounts.models import User
from assess.integrations.sso.identities import tidy_email

# Entra ID's tenant for personal accounts, whose owners name themselves.
PERSONAL_TENANT = "9188040d-6c67-4c5b-b112-36a304b66dad"


def address_in(token: dict[str, Any], details: dict[str, Any]) -> tuple[str, bool]:
    """Of several that are vouched for, the first that an account has: a class list may give either."""
    verified = [address for claim in _vouched_for(token, details) if (address := tidy_email(claim))]
    if verified:
        return next((each for each in verified if User.objects.filter(email=each).exists()), verified[0]), True
    return tidy_email(details.get("email") or token.get("email") or token.get("preferred_username")), False


def _vouched_for(token: dict[str, Any], details: dict[str, Any]) -> Iterator[object]:
    # An address and the word that it is verified must come from the same place.
    addressed = details if "email" in details else token
    denied = addressed.get("email_verified", True) is not True or not _is_yes(token.get("xms_edov", True))
    if addressed.get("email_verified") is True or (settings.SSO_TRUST_EMAIL and not denied):
        yield addressed.get("email") or (settings.SSO_TRUST_EMAIL and token.get("preferred_username"))
    if _is_yes(token.get("xms_edov")) and not denied:
        yield token.get("email")
    if _is_member_of_tenant(token):
        yield token.get("preferred_username")


def _is_member_of_tenant(token: dict[str, Any]) -> bool:
    """Only the university can set such a person's sign-in name, and only in a domain of its own."""
    tenant, issuer = token.get("tid"), token["iss"]
    is_guest = token.get("idp", issuer) != issuer or token.get("acct") in (1, "1")
    return tenant in issuer.split("/") and tenant not in ("", PERSONAL_TENANT) and not is_guest


def _is_yes(claim: object) -> bool:
    return str(claim).lower() in ("true", "1")
