"""Tables of rolled steel sections. data/README.md says where they come from."""

import csv
import math
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass, field, replace
from decimal import Decimal
from difflib import get_close_matches
from functools import cached_property
from importlib.resources import files
from types import MappingProxyType
from typing import ClassVar

import numpy as np

from problems.errors import WorkingError
from problems.library.registry import Measure, function
from problems.library.scalars import Scalar, is_symbolic

_LENGTHS = {"mm": Decimal("0.001"), "cm": Decimal("0.01"), "in": Decimal("0.0254")}
# The units of the files' columns, in SI units.
_FACTORS = {
    "kg/m": Decimal(1),
    "lbm/ft": Decimal("0.45359237") / Decimal("0.3048"),
    **_LENGTHS,
    **{f"{unit}^{power}": size**power for unit, size in _LENGTHS.items() for power in (2, 3, 4)},
}


@dataclass(frozen=True)
class Row:
    """A section's properties in SI units. `mass` is per length, and `Z` is the elastic modulus."""

    UNITS: ClassVar[dict[str, Measure]] = {
        "designation": str,
        "table": str,
        "mass": "kg/m",
        "A": "m^2",
        **dict.fromkeys(("I_major", "I_minor"), "m^4"),
        **dict.fromkeys(("Z_major", "Z_minor"), "m^3"),
        **dict.fromkeys(("r_major", "r_minor", "depth", "width"), "m"),
        **dict.fromkeys(("web", "flange", "root_radius", "diameter", "wall"), "m"),
    }

    table: str
    designation: str
    mass: float
    A: float
    I_major: float
    I_minor: float
    Z_major: float
    Z_minor: float
    r_major: float
    r_minor: float
    plates: tuple[tuple[str, float], ...]  # the dimensions, which differ from one kind of section to another
    plastic: float = 0.0  # the plastic modulus about the major axis
    # Where it was chosen as the lightest that will do: the others that will do, and weigh the same.
    as_good: tuple[str, ...] = field(default=(), compare=False, repr=False)

    def _dimension(self, *names: str) -> float:
        for name, value in self.plates:
            if name in names:
                return value
        raise WorkingError(f"a {self.table} section has no {names[0]}")

    depth = property(lambda self: self._dimension("depth", "diameter"))
    width = property(lambda self: self._dimension("width", "diameter"))
    web = property(lambda self: self._dimension("web"))
    flange = property(lambda self: self._dimension("flange"))
    root_radius = property(lambda self: self._dimension("root_radius"))
    diameter = property(lambda self: self._dimension("diameter"))
    wall = property(lambda self: self._dimension("wall"))


@dataclass(frozen=True)
class Table:
    name: str
    title: str
    dimensions: tuple[str, ...]
    folder: str = "data"
    in_inches: bool = False

    @property
    def fields(self) -> tuple[str, ...]:
        """The numeric fields that this table's rows have."""
        return ("mass", *self.dimensions, "A", "I_major", "I_minor", "r_major", "r_minor", "Z_major", "Z_minor")

    @cached_property
    def rows(self) -> tuple[Row, ...]:
        text = files("problems.library").joinpath(f"{self.folder}/{self.name.lower()}.csv").read_text(encoding="utf-8")
        return tuple(self._row(cells) for cells in csv.DictReader(text.splitlines()))

    @cached_property
    def logarithms(self) -> tuple[np.ndarray, np.ndarray]:
        """Of each row's two second moments."""
        return np.log([row.I_major for row in self.rows]), np.log([row.I_minor for row in self.rows])

    def find(self, designation: str) -> Row:
        """The row, however the designation is spaced and with or without the table's name. Raises KeyError."""
        return self._index[self._key(designation)]

    @cached_property
    def _index(self) -> dict[str, Row]:
        return {self._key(row.designation): row for row in self.rows}

    def _key(self, designation: str) -> str:
        key = re.sub(r"[×*]", "x", "".join(designation.lower().split()))
        return re.sub(r"\.0(?!\d)", "", key.removeprefix(self.name.lower()).removesuffix(self.name.lower()))

    def _row(self, cells: dict[str, str]) -> Row:
        designation = cells.pop("designation")
        values = {}
        for heading, cell in cells.items():
            name, unit = heading.split()
            values[name] = float(Decimal(cell) * _FACTORS[unit])
        plates = tuple((name, values.pop(name)) for name in self.dimensions)
        values.setdefault("plastic", float(f"{_plastic_modulus(**dict(plates)):.4g}"))
        return Row(self.name, designation, plates=plates, as_good=(), **values)


