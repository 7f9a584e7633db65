import pytest
from django.urls import reverse

from assess.attempts.models import Marking
from assess.core.templatetags.marks import typeset
from assess.marking.overrides import override_mark
from assess.marking.stored import read_parts
from tests.factories import beam_source, make_question, make_sheet, practise

pytestmark = pytest.mark.usefixtures("committed_db")
SOURCE = beam_source().replace("The whole load has been put on one support.", r"Each <b>end</b> takes $\frac{W}{2}$.")
SET = "Each &lt;b&gt;end&lt;/b&gt; takes <math"


@pytest.fixture
def script(course, student):
    return practise(make_sheet(course, make_question("beam", SOURCE)), student, W="60 kN", R="60 kN")


def pages(client, script, student, lecturer):
    where = [student.course_id, script.attempt.assignment_id]
    visits = [
        (student, reverse("attempts:script", args=[script.pk])),
        (student, reverse("reports:own_feedback", args=where)),
        (lecturer, reverse("marking:script", args=[student.course_id, script.pk])),
        (student, reverse("attempts:mistakes")),
    ]
    for membership, url in visits:
        client.force_login(membership.user)
        yield client.get(url).text


def test_every_page_sets_a_comments_mathematics_and_escapes_its_words(client, script, student, lecturer):
    assert [SET in page and "<b>end" not in page for page in pages(client, script, student, lecturer)] == [True] * 4


def test_a_markers_own_comment_stays_plain_text(client, script, student, lecturer):
    override_mark(script, "R", marks=3, comment="<i>Half</i> of $W$.", reason="Seen", by=lecturer.user)

    own, sheet, *_ = pages(client, script, student, lecturer)

    assert all("&lt;i&gt;Half&lt;/i&gt; of $W$." in page and SET not in page for page in (own, sheet))


def test_a_marking_stored_before_comments_were_typeset_shows_its_plain_comment(script):
    stored = Marking.objects.get().parts["R"]
    del stored["typeset"], stored["located"]

    assert typeset(read_parts({"R": stored})["R"]).startswith("Each &lt;b&gt;end&lt;/b&gt; takes W/2.")
