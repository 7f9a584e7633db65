"""The OpenID Connect provider: mozilla-django-oidc, configured by discovery, with the checks that it leaves out."""

from typing import Any

import jwt
import requests
from django.conf import settings
from django.core.cache import cache
from django.core.exceptions import SuspiciousOperation
from mozilla_django_oidc.auth import OIDCAuthenticationBackend
from mozilla_django_oidc.views import OIDCAuthenticationRequestView

from assess.integrations.sso.addresses import address_in
from assess.integrations.sso.identities import Newcomer, tidy

TIMEOUT = 10
CLOCK_SKEW_SECONDS = 30
DISCOVERY_SECONDS = 3600
LONGEST_SUBJECT = 255
ENDPOINTS = {
    "OIDC_OP_AUTHORIZATION_ENDPOINT": "authorization_endpoint",
    "OIDC_OP_TOKEN_ENDPOINT": "token_endpoint",
    "OIDC_OP_USER_ENDPOINT": "userinfo_endpoint",
    "OIDC_OP_JWKS_ENDPOINT": "jwks_uri",
}


class ProviderError(Exception):
    """The provider's answer cannot be used."""


# Everything that the library raises when the provider is away, or its answer is wrong.
FAILURES = (ProviderError, requests.RequestException, jwt.PyJWTError, SuspiciousOperation, KeyError)


def is_configured() -> bool:
    return bool(settings.SSO_ISSUER)


def discover() -> dict[str, Any]:
    address = settings.SSO_ISSUER.rstrip("/") + "/.well-known/openid-configuration"
    if (found := cache.get(address)) is None:
        response = requests.get(address, timeout=TIMEOUT)
        response.raise_for_status()
        found = response.json()
        if not isinstance(found, dict) or not found.keys() >= {"issuer", *ENDPOINTS.values()}:
            raise ProviderError(f"{address} does not name the provider's endpoints")
        if str(found["issuer"]).rstrip("/") != settings.SSO_ISSUER.rstrip("/"):
            raise ProviderError(f"ASSESS_OIDC_ISSUER must be {found['issuer']}, as the provider gives it")
        cache.set(address, found, DISCOVERY_SECONDS)
    return found


def library_setting(name: str, *default: Any) -> Any:
    if name in ENDPOINTS:
        return discover()[ENDPOINTS[name]]
    if name == "OIDC_TOKEN_USE_BASIC_AUTH":
        return "client_secret_post" not in discover().get("token_endpoint_auth_methods_supported", [])
    chosen = {
        "OIDC_RP_CLIENT_ID": settings.SSO_CLIENT_ID,
        "OIDC_RP_CLIENT_SECRET": settings.SSO_CLIENT_SECRET,
        "OIDC_RP_SIGN_ALGO": "RS256",
        "OIDC_RP_SCOPES": "openid email profile",
        "OIDC_USE_PKCE": True,
        "OIDC_TIMEOUT": TIMEOUT,
        "OIDC_AUTHENTICATION_CALLBACK_URL": "sso:callback",
    }
    return chosen[name] if name in chosen else default[0]


class Departure(OIDCAuthenticationRequestView):
    get_settings = staticmethod(library_setting)


class Exchange(OIDCAuthenticationBackend):
    """`authenticate` trades the code for a `Newcomer`. It is no Django backend: it chooses no account."""

    get_settings = staticmethod(library_setting)

    def retrieve_matching_jwk(self, token: str) -> jwt.PyJWK:
        """A provider with one key need not name it, but the library insists."""
        if "kid" in jwt.get_unverified_header(token):
            return super().retrieve_matching_jwk(token)
        keys = requests.get(self.OIDC_OP_JWKS_ENDPOINT, timeout=TIMEOUT).json()["keys"]
        if len(keys) != 1:
            raise ProviderError("the ID token does not say which key signed it")
        return jwt.PyJWK(keys[0])

    def get_payload_data(self, token: str, key: jwt.PyJWK) -> dict[str, Any]:
        """The library would refuse every token from a provider whose clock is a second fast."""
        return jwt.decode(token, key, ["RS256"], options={"verify_aud": False}, leeway=CLOCK_SKEW_SECONDS)

    def get_or_create_user(self, access_token: str, id_token: str, payload: dict[str, Any]) -> Newcomer:
        _check_id_token(payload)
        details = self.get_userinfo(access_token, id_token, payload)
        if details.get("sub") != payload["sub"]:
            raise ProviderError("the user's details are not of the ID token's subject")
        email, verified = address_in(payload, details)
        return Newcomer(
            provider=f"oidc {payload['iss']}",
            provider_name=settings.SSO_NAME,
            subject=payload["sub"],
            name=tidy(details.get("name") or payload.get("name"), 200),
            email=email,
            verified=verified,
        )


def _check_id_token(claims: dict[str, Any]) -> None:
    audience = claims["aud"] if isinstance(claims["aud"], list) else [claims["aud"]]
    if claims["iss"] != discover()["issuer"]:
        raise ProviderError("the ID token is from another issuer")
    if settings.SSO_CLIENT_ID not in audience or claims.get("azp", settings.SSO_CLIENT_ID) != settings.SSO_CLIENT_ID:
        raise ProviderError("the ID token is meant for another client")
    if "exp" not in claims or not claims["sub"] or claims["sub"] != tidy(claims["sub"], LONGEST_SUBJECT):
        raise ProviderError("the ID token has no expiry, or no usable subject")
