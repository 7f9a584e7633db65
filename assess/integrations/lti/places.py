"""Connecting a platform's course to ours, and giving its people their places there."""

from django.db import IntegrityError, transaction
from django.db.models import Q, QuerySet

from assess.accounts.access import may_author
from assess.accounts.models import User
from assess.assignments.models import Assignment
from assess.audit.log import record
from assess.courses.models import Course, Leaving, Membership, Role
from assess.integrations.lti.claims import Message
from assess.integrations.lti.handshakes import LaunchRefused
from assess.integrations.lti.launches import Visit
from assess.integrations.lti.members import is_listed_as_student
from assess.integrations.lti.models import Context, Platform
from assess.integrations.sso.identities import Newcomer


def may_create_course(user: User, platform: Platform) -> bool:
    return platform.instructors_create_courses or may_author(user)


def connectable_courses(user: User) -> QuerySet[Course]:
    taught = user.memberships.filter(role=Role.LECTURER, is_active=True).values("course")
    return Course.objects.filter(pk__in=taught, lti_context=None).order_by("-created_at")


def connect_course(visit: Visit, course: Course, lecturer: User) -> None:
    """`course` may be unsaved."""
    try:
        with transaction.atomic():
            if course.pk is None:
                course.save()
                Membership.objects.create(course=course, user=lecturer, role=Role.LECTURER, platform_role=Role.LECTURER)
                record(lecturer, "course.created", f"Created {course}", course=course)
            context = Context.objects.create(**visit.context_key, course=course, title=visit.message.context.title)
            record(lecturer, "platform.connected", f"Connected to “{context}” on {visit.platform}", course=course)
    except IntegrityError as error:
        if visit.context() is None:
            raise LaunchRefused(f"{course} has just been connected to another course.") from error


@transaction.atomic
def disconnect_course(context: Context, lecturer: User) -> None:
    summary = f"Disconnected from “{context}” on {context.platform}"
    record(lecturer, "platform.disconnected", summary, course=context.course)
    context.delete()


def note_services(context: Context, message: Message) -> None:
    """Not every kind of launch names every service, so what is missing is left as it was."""
    given = {
        "title": message.context.title,
        "members_url": message.class_list.context_memberships_url,
        "line_items_url": message.gradebook.lineitems,
        "scopes": sorted(message.gradebook.scope),
    }
    if changed := {name: value for name, value in given.items() if value and value != getattr(context, name)}:
        Context.objects.filter(pk=context.pk).update(**changed)
        context.refresh_from_db(fields=list(changed))


def may_have_account(person: Newcomer, course: Course) -> bool:
    """Whether a new account might be a second one. A likeness is reason to ask, and never to connect."""
    if User.objects.known_as(person.email):
        return True
    alike = Q(pk__in=[])
    if person.name:
        alike |= Q(name__iexact=person.name)
    if person.student_id:
        alike |= Q(student_id=person.student_id)
    if person.username:
        alike |= Q(username=person.username.lower())
    return User.objects.filter(alike, memberships__course=course).exclude(identities__provider=person.provider).exists()


def place_as_launched(context: Context, user: User, message: Message) -> None:
    """A teacher who has switched role launches as a learner, so staff become students only if the list agrees."""
    place, role = context.course.memberships.filter(user=user).first(), message.role or Role.STUDENT
    demoted = place and place.is_active and place.is_staff and not place.role_stands and role == Role.STUDENT
    if place and demoted and context.members_url and not is_listed_as_student(context, message.sub):
        role = Role(place.role)
    _give_place(context, user, place, role)


def place_as_listed(context: Context, user: User, role: Role) -> bool:
    """Says whether anything changed. A list leaves staff alone: Moodle's calls a non-editing teacher a learner."""
    place = context.course.memberships.filter(user=user).first()
    removed_here = place and not place.is_active and place.leaving != Leaving.DECIDED
    return False if place and (place.is_staff or removed_here) else _give_place(context, user, place, role)


def _give_place(context: Context, user: User, place: Membership | None, role: Role) -> bool:
    noted = place and place.is_active and place.platform_role and not place.leaving
    if place and noted and (place.role_stands or place.role == role):
        return False
    with transaction.atomic():
        Course.objects.select_for_update().get(pk=context.course_id)
        places = context.course.memberships
        place = places.filter(user=user).first() or Membership(course=context.course, user=user, is_active=False)
        before = place.role, place.is_active
        # Staff who were removed here come back with no more than the platform gives them.
        lapsed = place.is_staff and not place.is_active and role != Role.LECTURER
        place.role_set_here = place.role_stands and not lapsed
        is_last_lecturer = [user.pk] == [each.user_id for each in places.filter(role=Role.LECTURER, is_active=True)]
        if not (place.role_set_here or is_last_lecturer):
            place.role = role
        place.platform_role, place.is_active, place.leaving = place.role, True, ""
        place.save()
        if changed := before != (place.role, True):
            summary = f"Enrolled as {place.role} by {context.platform}"
            record(None, "people.enrolled", summary, course=context.course, student=user)
    return changed


def assignment_named(context: Context, reference: str) -> Assignment | None:
    """Only one of the connected course: a link that was copied with its course still names last year's."""
    if not (reference.isascii() and reference.isdigit()):
        return None
    return context.course.assignments.filter(pk=int(reference)).first()
