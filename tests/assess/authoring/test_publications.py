from datetime import timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.urls import reverse
from django.utils import timezone

from assess.authoring import tasks
from assess.authoring.corrections import publish_mistake
from assess.authoring.drafts import draft_of, new_draft, replace_text
from assess.authoring.models import Draft, Publication
from assess.authoring.rights import may_edit
from assess.courses.models import Role
from assess.marking.regrading.models import Regrade
from assess.marking.results import results_for
from assess.questions.models import Question
from assess.questions.publishing import publish
from problems import QuestionError
from tests.factories import beam_source, enrol, make_course, make_exam, make_question, make_sheet, make_user, practise

MISTAKE = {"step": "M", "formula": "R L / 6", "id": "fixed-ends", "comment": "The ends are pinned.", "report": ""}


def publish_draft(client, draft, **fields):
    address = reverse("authoring:publish", args=[draft.pk])
    shown = {name: value for name, value in client.get(address).context["form"].initial.items() if value}
    return client.post(address, shown | fields, follow=True)


def apply_from(client, preview_page):
    client.post(preview_page.request["PATH_INFO"], {"reason": "A correction"})


def total(sheet):
    return sum(result.marks for result in results_for(sheet).values())


def test_a_new_question_is_built_and_stays_unseen_by_students(client, lecturer):
    page = publish_draft(client, Draft.objects.get(pk=client.post(reverse("authoring:new")).url.split("/")[2]))
    question = Question.objects.get()
    assert "Published as version 1" in page.text
    assert (question.owner, question.current.variants.count()) == (lecturer.user, 51)
    client.force_login(enrol(lecturer.course).user)
    assert client.get(reverse("attempts:practise", args=[question.slug])).status_code == 404


@pytest.mark.parametrize(
    ("source", "words"),
    [
        (beam_source().replace("W: w L", "W: w + L"), "Line 9"),
        (beam_source() + "tests: [{answers: {M: 1 kN m}, expect: {M: correct}}]", "Test 1"),
        (beam_source("principal-axes"), "Another question has the id"),
    ],
)
def test_a_text_that_fails_is_not_published_and_is_kept(client, lecturer, source, words):
    assert words in publish_draft(client, new_draft(source, lecturer.user)).text
    assert (Question.objects.count(), Draft.objects.get().source) == (0, source)


def test_editing_leaves_issued_variants_and_marks_alone(client, lecturer):
    question = make_question("beam", owner=lecturer.user)
    sheet = make_sheet(lecturer.course, question)
    script = practise(sheet, enrol(lecturer.course), M="45 kN m")
    edited = beam_source().replace("paper: 6 m", "paper: 8 m")
    assert (
        "Preview the regrade"
        in publish_draft(client, replace_text(draft_of(question, lecturer.user), edited, None)).text
    )
    script.refresh_from_db()
    assert (script.version.number, script.variant.values["L"], total(sheet)) == (1, "6 m", 4)
    history = client.get(reverse("authoring:version", args=["beam", 2])).text
    assert history.count('class="added"') == history.count('class="removed"') == 1


def test_what_changed_after_the_publishing_page_was_shown_is_not_published(client, lecturer):
    draft = new_draft(beam_source(), lecturer.user)
    assert "has changed since" in publish_draft(client, draft, revision=draft.revision - 1).text
    assert not Publication.objects.exists()


def test_a_publication_whose_worker_died_is_resumed_but_never_undoes_a_newer_version(client, lecturer, monkeypatch):
    question = make_question("beam", owner=lecturer.user)
    with monkeypatch.context() as patch:
        patch.setattr(tasks, "enqueue", lambda *nudge: None)
        page = publish_draft(client, replace_text(draft_of(question, lecturer.user), beam_source(divisor=5), None))
    assert "Waiting for a worker" in page.text
    Publication.objects.update(state="working", touched_at=timezone.now() - timedelta(minutes=5))
    publish(question, beam_source(divisor=6))
    tasks.resume_publications()
    assert "Version 2 was published while" in Publication.objects.get().problems[0][1]


