"""Django's database sessions, with a quicker lookup."""

from typing import Any

from django.contrib.sessions.backends import db
from django.contrib.sessions.models import Session
from django.utils import timezone

from assess.core.rows import row


# Sessions are signed with the name of this class, so it must stay the same as Django's.
class SessionStore(db.SessionStore):
    def load(self) -> dict[str, Any]:
        key = self.session_key or ""
        stored = row(Session, "session_key = %s", key) if key.isalnum() else None
        return self.decode(stored.session_data) if stored and stored.expire_date > timezone.now() else super().load()
