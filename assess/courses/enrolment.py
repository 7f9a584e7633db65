"""Enrolling a class list: first a plan that changes nothing, then the plan carried out.

A list is one lecturer's word, so it alters no account that somebody has claimed or that another course relies on,
beyond filling in a missing name or student number. An account whose address is only its owner's word may be anybody's,
so a list gives it nothing until the lecturer vouches for it.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from functools import partial

from django.contrib.auth.hashers import make_password
from django.db import transaction
from django.db.models import Q

from assess.accounts.models import LABELS, User
from assess.audit.log import record
from assess.core.spreadsheets.rosters import Person
from assess.courses.invitations import may_hand_out
from assess.courses.members import vouch_for
from assess.courses.models import Course, Membership, Role

LOOKUP_BATCH = 4000
DETAILS = {"name": "name", "email": "email address", "student_id": "student number"}


class Action(StrEnum):
    CREATE = "New account"
    ENROL = "Has an account"
    UPDATE = "Details updated"
    KEEP = "Already enrolled"
    REFUSE = "Not enrolled"
    HOLD = "To be checked"


@dataclass(frozen=True)
class Step:
    person: Person
    action: Action
    user: User | None = None
    membership: Membership | None = None
    changes: Mapping[str, str] = field(default_factory=dict)
    remark: str = ""


def plan_enrolment(
    course: Course, people: Sequence[Person], role: str = Role.STUDENT, vouched: Collection[str] = ()
) -> list[Step]:
    """`vouched` holds the usernames of unconfirmed accounts that the lecturer knows to be genuine."""
    accounts = _Accounts(course, people)
    steps, lines = [], dict[int, int]()
    for person in people:
        step = _step(person, accounts, role, vouched)
        if step.user and (earlier := lines.get(step.user.pk)) is not None:
            step = Step(person, Action.REFUSE, remark=f"This is {step.user}, who is also on line {earlier}.")
        elif step.user:
            lines[step.user.pk] = person.line
        steps.append(step)
    return steps


@transaction.atomic
def enrol(
    course: Course,
    people: Sequence[Person],
    actor: User | None,
    role: str = Role.STUDENT,
    vouched: Collection[str] = (),
) -> list[Step]:
    """The plan is made afresh under the course's lock, so a double click does no more than a single one."""
    Course.objects.select_for_update().get(pk=course.pk)
    steps = plan_enrolment(course, people, role, vouched)
    made = User.objects.bulk_create(_new_account(step.person) for step in steps if step.action == Action.CREATE)
    joining = [step for step in steps if step.action == Action.ENROL]
    known = [step.user for step in joining if step.user and not step.membership]
    Membership.objects.bulk_create(Membership(course=course, user=user, role=role, made_account=True) for user in made)
    Membership.objects.bulk_create(Membership(course=course, user=user, role=role) for user in known)
    returning = [step.membership.pk for step in joining if step.membership]
    Membership.objects.filter(pk__in=returning).update(is_active=True, role=role)
    for user in (step.user for step in steps if step.user and step.user.username in vouched):
        vouch_for(course.memberships.get(user=user), actor)
    changed = _save_details(steps)
    if made or joining or changed:
        enrolled = [user.pk for user in made] + [step.user.pk for step in joining if step.user]
        summary = f"Enrolled {len(enrolled)} as {role}, and updated the details of {len(changed)}"
        record(actor, "people.enrolled", summary, course=course, users=enrolled, updated=changed)
    return steps


def absent_from(course: Course, steps: Iterable[Step]) -> list[Membership]:
    listed = {step.user.pk for step in steps if step.user}
    return [student for student in course.students() if student.user_id not in listed]


class _Accounts:
    """Every account that a list could mean, fetched in a few queries."""

    def __init__(self, course: Course, people: Sequence[Person]) -> None:
        self.course = course
        users = User.objects.prefetch_related("memberships")
        members = list(users.filter(memberships__course=course))
        names = sorted({name for person in people for name in (_username(person), person.email) if name})
        found = list(members)
        for start in range(0, len(names), LOOKUP_BATCH):
            batch = names[start : start + LOOKUP_BATCH]
            found += users.filter(Q(username__in=batch) | Q(email__in=batch))
        self.by_name = {user.email: user for user in found if user.email} | {user.username: user for user in found}
        # A student number is matched only within the course: another faculty may use the same numbers.
        self.by_number = {user.student_id.lower(): user for user in members if user.student_id}
        self.by_label: dict[tuple[str, str], list[User]] = defaultdict(list)
        for user in members:
            for label in filter(partial(getattr, user), LABELS):
                self.by_label[label, getattr(user, label).lower()].append(user)

    def labelled_as(self, person: Person) -> list[User]:
        """Members of the course whom a learning platform knows by these details."""
        given = zip(LABELS, (_username(person), person.email, person.student_id.lower()), strict=True)
        return list(dict.fromkeys(user for key in given for user in self.by_label[key] if user.is_active))

    def meant_by(self, person: Person) -> list[User]:
        users = User.objects.prefetch_related("memberships")
        kept = (users.get(pk=each.merged_into_id) if each.merged_into_id else each for each in self._named_by(person))
        return list(dict.fromkeys(kept))

    def _named_by(self, person: Person) -> list[User]:
        numbered = self.by_number.get(person.student_id.lower())
        if numbered and person.username == person.student_id.lower():
            return [self.by_name.get(person.email) or numbered]
        matches = [self.by_name.get(_username(person)), self.by_name.get(person.email), numbered]
        return list(dict.fromkeys(filter(None, matches)))

    def membership_of(self, user: User) -> Membership | None:
        return next((place for place in user.memberships.all() if place.course_id == self.course.pk), None)