def test_a_bank_question_is_corrected_for_one_course_and_no_other(client, lecturer):
    question = make_question("beam", beam_source(divisor=6), from_bank=True)
    ours, theirs, unstarted = (
        make_sheet(course, question) for course in (lecturer.course, make_course(), make_course())
    )
    for sheet in (ours, theirs):
        practise(sheet, enrol(sheet.course), M="45 kN m")
    client.post(reverse("authoring:correct", args=[lecturer.course_id, ours.items.get().pk]))
    apply_from(client, publish_draft(client, replace_text(Draft.objects.get(), beam_source(), lecturer.user)))
    assert (total(ours), total(theirs)) == (4, 0)
    assert Question.objects.get().current.number == unstarted.items.get().version.number == 1
    client.force_login(enrol(theirs.course, Role.LECTURER).user)
    assert client.get(reverse("authoring:version", args=["beam", 2])).status_code == 404


def test_who_may_edit(lecturer):
    question, shipped = make_question(owner=lecturer.user), make_question(from_bank=True)
    administrator, colleague = make_user(is_administrator=True), enrol(lecturer.course, Role.LECTURER).user
    marker = enrol(lecturer.course, Role.MARKER, make_user(is_lecturer=True)).user
    stranger = enrol(make_course(), Role.LECTURER).user
    people = [lecturer.user, colleague, marker, stranger, administrator]
    assert [may_edit(user, question) for user in people] == [True, True, False, False, False]
    assert not any(may_edit(user, shipped) for user in people)
    assert may_edit(administrator, make_question(owner=make_user(is_active=False)))


def test_a_lecturer_who_is_a_student_elsewhere_cannot_read_that_exam(client, lecturer):
    colleague = enrol(lecturer.course, Role.LECTURER).user
    exam = make_exam(make_course(), make_question("secret", open_for_practice=False, owner=colleague))
    assert "secret" in client.get(reverse("authoring:bank")).text
    enrol(exam.course, Role.STUDENT, lecturer.user)
    assert "secret" not in client.get(reverse("authoring:bank")).text
    assert client.get(reverse("authoring:download", args=["secret", 1])).status_code == 404


def test_a_question_closed_for_anothers_exam_cannot_be_opened(client, lecturer):
    question, address = make_question("beam", owner=lecturer.user), reverse("authoring:switch_practice", args=["beam"])
    client.post(address, {"open": "no"})
    make_exam(make_course(), question)
    assert "using this question unseen" in client.post(address, {"open": "yes"}, follow=True).text
    assert not Question.objects.get().open_for_practice


@pytest.mark.parametrize("owns_it", [True, False])
def test_named_mistakes_add_up_and_lead_to_a_regrade_preview(client, lecturer, owns_it):
    sheet = make_sheet(lecturer.course, make_question("beam", owner=lecturer.user if owns_it else None))
    for moment in ("24 kN m", "63 kN m"):
        practise(sheet, enrol(lecturer.course), M=moment)
    publish_mistake(sheet.items.get(), lecturer.user, **MISTAKE | {"formula": "R L / 7.5"}, credit=0.25)
    other = MISTAKE | {"id": "whole-span", "formula": "0.35 R L", "title": "The whole span", "unbalanced": True}
    page = client.get(publish_mistake(sheet.items.get(), lecturer.user, **other, credit=0.5), follow=True)
    assert page.request["PATH_INFO"] == Regrade.objects.get().get_absolute_url()
    assert total(sheet) == 0
    apply_from(client, page)
    assert total(sheet) == 1 + 2
    assert Question.objects.get().current.number == (3 if owns_it else 1)


def test_a_mistake_that_cannot_be_used_is_refused_and_its_words_are_kept(client, lecturer):
    item = make_sheet(lecturer.course).items.get()
    with pytest.raises(PermissionDenied):
        publish_mistake(item, enrol(lecturer.course, Role.MARKER).user, **MISTAKE, credit=0)
    with pytest.raises(QuestionError, match="but the step gives a moment"):
        publish_mistake(item, lecturer.user, **MISTAKE | {"formula": "R"}, credit=0)
    address = publish_mistake(item, lecturer.user, **MISTAKE | {"formula": "L R / 4"}, credit=0)
    assert "can never be told from the right answer" in client.get(address).text
    assert "The ends are pinned." in client.post(f"{address}mend/", follow=True).text


def test_one_named_mistake_may_sit_on_several_steps(lecturer):
    sheet = make_sheet(lecturer.course, make_question("beam", owner=lecturer.user))
    publish_mistake(sheet.items.get(), lecturer.user, **MISTAKE, credit=0.25, also={"R": ("W / 3", False)})
    assert [site.step for site in Question.objects.get().current.parsed().mistakes["fixed-ends"].sites] == ["R", "M"]
