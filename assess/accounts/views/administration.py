from django.conf import settings
from django.contrib import messages
from django.db import transaction
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from assess.accounts import access
from assess.accounts.forms import AccountForm, LecturerForm, describe_changes
from assess.accounts.invitations import INVITATION_DAYS, link_rows, password_path, shared_and_waiting
from assess.accounts.mail import origin_of
from assess.accounts.models import User
from assess.accounts.tasks import mail_password_link
from assess.audit.log import record
from assess.core.background import enqueue
from assess.core.downloads import csv_download

MOST_FOUND = 50


@access.administrator
def administration(request: HttpRequest) -> HttpResponse:
    form = LecturerForm(request.POST or None)
    if form.is_valid():
        return _invite_lecturer(request, form.cleaned_data["name"], form.cleaned_data["email"])
    search = request.GET.get("q", "").replace("\x00", "").strip()
    accounts = User.objects.order_by("name", "username")
    shown = accounts.filter(Q(is_lecturer=True) | Q(is_administrator=True))
    if search:
        shown = accounts.filter(User.matching(search))[:MOST_FOUND]
    context = {"form": form, "accounts": shown, "search": search, "shared": shared_and_waiting().count()}
    return render(request, "accounts/administration.html", context)


@access.administrator
@require_POST
@never_cache
def invitation_links(request: HttpRequest) -> HttpResponse:
    users = list(shared_and_waiting())
    summary = f"Downloaded invitation links for {len(users)}"
    record(access.user_of(request), "links.downloaded", summary, users=[user.pk for user in users])
    return csv_download(link_rows(users, origin_of(request)), "invitations")


def _invite_lecturer(request: HttpRequest, name: str, email: str) -> HttpResponse:
    if existing := User.objects.known_as(email):
        # Not promoted unseen: someone else may have made the account, or signed up with the address.
        messages.warning(request, "This address has an account already. Check that it is theirs, then tick the box.")
        return redirect("accounts:manage", existing.pk)
    with transaction.atomic():
        user = User.objects.create_user(email, email, name=name, is_lecturer=True)
        record(access.user_of(request), "lecturer.invited", "Invited a lecturer", student=user)
    if not settings.MAIL_ENABLED:
        return _show_link(request, user)
    enqueue(mail_password_link, user.pk, origin_of(request))
    messages.success(request, f"An invitation is on its way to {user.email}.")
    return redirect("accounts:administration")


@access.administrator
def manage(request: HttpRequest, user_id: int) -> HttpResponse:
    person = get_object_or_404(User, pk=user_id)
    form = AccountForm(request.POST or None, instance=User.objects.get(pk=user_id))
    if person == request.user:
        # So that a site always keeps one administrator.
        form.fields["is_administrator"].disabled = form.fields["is_active"].disabled = True
    if not form.is_valid():
        return render(
            request, "accounts/manage.html", {"form": form, "person": person, "passwords": settings.PASSWORDS}
        )
    with transaction.atomic():
        form.save()
        if changes := describe_changes(form):
            record(access.user_of(request), "account.changed", f"Changed an account: {changes}", student=person)
    messages.success(request, f"The account of {form.instance} is saved.")
    return redirect("accounts:administration")


@access.administrator
@require_POST
def password_link(request: HttpRequest, user_id: int) -> HttpResponse:
    person = get_object_or_404(User, pk=user_id, is_active=True)
    record(access.user_of(request), "account.link_made", "Made a password link", student=person)
    return _show_link(request, person)


@never_cache
def _show_link(request: HttpRequest, person: User) -> HttpResponse:
    days = INVITATION_DAYS if person.is_unclaimed else settings.PASSWORD_RESET_TIMEOUT / 86_400
    context = {
        "person": person,
        "link": origin_of(request) + password_path(person),
        "days": days,
        "passwords": settings.PASSWORDS,
    }
    return render(request, "accounts/link.html", context)
