"""Each extension is tried in a process of its own, so that other tests meet only what Assess comes with."""

import json
import subprocess
import sys
from pathlib import Path

FORCES = """\
id: forces
title: Two forces
parameters: {P: 3 kN, Q: 4 kN}
statement: A force swings between {P} and {Q}.
working:
  R:
    is: "[P, Q]"
    mistakes:
      crossed: {is: "[Q, P]", comment: The ends have changed places.}
  size: sqrt(entry(R, 1)^2 + entry(R, 2)^2)
parts:
  R: {ask: Find its range., kind: interval, unit: kN, ends: included}
  size: {ask: Find the root of the sum of their squares., unit: kN}
"""
LAMP = """\
id: lamp
title: A lamp
parameters: {F: 24 lm, A: 2 m^2}
statement: It sheds {F} on {A}.
working:
  U: F / A
  twice: {is: 2 U, say: "Each gives {U * 1}."}
parts:
  twice: {ask: Find the illuminance under two., unit: lx}
"""


def run(extension, source, code):
    program = (
        f"import json, sys, problems; problems.compare('1 m', '1 lx'); import {extension}\n"
        "from problems.checking.checks import check_source\n"
        "from problems.rendering.paper import set_paper\n"
        "from problems.rendering.solution import work_solution\n"
        "source = sys.stdin.read()\n"
        "variant = lambda: problems.parse_question(source).variant()\n"
        "verdicts = lambda **typed: [mark.verdict for mark in variant().mark(typed).parts.values()]\n"
        f"print(json.dumps({code}))"
    )
    done = subprocess.run(
        [sys.executable, "-c", program], input=source, capture_output=True, text=True, cwd=Path(__file__).parent
    )
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def test_a_new_kind_is_checked_set_marked_followed_through_and_compared():
    found = run(
        "interval_kind",
        FORCES,
        """[check_source(source), set_paper(variant()).parts[0].entry_help,
            verdicts(R='3000 to 4000 N', size='5 kN'), verdicts(R='4 to 3 kN'), verdicts(R='3 to 4 m'),
            verdicts(R='5 to 12 kN', size='13 kN'),
            problems.compare('3 to 4 kN', '3000 to 4000 N', kind='interval').verdict]""",
    )
    assert found == [
        [],
        "An interval, with its ends included",
        ["correct", "correct"],
        ["mistake", "blank"],
        ["invalid", "blank"],
        ["incorrect", "follow_through"],
        "equal",
    ]


def test_a_new_kind_refuses_a_force_in_metres_and_keeps_its_keys_to_itself():
    source = FORCES.replace("unit: kN, ends", "unit: m, ends").replace(
        "squares., unit: kN", "squares., unit: kN, ends: x"
    )
    first, second = run("interval_kind", source, "[each.message for each in check_source(source)]")
    assert "gives a force, but m measures a length" in first
    assert "ends is for a part of kind interval" in second


def test_a_new_unit_is_read_checked_marked_and_printed():
    faults, right, wrong_unit, solution = run(
        "light_units",
        LAMP,
        """[check_source(source), verdicts(twice='0.024 klx'), variant().mark({'twice': '24 W'}).parts['twice'].comment,
            work_solution(variant())[1].html]""",
    )
    assert (faults, right) == ([], ["correct"])
    assert wrong_unit == "That is a power; an illuminance is wanted."
    assert "Each gives 12\N{NO-BREAK SPACE}lx." in solution.replace("&nbsp;", "\N{NO-BREAK SPACE}")
