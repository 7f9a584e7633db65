"""The buckled or deflected shape of a strut or a frame, drawn over it and marked on its features."""

from graders.kinds.deflected.frame import Bent, Frame, Joint
from graders.kinds.deflected.kind import Deflected

__all__ = ["Bent", "Deflected", "Frame", "Joint"]
