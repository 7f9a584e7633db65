from datetime import timedelta
from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import views as auth
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse_lazy
from django.utils.crypto import get_random_string

from assess.accounts import access
from assess.accounts.forms import KNOWN_BROWSER, SIGN_IN, ForgottenForm, SignInForm, sign_in_tally
from assess.accounts.invitations import hold_link, invitation_tokens
from assess.accounts.mail import origin_of
from assess.accounts.models import User
from assess.accounts.second_factor import devices
from assess.accounts.tasks import mail_password_link
from assess.core.background import enqueue
from assess.core.rates import Limit

RESET_MAIL = Limit("reset mail", tries=3, minutes=60)
PASSWORD_BACKEND = "assess.accounts.backends.Accounts"


class SignIn(auth.LoginView):
    form_class = SignInForm
    template_name = "accounts/sign_in.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**kwargs) | {"passwords": settings.PASSWORDS}

    def form_valid(self, form: Any) -> HttpResponse:
        return remember_browser(super().form_valid(form), form.get_user())


class ChoosePassword(auth.PasswordResetConfirmView):
    template_name = "accounts/choose_password.html"
    success_url = reverse_lazy("courses:home")
    post_reset_login = True
    post_reset_login_backend = PASSWORD_BACKEND

    def get_user(self, uidb64: str) -> User | None:
        user = super().get_user(uidb64)
        return user if isinstance(user, User) and user.is_active else None

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**kwargs) | {"passwords": settings.PASSWORDS, "provider": settings.SSO_NAME}

    def post(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        """With passwords switched off, a link only says which account their sign-on is to be connected to."""
        if settings.PASSWORDS:
            return super().post(request, *args, **kwargs)
        hold_link(request, self.get_form_kwargs()["user"])
        return redirect("sso:start")

    def form_valid(self, form: Any) -> HttpResponse:
        SIGN_IN.forgive(sign_in_tally(self.request, form.user))
        messages.success(self.request, f"Your password is set. Your username is {form.user.username}.")
        return remember_browser(super().form_valid(form), form.user)


class ChangePassword(auth.PasswordChangeView):
    template_name = "accounts/account.html"
    success_url = reverse_lazy("accounts:account")

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        user = access.user_of(self.request)
        return super().get_context_data(**kwargs) | {
            "passwords": settings.PASSWORDS,
            "is_staff": devices.is_staff(user),
            "required": devices.is_required_of(user),
            "codes_left": devices.recovery_codes_left(user),
        }

    def post(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        return super().post(request, *args, **kwargs) if settings.PASSWORDS else redirect("accounts:account")

    def form_valid(self, form: Any) -> HttpResponse:
        messages.success(self.request, "Your password is changed, and your other browsers are signed out.")
        return super().form_valid(form)


def remember_browser(response: HttpResponse, user: User) -> HttpResponse:
    response.set_signed_cookie(
        KNOWN_BROWSER,
        f"{user.pk}/{get_random_string(12)}",
        salt=KNOWN_BROWSER,
        max_age=timedelta(days=365),
        secure=settings.SESSION_COOKIE_SECURE,
        httponly=True,
        samesite="Lax",
    )
    return response


sign_in = access.public(SignIn.as_view())
sign_out = access.public(auth.LogoutView.as_view(next_page="accounts:sign_in"))
reset = access.public(ChoosePassword.as_view())
accept = access.public(ChoosePassword.as_view(token_generator=invitation_tokens))
account = access.signed_in(ChangePassword.as_view())


@access.public
def forgotten(request: HttpRequest) -> HttpResponse:
    if not settings.PASSWORDS:
        return redirect("accounts:sign_in")
    form = ForgottenForm(request.POST or None)
    if not (settings.MAIL_ENABLED and form.is_valid()):
        return render(request, "accounts/forgotten.html", {"form": form, "mail": settings.MAIL_ENABLED})
    user = User.objects.known_as(form.cleaned_data["account"])
    # An account that has only ever used the university's sign-on is not given a way round it.
    if user and (user.is_unclaimed or user.has_usable_password()) and RESET_MAIL.allows(user.pk):
        enqueue(mail_password_link, user.pk, origin_of(request))
    messages.info(request, "If that account has an email address, a link is on its way there.")
    return redirect("accounts:sign_in")
