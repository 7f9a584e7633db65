"""Textbook results for trusses and frames, in symbols and in numbers, and what is refused."""

import pytest
import sympy

from problems import parse_question
from problems.checking.checks import check_source
from problems.errors import WorkingError
from problems.figures import Figure, draw_figure, figure_faults
from tests.problems.library.mechanics.seeded_structures import described
from tests.problems.manual import yaml_blocks
from tests.problems.small_questions import edited

TRUSS, PORTAL = yaml_blocks("structures.md")[:2]
UNITS = {"W": "N", "w": "N/m", "L": "m", "h": "m", "EA": "N", "EI": "N m^2", "Mp": "N m", "d": "m"}
SIZES = {"W": 7e3, "w": 3e3, "L": 5.0, "h": 4.0, "EA": 2e8, "EI": 3e6, "Mp": 9e4, "d": 0.002}


def span(left, right, *loads, **more):
    joints = {"A": [0, 0], "B": ["L", 0]}
    supports = {name: kind for name, kind in (("A", left), ("B", right)) if kind}
    return {
        "joints": joints,
        "members": "AB",
        "supports": supports,
        "loads": list(loads),
        "EI": "EI",
        "Mp": "Mp",
        **more,
    }


def portal(feet, *loads, **more):
    joints = {"A": [0, 0], "B": [0, "h"], "C": ["L", "h"], "D": ["L", 0]}
    return {
        **span(None, None, *loads),
        "joints": joints,
        "members": "ABCD",
        "supports": dict.fromkeys("AD", feet),
        **more,
    }


SPREAD, MIDDLE = {"spread": "w", "along": "AB"}, {"force": "W", "along": "AB", "at": "L/2"}
ON_TOP, SWAY = {"spread": "w", "along": "BC"}, {"force": "W", "at": "B", "towards": "right"}
THREE_BARS = {
    "joints": {"A": ["-L", "L"], "B": [0, "L"], "C": ["L", "L"], "D": [0, 0]},
    "bars": ["AD", "BD", "CD"],
    "supports": dict.fromkeys("ABC", "pin"),
    "loads": {"force": "W", "at": "D"},
    "Np": "Mp/L",
}
BRACKET = {
    "joints": {"A": [0, 0], "B": [0, "h"], "C": ["L", 0]},
    "bars": "ACB",
    "supports": {"A": "pin", "B": "pin"},
    "loads": {"force": "W", "at": "C"},
    "EA": "EA",
}
WIDE = {"A": [0, 0], "B": [0, "L"], "C": ["2 L", "L"], "D": ["2 L", 0]}
RESULTS = [
    (BRACKET, 'member_force(it, "BC")', "W sqrt(L^2 + h^2)/h"),
    (BRACKET, 'joint_movement(it, "C")', "W (L^3 + (L^2 + h^2)^(3/2))/(EA h^2)"),
    (THREE_BARS, 'member_force(it, "BD")', "W/(1 + 1/sqrt(2))"),
    (THREE_BARS, "collapse_factor(it)", "(1 + sqrt(2)) Mp/(W L)"),
    (portal("pin", ON_TOP), 'support_force(it, "A", "right")', "w L^2/(4 h (2 h/L + 3))"),
    (portal("clamp", ON_TOP), 'support_moment(it, "A")', "w L^2/(12 (h/L + 2))"),
    (portal("pin", SWAY), 'joint_movement(it, "C", "right")', "W h^2 (2 h + L)/(12 EI)"),
    (portal("pin", ON_TOP, hinges="C"), 'moment(member_beam(it, "BC"), L/2)', "w L^2/8"),
    (span("clamp", "clamp", MIDDLE), 'deflection(member_beam(it, "AB"), L/2)', "W L^3/(192 EI)"),
    (span("clamp", {"support": "roller", "settles": "d"}), 'support_force(it, "A")', "3 EI d/L^3"),
    (span("clamp", "guide", {"force": "W", "at": "B"}), 'joint_movement(it, "B")', "W L^3/(12 EI)"),
    (span("pin", {"support": "roller", "ground": -60}, MIDDLE), 'member_force(it, "AB")', "-W/(2 sqrt(3))"),
    (span("pin", "pin", {**MIDDLE, "at": "L/4", "towards": "right"}), 'member_force(it, "AB", 0)', "3 W/4"),
    (span("pin", "pin", {"lengthens": "d", "along": "AB"}, EA="EA"), 'member_force(it, "AB")', "-EA d/L"),
    (span("pin", "roller", MIDDLE), "collapse_factor(it)", "4 Mp/(W L)"),
    (span("clamp", "roller", MIDDLE), "collapse_factor(it)", "6 Mp/(W L)"),
    (span("clamp", "clamp", MIDDLE), "collapse_factor(it)", "8 Mp/(W L)"),
    (span("clamp", "clamp", SPREAD), "collapse_factor(it)", "16 Mp/(w L^2)"),
    (span("clamp", "roller", SPREAD), "collapse_factor(it)", "(6 + 4 sqrt(2)) Mp/(w L^2)"),
    (span("clamp", "roller", SPREAD), "entry(collapse_hinges(it), 2, 1)", "(2 - sqrt(2)) L"),
    (span("pin", "roller", {**SPREAD, "rises_to": 0}), "collapse_factor(it)", "9 sqrt(3) Mp/(w L^2)"),
    (portal("clamp", SWAY), "collapse_factor(it)", "4 Mp/(W h)"),
    (portal("clamp", ON_TOP), "collapse_factor(it)", "16 Mp/(w L^2)"),
    (portal("clamp", SWAY, {"force": "W", "along": "BC", "at": "L"}, joints=WIDE), "collapse_factor(it)", "3 Mp/(W L)"),
]


