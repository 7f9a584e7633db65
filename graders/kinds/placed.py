"""Points placed on a figure, as text: `(-0.9, 1.1)`, or `X (7, 4); Y (3, -4)`. Each is held as x + iy."""

import re
from collections.abc import Sequence

from graders.errors import Unreadable

LONGEST = 200
_NUMBER = r"\s*([-+]?(?:[0-9]{1,6}(?:\.[0-9]{0,9})?|\.[0-9]{1,9}))\s*"
_POINT = re.compile(rf"\s*([A-Za-z]?)\s*\(?{_NUMBER},{_NUMBER}\)?\s*")


def read_points(text: str, names: Sequence[str]) -> list[complex]:
    """In the order of `names`. A lone point's name is empty. Raises `Unreadable`."""
    form = "; ".join(f"{name} (x, y)".strip() for name in names)
    pieces = text.replace("−", "-").strip(" ;").split(";") if len(text) <= LONGEST else [""]
    matches = [_POINT.fullmatch(piece) for piece in pieces]
    points = {match[1].upper(): complex(float(match[2]), float(match[3])) for match in matches if match}
    if len(points) < len(pieces) or not points.keys() <= set(names):
        raise Unreadable(f"That is not a drawing. Place it on the figure, or give it as {form}.")
    if missing := [name for name in names if name not in points]:
        raise Unreadable(f"The drawing is unfinished: place {' and '.join(missing)} too.")
    return [points[name] for name in names]


def write_points(points: Sequence[complex], names: Sequence[str]) -> str:
    written = (f"({round(point.real, 2) + 0:g}, {round(point.imag, 2) + 0:g})" for point in points)
    return "; ".join(f"{name} {point}".strip() for name, point in zip(names, written, strict=True))
