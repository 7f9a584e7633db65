"""Requests to a platform: only to its own addresses, never redirected, and never without a timeout."""

import re
from datetime import datetime, timedelta
from typing import Any

import requests
from django.utils import timezone
from django.utils.http import parse_http_date_safe
from pylti1p3.service_connector import ServiceConnector, TServiceConnectorResponse
from requests.utils import parse_header_links

from assess.integrations.lti.keys import registration_of
from assess.integrations.lti.models import Platform
from assess.integrations.lti.origins import origin_of_url
from assess.integrations.sso.identities import tidy

TIMEOUT = 10.0
# Ends a list whose pages go round in a circle.
MOST_REQUESTS = 500
# Statuses that say nothing of the next request. Moodle answers 500 for one student whose grade is locked.
PARTICULAR = {*range(400, 501)} - {401, 407, 408, 429}
USUAL_WAIT, LONGEST_WAIT = timedelta(minutes=1), timedelta(days=1)
NO_KEYS = "Moodle answers so when it cannot fetch this site’s keys, as when it blocks this site’s address or port."


class PlatformError(Exception):
    """Said to the lecturer. It is `general` if other requests would fail in the same way."""

    def __init__(self, message: str, *, general: bool = True, status: int | None = None) -> None:
        super().__init__(message)
        self.general, self.status = general, status


class PlatformBusy(PlatformError):
    """Nothing is wrong, but the platform wants no request before `until`."""

    def __init__(self, platform: Platform, until: datetime) -> None:
        super().__init__(f"{platform} is busy, and has asked Assess to wait.")
        self.until = until


class PlatformSession(requests.Session):
    def __init__(self, platform: Platform) -> None:
        super().__init__()
        self.headers["User-Agent"] = "Assess"
        self._platform = platform
        self._requests_left = MOST_REQUESTS

    def send(self, request: requests.PreparedRequest, **options: Any) -> requests.Response:
        self._permit(request.url or "")
        try:
            response = super().send(request, **options | {"timeout": TIMEOUT, "allow_redirects": False})
        except requests.Timeout as error:
            raise PlatformError(f"{self._platform} did not answer in time.") from error
        except requests.RequestException as error:
            raise PlatformError(f"{self._platform} could not be reached ({type(error).__name__}).") from error
        if response.status_code >= 300:
            raise self._refusal(response)
        return response

    def _refusal(self, response: requests.Response) -> PlatformError:
        status = response.status_code
        if wait := _wait_asked(response):
            return PlatformBusy(self._platform, timezone.now() + wait)
        said = "" if "html" in response.headers.get("Content-Type", "") else tidy(response.text, 200)
        message = f"{self._platform} answered {status} {tidy(response.reason, 60)}. {'' if said == '[]' else said}"
        return PlatformError(message.strip(), general=status not in PARTICULAR, status=status)

    def _permit(self, url: str) -> None:
        if not self._platform.is_active:
            raise PlatformError(f"An administrator has switched off the connection to {self._platform}.")
        if origin_of_url(url) not in self._platform.origins:
            place = origin_of_url(url) or "an address that is not HTTPS"
            raise PlatformError(f"{self._platform} pointed to {place}, which is not among its registered addresses.")
        self._requests_left -= 1
        if self._requests_left < 0:
            raise PlatformError(f"{self._platform} gave a list of more than {MOST_REQUESTS} pages.")


def _wait_asked(response: requests.Response) -> timedelta | None:
    """Retry-After is a number of seconds, or a date."""
    asked = response.headers.get("Retry-After", "").strip()
    if re.fullmatch(r"[0-9]{1,12}", asked):
        seconds = float(asked)
    elif date := parse_http_date_safe(asked):
        seconds = date - timezone.now().timestamp()
    else:
        return USUAL_WAIT if response.status_code == 429 else None
    return min(timedelta(seconds=max(seconds, 1)), LONGEST_WAIT) if response.status_code in (403, 429, 503) else None


class Connector(ServiceConnector):
    """Calls a platform's services, and raises only `PlatformError`. Use it in a `with` block."""

    def __init__(self, platform: Platform) -> None:
        super().__init__(registration_of(platform), PlatformSession(platform))
        self._platform, self._name = platform, platform.name
        self._tokens: dict[str, str] = {}

    def __enter__(self) -> "Connector":
        return self

    def __exit__(self, *exception: object) -> None:
        self._requests_session.close()

    def get_access_token(self, scopes: Any) -> str:
        try:
            return super().get_access_token(scopes)
        except PlatformBusy:
            raise
        except PlatformError as error:
            advice = f" {NO_KEYS}" if error.status == 404 else ""
            raise PlatformError(f"Assess could not get an access token. {error}{advice}") from error
        except Exception as error:
            raise PlatformError(f"{self._name} gave no access token that could be read.") from error

    def make_service_request(self, scopes: Any, url: str, **options: Any) -> TServiceConnectorResponse:
        if self._platform.busy_until and timezone.now() < self._platform.busy_until:
            raise PlatformBusy(self._platform, self._platform.busy_until)
        try:
            response = super().make_service_request(scopes, url, **options | {"case_insensitive_headers": True})
        except PlatformBusy as busy:
            Platform.objects.filter(pk=self._platform.pk).update(busy_until=busy.until)
            raise
        except requests.RequestException as error:
            raise PlatformError(f"{self._name} gave an answer that could not be read.") from error
        # The library misses rel=next without its quotes, and would take the first page for the whole list.
        links = parse_header_links(response["headers"].get("Link", ""))
        response["next_page_url"] = next((link["url"] for link in links if link.get("rel") == "next"), None)
        return response

    def _get_cached_access_token(self, scope_key: str) -> str | None:
        return self._tokens.get(scope_key)

    def _cache_access_token(self, scope_key: str, access_token: str, expires_in: float) -> None:
        self._tokens[scope_key] = access_token
