import json
import re

import pytest
from django.urls import reverse

from assess.core.errors import Refused
from assess.courses.models import Group
from assess.marking.models import WrittenMark
from assess.marking.releasing import require_marked
from assess.marking.written.likeness import by_likeness, plainly
from assess.marking.written.second_marking import draw_sample
from assess.questions.publishing import publish
from tests.factories import enrol, make_exam, make_user, sit
from tests.written import MODEL_ANSWER, answer_of, mark, pile_of, written_source


def write(exam, *texts):
    students = [enrol(exam.course) for _ in texts]
    for student, text in zip(students, texts, strict=True):
        sit(exam, student, lambda script, text=text: {"why": text})
    return students


def address(name, exam):
    return reverse(f"marking:{name}", args=[exam.course_id, exam.pk, exam.items.get().pk, "why"])


def state(client, exam, name="mark_written"):
    return client.get(address(name, exam), headers={"Accept": "application/json"}).json()


def send(client, exam, name, **body):
    return client.post(address(name, exam), json.dumps(body), content_type="application/json")


def marks(exam, students):
    return [answer_of(exam, student).result.marks for student in students]


def test_only_answers_that_mean_the_same_are_twins():
    assert plainly("The shear  is zero.") == plainly("the Shear is\nzero")
    different = ["M > 0", "m > 0", "M < 0", "M > -0", "M > 0.5", "M > 05"]
    assert len(set(map(plainly, different))) == len(different)


def test_like_answers_come_together():
    texts = ["shear vanishes", "deflection peaks", "symmetry", "the shear vanishes here", "peak deflection there"]
    order = by_likeness(texts)
    assert order[:2] == [0, 3]
    assert abs(order.index(1) - order.index(4)) == 1


def test_the_same_words_are_not_twins_where_the_right_answer_depends_on_the_numbers(course, essay):
    publish(essay, written_source().replace(MODEL_ANSWER, "It is {M}"))
    exam = make_exam(course, essay)
    write(exam, "It is 45 kN m.", "It is 45 kN m.")
    assert len({answer.twin for answer in pile_of(exam).answers}) == 2


def test_nothing_on_the_marking_pages_says_whose_an_answer_is(exam, course, marker, client_of):
    user = make_user("qv123", name="Quillon Vantablack", student_id="20261234")
    text = "Zero shear. Signed quillon  vantablack (20261234, QV123)"
    script = sit(exam, enrol(course, user=user), lambda script: {"why": text}).scripts.get()
    client = client_of(marker)
    (answer,) = state(client, exam)["answers"]
    assert answer["typed"] == "Zero shear. Signed [name hidden] ([name hidden], [name hidden])"
    pages = [client.get(address(name, exam), {"answer": answer["id"]}).text for name in ("mark_written", "written_key")]
    assert not re.search(rf"(?i)quillon|20261234|qv123|\b{script.variant.label}\b|scripts/", " ".join(pages))


def test_a_page_that_names_the_student_shows_their_answer_only_once_the_names_are_shown(exam, student, as_lecturer):
    script = sit(exam, student, lambda script: {"why": "Zero shear"}).scripts.get()
    place = [exam.course_id, exam.pk]
    named = [reverse("marking:script", args=[exam.course_id, script.pk]), reverse("reports:feedback", args=place)]
    assert ["Zero shear" in as_lecturer.get(each).text for each in named] == [False, False]
    as_lecturer.post(reverse("marking:anonymity", args=place))
    assert ["Zero shear" in as_lecturer.get(each).text for each in named] == [True, True]
    assert state(as_lecturer, exam)["answers"][0]["name"] == str(student.user)


def test_a_marker_with_a_group_reaches_only_its_answers(exam, marker, client_of):
    own, other = write(exam, "Mine", "Not mine")
    Group.objects.create(course=exam.course, name="A").members.set([own, marker])
    assert [answer["typed"] for answer in state(client_of(marker), exam)["answers"]] == ["Mine"]
    send(client_of(marker), exam, "mark_written", seen={answer_of(exam, other).id: 0}, ticks=["shear"])
    assert answer_of(exam, other).result.pending


