"""Where a request comes from."""

from django.conf import settings
from django.http import HttpRequest


def address_of(request: HttpRequest) -> str:
    """Each of our own proxies adds the address that it saw. Anything before those is the visitor's own word."""
    if not settings.PROXIES:
        return str(request.META.get("REMOTE_ADDR", ""))
    forwarded = request.headers.get("X-Forwarded-For", "").split(",")
    return forwarded[-settings.PROXIES].strip()[:45] if len(forwarded) >= settings.PROXIES else ""
