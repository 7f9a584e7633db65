"""A student uploads handwriting from a phone, and a lecturer marks thirty scripts by keyboard."""

from django.urls import reverse
from playwright.sync_api import expect

from assess.attempts.exams import start_exam
from assess.marking.results import results_for
from tests.factories import enrol, make_course, make_exam, sit
from tests.written import make_written_question, photograph

# The words that decide a mark, the keys that a marker presses on reading them, and the mark before and after the
# first item falls from 3 to 2.
KINDS = {"shear": ("1", 3, 2), "slope": ("12", 4, 3), "sags": ("13", 2, 1), "obvious": ("0", 0, 0)}
TYPED = [f"Reason {number}: {list(KINDS)[number % 4]}" for number in range(19)] + ["The shear is zero."] * 10


def upload_from_a_phone(page, serious_findings):
    files = page.get_by_label("Add photographs or a PDF")
    files.set_input_files({"name": "IMG_1.HEIC", "mimeType": "image/heic", "buffer": b"\0\0\0\x18ftypheic" + bytes(99)})
    expect(page.get_by_text("IMG_1.HEIC was not added. The file is a HEIC photograph.")).to_be_visible()
    files.set_input_files({"name": "IMG_2.jpg", "mimeType": "image/jpeg", "buffer": photograph()})
    expect(page.get_by_text("1 page is stored.")).to_be_visible()
    expect(page.locator("#tally")).to_contain_text("answered 1 of the 4 parts")
    assert serious_findings(page) == []
    page.once("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Hand in").click()
    expect(page.get_by_text("Handed in on")).to_be_visible()


def test_thirty_scripts_are_marked_by_keyboard_and_a_changed_rubric_reaches_them_all(
    new_page, sign_in, serious_findings
):
    course = make_course()
    exam, photographer = make_exam(course, make_written_question()), enrol(course)
    kinds = {photographer.user_id: "slope"}
    for text in TYPED:
        student = enrol(course)
        sit(exam, student, lambda script, text=text: {"why": text})
        kinds[student.user_id] = next(kind for kind in KINDS if kind in text)
    start_exam(exam, photographer)
    phone = new_page(viewport={"width": 375, "height": 700})
    upload_from_a_phone(sign_in(phone, photographer.user, exam.get_absolute_url()), serious_findings)

    page = sign_in(new_page(), enrol(course, "lecturer").user, reverse("marking:written", args=[course.pk, exam.pk]))
    page.get_by_role("link", name="Mark 1(d)").press("Enter")
    expect(page.locator("#count")).to_have_text("0 of 30 marked.")
    page.keyboard.press("Enter")
    expect(page.locator("#standing")).to_have_text("Tick an item, or press 0 for no marks")
    # Ten of the answers are one, so 21 judgements mark all 30.
    for _ in range(21):
        text = page.locator("#answer").inner_text()
        if not text.strip():
            expect(page.get_by_alt_text("Handwritten page 1")).to_have_js_property("naturalWidth", 300)
        page.keyboard.type(KINDS[next((kind for kind in KINDS if kind in text), "slope")][0] + "\n")
    expect(page.locator("#count")).to_have_text("30 of 30 marked.")
    expect(page.locator("#saved-state")).to_have_text("Saved")
    assert {pk: result.marks for pk, result in results_for(exam).items()} == {
        pk: KINDS[k][1] for pk, k in kinds.items()
    }
    assert serious_findings(page) == []

    for key in ("e", "Tab", "2", "Enter"):
        page.keyboard.press(key)
    expect(page.locator("#rubric-outcome")).to_have_text("Saved. The marks of 26 answers have changed.")
    page.keyboard.press("Escape")
    expect(page.locator("#shortfall")).to_have_text("This rubric can give only 3 of the 4 marks.")
    results = results_for(exam)
    assert {pk: result.marks for pk, result in results.items()} == {pk: KINDS[k][2] for pk, k in kinds.items()}
    assert not any(result.pending for result in results.values())
