"""Marks from before an upgrade are written in by hand, since the rules that gave them are gone."""

import pytest
from django.db.models import QuerySet
from django.urls import reverse

from assess.attempts.models import Marking
from assess.audit.models import AuditEntry
from assess.core.errors import Refused
from assess.courses.models import Role
from assess.marking.history import history_of
from assess.marking.overrides import override_mark
from assess.marking.regrading import forecasts
from assess.marking.regrading.models import Forecast, Regrade
from assess.marking.regrading.outcome import outcome_of
from assess.marking.regrading.regrades import apply_regrade, preview_regrade
from assess.marking.regrading.tasks import make_forecasts
from assess.marking.results import script_result
from assess.questions.publishing import publish
from graders.marking.marks import RULES
from tests.factories import beam_source, enrol, make_question, make_sheet, practise, regrade

WOULD_CHANGE = "A regrade would change some marks"


def marked_before(sheet, **marks):
    """Today W earns 2, R 4 and M nothing."""
    script = practise(sheet, enrol(sheet.course), W="60 kN", R="30 kN", M="7.77 kN m")
    marking = Marking.objects.get(submission__script=script)
    assert (marking.rules, script_result(script).marks) == (RULES, 6)
    parts = {name: part | {"marks": marks.get(name, part["marks"])} for name, part in marking.parts.items()}
    QuerySet(Marking).filter(pk=marking.pk).update(rules=1, parts=parts)
    return script


@pytest.fixture
def sheet(course, beam):
    return make_sheet(course, beam)


@pytest.fixture
def pages(as_lecturer):
    def pages(assignment):
        make_forecasts()
        return "".join(as_lecturer.get(each.get_absolute_url()).text for each in (assignment.course, assignment))

    return pages


def test_staff_are_told_and_can_regrade_by_the_same_version(course, sheet, pages, as_lecturer, as_student, monkeypatch):
    monkeypatch.setattr(forecasts, "BATCH", 1)
    scripts = [marked_before(sheet), marked_before(sheet, R=0)]
    assert "a regrade could change some in" in pages(sheet)
    assert WOULD_CHANGE in pages(sheet)
    assert "regrade" not in as_student.get(course.get_absolute_url()).text
    assert [script_result(script).marks for script in scripts] == [6, 2]

    item = sheet.items.get()
    as_lecturer.post(reverse("authoring:start_regrade", args=[course.pk, item.pk]), {"version": 1})
    preview = Regrade.objects.get()
    assert [(move.before, move.after) for move in outcome_of(preview).moves] == [(2, 6)]
    assert "new marking rules" in as_lecturer.get(preview.get_absolute_url()).text
    as_lecturer.post(preview.get_absolute_url(), {"reason": "New rules"})
    assert [script_result(script).marks for script in scripts] == [6, 6]
    assert "upgrade" not in pages(sheet)
    assert ["before an upgrade" in event.what for event in history_of(scripts[1])[-2:]] == [True, False]
    with pytest.raises(Refused):
        preview_regrade(item, item.version, None)


def test_nothing_is_said_where_no_mark_would_change(sheet, pages):
    marked_before(sheet)
    assert "upgrade" not in pages(sheet)


@pytest.mark.parametrize(("from_bank", "told"), [(True, True), (False, False)])
def test_a_newer_bank_version_is_offered_if_it_changes_a_mark(course, student, pages, from_bank, told):
    question = make_question("beam", beam_source(divisor=6), from_bank=from_bank)
    sheet = make_sheet(course, question)
    practise(sheet, student, M="45 kN m")
    publish(question, beam_source(divisor=6) + "# Only a comment\n")
    assert "upgrade" not in pages(sheet)
    publish(question, beam_source())
    assert ('name="version" value="3"' in pages(sheet)) == told


def test_a_mixture_of_rules_is_pointed_out_even_after_the_marks_are_kept(course, student, sheet, pages, as_lecturer):
    script = marked_before(sheet, R=0)
    assert "Any further answers will be marked by the new rules" in pages(sheet)
    practise(sheet, student, W="60 kN")
    assert "regrade to treat everybody alike" in pages(sheet)
    as_lecturer.post(reverse("regrading:keep", args=[course.pk, Forecast.objects.get().pk]))
    assert "regrade could change" not in pages(sheet)
    assert "Later answers were marked by the new rules" in pages(sheet)
    assert (script_result(script).marks, AuditEntry.objects.filter(action="regrade.declined").count()) == (2, 1)


def test_a_marker_is_told_but_cannot_decide(course, sheet, client):
    marked_before(sheet, R=0)
    make_forecasts()
    client.force_login(enrol(course, Role.MARKER).user)
    assert WOULD_CHANGE in client.get(sheet.get_absolute_url()).text
    assert client.post(reverse("regrading:keep", args=[course.pk, Forecast.objects.get().pk])).status_code == 403


def test_a_trial_that_fails_is_not_taken_for_no_change(sheet, pages, monkeypatch):
    marked_before(sheet)
    monkeypatch.setattr(forecasts, "trial_markings", lambda script, version: 1 / 0)
    assert "could not tell" in pages(sheet)


@pytest.mark.parametrize(("old", "total"), [({"R": 0, "M": 4}, 6), ({"R": 1, "M": 4}, 7), ({"R": 0, "M": 1}, 6)])
def test_never_lowering_keeps_the_higher_total_and_not_the_best_of_both_rules(sheet, old, total):
    script, item = marked_before(sheet, **old), sheet.items.get()
    regrade(item, item.version, never_lower=True)
    assert script_result(script).marks == total


def test_never_lowering_raises_one_part_after_another_until_the_old_total_is_reached(sheet):
    # Today W earns 2, R 3 with its slip, and M nothing. The old marks were 0, 4 and 4.
    script, item = practise(sheet, enrol(sheet.course), W="60 kN", R="30 N", M="7.77 kN m"), sheet.items.get()
    marking = Marking.objects.get(submission__script=script)
    old = {name: marking.parts[name] | {"marks": marks} for name, marks in {"W": 0, "R": 4, "M": 4}.items()}
    QuerySet(Marking).filter(pk=marking.pk).update(rules=1, parts=old)
    regrade(item, item.version, never_lower=True)
    parts = script_result(script).parts.values()
    assert [(part.marks, part.kept) for part in parts] == [(2, False), (4, True), (2, True)]
    outcome = outcome_of(Regrade.objects.get())
    assert (outcome.mean_before, outcome.mean_after) == (8, 8)


def test_never_lowering_allows_for_an_override_on_the_part_that_rises(sheet, lecturer):
    script, item = marked_before(sheet, R=0, M=4), sheet.items.get()
    override_mark(script, "R", marks=3, reason="Method", by=lecturer.user)
    regrade(item, item.version, never_lower=True)
    assert script_result(script).marks == 2 + 3 + 4


def test_a_preview_from_before_the_upgrade_cannot_be_applied(sheet, beam, as_lecturer):
    marked_before(sheet)
    preview_regrade(sheet.items.get(), publish(beam, beam_source(divisor=5)), None)
    Regrade.objects.update(rules=1)
    with pytest.raises(Refused, match="Preview the regrade again"):
        apply_regrade(Regrade.objects.get(), None, never_lower=False, reason="Late")
    assert "Preview it again" in as_lecturer.get(Regrade.objects.get().get_absolute_url()).text
