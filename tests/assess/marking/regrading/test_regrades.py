"""The question is published with a wrong key, M = R L / 7.5 = 24 kN m, and corrected to R L / 4 = 45 kN m."""

from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from assess.answering.practice import check_answers
from assess.assignments.signals import totals_changed
from assess.attempts.issuing import open_item
from assess.attempts.models import Marking, Script
from assess.audit.models import AuditEntry
from assess.core.errors import Refused
from assess.courses.models import Role
from assess.marking import receivers
from assess.marking.overrides import override_mark
from assess.marking.regrading import batches, regrades
from assess.marking.regrading.markings import from_held
from assess.marking.regrading.models import Regrade, Remark
from assess.marking.regrading.outcome import Move, Outcome, outcome_of, progress_of, warnings_about
from assess.marking.regrading.regrades import apply_regrade, discard_preview, preview_regrade
from assess.marking.regrading.tasks import resume_regrades
from assess.marking.results import results_for, script_result
from assess.questions.publishing import publish
from tests import factories
from tests.factories import beam_source, enrol, make_course, make_exam, make_question, make_sheet, practise, sit

M_WORTH_ONE = beam_source().replace("unit: kN m, marks: 4", "unit: kN m, marks: 1")


class Class:
    """One student has the right answer, one has the key's, and one has neither."""

    def __init__(self):
        self.course = make_course()
        self.lecturer = enrol(self.course, Role.LECTURER).user
        self.question = make_question("beam", beam_source(divisor=7.5))
        self.sheet = make_sheet(self.course, self.question)
        self.item = self.sheet.items.get()
        self.members = [enrol(self.course) for _ in range(3)]
        answers = ("45 kN m", "24 kN m", "77 kN m")
        self.scripts = [
            practise(self.sheet, member, W="60 kN", M=moment)
            for member, moment in zip(self.members, answers, strict=True)
        ]

    def preview(self, source=None):
        return fresh(preview_regrade(self.item, publish(self.question, source or beam_source()), self.lecturer))

    def apply(self, regrade, never_lower=False):
        apply_regrade(regrade, self.lecturer, never_lower=never_lower, reason="Wrong key")
        return fresh(regrade)

    def marks(self):
        results = results_for(self.sheet)
        return [results[member.user_id].marks for member in self.members]


class Crash(BaseException):
    """Stands for the death of a worker: nothing catches it."""


def fresh(regrade):
    return Regrade.objects.get(pk=regrade.pk)


def let_time_pass():
    past = timezone.now() - timedelta(minutes=5)
    Regrade.objects.update(touched_at=past)
    Remark.objects.update(claimed_until=past)


@pytest.fixture
def cohort(committed_db):
    return Class()


def test_a_preview_says_who_would_move_and_changes_nothing(cohort):
    outcome = outcome_of(cohort.preview())
    assert [(move.before, move.after, move.after_never_lower) for move in outcome.moves] == [(6, 2, 6), (2, 6, 6)]
    assert (outcome.raised, outcome.lowered, outcome.unmoved) == (1, 1, 1)
    assert cohort.marks() == [2, 6, 2]
    assert cohort.sheet.items.get().version.number == 1


@pytest.mark.parametrize(("never_lower", "marks"), [(False, [6, 2, 2]), (True, [6, 6, 2])])
def test_applying_moves_the_marks_keeps_the_numbers_and_is_audited(cohort, never_lower, marks):
    variants = list(Script.objects.order_by("pk").values_list("variant"))
    regrade = cohort.apply(cohort.preview(), never_lower)
    assert (regrade.state, cohort.marks(), progress_of(regrade)) == ("applied", marks, (3, 3))
    assert list(Script.objects.order_by("pk").values_list("variant")) == variants
    assert Marking.objects.filter(generation=0).count() == Marking.objects.filter(generation=1).count() == 3
    started, finished = AuditEntry.objects.filter(action__startswith="regrade.").order_by("pk")
    assert (started.actor, started.reason, started.detail["never_lower"]) == (cohort.lecturer, "Wrong key", never_lower)
    assert (finished.detail["raised"], finished.detail["lowered"]) == (1, 0 if never_lower else 1)


