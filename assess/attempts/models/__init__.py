"""An assignment has items. A student's attempt at it has scripts, whose submissions get markings."""

from assess.attempts.models.assignments import Assignment, Attempt, Extension, Item, Kind
from assess.attempts.models.scripts import Entry, Marking, Override, Pending, Script, Submission

__all__ = [
    "Assignment",
    "Attempt",
    "Entry",
    "Extension",
    "Item",
    "Kind",
    "Marking",
    "Override",
    "Pending",
    "Script",
    "Submission",
]
