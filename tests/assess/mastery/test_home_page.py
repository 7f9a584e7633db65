from datetime import UTC, datetime, timedelta

from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from assess.answering.practice import open_hint
from assess.assignments.extensions import grant_extension
from assess.assignments.models import ClosedQuestion
from assess.attempts.exams import release_results, start_exam, withdraw_results
from assess.attempts.issuing import open_question
from assess.attempts.secrecy import embargo_on, may_practise, require_open
from assess.core.errors import Refused
from assess.marking.overrides import override_mark
from assess.marking.queries import raise_query, reply_to
from assess.mastery.coursework import coursework_of
from assess.mastery.places import places_for
from assess.mastery.student import Student
from assess.reports.entering import enter_mark
from tests.assess.mastery.working import answer, copy_scripts, one_support, right, words
from tests.factories import beam_source, enrol, make_exam, make_question, make_sheet, sit, type_in


def titled(title, topic="Beams", **fields):
    slug = title.lower().replace(" ", "-")
    source = beam_source(slug).replace("A simply supported beam\n", f"{title}\n").replace("Beams", topic)
    return make_question(slug, source, **fields)


def in_days(days):
    return timezone.now() + timedelta(days)


def test_what_is_due_is_in_order_of_the_students_own_dates(course, student, lecturer, as_student, beam):
    year = timezone.now().year + 2
    extended = make_sheet(course, beam, title="Extended", due_at=in_days(1))
    grant_extension(extended, student.user, due_at=datetime(year, 7, 1, 11, tzinfo=UTC), reason="Ill", by=lecturer.user)
    make_sheet(course, beam, title="Undated")
    make_sheet(course, beam, title="Soon", due_at=in_days(2))
    make_sheet(course, beam, title="Late", due_at=in_days(-1))
    exam = make_exam(course, beam, title="Coming", opens_at=in_days(5), due_at=in_days(6))
    make_exam(course, beam, title="Resit", resit_of=exam, opens_at=in_days(7), due_at=in_days(8))
    make_sheet(course, beam, title="Hidden", published=False)
    make_sheet(course, beam, title="Closed", due_at=in_days(-2), closes_at=in_days(-1))
    enter_mark(make_sheet(course, beam, title="Excused"), student.user, "excused", reason="Ill", by=lecturer.user)
    answer(make_sheet(course, beam, title="Done"), student, right)
    due = [each.assignment.title for each in Student(student.user).due]
    assert due == ["Late", "Soon", "Coming", "Extended", "Undated"]
    assert f"1 Jul {year}, 12:00 BST, with your extension" in words(as_student.get("/"))


def test_the_suggestion_goes_from_urgent_homework_to_a_mistake_a_review_and_a_new_topic(course, student, later):
    def suggested():
        found = Student(student.user).suggestion
        return found.place.version.title, found.reason

    titled("An arch", "Arches")
    answer(sheet := make_sheet(course, titled("A joist")), student, one_support)
    urgent = make_sheet(course, titled("A lintel"), title="Sheet 2", due_at=in_days(1))
    assert suggested() == (
        "A lintel",
        "You have not answered it yet, and it is on “Sheet 2”, which is due within 3 days.",
    )
    answer(urgent, student, lambda script: script.variant.answers)
    answer(sheet, student, one_support)
    assert suggested()[0] == "A joist" and "“One support” twice" in suggested()[1]
    answer(sheet, student, lambda script: script.variant.answers)
    assert suggested() == ("An arch", "You have not tried the topic Arches yet.")
    later(days=4)
    assert suggested()[0] == "A joist" and "4 days since" in suggested()[1]


def test_a_sheet_whose_hints_are_open_is_not_where_a_mistake_is_tried_again(sheet, student):
    script = answer(sheet, student, one_support)
    assert Student(student.user).suggestion.place.item == script.item
    open_hint(script, "R", 1)
    assert Student(student.user).suggestion.place.item is None


def test_where_they_left_off_is_the_last_script_with_something_to_put_right(course, student, as_student):
    begun = answer(make_sheet(course, titled("A joist")), student, right)
    answer(make_sheet(course, titled("A lintel")), student, lambda script: script.variant.answers)
    assert "left off A joist Sheet 1 · 1 of 3 parts right" in words(as_student.get("/"))
    free = open_question(titled("A purlin"), student.user)
    assert Student(student.user).left_off.work.script_id == free.pk
    type_in(begun, W="6")
    assert Student(student.user).left_off.work.script_id == begun.pk


