"""What parts that ask for a vector or a set share: each value is a part of another kind in small."""

from dataclasses import replace
from random import Random
from typing import Any, ClassVar

from graders.kinds import Kind
from graders.kinds.several import Several
from graders.reading.lists import MOST_VALUES
from problems.errors import WorkingError
from problems.format.schema import Keys
from problems.formulas.scope import Scope
from problems.kinds.base import Asked, Marked, PartKind
from problems.kinds.complex import ComplexPart
from problems.kinds.expression import ExpressionPart, UnitKeys, is_in_symbols
from problems.kinds.quantity import QuantityPart


class SeveralPart(PartKind):
    own_keys: ClassVar[type[Keys]] = UnitKeys

    def __init__(self, asked: Asked) -> None:
        super().__init__(asked)
        if asked.keys.sign == "either":
            raise WorkingError(f"“sign: either” cannot be used in a part of kind {self.name}.")
        trial = asked.trial()
        is_complex = type(trial) is tuple and complex in map(type, trial)
        self.entry: PartKind = (
            ExpressionPart if is_in_symbols(asked) else ComplexPart if is_complex else QuantityPart
        )(asked)

    def check_dimensions(self) -> None:
        self.entry.check_dimensions()

    def entries(self, scope: Scope) -> tuple[Marked, int]:
        """How one value is marked, and how many there are."""
        values = listed(scope.lookup(self.asked.step))
        first = next((each for each in values if each != 0), values[0])
        one = replace(scope, lookup=lambda name: first if name == self.asked.step else scope.lookup(name))
        return self.entry.marked(one), len(values)

    def marked_by(self, kind: Kind, entry: Marked) -> Marked:
        def present(value: Any, trusted: bool) -> tuple[Any, ...]:
            return tuple(entry.present(each, trusted) for each in listed(value))

        return Marked(kind, present, lambda values: tuple(map(entry.absorb, values)))

    def typed_entries(self, kind: Kind, expected: tuple[Any, ...], chance: Random) -> list[str]:
        assert isinstance(kind, Several)
        return [self.entry.typed(kind.entry, each, None, chance).lstrip("≈= ") for each in expected]

    @property
    def of_what(self) -> str:
        """Words that can follow the name of the kind."""
        if isinstance(self.entry, ExpressionPart):
            return (f", each{self.entry.in_terms}" if self.entry.in_terms else "") + self.entry.in_units
        return ", with the unit" if self.keys.unit else ""


def listed(value: Any) -> tuple[Any, ...]:
    """A matrix of one column is a list too."""
    if type(value) is tuple and all(type(row) is tuple and len(row) == 1 for row in value):
        value = tuple(row[0] for row in value)
    if type(value) is not tuple or not 1 <= len(value) <= MOST_VALUES or tuple in map(type, value):
        raise WorkingError(f"it must be a list of up to {MOST_VALUES} values, such as [a, b, c]")
    return value
