"""Fuzz the reader of written working with atheris, which is not among the project's requirements.

    pip install atheris
    python benchmarks/fuzz_working.py -max_total_time=600

Any text must get a status for each line, with no fault of ours, in good time, and with no answer's mark lowered.
The run stops at the first fault and says where it has saved the input. Flags are libFuzzer's.
"""

import json
import sys
import tempfile
import time
from functools import cache
from pathlib import Path

import atheris
import numpy as np

with atheris.instrument_imports(include=["graders.marking.lines", "graders.reading"]):
    from graders.marking.findings import Finding
    from graders.marking.lines import TooMuchWorking, split_lines
    from graders.marking.lines.judging import Judged
    from graders.marking.lines.method_marks import with_method_marks
    from graders.marking.lines.showing import mark_shown
    from graders.marking.own_working import OwnAnswers
    from graders.marking.rules import find_errors
    from problems import bank

SEEDS = Path(__file__).parent.parent / "tests" / "graders" / "marking" / "lines" / "working.jsonl"
SLOW = 3.0  # seconds of CPU; instrumented code runs many times slower than the real thing
SCRIPTS = [
    (bank()["column-propped-beam"].variant(), {"Q": "58.0 kN", "P_E": "348 kN"}),
    (bank()["cranked-cantilever"].variant(), {"prop": "3W/7"}),
    (bank()["rayleigh-strut"].variant(), {"U": "2EIL^3"}),
]


@cache
def on_the_answers_alone(which: int) -> tuple[OwnAnswers, dict[str, Finding]]:
    variant, answers = SCRIPTS[which]
    script = OwnAnswers(variant.working, {part: variant.read(part, text) for part, text in answers.items()})
    return script, find_errors(script)


def try_one(data: bytes) -> None:
    try:
        lines = split_lines(data.decode("utf-8", "ignore"))
    except TooMuchWorking:
        return
    which = len(data) % len(SCRIPTS)
    (script, alone), began = on_the_answers_alone(which), time.process_time()
    with np.errstate(all="ignore"):
        judged = Judged(lines, script, alone, ".")
        findings, marked = with_method_marks(judged), judged.marked_lines()
        mark_shown(script.answered[0], judged)
    assert len(marked) == len(SCRIPTS[which][0].read_working(lines)) == len(lines)
    for part in script.answered:
        assert findings[part.name].share(part, 1) >= alone[part.name].share(part, 1), "the working has lowered a mark"
    assert time.process_time() - began < SLOW, "slow"


def main() -> None:
    corpus = Path(tempfile.mkdtemp(prefix="assess-fuzz-"))  # libFuzzer ends the process itself, so this is left behind
    pages = [json.loads(row)["working"] for row in SEEDS.read_text("utf-8").splitlines()]
    for number, text in enumerate([*map("\n".join, pages), *(line for page in pages for line in page[:8])]):
        (corpus / str(number)).write_text(text, "utf-8")
    atheris.Setup([*sys.argv, "-max_len=500", f"-artifact_prefix={corpus}/", str(corpus)], try_one)
    atheris.Fuzz()


if __name__ == "__main__":
    main()
