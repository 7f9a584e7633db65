"""Holds a drafted question against a calculation made by hand from the numbers that a student would read."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from problems.question import parse_question

VARIANTS = ("paper", "1", "2", "3", "B1", "B2")
_NUMBER = re.compile(r"(?<![\w.^])-?\d+(?:\.\d+)?(?:e-?\d+| ?× ?10[⁻⁰¹²³⁴-⁹]+)?")
_RAISED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")


@dataclass(frozen=True)
class Case:
    """`answers(v)` gives each part's answer in its own unit. `v(6)` is what the crib's 6 has become in this variant."""

    crib: str
    # For a question in letters, the answers as a student would type them.
    answers: Callable | dict
    # For each part, a pattern that its ask must have, with ";" between them.
    asks: str = ""


def words_of(variant):
    question = variant.question
    texts = [question.keys.statement, *(part.ask for part in question.keys.parts.values())]
    return " ".join(question.template(text).plain(variant.runs.value) for text in texts)


def _numbers(variant):
    text = re.sub(r"(?<!\\)\$[^$]*\$", "", words_of(variant)).replace("−", "-")
    return [float(re.sub(" ?× ?10", "e", each).translate(_RAISED)) for each in _NUMBER.findall(text)]


def disagreements(case, source):
    """Empty if every variant's answers are right, and the variants differ."""
    question = parse_question(source)
    paper, found, seen = _numbers(question.variant("paper")), [], set()
    for pattern, part in zip(case.asks.split(";"), question.keys.parts.values(), strict=False):
        found += [f"“{part.ask}” does not ask for {pattern}"] * (not re.search(pattern.strip(), part.ask))
    if isinstance(case.answers, dict):
        marked = question.variant("paper").mark(case.answers)
        return found + [
            f"{name} is not {case.answers[name]}" for name, mark in marked.parts.items() if mark.verdict != "correct"
        ]
    for label in VARIANTS:
        variant = question.variant(label)
        numbers = _numbers(variant)

        def now(number, nth=0, numbers=numbers):
            return [new for old, new in zip(paper, numbers, strict=True) if abs(old / number - 1) < 1e-9][nth]

        units = [question.language.units.get(name) for name in question.parts]
        got = [
            variant.runs.value(name) / (unit.factor if unit else 1)
            for name, unit in zip(question.parts, units, strict=True)
        ]
        wanted = list(case.answers(now))
        seen.add(tuple(got))
        if len(got) != len(wanted) or any(abs(a - b) > 2e-3 * abs(b) + 1e-9 for a, b in zip(got, wanted, strict=True)):
            found.append(f"variant {label}: {got}, not {wanted}")
    return found or ["no answer varies"] * (len(seen) == 1)
