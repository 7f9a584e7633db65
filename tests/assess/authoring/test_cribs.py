"""The page that makes a draft from a crib."""

from html import unescape

from django.urls import reverse

from assess.authoring.models import Draft
from problems.format.yaml_text import read_yaml
from tests.factories import make_question
from tests.problems.manual import cribs_in

PLAIN, IN_DOUBT = cribs_in("tutorial.md")[0], cribs_in("cribs.md")[1]


def read(client, crib, **more):
    return client.post(reverse("authoring:crib"), {"crib": crib, **more})


def test_an_unreadable_crib_is_given_back_as_text_with_its_line(as_lecturer):
    crib = "\nA beam </textarea><b>6 m</b> long.\n\nM = 6 x (2 = 12 kNm [2]"
    page = read(as_lecturer, crib, open="yes").text
    assert "Line 4" in page
    assert "<b>" not in page
    assert unescape(page.partition("<textarea")[2].partition(">\n")[2].partition("</textarea>")[0]) == crib
    assert not Draft.objects.exists()


def test_a_mistake_that_is_not_ticked_is_left_out_and_the_id_is_one_not_in_use(as_lecturer):
    make_question("simply-supported-beam")
    seen = read(as_lecturer, PLAIN).context
    offered = [each.id for each in seen["drafted"].offers]
    read(as_lecturer, PLAIN, digest=seen["digest"], offered=offered, kept=offered[1:], open="yes")
    source = Draft.objects.get().source
    assert [id in source for id in offered] == [False, True]
    assert read_yaml(source).content["id"] == "simply-supported-beam-2"


def test_an_answer_is_not_carried_over_to_a_crib_that_has_changed(as_lecturer):
    answer = {"digest": read(as_lecturer, IN_DOUBT).context["digest"], "asked": "4.3", "choice-4.3": "2", "open": "yes"}
    (doubt,) = read(as_lecturer, IN_DOUBT.replace("A beam", "A girder"), **answer).context["drafted"].doubts
    assert doubt.chosen is None
    assert not Draft.objects.exists()
