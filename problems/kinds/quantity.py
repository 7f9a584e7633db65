"""A part that asks for a number with its unit."""

from random import Random
from typing import Any

from pydantic import Field

from graders.comparing import Tolerance
from graders.kinds import Kind
from graders.kinds.quantity import Quantity
from graders.phrases import as_sentence
from graders.reading import read_unit
from graders.units.dimensions import DIMENSIONLESS, TEMPERATURE
from graders.units.naming import describe
from graders.units.printing import format_number, pretty_unit
from problems.errors import WorkingError
from problems.format.schema import Formula, Keys, Words, WordsKeys
from problems.formulas.language import require_dimension
from problems.formulas.scope import Scope
from problems.formulas.unit_system import system_of
from problems.kinds.base import TYPED_FIGURES, Asked, Marked, PartKind
from problems.kinds.registry import register
from problems.kinds.shared_keys import (
    UNIT,
    amount,
    depends_on_symbols,
    read_multiple,
    read_tolerance,
    read_words,
    signed_like,
)
from problems.library.arithmetic import is_scalar
from problems.library.scalars import typical

_SAME_THING = (
    ("mm", "cm", "m"),
    ("N", "kN"),
    ("kN m", "N m", "N mm"),
    ("MPa", "N/mm^2"),
    ("mm^2", "cm^2"),
    ("mm^3", "cm^3"),
    ("mm^4", "cm^4", "m^4"),
    ("N/mm", "kN/m", "N/cm"),
)


class QuantityKeys(Keys):
    unit: Words | None = Field(None, description=UNIT)
    absolute: Formula | None = Field(None, description="An absolute tolerance beside the relative one")
    figures: int | None = Field(None, ge=1, le=12, description="The significant figures that must be given")
    places: int | None = Field(None, ge=0, le=12, description="The decimal places that must be given")
    words: WordsKeys | None = Field(None, description="The words that stand for the signs")
    repeats_every: Formula | None = Field(None, description="180 deg for the direction of an axis")
    difference: bool | None = Field(None, description="Its degrees are a difference of two temperatures")


@register
class QuantityPart(PartKind):
    name = "quantity"
    takes_terms = True
    own_keys = QuantityKeys
    implied_by = tuple(QuantityKeys.model_fields)

    def __init__(self, asked: Asked) -> None:
        super().__init__(asked)
        keys, language = asked.keys, asked.language
        self.unit = read_unit(keys.unit or "")
        absolute = amount(keys.absolute, self.unit, language) if keys.absolute else 0.0
        usual = Tolerance(absolute=absolute, figures=keys.figures, places=keys.places)
        self.tolerance = read_tolerance(asked, self.unit, usual)
        self.multiple = read_multiple(asked)
        self.period = amount(keys.repeats_every, self.unit, language) if keys.repeats_every else None

    @classmethod
    def likeness(cls, asked: Asked) -> int:
        return 1

    def check_dimensions(self) -> None:
        require_dimension(self.asked.measured, self.unit, f"step {self.asked.step}")

    def marked(self, scope: Scope) -> Marked:
        # Decimal places are those of the unit that the help names.
        unit = self.unit if self.keys.places is not None else system_of(scope.lookup).unit(self.unit)
        kind = Quantity(
            unit,
            self.tolerance,
            read_words(self.asked),
            self.keys.sign == "either",
            self.period,
            self.multiple,
            self.asked.is_temperature,
        )
        return Marked(kind, as_number, lambda value: signed_like(value, self.asked, scope))

    def help(self) -> str:
        keys, unit = self.keys, self.unit
        plain = {"": "a number", "%": "a percentage", "rad": "an angle, in radians"}.get(
            unit.text, "an angle, with its unit"
        )
        notes = (
            plain if unit.dimension == DIMENSIONLESS else f"{self._what}, with its unit",
            keys.words and f"{keys.words.positive} is positive",
            keys.sign == "either" and "its size is enough",
            keys.figures and f"to {keys.figures} significant figures",
            keys.places is not None and f"to {keys.places} decimal places of {pretty_unit(unit.text) or 'a unit'}",
        )
        return as_sentence("; ".join(note for note in notes if note))

    @property
    def _what(self) -> str:
        if self.unit.dimension == TEMPERATURE and not self.asked.is_temperature:
            return "a temperature difference"
        return describe(self.unit.dimension)

    def typed(self, kind: Kind, expected: float, value: Any, chance: Random) -> str:
        """To three figures, in one of the ways that people type a number."""
        if self.keys.figures is not None or self.keys.places is not None:
            return kind.write(expected)
        alike = next((texts for texts in _SAME_THING if read_unit(texts[0]).dimension == self.unit.dimension), ())
        unit = read_unit(chance.choice(alike)) if alike and chance.random() < 0.3 else getattr(kind, "unit", self.unit)
        word = ""
        if (words := self.keys.words) and chance.random() < 0.4:
            word = chance.choice((" {}", " ({})")).format(words.positive if expected >= 0 else words.negative)
            expected = abs(expected)
        number = format_number(expected / unit.factor, TYPED_FIGURES)
        number = number.replace("e", chance.choice(("e", "E", "×10^", " x 10^", "*10^")))
        number = number.replace("-", chance.choice("-−"))
        spelt = chance.choice(
            (unit.text.replace("*", " "), unit.text.replace("*", "").replace("^", ""), pretty_unit(unit.text))
        )
        lead = chance.choice(("", "", "", "", "≈ ", "= "))
        return f"{lead}{number}{chance.choice(('', ' ', ' '))}{spelt}{word}".strip()


def as_number(value: Any, _: bool) -> float:
    if not is_scalar(value):
        raise WorkingError("it is not a single number")
    if depends_on_symbols(value):
        raise WorkingError("it depends on symbols, so it cannot be asked for as a quantity")
    return typical(value)