def with_numbers(structure):
    return described(structure, parameters={name: f"{size} {UNITS[name]}" for name, size in SIZES.items()})


@pytest.mark.parametrize(("structure", "result", "expected"), RESULTS, ids=[row[2] for row in RESULTS])
def test_a_textbook_result_comes_out_in_numbers_and_in_symbols(structure, result, expected):
    numbers, symbols = with_numbers(structure), described(structure, symbols=UNITS)
    wanted = numbers.value(expected)
    close = 1e-4 if "hinges" in result else 1e-8
    assert numbers.value(result) == pytest.approx(wanted, rel=close)
    formula = symbols.language.formula(result).value(symbols.lookup)
    sizes = {symbol: SIZES[name] for name, symbol in symbols.symbols.items()}
    assert float(formula.subs(sizes)) == pytest.approx(wanted, rel=close)
    is_searched_for = "collapse" in result and "sqrt" in expected and structure is not THREE_BARS
    assert formula.has(sympy.Float) == is_searched_for


def test_a_structure_in_numbers_gives_diagrams_in_x():
    column = span("clamp", None, {**SPREAD, "towards": [-3, -4]})
    stepped = {**column, "loads": {**MIDDLE, "towards": "left"}}
    keys = {"parameters": {name: f"{size} {UNITS[name]}" for name, size in SIZES.items()}, "symbols": {"x": "m"}}
    scope = described(column, **keys)
    assert scope.value('at(member_force(it, "AB", x), x, 1 m)') == pytest.approx(-0.6 * 3000 * 4)
    assert scope.value('at(moment(member_beam(it, "AB"), x), x, 1 m)') == pytest.approx(-0.8 * 3000 * 8)
    with pytest.raises(WorkingError, match="no one formula"):
        described(stepped, **keys).value('member_force(it, "AB", x)')


def test_a_bar_at_an_angle_in_symbols_has_a_plain_length():
    joints = {"A": [0, 0], "B": ["2 L cos(theta)", 0], "C": ["L cos(theta)", "L sin(theta)"]}
    scope = described({**BRACKET, "joints": joints}, symbols={**UNITS, "theta": 1})
    assert str(scope.language.formula('member_force(it, "AC")').value(scope.lookup)) == "-W/(2*sin(theta))"


def test_a_bar_that_carries_nothing_carries_exactly_nothing():
    joints = {"A": [0, 0], "B": ["1.1 m", "0.3 m"], "C": ["3.3 m", "0.9 m"], "D": ["1.7 m", "2.9 m"]}
    loads = {"force": "W", "at": "D", "towards": 200}
    truss = {"joints": joints, "bars": ["ABCDA", "BD"], "supports": {"A": "pin", "C": "roller"}, "loads": loads}
    assert with_numbers(truss).value('member_force(it, "BD")') == 0


