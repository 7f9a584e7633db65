from django.urls import reverse

from assess.assignments.editing import choose_optional_parts
from assess.attempts.issuing import open_item
from assess.questions.publishing import load_bank_question
from tests.factories import make_sheet


def test_a_sheet_that_sets_a_part_has_the_words_that_it_calls_for(committed_db, course, lecturer, student, client):
    client.force_login(student.user)
    question = load_bank_question("perry-curve")
    usual, reworded = (make_sheet(course, question).items.get() for _ in range(2))
    choose_optional_parts(reworded, ["worst"], lecturer.user)
    reworded.refresh_from_db()
    for item, is_reworded in ((usual, False), (reworded, True), (usual, False)):
        address = reverse("attempts:script", args=[open_item(item, student).pk])
        page = client.get(address).content.decode()
        assert ("falls furthest below" in page, "the strut for which" in page) == (is_reworded, not is_reworded)
        assert ("Keep the same slenderness" in page) == is_reworded
