"""Links that let someone choose a password. Whoever holds one holds the account, so they lapse readily."""

from datetime import timedelta

from django.contrib.auth.tokens import default_token_generator
from django.core.signing import BadSignature, TimestampSigner
from django.urls import reverse
from django.utils.http import urlsafe_base64_encode

from assess.accounts.models import User

INVITATION_DAYS = 30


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
        posts = sorted((place.course_id, str(place.role)) for place in user.memberships.all() if place.is_staff)
        standing = (user.pk, user.password, user.email, user.is_lecturer, user.is_administrator, posts)
        return TimestampSigner(salt=f"invitation {standing}")


invitation_tokens = InvitationTokens()


def password_path(user: User) -> str:
    """An invitation for an unclaimed account, and otherwise a reset link. The caller decides who may have it."""
    uid = urlsafe_base64_encode(str(user.pk).encode())
    if user.is_unclaimed:
        return reverse("accounts:accept", args=[uid, invitation_tokens.make_token(user)])
    return reverse("accounts:reset", args=[uid, default_token_generator.make_token(user)])
