"""The page on which people make and revoke their own tokens."""

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from assess.accounts import access
from assess.accounts.mail import origin_of
from assess.integrations.api.tokens import issue_token, revoke_token

MOST_TOKENS = 20


class TokenForm(forms.Form):
    name = forms.CharField(label="What is it for?", max_length=100, help_text="Such as “Marks to the registry”.")
    days = forms.TypedChoiceField(
        label="It expires",
        choices=[(7, "In a week"), (30, "In 30 days"), (90, "In 90 days"), (365, "In a year"), ("", "Never")],
        coerce=int,
        empty_value=None,
        initial=90,
        required=False,
    )
    read_only = forms.BooleanField(label="It may only read", required=False)


@access.signed_in
@never_cache
def tokens(request: HttpRequest) -> HttpResponse:
    user, form, made = access.user_of(request), TokenForm(request.POST or None), ""
    if form.is_valid() and user.api_tokens.count() >= MOST_TOKENS:
        form.add_error("name", f"You have {MOST_TOKENS} tokens already. Revoke one first.")
    if form.is_valid():
        made, form = issue_token(user, **form.cleaned_data), TokenForm()
    context = {"form": form, "made": made, "tokens": user.api_tokens.order_by("-pk"), "origin": origin_of(request)}
    return render(request, "api/tokens.html", context)


@access.signed_in
@require_POST
def revoke(request: HttpRequest, token_id: int) -> HttpResponse:
    token = get_object_or_404(access.user_of(request).api_tokens, pk=token_id)
    revoke_token(token)
    messages.success(request, f"“{token}” is revoked, and no longer works.")
    return redirect("tokens:list")
