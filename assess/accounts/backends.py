from typing import Any

from django.contrib.auth.backends import ModelBackend
from django.db.models import QuerySet

from assess.accounts.models import User
from assess.prepared import first, prepared


class Accounts(ModelBackend):
    """Django's own, but with a prepared query for the account that every request looks up."""

    def get_user(self, user_id: Any) -> User | None:
        return first(_active(user_id))


@prepared
def _active(user_id: int) -> QuerySet[User]:
    return User.objects.filter(pk=user_id, is_active=True)
