"""Structures and graphs for the simulated hands. Those `SET_ASIDE` are for the benchmark, and never for tuning."""

import json
from functools import cache

from graders.reading import read_formula
from problems import parse_question
from problems.formulas.language import function_names

SYMBOLS = {"x": {"real": True}}
NUMBERS = {"W": "12 kN", "Q": "5 kN", "w": "3 kN/m", "C0": "7 kN m", "L": "1 m"}


def _body(places, supports, loads, members=None):
    at = ", ".join(f'place("{name}", {x} L, {y} L)' for name, (x, y) in places.items())
    held = ", ".join(f'held("{each[0]}", "{each[1]}"{"".join(f", {way}" for way in each[2:])})' for each in supports)
    return f"free_body([{at}], [{held}], [{loads}]{f', {json.dumps(members)}' if members else ''})"


def _beam(**places):
    return {name: (x, 0) for name, x in places.items()}


def _joints(**joints):
    keys = ("support", "ground")
    return {name: {"at": list(each[:2]), **dict(zip(keys, each[2:], strict=False))} for name, each in joints.items()}


BODIES = {
    "sloping load": _body(
        _beam(A=0, C=2, B=6),
        [("A", "pin"), ("B", "roller")],
        'force_at("C", W, 240 deg, "W"), spread_over("A", "B", w, "down", "w")',
    ),
    "cantilever": _body(
        _beam(A=0, C=2, B=4), [("A", "clamp")], 'force_at("B", W, "down", "W"), couple_at("C", C0, "clockwise", "C0")'
    ),
    "portal": _body(
        {"A": (0, 0), "B": (0, 3), "C": (5, 3), "D": (5, 0)},
        [("A", "pin"), ("D", "roller")],
        'force_at("B", Q, "right", "Q"), spread_over("B", "C", w, "down", "w")',
    ),
    "ladder": _body(
        {"A": (0, 0), "G": (1.5, 2), "B": (3, 4)},
        [("A", "rough surface"), ("B", "smooth surface", '"left"')],
        'force_at("G", W, "down", "W")',
    ),
    "cut beam": _body(
        _beam(A=0, C=2, X=5), [("A", "roller"), ("X", "cut")], 'spread_over("C", "X", 0, "down", "w", w)'
    ),
}
BODIES_SET_ASIDE = {
    "overhang": _body(
        _beam(A=0, E=2.5, B=5, C=7),
        [("A", "pin"), ("B", "roller")],
        'force_at("C", W, 300 deg, "W"), spread_over("A", "E", w, "down", "w")',
    ),
    "roller on a slope": _body(
        _beam(A=0, C=3, B=5), [("A", "pin"), ("B", "roller", "125 deg")], 'force_at("C", W, "down", "W")'
    ),
    "jib": _body(
        {"A": (0, 0), "B": (3, 0), "C": (4.5, 0)},
        [("A", "pin"), ("B", "cable", "[-3, 2]")],
        'force_at("C", W, "down", "W")',
    ),
    "gantry": _body(
        {"A": (0, 0), "B": (0, 4), "C": (3, 4)},
        [("A", "clamp")],
        'force_at("C", W, "down", "W"), spread_over("B", "A", 0, "right", "w", w)',
    ),
    "truss": _body(
        {"A": (0, 0), "B": (3, 0), "C": (6, 0), "D": (1.5, 2.5), "E": (4.5, 2.5)},
        [("A", "pin"), ("C", "roller")],
        'force_at("B", W, "down", "W"), force_at("D", Q, "right", "Q")',
        [["A", "B", "C", "E", "D", "A"], ["D", "B", "E"]],
    ),
    "section of a truss": _body(
        {"A": (0, 0), "B": (3, 0), "C": (3, 3), "X": (5, 0), "Y": (4.6, 1.4), "Z": (5, 3)},
        [("A", "pin"), ("X", "bar"), ("Y", "bar"), ("Z", "bar")],
        'force_at("B", W, "down", "W")',
        [["C", "A", "B", "X"], ["B", "C", "Z"], ["C", "Y"]],
    ),
    "guided beam": _body(
        _beam(A=0, C=1.5, D=3, B=5),
        [("A", "guide", '"right"'), ("B", "roller")],
        'force_at("C", W, 225 deg, "W"), couple_at("D", C0, "anticlockwise", "C0")',
    ),
    "half of an arch": _body(
        {"A": (0, 0), "B": (0, 3), "D": (2, 3.8), "C": (4, 4.6)},
        [("A", "pin"), ("C", "hinge")],
        'force_at("D", W, "down", "W"), force_at("B", Q, "right", "Q")',
    ),
}

