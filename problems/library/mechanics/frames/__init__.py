"""Plane trusses and rigid frames, by the force method. x is to the right and y is up."""

from problems.library.mechanics.frames import collapse, results

__all__ = ["collapse", "results"]
