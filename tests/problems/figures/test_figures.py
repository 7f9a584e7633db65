import re
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from pydantic import ValidationError

from problems import bank
from problems.errors import WorkingError
from problems.figures import Figure, draw_figure, figure_faults
from problems.figures.vocabulary import WORDS
from problems.format.yaml_text import read_yaml
from tests.problems.figures.figure_scopes import figure_of, scope_with

MANUAL = (Path(__file__).parents[3] / "docs" / "figures.md").read_text(encoding="utf-8")
EXAMPLES = re.findall(r"```yaml\n(.*?)```", MANUAL, re.DOTALL)


def example(text):
    given = dict(pair.split(" = ") for pair in text.splitlines()[0].removeprefix("# With ").split(", "))
    return Figure.model_validate(read_yaml(text).content["figure"]), scope_with(**given)


def drawn(text, **parameters):
    return ElementTree.fromstring(draw_figure(figure_of(text), scope_with(**parameters)))


def lines(svg, width=None):
    """Each line's points, with y upwards."""
    paths = [path for path in svg.findall(".//{*}path") if width in (None, path.get("stroke-width"))]
    routes = [route for path in paths for route in path.get("d").replace("Z", "").split("M")[1:]]
    return [np.array([point.split(",") for point in route.split()], dtype=float) * [1, -1] for route in routes]


def labels(svg):
    texts = svg.findall(".//{*}text")
    return {
        "".join(text.itertext()).replace("\xa0", " "): (float(text.get("x")), -float(text.get("y"))) for text in texts
    }


@pytest.mark.parametrize("text", EXAMPLES, ids=range(len(EXAMPLES)))
def test_the_manuals_examples_draw_cleanly_and_within_the_security_policy(text):
    figure, scope = example(text)
    assert figure_faults(figure, scope) == []
    svg = ElementTree.fromstring(draw_figure(figure, scope))
    assert {element.tag.split("}")[1] for element in svg.iter()} <= {"svg", "g", "path", "text", "tspan"}
    assert not {"id", "style"} & {name for element in svg.iter() for name in element.attrib}


def test_the_manual_describes_every_item():
    assert [word for word in WORDS if f"| `{word}:" not in MANUAL] == []


@pytest.mark.parametrize("width", [1000, 343], ids=["desktop", "phone"])
def test_in_a_browser_labels_are_legible_apart_and_in_view(page, width):
    page.set_viewport_size({"width": width, "height": 800})
    figures = "".join(draw_figure(*example(text)) for text in EXAMPLES)
    page.set_content(f"<style>body {{margin: 0}} svg {{max-width: 100%; height: auto}}</style>{figures}")
    found = page.evaluate("""() => [...document.querySelectorAll("svg")].flatMap((svg) => {
        const frame = svg.getBoundingClientRect(), scale = frame.width / svg.viewBox.baseVal.width;
        const boxes = [...svg.querySelectorAll("text")].map((text) => [text, text.getBoundingClientRect()]);
        // A text's box has about 3 pixels of leading above and below its ink.
        const meet = (a, b) => a.left < b.right && b.left < a.right && a.top + 6 < b.bottom && b.top + 6 < a.bottom;
        return boxes.map(([text, box]) => ({
            size: scale * text.getAttribute("font-size"),
            cut: box.left < frame.left || box.right > frame.right || box.top < frame.top || box.bottom > frame.bottom,
            overlaps: boxes.some(([other, its]) => other !== text && meet(box, its)),
        }));
    })""")
    assert len(found) > 60
    assert [label for label in found if label["cut"] or label["overlaps"] or not 11 <= label["size"] <= 19] == []


def test_geometry_follows_the_variant():
    svg = drawn("draw: [{member: [0, a, [a + b, h]]}]", a="15 m", b="20 m", h="7 m")
    (member,) = lines(svg, "3")
    assert (member - member[0]) / member[2, 0] * 35 == pytest.approx(np.array([[0, 0], [15, 0], [35, 7]]), abs=0.02)


def test_symbols_and_type_keep_their_size_at_any_scale():
    text = "draw: [{member: [0, L]}, {support: pin, at: 0}, {force: $W$, at: L/3}]"
    assert ElementTree.tostring(drawn(text, L="2 mm")) == ElementTree.tostring(drawn(text, L="3 km"))


def test_a_bare_angle_is_in_degrees():
    text = "draw: [{{arc: 0, radius: 1, from: 0, to: {}}}]"
    (quadrant,) = lines(drawn(text.format(90)))
    assert quadrant[[0, -1]] == pytest.approx(np.array([[200, 0], [0, 200]]))
    assert lines(drawn(text.format("pi/2")))[0] == pytest.approx(quadrant)


@pytest.mark.parametrize(("k", "shown"), [("1", set()), ("3", {"extra"})])
def test_an_item_is_drawn_only_when_its_condition_holds(k, shown):
    assert set(labels(drawn("draw: [{member: [0, 1]}, {text: extra, at: 0, when: k > 2}]", k=k))) == shown


