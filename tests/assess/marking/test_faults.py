from django.db import OperationalError

from assess.attempts.models import Marking, Pending
from assess.marking import automatic
from tests.factories import make_sheet, practise


def test_an_answer_that_met_an_outage_is_marked_again_without_the_slow_worker(course, student, beam, monkeypatch):
    def outage(*_, **__):
        raise OperationalError("the database is away")

    with monkeypatch.context() as during:
        during.setattr(automatic, "examine", outage)
        practise(make_sheet(course, beam), student, W="60 kN")
    pending = Pending.objects.get(failures=1)
    monkeypatch.setattr(automatic, "enqueue", lambda *_: None)

    automatic.mark_submission(pending.pk)

    assert Marking.objects.get().parts["W"]["verdict"] == "correct"