def test_each_exam_script_is_regraded_on_its_own_numbers(committed_db):
    def by_hand(script):
        span, load = (float(script.variant.values[name].split()[0]) for name in ("L", "w"))
        return {"M": f"{load * span**2 / 8} kN m"}

    course, question = make_course(), make_question("beam", beam_source(divisor=7.5))
    exam = make_exam(course, question)
    for _ in range(3):
        sit(exam, enrol(course), by_hand)
    # The corrected version would draw other numbers, which nobody was given.
    version = publish(question, beam_source().replace("from: 3 m, to: 12 m", "from: 20 m, to: 30 m"))
    factories.regrade(exam.items.get(), version)
    assert [result.marks for result in results_for(exam).values()] == [4, 4, 4]


def test_an_override_stands_whether_made_before_or_after_the_preview(cohort):
    override_mark(cohort.scripts[0], "M", marks=1, reason="Seen on paper", by=cohort.lecturer)
    regrade = cohort.preview()
    override_mark(cohort.scripts[1], "M", marks=3, reason="Seen on paper", by=cohort.lecturer)
    outcome = outcome_of(cohort.apply(regrade))
    assert (cohort.marks(), outcome.overridden, outcome.moves) == ([3, 5, 2], 2, [])


def test_work_done_between_the_preview_and_applying_is_regraded_too(cohort):
    regrade = cohort.preview()
    check_answers(cohort.scripts[2], {"W": "60 kN", "M": "45 kN m"})
    cohort.members.append(enrol(cohort.course))
    practise(cohort.sheet, cohort.members[-1], M="45 kN m")
    cohort.apply(regrade)
    assert cohort.marks() == [6, 2, 6, 4]


def test_a_student_is_shown_to_move_only_if_their_best_script_does(cohort):
    second = open_item(cohort.item, cohort.members[0], fresh=True)
    check_answers(second, second.variant.answers | {"M": "913.7 kN m"})
    assert script_result(second).marks == 6
    assert [move.student_id for move in outcome_of(cohort.preview()).moves] == [cohort.members[1].user_id]


def test_one_bad_script_is_reported_and_keeps_its_marks_until_it_is_regraded_again(cohort, monkeypatch, client):
    def fail_on_the_second(script, version, mark=batches.trial_markings):
        return 1 / 0 if script == cohort.scripts[1] else mark(script, version)

    with monkeypatch.context() as patch:
        patch.setattr(batches, "trial_markings", fail_on_the_second)
        regrade = cohort.apply(cohort.preview())
    assert (regrade.state, cohort.marks()) == ("applied", [6, 6, 2])
    client.force_login(cohort.lecturer)
    assert "division by zero" in client.get(regrade.get_absolute_url()).text
    assert outcome_of(cohort.apply(cohort.preview())).scripts == 1
    assert cohort.marks() == [6, 2, 2]


def test_a_script_that_kills_every_worker_is_given_up_and_the_rest_are_done(cohort, monkeypatch):
    def die_on_the_second(script, version, mark=batches.trial_markings):
        if script == cohort.scripts[1]:
            raise Crash
        return mark(script, version)

    monkeypatch.setattr(batches, "trial_markings", die_on_the_second)
    with pytest.raises(Crash):
        cohort.preview()
    for _ in range(2):
        let_time_pass()
        with pytest.raises(Crash):
            resume_regrades()
    let_time_pass()
    resume_regrades()
    assert list(Remark.objects.order_by("script").values_list("state", flat=True)) == ["marked", "failed", "marked"]


