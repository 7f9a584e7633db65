"""The pad under the site's own styles and security policy. Whatever is drawn on it is really marked."""

import numpy as np
import pytest
from django.http import HttpResponse
from django.template import RequestContext, Template
from django.urls import include, path
from playwright.sync_api import expect

from problems.kinds.sketch import SketchSetup, sketch_frame, sketch_kind
from tests.graders.kinds.sketch_cases import CASES
from tests.problems.figures.figure_scopes import scope_with

STATIONS = {
    "A": {"at": 0, "support": "clamp"},
    "B": {"at": 1, "support": "roller"},
    "C": {"at": 2, "support": "roller"},
}
SETUPS = {
    "plain": SketchSetup(stations=STATIONS),
    "moment": SketchSetup(
        stations=STATIONS,
        loads=[{"spread": "$w$", "from": "B", "to": "C"}],
        positive="sagging",
        negative="hogging",
        positive_side="below",
    ),
}
WIDGET = '{% include "sketch/widget.html" with name="answer" %}'
PAGE = f"""{{% extends "base.html" %}}{{% load django_htmx %}}
{{% block head %}}{{% htmx_script %}}{{% include "sketch/assets.html" %}}{{% endblock %}}
{{% block content %}}<h1>Sketch</h1><form>{WIDGET}</form>
<button hx-get="" hx-target="form">Swap</button>{{% endblock %}}"""


def pad_page(request, setup):
    context = RequestContext(request, {"frame": sketch_frame(SETUPS[setup], scope_with()), **request.GET.dict()})
    return HttpResponse(Template(WIDGET if "HX-Request" in request.headers else PAGE).render(context))


urlpatterns = [path("pad/<setup>/", pad_page), path("", include("assess.urls"))]


class Pad:
    def __init__(self, page, setup):
        self.page, self.setup = page, SETUPS[setup]

    @property
    def text(self):
        return self.page.locator("[name=answer]").input_value()

    def comment(self, name):
        kind = sketch_kind(self.setup, scope_with())
        return kind.fault(kind.read(self.text), CASES[name].curve)

    def on_screen(self, points):
        """From per cent along the beam and height up the screen."""
        box = self.page.locator(".sketch-sheet").bounding_box()
        return [(box["x"] + box["width"] * x / 100, box["y"] + box["height"] * (100 - y) / 200) for x, y in points]

    def drag(self, *points):
        first, *rest = self.on_screen(points)
        self.page.mouse.move(*first)
        self.page.mouse.down()
        for point in rest:
            self.page.mouse.move(*point)
        self.page.mouse.up()

    def touch(self, *points):
        screen = self.page.context.new_cdp_session(self.page)
        for index, (x, y) in enumerate(self.on_screen(points)):
            touch = {"type": "touchMove" if index else "touchStart", "touchPoints": [{"x": x, "y": y}]}
            screen.send("Input.dispatchTouchEvent", touch)
        screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    def press(self, keys):
        arrows = {"<": "ArrowLeft", ">": "ArrowRight", "^": "ArrowUp", "v": "ArrowDown"}
        for key in keys.replace(" ", ""):
            self.page.keyboard.press(arrows.get(key, key))

    def click(self, name):
        self.page.get_by_role("button", name=name).click()


@pytest.fixture
def open_pad(live_server, new_page, settings):
    settings.ROOT_URLCONF = __name__

    def opened(setup, query="", **options):
        page = new_page(**{"viewport": {"width": 900, "height": 900}, **options})
        page.goto(f"{live_server.url}/pad/{setup}/{query}")
        return Pad(page, setup)

    return opened


def test_a_moment_diagram_drawn_with_the_mouse_is_marked(open_pad):
    pad = open_pad("moment")
    u = np.linspace(0, 1, 16)
    parabola = zip(50 + 50 * u, 55 * (1 - u) - 380 * u * (1 - u) + np.sin(40 * u), strict=True)
    pad.drag((0, 0), (0.5, -28), (16, 1), (33, 27), *parabola)
    assert pad.comment("two-span moment") is None

    right = pad.text
    pad.drag((1, 0), (25, 28), (51, 55))
    assert "zero at A" in pad.comment("two-span moment")
    pad.click("Clear")
    assert pad.text == ""
    pad.click("Undo")
    pad.click("Undo")
    assert pad.text == right


