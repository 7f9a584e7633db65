"""A lecturer writes a question through the forms, with a picture, and never needs the text."""

import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from assess.authoring.drafts import draft_of, new_draft
from assess.authoring.models import Draft
from assess.authoring.publications import problems_in
from assess.courses.models import Role
from problems.format.yaml_text import read_yaml
from tests.factories import beam_source, enrol, make_course, make_question

BRACKET = Path(__file__).parents[1] / "problems/pictures/samples/like-inkscape.svg"
PROSE = 'Bracket #2: it\'s "rigid", and made in A\\B steel, so ignore its sag.'


@pytest.fixture
def lecturer(transactional_db):
    return enrol(make_course(), Role.LECTURER)


def press(within, name):
    within.get_by_role("button", name=name, exact=True).first.click()


def box(within, label):
    return within.get_by_label(label, exact=True).first


def entry(page, *path):
    key = ",".join(f'"{each}"' if isinstance(each, str) else str(each) for each in path)
    return page.locator(f".entry[data-path='[{key}]']")


def add(page, noun, name):
    box(page, f"Name of a new {noun}").fill(name)
    page.keyboard.press("Enter")


def fill(within, values):
    for label, value in values.items():
        box(within, label).fill(value)


def without(page, *requests):
    """Each pause in typing would start the slow work that these ask for, which other tests cover."""
    page.context.route(re.compile(f"/({'|'.join(requests)})/$"), lambda route: route.fulfill(json={"problems": []}))
    return page


def text_in(page):
    return page.evaluate("ace.edit('source').getValue()")


def give_the_data(page):
    fill(page, {"Title": "Brackets: the #1 case", "Tags": "Statics, first year", "Statement": PROSE})
    add(page, "parameter", "d")
    fill(entry(page, "parameters", "d"), {"Value": "200 mm"})
    box(entry(page, "parameters", "d"), "Given as").select_option("A range")
    fill(entry(page, "parameters", "d"), {"To": "300 mm", "In steps of": "10 mm"})
    press(page, "Rename P")
    box(page, "New name for P").fill("L")
    page.keyboard.press("Enter")
    expect(entry(page, "parameters", "P").get_by_role("alert")).to_have_text("The name L is already in use.")
    box(page, "New name for P").fill("W")
    page.keyboard.press("Enter")
    expect(box(entry(page, "working", "M"), "Formula")).to_have_value("W L")


def work_it(page):
    add(page, "step", "T")
    step = entry(page, "working", "T")
    fill(step, {"Formula": "M / depth", "Shown in": "kN"})
    expect(step.locator(".field.formula").first).to_contain_text("“depth” is not known")
    expect(entry(page, "working", "M").locator(".value").first).to_have_text(re.compile("36.* kN.m"))
    fill(step, {"Formula": "M / d"})
    expect(step.locator(".value").first).to_have_text(re.compile("180.* kN"))
    add(page, "mistake of T", "Lever arm halved")
    mistake = entry(page, "working", "T", "mistakes", "lever-arm-halved")
    fill(mistake, {"Formula used instead": "2 T", "Marks kept": "50%", "Comment": "Careful: use d, not half of it."})
    press(page, "Ask for T")
    fill(entry(page, "parts", "T"), {"Question": "Find the bolt's pull, T.", "Unit": "kN", "Marks": "2"})
    expect(mistake.locator(".value")).to_have_text(re.compile(r"\(b\) 360.* kN"))
    press(page, "Move up: T")
    expect(page.locator("#section-working .entry .name").first).to_have_text("T")
    press(page, "Undo")
    expect(page.locator("#section-working .entry .name").first).to_have_text("M")


def label_a_picture(page):
    box(page, "Add a picture").set_input_files({"name": "a.png", "mimeType": "image/png", "buffer": b"%PDF-1.7"})
    expect(page.locator("#section-question").get_by_role("alert")).to_contain_text("is a PDF document")
    box(page, "Add a picture").set_input_files(BRACKET)
    picture = entry(page, "pictures", 0)
    expect(picture.locator(".field.prose")).to_contain_text("alt is empty")
    fill(picture, {"Description": "A bracket, built in at the left."})
    image, handles = picture.locator("img"), picture.locator(".picture-board button")
    size = image.bounding_box()
    for count, (across, down) in enumerate([(0.5, 0.75), (0.2, 0.1)], 1):
        image.click(position={"x": across * size["width"], "y": down * size["height"]})
        expect(handles).to_have_count(count)
    handles.last.drag_to(image, target_position={"x": 0.75 * size["width"], "y": 0.1 * size["height"]})
    press(picture, "Add a label")
    expect(handles).to_have_text(["3 m", "12 kN", "200 mm"])
    for key in ("Shift+ArrowUp",) * 4 + ("ArrowLeft",):
        handles.last.press(key)