def test_a_crash_while_applying_is_resumed_and_no_script_is_regraded_twice(cohort, monkeypatch):
    def die_on_the_second(version, marked, store=batches.store_markings):
        store(version, marked)
        if cohort.scripts[1] in marked:
            raise Crash

    regrade = cohort.preview()
    monkeypatch.setattr(batches, "BATCH", 1)
    with monkeypatch.context() as patch, pytest.raises(Crash):
        patch.setattr(batches, "store_markings", die_on_the_second)
        cohort.apply(regrade)
    assert (cohort.marks(), progress_of(fresh(regrade))) == ([6, 6, 2], (1, 3))
    let_time_pass()
    resume_regrades()
    assert (fresh(regrade).state, cohort.marks()) == ("applied", [6, 2, 2])
    assert set(Script.objects.values_list("generation", flat=True)) == {1}


def test_a_regrade_is_applied_once_and_not_disturbed_meanwhile(cohort, monkeypatch):
    regrade = cohort.preview()
    monkeypatch.setattr(regrades, "set_workers_going", lambda regrade_id: None)
    cohort.apply(regrade)
    for meddle in (lambda: cohort.apply(regrade), lambda: discard_preview(regrade), cohort.preview):
        with pytest.raises(Refused):
            meddle()


def test_a_change_to_the_parts_is_warned_of_even_if_marks_are_never_lowered(cohort):
    regrade = cohort.preview(beam_source(divisor=7.5).replace("  W: {ask", "  total: {step: W, ask"))
    assert [warning[:20] for warning in warnings_about(regrade)] == ["Part W has been take", "Part total is new. S"]
    assert outcome_of(regrade).lowered_regardless == 3


def test_a_new_parameter_that_students_were_never_given_is_reported(cohort):
    regrade = cohort.preview(beam_source().replace("parameters:", "parameters:\n  k: {one_of: [1, 2]}"))
    assert all("issued without it" in remark.error for remark in regrade.remarks.all())
    assert outcome_of(regrade).failed == 3
    assert "keep the values that they were given" in next(warnings_about(regrade))


def test_the_download_lists_every_script(cohort, client):
    client.force_login(cohort.lecturer)
    lines = client.get(reverse("regrading:download", args=[cohort.course.pk, cohort.preview().pk])).text.splitlines()
    assert [[float(cell) for cell in line.split(",")[4:7]] for line in lines[1:]] == [[2, 6, 6], [6, 2, 6], [2, 2, 2]]


def test_never_lowering_keeps_no_more_than_a_part_is_now_worth(cohort):
    cohort.apply(cohort.preview(M_WORTH_ONE), never_lower=True)
    part = script_result(cohort.scripts[1]).parts["M"]
    assert (part.marks, part.out_of, part.kept) == (1, 1, True)
    assert cohort.marks() == [2 + 1, 2 + 1, 2]


def test_an_override_gives_no_more_than_a_part_is_now_worth(cohort):
    override_mark(cohort.scripts[2], "M", marks=3, reason="Seen on paper", by=cohort.lecturer)
    cohort.apply(cohort.preview(M_WORTH_ONE))
    assert cohort.marks()[2] == 2 + 1


def test_applying_moves_only_that_item_to_the_new_version(cohort):
    other = make_sheet(cohort.course, cohort.question)
    practise(other, cohort.members[0], M="45 kN m")
    regrade = cohort.preview()
    waiting = preview_regrade(other.items.get(), regrade.version, cohort.lecturer)
    assert cohort.apply(regrade).applied_at is not None
    assert [sheet.items.get().version.number for sheet in (cohort.sheet, other)] == [2, 1]
    assert (fresh(waiting).state, fresh(waiting).by) == ("previewed", cohort.lecturer)


def test_a_regrade_that_would_change_nothing_is_refused(cohort):
    regrade = cohort.apply(cohort.preview())
    with pytest.raises(Refused, match="already marked by version 2"):
        preview_regrade(cohort.item, regrade.version, cohort.lecturer)


