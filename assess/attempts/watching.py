"""Tells open exam pages whether they have any news to ask for.

A hall of 3,000 asks 150 times a second. So one reply serves a block of seats, needs no session, and may be cached for
a few seconds. It has a stamp for each seat, which means nothing in itself.
"""

from hashlib import blake2s

from django.core.signing import BadSignature, Signer
from django.utils.crypto import salted_hmac

from assess.attempts.models import Attempt
from assess.core.prepared import fetch_all

SALT = "assess.watching"
SEATS_IN_A_BLOCK = 100
# Everything that a page's news depends on. Running out of time is no news, since the page has a clock.
WATCHED = """
SELECT seat, ends_at, closed_at IS NOT NULL AND (ends_at IS NULL OR closed_at <> ends_at),
    exam.access_code, exam.addresses, exam.config_keys, exam.one_browser,
    (SELECT count(*) FROM attempts_browser WHERE attempt_id = attempt.id),
    (SELECT sum(id) FROM attempts_announcement WHERE assignment_id = %s)
FROM attempts_attempt AS attempt JOIN attempts_assignment AS exam ON exam.id = assignment_id
WHERE exam.id = %s AND seat BETWEEN %s AND %s
"""


def token_for(attempt: Attempt) -> str:
    return Signer(salt=SALT).sign(f"{attempt.assignment_id}-{attempt.seat - attempt.seat % SEATS_IN_A_BLOCK}")


def stamp_of(attempt: Attempt) -> str:
    return _stamps(attempt.assignment_id, attempt.seat, attempt.seat)[attempt.seat]


def stamps_for(token: str) -> dict[int, str] | None:
    """By seat. None if the token is not ours."""
    try:
        exam_id, first = map(int, Signer(salt=SALT).unsign(token).split("-"))
    except BadSignature:
        return None
    return _stamps(exam_id, first, first + SEATS_IN_A_BLOCK - 1)


def _stamps(exam_id: int, first: int, last: int) -> dict[int, str]:
    key = salted_hmac(SALT, str(exam_id), algorithm="sha256").digest()
    states = fetch_all(WATCHED, [exam_id, exam_id, first, last])
    return {state[0]: blake2s(repr(state).encode(), key=key, digest_size=5).hexdigest() for state in states}