# A formula for each member, the joints, the members, and whether it is buckled.
SHAPES = {
    "flagpole": ("1 - cos(pi x/2)", _joints(A=(0, 0, "clamp"), B=(0, 1)), [], True),
    "sway": ("1 - cos(pi x)", _joints(A=(0, 0, "clamp"), B=(0, 1, "platen")), [], True),
    "clamped": ("1 - cos(2 pi x)", _joints(A=(0, 0, "clamp"), B=(0, 1, "sleeve")), [], True),
    "braced": (
        "sin(2 pi x)",
        _joints(A=(0, 0, "pin"), M=(0, 0.5, "roller", "right"), B=(0, 1, "roller", "right")),
        [],
        True,
    ),
    "braced column": (
        "[sin(3.973 x) + 0.7389 x, -0.968 (x^3 - x)]",
        _joints(A=(0, 1, "pin"), B=(1, 1), C=(1, 0, "pin")),
        [["C", "B"], ["A", "B"]],
        True,
    ),
    "pinned portal": (
        "[x^3 - 4 x, -x (1 - x) (1 - 2 x), x^3 - 4 x]",
        _joints(A=(0, 0, "pin"), B=(0, 1), C=(1, 1), D=(1, 0, "pin")),
        [["A", "B"], ["B", "C"], ["D", "C"]],
        False,
    ),
    "pin-ended": ("sin(pi x)", _joints(A=(0, 0, "pin"), B=(1, 0, "roller")), [], True),
    "propped": (
        "sin(4.4934 (1 - x)) + 0.9761 (1 - x)",
        _joints(A=(0, 0, "clamp"), B=(0, 1, "roller", "right")),
        [],
        True,
    ),
    "pinned and sliding": ("sin(pi x/2)", _joints(A=(0, 0, "pin"), B=(0, 1, "platen")), [], True),
    "three bays": (
        "sin(pi x)",
        _joints(A=(0, 0, "pin"), B=(1, 0, "roller"), C=(2, 0, "roller"), D=(3, 0, "roller")),
        [],
        True,
    ),
    "clamped knee": (
        "[(sin(5.329 x) - 5.329 x) (cos(5.329) - 1) - (cos(5.329 x) - 1) (sin(5.329) - 5.329), 27.66 x (1 - x)^2]",
        _joints(A=(0, 0, "clamp"), B=(0, 1), C=(1, 1, "clamp")),
        [["A", "B"], ["B", "C"]],
        True,
    ),
    "overhang": (
        "if(x < 2, x (4 - x^2)/12, -2 (x - 2)/3 - (x - 2)^2/2 + (x - 2)^3/6)",
        _joints(A=(0, 0, "pin"), B=(2, 0, "roller"), C=(3, 0)),
        [],
        False,
    ),
    "gallows": (
        "[-x^2/2, -x - x^2/2 + x^3/4.2]",
        _joints(A=(0, 0, "clamp"), B=(0, 1), C=(0.7, 1)),
        [["A", "B"], ["B", "C"]],
        False,
    ),
    "loaded portal": (
        "[(x - x^3)/120, -x (1 - x)/60 - x^2 (1 - x)^2/24, (x^3 - x)/120]",
        _joints(A=(0, 0, "pin"), B=(0, 1), C=(1, 1), D=(1, 0, "pin")),
        [["A", "B"], ["B", "C"], ["D", "C"]],
        False,
    ),
    "level cantilever": ("x^3 - 3 x^2", _joints(A=(0, 0, "clamp"), B=(1, 0)), [], False),
    "built-in beam": ("-x^2 (1 - x)^2", _joints(A=(0, 0, "clamp"), B=(1, 0, "clamp")), [], False),
    "hanging propped strut": (
        "sin(4.4934 x) + 0.9761 x",
        _joints(A=(0, 0, "pin"), B=(0, 1, "sleeve")),
        [],
        True,
    ),
    "two spans, one loaded": (
        "if(x < 1, -x (3 - 7 x^2 + 4 x^3), (2 - x) (1 - (2 - x)^2))",
        _joints(A=(0, 0, "pin"), B=(1, 0, "roller"), C=(2, 0, "roller")),
        [],
        False,
    ),
    "sloping strut": ("sin(pi x/5)", _joints(A=(0, 0, "pin"), B=(3, 4, "pin")), [], True),
    "clamped portal": (
        "[8 x^3 - 21 x^2, -18 x (1 - x) (1 - 2 x), 8 x^3 - 21 x^2]",
        _joints(A=(0, 0, "clamp"), B=(0, 1), C=(1, 1), D=(1, 0, "clamp")),
        [["A", "B"], ["B", "C"], ["D", "C"]],
        False,
    ),
    "tee, turned at its joint": (
        "[x^3 - x^2, (x^3 - x)/2, (x^3 - x)/2]",
        _joints(A=(0, 1, "pin"), B=(1, 1), C=(2, 1, "pin"), D=(1, 0, "clamp")),
        [["D", "B"], ["A", "B"], ["C", "B"]],
        False,
    ),
    "swaying knee": (
        "[-sin(1.1925 x), -0.2202 x (1 - x) (2 - x)]",
        _joints(A=(0, 0, "pin"), B=(0, 1), C=(1, 1, "roller")),
        [["A", "B"], ["B", "C"]],
        True,
    ),
}
SHAPES_SET_ASIDE = {
    "propped cantilever": ("-x^2 (3 - 5 x + 2 x^2)", _joints(A=(0, 0, "clamp"), B=(1, 0, "roller")), [], False),
    "end couple": ("x - x^3", _joints(A=(0, 0, "pin"), B=(1, 0, "roller")), [], False),
    "settled clamp": ("2 x^3 - 3 x^2", _joints(A=(0, 0, "clamp"), B=(1, 0, "guide")), [], False),
    "mast in the wind": ("-x^2 (6 - 4 x + x^2)", _joints(A=(0, 0, "clamp"), B=(0, 1)), [], False),
    "clamped and braced": (
        "if(x < 1, 1, -1) (sin(4.4934 abs(1 - x)) + 0.9761 abs(1 - x))",
        _joints(A=(0, 0, "clamp"), M=(0, 1, "roller", "right"), B=(0, 2, "sleeve")),
        [],
        True,
    ),
    "hinged beam": (
        "if(x < 1, x^3 - 3 x^2, 2 (x - 2) - 4 (x - 1) (2 - x) (1 + (x - 1) (2 - x)))",
        _joints(A=(0, 0, "clamp"), B=(1, 0), C=(2, 0, "roller")) | {"B": {"at": [1, 0], "hinge": True}},
        [],
        False,
    ),
    "knee with a couple": (
        "[x^3 - x^2, x (1 - x/1.5) (1 - x/3)]",
        _joints(A=(0, 0, "clamp"), B=(0, 1), C=(1.5, 1, "pin")),
        [["A", "B"], ["B", "C"]],
        False,
    ),
    "braced portal": (
        "[sin(3.591 x) + 0.4344 x, -2.8 x (1 - x), -sin(3.591 x) - 0.4344 x]",
        _joints(A=(0, 0, "pin"), B=(0, 1), C=(1, 1, "roller", "right"), D=(1, 0, "pin")),
        [["A", "B"], ["B", "C"], ["D", "C"]],
        True,
    ),
}

