"""A site that began as the demonstration must not keep its published passwords in production."""

from django.conf import settings

from assess.accounts.models import User
from assess.demo.cohort import SIGNS_IN
from assess.demo.course import ACCOUNTS, PASSWORD


def lock_demo_accounts() -> list[str]:
    """Returns the usernames that were locked."""
    candidates = User.objects.filter(username__in=[*ACCOUNTS, SIGNS_IN]) if settings.PRODUCTION else []
    exposed = [user for user in candidates if user.check_password(PASSWORD)]
    for user in exposed:
        user.set_unusable_password()
        user.is_active = False
        user.save(update_fields=["password", "is_active"])
    return [user.username for user in exposed]