def test_a_preview_can_be_discarded_even_twice(cohort):
    regrade = cohort.preview()
    discard_preview(regrade)
    discard_preview(regrade)
    assert (Regrade.objects.count(), cohort.marks()) == (0, [2, 6, 2])


def test_a_preview_gives_the_means_and_each_changed_part(cohort):
    override_mark(cohort.scripts[2], "W", marks=0, reason="Copied", by=cohort.lecturer)
    regrade = cohort.preview(M_WORTH_ONE)
    outcome = outcome_of(regrade)
    assert (outcome.mean_before, outcome.mean_after) == pytest.approx(((2 + 6 + 0) / 3, (3 + 2 + 0) / 3))
    assert (outcome.rediagnosed, progress_of(regrade)) == (2, (3, 3))
    assert [remark.changes for remark in regrade.remarks.order_by("script")] == [
        [["M", "incorrect", "correct", 0, 1]],
        [["M", "correct", "incorrect", 4, 0]],
        [],
    ]


def test_the_marks_in_a_regrades_record_are_after_the_late_penalty(cohort):
    cohort.sheet.due_at, cohort.sheet.late_penalty_percent = timezone.now() - timedelta(days=1), 50
    cohort.sheet.save()
    regrade = cohort.preview()
    previewed = [(move.before, move.after) for move in outcome_of(regrade).moves]
    applied = [(move.before, move.after) for move in outcome_of(cohort.apply(regrade)).moves]
    assert previewed == applied == [(3, 1), (1, 3)]


def test_a_script_that_cannot_be_regraded_still_holds_up_its_students_mark(cohort, monkeypatch):
    def fail_on_the_second(script, version, mark=batches.trial_markings):
        return 1 / 0 if script == second else mark(script, version)

    cohort.sheet.due_at, cohort.sheet.late_penalty_percent = timezone.now(), 25
    cohort.sheet.save()
    second = open_item(cohort.item, cohort.members[1], fresh=True)
    check_answers(second, {part: second.variant.answers[part] for part in ("W", "R")})
    monkeypatch.setattr(batches, "trial_markings", fail_on_the_second)
    regrade = cohort.preview()
    assert [(move.before, move.after) for move in outcome_of(regrade).moves] == [(6, 6 * 0.75), (2, 6)]
    assert progress_of(regrade) == (4, 4)
    cohort.apply(regrade)
    assert cohort.marks() == [6, 6 * 0.75, 2]


def test_never_lowering_keeps_the_new_comment_and_notes_only_marks_that_it_held_up(cohort):
    cohort.apply(cohort.preview(), never_lower=True)
    result = script_result(cohort.scripts[1])
    assert {name: part.kept for name, part in result.parts.items()} == {"W": False, "R": False, "M": True}
    assert "(a)" in result.comment


def test_never_lowering_marks_an_answer_that_was_still_waiting(cohort, monkeypatch):
    monkeypatch.setattr(receivers, "enqueue", lambda *args: None)
    check_answers(cohort.scripts[2], {"M": "45 kN m"})
    cohort.apply(cohort.preview(), never_lower=True)
    assert (cohort.marks(), script_result(cohort.scripts[2]).pending) == ([6, 6, 6], False)


@pytest.mark.parametrize(("never_lower", "ending"), [(False, "by version 2"), (True, "by version 2, lowering no mark")])
def test_the_courses_audit_log_tells_the_whole_regrade(cohort, never_lower, ending):
    regrade = cohort.apply(cohort.preview(), never_lower)
    started, finished = cohort.course.audit_entries.filter(action__startswith="regrade.").order_by("pk")
    assert (started.action, finished.action, finished.actor) == ("regrade.started", "regrade.finished", cohort.lecturer)
    assert started.summary == f"Regraded question 1 of “Sheet 1” {ending}"
    old, new = cohort.question.versions.order_by("number").values_list("pk", flat=True)
    assert started.detail == {"regrade": regrade.pk, "old_version": old, "version": new, "never_lower": never_lower}
    lowered = 0 if never_lower else 1
    assert finished.detail == {"regrade": regrade.pk, "scripts": 3, "raised": 1, "lowered": lowered, "failed": 0}
    assert finished.summary.endswith(f"1 up, {lowered} down, 0 not regraded")