def test_a_supports_kind_may_come_from_a_formula():
    text = "draw: [{{member: [0, 1]}}, {{support: {}, at: 0}}]"
    chosen = ElementTree.tostring(drawn(text.format("end"), end='"clamped"'))
    assert chosen == ElementTree.tostring(drawn(text.format("clamp")))
    assert chosen != ElementTree.tostring(drawn(text.format("pin")))


def test_a_clamp_stands_square_to_its_member():
    svg = drawn("draw: [{member: [0, [3, 4]]}, {support: clamp, at: 0}]")
    (wall,) = lines(svg, "1.4")
    assert (wall[1] - wall[0]) @ [3, 4] == pytest.approx(0, abs=0.5)


def test_a_support_under_a_rigid_joint_is_not_drawn_as_a_hinge():
    whole = drawn("draw: [{member: [0, 1, 2]}, {support: roller, at: 1}]")
    joined = drawn("draw: [{member: [0, 1]}, {member: [1, 2]}, {support: roller, at: 1}]")
    at_end = drawn("draw: [{member: [0, 2]}, {support: roller, at: 2}]")
    assert len(lines(whole, "1.4")) == len(lines(joined, "1.4")) == len(lines(at_end, "1.4")) - 1


def test_hatching_leaves_a_hollow_clear():
    svg = drawn("draw: [{circle: 0, radius: 1, wall: 0.3, fill: hatched}]")
    middles = np.array([line.mean(axis=0) for line in lines(svg, "0.8")])
    radii = np.linalg.norm(middles - 100, axis=1)
    assert len(radii) > 30 and radii.min() > 69 and radii.max() < 100


def test_labels_take_values_greek_subscripts_and_italics():
    svg = drawn(r"""draw: [{dot: 0, label: '$\sigma_y$ = {f} and $\value{2 P}$'}]""", f="275 MPa")
    spans = [(span.text, span.get("font-style"), float(span.get("dy", 0))) for span in svg.findall(".//{*}tspan")]
    assert [(text.replace("\xa0", " ").strip(), style, np.sign(drop)) for text, style, drop in spans] == [
        ("σ", "italic", 0),
        ("y", "italic", 1),
        ("= 275 MPa and 2", None, -1),
        ("P", "italic", 0),
    ]


def test_a_fraction_in_a_label_is_not_misread():
    svg = drawn(r"""draw: [{dot: 0, label: '$\frac{1}{2} L + \frac{a+b}{c}$, {3 P/4}'}]""")
    assert [label.replace("\u2009", "") for label in labels(svg)] == ["(1/2)L+(a+b)/c, 3P/4"]


def test_a_lecturers_words_stay_text():
    words = '</text><script>alert(1)</script>" onload="x'
    figure = Figure.model_validate({"alt": words + "\x00", "draw": [{"text": f"{words} $\\text{{<b>}}$", "at": 0}]})
    svg = ElementTree.fromstring(draw_figure(figure, scope_with()))
    assert svg.get("aria-label") == words
    assert list(labels(svg)) == [f"{words} <b>"]


def test_crowded_labels_move_apart():
    dots = ", ".join(f"{{dot: {x}, label: point {x}}}" for x in (0.5, 0.51, 0.52, 0.53))
    places = list(labels(drawn(f"draw: [{{member: [0, 1]}}, {dots}]")).values())
    gaps = [np.abs(np.subtract(one, other)) for index, one in enumerate(places) for other in places[:index]]
    assert len(gaps) == 6 and all(across > 45 or up > 14 for across, up in gaps)


def test_overlapping_dimensions_take_separate_rows():
    ends = {"a": (0, 1), "b": (1, 3), "whole": (0, 3)}
    items = ", ".join(f"{{dimension: {name}, from: {start}, to: {end}}}" for name, (start, end) in ends.items())
    heights = {name: y for name, (_, y) in labels(drawn(f"draw: [{{member: [0, 3]}}, {items}]")).items()}
    assert heights["whole"] + 15 < heights["a"] == heights["b"] < 0


@pytest.mark.parametrize("view", ["flat", "isometric"])
@pytest.mark.parametrize("support", ["clamp", "pin", "roller", "spring"])
def test_a_sloping_dimension_passes_beyond_the_supports(view, support):
    bare = f"view: {view}\ndraw: [{{member: [0, [3, 1]]}}, {{support: {support}, at: [3, 1]}}]"
    measured = bare.replace("draw: [", "draw: [{dimension: L, from: 0, to: [3, 1], side: below, aligned: true}, ")
    start, end = max(lines(drawn(measured), "0.8"), key=lambda line: np.linalg.norm(line[-1] - line[0]))
    upwards = np.array([start[1] - end[1], end[0] - start[0]]) / np.linalg.norm(end - start)
    assert ((np.concatenate(lines(drawn(bare))) - start) @ upwards).min() > 4


