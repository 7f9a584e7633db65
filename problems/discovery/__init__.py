"""Find the mistakes that nobody listed, in the wrong answers that nothing explains."""

from problems.discovery.puzzles import Submitted
from problems.discovery.search import Proposal, propose

__all__ = ["Proposal", "Submitted", "propose"]
