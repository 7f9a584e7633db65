from assess.marking.written.rubric_editing import change_point
from tests.assess.integrations.lti.platform import LEARNER
from tests.assess.integrations.lti.visits import launch, signed_in_as
from tests.factories import make_sheet, practise
from tests.written import make_written_question, mark, pile_of


def test_a_total_is_sent_only_once_its_written_answer_is_marked_and_again_when_the_rubric_changes(
    lms, course, lecturer
):
    sheet = make_sheet(course, make_written_question())
    lms.add("student-1", LEARNER)
    link = lms.add_link({"custom": {"assignment": sheet.pk}, "lineItem": {}})
    student = signed_in_as(launch(lms, "student-1", link)).memberships.get()
    practise(sheet, student, W="60 kN", why="The shear is zero.")
    assert lms.accepted == []
    mark(sheet, student, lecturer, "shear")
    change_point(pile_of(sheet), "shear", ("Zero shear", 2), 0, lecturer.user)
    assert lms.accepted == [2 + 3, 2 + 2]
