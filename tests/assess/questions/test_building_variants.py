import json
from dataclasses import asdict

import pytest

from assess.questions import tasks
from assess.questions.models import SetPaper
from problems.checking.preview import draw
from tests.factories import beam_source, make_question

pytestmark = pytest.mark.usefixtures("committed_db")


def test_a_variant_that_repeats_numbers_is_stored_as_if_it_had_been_drawn():
    source = beam_source("beam").replace("to: 12 m", "to: 4 m").replace("to: 40 kN/m", "to: 6 kN/m")
    version = make_question("beam", source).current
    tasks.build_second_series(version.pk, 45, 95)
    papers = SetPaper.objects.select_related("variant")
    assert len(papers) == 51
    for paper in papers:
        stored, drawn = paper.variant, draw(source, paper.variant.label)
        assert (stored.values, stored.answers) == (drawn.values, drawn.answers)
        assert stored.shown_in_practice == (int(stored.label[1:]) > 50)
        assert paper.content == json.dumps(asdict(drawn.paper))


def test_a_large_class_is_split_into_shares_that_together_build_every_variant(monkeypatch):
    version = make_question("beam", beam_source("beam").replace("step: 1 kN/m", "step: 0.01 kN/m")).current
    shares = []
    monkeypatch.setattr(tasks, "SMALLEST_SHARE", 5)
    monkeypatch.setattr(tasks, "enqueue", lambda task, *ids: shares.append((task, ids)))
    tasks.build_second_series(version.pk, 1, 11)
    assert [ids[1:3] for _, ids in shares] == [(1, 6), (7, 11)]
    for task, ids in shares:
        task(*ids)
    assert set(version.variants.values_list("label", flat=True)) == {f"B{number}" for number in range(1, 12)}
