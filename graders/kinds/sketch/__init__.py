"""Marks a sketched diagram on the features of the computed one, whatever its scale."""

from graders.kinds.sketch.curve import Curve, Station
from graders.kinds.sketch.features import Fault, Feature, find_faults

__all__ = ["Curve", "Fault", "Feature", "Station", "find_faults"]
