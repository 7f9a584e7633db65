"""A question file, read and checked as far as is possible without working it."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from copy import copy
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import Self

from graders.errors import Unreadable
from graders.marking.working import Mistake
from graders.reading import read_unit
from problems.errors import Complaints, Where, WorkingError, did_you_mean
from problems.format.schema import QuestionKeys, SymbolKeys
from problems.format.validation import read_keys
from problems.format.yaml_text import read_yaml
from problems.formulas.language import Formula, Language
from problems.formulas.templates import Template, read_template
from problems.kinds import KINDS, question_keys
from problems.library.deferred import ours
from problems.library.scalars import Variable
from problems.model.mistakes import read_conditions, read_mistakes
from problems.model.parameters import Parameter, read_parameter
from problems.model.parts import Part, read_part
from problems.model.rewording import check_rewordings, reworded, rewordings_prose
from problems.model.steps import plan_steps, read_steps
from problems.model.temperatures import Temperatures
from problems.model.trial import Trial

_NAME = re.compile(r"[A-Za-z][A-Za-z0-9]*(_[A-Za-z0-9]+)*")
_RESERVED = {"pi", "and", "or", "if", "in"}


def _span(keys: SymbolKeys) -> tuple[float, float] | None:
    """A part that names its unit takes the range in the symbol's own unit, and any other part in SI."""
    if not keys.range or keys.range[0] >= keys.range[1]:
        return None
    try:
        factor = read_unit(keys.unit).factor
    except Unreadable:
        factor = 1.0
    ends = [end * each for end in keys.range for each in (1, factor)]
    return min(ends), max(ends)


