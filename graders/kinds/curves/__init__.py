"""Several named curves on one pair of axes, marked on their shapes and on how they stand to each other."""

from graders.kinds.curves.kind import Curves

__all__ = ["Curves"]
