from django.utils import timezone

from assess.attempts.exams import start_exam
from assess.attempts.pages import add_pages
from assess.marking.queries import raise_query
from tests.assess.routes.world import STUDENTS_ANSWER
from tests.factories import make_exam, sit
from tests.written import make_written_question, photograph

ONLY = {"query": {"student"}, "page": {"student", "marker", "lecturer"}}
ON_PAPER = ("paper", "issue_papers", "print_papers", "print_keys", "answer_sheet", "enter_answers", "by_hand")
WRITTEN = ("mark_written", "second_mark", "written_key", "rubric", "differences", "sample", "settle")


def arguments(world):
    query = raise_query(world.exam_script, "W", "Please look again.")
    exam = make_exam(world.course, make_written_question(), leaves_practice_open=True)
    (key,) = add_pages(start_exam(exam, world.student).scripts.get(), "why", photograph(), timezone.now()).keys
    sit(exam, world.student, lambda script: {"why": STUDENTS_ANSWER})
    pile = {"assignment_id": exam.pk, "item_id": exam.items.get().pk, "part": "why"}
    on_paper = {route: {"assignment_id": world.paper_exam.pk} for route in ON_PAPER}
    return {"query_id": query.pk, "key": key} | on_paper | dict.fromkeys(WRITTEN, pile)