def _plastic_modulus(**sizes: float) -> float:
    if "diameter" in sizes:
        return (sizes["diameter"] ** 3 - (sizes["diameter"] - 2 * sizes["wall"]) ** 3) / 6
    depth, width, web, flange, root = (sizes[name] for name in _I_SECTION)
    clear = depth - 2 * flange
    fillets = (4 - math.pi) * root**2 * clear / 2 - (10 / 3 - math.pi) * root**3
    return width * flange * (depth - flange) + web * clear**2 / 4 + fillets


_I_SECTION = ("depth", "width", "web", "flange", "root_radius")
TABLES: Mapping[str, Table] = MappingProxyType(
    {
        "UB": Table("UB", "Universal beams", _I_SECTION),
        "UC": Table("UC", "Universal columns", _I_SECTION),
        "CHS": Table("CHS", "Circular hollow sections", ("diameter", "wall")),
        "W": Table("W", "US wide-flange shapes", _I_SECTION, in_inches=True),
    }
)
_RELEASED = {name: replace(TABLES[name], folder="data/0.1.0") for name in ("UB", "UC", "CHS")}
_as_released = ContextVar("as_released", default=False)


@contextmanager
def tables_as_released() -> Iterator[None]:
    """Within this, the tables are those of the first release, from which numbered variants are drawn."""
    token = _as_released.set(True)
    try:
        yield
    finally:
        _as_released.reset(token)


def _in_use(name: str) -> Table:
    return _RELEASED[name] if _as_released.get() and name in _RELEASED else TABLES[name]


def _table(name: str) -> Table:
    if name not in TABLES:
        raise WorkingError(f'there is no table "{name}": the tables are {", ".join(TABLES)}')
    return _in_use(name)


@function(Row, table=str, designation=str)
def steel_section(table: str, designation: str) -> Row:
    # A question may name a row that was added since the release, and an issued variant one that has been taken out.
    for edition in (_table(table), TABLES[table], _RELEASED.get(table, TABLES[table])):
        with suppress(KeyError):
            return edition.find(designation)
    nearest = get_close_matches(designation, [row.designation for row in TABLES[table].rows], n=1)
    hint = f"; did you mean {nearest[0]}?" if nearest else ""
    raise WorkingError(f'there is no {table} section "{designation}"{hint}')


@function(Row, table=str, I_major="m^4", I_minor="m^4")
def nearest_section(table: str, I_major: Scalar, I_minor: Scalar = None) -> Row:
    """The section whose second moments are nearest in proportion, so that the small one counts as much as the large."""
    major = math.log(_needed(I_major))
    minor = None if I_minor is None else math.log(_needed(I_minor))
    majors, minors = _table(table).logarithms
    gaps = abs(majors - major) if minor is None else np.hypot(majors - major, minors - minor)
    return _table(table).rows[int(gaps.argmin())]


@function(Row, table=str, Z_major="m^3", plastic="m^3", I_major="m^4", I_minor="m^4", A="m^2", r_minor="m", deepest="m")
def lightest_section(
    table: str,
    Z_major: Scalar = 0,
    plastic: Scalar = 0,
    I_major: Scalar = 0,
    I_minor: Scalar = 0,
    A: Scalar = 0,
    r_minor: Scalar = 0,
    deepest: Scalar = None,
) -> Row:
    """Of those that have at least these properties. Between equal masses, the stiffest."""
    given = {"Z_major": Z_major, "plastic": plastic, "I_major": I_major, "I_minor": I_minor, "A": A, "r_minor": r_minor}
    least = {name: _needed(value) * (1 - 1e-9) for name, value in given.items() if value != 0}
    if not least:
        raise WorkingError("say what the section needs, as in Z_major=M/sigma")
    most = math.inf if deepest is None else _needed(deepest) * (1 + 1e-9)
    rows = [
        row
        for row in _table(table).rows
        if row.depth <= most and all(getattr(row, name) >= value for name, value in least.items())
    ]
    if not rows:
        raise WorkingError(f"no {table} section is adequate")
    best = min(rows, key=lambda row: (row.mass, -row.I_major))
    return replace(best, as_good=tuple(row.designation for row in rows if _named_mass(row) == _named_mass(best)))


def _named_mass(row: Row) -> float:
    """A rolled beam's designation ends with its mass, which is what a designer goes by."""
    return row.mass if row.table == "CHS" else float(row.designation.rpartition("x")[2])


def _needed(value: Scalar) -> float:
    if isinstance(value, tuple) or (is_symbolic(value) and value.free_symbols) or not 0 < float(value) < math.inf:
        raise WorkingError("a section can be looked up only by properties that are positive numbers")
    return float(value)


def table_named(name: str) -> Table:
    if name not in TABLES:
        raise WorkingError(f"there is no table {name}; the tables are {', '.join(TABLES)}.")
    return _in_use(name)
