"""Structural mechanics for question files. Importing a module registers its functions."""

from problems.library import tables
from problems.library.mechanics import beams, diagrams, stability

__all__ = ["beams", "diagrams", "stability", "tables"]