def _step(person: Person, accounts: _Accounts, role: str, vouched: Collection[str]) -> Step:
    named = accounts.meant_by(person)
    matches = named or accounts.labelled_as(person)
    if not matches:
        return Step(person, Action.CREATE)
    if len(matches) > 1:
        names = " and ".join(user.username for user in matches)
        return Step(person, Action.REFUSE, remark=f"These details belong to different accounts: {names}.")
    user, membership = matches[0], accounts.membership_of(matches[0])
    if not named:
        return _step_by_label(person, user, membership, role)
    if reason := _refusal(person, user, role):
        return Step(person, Action.REFUSE, remark=reason)
    if user.email_unconfirmed and user.username not in vouched and not (membership and membership.vouched):
        remark = f"{user} made the account {user.username} with a join code. Nothing shows that the address is theirs."
        return Step(person, Action.HOLD, user, membership, remark=remark)
    changes = _changes(person, user, correctable=bool(membership and may_hand_out(membership)))
    if_enrolled = Action.UPDATE if changes else Action.KEEP
    action = if_enrolled if membership and membership.is_active else Action.ENROL
    return Step(person, action, user, membership, changes, " ".join(_remarks(person, user, membership, changes)))


def _step_by_label(person: Person, user: User, membership: Membership | None, role: str) -> Step:
    """They may have typed the label themselves, so it earns the account no details and no post."""
    remark = f"{user} has these details on the learning platform."
    if role != Role.STUDENT:
        return Step(person, Action.REFUSE, remark=f"{remark} If it is them, change their role under People.")
    return Step(
        person, Action.KEEP if membership and membership.is_active else Action.ENROL, user, membership, {}, remark
    )


def _refusal(person: Person, user: User, role: str) -> str | None:
    other_email = bool(person.email and user.email and person.email != user.email)
    by_number_only = not {_username(person), person.email} & ({user.username, user.email} - {""})
    if not user.is_active:
        return f"The account {user.username} is suspended."
    if by_number_only and other_email and person.name.casefold() != user.name.casefold():
        return f"The student number {person.student_id} belongs to {user}."
    if role != Role.STUDENT and (other_email or user.email_unconfirmed):
        advice = "If it is theirs, enrol them as a student and then change their role."
        return f"The account {user.username} ({user}) is not known to have this email address. {advice}"
    return None


def _changes(person: Person, user: User, correctable: bool) -> dict[str, str]:
    differing = {key: value for key in DETAILS if (value := getattr(person, key)) and value != getattr(user, key)}
    # Even a missing address is not filled in: a reset link would be mailed to it.
    return {
        key: value for key, value in differing.items() if correctable or (key != "email" and not getattr(user, key))
    }


def _remarks(person: Person, user: User, membership: Membership | None, changes: Mapping[str, str]) -> Iterator[str]:
    if user.username != _username(person):
        yield f"Signs in as {user.username}."
    if membership and membership.is_staff and membership.is_active:
        yield f"Stays a {membership.role}."
    if membership and not membership.is_active:
        yield "Had been removed from the course."
    for key, label in DETAILS.items():
        if key in changes:
            yield f"The {label} becomes {changes[key]}."
        elif getattr(person, key) not in ("", getattr(user, key)):
            yield f"The account keeps its own {label}" + (f", {user.name}." if key == "name" else ".")


def _username(person: Person) -> str:
    return User.normalize_username(person.username)


def _new_account(person: Person) -> User:
    details = {key: getattr(person, key) for key in DETAILS}
    return User(username=_username(person), password=make_password(None), **details)


def _save_details(steps: Sequence[Step]) -> list[int]:
    for key in DETAILS:
        users = [
            User(pk=step.user.pk, **{key: step.changes[key]}) for step in steps if step.user and key in step.changes
        ]
        User.objects.bulk_update(users, [key], batch_size=500)
    return [step.user.pk for step in steps if step.user and step.changes]
