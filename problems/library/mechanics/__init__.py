"""Structural mechanics for question files. Importing a module registers its functions."""

from problems.library import tables
from problems.library.mechanics import areas, beams, diagrams, peaks, sections, stability, struts, thin_walls

__all__ = ["areas", "beams", "diagrams", "peaks", "sections", "stability", "struts", "tables", "thin_walls"]
