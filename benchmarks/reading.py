"""Time reading and comparing an answer, beside SymPy, a warm Maxima and raw Pint, in one run.

    python benchmarks/reading.py [--answers 2000]

No answer is repeated, and half are wrong. Every contender gets the same answers, in the `*` and `^` spelling that all
of them can read, and reads each reference once beforehand. They take turns in small batches and are charged CPU time
only, so Maxima does not pay for its pipe. The exit status is 1 if a target is missed or a verdict of ours is wrong.
"""

import argparse
import random
import shutil
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import count, islice, product
from typing import Any

import pint
import sympy

from graders.compare import compare
from graders.comparing import Tolerance, expressions_agree
from graders.expressions.dimension_check import dimension_of
from graders.expressions.symbols import Declared, Symbols
from graders.reading import read_expression, read_unit

BATCH = 20
TARGETS = {"SymPy": 20, "Maxima": 6, "Pint": 1}
UNITS = {"W": "N", "R": "m", "L": "m", "x": "m", "b": "m", "H": "m", "E": "Pa", "G": "Pa", "q": "N/m"}
UNITS |= {"I": "m^4", "J": "m^4", "A": "m^2"}

# A reference, and another form of it that is right when m equals n.
EXPRESSIONS = (
    ("W*L^3/(48*E*I)", "{m}*L^3*W/({n}*48*I*E)"),
    ("pi^2*E*I/(4*L^2)", "{m}*E*I*(pi/(2*L))^2/{n}"),
    ("5*W*L/7", "W*L-2*{m}*W*L/(7*{n})"),
    ("W*R*(1/2-1/pi)", "{m}*W*R*(pi-2)/(2*{n}*pi)"),
    ("2*E*b^2*H^3/(3*sqrt(3)*L^3)", "2*{m}*sqrt(3)*E*b^2*(H/L)^3/(9*{n})"),
    ("W*R^2/2*(1/(E*I)+1/(G*J))", "W*R^2*({m}*E*I+{n}*G*J)/(2*{n}*E*I*G*J)"),
    ("q*(x^5/(120*L)-3*L*x^3/80+7*L^2*x^2/240)/(E*I)", "q*x^2*(2*x^3-9*{m}*L^2*x/{n}+7*L^3)/(240*L*E*I)"),
    ("E*A/(2*L)+3*E*I/L^3", "E*({n}*A*L^2+6*{m}*I)/(2*{n}*L^3)"),
    ("b*(1-cos(pi*x/(2*L)))", "b-{m}*b*cos(pi*x/(2*L))/{n}"),
    ("sqrt(I/A)", "{m}/({n}*sqrt(A/I))"),
)
# A reference, and its value in other units.
QUANTITIES = (
    ("58.6e6 mm^4", 5860, "cm^4"),
    ("1000 kN*m", 1e6, "N*m"),
    ("17.39 MPa", 17.39, "N/mm^2"),
    ("-116.7 kN", -116.7, "kN"),
    ("456.5 N/cm", 45.65, "kN/m"),
    ("7.5 mm", 0.0075, "m"),
    ("30 deg", 0.5236, "rad"),
    ("1e7 kN*m^2", 1e4, "MN*m^2"),
)

