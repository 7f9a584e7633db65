"""A free-body diagram, a deflected shape and several curves, drawn on the practice page and marked."""

import re
from pathlib import Path

import numpy as np
from playwright.sync_api import expect

from tests.browser.test_drawing_board import answer, practise  # noqa: F401  (a fixture)
from tests.browser.test_sketch_widget import Pad
from tests.browser.test_student_journey import PHONE, expect_saved
from tests.problems.kinds.test_free_bodies import BEAM

MANUAL = (Path(__file__).parents[2] / "docs" / "shapes.md").read_text(encoding="utf-8")
PORTAL, STRUTS = re.findall(r"```yaml\n(.*?)```", MANUAL, re.DOTALL)
S = np.linspace(0, 1, 13)
ON_SCREEN = """(pad, points) => {
  pad.scrollIntoView({ block: "center", behavior: "instant" });
  const { origin, scale } = pad.closest(".sketch").dataset;
  const [[left, top], toScreen] = [origin.split(" ").map(Number), pad.querySelector("svg").getScreenCTM()];
  return points.map(([x, y]) => new DOMPoint(left + x * scale, top - y * scale).matrixTransform(toScreen).toJSON());
}"""


def on_screen(page, points):
    found = page.locator(".sketch-pad").evaluate(ON_SCREEN, np.array(list(points), dtype=float).tolist())
    return [(each["x"], each["y"]) for each in found]


def drag(page, *points):
    first, *rest = on_screen(page, points)
    page.mouse.move(*first)
    page.mouse.down()
    for point in rest:
        page.mouse.move(*point)
    page.mouse.up()


def swipe(page, *points):
    screen = page.context.new_cdp_session(page)
    for step, (x, y) in enumerate(on_screen(page, points)):
        touch = {"type": "touchMove" if step else "touchStart", "touchPoints": [{"x": x, "y": y}]}
        screen.send("Input.dispatchTouchEvent", touch)
    screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def press(page, keys):
    """A word in quotes is typed as the chosen arrow's name."""
    for key in keys.split():
        if key.startswith("'"):
            page.keyboard.press("Enter")
            page.keyboard.type(key.strip("'") + "\n")
        else:
            page.keyboard.press({">": "ArrowRight", "<": "ArrowLeft", "^": "ArrowUp", "v": "ArrowDown"}.get(key, key))


def click(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def check(page, *comments):
    click(page, "Check answers")
    for index, words in enumerate(comments):
        expect(page.locator(".remark").nth(index)).to_contain_text(words)


def test_a_free_body_is_drawn_with_the_mouse_and_its_equations_follow_through(practise):  # noqa: F811
    page = practise(BEAM)
    for name, points in {"H": [(-16, 1), (-2, 0)], "V": [(1, -17), (0, -2)], "R": [(99, 0), (100, -16)]}.items():
        drag(page, *points)
        page.keyboard.type(name)
    drag(page, (42, 15), (34, 1))
    click(page, "Couple")
    drag(page, *zip(9 * np.cos(1 + 4 * S), 9 * np.sin(1 + 4 * S), strict=True))
    page.keyboard.type("M")
    click(page, "Spread load")
    drag(page, (2, 5), (50, 6), (97, 4))
    assert answer(page) == (
        "force at A right: H; force at A up: V; force from B down: R; force at C 240°; "
        "couple at A anticlockwise: M; spread from A to B down"
    )
    page.locator("[name=answer-equations]").fill("H = 5; V - R = 26.66; M - 6R = 71.3")
    check(page, "a couple at A, but the pin", "follows from your answer to (a)")
    expect(page.locator(".remark .ring")).to_have_count(1)

    page.mouse.click(*on_screen(page, [(-7, 7)])[0])
    click(page, "Delete")
    check(page, "Correct")


def test_a_free_body_is_drawn_with_the_keyboard_and_by_touch_and_comes_back(practise, serious_findings):  # noqa: F811
    page = practise(BEAM, viewport=PHONE, has_touch=True, is_mobile=True)
    page.get_by_role("application").focus()
    press(page, "f 'V_A' f q 'H_A' s > f r v v 'F' > s 'w' f 'R' c Control+z")
    expect(page.locator(".sketch-status")).to_have_text("Undone.")
    check(page, "Correct")
    expect_saved(page)
    page.reload()
    expect(page.locator(".arrow")).to_have_count(5)

    swipe(page, (100, 0), (106, 1), (115, 0))
    page.get_by_label("Name").fill("S")
    check(page, "S acts along the surface")
    assert serious_findings(page) == []
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]


def test_a_shape_is_drawn_by_touch_and_mouse_and_then_with_the_keyboard(practise, serious_findings):  # noqa: F811
    page = practise(PORTAL, viewport=PHONE, has_touch=True)
    sway = 6 * (4 * S - S**3)
    swipe(page, *zip(sway, 100 * S, strict=True))
    drag(page, *zip(100 + sway, 100 * S, strict=True))
    expect(page.locator(".sketch-status")).to_have_text("Still to draw: B to C.")
    drag(page, *zip(18 + 100 * S, 100 + 6 * np.sin(2 * np.pi * S), strict=True))
    check(page, "angle between the members has changed at B")
    expect(page.locator(".remark .ring")).to_have_count(1)
    drag(page, *zip(18 + 100 * S, 100 - 3 * np.sin(2 * np.pi * S), strict=True))
    check(page, "Correct")

    click(page, "Clear")
    page.get_by_role("application").focus()
    press(page, "n n n n > > > > h c n c n n n n h c n n n n n > > > > h c")
    expect(page.locator(".sketch-status")).to_have_text(
        "At C, on the member from D to C: 16 right, turned 5° clockwise."
    )
    check(page, "Correct")
    assert serious_findings(page) == []


def test_curves_are_drawn_with_the_mouse_and_then_with_the_keyboard(practise, serious_findings):  # noqa: F811
    page = practise(STRUTS)
    pad, x = Pad(page, "plain"), 32 + 68 * S
    page.locator(".sketch-pad").scroll_into_view_if_needed()
    pad.drag((1, 20), (50, 22), (99, 20))
    click(page, "Euler")
    pad.drag(*zip(x, 190 * (32 / x) ** 2 - 100, strict=True))
    click(page, "Perry")
    pad.drag(*zip(100 * S, 20 - 64 * S**1.5, strict=True))
    check(page, "your line for Perry is above that for Euler")
    expect(page.locator(".remark .ring")).to_have_count(1)

    click(page, "Clear")
    page.get_by_role("application").focus()
    for keys in ("n^^^^^>>>>^^^^^", "n^^^^^^^^^^>>>>^^<<vv", "n^^^^^>>>>^<<v"):
        press(page, " ".join(keys))
    check(page, "Correct")
    assert serious_findings(page) == []