# The formulas, the end of the axis, the top, and whether any is negative.
GRAPHS = {
    "perry": ("[1, 1/x^2, perry_robertson(1 Pa, 1 Pa/x^2, 0.27 x)/(1 Pa)]", 2.4, 1.5, False),
    "growth": ("[x, 1 - exp(-3 x)]", 1.5, 1.6, False),
    "sine and cosine": ("[sin(x), cos(x)]", 3.14, 1.3, True),
    "rankine": ("[1, 1/x^2, 1/(1 + x^2)]", 3, 1.4, False),
    "southwell": ("[1, x/(x + 0.12), x/(x + 0.7)]", 2, 1.3, False),
    "energies": ("[x^2, 1 - x^2, 1]", 1, 1.3, False),
    "shear and moment": ("[1 - 2 x, 4 x (1 - x)]", 1, 1.25, True),
    "costs": ("[x, 1/x, x + 1/x]", 3, 4.5, False),
}
GRAPHS_SET_ASIDE = {
    "bowed strut": ("[1, x/(x + 0.3)]", 2, 1.35, False),
    "decay": ("[exp(-x), 1 - exp(-x)]", 3, 1.25, False),
    "johnson": ("[1, 1/x^2, if(x < 1.414, 1 - x^2/4, 1/x^2)]", 2.6, 1.5, False),
    "stiffness": ("[3, 4 - 1.3 x - 0.3 x^2]", 2.8, 5, True),
    "motion": ("[1, x, x^2/2]", 3, 5, False),
    "interaction": ("[1 - x, 1 - x^2]", 1, 1.25, False),
}


def _variant(formula, part, **keys):
    question = {"id": "case", "title": "A case", "statement": "A case.", "working": {"it": formula}, **keys}
    return parse_question(json.dumps(question | {"parts": {"it": {"ask": "Draw it.", **part}}})).variant()


@cache
def body_case(name):
    return _variant((BODIES | BODIES_SET_ASIDE)[name], {}, parameters=NUMBERS)


@cache
def shape_case(name):
    formula, joints, members, buckled = (SHAPES | SHAPES_SET_ASIDE)[name]
    return _variant(formula, {"deflected": {"joints": joints, "members": members, "buckled": buckled}}, symbols=SYMBOLS)


@cache
def graph_case(name):
    formula, end, top, signed = (GRAPHS | GRAPHS_SET_ASIDE)[name]
    ticks = [{"at": 0, "label": "0"}, {"at": end, "label": ""}]
    curves = list("abc")[: len(read_formula(formula, {"x"}, function_names()).items)]
    graph = {"along": "x", "up": "y", "ticks": ticks, "curves": curves, "top": top, "signed": signed}
    return _variant(formula, {"graph": graph}, symbols=SYMBOLS)


def kind_and_truth(variant):
    part = variant.working.parts["it"]
    return part.kind, part.expected(variant.runs, 0)