# Answers at or past the limits, and the references that each is tried against.
HOSTILE = (
    *("9^9^9^9^2", "x^" * 28 + "2", "2^" * 400 + "2", "exp(" * 14 + "2x" + ")" * 14, "sin(2^2^2^2^x)", "2e999999999"),
    *(
        "(" * 490 + "2" + ")" * 490,
        "(" * 29 + "2" + ")" * 29,
        "|" * 999 + "2",
        "-" * 999 + "2",
        "2" * 1000,
        "2" * 10**6,
    ),
    *(
        "2" + " " * 998 + "x",
        "2" + "(" * 999,
        "2 " + "m" * 998,
        "2 " + "kN " * 300,
        "2" + " m+2" * 240,
        "2" + "½" * 990,
    ),
    *("+".join(["W/2 L x"] * 120), "+".join(["2/WL x"] * 12), "+".join(["sin 2x L"] * 100), "2+" + "wlx " * 240),
    *("+".join(["ln(2-x)"] * 120), "+".join(["sin(2x)^x-sin(2x)^x"] * 49), "+".join(["2e200^x-2e200^x"] * 60)),
    *("=".join(["+".join(["W/2 L x"] * 14)] * 8), "=".join(["+".join(["(x+2e99-2e99)^x"] * 7)] * 8)),
    *("\\frac{2" * 100 + "}{x}" * 70, "{" * 490 + "2" + "}" * 490, "{2}" * 330, "2," * 499, "2 " + "up " * 330),
    *(
        "[" + ";".join([",".join(["2/x W L"] * 10)] * 10) + "]",
        "[" + ";".join([",".join(["√(2-x^x)"] * 10)] * 10) + "]",
    ),
    *("2" + "x" * 999, "2 " + "a " * 498, "2" + "²" * 999, "2" + "." * 999, "2" + "-" * 999, "2" + " (a)" * 240),
)
VICTIMS = (("W*L^3/(48*E*I)", UNITS), ("x-x", UNITS), ("[[W, L], [L, x]]", UNITS), ("12 kN*m", None))


@dataclass(frozen=True)
class Case:
    reference: str
    answer: str
    right: bool


# Marks a batch, and gives the verdicts and the seconds of CPU taken.
Contender = Callable[[list[Case]], tuple[list[bool], float]]


def expression_cases() -> Iterator[Case]:
    for n in count(2):
        for index, (reference, form) in enumerate(EXPRESSIONS):
            right = (n + index) % 2 == 0
            yield Case(reference, form.format(m=n if right else 2 * n + 1, n=n), right)


def quantity_cases() -> Iterator[Case]:
    draw, seen = random.Random(1), set()
    while True:
        reference, value, unit = draw.choice(QUANTITIES)
        right = draw.random() < 0.5
        answer = f"{value * (draw.uniform(0.995, 1.005) if right else draw.uniform(1.1, 3)):.7g} {unit}"
        if answer not in seen:
            seen.add(answer)
            yield Case(reference, answer, right)


def timed(mark: Callable[[Case], bool]) -> Contender:
    def run(batch: list[Case]) -> tuple[list[bool], float]:
        began = time.process_time()
        verdicts = [mark(case) for case in batch]
        return verdicts, time.process_time() - began

    return run


def on_expressions() -> Contender:
    symbols = Symbols(Declared(name, read_unit(unit).dimension) for name, unit in UNITS.items())
    trees = {reference: read_expression(reference, symbols).tree for reference, _ in EXPRESSIONS}
    dimensions = {reference: dimension_of(tree, symbols) for reference, tree in trees.items()}
    tolerance = Tolerance()

    def mark(case: Case) -> bool:
        answer = read_expression(case.answer, symbols, dimensions[case.reference])
        return expressions_agree(answer.tree, trees[case.reference], symbols, tolerance)

    return timed(mark)


def through_compare(kind: str) -> Contender:
    """Does more than the others: checks its settings, prints the reading and looks for a fault of dimension."""
    symbols = UNITS if kind == "expression" else None
    return timed(lambda case: compare(case.reference, case.answer, kind=kind, symbols=symbols).verdict == "equal")


def with_sympy() -> Contender:
    names = {name: sympy.Symbol(name, positive=True) for name in UNITS}

    def parse(text: str) -> sympy.Expr:
        return sympy.parse_expr(text.replace("^", "**"), names)

    references = {reference: parse(reference) for reference, _ in EXPRESSIONS}
    return timed(lambda case: sympy.simplify(parse(case.answer) - references[case.reference]) == 0)


def with_pint() -> Contender:
    registry: Any = pint.UnitRegistry()
    references = {reference: registry.Quantity(reference) for reference, _, _ in QUANTITIES}

    def mark(case: Case) -> bool:
        expected = references[case.reference]
        return bool(abs(registry.Quantity(case.answer).m_as(expected.units) / expected.magnitude - 1) <= 0.01)

    return timed(mark)