def test_a_question_with_a_picture_is_written_in_the_forms(page, sign_in, lecturer, serious_findings):
    without(page, "check")
    sign_in(page, lecturer.user, "/questions/")
    press(page, "Write a question")
    give_the_data(page)
    work_it(page)
    label_a_picture(page)
    expect(page.locator("#saved-state")).to_have_text("Saved")
    assert problems_in(Draft.objects.get().source, None) == ()
    assert serious_findings(page) == []
    written = read_yaml(text_in(page)).content
    assert (written["title"], written["statement"]) == ("Brackets: the #1 case", PROSE + "\n")
    places = [float(share) for label in written["pictures"][0]["labels"] for share in label["at"]]
    assert places == pytest.approx([50, 75, 75, 10, 49, 30], abs=1)
    assert "# Each part is answered by the step of the same name." in text_in(page)

    shown = page.get_by_role("img", name="A bracket, built in at the left. Labels: 3 m; 12 kN; 200 mm.")
    assert shown.locator("image").get_attribute("href").startswith("data:image/svg+xml;base64,")


def test_the_text_completes_keys_and_names_and_a_broken_text_is_left_alone(page, sign_in, lecturer):
    start = "id: a\ntitle: A\nparameters: {span: 2 m}\nworking:\n  M:\n"
    without(page, "preview", "check")
    sign_in(page, lecturer.user, new_draft(start, lecturer.user).get_absolute_url() + "#line-6")
    expect(page.locator("#problems")).not_to_be_empty()
    for typed, offered in (("    cal", "called"), ("x\nis: 2 spa", "span"), (" + sqr", "sqrt")):
        page.keyboard.type(typed)
        first = page.locator(".ace_autocomplete .ace_line").first
        expect(first).to_contain_text(offered)
        expect(first.locator(".ace_completion-highlight")).to_have_text(typed[-3:])
        page.keyboard.press("ArrowDown")
        page.keyboard.press("Enter")
    broken = text_in(page)
    assert broken == start + "    called: x\n    is: 2 span + sqrt("
    page.keyboard.insert_text("\nparts: [")
    press(page, "Forms")
    expect(page.locator("#forms")).to_contain_text("cannot show this text")
    press(page, "Mend it in the text")
    expect(page.locator("#saved-state")).to_have_text("Saved")
    assert Draft.objects.get().source == text_in(page) == broken + "\nparts: ["


def test_a_form_filled_in_offline_or_against_a_colleague_loses_nothing(new_page, sign_in, lecturer):
    draft = draft_of(make_question("beam", owner=lecturer.user), lecturer.user)
    colleague = enrol(lecturer.course, Role.LECTURER).user
    pages = {user: without(new_page(), "preview", "check") for user in (lecturer.user, colleague)}
    first, second = (sign_in(page, user, draft.get_absolute_url()) for user, page in pages.items())
    context = first.context
    expect(box(second, "Title")).to_be_enabled()
    expect(box(first, "Title")).to_be_enabled()
    context.clear_cookies()
    context.set_offline(True)
    box(first, "Title").fill("On the train: mine")
    expect(first.locator("#saved-state")).to_have_text("Kept in this browser")
    first.close()
    context.set_offline(False)
    again = sign_in(context.new_page(), lecturer.user, draft.get_absolute_url())
    expect(box(again, "Title")).to_have_value("On the train: mine")

    box(second, "Title").fill("At my desk")
    expect(second.locator("#conflict")).to_contain_text(re.compile("On the train.*At my desk", re.DOTALL))
    press(second, "Go on with the other")
    expect(box(second, "Title")).to_have_value("On the train: mine")
    assert [text.source for text in draft.set_aside.all()] == [re.sub("title: .*", "title: At my desk", beam_source())]


def test_the_picker_searches_and_previews_without_losing_what_is_ticked(page, sign_in, lecturer, serious_findings):
    make_question("beam")
    make_question("jib", "tags: [statics]\n" + re.sub("title: .*", "title: A jib", beam_source("jib")))
    make_question("mast", "origin: A telescopic one\n" + re.sub("title: .*", "title: A mast", beam_source("mast")))
    sign_in(page, lecturer.user, f"/courses/{lecturer.course_id}/assignments/new/exam/")
    shown = page.locator(".question-picker tbody:visible label")
    box(page, "Tag").select_option("statics")
    expect(shown).to_have_text([re.compile("A jib")])
    shown.check()
    box(page, "Tag").select_option("")
    box(page, "Words to find").fill("telescopic")
    page.keyboard.press("Enter")
    expect(shown).to_have_text([re.compile("A jib"), re.compile("A mast")])
    page.get_by_text("Preview mast").click()
    expect(page.locator(".glance[open] .part").first).to_be_visible()
    assert serious_findings(page) == []