SQUARE = {**portal("pin"), "members": [], "bars": "ABCD"}
IN_LINE = {"A": [0, 0], "B": ["L", "h"], "C": ["2 L", "2 h"]}


@pytest.mark.parametrize(
    ("structure", "cause"),
    [
        (SQUARE, "B can move left and right, taking C with it"),
        (portal("pin", hinges=["B", "C"]), "B can move left and right, taking C with it"),
        (portal("roller"), "its supports do not stop it sliding left and right"),
        (span("pin", None), "its supports do not stop it turning about A"),
        (span("pin", {"support": "roller", "ground": "right"}), "its supports do not stop it turning about A"),
        (span(None, None), "its supports do not stop it moving at all"),
        (
            {"joints": IN_LINE, "bars": "ABC", "supports": {"A": "pin", "C": "pin"}},
            "B can move along a line that falls to the right at 51°, and no member",
        ),
    ],
)
def test_a_mechanism_is_refused_with_how_it_can_move(structure, cause):
    with pytest.raises(WorkingError, match=f"mechanism: {cause}"):
        with_numbers(structure).value("it")


@pytest.mark.parametrize(
    ("structure", "result", "cause"),
    [
        (THREE_BARS, 'joint_movement(it, "D")', "AD needs its EA before a movement"),
        ({**THREE_BARS, "bars": ["AD", "CD", {"bar": "BD", "EA": "EA"}]}, 'member_force(it, "BD")', "AD needs its EA"),
        (span("pin", "pin", {"lengthens": "d", "along": "AB"}), 'member_force(it, "AB")', "need their EA"),
        (span("pin", "roller", {**SPREAD, "towards": "left"}), 'member_force(it, "AB")', "changes along it"),
        (
            span("pin", "roller", {**SPREAD, "towards": "left"}),
            "collapse_factor(it)",
            "cannot make the structure collapse",
        ),
        (BRACKET, "collapse_factor(it)", "need their yield force"),
        (BRACKET, 'member_force(it, "AB")', "no member AB: its members are AC, CB"),
        (BRACKET, 'support_force(it, "C")', "no support at C"),
        (BRACKET, 'support_force(it, "A", "north")', "a direction is"),
        (BRACKET, 'joint_rotation(it, "C")', "turn separately"),
        ({**BRACKET, "loads": {"moment": "Mp", "at": "C"}}, "it", "nothing at C can carry a moment"),
        (span("pin", "roller", {**MIDDLE, "at": "2 L"}), "it", "off the end of AB, which is 5 m long"),
    ],
)
def test_a_result_that_cannot_be_had_says_why(structure, result, cause):
    with pytest.raises(WorkingError, match=cause):
        with_numbers(structure).value(result)


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("B: [2 a, 0]", "B: [2 P, 0]", "joints:", "a joint needs a length for across, not a force"),
        ("force: P, at: B}]\n      EA", "force: a, at: B}]\n      EA", "loads:", "needs a force"),
        ("EA: 100 MN", "EA: 100 MPa", "bars:", "needs a force for EA"),
        ("DBE]", "DBF]", "bars:", "there is no joint F"),
        ("DBE]", "DBE, BD]", "bars:", "BD is given twice"),
        ("[ABC,", "[AC,", "truss:", "B lies on AC but is not joined to it: write A-B-C"),
        ("DBE]", "DB]", "truss:", "mechanism"),
        ("C: roller", "C: rolling", "supports:", "“rolling” is not a support"),
        ("{force: P, at: B}]\n      EA", "{spread: P/a, along: AB}]\n      EA", "loads:", "only at its joints"),
        ("{force: P, at: B}]\n      EA", "{force: P}]\n      EA", "loads:", "“force” needs “at”"),
        ("      bars:", "      bar:", "bar:", "Did you mean bars?"),
        ("      EA:", "      like: roof\n      EA:", "structure:", "must name another structure"),
    ],
)
def test_a_fault_in_a_description_is_put_on_its_line(old, new, line, cause):
    source = edited(TRUSS, old, new)
    problem = check_source(source)[0]
    assert cause in problem.message
    assert source.splitlines()[problem.line - 1].strip().startswith(line)


@pytest.mark.parametrize("source", [TRUSS, PORTAL], ids=["truss", "portal"])
def test_the_manuals_examples_pass_with_their_own_tests(source):
    assert check_source(source) == ()


