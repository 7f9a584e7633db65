"""Fuzz the reader with atheris, which is not among the project's requirements.

    pip install atheris
    python benchmarks/fuzz_reader.py -max_total_time=600

Any text must be read or refused with `Unreadable`, pointing inside the text, and what it is read as must read back.
The run stops at the first fault and says where it has saved the input. Flags are libFuzzer's.
"""

import sys
import tempfile
import time
import warnings
from collections.abc import Callable
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["graders"]):
    from graders import reading
    from graders.comparing import Tolerance, expression_gap, expressions_agree, quantities_agree
    from graders.errors import Unreadable
    from graders.expressions.printing import to_latex, to_text
    from graders.expressions.symbols import Declared, Symbols

SPELLINGS = Path(__file__).parent.parent / "tests" / "graders"
SLOW = 0.5  # seconds of CPU; instrumented code runs many times slower than the real thing
UNITS = {"W": "N", "w": "N/m", "L": "m", "x": "m", "EI": "N*m^2", "q0": "N/m", "theta": "1", "s": "1", "c": "1"}
SYMBOLS = Symbols(Declared(name, reading.read_unit(unit).dimension) for name, unit in UNITS.items())
REFERENCE = reading.read_expression("W L^3/(48 EI) sin(pi x/L)", SYMBOLS).tree
WANTED = [reading.read_unit(unit) for unit in ("kN*m", "mm^4", "MPa", "deg", "", "in")]
WORDS = reading.SenseWords("up", "down")


def quantity(text: str) -> None:
    wanted = WANTED[len(text) % len(WANTED)]
    answer = reading.read_quantity(text, wanted, words=WORDS)
    assert answer.latex
    if 1e-200 < abs(answer.si) < 1e200:
        again = reread(lambda: reading.read_quantity(answer.read_as, wanted).si)
        assert quantities_agree(answer, again, Tolerance(1e-4)), "reads back as another value"


def expression(text: str) -> None:
    answer = reading.read_expression(text, SYMBOLS, reading.read_unit("m").dimension)
    assert answer.latex
    expressions_agree(answer.tree, REFERENCE, SYMBOLS, Tolerance())
    expression_gap(answer.tree, REFERENCE, SYMBOLS)
    if len(text) < 40:
        again = reread(lambda: reading.read_expression(answer.read_as, SYMBOLS).tree)
        assert to_text(again) == answer.read_as or expression_gap(again, answer.tree, SYMBOLS) == 0, (
            "reads back changed"
        )


def matrix(text: str) -> None:
    assert reading.read_matrix(text, SYMBOLS).latex


def formula(text: str) -> None:
    tree = reading.read_formula(text, UNITS, {"beam", "s"})
    assert to_text(tree) is not None and to_latex(tree) is not None


def reread(read: Callable[[], object]) -> object:
    try:
        return read()
    except Unreadable as error:
        raise AssertionError("does not read back") from error


def try_one(data: bytes) -> None:
    text = data.decode("utf-8", "ignore")
    for reader in (quantity, expression, matrix, formula):
        began = time.process_time()
        try:
            reader(text)
        except Unreadable as error:
            assert error.message and 0 <= (error.position or 0) <= len(text), "points outside the text"
        assert time.process_time() - began < SLOW, "slow"


def main() -> None:
    warnings.simplefilter("error")
    corpus = Path(tempfile.mkdtemp(prefix="assess-fuzz-"))  # libFuzzer ends the process itself, so this is left behind
    lines = [line for path in SPELLINGS.glob("*_spellings.txt") for line in path.read_text("utf-8").split("\n")]
    for number, line in enumerate(lines):
        (corpus / str(number)).write_text(line[2:], "utf-8")
    atheris.Setup([*sys.argv, "-max_len=1200", f"-artifact_prefix={corpus}/", str(corpus)], try_one)
    atheris.Fuzz()


if __name__ == "__main__":
    main()
