from assess.courses.models import Course, Role
from assess.demo.course import ACCOUNTS, enrol
from assess.demo.written import QUESTIONS, show_written_answers
from assess.marking.written.piles import piles_in
from problems.checking.checks import check_source


def test_the_demo_leaves_answers_to_mark_and_to_second_mark_and_a_second_run_changes_nothing(committed_db, monkeypatch):
    monkeypatch.setattr("assess.assignments.editing.enqueue", lambda *_: None)
    course = Course.objects.create(title="Demo")
    for name, role in {**ACCOUNTS, **{f"simulated{n:02}": Role.STUDENT for n in range(1, 5)}}.items():
        enrol(course, name, name, role, None)
    for _ in range(2):
        show_written_answers(course)
    (pile,), (on_the_sheet,) = (piles_in(each) for each in course.assignments.order_by("pk"))
    assert [check_source(path.read_text(encoding="utf-8")) for path in QUESTIONS.iterdir()] == [(), ()]
    assert (len(pile.answers), on_the_sheet.part) == (4, "why")
    assert any(answer.result.pending for answer in pile.answers)
    assert any(answer.awaits_second for answer in pile.answers)
