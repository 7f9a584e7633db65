import time
from pathlib import Path

import pytest

from assess.answering.practice import check_answers
from assess.attempts.issuing import open_question
from assess.attempts.models import WORKING, Pending
from assess.marking import bounded
from assess.marking.results import script_result
from tests.factories import make_question, make_user

SLOW = (Path(__file__).parent / "slow-marking.yaml").read_text(encoding="utf-8")


@pytest.fixture(autouse=True)
def limits_on(settings):
    settings.LIMIT_MARKING = True


def wait_until(condition):
    deadline = time.monotonic() + 90
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def test_a_child_process_gives_the_same_marks_and_lines(committed_db):
    script = open_question(make_question(), make_user())
    sent = check_answers(script, {"W": "60 kN", "R": "30 kN", WORKING: "W = 10*6 = 60 kN"})
    assert script_result(script).marks == 2 + 4
    assert [line["status"] for line in sent.markings.get().working] == ["right"]


def test_an_answer_that_cannot_be_marked_in_time_is_held_and_holds_up_nobody(transactional_db, settings, monkeypatch):
    monkeypatch.setattr(bounded, "FIRST_TRY_SECONDS", 1)
    monkeypatch.setattr(bounded, "SECOND_TRY_SECONDS", 1)
    slow = open_question(make_question("ring-integral", SLOW), make_user())
    other = open_question(make_question(), make_user())
    settings.TASK_RUNNER = "threads"
    sent = check_answers(slow, {"d": "7 W"})
    check_answers(other, {"W": "60 kN"})
    wait_until(lambda: script_result(other).marks == 2)
    wait_until(Pending.objects.filter(pk=sent.pk, failures=1).exists)
    assert "longer than the limit" in Pending.objects.get().error
    assert script_result(slow).pending
