import re
from typing import Any, ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models
from django.utils import timezone

LABELS = ("platform_username", "platform_email", "platform_student_id")
MADE_UP_USERNAME = re.compile(r"user-[a-z0-9]{10}")


class UserManager(BaseUserManager["User"]):
    def create_user(self, username: str, email: str = "", password: str | None = None, **fields: Any) -> "User":
        """Without a password the account waits for its owner to accept an invitation."""
        user = self.model(username=username, email=email, **fields)
        user.set_password(password)
        user.save(using=self._db)
        return user

    def create_superuser(self, username: str, email: str = "", password: str | None = None, **fields: Any) -> "User":
        return self.create_user(username, email, password, is_lecturer=True, is_administrator=True, **fields)

    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(username=self.model.normalize_username(username or ""))

    def known_as(self, username_or_email: str) -> "User | None":
        typed = self.model.normalize_username(username_or_email)
        if not typed:
            return None
        return self.filter(username=typed).first() or self.filter(email=typed).first()


class User(AbstractBaseUser):
    """Usernames and email addresses are kept in lower case, so that both databases compare them alike."""

    username = models.CharField(max_length=254, unique=True)
    email = models.EmailField("email address", blank=True, db_index=True)
    name = models.CharField(max_length=200, blank=True)
    student_id = models.CharField("student number", max_length=64, blank=True)
    is_lecturer = models.BooleanField("may write questions and create courses", default=False)
    is_administrator = models.BooleanField(default=False)
    is_active = models.BooleanField(default=True)
    # Made with a join code where no mail could be sent: the email address is only its owner's word.
    email_unconfirmed = models.BooleanField(default=False)
    # A duplicate stays, suspended, so that the merge can be undone and lists that name it are still understood.
    merged_into = models.ForeignKey("self", models.CASCADE, null=True, blank=True, related_name="duplicates")
    created_at = models.DateTimeField(default=timezone.now)
    # What a learning platform calls them. These match rows in a course's files, and never sign anybody in.
    platform_username = models.CharField(max_length=254, blank=True)
    platform_email = models.CharField(max_length=254, blank=True)
    platform_student_id = models.CharField(max_length=64, blank=True)
    # When they set up the second factor that they have now.
    second_factor_at = models.DateTimeField(null=True, blank=True)

    objects: ClassVar[UserManager] = UserManager()

    USERNAME_FIELD = "username"
    EMAIL_FIELD = "email"

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["email"], condition=~models.Q(email=""), name="one_account_per_email")
        ]

    def __str__(self) -> str:
        return self.name or self.username

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.username = self.normalize_username(self.username)
        self.email = self.normalize_username(self.email)
        super().save(*args, **kwargs)

    @classmethod
    def normalize_username(cls, username: str) -> str:
        return super().normalize_username(username).strip().lower()

    @staticmethod
    def matching(search: str) -> models.Q:
        fields = ("name", "username", "email", "student_id", *LABELS)
        return models.Q(*((f"{field}__icontains", search) for field in fields), _connector=models.Q.OR)

    @property
    def is_unclaimed(self) -> bool:
        """Nobody has yet chosen a password for this account or signed in to it by any route."""
        return self.last_login is None and not self.has_usable_password()

    @property
    def has_made_up_username(self) -> bool:
        return bool(MADE_UP_USERNAME.fullmatch(self.username))

    @property
    def listed_username(self) -> str:
        """For lists and gradebook files, as are the next two: the platform's word fills what the account lacks."""
        if self.has_made_up_username:
            return self.platform_username or self.platform_email or self.username
        return self.platform_username if self.platform_username and self.username == self.email else self.username

    @property
    def listed_email(self) -> str:
        return self.email or self.platform_email

    @property
    def listed_student_id(self) -> str:
        return self.student_id or self.platform_student_id

    @property
    def platform_labels(self) -> list[str]:
        return [getattr(self, label) for label in LABELS if getattr(self, label)]