def test_the_ruler_draws_a_clean_jump(open_pad):
    pad = open_pad("plain")
    pad.click("Ruler")
    pad.drag((48, -20), (30, 40), (2, -20))
    expect(pad.page.get_by_role("status").last).to_have_text("Still to draw: B to C.")
    pad.drag((52, 70), (99, -50))
    points = np.array([pair.split(",") for pair in pad.text.split()], dtype=float)
    assert points == pytest.approx(np.array([[0, -20], [50, -20], [50, 70], [100, -50]]), abs=1)


def test_a_shear_diagram_drawn_by_touch_on_a_phone_is_marked(open_pad):
    pad = open_pad("plain", viewport={"width": 375, "height": 600}, has_touch=True, is_mobile=True)
    pad.touch((0, 0), (1, -25), (25, -23), (49, -25), (51.5, 70), (75, 12), (99, -50), (100, 0))
    expect(pad.page.get_by_role("status").last).to_have_text("Drawn from end to end.")
    assert pad.comment("two-span shear") is None
    assert pad.page.evaluate("[scrollY, document.documentElement.scrollWidth]") == [0, 375]


@pytest.mark.parametrize("x", [25, 50], ids=["within a span", "at a station"])
def test_a_swipe_up_the_pad_scrolls_the_page_and_draws_nothing(open_pad, x):
    phone = {"viewport": {"width": 375, "height": 450}, "has_touch": True, "is_mobile": True}
    pad = open_pad("plain", "?value=0,90 100,90", **phone)
    pad.touch(*((x + step, 20 * step - 60) for step in range(7)))
    pad.page.wait_for_function("() => scrollY > 30")
    assert pad.text == "0,90 100,90"


def test_a_shear_diagram_that_is_closed_and_hatched_is_right_until_it_is_rubbed_out(open_pad):
    pad = open_pad("plain")
    status = pad.page.get_by_role("status").last
    pad.drag((0, -25), (50, -25), (50, 70), (98, -52), (97, 0))
    drawn = pad.text
    assert pad.comment("two-span shear") is None
    pad.drag((97, 0), (0, 0))
    expect(status).to_contain_text("your line is kept")
    pad.drag((20, 0), (26, -25))
    expect(status).to_contain_text("Taken as shading")
    assert pad.text == drawn

    pad.click("Eraser")
    pad.drag((-2, 10), (51, 10))
    expect(status).to_contain_text("Still to draw: A to B")
    assert pad.comment("two-span shear").startswith("Nothing is drawn between A and B")
    pad.click("Undo")
    assert pad.text == drawn


def test_an_influence_line_drawn_with_the_keyboard_is_marked(open_pad, serious_findings):
    pad = open_pad("plain")
    pad.page.get_by_role("application").focus()
    pad.press(">> vv >>>>> ^^^ >> ^^^^^^^^")
    expect(pad.page.get_by_role("status").last).to_have_text("At C: 80 positive.")
    assert "slope at the clamp" in pad.comment("influence of reaction at C")
    pad.page.keyboard.press("Home")
    pad.press("l >>>> s")
    assert pad.comment("influence of reaction at C") is None
    assert serious_findings(pad.page) == []


def test_the_keyboard_makes_jumps_and_follows_the_sign_convention(open_pad):
    pad = open_pad("moment")
    pad.page.get_by_role("application").focus()
    pad.press("^^ >>>> ^^ > vvvvvvvv >>>> ^^^^")
    assert pad.text == "0,-20 50,-20 50,60 100,-40"
    pad.page.keyboard.press("Control+z")
    expect(pad.page.get_by_role("status").last).to_have_text("Undone. At C: 30 hogging.")


def test_the_pad_reports_changes_redraws_a_restored_value_and_survives_a_swap(open_pad):
    pad = open_pad("plain", "?value=0,10 100,30")
    line = pad.page.locator(".sketch-line")
    expect(line).to_have_attribute("d", "M0,10 50,20 50,20 100,30")
    pad.page.evaluate("() => { window.heard = []; document.body.oninput = (event) => heard.push(event.target.value); }")
    pad.page.evaluate("document.querySelector('[name=answer]').value = '0,40 50,0'")
    expect(line).to_have_attribute("d", "M0,40 50,0")
    pad.click("Swap")
    expect(line).to_have_attribute("d", "M0,10 50,20 50,20 100,30")
    pad.drag((0, 50), (100, 50))
    assert pad.page.evaluate("heard") == [pad.text]


def test_a_disabled_pad_shows_its_sketch_and_takes_no_more(open_pad):
    pad = open_pad("plain", "?disabled=1&value=0,40 50,0")
    pad.drag((0, -50), (100, -50))
    expect(pad.page.locator(".sketch-line")).to_have_attribute("d", "M0,40 50,0")
    assert pad.text == "0,40 50,0"
