import pytest

from assess.questions.models import Question, SetPaper
from assess.questions.publishing import load_bank_question, publish
from assess.questions.tasks import build_variants
from assess.questions.variants import paper_of, variant_of
from problems import QuestionError, bank
from tests.factories import beam_source, make_question, make_user

pytestmark = pytest.mark.usefixtures("committed_db")


def test_publishing_the_same_text_again_makes_no_new_version():
    question = make_question("beam")
    assert [publish(question, beam_source("beam", divisor)).number for divisor in (4, 6, 6, 4)] == [1, 2, 2, 3]


def test_a_file_with_a_fault_publishes_nothing():
    question = make_question("beam")
    with pytest.raises(QuestionError):
        publish(question, beam_source("beam").replace("w L", "w Lx"))
    assert question.versions.count() == 1


def test_a_variant_keeps_its_numbers_and_answers_when_the_question_is_edited():
    question = make_question("beam")
    variant = variant_of(question.current, "paper")
    edited = publish(question, beam_source("beam").replace("paper: 6 m", "paper: 8 m"))
    variant.refresh_from_db()
    assert float(variant.answers["W"].removesuffix("kN")) == 60
    assert variant.worked_by(edited).mark({"W": "60 kN"}).marks == 2


def test_the_task_builds_every_batch_and_a_lost_paper_is_set_again():
    version = make_question().current
    build_variants(version.pk, 1, 23)
    assert (version.variants.count(), SetPaper.objects.count()) == (23, 23)
    paper = paper_of(variant_of(version, 23), version)
    SetPaper.objects.all().delete()
    assert paper_of(variant_of(version, 23), version) == paper


@pytest.mark.parametrize("by_a_lecturer", [False, True])
def test_loading_the_bank_updates_a_question_unless_a_lecturer_has_edited_it(by_a_lecturer):
    shipped = bank()["shallow-arch"].source
    question = Question.objects.create(slug="shallow-arch", from_bank=True)
    publish(question, shipped + "\n# Edited\n", make_user() if by_a_lecturer else None)
    assert (load_bank_question("shallow-arch").current.source == shipped) != by_a_lecturer
