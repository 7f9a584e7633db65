"""A diagram as text: `force at A up: R_A; couple at A clockwise: M; spread from A to (50, 0) down: w`."""

import cmath
import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from graders.errors import Unreadable

MOST_ARROWS = 60
LONGEST_LABEL = 30
FURTHEST = 200.0
WAYS = {"right": 1 + 0j, "up": 1j, "left": -1 + 0j, "down": -1j}
SENSES = {"anticlockwise": 1 + 0j, "clockwise": -1 + 0j}
NAME = r"[A-Za-z][A-Za-z0-9']{0,7}"
FORM = "“force at A up: R; couple at A clockwise: M; spread from A to B down: w”"

_NUMBER = r"[-+]?[0-9]{1,4}(?:\.[0-9]{0,9})?"
_PLACE = rf"{NAME}|\( ?{_NUMBER} ?, ?{_NUMBER} ?\)"
_WAY = rf"up|down|left|right|{_NUMBER}(?= ?°| ?deg|\b)"
_ARROWS = [
    re.compile(pattern, re.IGNORECASE | re.ASCII)
    for pattern in (
        rf"(?P<form>force) (?:at|(?P<pulls>from)) (?P<at>{_PLACE}) (?P<way>{_WAY}) ?(?:°|deg)?",
        rf"(?P<form>couple) at (?P<at>{_PLACE}) (?P<way>(?:anti)?clockwise)",
        rf"(?P<form>spread) from (?P<at>{_PLACE}) to (?P<to>{_PLACE}) (?P<way>{_WAY}) ?(?:°|deg)?(?P<grows> ?growing)?",
    )
]


@dataclass(frozen=True)
class Arrow:
    """`way` is a unit vector or, for a couple, 1 if it is anticlockwise and -1 if not.

    A force that `pulls` has its tail on the body, and not its head. A spread load that `grows` does so towards `to`.
    """

    form: str
    at: complex
    way: complex
    label: str = ""
    to: complex = 0j
    pulls: bool = False
    grows: bool = False

    @property
    def middle(self) -> complex:
        return (self.at + self.to) / 2 if self.form == "spread" else self.at


def read_arrows(text: str, places: Mapping[str, complex]) -> list[Arrow]:
    """Raises `Unreadable`."""
    pieces = [" ".join(piece.split()) for piece in re.split(r"[;\n]", text, maxsplit=4 * MOST_ARROWS) if piece.strip()]
    if len(pieces) > MOST_ARROWS:
        raise Unreadable(f"A diagram may have at most {MOST_ARROWS} forces and couples.")
    return [_arrow(piece, places) for piece in pieces or [""]]


def write_arrows(arrows: Sequence[Arrow], places: Mapping[str, complex]) -> str:
    return "; ".join(_written(arrow, places) for arrow in arrows)


def _arrow(text: str, places: Mapping[str, complex]) -> Arrow:
    words, _, label = (piece.strip() for piece in text.partition(":"))
    found = next(filter(None, (pattern.fullmatch(words.replace("−", "-")) for pattern in _ARROWS)), None)
    if found is None:
        raise Unreadable(f"That is not a diagram. Draw it on the figure, or give it as {FORM}.")
    if len(label) > LONGEST_LABEL or not label.isprintable():
        raise Unreadable(f"Give each force a short name, of at most {LONGEST_LABEL} letters or digits.")
    said, word = found.groupdict(), found["way"].lower()
    way = (WAYS | SENSES).get(word) or cmath.rect(1, math.radians(float(word)))
    at, to = _place(said["at"], places), _place(said["to"], places) if said.get("to") else 0j
    if said.get("to") and abs(at - to) < 1:
        raise Unreadable("A spread load must run from one place to another.")
    return Arrow(said["form"].lower(), at, way, label, to, bool(said.get("pulls")), bool(said.get("grows")))


def _place(text: str, places: Mapping[str, complex]) -> complex:
    if not text.startswith("("):
        if (name := text if text in places else text.upper()) not in places:
            raise Unreadable(f"The body has no place {text}. Its places are {', '.join(places)}.")
        return places[name]
    spot = complex(*map(float, text.strip("()").split(",")))
    if abs(spot) > FURTHEST:
        raise Unreadable("A force is off the figure. Put each one on the body.")
    return spot


def _written(arrow: Arrow, places: Mapping[str, complex]) -> str:
    def place(spot: complex) -> str:
        name = next((name for name, its in places.items() if abs(its - spot) < 0.1), None)
        return name or f"({round(spot.real, 1) + 0:g}, {round(spot.imag, 1) + 0:g})"

    words = SENSES if arrow.form == "couple" else WAYS
    way = next((word for word, its in words.items() if abs(its - arrow.way) < 1e-3), None)
    way = way or f"{round(math.degrees(cmath.phase(arrow.way)) % 360, 1):g}°"
    if arrow.form == "spread":
        text = f"spread from {place(arrow.at)} to {place(arrow.to)} {way}{' growing' * arrow.grows}"
    else:
        text = f"{arrow.form} {'from' if arrow.pulls else 'at'} {place(arrow.at)} {way}"
    return f"{text}: {arrow.label}" if arrow.label else text