def test_a_finished_regrade_announces_everybodys_totals(cohort):
    regrade, heard = cohort.preview(), []

    def listen(assignment_id, student_id, **kwargs):
        heard.append((assignment_id, student_id))

    totals_changed.connect(listen)
    cohort.apply(regrade)
    assert heard == [(cohort.sheet.pk, None)]


def test_a_second_worker_neither_takes_claimed_scripts_nor_finishes_without_them(cohort, monkeypatch):
    seen = []

    def with_a_second_worker(script, version, mark=batches.trial_markings):
        regrade = Regrade.objects.get()
        seen.append((batches.do_a_batch(regrade.pk), fresh(regrade).state))
        return mark(script, version)

    monkeypatch.setattr(batches, "trial_markings", with_a_second_worker)
    assert cohort.preview().state == "previewed"
    assert seen == [(False, "previewing")] * 3


def test_a_worker_that_outlives_its_lease_does_not_undo_the_work_of_the_next(cohort):
    def overtaken(script, version, mark=batches.trial_markings):
        patch.undo()
        let_time_pass()
        resume_regrades()
        cohort.apply(Regrade.objects.get())
        return mark(script, version)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(batches, "trial_markings", overtaken)
        cohort.preview()
    assert (set(Remark.objects.values_list("state", flat=True)), cohort.marks()) == ({"applied"}, [6, 2, 2])


def test_a_batch_that_runs_out_of_time_keeps_what_it_has_marked(cohort, monkeypatch):
    monkeypatch.setattr(regrades, "set_workers_going", lambda regrade_id: None)
    monkeypatch.setattr(batches, "BATCH_SECONDS", -1)
    regrade = cohort.preview()
    assert (batches.do_a_batch(regrade.pk), progress_of(regrade)) == (True, (0, 3))
    assert (batches.do_a_batch(regrade.pk), progress_of(regrade)) == (True, (1, 3))


def test_only_a_mark_that_would_have_fallen_is_shown_as_kept(cohort):
    cohort.apply(cohort.preview(), never_lower=True)
    kept = [name for script in cohort.scripts for name, part in script_result(script).parts.items() if part.kept]
    assert kept == ["M"]


def test_a_worker_leaves_a_regrade_that_is_finished_or_discarded(cohort):
    regrade = cohort.preview()
    assert not batches.do_a_batch(regrade.pk)
    assert fresh(regrade).state == Regrade.State.PREVIEWED
    discard_preview(regrade)
    assert not batches.do_a_batch(regrade.pk)


def test_batches_that_are_cut_short_give_back_their_scripts_at_once(cohort, monkeypatch):
    monkeypatch.setattr(batches, "BATCH_SECONDS", -1)
    regrade = cohort.preview()
    assert (regrade.state, progress_of(regrade)) == (Regrade.State.PREVIEWED, (3, 3))


def test_half_a_mark_either_way_is_counted_as_a_rise_or_a_fall():
    moves = [Move(1, 1, 3, 2.5, 3), Move(2, 2, 3, 3.5, 3.5), Move(3, 3, 1, 4, 4), Move(4, 4, 3, 3, 2)]
    outcome = Outcome(5, 5, moves, rediagnosed=0, overridden=0, failed=0, mean_before=0, mean_after=0)
    assert (outcome.raised, outcome.lowered, outcome.unmoved, outcome.lowered_regardless) == (2, 1, 2, 1)


def test_a_marking_held_by_the_first_release_is_taken_to_be_by_the_first_rules():
    assert (from_held({"parts": {}}).rules, from_held({"parts": {}, "rules": 2}).rules) == (1, 2)
