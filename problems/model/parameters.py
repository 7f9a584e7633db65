"""The values that a variant is drawn from."""

import math
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from graders.expressions import tree
from graders.marking.runs import Lookup
from graders.reading import read_unit
from graders.units.naming import OWN_UNITS
from problems.errors import WorkingError, did_you_mean
from problems.format.schema import ParameterKeys, ValueKeys
from problems.formulas import unit_system
from problems.formulas.language import Formula, Language, require_dimension
from problems.formulas.measures import Measured, common, in_words
from problems.formulas.stored import as_given
from problems.library.scalars import typical
from problems.library.tables import Row, steel_section, table_named

MOST_OPTIONS = 100_000
_DECIMAL = re.compile(r"-?\d*\.\d+")
_FORMS = ("is_", "text", "from_", "one_of", "table", "cases")


@dataclass(frozen=True)
class Parameter:
    """`option` gives one of `count` values, from the parameters above. One that has no choice has a count of 1."""

    name: str
    measured: Measured
    exact: bool
    count: int
    option: Callable[[int, Lookup], Any]
    paper: Formula | None = None
    unit: tree.Unit | None = None
    figures: int | None = None
    # The formula as it is written for an option, where each has its own.
    written: Callable[[int, Lookup], Formula] | None = None
    # Those of all its values.
    units: frozenset[tree.Unit] = frozenset()


def read_parameter(name: str, keys: ParameterKeys, language: Language) -> Iterator[Parameter]:
    """A parameter of cases is followed by one for each of the values that its cases set."""
    forms = [form.rstrip("_") for form in _FORMS if getattr(keys, form) is not None]
    if len(forms) != 1 or (forms != ["from"] and (keys.to or keys.step)):
        raise WorkingError("give just one of: a value, from with to and step, one_of, table, cases, or text.")
    if name == unit_system.PARAMETER and keys.one_of and set(keys.one_of) <= {unit_system.SI, unit_system.US}:
        keys = keys.model_copy(update={"cases": {system: {} for system in keys.one_of}})
    if keys.cases:
        yield from _cases(name, keys, language)
    elif keys.table:
        yield _from_table(name, keys)
    elif keys.from_:
        yield _dressed(_range(name, keys, language), keys, language)
    else:
        values = [_given(text, language) for text in keys.one_of] if keys.one_of else [_value(keys, language)]
        listed = _listed(name, values, len(values), lambda index, lookup: values[index].value(lookup))
        yield _dressed(replace(listed, written=lambda index, _: values[index]), keys, language)


def _given(text: str, language: Language) -> Formula:
    node = language.parse(text)
    match node:
        case tree.Product((tree.Number(), tree.Symbol(name))) if name in OWN_UNITS.values():
            if language.measures[name] == read_unit(name).dimension:
                raise WorkingError(f"{name} is a name here, which hides the unit. Rename it, as {name}1 say.")
    return as_given(node, language)


def _words(text: str, language: Language) -> Formula:
    return language.of_tree(tree.Text(text))


def _value(keys: ValueKeys, language: Language) -> Formula:
    if keys.text is None and keys.is_ is None:
        raise WorkingError("a case has a value that is empty.")
    return _words(keys.text, language) if keys.text is not None else _given(str(keys.is_), language)


def _listed(name: str, values: list[Formula], count: int, option: Callable[[int, Lookup], Any]) -> Parameter:
    measures = [value.measured for value in values]
    exact = all(value.exact for value in values)
    # Trial shapes, say, need not share a dimension; measurements must.
    differ = exact and all(not isinstance(each, type) for each in measures) and len(set(measures) - {None}) > 1
    measured = None if differ else common(measures, "values of one parameter")
    units = [unit for value in values if (unit := unit_in(value.tree))]
    return Parameter(name, measured, exact, count, option, unit=next(iter(units), None), units=frozenset(units))


