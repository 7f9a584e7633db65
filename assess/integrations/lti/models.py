from django.conf import settings
from django.db import models
from django.utils import timezone

from assess.assignments.models import Assignment
from assess.courses.models import Course
from assess.integrations.lti.origins import origin_of_url

LONGEST_URL = 1000


class ToolKey(models.Model):
    """One of the site's signing keys. In the database, so that every process has the same ones."""

    # Encrypted with the site's secret key.
    private_pem = models.TextField()
    public_pem = models.TextField()
    created_at = models.DateTimeField(default=timezone.now)
    signs_from = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"key made on {self.created_at:%Y-%m-%d}"


class Platform(models.Model):
    """A learning platform's registration of Assess."""

    name = models.CharField(max_length=100)
    issuer = models.CharField(max_length=255)
    client_id = models.CharField(max_length=255)
    deployment_ids = models.TextField()
    authorization_url = models.CharField(max_length=LONGEST_URL)
    token_url = models.CharField(max_length=LONGEST_URL)
    key_set_url = models.CharField(max_length=LONGEST_URL)
    addresses = models.TextField(blank=True)
    verifies_people = models.BooleanField(default=False)
    instructors_create_courses = models.BooleanField(default=True)
    is_active = models.BooleanField(default=True)
    # A copy of the platform's public keys, so that a hall of launches does not fetch them once each.
    key_set = models.JSONField(default=dict)
    key_set_at = models.DateTimeField(null=True)
    # It has asked, with Retry-After, to be left alone until then.
    busy_until = models.DateTimeField(null=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["issuer", "client_id"], name="one_platform_per_client")]

    def __str__(self) -> str:
        return self.name

    @property
    def provider(self) -> str:
        """Its name in `sso.Identity`."""
        return f"lti {self.issuer}"

    @property
    def origins(self) -> list[str]:
        """The only places that may frame a launch, or be sent a request."""
        urls = [self.issuer, self.authorization_url, self.token_url, self.key_set_url, *self.addresses.split()]
        return sorted({origin for url in urls if (origin := origin_of_url(url))})


class Handshake(models.Model):
    """A launch that has been asked for. Deleting it is what accepts the answer, so only one answer is accepted."""

    state = models.CharField(max_length=64, primary_key=True)
    nonce = models.CharField(max_length=64)
    platform = models.ForeignKey(Platform, models.CASCADE, related_name="+")
    expires_at = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return f"handshake until {self.expires_at:%H:%M}"


class Launch(models.Model):
    """A verified launch. A frame may have no cookies, so its forms carry a ticket, of which this is the hash."""

    ticket_hash = models.CharField(max_length=64, unique=True)
    platform = models.ForeignKey(Platform, models.CASCADE, related_name="+")
    claims = models.JSONField()
    entered = models.BooleanField(default=False)
    expires_at = models.DateTimeField(db_index=True)

    class Meta:
        verbose_name_plural = "launches"

    def __str__(self) -> str:
        return f"launch until {self.expires_at:%H:%M}"


class Context(models.Model):
    """A course on a platform, and the Assess course that it opens."""

    platform = models.ForeignKey(Platform, models.CASCADE, related_name="contexts")
    deployment_id = models.CharField(max_length=255)
    context_id = models.CharField(max_length=255)
    course = models.OneToOneField(Course, models.CASCADE, related_name="lti_context")
    title = models.CharField(max_length=200, blank=True)
    members_url = models.CharField(max_length=LONGEST_URL, blank=True)
    line_items_url = models.CharField(max_length=LONGEST_URL, blank=True)
    scopes = models.JSONField(default=list)

    created_at = models.DateTimeField(default=timezone.now)

    # Set from when the class list is wanted until it has been fetched.
    fetch_due_at = models.DateTimeField(null=True)
    remove_leavers = models.BooleanField(default=True)
    fetched_at = models.DateTimeField(null=True)
    fetch_failed = models.BooleanField(default=False)
    fetch_outcome = models.TextField(blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["platform", "deployment_id", "context_id"], name="one_course_per_context")
        ]

    def __str__(self) -> str:
        return self.title or self.context_id


class Column(models.Model):
    """A gradebook column (a line item) that takes an assignment's totals. `url` is empty until it has been found."""

    context = models.ForeignKey(Context, models.CASCADE, related_name="columns")
    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="lti_columns")
    url = models.CharField(max_length=LONGEST_URL, blank=True)
    checked_at = models.DateTimeField(default=timezone.now, db_index=True)
    # Made by "Send marks". If a link later brings a column of its own, this one is replaced, and is emptied.
    stands_alone = models.BooleanField(default=False)
    replaced = models.BooleanField(default=False)

    # For reading back what the platform holds.
    read_due_at = models.DateTimeField(null=True)
    read_at = models.DateTimeField(null=True)
    read_error = models.TextField(blank=True)

    def __str__(self) -> str:
        return f"column for {self.assignment}"


class Score(models.Model):
    """What a column has been told of one student, and whether it is owed more.

    It never holds the mark that is owed: that is read as it is sent, so nothing stale can wait here.
    """

    column = models.ForeignKey(Column, models.CASCADE, related_name="scores")
    student = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="lti_scores")
    # Counts changes of the total, so that a sender can tell that what it read is out of date.
    revision = models.PositiveIntegerField(default=0)
    due_at = models.DateTimeField(null=True, db_index=True)
    busy_until = models.DateTimeField(default=timezone.now)
    # The last timestamp given to the platform, which orders scores by it.
    stamp = models.DateTimeField(null=True)
    sent_marks = models.FloatField(null=True)
    sent_out_of = models.FloatField(null=True)
    failures = models.PositiveSmallIntegerField(default=0)
    error = models.TextField(blank=True)
    # The platform has been told of the work, so a later score is no new submission.
    submitted = models.BooleanField(default=False)
    # When it was last read back, the platform did not hold what was sent, but `held_marks`, scaled as ours are.
    differs = models.BooleanField(default=False)
    held_marks = models.FloatField(null=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["column", "student"], name="one_score_per_student")]

    def __str__(self) -> str:
        return f"score of {self.student}"
