from django.contrib.auth.backends import ModelBackend

from assess.accounts.models import User
from assess.core.rows import row


class Accounts(ModelBackend):
    """Django's own. Each session stores this class's path, so moving it would sign everybody out."""

    def get_user(self, user_id: int) -> User | None:
        return row(User, "id = %s AND is_active", user_id)