def started_maxima() -> "subprocess.Popen[str]":
    return subprocess.Popen(["maxima", "--very-quiet"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)


def with_maxima(maxima: "subprocess.Popen[str]", *settings: str) -> Contender:
    """Only `ratsimp` of the difference, which is enough for these answers."""
    assert maxima.stdin and maxima.stdout
    send, lines = maxima.stdin, maxima.stdout

    def ask(statements: list[str]) -> tuple[list[bool], float]:
        script = ["began: elapsed_run_time()", *statements, 'print("took", elapsed_run_time() - began)']
        send.write("".join(f"{each.replace('pi', '%pi')}$\n" for each in script))
        send.flush()
        verdicts: list[bool] = []
        for line in lines:
            if line.startswith("took"):
                return verdicts, float(line.split()[1])
            if line.startswith("verdict"):
                verdicts.append("true" in line)
        raise RuntimeError("Maxima stopped")

    names = {reference: f"reference{index}" for index, (reference, _) in enumerate(EXPRESSIONS)}
    ask(["display2d: false", *settings, *(f"assume({name} > 0)" for name in UNITS)])
    ask([f"{name}: {reference}" for reference, name in names.items()])
    return lambda batch: ask(
        [f'print("verdict", is(ratsimp({case.answer} - {names[case.reference]}) = 0))' for case in batch]
    )


def race(title: str, contenders: dict[str, Contender], cases: Iterator[Case], answers: int) -> bool:
    warm_up = list(islice(cases, 3 * BATCH))
    for contender in contenders.values():
        contender(warm_up)
    seconds = dict.fromkeys(contenders, 0.0)
    wrong: Counter[str] = Counter()
    marked = 0
    while marked < answers:
        batch = list(islice(cases, BATCH))
        marked += len(batch)
        for name, contender in contenders.items():
            verdicts, taken = contender(batch)
            seconds[name] += taken
            wrong[name] += sum(verdict != case.right for verdict, case in zip(verdicts, batch, strict=True))
    print(f"{marked} {title}")
    for name, taken in seconds.items():
        ratio = f"{taken / seconds['Assess']:6.1f} times ours" if name != "Assess" else ""
        target = f" (target {TARGETS[name]})" if name in TARGETS else ""
        print(f"  {name:<18}{taken / marked * 1000:8.3f} ms each, {wrong[name]} wrong verdicts {ratio}{target}")
    return not wrong["Assess"] and all(seconds[name] >= TARGETS.get(name, 0) * seconds["Assess"] for name in seconds)


def slowest_verdict() -> bool:
    """The best of three runs of each hostile text, a little changed each time so that no cache helps."""
    times = {}
    for text, (reference, symbols) in product(HOSTILE, VICTIMS):
        runs = []
        for digit in "234":
            began = time.process_time()
            compare(reference, text.replace("2", digit), symbols=symbols)
            runs.append(time.process_time() - began)
        times[text, reference] = min(runs)
    (text, reference), worst = max(times.items(), key=lambda item: item[1])
    print(f"{len(times)} hostile answers\n  slowest {worst * 1000:.1f} ms (target 50): {text[:30]!r} for {reference}")
    return worst <= 0.05


def main() -> int:
    parser = argparse.ArgumentParser(description="Time the reader beside SymPy, Maxima and Pint.")
    parser.add_argument("--answers", type=int, default=2000, help="expressions to mark; five times as many quantities")
    answers = parser.parse_args().answers
    if shutil.which("maxima") is None:
        sys.exit("Maxima is needed: apt-get install maxima")
    with started_maxima() as maxima, started_maxima() as forgetful:
        contenders = {"Assess": on_expressions(), "compare()": through_compare("expression")}
        contenders |= {"SymPy": with_sympy(), "Maxima": with_maxima(maxima)}
        # As it comes, Maxima keeps every statement under a label, and grows slower with each.
        contenders["Maxima, no labels"] = with_maxima(forgetful, "nolabels: true")
        met = race("expressions", contenders, expression_cases(), answers)
    met &= race(
        "quantities", {"Assess": through_compare("quantity"), "Pint": with_pint()}, quantity_cases(), 5 * answers
    )
    met &= slowest_verdict()
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
