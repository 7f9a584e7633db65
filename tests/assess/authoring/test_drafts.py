import re

import pytest
from django.urls import reverse

from assess.authoring.drafts import draft_of, new_draft
from assess.authoring.models import Draft
from assess.questions.publishing import publish
from tests.factories import beam_source, make_question


@pytest.fixture
def draft(lecturer):
    return new_draft("first", lecturer.user)


@pytest.fixture
def send(client, draft):
    def post(route, **fields):
        return client.post(reverse(f"authoring:{route}", args=[draft.pk]), fields).json()

    return post


def texts(draft):
    return Draft.objects.get(pk=draft.pk).source, sorted(text.source for text in draft.set_aside.all())


@pytest.mark.parametrize("text", ["  id: [unclosed\n\n", "", "x" * 150_000])
def test_a_text_that_is_no_question_is_still_saved_exactly(send, draft, text):
    assert send("save", source=text, revision=1, writer="a", sequence=1)["saved"]
    assert texts(draft) == (text, [])


def test_a_tab_whose_acknowledgement_was_lost_does_not_clash_with_itself(send, draft):
    for sequence, text in [(1, "one"), (3, "three"), (2, "two, delayed")]:
        assert send("save", source=text, revision=1, writer="a", sequence=sequence)["saved"]
    assert texts(draft) == ("three", [])


@pytest.mark.parametrize(("keep", "kept"), [("mine", ("B, longer", ["A"])), ("theirs", ("A", ["B, longer"]))])
def test_two_tabs_keep_both_texts_whichever_is_chosen(send, draft, keep, kept):
    send("save", source="A", revision=1, writer="a", sequence=1)
    for sequence, text in enumerate(["B", "B, longer"], start=1):
        assert not send("save", source=text, revision=1, writer="b", sequence=sequence)["saved"]
    assert texts(draft) == ("A", ["B, longer"])
    send("save", source="B, longer", revision=1, writer="b", sequence=2, keep=keep)
    assert texts(draft) == kept


def test_a_draft_follows_a_new_version_only_if_it_has_no_changes(lecturer):
    question = make_question("beam", owner=lecturer.user)
    draft_of(question, lecturer.user)
    publish(question, beam_source(divisor=5))
    assert draft_of(question, lecturer.user).source == beam_source(divisor=5)
    Draft.objects.update(source="my changes")
    publish(question, beam_source(divisor=6))
    assert draft_of(question, lecturer.user).source == "my changes"


def test_discarded_changes_are_set_aside(client, lecturer):
    draft = draft_of(make_question("beam", owner=lecturer.user), lecturer.user)
    Draft.objects.update(source="my changes")
    client.post(reverse("authoring:discard", args=[draft.pk]))
    assert texts(draft) == (beam_source(), ["my changes"])


def test_the_preview_shows_each_value_and_what_a_mistake_gives(send):
    reply = send("preview", source=beam_source(), **{"answer-R": "60 kN"})
    words = " ".join(re.sub("<[^>]*>", " ", reply["html"]).split())
    assert "W w L 60 kN R W / 2 30 kN M R L / 4 45 kN·m" in words
    assert "The whole load has been put on one support." in words
    assert {part: float(text.split()[0]) for part, text in reply["scripts"]["one-support"].items()} == {
        "W": 60,
        "R": 60,
        "M": 90,
    }


def test_a_step_with_no_value_leaves_the_others_on_show(send):
    reply = send("preview", source=beam_source(divisor=0))
    assert [problem["line"] for problem in reply["problems"]] == [18]
    assert "30 kN" in reply["html"]


@pytest.mark.parametrize("variant", ["0", "-1", "1e9", "x"])
def test_a_variant_that_cannot_be_is_explained(send, variant):
    assert "whole number" in send("preview", source=beam_source(), variant=variant)["problems"][0]["message"]


def test_an_authors_words_cannot_become_markup(send):
    tag = "<img src=x onerror=alert(1)>"
    source = beam_source().replace("A simply supported beam of", rf"{tag} [a](javascript:b) $\text{{{tag}}}$ A beam of")
    source = source.replace("title: A", f"title: {tag}").replace("The whole load has", tag)
    source += f"figure: {{alt: '{tag}', draw: [{{member: [0, L], label: '{tag}'}}]}}\n"
    reply = send("preview", source=source, **{"answer-R": "60 kN", "answer-W": f'">{tag}'})
    assert reply["problems"] == []
    assert reply["html"].count("&lt;img") >= 5
    assert not re.search("<img|href=.javascript", reply["html"])
