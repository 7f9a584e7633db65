"""Time the `assess` command: how soon it answers, and what a second core gains.

usage: python benchmarks/commands.py [--question ID] [--cores]

`assess list`, and `assess mark` of one numerical script with a mistake in it, are timed against importing SymPy. The
exit status is 1 if either misses its target. `--cores` also runs each long command on one core and on two, and fails
if their outputs differ. That takes a few minutes, and needs Linux and a machine that is otherwise idle.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from random import Random
from statistics import median

from problems import load_question
from problems.variants.simulation import miscalculate, simulate

ASSESS = str(Path(sys.executable).with_name("assess"))
TARGETS = {"list": 1.0, "mark": 2.0}
ROUNDS = 15
EXAM = ("principal-axes", "support-settlement", "shallow-arch", "frame-buckling")
STUDENTS = 300
COMPARISONS = 60_000
# An installed program keeps its bytecode, as SymPy does.
ENVIRONMENT = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}


@dataclass(frozen=True)
class Timed:
    seconds: float
    processor: float
    output: bytes


def timed(command: Sequence[str], **environment: str) -> Timed:
    began, before = time.perf_counter(), os.times()
    output = subprocess.run(command, stdout=subprocess.PIPE, env=ENVIRONMENT | environment, check=True).stdout
    seconds, after = time.perf_counter() - began, os.times()
    used = after.children_user + after.children_system - before.children_user - before.children_system
    return Timed(seconds, used, output)


def written(path: Path, rows: Iterator[dict[str, object]]) -> str:
    path.write_text("".join(f"{json.dumps(row)}\n" for row in rows), encoding="utf-8")
    return str(path)


def scripts(ids: Sequence[str], students: int) -> Iterator[dict[str, object]]:
    """Each student has a variant of their own, and makes a listed mistake. Every third one also gets a sum wrong."""
    for number in range(1, students + 1):
        for id in ids:
            variant, chance = load_question(id).variant(number), Random(f"{id} {number}")
            answers = simulate(variant, [chance.choice(sorted(variant.question.mistakes))], number)
            part = chance.choice(list(variant.question.parts))
            if number % 3 == 0 and (wrong := miscalculate(variant, part, chance.uniform(1.1, 3), chance)):
                answers[part] = wrong
            yield {"student": f"s{number}", "question": id, "variant": number, "answers": answers}


def comparisons() -> Iterator[dict[str, object]]:
    for number in range(1, COMPARISONS + 1):
        yield {"reference": f"{number} W L^2 / 8", "response": f"{number}WL²/{8 + number % 2}", "symbols": ["W", "L"]}


def starts_quickly(folder: Path, id: str) -> bool:
    commands = {
        "import sympy": [sys.executable, "-c", "import sympy"],
        "list": [ASSESS, "list"],
        "mark": [ASSESS, "mark", written(folder / "one.jsonl", scripts([id], 1))],
    }
    rounds = [{name: timed(command) for name, command in commands.items()} for _ in range(ROUNDS)]
    print(f"{'median of ' + str(ROUNDS):14}{'seconds':>9}{'ratio':>8}{'in CPU':>8}{'target':>8}")
    met = True
    for name in commands:
        ratio = median(each[name].seconds / each["import sympy"].seconds for each in rounds)
        in_cpu = median(each[name].processor / each["import sympy"].processor for each in rounds)
        target = f"{TARGETS[name]:8.0f}{'' if ratio <= TARGETS[name] else '  missed'}" if name in TARGETS else ""
        print(f"{name:14}{median(each[name].seconds for each in rounds):9.2f}{ratio:8.2f}{in_cpu:8.2f}{target}")
        met &= ratio <= TARGETS.get(name, ratio)
    return met


def on_cores(count: int, words: Sequence[str]) -> Timed:
    """On an empty site, if the command needs one."""
    allowed = os.sched_getaffinity(0)
    os.sched_setaffinity(0, sorted(allowed)[:count])
    try:
        with tempfile.TemporaryDirectory() as site:
            return timed([ASSESS, *words], ASSESS_DATA_DIR=site, DATABASE_URL="", REDIS_URL="")
    finally:
        os.sched_setaffinity(0, allowed)


def agrees_on_two_cores(folder: Path) -> bool:
    exam = written(folder / "exam.jsonl", scripts(EXAM, STUDENTS))
    pairs = written(folder / "pairs.jsonl", comparisons())
    commands = {
        "check, the bank": ["check"],
        f"mark, {len(EXAM) * STUDENTS:,} scripts": ["mark", exam],
        "report, the same": ["report", exam],
        f"compare, {COMPARISONS:,} rows": ["compare", "--file", pairs],
        "upgrade, a new site": ["upgrade"],
    }
    print(f"\n{'seconds':24}{'one core':>10}{'two':>8}{'speed-up':>10}  output")
    agree = True
    for name, words in commands.items():
        one, two = on_cores(1, words), on_cores(2, words)
        same = "the same" if one.output == two.output else "DIFFERS"
        print(f"{name:24}{one.seconds:10.1f}{two.seconds:8.1f}{one.seconds / two.seconds:10.2f}  {same}", flush=True)
        agree &= one.output == two.output
    return agree


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--question", default="support-settlement", metavar="ID", help="that of the one script")
    parser.add_argument("--cores", action="store_true")
    arguments = parser.parse_args()
    if arguments.cores and (not hasattr(os, "sched_getaffinity") or len(os.sched_getaffinity(0)) < 2):
        parser.error("--cores needs Linux and two cores")
    with tempfile.TemporaryDirectory() as folder:
        quick = starts_quickly(Path(folder), arguments.question)
        agree = not arguments.cores or agrees_on_two_cores(Path(folder))
    return int(not (quick and agree))


if __name__ == "__main__":
    raise SystemExit(main())
