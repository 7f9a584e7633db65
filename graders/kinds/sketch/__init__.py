"""Marks a sketched diagram on the features of the computed one, whatever its scale."""

from graders.kinds.sketch.curve import Curve, Station
from graders.kinds.sketch.features import Fault, Feature, find_faults
from graders.kinds.sketch.kind import Sketch

__all__ = ["Curve", "Fault", "Feature", "Sketch", "Station", "find_faults"]
