"""A number with its unit, as somebody typed it."""

from dataclasses import dataclass

from graders.units.dimensions import Unit
from graders.units.printing import format_number, pretty_quantity, quantity_latex


@dataclass(frozen=True)
class Quantity:
    """A value in SI base units, with the unit and the digits that it was typed in.

    `resolution` is half a unit in the last digit, in SI. `figures` is the fewest and the most significant figures that
    it may claim; it and `places` are None for arithmetic. After a leading ±, `si` is the size.
    """

    si: float
    unit: Unit
    resolution: float = 0.0
    figures: tuple[int, int] | None = None
    places: int | None = None
    plus_minus: bool = False

    @property
    def number(self) -> float:
        """In the unit that it was typed in."""
        return (self.si - self.unit.zero) / self.unit.factor

    @property
    def read_as(self) -> str:
        return pretty_quantity(self._number(), self.unit)

    @property
    def latex(self) -> str:
        return quantity_latex(self._number(), self.unit)

    def _number(self) -> str:
        figures = min(self.figures[1], 15) if self.figures else 6
        return "±" * self.plus_minus + format_number(self.number, figures)
