"""A student's diagram, as it is sorted into loads, unknowns and faults."""

import cmath
from dataclasses import dataclass, field

from graders.kinds.free_body.body import Body, Contact, Load, facing
from graders.kinds.free_body.faults import Fault
from graders.kinds.free_body.notation import Arrow
from graders.kinds.free_body.settling import Position, Settled

ARM = 11.0
_CALLED = {"force": "force", "couple": "couple", "spread": "spread load"}
_SUPPORTS = {"cut": "the rest of the member", "bar": "the pin-ended bar"}


@dataclass(eq=False)
class Diagram:
    """Arrows leave `spare` as they are accounted for. It has `right` of the `wanted` things, and `extra` ones."""

    body: Body
    spare: list[Settled]
    # The arrows that stand for each load, and the loads that are not drawn as they are given.
    loads: dict[Load, list[Settled]] = field(default_factory=dict)
    altered: set[Load] = field(default_factory=set)
    # What is drawn as unknown, and the support or cut that it rightly stands for.
    unknowns: dict[Settled, Contact | None] = field(default_factory=dict)
    # Unknowns that are labelled with a size that they cannot have.
    assumed: set[Settled] = field(default_factory=set)
    faults: list[Fault] = field(default_factory=list)
    wanted: int = 0
    right: float = 0
    extra: float = 0

    @property
    def share(self) -> float:
        """Each arrow too many cancels a right one, so that a scatter of arrows earns nothing."""
        return max(min(self.right - self.extra, self.wanted - 0.5), 0) / max(self.wanted, 1)

    def at(self, place: int, form: str) -> list[Settled]:
        return [each for each in self.spare if each.form == form and each.place == place]

    def take(self, *arrows: Settled) -> list[Settled]:
        self.spare = [each for each in self.spare if each not in arrows]
        return list(arrows)

    def blame(self, id: str, arrow: Settled | None = None, of: Contact | Load | None = None) -> None:
        body, place = self.body, of.at if of else arrow.place if arrow else None
        spot, where = body.spots[place or 0], self._where(arrow.at if arrow else None)
        if of:
            end = of.to if isinstance(of, Load) and of.to is not None else of.at
            spot, where = (spot + body.spots[end]) / 2, self._where(Position(of.at, end))
        label = arrow.arrow.label if arrow else ""
        self.faults.append(
            Fault(
                id,
                _on(arrow.arrow, body) if arrow else spot,
                f"{'the' if label else 'your'} {_CALLED[arrow.form]} {label}".strip() if arrow else "",
                _SUPPORTS.get(of.kind, f"the {of.kind}") if isinstance(of, Contact) else "",
                "" if place is None else body.names[place],
                where,
                label,
            )
        )

    def _where(self, position: Position | None) -> str:
        names = [self.body.names[each] for each in (position.start, position.end)] if position else [""]
        if not all(names):
            return "where it is ringed"
        return f"at {names[0]}" if names[0] == names[1] else f"between {' and '.join(sorted(names))}"


def _on(arrow: Arrow, body: Body) -> complex:
    """A spot on the arrow itself, since several may share its place."""
    if arrow.form == "couple":
        return arrow.at + ARM * facing(arrow.at, body.spots) * cmath.rect(1, -0.7 * arrow.way.real)
    return arrow.middle + (ARM if arrow.pulls else -ARM / (1 + (arrow.form == "spread"))) * arrow.way
