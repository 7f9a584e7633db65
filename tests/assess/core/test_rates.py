"""Exact counts. Counts by the minute are tested with the middleware that uses them."""

from datetime import timedelta

import pytest
from django.utils import timezone

from assess.core.models import Tally
from assess.core.rates import Limit

pytestmark = pytest.mark.django_db
GUESSES = Limit("guesses", tries=2, minutes=5)


def test_each_person_and_each_limit_has_a_count_of_its_own():
    assert [GUESSES.allows("ada") for _ in range(3)] == [True, True, False]
    assert GUESSES.allows("ben")
    assert Limit("other", tries=2, minutes=5).allows("ada")


def test_the_window_runs_from_the_first_try(monkeypatch):
    start, allowed = timezone.now(), []
    for seconds in (0, 200, 299, 300):
        monkeypatch.setattr(timezone, "now", lambda seconds=seconds: start + timedelta(seconds=seconds))
        allowed.append(GUESSES.allows("ada"))
    assert allowed == [True, True, False, True]


def test_forgiving_starts_one_count_again():
    for who in ("ada", "ada", "ben", "ben"):
        GUESSES.allows(who)
    GUESSES.forgive("ada")
    assert (GUESSES.allows("ada"), GUESSES.allows("ben")) == (True, False)


def test_what_was_typed_is_not_stored():
    GUESSES.allows("my password")
    assert "password" not in Tally.objects.get().key
