"""Load a question, draw a variant, mark a script, compare two answers. None of it needs Django.

The names in `__all__`, as docs/python.md describes them, are the only supported Python interface to Assess.
Each is imported when it is first used, so that a command that needs one small module here does not load them all.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from graders.compare import BadComparison, Comparison, compare
    from graders.marking.marks import LineStatus, Mark, MarkedLine, MarkedScript, Verdict
    from problems.errors import QuestionError
    from problems.loading import bank, load_question
    from problems.question import Question, parse_question
    from problems.variants.variant import Variant

__all__ = [
    "BadComparison",
    "Comparison",
    "LineStatus",
    "Mark",
    "MarkedLine",
    "MarkedScript",
    "Question",
    "QuestionError",
    "Variant",
    "Verdict",
    "bank",
    "compare",
    "load_question",
    "parse_question",
]

_HOMES = {
    "graders.compare": ("BadComparison", "Comparison", "compare"),
    "graders.marking.marks": ("LineStatus", "Mark", "MarkedLine", "MarkedScript", "Verdict"),
    "problems.errors": ("QuestionError",),
    "problems.loading": ("bank", "load_question"),
    "problems.question": ("Question", "parse_question"),
    "problems.variants.variant": ("Variant",),
}


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names:
            globals()[name] = found = getattr(import_module(module), name)
            return found
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
