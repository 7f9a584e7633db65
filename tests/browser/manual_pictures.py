"""Makes the manual's pictures from its own examples: `pytest tests/browser/manual_pictures.py`.

A picture that stands straight after an example is drawn from it. To add one, add its line to the page and run this.
"""

import io
import re

import pytest
from PIL import Image, ImageOps
from playwright.sync_api import expect

from assess.courses.models import Role
from problems import parse_question
from problems.figures import draw_figure
from tests.factories import enrol, make_course, make_question
from tests.problems.figures.test_figures import example
from tests.problems.manual import DOCS, cribs_in
from tests.problems.manual import page as text_of

PICTURED = re.compile(r"^```yaml\n((?:(?!```).)*)```\n\n!\[[^\n]*\]\(images/([\w-]+\.png)\)", re.DOTALL | re.MULTILINE)


@pytest.fixture
def page(new_page, sign_in):
    lecturer = enrol(make_course(), Role.LECTURER).user
    type(lecturer).objects.filter(pk=lecturer.pk).update(name="A. Lecturer")
    return sign_in(new_page(viewport={"width": 1200, "height": 800}, device_scale_factor=1.25), lecturer)


def save(shown, name):
    """In few colours, since the pictures go into every installation."""
    picture = Image.open(io.BytesIO(shown.screenshot())).convert("RGB")
    picture = ImageOps.expand(picture, 20, picture.getpixel((0, picture.height - 1)))
    picture.quantize(128, dither=Image.Dither.NONE).save(DOCS / "images" / name, optimize=True)


def test_the_crib_and_the_editor(page, live_server):
    page.goto(f"{live_server.url}/drafts/crib/")
    page.locator("#crib").fill(cribs_in("tutorial.md")[0])
    page.get_by_role("button", name="Read the crib").click()
    expect(page.locator("#reading")).to_be_visible()
    page.evaluate("document.fonts.ready")
    save(page.locator("#from-crib"), "crib.png")
    page.get_by_role("button", name="Open it in the editor").click()
    expect(page.locator("#problems")).to_contain_text("Every check passes")
    save(page, "editor.png")


def test_figures(page):
    for text, name in PICTURED.findall(text_of("figures.md")):
        page.evaluate("svg => { main.innerHTML = `<figure>${svg}</figure>` }", draw_figure(*example(text)))
        page.evaluate("document.fonts.ready")
        save(page.locator("main svg").first, name)


def test_structures(page):
    for text, name in PICTURED.findall(text_of("structures.md")):
        keys, scope = (question := parse_question(text)).keys, question.variant().scope
        figures = [*keys.figure, *(figure for step in keys.working.values() for figure in step.figure)]
        drawn = "".join(f"<figure>{draw_figure(figure, scope)}</figure>" for figure in figures)
        page.evaluate("html => { main.innerHTML = `<div>${html}</div>` }", drawn)
        page.locator("main div").evaluate("row => Object.assign(row.style, {display: 'flex', gap: '2rem'})")
        page.evaluate("document.fonts.ready")
        save(page.locator("main div"), name)


def test_parts_that_are_drawn(page, live_server):
    page.set_viewport_size({"width": 1200, "height": 1600})
    for text, name in PICTURED.findall(text_of("sketches.md") + text_of("drawings.md")):
        question = parse_question(text)
        make_question(question.id, text)
        page.goto(f"{live_server.url}/practice/{question.id}/")
        page.evaluate("document.fonts.ready")
        if name == "sketch.png":
            draw(page, *question.variant("paper").answers().values())
        save(page.locator("main .part").first, name)


def draw(page, answer):
    """The right curve, with its positive side below the beam."""
    page.locator(".sketch-sheet").scroll_into_view_if_needed()
    box = page.locator(".sketch-sheet").bounding_box()
    for index, point in enumerate(answer.split()):
        along, height = map(float, point.split(","))
        page.mouse.move(box["x"] + box["width"] * along / 100, box["y"] + box["height"] * (100 + 0.8 * height) / 200)
        if not index:
            page.mouse.down()
    page.mouse.up()