def test_two_markers_at_once_lose_nothing(exam, marker, lecturer, client_of):
    (student,) = write(exam, "Zero shear")
    seen = {answer_of(exam, student).id: 0}
    for _ in range(2):
        assert send(client_of(marker), exam, "mark_written", seen=seen, ticks=["shear"]).json()["notice"] == ""
    reply = send(client_of(lecturer), exam, "mark_written", seen=seen, ticks=["slope"], comment="Thin").json()
    assert "marked it just before you" in reply["notice"]
    assert marks(exam, [student]) == [3]
    assert list(WrittenMark.objects.order_by("pk").values_list("role", "comment")) == [
        ("first", ""),
        ("second", "Thin"),
    ]
    assert "Thin" in client_of(lecturer).get(address("differences", exam)).text


def test_a_changed_item_reaches_every_answer_that_has_it_and_a_stale_change_is_refused(
    exam, marker, as_lecturer, client_of
):
    students = write(exam, "a", "b", "c")
    for student, ticks in zip(students, [["shear"], ["shear", "deflection"], ["slope"]], strict=True):
        mark(exam, student, marker, *ticks)
    change = {"id": "shear", "words": "Zero shear {", "marks": 2}
    assert send(client_of(marker), exam, "rubric", **change).status_code == 409
    assert send(as_lecturer, exam, "rubric", **change).json() == {"moved": 2}
    assert "colleague" in send(as_lecturer, exam, "rubric", **change | {"marks": 1}).json()["error"]
    assert marks(exam, students) == [2, 1, 1]
    send(as_lecturer, exam, "rubric", id="deflection", words="-", marks=0, remove=True)
    send(client_of(marker), exam, "rubric", words="Uses <b>symmetry</b>", marks=1)
    added = state(as_lecturer, exam)["rubric"][-1]
    assert added["html"] == "Uses &lt;b&gt;symmetry&lt;/b&gt;"
    mark(exam, students[2], marker, "slope", added["id"], adjustment=0.5)
    assert marks(exam, students) == [2, 2, 2.5]


def test_second_marking_is_blind_and_a_difference_holds_the_release_until_it_is_settled(
    exam, marker, as_lecturer, client_of
):
    students = write(exam, "Zero shear", "Zero shear.", "Slope")
    for student, tick in zip(students, ["shear", "shear", "slope"], strict=True):
        mark(exam, student, marker, tick, comment="First thoughts")
    as_lecturer.post(address("sample", exam), {"percent": 100})
    assert state(client_of(marker), exam, "second_mark")["answers"] == []
    pages = [as_lecturer.get(address(name, exam)).text for name in ("mark_written", "second_mark", "differences")]
    assert "First thoughts" not in "".join(pages)
    with pytest.raises(Refused, match="second marking"):
        require_marked(exam)

    sample = state(as_lecturer, exam, "second_mark")["answers"]
    assert [answer["mark"] for answer in sample] == [None, None]
    for answer in sample:
        send(as_lecturer, exam, "second_mark", seen={answer["id"]: 0}, ticks=["slope"])
    assert marks(exam, students) == [3, 3, 1]
    with pytest.raises(Refused, match="differ"):
        require_marked(exam)

    (difference,) = as_lecturer.get(address("differences", exam)).context["differences"]
    as_lecturer.post(
        address("settle", exam),
        {"answer": difference["id"], "seen": difference["seen"], "tick": ["shear", "deflection"]},
    )
    assert marks(exam, students) == [2, 2, 1]
    require_marked(exam)
    with pytest.raises(Refused, match="only a lecturer"):
        mark(exam, students[0], marker, "shear")


def test_a_sample_spans_the_marks(exam, marker, lecturer):
    for number, student in enumerate(write(exam, *"abcdef")):
        mark(exam, student, marker, *[(), ("slope",), ("shear",)][number % 3])
    draw_sample(pile_of(exam), 50, lecturer.user)
    assert sorted(answer.result.marks for answer in pile_of(exam).answers if answer.sampled) == [0, 1, 3]
