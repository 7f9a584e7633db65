import logging

from django.conf import settings
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render, resolve_url
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET

from assess.accounts import access
from assess.accounts.invitations import account_of_held_link
from assess.accounts.models import User
from assess.integrations.sso import arrivals, identities, provider

log = logging.getLogger(__name__)


@access.public
@require_GET
@never_cache
def start(request: HttpRequest) -> HttpResponse:
    if not provider.is_configured():
        return arrivals.turn_away(request, "This site has no single sign-on.")
    try:
        return provider.Departure.as_view()(request)
    except provider.FAILURES as error:
        return _failed(request, error)


@access.public
@require_GET
@never_cache
def callback(request: HttpRequest) -> HttpResponse:
    begun = request.session.get("oidc_states", {}).pop(request.GET.get("state"), None)
    if begun is None:
        return arrivals.turn_away(request, "That sign-in was used already, or begun in another browser. Try again.")
    request.session.save()
    if not request.GET.get("code"):
        return arrivals.turn_away(request, f"You were not signed in with {settings.SSO_NAME}.")
    try:
        person = provider.Exchange().authenticate(request, nonce=begun["nonce"], code_verifier=begun["code_verifier"])
    except provider.FAILURES as error:
        return _failed(request, error)
    destination = request.session.get("oidc_login_next") or ""
    if not destination.startswith("/"):
        destination = resolve_url(settings.LOGIN_REDIRECT_URL)
    if invited := account_of_held_link(request):
        try:
            identities.connect(person, invited)
        except identities.AlreadyConnected:
            return arrivals.turn_away(
                request, "That sign-on or that account is connected already. Ask the site’s administrator."
            )
    if user := identities.recognise(person):
        return arrivals.sign_in(request, user, destination)
    return arrivals.ask_which_account(request, person, destination)


def _failed(request: HttpRequest, error: Exception) -> HttpResponse:
    log.warning("Single sign-on failed: %r", error)
    advice = "Try again; if it goes on, the site’s administrator will find the cause in the log."
    return arrivals.turn_away(request, f"Signing in with {settings.SSO_NAME} did not work. {advice}")


@access.external("an identity that a provider has just confirmed")
@never_cache
def connect(request: HttpRequest) -> HttpResponse:
    if (asked := arrivals.waiting(request)) is None:
        raise Http404
    person, destination = asked
    context = {
        "person": person,
        "address_in_use": User.objects.known_as(person.email) is not None,
        "can_sign_in": settings.PASSWORDS or not person.is_from_sign_on,
    }
    if request.method != "POST":
        return render(request, "sso/connect.html", context)
    if "new" in request.POST:
        user = identities.open_account(person)
    elif request.user.is_authenticated:
        user = request.user
        try:
            identities.connect(person, user)
        except identities.AlreadyConnected:
            return render(request, "sso/connect.html", context | {"taken": True}, status=409)
    else:
        return redirect("sso:connect")
    del request.session[arrivals.WAITING]
    return arrivals.sign_in(request, user, destination)