class ParsedQuestion:
    # Every copy that `including` makes shares these two.
    as_written: Self
    _asking: Callable[[frozenset[str]], Self]
    # Where its pictures are, if it was read from a file.
    folder: Path | None = None

    def __init__(self: Self, source: str) -> None:
        document = read_yaml(source)
        self.source = source
        self.lines = document.lines
        self.keys: QuestionKeys = read_keys(document, question_keys())
        self.id, self.title, self.topic = self.keys.id, self.keys.title, self.keys.topic
        asks_for_formula = any(KINDS[part.kind].exact for part in self.keys.parts.values() if part.kind)
        self.language = Language(symbolic=bool(self.keys.symbols) or asks_for_formula)
        self.symbols: dict[str, Variable] = {}
        self.parameters: dict[str, Parameter] = {}
        self.parts: dict[str, Part] = {}
        self.optional_parts: dict[str, Part] = {}
        self.constraints: list[Formula] = []
        self.as_written = self
        self.template = lru_cache(maxsize=None)(self._template)

        complaints = Complaints(self.lines, source)
        self._read_symbols(complaints)
        self._read_parameters(complaints)
        for name in self.keys.working:
            with complaints.at("working", name):
                self._check_name(name)
        self.steps = read_steps(self.keys, self.language, complaints)
        self.trial = Trial(self.symbols, self.parameters, self.steps)
        self.temperatures = Temperatures(self.keys, self.language, self.trial)
        self._read_the_rest(complaints)
        self.conditions = read_conditions(self.keys, self.language, complaints)
        if len(self.steps) < len(self.keys.working):
            complaints.raise_any()
        self.planned = plan_steps(self.steps, self.keys, self.language.units, self.conditions)
        self.mistakes: dict[str, Mistake] = read_mistakes(
            self.keys, self.steps, self.planned, self.language, self.template, complaints
        )
        if self.keys.parts and all(part.optional for part in self.keys.parts.values()):
            complaints.add(("parts",), "At least one part must not be optional.")
        complaints.raise_any()
        self._set_optional_parts_aside()

    def __repr__(self) -> str:
        return f"<Question {self.id}>"

    @property
    def marks(self) -> float:
        return sum(part.marks for part in self.parts.values())

    @property
    def every_part(self) -> dict[str, Part]:
        """In the order of their labels, which puts the optional ones last."""
        return dict(sorted((self.parts | self.optional_parts).items(), key=lambda each: each[1].label))

    def including(self, parts: Iterable[str]) -> Self:
        """This question with these optional parts among its `parts`. Raises `ValueError` for an unknown name."""
        wanted = {*self.parts, *parts}
        if unknown := sorted(wanted - self.parts.keys() - self.optional_parts.keys()):
            raise ValueError(f"{self.id} has no part {unknown[0]!r}.{did_you_mean(unknown[0], self.every_part)}")
        return self if len(wanted) == len(self.parts) else self._asking(frozenset(wanted))

    def _set_optional_parts_aside(self: Self) -> None:
        self.optional_parts = {name: part for name, part in self.parts.items() if part.keys.optional}
        self.parts = {name: part for name, part in self.parts.items() if not part.keys.optional}
        self._asking = lru_cache(maxsize=32)(self._copy_asking)

    def _copy_asking(self, parts: frozenset[str]) -> Self:
        question = copy(self)
        question.keys = keys = reworded(self.keys, parts)
        asked = (part for name, part in self.every_part.items() if name in parts)
        question.parts = {part.name: replace(part, keys=keys.parts[part.name]) for part in asked}
        question.optional_parts = {name: part for name, part in self.optional_parts.items() if name not in parts}
        return question

    def line_of(self, mistake: str | None) -> int | None:
        step = self.mistakes[mistake].sites[0].step if mistake else ""
        return self.lines.get(("working", step, "mistakes", mistake or ""))

    def _template(self, text: str) -> Template:
        return read_template(text, self.language, self.parameters)

    def _check_name(self, name: str) -> None:
        if not _NAME.fullmatch(name) or name in _RESERVED:
            raise WorkingError("this cannot be a name. Use letters, digits and _, such as sigma_y.")
        if name in self.language.measures:
            raise WorkingError("this name is already in use.")

    def _read_symbols(self, complaints: Complaints) -> None:
        for index, (name, keys) in enumerate(self.keys.symbols.items()):
            # Unequal values, so that no two symbols cancel by accident.
            typical = sum(keys.range) / 2 if keys.range else 1 + ((index + 1) * 0.618034) % 1 / 4
            self.symbols[name] = ours.Unknown(name, typical, not keys.real, index, _span(keys))
            dimension = None
            with complaints.at("symbols", name):
                self._check_name(name)
                dimension = read_unit(keys.unit).dimension
                if keys.range and (keys.range[0] >= keys.range[1] or (keys.range[0] < 0 and not keys.real)):
                    raise WorkingError("its range must rise, and may go below zero only with “real: true”.")
            self.language.declare(name, dimension, exact=True)

    def _read_parameters(self, complaints: Complaints) -> None:
        for name, keys in self.keys.parameters.items():
            with complaints.at("parameters", name):
                for parameter in read_parameter(name, keys, self.language):
                    self._check_name(parameter.name)
                    self.parameters[parameter.name] = parameter
                    self.language.declare(parameter.name, parameter.measured, parameter.exact, parameter.unit)
            # One fault should not make every use of the name look like another.
            for each in (name, *(field for case in (keys.cases or {}).values() for field in case)):
                self.language.measures.setdefault(each, None)

    def _read_the_rest(self, complaints: Complaints) -> None:
        for index, text in enumerate(self.keys.constraints):
            with complaints.at("constraints", index):
                self.constraints.append(self.language.condition(text))
        for name, keys in self.keys.parts.items():
            if (keys.step or name) in self.steps or (keys.step or name) not in self.keys.working:
                with complaints.at("parts", name):
                    self.parts[name] = read_part(name, self.keys, self.language, self.trial)
        check_rewordings(self.keys, complaints)
        for name, step in self.keys.working.items():
            if step.when:
                with complaints.at("working", name, "when"):
                    self.language.condition(step.when)
        for where, text in self.prose():
            with complaints.at(*where):
                self.template(text)

    def prose(self) -> Iterator[tuple[Where, str]]:
        """Every piece of Markdown, with its place in the file."""
        keys = self.as_written.keys
        yield ("statement",), keys.statement
        yield from ((("hints", index), hint) for index, hint in enumerate(keys.hints))
        yield from rewordings_prose(keys)
        for name, step in keys.working.items():
            yield ("working", name, "say"), step.say or ""
            yield ("working", name, "then"), step.then or ""
        for name, part in keys.parts.items():
            yield ("parts", name, "ask"), part.ask
            yield from ((("parts", name, "hints", index), hint) for index, hint in enumerate(part.hints))
        for name, read in self.every_part.items():
            yield from ((("parts", name, *where), words) for where, words in read.kind.prose())
