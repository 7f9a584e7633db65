"""Structural mechanics for question files. Importing a module registers its functions."""

from problems.library import tables
from problems.library.mechanics import (
    areas,
    beams,
    diagrams,
    frames,
    peaks,
    sections,
    stability,
    stresses,
    struts,
    thin_walls,
)

__all__ = [
    "areas",
    "beams",
    "diagrams",
    "frames",
    "peaks",
    "sections",
    "stability",
    "stresses",
    "struts",
    "tables",
    "thin_walls",
]
