from django.http import HttpRequest, HttpResponseBase
from django.urls import URLPattern, include, path, re_path, resolve

from assess.accounts import access
from assess.integrations.api import pages
from assess.integrations.api.authentication import gated, refusal
from assess.integrations.api.v1 import api

ROOT = "api/v1/"


def elsewhere(request: HttpRequest, rest: str = "") -> HttpResponseBase:
    """An address with a slash at its end is the same as one without."""
    if rest.endswith("/") and (match := resolve(f"/{ROOT}{rest.rstrip('/')}")).url_name != "elsewhere":
        return match.func(request, **match.kwargs)
    return refusal(404, f"There is no such address. See /{ROOT}openapi.json.")


def ruled(pattern: URLPattern) -> URLPattern:
    rule = access.public if pattern.name == "openapi-json" else gated
    view = elsewhere if pattern.name == "api-root" else pattern.callback
    return URLPattern(pattern.pattern, rule(view), name=pattern.name)


operations = [ruled(pattern) for pattern in api.urls[0] if isinstance(pattern, URLPattern)]
operations.append(re_path(r"^(?P<rest>[\s\S]*)$", gated(elsewhere), name="elsewhere"))
tokens = [path("", pages.tokens, name="list"), path("<int:token_id>/revoke/", pages.revoke, name="revoke")]
urlpatterns = [path(ROOT, include((operations, "api"))), path("account/tokens/", include((tokens, "tokens")))]
