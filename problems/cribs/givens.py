"""A line that gives a value and no sum: a datum, which the statement may or may not have."""

import re
from fractions import Fraction

from graders.expressions import tree
from graders.marking.lines.numbers import is_miscopy
from graders.units.dimensions import LENGTH
from problems.cribs.clauses import Clause
from problems.cribs.labels import term_of
from problems.cribs.matching import Result
from problems.cribs.measures import NO_UNIT, is_us, units_for, written
from problems.cribs.statement import words_after, words_before
from problems.cribs.values import Value, Values, is_close
from problems.cribs.vocabulary import head_of, terms_in


def is_given_as(value: Value, result: Result) -> bool:
    if result.unit and result.unit.dimension != value.dimension:
        return False
    sizes = (value.si, value.said) if value.formula else (value.si,)
    unit = result.unit or value.unit
    if value.formula:
        return any(result.is_met_by(size / unit.factor) for size in sizes)
    if result.unit is None:
        others = [each for each, _ in units_for(value.dimension, is_us(value.unit))] * (value.dimension in result.hints)
        return any(is_close(value.si, result.value * each.factor) for each in (unit, *others))
    # 12 ft is 3.66 m.
    return is_close(value.si, result.value * unit.factor, 1e-9 if is_us(unit) == is_us(value.unit) else 0.003)


def from_statement(clause: Clause, result: Result, values: Values, statement: str, labels: set[str]) -> Value | None:
    """The statement's datum that has this value, now labelled. `labels` are all those of the working."""
    label, called = clause.label, clause.called
    twins = [each for each in values.data if each.places and is_given_as(each, result)]
    twins = twins or [each for each in values.data if each.fixed and not each.label and is_given_as(each, result)]
    twins.sort(
        key=lambda each: (
            each.label in labels,
            bool(each.label),
            each.dimension not in result.hints,
            not _fits(label, called, each),
        )
    )
    if not twins:
        return None
    twin = twins[0]
    if twin.label not in labels:
        # The working's sx is the statement's σx.
        twin.label = label
        values.label(twin, label)
        twin.called = called
        return twin
    new = values.add(Value(twin.si, twin.unit, label=label, called=called))
    if not _share_places(twin, new, statement):
        new.tie = twin.symbol
        if len(twin.places) > 1:
            message = f"{twin.label} and {label} are both {written(twin.si, twin.unit)}, so they are kept equal."
            values.remark(None, f"{message} To let them differ, write “{label} =” before its number in the question.")
    return new


def _fits(label: str, called: str, datum: Value) -> bool:
    term = term_of(datum)
    return bool(term and (head_of(label) in term.letters or term in dict(terms_in(f"{label} {called}"))))


def _share_places(old: Value, new: Value, statement: str) -> bool:
    """Two labels have one value. The words round each of its places may say whose that is."""
    owners = {}
    for start, end in old.places:
        here = Value(old.si, old.unit, before=words_before(statement, start), after=words_after(statement, end))
        fitting = [each for each in (old, new) if _fits(each.label, each.called, here)]
        if len(fitting) == 1:
            owners[start, end] = fitting[0], here
    if len(owners) < len(old.places) or len({owner for owner, _ in owners.values()}) < 2:
        return False
    old.places = []
    for place, (owner, here) in owners.items():
        owner.places.append(place)
        owner.before, owner.after = here.before, here.after
    return True


def is_named_in(label: str, statement: str) -> bool:
    return label not in ("A", "a") and bool(
        re.search(rf"(?<![\w'/]){re.escape(label)}(?![\w'])", re.sub(r"\d ?\w+", "", statement))
    )


def is_worked_out(label: str, called: str, value: Value) -> bool:
    """A radius or a lever arm is the student's to find, wherever the crib puts it."""
    words = r"(?i)radius|lever|effective|centroid|fibre|fiber|weight|total|resultant"
    is_a_distance = value.dimension == LENGTH and re.fullmatch(r"[ycrRz]\w*|x_?bar|[Ll]_?[eE]\w*", label)
    return bool(is_a_distance or re.search(words, f"{label} {called}")) or value.dimension != LENGTH


def take_over_miscopied(values: Values, used: set[Value]) -> None:
    """A datum of the working that the statement lacks, beside one of the statement that the working lacks."""
    spare = [each for each in values.data if each.places and each not in used and each.unit != NO_UNIT]
    for datum in (each for each in values.data if each in used and not each.places and not each.tie and each.line):
        same = [each for each in spare if each.dimension == datum.dimension and 1 / 1100 < each.si / datum.si < 1100]
        same = [each for each in same if each.label == datum.label or (not each.label and _is_like(datum, each))]
        if len(same) == 1:
            stated = same[0]
            datum.places, datum.before, datum.after, stated.places = stated.places, stated.before, stated.after, []
            sizes = written(datum.si, datum.unit), written(stated.si, stated.unit)
            values.remark(
                datum.line,
                f"{datum.label} is {sizes[0]} here, but {sizes[1]} in the question. {sizes[0]} is used.",
                True,
            )
            spare.remove(stated)


def hold_unstated(values: Values, used: set[Value]) -> None:
    """A datum that the statement lacks may have been worked out from one that the working lacks."""
    stated = [each for each in values.data if each.places and each.unit != NO_UNIT]
    for datum in (each for each in values.data if stated and each in used and each.line and not each.places):
        datum.fixed |= not datum.tie and not used.issuperset(stated)
        if not datum.tie and datum.label != "g":
            values.remark(datum.line, f"The question does not give {datum.name}, so it is added as a datum.")


def _is_like(datum: Value, stated: Value) -> bool:
    return _fits(datum.label, datum.called, stated) or is_miscopy(datum.si, stated.si)


def rounded_up(step: Value, si: float) -> tree.Node | None:
    """“Use 25 mm”: the next multiple of the roundest size that gives it."""
    sizes = (
        (1,)
        if step.unit == NO_UNIT
        else (0.125, 0.25, 0.5, 1)
        if step.unit.text == "in"
        else (5, 1, 10, 25, 50, 100, 0.1, 0.5)
    )
    for size in sizes:
        gap = tree.Number(Fraction(str(size)), None if size >= 1 else len(str(size)) - 2)
        gap_si = size * step.unit.factor
        if is_close(si / gap_si, round(si / gap_si)) and 0 <= si - step.si < gap_si:
            return tree.Call("round_up", (step.symbol, gap if step.unit == NO_UNIT else tree.Product((gap, step.unit))))
    return None
