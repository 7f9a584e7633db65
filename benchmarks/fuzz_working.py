"""Fuzz the reader of written working with atheris, which is not among the project's requirements.

    pip install atheris
    python benchmarks/fuzz_working.py -max_total_time=600

Any text must get a status for each line, with no fault of ours, in good time, and with no answer's mark lowered.
The run stops at the first fault and says where it has saved the input. Flags are libFuzzer's.
"""

import json
import logging
import sys
import tempfile
import time
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["graders.marking.lines", "graders.reading"]):
    from graders.marking.lines import TooMuchWorking, split_lines
    from problems import bank

SEEDS = Path(__file__).parent.parent / "tests" / "graders" / "marking" / "lines" / "working.jsonl"
SLOW = 3.0  # seconds of CPU; instrumented code runs many times slower than the real thing
SCRIPTS = [
    (bank()["column-propped-beam"].variant(), {"Q": "58.0 kN", "P_E": "348 kN"}),
    (bank()["cranked-cantilever"].variant(), {"prop": "3W/7"}),
    (bank()["rayleigh-strut"].variant(), {"U": "2EIL^3"}),
]
ALONE = [variant.mark(answers) for variant, answers in SCRIPTS]


class Raising(logging.Handler):
    """The marker logs a fault of its own and carries on, which would hide it from the fuzzer."""

    def emit(self, record: logging.LogRecord) -> None:
        raise AssertionError(record.getMessage())


def try_one(data: bytes) -> None:
    try:
        lines = split_lines(data.decode("utf-8", "ignore"))
    except TooMuchWorking:
        return
    which, began = len(data) % len(SCRIPTS), time.process_time()
    variant, answers = SCRIPTS[which]
    marked = variant.mark(answers, working=lines)
    assert len(marked.working) == len(variant.read_working(lines)) == len(lines)
    assert marked.marks >= ALONE[which].marks, "the working has lowered the mark"
    assert time.process_time() - began < SLOW, "slow"


def main() -> None:
    logging.getLogger("graders").addHandler(Raising())
    corpus = Path(tempfile.mkdtemp(prefix="assess-fuzz-"))  # libFuzzer ends the process itself, so this is left behind
    pages = [json.loads(row)["working"] for row in SEEDS.read_text("utf-8").splitlines()]
    for number, text in enumerate([*map("\n".join, pages), *(line for page in pages for line in page[:8])]):
        (corpus / str(number)).write_text(text, "utf-8")
    atheris.Setup([*sys.argv, "-max_len=500", f"-artifact_prefix={corpus}/", str(corpus)], try_one)
    atheris.Fuzz()


if __name__ == "__main__":
    main()
