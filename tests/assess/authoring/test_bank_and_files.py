import io
from zipfile import ZipFile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from assess.authoring.drafts import draft_of, replace_text
from assess.authoring.models import Draft
from assess.questions.models import Question
from tests.factories import beam_source, make_question

SOURCE = beam_source().replace("A simply supported beam\n", "Müller’s beam\n")


def upload(client, publish=True, **files):
    uploads = [SimpleUploadedFile(name.replace("_", "."), data) for name, data in files.items()]
    return client.post(reverse("authoring:import"), {"files": uploads} | ({"publish": "on"} if publish else {}))


def zipped(files):
    content = io.BytesIO()
    with ZipFile(content, "w") as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return content.getvalue()


@pytest.mark.parametrize(
    ("query", "found"),
    [
        ({"q": "SUPPORTED müller"}, ["beam"]),
        ({"topic": "Struts"}, ["strut"]),
        ({"mine": 1}, ["beam"]),
        ({"q": "\x00%"}, []),
        ({}, ["beam", "strut"]),
    ],
)
def test_the_bank_is_searched_by_text_and_topic(client, lecturer, query, found):
    make_question("beam", SOURCE, owner=lecturer.user)
    make_question("strut", beam_source("strut").replace("Beams", "Struts"))
    assert [each.slug for each in client.get(reverse("authoring:bank"), query).context["questions"]] == found


def test_starting_from_a_question_copies_it_under_a_free_id(client, lecturer):
    make_question("beam", from_bank=True)
    make_question("beam-2")
    client.post(reverse("authoring:copy", args=["beam", 1]))
    assert Draft.objects.get().source == beam_source("beam-3")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_saved_on_windows_is_read_as_it_was_written(client, lecturer, encoding):
    page = upload(client, publish=False, beam_yaml=SOURCE.replace("\n", "\r\n").encode(encoding))
    assert ("read as Windows-1252" in page.text) == (encoding == "cp1252")
    assert Draft.objects.get().source == SOURCE


def test_an_export_comes_back_unchanged_and_an_edited_file_is_the_next_version(client, lecturer):
    question = make_question("beam", SOURCE, owner=lecturer.user)
    archive = client.get(reverse("authoring:export")).content
    assert ZipFile(io.BytesIO(archive)).read("beam.yaml").decode() == SOURCE
    assert "The same as the current version" in upload(client, bank_zip=archive).text
    draft = replace_text(draft_of(question, lecturer.user), "unfinished", lecturer.user)
    upload(client, beam_yaml=beam_source().encode())
    assert list(question.versions.order_by("number").values_list("source", flat=True)) == [SOURCE, beam_source()]
    assert draft.set_aside.get().source == "unfinished"


def test_bad_files_are_explained_and_do_not_stop_the_good(client, lecturer):
    make_question("taken")
    members = {
        "bank/good.yaml": beam_source("good"),
        "bank/twin.yaml": beam_source("good"),
        "bank/broken.yml": "id: broken\ntitle: [",
        "bank/taken.yaml": beam_source("taken", divisor=5),
        "bank/huge.yaml": "#" * 500_000,
        ".github/ci.yaml": "jobs: {}",
    }
    page = upload(client, bank_zip=zipped(members), damaged_zip=b"PK", picture_yaml=b"\x89PNG\x00\x00")
    faults = [result.fault for result in page.context["results"] if result.fault]
    assert len(faults) == 4
    assert all(any(words in fault for fault in faults) for words in ("same id", "too long", "damaged", "plain text"))
    assert {(each.slug, each.versions.count()) for each in Question.objects.all()} == {("good", 1), ("taken", 1)}
    assert Draft.objects.filter(question=None).count() == 2
