import re
from datetime import timedelta
from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from PIL import ExifTags, Image

from assess.answering.practice import check_answers
from assess.assignments.editing import grant_extension
from assess.attempts.exams import close_attempt, start_exam
from assess.attempts.handwriting import pictures_in
from assess.attempts.models import Page
from assess.attempts.pages import add_pages, pages_of
from assess.attempts.written import pages_in
from assess.courses.models import Group
from assess.marking.results import script_result
from assess.operations.merging import merge_accounts
from problems.pictures.picture import PictureError
from tests.factories import enrol, make_sheet, make_user, practise, run_out_of_time, type_in
from tests.written import as_file, mark, pdf, photograph, sheet_of_paper

# Its dictionary names a password that nobody has.
LOCKED = pdf(1).replace(
    b"/Root",
    b"/Encrypt << /Filter /Standard /V 1 /R 2 /P -4 /O <%s> /U <%s> >> /ID [<aa> <aa>] /Root"
    % (b"11" * 32, b"22" * 32),
)


@pytest.fixture
def script(exam, student):
    return start_exam(exam, student).scripts.get()


def post(client, script, content=None, **fields):
    file = {} if content is None else {"file": SimpleUploadedFile("Ada Lovelace.jpg", content)}
    address = reverse("attempts:pages", args=[script.pk])
    return client.post(address, {"part": "why", **file, **fields}, headers={"Accept": "application/json"})


def handed_in(script):
    return pages_in(script_result(script).parts["why"].text)


def test_a_photograph_is_turned_upright_and_loses_all_but_its_pixels():
    exif = Image.Exif()
    exif[ExifTags.Base.Orientation], exif[ExifTags.Base.Artist] = 6, "Ada Lovelace"
    (picture,) = pictures_in(as_file(sheet_of_paper(size=(400, 300)), exif=exif) + b"<script>", 1)
    assert Image.open(BytesIO(picture.content)).size == (300, 400)
    assert not re.search(b"Lovelace|<script>|Exif", picture.content)


def test_a_long_scroll_keeps_a_width_that_can_be_read():
    (picture,) = pictures_in(as_file(Image.new("L", (700, 4200), 200)), 1)
    assert (picture.width, picture.height) == (700, 4200)


def test_ink_with_no_background_is_put_on_white():
    (picture,) = pictures_in(as_file(Image.new("RGBA", (80, 80)), "PNG"), 1)
    assert Image.open(BytesIO(picture.content)).getpixel((5, 5)) == (255, 255, 255)


def test_a_pdf_becomes_one_picture_for_each_page():
    pictures = pictures_in(pdf(2, author="Ada Lovelace"), 2)
    pages = [Image.open(BytesIO(each.content)) for each in pictures]
    assert [(page.format, page.size) for page in pages] == [("JPEG", (1500, 2000))] * 2
    assert all(page.convert("L").getextrema()[0] < 100 for page in pages)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "empty"),
        (b"\0\0\0\x18ftypheic" + bytes(100), "HEIC photograph. Save it as PNG or JPEG"),
        (b"<svg onload='alert(1)'/>", "not a PNG or JPEG"),
        (photograph()[:900], "damaged"),
        (as_file(Image.new("1", (9000, 9000)), "PNG"), "million pixels"),
        (as_file(Image.new("L", (3, 3)), "PNG"), "too small"),
        (photograph() + bytes(9 << 20), "the limit is 9 MB"),
        (pdf(1)[:300], "PDF is damaged"),
        (pdf(2).replace(b"\xff\xd8\xff", bytes(3), 1), "PDF is damaged"),
        (LOCKED, "password"),
        (pdf(3), "has 3 pages, and this part takes at most 2"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_file_that_cannot_be_used_is_refused_with_the_cause(content, message):
    with pytest.raises(PictureError, match=message):
        pictures_in(content, 2)


def test_pages_alone_are_an_answer_and_a_repeated_upload_counts_once(script, as_student):
    counts = [
        post(as_student, script, each).json()["count"] for each in (photograph("a"), photograph("a"), photograph("b"))
    ]
    first, second = pages_of(script, "why")
    post(as_student, script, remove=first)
    close_attempt(script.attempt_id, handed_in=True)
    assert counts == [1, 1, 2]
    assert handed_in(script) == [second] == [page.key for page in Page.objects.all()]
    assert script_result(script).unmarked == ("why",)
    assert post(as_student, script, remove=second).status_code == 409


def test_a_part_takes_only_so_many_pages_and_typing_adds_none(script, as_student):
    replies = [post(as_student, script, photograph(str(number))) for number in range(9)]
    assert "at most 8 pages" in replies[-1].json()["error"]
    assert post(as_student, script, photograph(), part="W").status_code == 409
    type_in(script, why=f"[page {'a' * 32}]")
    close_attempt(script.attempt_id, handed_in=True)
    assert len(handed_in(script)) == Page.objects.count() == 8


def test_a_late_upload_is_kept_and_counts_only_if_the_end_is_moved(exam, script, student, lecturer, as_student):
    run_out_of_time(script.attempt)
    assert [post(as_student, script, photograph(each)).json()["late"] for each in "ab"] == [True, True]
    close_attempt(script.attempt_id)
    assert (handed_in(script), Page.objects.count()) == ([], 2)
    grant_extension(exam, student.user, minutes=10, reason="The network failed", by=lecturer.user)
    close_attempt(script.attempt_id, handed_in=True)
    assert len(handed_in(script)) == 2


def test_a_file_that_arrived_in_time_counts_though_the_exam_closed_while_it_was_read(script):
    run_out_of_time(script.attempt)
    end = close_attempt(script.attempt_id).closed_at
    assert not add_pages(script, "why", photograph(), end - timedelta(seconds=1)).late
    assert len(handed_in(script)) == 1


def test_another_page_makes_another_answer(course, essay, student, marker, as_student):
    sheet = make_sheet(course, essay, weight=1)
    script = practise(sheet, student, why="See below")
    mark(sheet, student, marker, "shear")
    post(as_student, script, photograph())
    check_answers(script, {"why": "See below"})
    assert script_result(script).pending
    post(as_student, script, remove=pages_of(script, "why")[0])
    assert Page.objects.count() == 1


def test_a_page_is_seen_by_its_writer_and_their_staff_and_follows_a_merge(script, course, student, marker, client_of):
    post(client_of(student), script, photograph())
    close_attempt(script.attempt_id, handed_in=True)
    address, elsewhere, kept = (
        reverse("marking:page", args=pages_of(script, "why")),
        enrol(course, "marker"),
        enrol(course),
    )
    Group.objects.create(course=course, name="Others").members.add(elsewhere)
    replies = [client_of(each).get(address) for each in (student, marker, elsewhere, kept)]
    assert [reply.status_code for reply in replies] == [200, 200, 404, 404]
    assert "Lovelace" not in str(replies[1].headers)
    assert "no-store" in replies[1]["Cache-Control"]
    merge_accounts(kept.user, student.user, make_user(is_administrator=True))
    assert client_of(kept).get(address).content == replies[0].content
