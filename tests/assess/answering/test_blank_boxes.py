import pytest
from django.template.loader import render_to_string

from assess.answering.blank_boxes import blank_box
from assess.answering.display import open_scripts
from assess.attempts.exams import start_exam
from assess.questions.publishing import load_bank_question
from tests.factories import make_exam, type_in


@pytest.mark.parametrize("slug", ["principal-axes", "frame-buckling", "influence-sketches"])
def test_a_blank_box_is_what_its_template_gives(course, student, slug):
    (opened,) = open_scripts(list(start_exam(make_exam(course, load_bank_question(slug)), student).scripts.all()))
    for part in opened.paper["parts"]:
        assert blank_box(part) == render_to_string("answering/box.html", {"part": part, "open": opened})


def test_a_box_that_has_been_written_in_is_not_blank_even_if_it_was_cleared(course, student):
    script = start_exam(make_exam(course), student).scripts.get()
    type_in(script, W="1 kN", R="2 kN")
    type_in(script, R="")
    assert [blank_box(part) is None for part in open_scripts([script])[0].paper["parts"]] == [True, True, False]
