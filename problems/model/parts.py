"""What each part asks for, and how a step's value becomes that kind of answer."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from string import ascii_lowercase
from typing import Any

import sympy

from graders.comparing import Tolerance
from graders.expressions import tree
from graders.expressions.dimension_check import Inconsistent, dimension_of
from graders.expressions.symbols import Declared, Symbols
from graders.kinds.base import Kind
from graders.kinds.choice import Choice
from graders.kinds.expression import Expression
from graders.kinds.matrix import Matrix
from graders.kinds.quantity import Quantity
from graders.kinds.section import Section
from graders.kinds.sketch.kind import Sketch
from graders.marking import working
from graders.marking.runs import NoValue, Run, Runs
from graders.reading import SenseWords, read_unit
from graders.units.dimensions import Dimension
from problems.errors import WorkingError, did_you_mean
from problems.format.schema import PartKeys, QuestionKeys
from problems.formulas.language import Formula, Language, dimension_or_none, require_dimension
from problems.formulas.measures import in_words
from problems.formulas.scope import Scope
from problems.formulas.symbolic import from_answer, tidy, to_tree
from problems.kinds.sketch import sketch_curve, sketch_kind
from problems.library.arithmetic import each, is_scalar
from problems.library.scalars import sample, typical
from problems.library.tables import Row
from problems.model.mistakes import read_share
from problems.model.parameters import table_named
from problems.model.steps import Step

KINDS: dict[str, type[Kind]] = {kind.name: kind for kind in (Quantity, Expression, Matrix, Choice, Section, Sketch)}
_ONLY_FOR = {
    "quantity": ("unit", "absolute", "figures", "places", "words", "repeats_every"),
    "choice": ("choices",),
    "section": ("table",),
    "sketch": ("sketch",),
}


@dataclass(frozen=True)
class Part:
    name: str
    label: str
    step: str
    marks: float
    kind: type[Kind]
    keys: PartKeys
    follow_through: float
    trivial_if: Formula | None
    unit: tree.Unit
    tolerance: Tolerance
    period: float | None
    dimension: Dimension | None
    symbols: Symbols


def read_part(name: str, question: QuestionKeys, steps: Mapping[str, Step], language: Language) -> Part:
    keys = question.parts[name]
    step = keys.step or name
    if step not in steps:
        advice = did_you_mean(step, steps) or " Name the part after the step that answers it, or give it “step:”."
        raise WorkingError(f"the working has no step {step}.{advice}")
    if next(label for label, part in question.parts.items() if (part.step or label) == step) != name:
        raise WorkingError(f"an earlier part already asks for {step}.")
    kind = _kind(keys, steps[step], bool(question.symbols))
    unit = read_unit(keys.unit or "")
    _check_measure(kind, language.measures[step], unit, step)
    return Part(
        name=name,
        label=ascii_lowercase[list(question.parts).index(name)],
        step=step,
        marks=keys.marks,
        kind=KINDS[kind],
        keys=keys,
        follow_through=read_share(keys.follow_through, language),
        trivial_if=language.condition(keys.no_follow_through_if) if keys.no_follow_through_if else None,
        unit=unit,
        tolerance=_tolerance(keys, unit, kind, language),
        period=_amount(keys.repeats_every, unit, language) if keys.repeats_every else None,
        dimension=dimension_or_none(language.measures[step]),
        symbols=_symbols(keys, question),
    )


def _kind(keys: PartKeys, step: Step, has_symbols: bool) -> str:
    implied = {kind: key for kind, its in _ONLY_FOR.items() for key in its if getattr(keys, key) is not None}
    usual = "matrix" if isinstance(step.formula.tree, tree.List) else "expression" if has_symbols else "quantity"
    kind: str = keys.kind or [*implied, usual][0]
    for other, key in implied.items():
        if other != kind:
            raise WorkingError(f"{key} is for a part of kind {other}, and this is of kind {kind}.")
    if kind in ("choice", "section", "sketch") and kind not in implied:
        raise WorkingError(f"a part of kind {kind} needs “{_ONLY_FOR[kind][0]}”.")
    if keys.table:
        table_named(keys.table)
    return kind


def _check_measure(kind: str, measured: Any, unit: tree.Unit, step: str) -> None:
    wanted = {"choice": str, "section": Row}.get(kind)
    if kind == "quantity":
        require_dimension(measured, unit, f"step {step}")
    elif (measured is not wanted) if wanted else isinstance(measured, type):
        raise WorkingError(
            f"a part of kind {kind} needs {in_words(wanted)}, but step {step} gives {in_words(measured)}."
        )


def _amount(text: str, unit: tree.Unit, language: Language) -> float:
    formula = language.of_tree(language.parse(text, ()))
    require_dimension(formula.measured, unit, text)
    if (amount := typical(formula.constant())) < 0:
        raise WorkingError(f"{text} cannot be negative.")
    return amount


def _tolerance(keys: PartKeys, unit: tree.Unit, kind: str, language: Language) -> Tolerance:
    absolute = _amount(keys.absolute, unit, language) if keys.absolute else 0.0
    tolerance = Tolerance(absolute=absolute, figures=keys.figures, places=keys.places)
    if keys.tolerance is None:
        return tolerance
    node = language.parse(keys.tolerance, ())
    if any(isinstance(inner, tree.Unit) and inner.text != "%" for inner in tree.walk(node)):
        if kind != "quantity":
            raise WorkingError("only a quantity can have a tolerance with a unit.")
        return replace(tolerance, relative=0.0, absolute=_amount(keys.tolerance, unit, language))
    relative = _amount(keys.tolerance, read_unit(""), language)
    if relative >= 1:
        raise WorkingError(f"a tolerance of {keys.tolerance} would accept almost anything; write it as 2%, say.")
    return replace(tolerance, relative=relative)


def _symbols(keys: PartKeys, question: QuestionKeys) -> Symbols:
    names = keys.in_terms_of
    if names is None:
        names = [name for name, symbol in question.symbols.items() if not symbol.internal]
    for name in names:
        if name not in question.symbols:
            raise WorkingError(f"{name} is not one of the symbols.{did_you_mean(name, question.symbols)}")
    chosen = {name: question.symbols[name] for name in names}
    return Symbols(Declared(name, read_unit(its.unit).dimension, its.real, its.range) for name, its in chosen.items())


def for_marking(part: Part, scope: Scope) -> working.Part:
    """The part as it stands in one variant."""
    kind, present, absorb = _BUILDERS[part.kind.name](part, scope)
    trivial_in = partial(_holds, part.trivial_if) if part.trivial_if else None
    return working.Part(
        part.name, part.label, part.step, kind, part.marks, part.follow_through, _guarded(present), absorb, trivial_in
    )


Built = tuple[Kind, Callable[[Any, bool], Any], Callable[[Any], Any]]


def _guarded(present: Callable[[Any, bool], Any]) -> Callable[[Any, bool], Any]:
    def guarded(value: Any, trusted: bool) -> Any:
        try:
            return present(value, trusted)
        except WorkingError as error:
            raise NoValue(str(error)) from error

    return guarded


def _holds(condition: Formula, runs: Runs, run: Run) -> bool:
    try:
        return bool(condition.value(lambda name: runs.value(name, run), trusted=False))
    except NoValue:
        return False


def _signed_like(value: Any, part: Part, scope: Scope) -> Any:
    """A size takes the sign that the working gives it."""
    opposite = part.keys.sign == "either" and typical(value) * typical(scope.lookup(part.step)) < 0
    return -value if opposite else value


def _quantity(part: Part, scope: Scope) -> Built:
    def present(value: Any, _: bool) -> float:
        if not is_scalar(value):
            raise WorkingError("it is not a single number")
        number = typical(value)
        if isinstance(value, sympy.Expr) and (symbols := value.free_symbols):
            moved = {
                symbol.name: symbol.typical * (1.07 + 0.05 * n) for n, symbol in enumerate(sorted(symbols, key=str))
            }
            if not abs(float(sample(value, moved)) - number) <= 1e-9 * abs(number):
                raise WorkingError("it depends on symbols, so it cannot be asked for as a quantity")
        return number

    words = SenseWords(part.keys.words.positive, part.keys.words.negative) if part.keys.words else None
    kind = Quantity(part.unit, part.tolerance, words, part.keys.sign == "either", part.period)
    return kind, present, lambda value: _signed_like(value, part, scope)


def _formula_tree(part: Part, value: Any, trusted: bool) -> tree.Node:
    node = to_tree(tidy(value) if trusted else value, in_order=trusted)
    if stray := tree.names_in(node) - {symbol.name for symbol in part.symbols.declared}:
        if trusted:
            raise WorkingError(f"it depends on {', '.join(sorted(stray))}, which an answer to the part may not use")
        # Untidied, the value may still hold symbols that cancel: any value of theirs will do.
        fixed = each(value, lambda entry: _without(entry, stray))
        return to_tree(fixed)
    return node


def _without(value: Any, names: frozenset[str]) -> Any:
    symbols = [symbol for symbol in getattr(value, "free_symbols", ()) if symbol.name in names]
    return value.xreplace({symbol: sympy.Float(symbol.typical) for symbol in symbols}) if symbols else value


def _expression(part: Part, scope: Scope) -> Built:
    def present(value: Any, trusted: bool) -> tree.Node:
        if not is_scalar(value):
            raise WorkingError("it is not a single formula")
        return _formula_tree(part, value, trusted)

    dimension = part.dimension
    if dimension is None:
        try:
            dimension = dimension_of(_guarded(present)(scope.lookup(part.step), True), part.symbols)
        except Inconsistent:
            dimension = None
    kind = Expression(part.symbols, dimension, part.tolerance, part.keys.sign == "either")
    return kind, present, lambda node: _signed_like(from_answer(node, scope.symbols), part, scope)


def _matrix(part: Part, scope: Scope) -> Built:
    reference = scope.lookup(part.step)
    is_column = type(reference) is tuple and all(map(is_scalar, reference))

    def rows_of(value: Any) -> tuple[tuple[Any, ...], ...]:
        rows = tuple((entry,) for entry in value) if is_column and type(value) is tuple else value
        if (
            type(rows) is not tuple
            or not rows
            or any(type(row) is not tuple or len(row) != len(rows[0]) for row in rows)
        ):
            raise NoValue("it is not a matrix with rows of equal length", part.step)
        return rows

    def absorb(node: tree.Node) -> Any:
        rows = from_answer(node, scope.symbols)
        return tuple(row[0] for row in rows) if is_column else rows

    shape = len(rows_of(reference)), len(rows_of(reference)[0])
    kind = Matrix(part.symbols, part.dimension, part.tolerance, shape=shape)
    return kind, lambda value, trusted: _formula_tree(part, rows_of(value), trusted), absorb


def _choice(part: Part, scope: Scope) -> Built:
    choices = part.keys.choices or {}

    def present(value: str, _: bool) -> str:
        if value not in choices:
            raise WorkingError(f"“{value}” is not one of the part's choices.{did_you_mean(value, choices)}")
        return value

    return Choice(choices), present, lambda id: id


def _section(part: Part, _: Scope) -> Built:
    table = table_named(str(part.keys.table))

    def present(row: Row, _: bool) -> str:
        if row.table != table.name:
            raise WorkingError(f"it gives a {row.table} section, but the part's table is {table.name}")
        return row.designation

    return Section(table.name, tuple(row.designation for row in table.rows)), present, table.find


def _sketch(part: Part, scope: Scope) -> Built:
    setup = part.keys.sketch
    assert setup is not None
    return (
        sketch_kind(setup, scope),
        lambda value, _: sketch_curve(setup, scope, scope.function_of(value, setup.variable)),
        lambda curve: curve,
    )


_BUILDERS: dict[str, Callable[[Part, Scope], Built]] = {
    "quantity": _quantity,
    "expression": _expression,
    "matrix": _matrix,
    "choice": _choice,
    "section": _section,
    "sketch": _sketch,
}
