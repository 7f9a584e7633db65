import pytest

from assess.attempts.issuing import open_item
from assess.questions.publishing import publish
from tests.factories import beam_source, make_sheet


@pytest.fixture
def grown(site):
    source = beam_source().replace("parts:\n", "  half: L / 2\nparts:\n")
    publish(site.beam, source + "  half: {ask: Find the middle., unit: m, marks: 3, optional: true}\n")
    return site


def test_a_student_may_use_the_practice_variants_of_the_second_series_and_no_others(site):
    labels = ("B50", "B51", "B0", "C1")
    assert [site.student.get(f"questions/beam/variants/{label}").status_code for label in labels] == [
        200,
        403,
        422,
        422,
    ]
    assert site.student.mark("B51", W="1 kN").status_code == 403
    answers = site.lecturer.get("questions/beam/variants/B51").json()["answers"]
    marked = site.lecturer.mark("B51", **answers).json()
    assert (marked["variant"], marked["marks"]) == ("B51", 10)


def test_an_optional_part_is_shown_and_counted_only_on_request_or_when_answered(grown):
    def names(**query):
        return [part["name"] for part in grown.student.get("questions/beam/variants/paper", **query).json()["parts"]]

    (listed,) = grown.student.get("questions").json()["items"]
    assert (listed["out_of"], listed["optional_parts"]) == (10, {"half": 3})
    assert (names(), names(include="half")) == (["W", "R", "M"], ["W", "R", "M", "half"])
    assert grown.student.get("questions/beam/variants/paper", include="whole").status_code == 422
    blank = grown.student.post("mark", {"question": "beam", "variant": "paper", "answers": {}, "include": ["half"]})
    replies = [grown.student.mark(half=None), grown.student.mark(half="3 m"), blank]
    assert [(reply.json()["marks"], reply.json()["out_of"]) for reply in replies] == [(0, 10), (3, 13), (0, 13)]


def test_a_lecturer_includes_a_part_until_a_student_has_the_question(grown):
    sheet = make_sheet(grown.course, grown.beam)
    path, wish = f"courses/{grown.course.pk}/assignments/{sheet.pk}/questions/beam", {"optional_parts": ["half"]}
    others = (grown.student, grown.marker, grown.outsider)
    assert [caller.patch(path, wish).status_code for caller in others] == [403, 403, 404]
    assert grown.lecturer.patch(path, {"optional_parts": ["W"]}).status_code == 422
    assert grown.lecturer.patch(path, wish).json()["out_of"] == 13
    open_item(sheet.items.get(), grown.student.membership)
    assert grown.lecturer.patch(path, {"optional_parts": []}).status_code == 409
    (listed,) = grown.lecturer.get(f"courses/{grown.course.pk}/assignments").json()["items"]
    assert (listed["out_of"], listed["questions"][0]["optional_parts"]) == (13, ["half"])
