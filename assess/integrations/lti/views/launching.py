"""What a platform calls: the site's keys, the two steps of a launch, and the choice of an assignment."""

import hashlib

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect, JsonResponse
from django.urls import reverse
from django.views.decorators.http import require_safe

from assess.accounts import access
from assess.core.addresses import address_of
from assess.core.rates import Limit
from assess.courses.models import Role
from assess.integrations.lti import handshakes, launches, places
from assess.integrations.lti.claims import is_test_student
from assess.integrations.lti.deep_links import link_to, reuse_column
from assess.integrations.lti.forms import LoginForm
from assess.integrations.lti.handshakes import LaunchRefused
from assess.integrations.lti.keys import public_key_set
from assess.integrations.lti.launches import Visit
from assess.integrations.lti.models import Context
from assess.integrations.lti.origins import origin_of_url
from assess.integrations.lti.views.arriving import admit
from assess.integrations.lti.views.frames import TooManyLaunches, frame_page, framed, ticket_holder
from assess.integrations.sso.identities import connected_account, tidy

# A hall may share one address, and a course page may start several launches for each student.
LOGINS_BY_ADDRESS, LOGINS_BY_PERSON = Limit("lti login", 12_000), Limit("lti person", 60)


@access.public
@require_safe
def jwks(request: HttpRequest) -> HttpResponse:
    return JsonResponse(public_key_set())


@access.external("a registered platform's issuer and client ID")
@framed
def login(request: HttpRequest) -> HttpResponse:
    form = LoginForm(request.POST or request.GET)
    _limit_rate(request, f"{form.data.get('iss')} {form.data.get('login_hint')}")
    if not form.is_valid():
        raise LaunchRefused(f"The platform sent no usable {' or '.join(form.errors)}.")
    asked = form.cleaned_data
    handshake = handshakes.begin(handshakes.find_platform(asked["iss"], asked["client_id"]))
    hints = asked["login_hint"], asked["lti_message_hint"]
    response = HttpResponseRedirect(handshakes.authorization_url(handshake, _launch_url(request), *hints))
    response.set_cookie(
        _cookie(handshake.state),
        "1",
        max_age=handshakes.HANDSHAKE_LIFE,
        path=reverse("lti:launch"),
        httponly=True,
        secure=request.is_secure(),
        samesite="None" if request.is_secure() else None,
    )
    return response


@access.external("a platform's signed launch")
@framed
def launch(request: HttpRequest) -> HttpResponse:
    """In a window of its own, a launch signs in at once. In a frame it offers a button that opens one."""
    if reason := request.POST.get("error_description") or request.POST.get("error"):
        raise LaunchRefused(f"The platform refused the launch: {tidy(reason, 300)}")
    handshake = handshakes.spend(request.POST.get("state", ""))
    message = handshakes.verify(request, handshake)
    in_own_window = request.headers.get("Sec-Fetch-Dest") == "document"
    if in_own_window and _cookie(handshake.state) not in request.COOKIES:
        raise LaunchRefused("This launch was begun in another browser, or this one refuses all cookies.")
    if is_test_student(message.roles):
        raise LaunchRefused(
            "Assess does not open for a test student. Leave student view, and try the assignment as yourself."
        )
    if message.role is None:
        raise LaunchRefused("Assess opens only for the students and teaching staff of a course.")
    visit, ticket = launches.keep(handshake.platform, message)
    if message.is_deep_link:
        return _chooser(visit, ticket)
    if visit.context() is None and message.role != Role.LECTURER:
        raise LaunchRefused("This course is not connected to Assess yet. Its lecturer needs to open this link first.")
    return admit(request, visit) if in_own_window else _doorway(visit, ticket)


@access.external("a launch's ticket")
@framed
def choose(request: HttpRequest) -> HttpResponse:
    visit = ticket_holder(request)
    context = _context_to_choose_from(visit)
    # Moodle deletes the column of a link that is chosen again without one.
    again = request.POST.get("again", "")
    assignment = context and places.assignment_named(context, again or request.POST.get("assignment", ""))
    if not (context and assignment):
        return _chooser(visit, request.POST["ticket"])
    with_column = bool(again) or not reuse_column(context, assignment)
    launches.finish(visit)
    answer = {"visit": visit, "jwt": link_to(assignment, visit, _launch_url(request), with_column=with_column)}
    return frame_page("lti/chosen.html", visit.platform, answer)


def _limit_rate(request: HttpRequest, who: str) -> None:
    """The person is counted first, so that one browser that is caught in a loop does not use up its hall's share."""
    address = address_of(request)
    person = hashlib.sha256(f"{address} {who}".encode(errors="replace")).hexdigest()
    if not (LOGINS_BY_PERSON.allows(person) and LOGINS_BY_ADDRESS.allows(address)):
        raise TooManyLaunches("That is too many launches in a minute. Wait a minute, and try again.")


def _doorway(visit: Visit, ticket: str) -> HttpResponse:
    context = visit.context()
    assignment = context and places.assignment_named(context, visit.message.custom.assignment)
    title = assignment.title if assignment and assignment.published else visit.message.context.title
    return frame_page("lti/doorway.html", visit.platform, {"visit": visit, "ticket": ticket, "title": title})


def _chooser(visit: Visit, ticket: str) -> HttpResponse:
    context = _context_to_choose_from(visit)
    page = {
        "visit": visit,
        "ticket": ticket,
        "entered": launches.has_entered(visit),
        "course": context and context.course,
        "assignments": context.course.assignments.order_by("-created_at") if context else [],
        "linked": {each.assignment_id for each in context.columns.filter(stands_alone=False)} if context else (),
    }
    return frame_page("lti/choose.html", visit.platform, page)


def _context_to_choose_from(visit: Visit) -> Context | None:
    """None until the instructor has an account here and the course is connected."""
    choosing = visit.message.choosing
    if not visit.message.is_deep_link or choosing is None or visit.message.role != Role.LECTURER:
        raise LaunchRefused("Only an instructor of the course may choose an assignment.")
    if origin_of_url(choosing.deep_link_return_url) not in visit.platform.origins:
        place = origin_of_url(choosing.deep_link_return_url) or "an address that is not HTTPS"
        raise LaunchRefused(f"{visit.platform} asks for its answer at {place}, which is not among its addresses here.")
    user, context = connected_account(visit.platform.provider, visit.message.sub), visit.context()
    if user is None or not user.is_active or context is None:
        return None
    places.note_services(context, visit.message)
    places.place_as_launched(context, user, visit.message)
    if not context.course.memberships.get(user=user).is_lecturer:
        raise LaunchRefused("Only a lecturer of the course in Assess may choose an assignment.")
    return context


def _launch_url(request: HttpRequest) -> str:
    return request.build_absolute_uri(reverse("lti:launch"))


def _cookie(state: str) -> str:
    """One for each launch, since a course page may start several at once."""
    return f"lti-{state[:16]}"
