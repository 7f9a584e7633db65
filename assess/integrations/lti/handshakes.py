"""The OpenID Connect exchange that starts a launch.

The library keeps its state in a cookie and never spends a nonce. Here both are one database row, used once.
"""

import secrets
from datetime import timedelta
from typing import Any, Self
from urllib.parse import urlencode

import jwt
import pydantic
import requests
from django.http import HttpRequest
from django.utils import timezone
from pylti1p3.contrib.django import DjangoMessageLaunch
from pylti1p3.deployment import Deployment
from pylti1p3.exception import LtiException
from pylti1p3.registration import Registration
from pylti1p3.tool_config import ToolConfAbstract

from assess.integrations.lti.claims import Message
from assess.integrations.lti.connection import PlatformError, PlatformSession
from assess.integrations.lti.keys import registration_of
from assess.integrations.lti.models import Handshake, Platform
from assess.integrations.sso.identities import tidy

HANDSHAKE_LIFE = timedelta(minutes=10)
KEY_SET_LIFE = timedelta(hours=1)
MESSAGE_TYPES = {"LtiResourceLinkRequest", "LtiDeepLinkingRequest"}
# The nonce shows that a token is fresh, so a platform whose clock is a second fast is not refused.
TOKEN_CHECKS: Any = {"verify_aud": False, "verify_iat": False, "require": ["exp", "iat"]}


class LaunchRefused(Exception):
    """Says why, to the person in the browser."""


def find_platform(issuer: str, client_id: str) -> Platform:
    found = Platform.objects.filter(issuer=issuer, is_active=True)
    match list(found.filter(client_id=client_id) if client_id else found):
        case [platform]:
            return platform
        case []:
            raise LaunchRefused(f"No platform is registered here with issuer “{issuer}” and client ID “{client_id}”.")
    raise LaunchRefused(f"“{issuer}” is registered more than once, and did not give its client ID.")


def begin(platform: Platform) -> Handshake:
    state, nonce = secrets.token_urlsafe(32), secrets.token_urlsafe(32)
    ends = timezone.now() + HANDSHAKE_LIFE
    return Handshake.objects.create(state=state, nonce=nonce, platform=platform, expires_at=ends)


def authorization_url(handshake: Handshake, launch_url: str, login_hint: str, message_hint: str) -> str:
    asked = {
        "scope": "openid",
        "response_type": "id_token",
        "response_mode": "form_post",
        "prompt": "none",
        "client_id": handshake.platform.client_id,
        "redirect_uri": launch_url,
        "state": handshake.state,
        "nonce": handshake.nonce,
        "login_hint": login_hint,
    } | ({"lti_message_hint": message_hint} if message_hint else {})
    address = handshake.platform.authorization_url
    return address + ("&" if "?" in address else "?") + urlencode(asked)


def spend(state: str) -> Handshake:
    live = Handshake.objects.filter(state=tidy(state, 64), expires_at__gt=timezone.now())
    handshake = live.filter(platform__is_active=True).select_related("platform").first()
    if handshake is None or not live.delete()[0]:
        raise LaunchRefused("This launch has been used already, has expired, or was not asked for by Assess.")
    return handshake


def verify(request: HttpRequest, handshake: Handshake) -> Message:
    """The message in the request's `id_token`, if the platform signed it in answer to this handshake."""
    try:
        jwt.decode(request.POST.get("id_token", ""), options={"verify_signature": False})
        verifier = _Verifier(request, handshake)
        verifier.set_jwt_verify_options(TOKEN_CHECKS).validate()
        return verifier.message
    except pydantic.ValidationError as error:
        names = sorted({str(fault["loc"][0]).rpartition("/")[2] for fault in error.errors()})
        raise LaunchRefused(f"The launch has no usable {' or '.join(names)}. Open Assess from a course.") from error
    except (LtiException, jwt.PyJWTError, PlatformError) as error:
        raise LaunchRefused(f"The launch could not be verified. {tidy(str(error), 300)}") from error


class _OnePlatform(ToolConfAbstract):
    """Only the platform that was asked may answer."""

    def __init__(self, platform: Platform) -> None:
        self._platform = platform

    def find_registration_by_issuer(self, iss: str, *args: Any, **kwargs: Any) -> Any:
        return registration_of(self._platform) if iss == self._platform.issuer else None

    def find_deployment(self, iss: str, deployment_id: str) -> Deployment | None:
        known = deployment_id in self._platform.deployment_ids.split()
        return Deployment().set_deployment_id(deployment_id) if known else None

    def find_registration_by_params(self, iss: str, client_id: str, *args: Any, **kwargs: Any) -> Any:
        return self.find_registration_by_issuer(iss)

    def find_deployment_by_params(self, iss: str, deployment_id: str, *args: Any, **kwargs: Any) -> Deployment | None:
        return self.find_deployment(iss, deployment_id)


class _Verifier(DjangoMessageLaunch):
    message: Message
    _registration: Registration

    def __init__(self, request: HttpRequest, handshake: Handshake) -> None:
        super().__init__(request, _OnePlatform(handshake.platform))
        self._handshake = handshake

    def validate_state(self) -> Self:
        """Finding the handshake has done this."""
        return self

    def validate_nonce(self) -> Self:
        if self._get_jwt_body().get("nonce") != self._handshake.nonce:
            raise LtiException("It answers a different request.")
        return self

    def get_iss(self) -> str:
        return str(super().get_iss())

    def get_client_id(self) -> str:
        """The library would look only at the first audience, and not at the authorised party."""
        claims: Any = self._get_jwt_body()
        ours, audience = self._handshake.platform.client_id, claims.get("aud")
        addressed = audience == ours or (isinstance(audience, list) and ours in audience)
        return ours if addressed and claims.get("azp", ours) == ours else ""

    def fetch_public_key(self, key_set_url: str) -> Any:
        return _key_set(self._handshake.platform, self._jwt["header"].get("kid"))

    def validate_message(self) -> Self:
        self.message = Message.model_validate(self._get_jwt_body(), by_name=False)
        if self.message.message_type not in MESSAGE_TYPES:
            raise LtiException(f"Assess does not take a {self.message.message_type}.")
        super().validate_message()
        return self

    def save_launch_data(self) -> Self:
        """The library would keep it in a session, which a frame may not have."""
        return self


def _key_set(platform: Platform, key_id: str | None) -> dict[str, Any]:
    fresh = platform.key_set_at is not None and timezone.now() - platform.key_set_at < KEY_SET_LIFE
    if fresh and any(key.get("kid") == key_id for key in platform.key_set["keys"]):
        return platform.key_set
    with PlatformSession(platform) as session:
        try:
            keys = [dict(key) for key in session.get(platform.key_set_url).json()["keys"] if key["kty"] == "RSA"]
        except (requests.RequestException, LookupError, TypeError, ValueError) as error:
            raise PlatformError(f"{platform.key_set_url} does not hold a key set.") from error
    Platform.objects.filter(pk=platform.pk).update(key_set={"keys": keys}, key_set_at=timezone.now())
    return {"keys": keys}
