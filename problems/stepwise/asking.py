"""A step of the working, made into a part of its own and marked by the usual rules."""

import re
from collections.abc import Iterable, Mapping
from copy import copy
from dataclasses import replace
from functools import lru_cache
from math import isclose
from typing import Any

from graders.errors import Unreadable
from graders.expressions.printing import symbol_latex
from graders.marking.marks import Mark
from graders.marking.runs import REFERENCE, NoValue
from graders.marking.script import mark_script
from problems.errors import WorkingError
from problems.formulas.display import usual_unit
from problems.formulas.language import dimension_or_none
from problems.kinds.shared_keys import depends_on_symbols
from problems.library.arithmetic import is_scalar
from problems.library.scalars import typical
from problems.model.parts import Part, for_marking, read_part
from problems.variants.variant import Variant

# Those that are answered in one line of text.
_KINDS = {"quantity", "expression", "vector", "complex"}
_MATHEMATICS = re.compile(r"\$+([^$]+)\$+")
# A step earns no marks, and has no steps of its own.
_ONLY_OF_PARTS = re.compile(
    r" Check each step of the working in turn\.|"
    r" ?It keeps some of the marks\.|, so it (?:earns its (?:follow-through )?|keeps part of the )marks"
)


@lru_cache(maxsize=2048)
def small_part(variant: Variant, step: str) -> Part | None:
    """None for a step that cannot be asked fairly."""
    question = variant.question
    name = f"step {step}"
    try:
        if (keys := _keys(variant, step)) is None:
            return None
        asking = type(next(iter(question.keys.parts.values())))(ask=question.steps[step].called, step=step, **keys)
        part = read_part(
            name, question.keys.model_copy(update={"parts": {name: asking}}), question.language, question.trial
        )
        for_marking(part, variant.scope).expected(variant.runs, REFERENCE)
    except (WorkingError, NoValue, Unreadable):
        return None
    return replace(part, label=name) if part.kind.name in _KINDS else None


def mark_step(variant: Variant, step: str, text: str, earlier: Mapping[str, str], decimal_mark: str = ".") -> Mark:
    """`earlier` are the student's answers to parts and to other steps, by step. It follows through from them."""
    question = variant.question
    above = question.planned.plan.upstream[step] - {step}
    typed = {name: earlier[name] for name in question.steps if name in above and earlier.get(name)} | {step: text}
    real = {part.step: part for part in question.parts.values()}
    parts = [part for name in typed if (part := real.get(name) or small_part(variant, name))]
    answers = {part.name: typed[part.step] for part in parts}
    mark = mark_script(_asking(variant, parts).working, answers, decimal_mark).parts[parts[-1].name]

    def reworded(words: str) -> str:
        for part in parts:
            if part.step not in real:
                called = question.steps[part.step].called
                words = words.replace(f"to ({part.label})", f"for {called}").replace(f"({part.label})", called)
        return _ONLY_OF_PARTS.sub("", words)

    return replace(
        mark,
        comment=reworded(mark.comment),
        suggestion=mark.suggestion and reworded(mark.suggestion),
        typeset=tuple(map(reworded, mark.typeset)),
    )


def _asking(variant: Variant, parts: Iterable[Part]) -> Variant:
    question = copy(variant.question)
    question.parts, question.optional_parts = {part.name: part for part in parts}, {}
    return replace(variant, question=question)


def _keys(variant: Variant, step: str) -> dict[str, Any] | None:
    question, value = variant.question, variant.runs.value(step)
    entries = value if type(value) is tuple else (value,)
    if not all(is_scalar(each) or type(each) is complex for each in entries):
        return None
    # Nobody has told the student which way is positive, so only a listed mistake can make the sign matter.
    keys: dict[str, Any] = {"sign": "either"} if is_scalar(value) and not _has_a_mistake_of_sign(variant, step) else {}
    if type(value) is tuple:
        keys["kind"] = "vector"
    if type(value) is not complex and depends_on_symbols(value):
        used = {symbol.name for each in entries for symbol in getattr(each, "free_symbols", ())}
        known = [name for name in question.symbols if _is_introduced(variant, name, step if name in used else None)]
        return {"kind": "expression", "in_terms_of": known} | keys if used <= set(known) else None
    dimension = dimension_or_none(question.language.measures[step])
    if (unit := question.language.units.get(step)) is None:
        if dimension is None:
            return None
        unit = usual_unit(dimension, max(abs(each if type(each) is complex else typical(each)) for each in entries))
    return keys | {"unit": unit.text or "1"}


def _has_a_mistake_of_sign(variant: Variant, step: str) -> bool:
    right = typical(variant.runs.value(step))
    upstream = variant.question.planned.plan.upstream[step]
    for (_, site), run in variant.question.planned.sites.items():
        try:
            if site in upstream and isclose(typical(variant.runs.value(step, run)), -right, rel_tol=0.01):
                return True
        except (NoValue, WorkingError):
            continue
    return False


def _is_introduced(variant: Variant, symbol: str, step: str | None) -> bool:
    """Whether the student knows of a symbol: any answer may use it, or the words on the way to `step` name it."""
    question = variant.question
    if not question.keys.symbols[symbol].internal:
        return True
    if step is None:
        return False
    above = (
        question.steps[name].keys.say or "" for name in question.planned.plan.upstream[step] & question.steps.keys()
    )
    written = " ".join(_MATHEMATICS.findall(" ".join([question.keys.statement, *above])))
    return bool(re.search(rf"(?<![\\A-Za-z]){re.escape(symbol_latex(symbol))}(?![A-Za-z])", written))
