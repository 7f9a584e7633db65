"""Which account belongs to someone whom another system has identified.

An address on an account is usually only a lecturer's or a student's word, so it never opens an account that somebody
is using. That takes signing in to the account, or two providers that have each verified the address.
"""

from contextlib import suppress
from dataclasses import dataclass

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.db import IntegrityError, transaction
from django.utils.crypto import get_random_string

from assess.accounts.models import LABELS, User
from assess.audit.log import record
from assess.integrations.sso.models import Identity

LONGEST_EMAIL = 254


@dataclass(frozen=True)
class Newcomer:
    """What a provider says of someone. `verified` is whether it vouches for the address and the student number."""

    provider: str
    provider_name: str
    subject: str
    name: str = ""
    email: str = ""
    student_id: str = ""
    verified: bool = False
    username: str = ""

    @property
    def verified_email(self) -> str:
        return self.email if self.verified else ""

    @property
    def is_from_sign_on(self) -> bool:
        return self.provider.startswith("oidc ")


class AlreadyConnected(Exception):
    """The account, or the identity, is connected to another."""


def tidy(claim: object, longest: int) -> str:
    """A claim as one line that any database will store."""
    words = claim.split() if isinstance(claim, str) else []
    return "".join(filter(str.isprintable, " ".join(words)))[:longest]


def tidy_email(claim: object) -> str:
    """Addresses outside ASCII are dropped, since normalising one could turn it into somebody else's."""
    email = claim.strip() if isinstance(claim, str) else ""
    try:
        validate_email(email)
    except ValidationError:
        return ""
    return email.lower() if email.isascii() and email.isprintable() and len(email) <= LONGEST_EMAIL else ""


def connected_account(provider: str, subject: str) -> User | None:
    return User.objects.filter(identities__provider=provider, identities__subject=subject).first()


def recognise(person: Newcomer) -> User | None:
    """Their account, connecting it now if their address is proof enough."""
    if user := connected_account(person.provider, person.subject):
        return user
    if not person.verified_email:
        return None
    with suppress(AlreadyConnected), transaction.atomic():
        user = User.objects.select_for_update().filter(email=person.email).first()
        if user and _address_is_proof(person, user):
            _cancel_invitations(user)
            connect(person, user)
    return connected_account(person.provider, person.subject)


def connect(person: Newcomer, user: User) -> None:
    try:
        with transaction.atomic():
            Identity.objects.create(
                provider=person.provider, subject=person.subject, user=user, verified_email=person.verified_email
            )
            record(None, "account.connected", f"Connected an account to {person.provider_name}", student=user)
    except IntegrityError as error:
        if connected_account(person.provider, person.subject) != user:
            raise AlreadyConnected from error


def open_account(person: Newcomer) -> User:
    """A new account, with no password and no powers. It takes only the details that are verified and free."""
    email = "" if User.objects.known_as(person.verified_email) else person.verified_email
    username = email or f"user-{get_random_string(10).lower()}"
    try:
        with transaction.atomic():
            number = person.student_id if person.verified else ""
            user = User.objects.create_user(username, email, name=person.name, student_id=number)
            connect(person, user)
            return user
    except (IntegrityError, AlreadyConnected):
        # A second tab, or the class list, got there first.
        if winner := connected_account(person.provider, person.subject):
            return winner
        raise


def note_details(person: Newcomer, user: User) -> None:
    """Keep what a learning platform says as labels. Once it is trusted, the account takes what it lacks."""
    said = dict(zip(LABELS, (person.username.lower(), person.email, person.student_id), strict=True))
    wanted = said | {"name": user.name or person.name}
    if person.verified:
        wanted["student_id"] = user.student_id or person.student_id
    if changed := {name: value for name, value in wanted.items() if value and value != getattr(user, name)}:
        User.objects.filter(pk=user.pk).update(**changed)
    if user.has_made_up_username and not user.email and person.verified_email:
        _take_address(person, user)


def _take_address(person: Newcomer, user: User) -> None:
    if User.objects.known_as(person.email):
        return
    with suppress(IntegrityError), transaction.atomic():
        User.objects.filter(pk=user.pk).update(username=person.email, email=person.email)
        user.identities.filter(provider=person.provider).update(verified_email=person.email)
        record(None, "account.changed", f"Took an account’s address from {person.provider_name}", student=user)


def _address_is_proof(person: Newcomer, user: User) -> bool:
    if user.is_administrator or user.email_unconfirmed or not user.is_active:
        return False
    if person.is_from_sign_on and not settings.PASSWORDS:
        # Its owner has no password left with which to show that it is theirs.
        return True
    # An account that nobody has used is waiting for an invitation to this very address.
    return user.is_unclaimed or user.identities.filter(verified_email=user.email).exists()


def _cancel_invitations(user: User) -> None:
    """So that no lecturer holds, or can get, a link that sets this account's password."""
    if user.is_unclaimed:
        user.set_unusable_password()
        user.save(update_fields=["password"])
        user.memberships.update(made_account=False)
