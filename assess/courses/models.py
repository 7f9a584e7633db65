from zoneinfo import ZoneInfo

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.crypto import get_random_string

# No 0/O or 1/I/L: a code is copied from a projector at the back of a hall.
JOIN_CODE_LETTERS = "ABCDEFGHJKMNPQRSTUVWXYZ23456789"
JOIN_CODE_LENGTH = 10


def new_join_code() -> str:
    return get_random_string(JOIN_CODE_LENGTH, JOIN_CODE_LETTERS)


class Role(models.TextChoices):
    LECTURER = "lecturer"
    MARKER = "marker"
    STUDENT = "student"


class Leaving(models.TextChoices):
    """For a student whom a learning platform's class list no longer has."""

    UNDECIDED = "undecided"
    # They have been removed, or a lecturer has chosen to keep them.
    DECIDED = "decided"


class DecimalMark(models.TextChoices):
    POINT = ".", "Point: 1,000 is a thousand"
    COMMA = ",", "Comma: 1,000 is one"


class Course(models.Model):
    title = models.CharField(max_length=200)
    code = models.CharField(max_length=40, blank=True)
    time_zone = models.CharField(max_length=64, default="UTC")
    decimal_mark = models.CharField(max_length=1, choices=DecimalMark, default=DecimalMark.POINT)
    join_code = models.CharField(max_length=JOIN_CODE_LENGTH, unique=True, default=new_join_code)
    joining_open = models.BooleanField(default=True)
    # An archived course can be read and copied, and nothing in it changes.
    archived_at = models.DateTimeField(null=True, blank=True)
    # Set when its lecturers are warned that the site's retention period has run out.
    erase_at = models.DateTimeField(null=True, blank=True)
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"{self.code} {self.title}".strip()

    def get_absolute_url(self) -> str:
        return reverse("courses:course", args=[self.pk])

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.time_zone)

    def students(self) -> "models.QuerySet[Membership]":
        enrolled = self.memberships.filter(role=Role.STUDENT, is_active=True)
        return enrolled.select_related("user").order_by("user__name", "user__username")


class Membership(models.Model):
    """One person's place in a course. Someone who leaves is made inactive, so that their work is kept."""

    course = models.ForeignKey(Course, on_delete=models.CASCADE, related_name="memberships")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, on_delete=models.CASCADE, related_name="memberships")
    role = models.CharField(max_length=10, choices=Role, default=Role.STUDENT)
    extra_time_percent = models.PositiveSmallIntegerField("extra time in exams (%)", default=0)
    is_active = models.BooleanField(default=True)
    # Only the course that made an account may be handed its invitation link.
    made_account = models.BooleanField(default=False)
    # A lecturer of this course has said that an account with an unconfirmed address is who it claims to be.
    vouched = models.BooleanField(default=False)
    invited_at = models.DateTimeField(null=True, blank=True)
    role_set_here = models.BooleanField(default=False)
    # The role that a learning platform last gave them.
    platform_role = models.CharField(max_length=10, choices=Role, blank=True)
    leaving = models.CharField(max_length=10, choices=Leaving, blank=True)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["course", "user"], name="one_membership_per_course")]

    def __str__(self) -> str:
        return f"{self.user}, {self.role} in {self.course}"

    @property
    def is_lecturer(self) -> bool:
        return self.role == Role.LECTURER

    @property
    def is_staff(self) -> bool:
        return self.role in (Role.LECTURER, Role.MARKER)

    @property
    def is_student(self) -> bool:
        return self.role == Role.STUDENT

    @property
    def role_stands(self) -> bool:
        """It was chosen in Assess, so no platform changes it. A class list makes everybody a student unasked."""
        return self.role_set_here or self.role != (self.platform_role or Role.STUDENT)


class Group(models.Model):
    """Students, with any markers of their own. A marker who is in a group sees only the students of their groups."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="groups")
    name = models.CharField(max_length=100)
    members = models.ManyToManyField(Membership, related_name="groups")

    class Meta:
        ordering = ["name"]
        constraints = [models.UniqueConstraint(fields=["course", "name"], name="one_group_per_name")]

    def __str__(self) -> str:
        return self.name

    def students(self) -> "models.QuerySet[Membership]":
        return self.course.students().filter(groups=self)
