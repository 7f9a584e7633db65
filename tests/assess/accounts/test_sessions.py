from datetime import timedelta

from django.contrib.sessions.backends import db
from django.contrib.sessions.models import Session
from django.utils import timezone

from assess.accounts.sessions import SessionStore


def test_a_session_that_django_stored_is_read_until_it_expires(committed_db):
    stored = db.SessionStore()
    stored["name"] = "Ada"
    stored.create()
    assert SessionStore(stored.session_key)["name"] == "Ada"
    Session.objects.update(expire_date=timezone.now() - timedelta(seconds=1))
    assert dict(SessionStore(stored.session_key)) == {}
