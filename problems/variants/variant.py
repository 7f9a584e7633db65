"""A question with its numbers chosen."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache, partial
from types import MappingProxyType
from typing import Any

from graders.kinds.base import Answer
from graders.marking.lines import split_lines
from graders.marking.lines.calculating import ReadLine, read_lines
from graders.marking.marks import MarkedScript
from graders.marking.runs import REFERENCE, Runs
from graders.marking.script import mark_script
from graders.marking.working import Part, Working
from graders.units.customary import in_us_units, is_customary
from graders.units.dimensions import Unit
from problems.errors import Complaints, WorkingError, did_you_mean
from problems.formulas.display import usual_unit
from problems.formulas.language import Formula
from problems.formulas.measures import in_words
from problems.formulas.scope import Scope
from problems.formulas.stored import FORMULA, compiled_values, read_stored, write_stored
from problems.formulas.unit_system import KEY, PARAMETER, US, UnitSystem
from problems.library.arithmetic import settle
from problems.model.parameters import Parameter, unit_in
from problems.model.parts import for_marking
from problems.model.question import ParsedQuestion
from problems.slips.variations import Variations
from problems.variants.labels import PAPER

CONVERTED_FIGURES = 3


@dataclass(frozen=True, eq=False)
class Variant:
    question: ParsedQuestion
    label: str | int
    _values: Mapping[str, str]
    runs: Runs
    _parts: dict[str, Part] = field(default_factory=dict, init=False)

    def __repr__(self) -> str:
        return f"<Variant {self.label} of {self.question.id}>"

    @property
    def values(self) -> dict[str, str]:
        """The text to store, from which `Question.restore` gives it back. A copy, since variants are shared."""
        return dict(self._values)

    @cached_property
    def scope(self) -> Scope:
        return Scope(self.question.language, self.question.symbols, self.runs.value, self.question.template)

    @cached_property
    def compiled(self) -> "Variant":
        """The same variant for marking: far quicker to work, but with formulas that are not fit to be shown."""
        question = self.question
        if not question.language.symbolic or self.scope.is_compiled:
            return self
        given = compiled_values(self._values, question.language, question.symbols) | {KEY: self.runs.given[KEY]}
        return replace(self, runs=Runs(question.planned.plan, MappingProxyType(given)))

    @cached_property
    def working(self) -> Working:
        """Raises `QuestionError` if a part has no reference answer."""
        parts = {}
        with _reported(self.question) as complaints:
            for name in self.question.parts:
                with complaints.at("parts", name):
                    parts[name] = self._part(name)
                    parts[name].expected(self.runs, REFERENCE)
        question, planned = self.question, self.question.planned
        variations = Variations(question, self.runs, partial(_papers_values, question, self.scope.is_compiled))
        return Working(
            self.runs,
            parts,
            question.mistakes,
            variations,
            planned.routes,
            planned.to_three_figures,
            question.keys.slip_cost,
        )

    def including(self, parts: Iterable[str]) -> "Variant":
        """The same numbers, with these optional parts asked too."""
        question = self.question.including(parts)
        return self if question is self.question else replace(self, question=question)

    def answers(self) -> dict[str, str]:
        """For each part, text that would get full marks."""
        return {name: self.answer(name) for name in self.question.parts}

    def answer(self, part: str) -> str:
        marked = (self.including([part]) if part in self.question.optional_parts else self).working.parts[part]
        return marked.kind.write(marked.expected(self.runs, REFERENCE))

    def read(self, part: str, text: str, decimal_mark: str = ".") -> Answer:
        """How an answer would be read. Raises `Unreadable`."""
        return self.including([part]).compiled._part(part).kind.read(text, decimal_mark)

    def mark(
        self, answers: Mapping[str, str], decimal_mark: str = ".", working: str | Sequence[str] | None = None
    ) -> MarkedScript:
        """Mark every part; one that is left out is blank. An optional part counts if it is answered."""
        answers = {
            part: text for part, text in answers.items() if text.strip() or part not in self.question.optional_parts
        }
        if answered := answers.keys() & self.question.optional_parts:
            return self.including(answered).mark(answers, decimal_mark, working)
        return mark_script(
            self.compiled.working,
            {self._known(part): text for part, text in answers.items()},
            decimal_mark,
            split_lines(working) if working else (),
        )

    def read_working(
        self, lines: str | Sequence[str], decimal_mark: str = ".", calculate: bool = True
    ) -> list[ReadLine]:
        """How each line is read, and the value of any that ends in "=". It knows nothing of the right answers."""
        return read_lines(split_lines(lines), self.question.symbols, usual_unit, decimal_mark, calculate)

    def _part(self, name: str) -> Part:
        """Built on its own, so that reading an answer need not run the whole working."""
        if name not in self._parts:
            self._parts[name] = for_marking(self.question.parts[name], self.scope)
        return self._parts[name]

    def _known(self, part: str) -> str:
        if part not in self.question.parts:
            raise ValueError(f"{self.question.id} has no part {part!r}.{did_you_mean(part, self.question.parts)}")
        return part


def paper_variant(question: ParsedQuestion) -> Variant:
    return _variant(question, PAPER, _on_paper)


@lru_cache(maxsize=128)
def _papers_values(question: ParsedQuestion, compiled: bool) -> Mapping[str, Any]:
    paper = paper_variant(question)
    return (paper.compiled if compiled else paper).runs.given


def drawn_variant(question: ParsedQuestion, label: int, options: Mapping[str, int]) -> Variant:
    return _variant(question, label, lambda parameter, given: _option(parameter, options[parameter.name], given))


def build_variant(question: ParsedQuestion, label: str | int, values: Mapping[str, str]) -> Variant:
    def choose(parameter: Parameter, given: Mapping[str, Any]) -> str:
        if parameter.name in values:
            return values[parameter.name]
        # A pinned question may gain parameters. Variants from before then take their paper values.
        if question.keys.numbered_as and (parameter.count > 1 or label == PAPER):
            return _on_paper(parameter, given)
        if parameter.count > 1:
            raise WorkingError("it varies, but this variant was issued without it. Give it one fixed value.")
        return _option(parameter, 0, given)

    return _variant(question, label, choose)


def _on_paper(parameter: Parameter, given: Mapping[str, Any]) -> str:
    if parameter.paper is None:
        return _option(parameter, 0, given)
    return _stored(
        parameter, parameter.paper.value(given.__getitem__), parameter.paper if parameter.written else None, given, None
    )


def _option(parameter: Parameter, index: int, given: Mapping[str, Any]) -> str:
    value = settle(parameter.option(index, given.__getitem__), parameter.exact)
    written = parameter.written(index, given.__getitem__) if parameter.written else None
    return _stored(parameter, value, written, given, parameter.figures)


def _stored(
    parameter: Parameter, value: Any, written: Formula | None, given: Mapping[str, Any], figures: int | None
) -> str:
    """A value that is written in the other system of units stays in it. One that is converted is rounded."""
    unit, own = parameter.unit, unit_in(written.tree) if written else None
    if unit and own and is_customary(own) != is_customary(unit):
        unit = own
    if unit and given.get(PARAMETER) == US and in_us_units(unit) != unit:
        unit, figures = in_us_units(unit), figures or (None if written and written.names else CONVERTED_FIGURES)
    return write_stored(value, parameter.measured, unit, figures)


def _system(question: ParsedQuestion, values: Mapping[str, str], given: Mapping[str, Any]) -> UnitSystem:
    """From the stored text, so that a variant that is restored is shown as it was issued."""
    is_us, own = given.get(PARAMETER) == US, dict[str, Unit]()
    for name, parameter in question.parameters.items():
        if parameter.unit and (is_us or len(parameter.units) > 1) and type(given[name]) is float:
            unit = unit_in(question.language.parse(values[name].removeprefix(FORMULA), ()))
            own |= {name: unit} if unit and is_customary(unit) != is_customary(parameter.unit) else {}
    return UnitSystem(is_us or any(map(is_customary, own.values())), own)


def _variant(
    question: ParsedQuestion, label: str | int, choose: Callable[[Parameter, Mapping[str, Any]], str]
) -> Variant:
    """Every value passes through its stored text, so the student, the marker and the database see the same one."""
    given: dict[str, Any] = dict(question.symbols)
    values = {}
    for name, parameter in question.parameters.items():
        with _reported(question) as complaints, complaints.at("parameters", name):
            values[name] = choose(parameter, given)
            given[name], measured = read_stored(values[name], question.language, tuple(question.symbols.values()))
            if None not in (measured, parameter.measured) and measured != parameter.measured and given[name] != 0:
                raise WorkingError(f"it is {in_words(parameter.measured)}, but this variant has {values[name]}.")
    given[KEY] = _system(question, values, given)
    return Variant(question, label, values, Runs(question.planned.plan, MappingProxyType(given)))


@contextmanager
def _reported(question: ParsedQuestion) -> Iterator[Complaints]:
    complaints = Complaints(question.lines)
    yield complaints
    complaints.raise_any()
