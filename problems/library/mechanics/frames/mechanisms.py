"""Says how a structure that is a mechanism can move."""

import cmath
import math
from collections.abc import Sequence
from typing import NoReturn

import numpy as np

from problems.errors import WorkingError
from problems.library.mechanics.plane import reach

_STILL = 1e-6
_MOST_NAMED = 6


def refuse_mechanism(
    matrix: np.ndarray, rank: int, reactions: int, names: Sequence[str], spots: Sequence[complex]
) -> NoReturn:
    """`matrix` is that of equilibrium, with the columns of the reactions first."""
    if whole := _as_one_piece(matrix[:, :reactions], names, spots):
        raise WorkingError(f"the structure is a mechanism: its supports do not stop it {whole}")
    # By virtual work, a motion that strains nothing is square to every column.
    motions = np.linalg.svd(matrix)[0][: 2 * len(names), rank:]
    freest = int(np.round(np.linalg.norm(motions, axis=1), 6).argmax())
    motion = motions @ motions[freest]
    moves = motion[0::2] + 1j * motion[1::2]
    joint = freest // 2
    others = [name for name, move in zip(names, moves, strict=True) if abs(move) > _STILL * abs(moves[joint])]
    others.remove(names[joint])
    beside = f", taking {_listed(others)} with it" if others else ""
    raise WorkingError(
        f"the structure is a mechanism: {names[joint]} can move {_line(moves[joint])}{beside}, "
        "and no member has to stretch or bend. Add a member or a support, or take out a hinge"
    )


def _as_one_piece(reactions: np.ndarray, names: Sequence[str], spots: Sequence[complex]) -> str | None:
    size, count = reach(list(spots)), 2 * len(spots)
    motions = np.zeros((len(reactions), 3))
    motions[0:count:2, 0] = motions[1:count:2, 1] = motions[count:, 2] = 1
    turned = 1j * (np.array(spots) - spots[0]) / size
    motions[0:count:2, 2], motions[1:count:2, 2] = turned.real, turned.imag
    work = np.vstack([reactions.T @ motions, np.zeros((3, 3))])
    _, sizes, slides = np.linalg.svd(work[:, :2])
    if sizes[-1] < _STILL:
        return "moving at all" if sizes[0] < _STILL else f"sliding {_line(complex(*slides[-1]))}"
    _, sizes, free = np.linalg.svd(work)
    if sizes[-1] > _STILL:
        return None
    centre = spots[0] + 1j * size * complex(*free[-1, :2]) / free[-1, 2]
    at = [name for name, place in zip(names, spots, strict=True) if abs(place - centre) < _STILL * size]
    return f"turning about {at[0] if at else 'the point where the lines of its reactions meet'}"


def _line(move: complex) -> str:
    degrees = round(math.degrees(cmath.phase(move))) % 180
    if degrees in (0, 90):
        return "up and down" if degrees else "left and right"
    return f"along a line that {'rises' if degrees < 90 else 'falls'} to the right at {min(degrees, 180 - degrees)}°"


def _listed(names: Sequence[str]) -> str:
    if len(names) > _MOST_NAMED:
        return f"{', '.join(names[: _MOST_NAMED - 1])} and {len(names) - _MOST_NAMED + 1} more joints"
    return " and ".join(filter(None, (", ".join(names[:-1]), names[-1])))
