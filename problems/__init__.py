"""Load a question, draw a variant, mark a script, compare two answers. None of it needs Django.

The names in `__all__`, as docs/python.md describes them, are the only supported Python interface to Assess.
"""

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
