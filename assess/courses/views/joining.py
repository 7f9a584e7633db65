from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.views import redirect_to_login
from django.db import IntegrityError, transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.debug import sensitive_post_parameters

from assess.accounts import access
from assess.accounts.mail import origin_of
from assess.accounts.models import User
from assess.accounts.tasks import mail_password_link
from assess.accounts.views.signing_in import PASSWORD_BACKEND
from assess.audit.log import record
from assess.core.background import enqueue
from assess.core.rates import Limit
from assess.courses.forms import JoinForm, SignUpForm, SignUpWithPasswordForm
from assess.courses.models import Course, Membership

JOIN = Limit("join", tries=10, minutes=5)
SIGN_UP = Limit("sign up", tries=2000, minutes=60)


@access.public
@sensitive_post_parameters("password", "again")
def join(request: HttpRequest) -> HttpResponse:
    if request.user.is_authenticated:
        return _join(request, request.user)
    return _sign_up(request) if settings.PASSWORDS else redirect_to_login(request.get_full_path())


def _join(request: HttpRequest, user: User) -> HttpResponse:
    form = JoinForm(request.POST or None, initial={"code": request.GET.get("code")})
    if form.is_bound and not JOIN.allows(user.pk):
        form.errors["code"] = form.error_class([f"Too many tries. Wait {JOIN.minutes} minutes."])
    if form.is_valid():
        membership = _admit(form.cleaned_data["code"], user)
        if membership.is_active:
            messages.success(request, f"You are enrolled in {membership.course}.")
            return redirect(membership.course)
        form.add_error("code", "You were removed from this course. Ask its lecturer to enrol you again.")
    return render(request, "courses/join.html", {"form": form})


def _sign_up(request: HttpRequest) -> HttpResponse:
    form_class = SignUpForm if settings.MAIL_ENABLED else SignUpWithPasswordForm
    form = form_class(request.POST or None, initial={"code": request.GET.get("code")})
    user = _new_student(form) if form.is_valid() else None
    if user is None:
        return render(request, "courses/join.html", {"form": form})
    if settings.MAIL_ENABLED:
        enqueue(mail_password_link, user.pk, origin_of(request))
        messages.success(request, f"A link with which to choose your password is on its way to {user.email}.")
        return redirect("accounts:sign_in")
    login(request, user, backend=PASSWORD_BACKEND)
    return redirect(form.cleaned_data["code"])


def _new_student(form: SignUpForm) -> User | None:
    course, email, password = form.cleaned_data["code"], form.cleaned_data["email"], form.cleaned_data.get("password")
    if not SIGN_UP.allows(course.pk):
        form.add_error(None, "Too many people have joined this course in the last hour. Tell your lecturer.")
        return None
    # Hashing is slow, so it is done before the transaction takes its lock.
    user = User(username=email, email=email, name=form.cleaned_data["name"], email_unconfirmed=bool(password))
    user.set_password(password)
    try:
        with transaction.atomic():
            user.save()
            _admit(course, user)
    except IntegrityError:
        form.add_error("email", "This account has just been made. Sign in to it.")
        return None
    return user


@transaction.atomic
def _admit(course: Course, user: User) -> Membership:
    membership, joined = Membership.objects.get_or_create(course=course, user=user)
    if joined:
        record(user, "course.joined", "Joined with the code", course=course, student=user)
    return membership