def test_nothing_fixed_stands_over_a_strut_that_must_move_down():
    figure = bank()["effective-lengths"].keys.figure[0]
    svg = ElementTree.fromstring(draw_figure(figure, bank()["effective-lengths"].variant().scope))
    struts = [line for line in lines(svg, "3") if line[0, 0] == line[-1, 0]]
    hatching = np.concatenate([line for line in lines(svg, "0.8") if len(line) == 2])
    assert len(struts) == 4
    for x, top in (strut.max(axis=0) for strut in struts):
        assert not ((np.abs(hatching[:, 0] - x) < 5) & (hatching[:, 1] > top)).any()


def test_a_graph_is_numbered_in_its_unit_and_cuts_a_line_at_its_edge():
    svg = drawn("plot: {y: {unit: kN, to: 40 kN}}\ndraw: [{curve: 10 kN / s, over: s, to: 2}]")
    ticks, (curve,) = labels(svg), lines(svg, "1.4")
    assert list(ticks) == ["0", "10", "20", "30", "40"][-len(ticks) :] and len(ticks) >= 4
    assert curve[[0, -1]] == pytest.approx(np.array([[320 * 0.25 / 2, 200], [320, 200 * 5 / 40]]), abs=0.2)


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("plot: {x: {to: 1}}\ndraw: [{line: [0, [1, 1]]}, {dot: [2, 1]}]", "item 2 of the figure (dot) is cut off"),
        ("draw: [{circle: 0, radius: 1, fill: hatched, label: steel}]", "a line runs through the label “steel”"),
        (f"draw: [{{text: {'long ' * 20}, at: 0}}]", "too wide"),
        (f"draw: [{', '.join(['{dot: 0, label: the same place}'] * 20)}]", "overlap"),
    ],
)
def test_a_figure_that_is_hard_to_read_is_reported(text, fault):
    assert any(fault in found for found in figure_faults(figure_of(text), scope_with()))


@pytest.mark.parametrize(
    ("item", "cause"),
    [
        ("{member: [0, 10^99]}", "not a finite number"),
        ("{member: [0, 1/0]}", "item 1 of the figure (member)"),
        ("{member: [0, nowhere]}", "nowhere"),
        ("{support: glue, at: 0}", "“glue” is not a support"),
        ("{circle: 0, radius: -1}", "more than zero"),
        ("{circle: 0, radius: 1, wall: 2}", "too thick"),
        ("{i_section: 0, width: 1, depth: 2, web: 0.1, flange: 0.1, hole: 3}", "do not fit"),
        ("{curve: sqrt(-1 - s), over: s, to: 1}", "item 1 of the figure (curve)"),
        ("{force: W, at: 0, towards: [0, 0]}", "points nowhere"),
        ("{spread: w, from: 0, to: 1, heights: [0, 0]}", "both zero"),
        (", ".join(["{dot: 0, label: a}"] * 81), "at most 80 labels"),
        (", ".join(["{circle: 0, radius: 1}"] * 120), "too many lines"),
        ("{dot: 0, when: 3}", "needs a condition"),
        ("{dot: 0, when: 1 > 2}", "nothing to draw"),
        ("{dot: 0, label: $x}", "never closed"),
        (r"{dimension: $\oops$, from: 0, to: 1}", r"item 1 of the figure (dimension): the label $\oops$"),
    ],
    ids=lambda text: text[:40],
)
def test_what_cannot_be_drawn_names_its_cause(item, cause):
    with pytest.raises(WorkingError, match=re.escape(cause)):
        drawn(f"draw: [{item}]")


@pytest.mark.parametrize(
    "item",
    [
        "{member: [0, 0]}, {support: clamp, at: 0}",
        "{dimension: L, from: 0, to: 0}",
        "{spread: w, from: 0, to: 0}",
        "{angle: a, at: 0, to: right}",
        "{polygon: [0, 0, 0], fill: hatched, label: a}",
        "{line: [0, 0], arrow: true, smooth: true, label: a}",
    ],
)
def test_things_of_no_size_are_still_drawn(item):
    assert np.isfinite(np.concatenate(lines(drawn(f"draw: [{item}]")))).all()


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"alt": " "}, "alt"),
        ({"draw": [{"beam": "A"}]}, "starts with one of: member"),
        ({"draw": [{"dot": 0, "colour": "red"}]}, "colour"),
        ({"draw": [{"dot": 0}] * 121}, "at most 120"),
        ({"draw": [{"letters": ["A"]}]}, "not one of the figure's points"),
        ({"draw": [{"text": {"L": None}, "at": 0}]}, "quotation marks"),
    ],
)
def test_a_misdescribed_figure_is_refused(keys, cause):
    with pytest.raises(ValidationError, match=cause):
        Figure.model_validate({"alt": "A dot.", "draw": [{"dot": 0}], **keys})
