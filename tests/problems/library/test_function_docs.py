"""Every example in the manual's tables of functions, run as a step of a question file."""

import json
import re
from pathlib import Path

import pytest

from problems import parse_question
from problems.format.yaml_text import read_yaml
from problems.formulas.language import function_names
from tests.problems.manual import yaml_blocks

DOCS = Path(__file__).parents[3] / "docs"
PAGES = "\n".join(
    (DOCS / name).read_text(encoding="utf-8")
    for name in ("mechanics.md", "structures.md", "free-bodies.md", "question-files.md")
)
STEPS = dict(re.findall(r"^\| `(\w+)` \| `(\w+\(.*\))` \|$", PAGES, re.MULTILINE))
ROWS = re.findall(r"^\| (`\w+\(.*?\)`) \| .* \| `(.+)` \| `(.+)` \|$", PAGES, re.MULTILINE)
TRUSS, PORTAL, BRACKET = (read_yaml(block).content for block in yaml_blocks("structures.md")[:3])
STRUCTURES = {"truss": TRUSS, "portal": PORTAL, "bracket": {"working": BRACKET}}

SYMBOLS = {
    "x": {"unit": "m", "range": [0.1, 0.9]},
    "a": {"unit": "m", "range": [1, 1.5]},
    "L": {"unit": "m", "range": [2, 3]},
    "b": "m",
    "t": "m",
    "W": "N",
    "w": "N/m",
    "m": "kg/m",
    "EI": "N m^2",
    **dict.fromkeys(["s", "c", "rho", "eta"], "1"),
}
MEASUREMENT = re.compile(r"-?[\d.]+(?: (?P<unit>kN|MPa|deg|[cm]?m(?:\^\d)?))?")


def work(example, part):
    """A question that asks for the example. Its symbols are declared only if it needs them, as an author would."""
    working = {name: formula for name, formula in STEPS.items() if re.search(rf"\b{name}\b", example)}
    working["result"] = example
    # Straight after a number with a space, m is the metre.
    words = set(re.findall(r"[A-Za-z_]\w*", re.sub(r"\d (kN )?m\b", "", " ".join(working.values()))))
    symbols = {name: keys for name, keys in SYMBOLS.items() if name in words}
    keys = {"symbols": symbols, "working": working, "parts": {"result": {"ask": "Find it.", **part}}}
    for name, source in STRUCTURES.items():
        if f"({name}" in example:
            working[name], keys["parameters"] = source["working"][name], source.get("parameters", {})
            keys["symbols"] = {} if keys["parameters"] else SYMBOLS
    return parse_question(
        json.dumps({"id": "example", "title": "Example", "statement": "An example.", **keys})
    ).variant()


@pytest.mark.parametrize(
    ("example", "value"), [row[1:] for row in ROWS], ids=[row[0].split("(")[0][1:] for row in ROWS]
)
def test_an_example_gives_the_value_printed_beside_it(example, value):
    if measurement := MEASUREMENT.fullmatch(value):
        variant = work(example, {"unit": measurement["unit"] or "1"})
        printed = variant.read("result", value).value
        # Right to four figures, or to all of them if more are printed.
        assert variant.scope.value("result") == pytest.approx(
            printed.si, abs=min(printed.resolution, 5e-4 * abs(printed.si))
        )
    else:
        variant = work(example, {"kind": "expression", "tolerance": "0"})
        assert variant.mark({"result": value}).parts["result"].verdict == "correct", variant.answers()


def test_every_function_has_a_row_with_an_example():
    documented = {name for row in ROWS for name in re.findall(r"`(\w+)\(", row[0])}
    # These have no value to print. The question at the top of free-bodies.md is their example.
    assert documented | {"equilibrium", "unknowns_of"} == function_names()