def test_a_mistake_may_be_another_structure():
    source = edited(
        PORTAL,
        "  M_C:\n    is:",
        "  clamped: {structure: {like: portal, supports: {A: clamp, D: clamp}}}\n  M_C:\n    is:",
        "      Mp: 100 kN m\n",
        "      Mp: 100 kN m\n    mistakes: {feet-clamped: {is: clamped, comment: The feet are pinned.}}\n",
    )
    # With k = h/L: wL²/6(k + 2) + 3kHh/2(6k + 1) = 22.5 + 16.
    assert parse_question(source).variant().mark({"M_C": "-38.5 kN m"}).parts["M_C"].mistakes == ("feet-clamped",)


@pytest.mark.parametrize(
    ("shows", "labels"),
    [
        ("loads", ["10 kN/m", "20 kN", "6 m", "4 m"]),
        ("reactions", ["16.67 kN", "43.33 kN", "15.19 kN", "4.808 kN"]),
        ("moment", ["60.77 kN", "19.23 kN", "33.12 kN"]),
        ("shear", ["16.67 kN", "−43.33 kN"]),
        ("forces", ["−15.19 kN"]),
        ("deflection", []),
        ("collapse", []),
    ],
)
def test_each_figure_of_a_frame_is_clear_and_carries_its_values(shows, labels):
    scope = parse_question(PORTAL).variant().scope
    figure = Figure.model_validate({"alt": "A portal.", "draw": [{"structure": "portal", "shows": shows}]})
    drawn = draw_figure(figure, scope).replace("\N{NO-BREAK SPACE}", " ")
    assert figure_faults(figure, scope) == []
    assert [label for label in labels if f">{label}" not in drawn] == []


def test_a_structure_in_symbols_is_dimensioned_in_symbols():
    scope = described(portal("pin", {**SWAY, "towards": -30}), symbols=UNITS)
    drawn = draw_figure(Figure.model_validate({"alt": "A portal.", "draw": [{"structure": "it"}]}), scope)
    assert all(f">{label}<" in drawn for label in ("L", "h", "W", "30°"))


ARCH = {
    "joints": {"A": [0, 0], "C": ["L", "h"], "B": ["2 L", 0]},
    "members": "ACB",
    "hinges": "C",
    "supports": {"A": "pin", "B": "pin"},
    "loads": [{"spread": "w", "along": "CA", "per": "projection"}, {"force": "W", "along": "CB", "at": "h"}],
}
POST = {**portal("clamp", ON_TOP, SWAY, {"moment": "Mp", "at": "D"}), "supports": {"A": "clamp"}}


@pytest.mark.parametrize(
    ("structure", "result", "expected"),
    [
        (ARCH, 'reaction_on(free_body_of(it), "B")', "w L/4 + W (1 + h/sqrt(L^2 + h^2))/2"),
        (ARCH, 'couple_on(free_body_of(it, ["A", "C"]), "C")', "0"),
        (BRACKET, 'reaction_on(free_body_of(it, "C"), "CB")', "W"),
        (POST, 'couple_on(free_body_of(it), "A")', "w L^2/2 + W h - Mp"),
        (POST, 'couple_on(free_body_of(it, ["B", "C", "D"]), "B")', "w L^2/2 - Mp"),
        (
            span("pin", {"support": "roller", "ground": -60}, MIDDLE),
            'reaction_on(free_body_of(it), "A", 0)',
            "W/sqrt(12)",
        ),
    ],
)
def test_a_free_body_has_the_structures_loads_and_what_its_supports_and_cuts_can_give(structure, result, expected):
    for scope in (with_numbers(structure), described(structure, symbols=UNITS)):
        assert scope.value(result) == pytest.approx(scope.value(expected))


def test_a_section_through_a_truss_is_asked_for_from_the_same_description():
    source = edited(
        TRUSS,
        "parts:\n",
        """  cut: 'free_body_of(truss, ["E", "C"])'\nparts:\n  cut: {ask: Draw the right-hand part., marks: 4}\n""",
    )
    variant = parse_question(source).variant()
    drawn = "force at C up: R; force from C left: T; force from E left: U; force from E 233°: V"
    assert check_source(source) == ()
    assert variant.mark({"cut": drawn}).parts["cut"].verdict == "correct"
    assert variant.mark({"cut": drawn.rpartition(";")[0]}).parts["cut"].verdict == "incorrect"
