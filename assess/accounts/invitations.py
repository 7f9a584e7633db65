"""Links that let someone choose a password. Whoever holds one holds the account, so they lapse readily."""

import time
from collections.abc import Iterable
from datetime import timedelta

from django.conf import settings
from django.contrib.auth.hashers import UNUSABLE_PASSWORD_PREFIX
from django.contrib.auth.tokens import default_token_generator
from django.core.signing import BadSignature, TimestampSigner
from django.db.models import Count, QuerySet
from django.http import HttpRequest
from django.urls import reverse
from django.utils.http import urlsafe_base64_encode

from assess.accounts.models import User

INVITATION_DAYS = 30
HELD_LINK, SECONDS_HELD = "held_link", 10 * 60


class InvitationTokens:
    """Good until the account is claimed, or gains a power that the link's holder was never meant to have."""

    def make_token(self, user: User) -> str:
        return self._signer(user).sign("i").replace(":", ".")

    def check_token(self, user: User, token: str | None) -> bool:
        try:
            self._signer(user).unsign((token or "").replace(".", ":"), max_age=timedelta(days=INVITATION_DAYS))
        except BadSignature:
            return False
        return user.is_active and user.is_unclaimed

    def _signer(self, user: User) -> TimestampSigner:
        places = user.memberships.all()
        posts = sorted((place.course_id, str(place.role)) for place in places if place.is_staff)
        standing = (user.pk, user.password, user.email, user.is_lecturer, user.is_administrator, posts)
        # A lecturer may hold a link that could not be mailed. It must not open an account that another course shares.
        shared = len(places) > 1 and not (settings.MAIL_ENABLED and user.email)
        return TimestampSigner(salt=f"invitation {standing}{' shared' if shared else ''}")


invitation_tokens = InvitationTokens()


def password_path(user: User) -> str:
    """An invitation for an unclaimed account, and otherwise a reset link. The caller decides who may have it."""
    uid = urlsafe_base64_encode(str(user.pk).encode())
    if user.is_unclaimed:
        return reverse("accounts:accept", args=[uid, invitation_tokens.make_token(user)])
    return reverse("accounts:reset", args=[uid, default_token_generator.make_token(user)])


def hold_link(request: HttpRequest, user: User) -> None:
    """Remember, while they visit the sign-on service, that this browser has shown a good link to the account."""
    request.session[HELD_LINK] = [user.pk, default_token_generator.make_token(user), time.time() + SECONDS_HELD]


def account_of_held_link(request: HttpRequest) -> User | None:
    """Once only, and not if the account has been used meanwhile."""
    pk, token, until = request.session.pop(HELD_LINK, (None, "", 0))
    user = User.objects.filter(pk=pk, is_active=True).first() if time.time() < until else None
    return user if default_token_generator.check_token(user, token) else None


def link_rows(users: Iterable[User], origin: str) -> list[tuple[str, ...]]:
    rows = [(user.name, user.username, user.email, user.student_id, origin + password_path(user)) for user in users]
    return [("Name", "Username", "Email", "Student ID", "Invitation link"), *rows]


def shared_and_waiting() -> QuerySet[User]:
    """Unclaimed accounts that mail cannot reach, and that several courses share. No lecturer may have their links."""
    unclaimed = User.objects.filter(is_active=True, last_login=None, password__startswith=UNUSABLE_PASSWORD_PREFIX)
    by_hand = unclaimed.filter(email="") if settings.MAIL_ENABLED else unclaimed
    shared = by_hand.annotate(courses=Count("memberships")).filter(courses__gt=1)
    return shared.prefetch_related("memberships").order_by("name", "pk")