def test_nothing_of_an_exam_shows_until_its_release_or_after_its_withdrawal(course, student, lecturer, as_student):
    def pages():
        return words(as_student.get("/")) + words(as_student.get("/mistakes/"))

    exam = make_exam(course, titled("Unseen girder", "Girders", open_for_practice=False))
    assert "irder" not in pages()
    script = sit(exam, student, one_support).scripts.get()
    override_mark(script, "R", marks=3, reason="Nearly", by=lecturer.user)
    before = pages()
    assert not [each for each in ("irder", "One support", "come back", "/ 10") if each in before]
    release_results(exam, None)
    assert "Final exam Results released · just now 3 / 10" in pages() and "One support" in pages()
    assert "A marker" not in pages() and "Try “Unseen" not in pages()
    reply_to(raise_query(student.user.scripts.get(), "R", "Why?"), "Because.", lecturer.user)
    enter_mark(exam, student.user, "7", reason="Board", by=lecturer.user)
    assert "Unseen girder Your query has a reply" in pages() and "7 / 10" in pages()
    withdraw_results(exam, None)
    assert pages() == before


def test_places_are_exactly_those_that_the_guards_let_them_into(course, student):
    questions = [make_question() for _ in range(4)] + [make_question(open_for_practice=False)]
    ClosedQuestion.objects.create(course=course, question=questions[0])
    sheets = [
        make_sheet(course, questions[1], questions[4], max_attempts=2, due_at=in_days(2)),
        make_sheet(course, questions[2], questions[3], hint_cost_percent=10, due_at=in_days(-2)),
        make_sheet(course, questions[0], questions[3]),
    ]

    def lets_in(question, sheet):
        try:
            require_open(student.user, question.pk, sheet)
        except Refused:
            return False
        return sheet is not None or may_practise(student.user, question)

    def count_of_places():
        ways = [(each, None) for each in questions]
        ways += [(item.question, item) for sheet in sheets for item in sheet.items.all()]
        allowed = {(each.pk, item and item.pk) for each, item in ways if lets_in(each, item and item.assignment)}
        assert {place.key for place in places_for(embargo_on(student.user), coursework_of(student.user))} == allowed
        return len(allowed)

    assert count_of_places() == 8
    exam = make_exam(course, questions[1], questions[3])
    classmate = enrol(course)
    start_exam(exam, classmate)
    assert count_of_places() == 2
    start_exam(exam, student)
    assert count_of_places() == 1
    assert Student(student.user).suggestion is None
    sit(exam, student)
    assert count_of_places() == 5


def test_a_closed_question_is_neither_suggested_nor_retried(course, student, as_student, beam):
    sheet = make_sheet(course, beam, new_numbers=False, max_attempts=1)
    answer(sheet, student, one_support)
    assert Student(student.user).suggestion is None
    for sent in ({"topic": "Beams", "mistake": "one-support"}, {"topic": "Beams", "mistake": "other"}, {}):
        assert as_student.post("/mistakes/retry/", sent).url == "/mistakes/"
    assert student.user.scripts.count() == 1


def test_a_mistake_on_an_unseen_exam_question_is_retried_on_an_open_one_that_shares_it(course, student, as_student):
    sit(exam := make_exam(course, titled("Unseen girder", open_for_practice=False)), student, one_support)
    release_results(exam, None)
    joist = titled("A joist")
    retried = as_student.post("/mistakes/retry/", {"topic": "Beams", "mistake": "one-support"}, follow=True)
    assert retried.context["script"].version == joist.current


def test_the_home_page_takes_as_many_queries_for_1000_scripts_as_for_4(course, sheet, student, as_student):
    def queries():
        as_student.get("/")
        with CaptureQueriesContext(connection) as made:
            assert "Try this next" in words(as_student.get("/"))
        return len(made)

    scripts = [answer(sheet, student, way) for way in (one_support, right, one_support)]
    sit(exam := make_exam(course), student, one_support)
    release_results(exam, None)
    few = queries()
    for _ in range(3):
        scripts.append(answer(make_sheet(course, due_at=in_days(9)), student, one_support))
    copy_scripts(scripts, 993)
    assert student.user.scripts.count() == 1000
    assert queries() == few
