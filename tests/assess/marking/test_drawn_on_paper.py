from django.urls import reverse

from assess.attempts.issuing import issue_exam
from tests.factories import enrol, make_exam, make_question
from tests.problems.kinds.test_free_bodies import BEAM
from tests.problems.kinds.test_shapes_and_curves import PORTAL, STRUTS


def test_a_paper_has_the_bare_figures_and_its_key_the_drawings(client, course, lecturer):
    questions = [make_question(source=source) for source in (BEAM, PORTAL, STRUTS)]
    exam = make_exam(course, *questions, on_paper=True)
    issue_exam(exam, enrol(course).user)
    paper, key = (
        client.get(reverse(f"marking:print_{each}", args=[course.pk, exam.pk])).text for each in ("papers", "keys")
    )
    assert paper.count("Nothing is drawn on it.") == 3
    for drawn in ("Drawn on it: spread from A to B", "Lines are drawn through", "Heights at equal steps"):
        assert (drawn in key, drawn in paper) == (True, False)
