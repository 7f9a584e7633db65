"""The end of a launch, in a window of its own: signing in, connecting the course, and opening the assignment."""

from django.contrib import auth, messages
from django.contrib.auth.views import redirect_to_login
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache

from assess.accounts import access
from assess.accounts.models import User
from assess.courses.forms import CourseForm
from assess.courses.models import Role
from assess.integrations.lti import launches, places
from assess.integrations.lti.forms import ExistingCourseForm
from assess.integrations.lti.gradebook import SCORE
from assess.integrations.lti.handshakes import LaunchRefused
from assess.integrations.lti.launches import Visit
from assess.integrations.lti.models import Context
from assess.integrations.lti.passback import adopt_column, owe_marks
from assess.integrations.lti.views.frames import framed, ticket_holder
from assess.integrations.sso import arrivals, identities

LAUNCH = "lti_launch"


@access.external("a launch's ticket")
@framed
def enter(request: HttpRequest) -> HttpResponse:
    return admit(request, ticket_holder(request))


def admit(request: HttpRequest, visit: Visit) -> HttpResponse:
    launches.spend_entry(visit)
    user, onward = identities.recognise(visit.person) or _new_student(visit), reverse("lti:arrive")
    if user is None:
        response = arrivals.ask_which_account(request, visit.person, onward)
    elif user.is_administrator and request.user != user:
        # Whoever runs the platform can launch as anybody, and must not thereby run this site.
        auth.logout(request)
        messages.info(request, "A learning platform cannot sign in an administrator. Sign in to carry on.")
        response = redirect_to_login(onward)
    else:
        response = arrivals.sign_in(request, user, onward)
    request.session[LAUNCH] = visit.launch_id
    return response


def _new_student(visit: Visit) -> User | None:
    context = visit.context()
    if context is None or visit.message.role != Role.STUDENT or places.may_have_account(visit.person, context.course):
        return None
    return identities.open_account(visit.person)


@access.external("a launch that this session has entered by")
@never_cache
def arrive(request: HttpRequest) -> HttpResponse:
    try:
        visit = launches.by_id(request.session.get(LAUNCH))
        user = identities.connected_account(visit.platform.provider, visit.message.sub)
        if user is None or user != request.user:
            raise LaunchRefused(f"You are not signed in to the account that is connected to you at {visit.platform}.")
        context = visit.context()
        return _open(request, visit, context, user) if context else _connect_course(request, visit, user)
    except LaunchRefused as refusal:
        return render(request, "lti/refused.html", {"refusal": refusal}, status=400)


def _open(request: HttpRequest, visit: Visit, context: Context, user: User) -> HttpResponse:
    message = visit.message
    del request.session[LAUNCH]
    places.note_services(context, message)
    identities.note_details(visit.person, user)
    places.place_as_launched(context, user, message)
    if message.is_deep_link:
        messages.info(request, f"When the assignment is set, go back to {visit.platform} and refresh the list.")
        return redirect(context.course)
    launches.finish(visit)
    # What they did before the platform knew them could not be sent until now.
    worked = Q(assignment__attempts__student=user) | Q(assignment__entered_marks__student=user)
    for column in context.columns.filter(worked).exclude(scores__student=user).distinct():
        owe_marks(column, [user.pk])
    assignment = places.assignment_named(context, message.custom.assignment)
    if assignment and message.gradebook.lineitem and SCORE in message.gradebook.scope:
        adopt_column(context, assignment, message.gradebook.lineitem)
    if assignment and (assignment.published or context.course.memberships.get(user=user).is_staff):
        return redirect(assignment)
    if message.custom.assignment:
        messages.warning(request, "That link is to an assignment that is not published in this course.")
    return redirect(context.course)


def _connect_course(request: HttpRequest, visit: Visit, user: User) -> HttpResponse:
    if visit.message.role != Role.LECTURER:
        raise LaunchRefused("This course is not connected to Assess.")
    courses, may_create = places.connectable_courses(user), places.may_create_course(user, visit.platform)
    existing = ExistingCourseForm(request.POST if "existing" in request.POST else None, courses)
    details = {"title": visit.message.context.title, "code": visit.message.context.label[:40]}
    new = CourseForm(request.POST if may_create and "new" in request.POST else None, initial=details)
    if existing.is_valid():
        places.connect_course(visit, existing.cleaned_data["course"], user)
    elif new.is_valid():
        # The platform says who is in the course, so a code must not.
        new.instance.joining_open = False
        places.connect_course(visit, new.instance, user)
    else:
        page = {"visit": visit, "existing": existing if courses else None, "new": new if may_create else None}
        return render(request, "lti/connect_course.html", page)
    return redirect("lti:arrive")
