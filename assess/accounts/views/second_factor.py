from base64 import b32encode
from textwrap import wrap

import segno
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST
from django_otp.util import random_hex

from assess.accounts import access, sign_ins
from assess.accounts.forms import CodeForm
from assess.accounts.models import User
from assess.accounts.second_factor import devices, gate

# In the session until it is confirmed, so that nobody else who has the password can see it beforehand.
NEW_KEY = "second_factor_key"
WRONG = "That code is wrong, or has been used. Wait for the next one, and check that your phone’s clock is right."


@access.signed_in
@never_cache
def code(request: HttpRequest) -> HttpResponse:
    user, form = access.user_of(request), CodeForm(request.POST or None)
    if user.second_factor_at is None or gate.has_passed(request, user):
        return redirect(_destination(request))
    if form.is_valid():
        given = form.cleaned_data["code"]
        if devices.is_resting(user, given):
            form.add_error("code", "Too many wrong codes. Wait a little, and try again.")
        elif devices.accepts(user, given):
            return _pass(request, user, given)
        else:
            sign_ins.note(request, user, "refused", "A wrong second factor was given", known=False)
            form.add_error("code", WRONG)
    return render(request, "accounts/code.html", {"form": form})


def _pass(request: HttpRequest, user: User, given: str) -> HttpResponse:
    gate.let_through(request, user)
    recovering = devices.is_recovery_code(given)
    sign_ins.note(request, user, "confirmed", "Gave a recovery code" if recovering else "Gave the second factor")
    if recovering:
        left = devices.recovery_codes_left(user)
        messages.warning(
            request, f"Recovery codes left: {left}. If your phone is lost, set up another on your account page."
        )
    return redirect(_destination(request))


@access.signed_in
@never_cache
def set_up(request: HttpRequest) -> HttpResponse:
    user, form = access.user_of(request), CodeForm(request.POST or None)
    key = request.session.setdefault(NEW_KEY, random_hex(20))
    if form.is_valid():
        if devices.set_up(user, key, form.cleaned_data["code"]):
            del request.session[NEW_KEY]
            gate.let_through(request, user)
            return _show_new_codes(request, user)
        form.add_error("code", WRONG)
    device = devices.authenticator(user, key)
    context = {
        "form": form,
        "required": devices.is_required_of(user) and user.second_factor_at is None,
        "picture": segno.make(device.config_url).svg_data_uri(scale=4, light="white"),
        "key": " ".join(wrap(b32encode(device.bin_key).decode(), 4)),
    }
    return render(request, "accounts/set_up_second_factor.html", context)


@access.signed_in
@require_POST
@never_cache
def change(request: HttpRequest) -> HttpResponse:
    user = access.user_of(request)
    if user.second_factor_at and "codes" in request.POST:
        return _show_new_codes(request, user)
    if user.second_factor_at and "remove" in request.POST and not devices.is_required_of(user):
        devices.remove(user, user)
        messages.success(request, "You will no longer be asked for a code.")
    return redirect("accounts:account")


@access.administrator
@require_POST
def reset(request: HttpRequest, user_id: int) -> HttpResponse:
    person = get_object_or_404(User, pk=user_id)
    if person.second_factor_at:
        devices.remove(person, access.user_of(request))
        messages.success(request, f"The second factor of {person} is removed.")
    return redirect("accounts:manage", person.pk)


def _show_new_codes(request: HttpRequest, user: User) -> HttpResponse:
    context = {"codes": devices.new_recovery_codes(user), "onward": _destination(request, "accounts:account")}
    return render(request, "accounts/recovery_codes.html", context)


def _destination(request: HttpRequest, otherwise: str = "courses:home") -> str:
    wanted = request.GET.get("next", "")
    return wanted if wanted.startswith("/") and url_has_allowed_host_and_scheme(wanted, None) else reverse(otherwise)
