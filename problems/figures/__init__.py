"""Line drawings, described in a question file and drawn from a variant's values."""

from problems.figures.drawing import draw_figure, figure_faults
from problems.figures.stage import Scope
from problems.figures.vocabulary import Figure

__all__ = ["Figure", "Scope", "draw_figure", "figure_faults"]