def unit_in(node: tree.Node) -> tree.Unit | None:
    match node:
        case tree.Negative(operand):
            return unit_in(operand)
        case tree.Product((*numbers, tree.Unit() as unit)) if not any(map(tree.names_in, numbers)):
            return unit
    return None


def _range(name: str, keys: ParameterKeys, language: Language) -> Parameter:
    if keys.from_ is None or keys.to is None or keys.step is None:
        raise WorkingError("a range needs from, to and step.")
    limits = [as_given(language.parse(text, ()), language) for text in (keys.from_, keys.to, keys.step)]
    low, high, step = (limit.constant() for limit in limits)
    if isinstance(common((limit.measured for limit in limits), "the limits of one range"), type):
        raise WorkingError("from, to and step must be numbers.")
    if typical(step) <= 0 or typical(high) < typical(low):
        raise WorkingError("the range is empty: to must not be less than from, and step must be more than zero.")
    steps = typical((high - low) / step) + 1e-9
    if steps >= MOST_OPTIONS:
        raise WorkingError(f"the range has more than {MOST_OPTIONS:,} values; use a larger step.")

    def option(index: int, _: Lookup) -> Any:
        value = low + index * step
        return 0 * step if abs(value) < 1e-9 * step else value

    return _listed(name, limits, math.floor(steps) + 1, option)


def _dressed(parameter: Parameter, keys: ParameterKeys, language: Language) -> Parameter:
    unit = read_unit(keys.unit) if keys.unit else parameter.unit
    if unit is None and any(_DECIMAL.fullmatch(text or "") for text in (keys.is_, keys.step, *(keys.one_of or ()))):
        unit = read_unit("")  # Written as a decimal, so shown as one.
    if keys.unit and unit:
        require_dimension(parameter.measured, unit, "its value")
    paper = None
    if keys.paper is not None:
        if parameter.measured is str:
            paper = _words(keys.paper, language)
        else:
            paper = as_given(language.parse(keys.paper, () if keys.from_ else None), language)
        if None not in (paper.measured, parameter.measured) and paper.measured != parameter.measured:
            raise WorkingError(f"its paper value is {in_words(paper.measured)}, not {in_words(parameter.measured)}.")
    return replace(
        parameter, unit=unit, written=None if keys.unit else parameter.written, paper=paper, figures=keys.figures
    )


def _from_table(name: str, keys: ParameterKeys) -> Parameter:
    table = table_named(str(keys.table))
    paper = None
    if keys.paper:
        row = steel_section(table.name, keys.paper)
        paper = Formula(tree.Call("steel_section", (tree.Text(row.table), tree.Text(row.designation))), Row, False)
    return Parameter(name, Row, False, len(table.rows), lambda index, _: table.rows[index], paper)


def _cases(name: str, keys: ParameterKeys, language: Language) -> Iterator[Parameter]:
    cases: Mapping[str, Mapping[str, ValueKeys]] = keys.cases or {}
    labels = list(cases)
    if keys.paper is not None and keys.paper not in cases:
        raise WorkingError(f"there is no case {keys.paper}.{did_you_mean(keys.paper, cases)}")
    paper = _words(keys.paper or labels[0], language)
    yield Parameter(name, str, True, len(labels), lambda index, _: labels[index], paper)
    for field in dict.fromkeys(field for case in cases.values() for field in case):
        if lacking := [label for label in labels if field not in cases[label]]:
            raise WorkingError(f"the case {lacking[0]} gives no {field}.")
        values = {label: _value(cases[label][field], language) for label in labels}
        written = partial(_of_case, name, values)
        yield replace(_listed(field, list(values.values()), 1, _value_of(written)), written=written)


def _of_case(name: str, values: Mapping[str, Formula], _: int, lookup: Lookup) -> Formula:
    if lookup(name) not in values:
        raise WorkingError(f"there is no longer a case {lookup(name)}.")
    return values[lookup(name)]


def _value_of(written: Callable[[int, Lookup], Formula]) -> Callable[[int, Lookup], Any]:
    return lambda index, lookup: written(index, lookup).value(lookup)
