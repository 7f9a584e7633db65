"""Question files, their working and their variants."""

from problems.errors import QuestionError
from problems.question import Question, parse_question
from problems.shelf import bank, load_question
from problems.variant import Variant

__all__ = ["Question", "QuestionError", "Variant", "bank", "load_question", "parse_question"]
