"""Asks for a token before anything else, so that without one even a wrong address or method gets 401."""

from functools import wraps
from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseBase, JsonResponse
from django.urls import reverse
from django.utils.cache import add_never_cache_headers
from django.views.decorators.csrf import csrf_exempt
from ninja.security import HttpBearer

from assess.accounts import access
from assess.core.rates import Limit, seconds_to_next_minute
from assess.integrations.api.tokens import find_token

REQUESTS = Limit("api", tries=600)
NO_TOKEN = "Send a token as “Authorization: Bearer <token>”. This request has none, or one that is unknown or revoked."


def refusal(status: int, detail: str, **headers: str) -> HttpResponse:
    return JsonResponse({"detail": detail}, status=status, headers=headers)


def gated(view: access.View) -> access.View:
    """The view sees the token's owner as `request.user`, whoever else the browser is signed in as."""

    @csrf_exempt
    @wraps(view)
    def with_token(request: HttpRequest, **kwargs: Any) -> HttpResponseBase:
        if hasattr(request, "api_token"):
            return view(request, **kwargs)
        scheme, _, text = request.headers.get("Authorization", "").partition(" ")
        token = find_token(text.strip()) if scheme.lower() == "bearer" else None
        if token is None:
            return refusal(401, NO_TOKEN, **{"WWW-Authenticate": "Bearer"})
        if token.has_expired:
            return refusal(
                401,
                f"This token expired on {token.expires_at:%Y-%m-%d}. Make a new one.",
                **{"WWW-Authenticate": "Bearer"},
            )
        if token.read_only and not _only_reads(request):
            return refusal(403, "This token is read-only. Nothing was changed.")
        if not REQUESTS.allows(f"{token.user_id}.{token.user.created_at.microsecond}"):
            wait = str(seconds_to_next_minute())
            return refusal(429, f"That is too many requests in a minute. Wait {wait} s.", **{"Retry-After": wait})
        request.user = token.user
        request.__dict__["api_token"] = token
        response = view(request, **kwargs)
        add_never_cache_headers(response)
        return response

    return access.external("API token")(with_token)


def _only_reads(request: HttpRequest) -> bool:
    """Marking a script is a POST, but stores nothing."""
    return request.method in ("GET", "HEAD", "OPTIONS") or request.path.rstrip("/") == reverse("api:mark_script")


class Bearer(HttpBearer):
    """Puts the token in the schema, and closes any operation that the gate has not been through."""

    def authenticate(self, request: HttpRequest, token: str) -> object:
        return getattr(request, "api_token", None)
