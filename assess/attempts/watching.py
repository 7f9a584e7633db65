"""Tells an open exam page, in one query and with no session, whether it has any news to ask for.

A hall of 3,000 asks 150 times a second. The reply holds only the time left and a stamp that means nothing in itself.
"""

from dataclasses import dataclass

from django.core.signing import BadSignature, Signer
from django.http import HttpRequest
from django.utils.crypto import salted_hmac

from assess.assignments.restrictions import address_of
from assess.attempts.models import Attempt

SALT = "assess.watching"
# Everything that a page's news depends on, besides the clock.
WATCHED = """
SELECT attempt.*, exam.access_code, exam.addresses, exam.config_keys, exam.one_browser,
    (SELECT count(*) FROM attempts_browser WHERE attempt_id = attempt.id) AS browsers_admitted,
    (SELECT sum(id) FROM attempts_announcement WHERE assignment_id = exam.id) AS announced
FROM attempts_attempt AS attempt JOIN attempts_assignment AS exam ON exam.id = attempt.assignment_id
WHERE attempt.id = %s
"""
STAMPED = ("access_code", "addresses", "config_keys", "one_browser", "browsers_admitted", "announced")


@dataclass(frozen=True)
class Glance:
    seconds_left: float | None
    stamp: str


def token_for(attempt: Attempt) -> str:
    return Signer(salt=SALT).sign(str(attempt.pk))


def glance_at(request: HttpRequest, token: str) -> Glance | None:
    """None if the token is not ours, or its attempt has gone."""
    try:
        attempt_id = int(Signer(salt=SALT).unsign(token))
    except BadSignature:
        return None
    for attempt in Attempt.objects.raw(WATCHED, [attempt_id]):
        state = [address_of(request), *(getattr(attempt, name) for name in STAMPED)]
        return Glance(attempt.seconds_left, salted_hmac(SALT, repr(state), algorithm="sha256").hexdigest()[:16])
    return None
