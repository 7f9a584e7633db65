"""Fills a site so that every table has a row, through the same functions as its pages. Everybody is simulated."""

from datetime import timedelta

from django.apps import apps
from django.test import RequestFactory
from django.utils import timezone

from assess.accounts.forms import SIGN_IN
from assess.answering.practice import check_answers, open_hint, open_solution
from assess.answering.steps.taking import open_step
from assess.assignments.announcements import announce
from assess.assignments.copying import copy_assignment, set_resit_places
from assess.assignments.editing import grant_extension
from assess.assignments.models import Assignment
from assess.attempts.admission import admit
from assess.attempts.exams import release_results, start_exam
from assess.attempts.issuing import issue_exam, open_question
from assess.attempts.models import WORKING, Pending, Script, Submission
from assess.attempts.pages import add_pages
from assess.authoring.corrections import publish_mistake
from assess.authoring.drafts import new_draft, replace_text
from assess.courses.groups import save_group
from assess.courses.models import Group, Role
from assess.marking.faults import note_fault
from assess.marking.overrides import override_line, override_mark
from assess.marking.paper_exams import record_paper_answers
from assess.marking.queries import raise_query, reply_to
from assess.marking.regrading.regrades import apply_regrade, preview_regrade
from assess.marking.regrading.tasks import make_forecasts
from assess.marking.results import results_for, script_result
from assess.marking.written.anonymity import choose_anonymity
from assess.marking.written.rubric_editing import change_point
from assess.marking.written.second_marking import draw_sample
from assess.operations.backups.schema import LEFT_OUT
from assess.operations.tasks import marking_pulse
from assess.questions.pictures import store_picture
from assess.questions.publishing import load_bank_question, publish
from assess.reports.building import build_now, release_report
from assess.reports.editing import save_edit
from assess.reports.entering import enter_mark
from graders.marking.marks import LineStatus
from problems.variants.simulation import simulate
from tests.assess.integrations.lti.rows import fill_integration_tables
from tests.factories import (
    beam_source,
    enrol,
    make_course,
    make_exam,
    make_question,
    make_sheet,
    make_user,
    practise,
    sit,
    type_in,
)
from tests.written import make_written_question, mark, photograph, pile_of

# One student has a hand in everything, and all that is theirs can be told by these.
STUDENT = {"username": "student-qz", "name": "Simulated student Ünïcödé 学生", "student_id": "QZ-0042"}
TYPED = "987.654 kN"
QUERY = "Is my “second” line worth a mark?\nIt follows from the first."


def populate(bank_questions=()):
    """Tasks must be run eagerly. `bank_questions` are set in an exam of their own."""
    course = make_course(code="SIM", time_zone="Europe/London")
    make_user("administrator", is_administrator=True)
    lecturer = enrol(course, Role.LECTURER, make_user("teacher", is_lecturer=True)).user
    marker = enrol(course, Role.MARKER, make_user("assistant")).user
    students = [enrol(course, user=make_user(**STUDENT), extra_time_percent=25)]
    students += [enrol(course, user=make_user(name)) for name in ("student-b", "student-c")]
    sheet = _practice(course, students, lecturer, marker)
    _exams(course, students, lecturer)
    _running_the_course(course, students, lecturer)
    _written_answers(course, students, lecturer, marker)
    if bank_questions:
        _bank_exam(course, students, lecturer, bank_questions)
    replace_text(new_draft("id: unfinished", lecturer), "id: still-unfinished", lecturer)
    fill_integration_tables(course, sheet, students[0].user)
    store_picture(photograph("A figure"), "figure.jpg")
    SIGN_IN.allows("somebody")
    marking_pulse()


def row_counts():
    models = apps.get_models(include_auto_created=True)
    return {m._meta.label_lower: m._base_manager.count() for m in models if m._meta.app_label not in LEFT_OUT}


def observe():
    """What no upgrade and no restore may change, as plain data."""
    totals = {
        f"{assignment.title}: {result.attempt.student.username}": result.marks
        for assignment in Assignment.objects.all()
        for result in results_for(assignment).values()
    }
    return {"totals": totals, "scripts": [_observe_script(script) for script in Script.objects.order_by("pk")]}


def _observe_script(script):
    parts = script_result(script).parts
    return {
        "id": script.pk,
        "student": script.student.username,
        "issued_at": script.created_at.isoformat(),
        "variant": script.variant.label,
        "values": script.variant.values,
        "marks": {name: [part.text, part.verdict, part.marks, part.comment] for name, part in parts.items()},
    }


