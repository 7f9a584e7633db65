"""The symbols of a comparison that has no question around it."""

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Any

from graders.expressions.symbols import GREEK, Declared, Symbols
from graders.kinds.comparison import BadComparison, Settings, as_a_setting, is_number, require
from graders.reading import read_unit
from graders.reading.names import names_used
from graders.reading.units import is_unit


def symbols_for(reference: str, settings: Settings) -> Symbols:
    named = _named(settings.symbols, reference)
    return _declare(named, settings.real, _ranges(settings.ranges, named))


def _named(symbols: Any, reference: str) -> tuple[tuple[str, str | None], ...]:
    if symbols is None:
        return tuple((name, None) for name in names_used(_without_unit(reference)))
    require(isinstance(symbols, Iterable) and not isinstance(symbols, str), "symbols must be a list or a map")
    named = tuple(symbols.items()) if isinstance(symbols, Mapping) else tuple((name, None) for name in symbols)
    for name, unit in named:
        if not isinstance(name, str) or not (unit is None or isinstance(unit, str)):
            raise BadComparison(f"the symbol {name!r} and its unit must be text")
    return named


def _without_unit(reference: str) -> str:
    """The kN of `(30x - 5x^2) kN` is not k times N."""
    found = re.search(r"(?<=[)\]}]) +([^\W\d_]+)[^+-]*$", reference)
    is_measured = found and len(found[1]) > 1 and found[1] not in GREEK and is_unit(found[1])
    return reference[: found.start()] if found and is_measured else reference


def _ranges(ranges: Any, named: tuple[tuple[str, str | None], ...]) -> tuple[tuple[str, tuple[float, float]], ...]:
    if ranges is None:
        return ()
    require(isinstance(ranges, Mapping), "ranges must map each symbol to [low, high]")
    for name, ends in ranges.items():
        require(name in dict(named), f"there is a range for {name}, which is not a symbol")
        pair = isinstance(ends, Sequence) and len(ends) == 2 and all(map(is_number, ends))
        require(pair and ends[0] < ends[1], f"the range of {name} must be [low, high], with low below high")
    return tuple((name, (float(low), float(high))) for name, (low, high) in ranges.items())


@lru_cache(maxsize=256)
def _declare(
    named: tuple[tuple[str, str | None], ...], real: bool, ranges: tuple[tuple[str, tuple[float, float]], ...]
) -> Symbols:
    declared = []
    for name, unit in dict(named).items():
        require(re.fullmatch(r"[^\W\d_]\w{0,39}", name) is not None, f"{name!r} cannot be the name of a symbol")
        with as_a_setting(f"the unit of {name} cannot be read"):
            dimension = None if unit is None else read_unit(unit).dimension
        declared.append(Declared(name, dimension, real, dict(ranges).get(name)))
    return Symbols(declared)
