"""From a body in the working, which may be in symbols, to one in numbers for marking."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from graders.expressions.symbols import Declared, Symbols
from graders.kinds.free_body import body as marked
from graders.kinds.free_body.body import Values
from graders.reading import read_unit
from problems.errors import WorkingError
from problems.formulas.display import as_text, is_measurement
from problems.library.arithmetic import times
from problems.library.free_bodies import Action, Body, Contact, Pair
from problems.library.scalars import Variable, sample, typical

SAMPLES = 4
# The places that a student's own diagram adds to a body are named with this, and are not lettered.
UNLETTERED = "#"
_UNITS = {"force": "N", "couple": "N m", "spread": "N/m"}


def sample_points(symbols: Mapping[str, Variable], drawn_with: Mapping[str, float]) -> dict[str, Values]:
    """The values that are drawn, and a few others, so that no equation holds by accident."""
    others = Symbols(Declared(name, None, False, each.span) for name, each in symbols.items()).points
    return {name: np.array([drawn_with.get(name, symbols[name].typical), *others[name][:SAMPLES]]) for name in symbols}


def tidied(value: Any) -> Body:
    """With every unknown and load named, and each force pointing the way that it acts."""
    if not isinstance(value, Body):
        raise WorkingError("it is not a free body")
    contacts = tuple(replace(each, names=tuple(_names(each))) for each in value.contacts)
    return replace(value, contacts=contacts, loads=tuple(_named(_upright(each, value)) for each in value.loads))


def in_numbers(body: Body, points: Mapping[str, Values]) -> marked.Body:
    def real(value: Any) -> Values:
        values = np.broadcast_to(sample(value, points), SAMPLES + 1).astype(float)
        if not np.isfinite(values).all():
            raise WorkingError("the body has a length or a load with no value; give its symbols ranges")
        return values

    def pair(value: Pair) -> Values:
        return real(value[0]) + 1j * real(value[1])

    def load(each: Action) -> marked.Load:
        size, towards = real(each.size), each.towards and pair(each.towards)
        if each.to is None:
            return marked.Load(each.name, names.index(each.at), size, size, towards)
        ends = names.index(each.at), names.index(each.to)
        taper = min(float(size[0] / real(each.last)[0]), 1.0)
        return marked.Load(each.name, ends[0], real(each.last), real(body.resultant(each)), towards, ends[1], taper)

    names = [each.name for each in body.places]
    first = next(filter(None, names), None)
    if first is None:
        raise WorkingError("the body needs a place with a name")
    (x, y, moment), at = map(real, body.loading(first)), pair(body.where(first))
    return marked.Body(
        tuple("" if name.startswith(UNLETTERED) else name for name in names),
        tuple(pair((each.x, each.y)) for each in body.places),
        body.members,
        tuple(
            marked.Contact(each.kind, names.index(each.at), tuple(map(pair, each.forces)), each.couple, each.names)
            for each in body.contacts
        ),
        tuple(map(load, body.loads)),
        np.stack([x, y, moment + at.real * y - at.imag * x], axis=1),
    )


def symbols_in(body: Body) -> set[str]:
    values = [value for each in body.places for value in (each.x, each.y)]
    values += [value for each in body.loads for value in (each.size, each.last, *(each.towards or ()))]
    values += [value for each in body.contacts for way in each.forces for value in way]
    return {symbol.name for value in values for symbol in getattr(value, "free_symbols", ())}


def _names(contact: Contact) -> Iterator[str]:
    """The author's, and then the usual ones."""
    is_level = bool(contact.forces) and typical(contact.forces[0][1]) == 0
    pair = "NV" if contact.kind == "cut" or not is_level else "HV"
    one = "T" if contact.kind in ("bar", "cable") else "H" if is_level else "R"
    letters = ("", one, pair)[len(contact.forces)] + "M" * contact.couple
    at = contact.at.replace("'", "1").replace(UNLETTERED, "")
    yield from contact.names[: len(letters)]
    yield from (f"{letter}_{at}" for letter in letters[len(contact.names) :])


def _upright(load: Action, body: Body) -> Action:
    """A spread load starts from its lighter end."""
    if load.towards is not None and typical(body.resultant(load)) < 0:
        load = replace(load, size=-load.size, last=load.last and -load.last, towards=times(-1, load.towards))
    if load.to is not None and typical(load.size) > typical(load.last):
        return replace(load, at=load.to, to=load.at, size=load.last, last=load.size)
    return load


def _named(load: Action) -> Action:
    """By its size, if the author gives no name."""
    form = "couple" if load.towards is None else "force" if load.to is None else "spread"
    size = load.size if load.to is None else load.last
    size, unit = -size if typical(size) < 0 else size, read_unit(_UNITS[form])
    shown = as_text(size, unit.dimension, None, 4, True) if not load.name else load.name
    return replace(load, name=shown if load.name or is_measurement(size, None) or len(shown) < 20 else "")