def _practice(course, students, lecturer, marker):
    """The key for M is wrong until a regrade corrects it."""
    question = make_question("beam", beam_source(divisor=6), owner=lecturer)
    sheet = make_sheet(course, question, hint_cost_percent=10, due_at=timezone.now() + timedelta(days=7))
    first = practise(sheet, students[0], W=TYPED)
    open_hint(first, "R", 1)
    check_answers(first, {"W": "60 kN", "R": "30 kN", "M": "45 kN m", WORKING: "W = 10*6 = 60 kN\nR = 60/2 = 30 kN"})
    override_line(first.submissions.latest("number"), 2, status=LineStatus.FOLLOWS, reason="Seen", by=marker)
    practise(sheet, students[1], W="60 kN", R="60 kN")
    third = practise(sheet, students[2], W="1 kN")
    override_mark(third, "W", marks=1.5, comment="The method is right.", reason="Working seen", by=marker)
    override_mark(first, "W", marks=None, comment="Neatly set out.", reason="Praise", by=marker)
    reply_to(raise_query(first, "R", QUERY), "The hint cost a tenth.", marker)
    grant_extension(sheet, students[0].user, due_at=timezone.now() + timedelta(days=14), reason="Illness", by=lecturer)
    regrade = preview_regrade(sheet.items.get(), publish(question, beam_source(), lecturer), lecturer)
    regrade.refresh_from_db()
    apply_regrade(regrade, lecturer, never_lower=False, reason="The key was wrong")
    make_forecasts()
    free = open_question(make_question("free-beam"), students[0].user)
    open_step(free, "W", "W", "show")
    open_solution(free)
    held = Submission.objects.create(script=free, number=1, answers={"W": TYPED}, counts=False)
    Pending.objects.create(submission=held, retry_at=timezone.now())
    note_fault(held, RuntimeError("A simulated fault"))
    return sheet


def _exams(course, students, lecturer):
    exam = make_exam(course, make_question("exam-beam"))
    sit(exam, students[0], lambda script: {"W": TYPED})
    sit(exam, students[1])
    release_results(exam, lecturer)
    save_edit(build_now(exam), "overview", "A fair paper.", lecturer)
    release_report(exam, lecturer)
    mistake = {"step": "M", "formula": "R L / 2", "id": "point-load", "report": "", "credit": 0.25}
    publish_mistake(exam.items.get(), lecturer, comment="The load is spread.", **mistake)
    written = make_exam(course, make_question("written-beam"), title="Written exam", on_paper=True)
    script = issue_exam(written, students[1].user).scripts.get()
    record_paper_answers(script, script.variant.answers, lecturer)
    unfinished = make_exam(course, make_question("resit-beam"), title="Resit")
    type_in(start_exam(unfinished, students[2]).scripts.get(), W="12 kN")


def _running_the_course(course, students, lecturer):
    exam, student = course.assignments.get(title="Final exam"), students[0]
    save_group(Group(course=course, name="Tuesday"), [student], lecturer)
    announce(exam, "Ten minutes remain.", lecturer)
    admit(RequestFactory().get("/"), exam.attempts.get(student=student.user))
    resit = copy_assignment(
        exam, course, lecturer, days=60, title="Autumn sitting", resit_of=exam, resit_cap_percent=40
    )
    set_resit_places(resit, [student], [], lecturer)
    course.closed_questions.create(question=exam.items.get().question)
    report = course.outside_work.create(title="Laboratory report", out_of=20, weight=25)
    enter_mark(report, student.user, "13.5", reason="", by=lecturer)


def _written_answers(course, students, lecturer, marker):
    exam = make_exam(course, make_written_question(), title="Explanations")
    attempt = start_exam(exam, students[0])
    add_pages(attempt.scripts.get(), "why", photograph(), timezone.now())
    sit(exam, students[0], lambda script: {"why": f"The shear is zero, not {TYPED}."})
    choose_anonymity(exam, True, lecturer)
    mark(exam, students[0], marker.memberships.get(), "shear")
    change_point(pile_of(exam), "shear", ("Finds where the shear is zero", 2.5), 0, lecturer)
    draw_sample(pile_of(exam), 100, lecturer)


def _bank_exam(course, students, lecturer, slugs):
    exam = make_exam(course, *map(load_bank_question, slugs), title="Bank exam", best_of=len(slugs) - 1)
    sit(exam, students[0], lambda script: simulate(script.worked()))
    sit(exam, students[1], lambda script: simulate(script.worked(), list(script.worked().question.mistakes)[:1]))
    release_results(exam, lecturer)
