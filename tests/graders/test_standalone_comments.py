import pytest

from graders.marking.standalone import Comment, standing_alone
from problems import parse_question
from tests.factories import beam_source


def test_a_mistake_made_on_top_of_an_earlier_answer_is_listed_without_that_answer():
    mark = parse_question(beam_source()).variant().mark({"W": "47 kN", "R": "47 kN"}).parts["R"]
    assert mark.comment.endswith(". That is taking your answer to (a) as given.")
    listed = standing_alone(mark).comment
    assert listed.startswith("The whole load has been put on one support.")
    assert "(a)" not in listed
    assert "as given" not in listed


@pytest.mark.parametrize(
    ("beside_the_script", "in_a_list"),
    [
        ("Halve it. That is taking your answers to (a) to (d) and (g) as given.", "Halve it."),
        ("That is not the one. A pin carries no moment.", "A pin carries no moment."),
        ("That is not the one.", "That is not the one."),
        ("It comes if the answer to (b) was miscopied.", "It comes if an earlier answer was miscopied."),
        ("It could not be traced to your answers to (a), (c).", "It could not be traced to your earlier answers."),
        ("Line 3: You have 57, where line 1 gives 75.", "You have 57, where an earlier line gives 75."),
        ("Line 2 keeps too few figures.", "The working keeps too few figures."),
        ("Use f(a) and (b), as given.", "Use f(a) and (b), as given."),
    ],
)
def test_a_listed_comment_names_no_part_and_no_line(beside_the_script, in_a_list):
    assert standing_alone(Comment(beside_the_script)).comment == in_a_list


def test_the_mathematics_of_a_listed_comment_is_kept():
    said = Comment("", ("Use ", r"\pi^2", ". That is taking your answer to (b) as given."))
    assert standing_alone(said).typeset == ("Use ", r"\pi^2", ".")
