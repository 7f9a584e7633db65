from typing import Any

from django import forms
from django.conf import settings
from django.contrib.auth.forms import AuthenticationForm
from django.db.models import Q
from django.http import HttpRequest

from assess.accounts.models import User
from assess.core.rates import Limit

KNOWN_BROWSER = "known_browser"
SIGN_IN = Limit("sign in", tries=10, minutes=5)


def sign_in_tally(request: HttpRequest, user: User) -> str:
    """A browser that has signed in to the account counts apart, so that a prankster cannot lock its owner out."""
    cookie = request.get_signed_cookie(KNOWN_BROWSER, default="", salt=KNOWN_BROWSER) or ""
    return f"browser {cookie}" if cookie.startswith(f"{user.pk}/") else f"account {user.pk}"


def describe_changes(form: forms.BaseForm) -> str:
    """What a valid form changes, for the audit log."""
    return "; ".join(
        f"{str(form[name].label).lower()} from “{form.initial[name]}” to “{form.cleaned_data[name]}”"
        for name in form.changed_data
    )


class SignInForm(AuthenticationForm):
    error_messages = AuthenticationForm.error_messages | {
        "invalid_login": "That username and password do not match. Capitals matter in the password."
    }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["username"].label = "Username or email address"

    def clean(self) -> dict[str, Any]:
        if not settings.PASSWORDS:
            raise forms.ValidationError(f"This site takes no passwords. Sign in with {settings.SSO_NAME}.")
        if self.errors or self.request is None:
            return self.cleaned_data
        typed = User.normalize_username(self.cleaned_data["username"])
        user = User.objects.known_as(typed)
        tally = sign_in_tally(self.request, user) if user else f"stranger {typed}"
        if not SIGN_IN.allows(tally):
            message = f"Too many wrong passwords for this account. Try again in {SIGN_IN.minutes} minutes."
            raise forms.ValidationError(message, code="throttled")
        self.cleaned_data["username"] = user.username if user else typed
        super().clean()
        SIGN_IN.forgive(tally)
        return self.cleaned_data


class ForgottenForm(forms.Form):
    account = forms.CharField(label="Username or email address", max_length=254)


class DetailsForm(forms.ModelForm):
    """A person's details, for whoever may correct them."""

    class Meta:
        model = User
        fields = ["name", "email", "student_id"]

    def clean_email(self) -> str:
        email = User.normalize_username(self.cleaned_data["email"])
        owner = User.objects.known_as(email)
        if owner and owner != self.instance:
            raise forms.ValidationError("Another account has this address.")
        return email


class AccountForm(DetailsForm):
    class Meta(DetailsForm.Meta):
        fields = [
            "username",
            *DetailsForm.Meta.fields,
            "email_unconfirmed",
            "is_lecturer",
            "is_administrator",
            "is_active",
        ]
        labels = {
            "email_unconfirmed": "The email address is unconfirmed",
            "is_administrator": "Administers the site",
            "is_active": "May sign in",
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["username"].disabled = self.is_bound and "username" not in self.data
        self.fields["is_active"].disabled = self.instance.merged_into_id is not None

    def clean_username(self) -> str:
        username = User.normalize_username(self.cleaned_data["username"])
        if User.objects.filter(Q(username=username) | Q(email=username)).exclude(pk=self.instance.pk).exists():
            raise forms.ValidationError("Another account has this username or address.")
        return username


class LecturerForm(forms.Form):
    name = forms.CharField(max_length=200)
    email = forms.EmailField(label="Email address", max_length=254)


class CodeForm(forms.Form):
    code = forms.CharField(
        max_length=16,
        widget=forms.TextInput({"autocomplete": "one-time-code", "autocapitalize": "none", "spellcheck": "false"}),
    )
