"""Find the mistakes that nobody listed, in the wrong answers that nothing explains."""

from problems.discovery.search import Proposal, propose
from problems.discovery.unexplained import Submitted

__all__ = ["Proposal", "Submitted", "propose"]
