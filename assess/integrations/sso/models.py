from django.conf import settings
from django.db import models
from django.utils import timezone


class Identity(models.Model):
    """Who an account is to a sign-on service or a learning platform."""

    # "oidc" or "lti", a space, and the issuer.
    provider = models.CharField(max_length=300)
    subject = models.CharField(max_length=255)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="identities")
    # The address that the provider vouched for when the two were connected, if any.
    verified_email = models.EmailField(blank=True)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        verbose_name_plural = "identities"
        constraints = [
            models.UniqueConstraint(fields=["provider", "subject"], name="one_account_per_identity"),
            models.UniqueConstraint(fields=["provider", "user"], name="one_identity_per_provider"),
        ]

    def __str__(self) -> str:
        return f"{self.subject} at {self.provider}"
