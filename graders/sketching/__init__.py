"""Marks a sketched diagram on the features of the computed one, whatever its scale."""

from graders.sketching.curve import Curve, Station
from graders.sketching.features import Fault, Feature, find_faults

__all__ = ["Curve", "Fault", "Feature", "Station", "find_faults"]
