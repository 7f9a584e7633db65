"""A figure's formulas as numbers, places and directions, in the structure's own coordinates."""

import math
import re
from collections.abc import Mapping
from typing import Any, Protocol

import numpy as np

from problems.errors import WorkingError
from problems.figures.vocabulary import MAX_POINTS, Direction, Path, Place

LARGEST = 1e60
# Columns: where a unit step in x, y and z goes on the page. Seen in space, x and y are the plan and z is up.
VIEWS = {
    "flat": np.array([[1.0, 0.0, 0.0], [0.0, 1.0, 0.0]]),
    "oblique": np.array([[1.0, 0.55, 0.0], [0.0, 0.45, 1.0]]),
    "isometric": np.array([[0.866, 0.866, 0.0], [-0.5, 0.5, 1.0]]),
}
PLAIN_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)")


class Scope(Protocol):
    """One variant's values. Each method raises `WorkingError` for a formula that has none."""

    def value(self, formula: str) -> Any: ...

    def curve(self, formula: str, variable: str, points: np.ndarray) -> np.ndarray: ...

    def fill(self, template: str) -> str:
        """With each {placeholder} as plain text."""

    def markdown(self, template: str) -> str:
        """With each {placeholder} that holds symbols as $mathematics$."""


class Stage:
    """Places and directions have three components, whatever the view."""

    def __init__(self, scope: Scope, points: Mapping[str, Place] | None = None, view: str = "flat") -> None:
        self.scope = scope
        self.flat = view == "flat"
        self.projection = VIEWS[view]
        self._points = points or {}
        self._values: dict[str, Any] = {}

    def value(self, formula: str) -> Any:
        if formula not in self._values:
            self._values[formula] = float(formula) if PLAIN_NUMBER.fullmatch(formula) else self.scope.value(formula)
        return self._values[formula]

    def holds(self, condition: str | None) -> bool:
        if condition is None:
            return True
        verdict = self.value(condition)
        if not isinstance(verdict, bool | np.bool_):
            raise WorkingError(f"when needs a condition, such as k > 1, and {condition} is not one")
        return bool(verdict)

    def number(self, formula: str) -> float:
        return _finite(self.value(formula), formula)

    def length(self, formula: str) -> float:
        if (length := self.number(formula)) <= 0:
            raise WorkingError(f"{formula} is a size, and must be more than zero")
        return length

    def angle(self, formula: str) -> float:
        """In radians. Nobody who writes a bare 90 means radians."""
        return math.radians(self.number(formula)) if PLAIN_NUMBER.fullmatch(formula) else self.number(formula)

    def place(self, place: Place) -> np.ndarray:
        if isinstance(place, str):
            place = self._points.get(place, place)
        if isinstance(place, str):
            return _vector(self.value(place), place)
        return _vector([self.number(formula) for formula in place], ", ".join(place))

    def path(self, path: Path) -> np.ndarray:
        if not isinstance(path, str):
            return np.array([self.place(place) for place in path])
        places = self.value(path)
        if not isinstance(places, tuple | list) or not 2 <= len(places) <= MAX_POINTS:
            raise WorkingError(f"{path} must be a list of 2 to {MAX_POINTS} points")
        return np.array([_vector(place, path) for place in places])

    def direction(self, direction: Direction, origin: np.ndarray | None = None) -> np.ndarray:
        """A unit vector. A point's name means from `origin` towards that point."""
        up = np.array([0.0, 1.0, 0.0] if self.flat else [0.0, 0.0, 1.0])
        right = np.array([1.0, 0.0, 0.0])
        words = {"up": up, "down": -up, "right": right, "left": -right}
        if not isinstance(direction, str):
            vector = self.place(direction)
        elif direction in words:
            vector = words[direction]
        elif direction in self._points and origin is not None:
            vector = self.place(direction) - origin
        elif isinstance(word := self.value(direction), str) and word in words:
            vector = words[word]
        else:
            vector = turned(right, self.angle(direction))
        if not vector.any():
            raise WorkingError(f"{direction} points nowhere")
        return vector / np.linalg.norm(vector)


def turned(vectors: np.ndarray, angle: float) -> np.ndarray:
    """Anticlockwise about z."""
    cos, sin = math.cos(angle), math.sin(angle)
    return vectors @ np.array([[cos, sin, 0.0], [-sin, cos, 0.0], [0.0, 0.0, 1.0]])


def _vector(value: Any, formula: str) -> np.ndarray:
    components = list(value) if isinstance(value, tuple | list) else [value]
    if not 1 <= len(components) <= 3:
        raise WorkingError(f"{formula} is not a point: a point has two or three coordinates")
    return np.array([_finite(component, formula) for component in components] + [0.0] * (3 - len(components)))


def _finite(value: Any, formula: str) -> float:
    try:
        number = math.nan if isinstance(value, str | bool) else float(value)
    except (TypeError, ValueError, OverflowError):
        number = math.nan
    if not abs(number) < LARGEST:
        raise WorkingError(f"{formula} is not a finite number, so it cannot be drawn")
    return number
