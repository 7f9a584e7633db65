"""A point, Mohr's circle and a graph, drawn on the practice page and marked."""

import numpy as np
import pytest
from django.urls import reverse
from playwright.sync_api import expect

from tests.browser.test_sketch_widget import Pad
from tests.browser.test_student_journey import PHONE, expect_saved
from tests.factories import enrol, make_course, make_question
from tests.problems.kinds.test_drawings import GRAPH, STRESS, TRIANGLE


@pytest.fixture
def practise(new_page, sign_in):
    def open_question(source, **options):
        path = reverse("attempts:practise", args=[make_question(source=source).slug])
        return sign_in(new_page(**options), enrol(make_course()).user, path)

    return open_question


def within(page, selector, across, up):
    """A place on the screen, as shares of the box round what is drawn."""
    page.locator(".sketch-pad").scroll_into_view_if_needed()
    boxes = [each.bounding_box() for each in page.locator(f".sketch-backdrop {selector}").all()]
    left, right = min(box["x"] for box in boxes), max(box["x"] + box["width"] for box in boxes)
    top, bottom = min(box["y"] for box in boxes), max(box["y"] + box["height"] for box in boxes)
    return left + across * (right - left), bottom - up * (bottom - top)


def on_grid(page, x, y):
    return within(page, "[stroke-dasharray]", (x + 9) / 18, (y + 8) / 16)


def check(page, words):
    page.get_by_role("button", name="Check answers").click()
    expect(page.locator(".remark")).to_contain_text(words)


def answer(page):
    return page.locator("[data-sketch-input]").input_value()


def test_a_circle_is_drawn_with_the_mouse_ringed_and_put_right(practise):
    page = practise(STRESS)
    page.mouse.click(*on_grid(page, 8, 4))
    page.mouse.click(*on_grid(page, -2, 4))
    check(page, "off the axis")
    expect(page.locator(".remark .ring")).to_have_count(2)

    page.mouse.move(*on_grid(page, -2, 4))
    page.mouse.down()
    page.mouse.move(*on_grid(page, -2, -4), steps=3)
    page.mouse.up()
    right = answer(page)
    page.get_by_role("button", name="Clear").click()
    page.get_by_role("button", name="Undo").click()
    assert answer(page) == right
    check(page, "Correct")
    expect(page.locator(".ring")).to_have_count(0)


def test_a_circle_drawn_with_the_keyboard_is_saved_and_comes_back(practise, serious_findings):
    page = practise(STRESS, viewport=PHONE)
    page.get_by_role("application").focus()
    for key in [*["ArrowRight"] * 8, *["ArrowUp"] * 4, "Enter", *["ArrowLeft"] * 2, *["ArrowDown"] * 4]:
        page.keyboard.press(key)
    expect(page.locator(".sketch-status")).to_have_text("Y is 1 left and 2 down.")
    expect_saved(page)
    page.reload()
    expect(page.locator(".board-point:visible")).to_have_count(2)
    assert answer(page) == "X (4, 2); Y (-1, -2)"
    check(page, "Correct")
    assert serious_findings(page, both_themes=True) == []
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]


def test_a_point_is_tapped_on_a_phone_and_a_swipe_only_scrolls(practise):
    page = practise(TRIANGLE, viewport={"width": 375, "height": 450}, has_touch=True, is_mobile=True)
    page.touchscreen.tap(*within(page, "path[fill]", 0.7, 0.1))
    check(page, "to the right of the middle of the base")
    page.touchscreen.tap(*within(page, "path[fill]", 1 / 3, 1 / 3))
    check(page, "Correct")

    placed, (x, y), screen = answer(page), within(page, "path[fill]", 0.8, 0.8), page.context.new_cdp_session(page)
    before = page.evaluate("scrollY")
    for step in range(6):
        touch = {"type": "touchMove" if step else "touchStart", "touchPoints": [{"x": x, "y": y - 15 * step}]}
        screen.send("Input.dispatchTouchEvent", touch)
    screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    page.wait_for_function("(before) => scrollY > before", arg=before)
    assert answer(page) == placed


def test_a_point_is_placed_with_the_keyboard(practise):
    page = practise(TRIANGLE)
    page.get_by_role("application").focus()
    for key in [*["ArrowRight"] * 14, *["ArrowUp"] * 10, "Shift+ArrowRight"]:
        page.keyboard.press(key)
    assert answer(page) == "(28.4, 20)"
    check(page, "Correct")


def test_a_graph_is_drawn_with_the_mouse_ringed_and_redrawn_with_the_keyboard(practise, serious_findings):
    page = practise(GRAPH)
    pad, y = Pad(page, "plain"), np.linspace(-1, 1, 21)
    page.locator(".sketch-pad").scroll_into_view_if_needed()
    pad.drag(*zip(50 + 50 * y, 150 * np.abs(y - y**3), strict=True))
    check(page, "sign is wrong between −H and 0")
    expect(page.locator(".remark .ring")).to_have_count(1)

    pad.click("Clear")
    page.get_by_role("application").focus()
    pad.press(">> vvvvv >>>>> ^^^^^")
    check(page, "Correct")
    assert serious_findings(page) == []
