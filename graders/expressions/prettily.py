"""Formulas inside a sentence: Greek letters, raised powers and root signs, where LaTeX cannot be set."""

import re

from graders.expressions.printing import to_latex, to_text
from graders.expressions.symbols import GREEK
from graders.expressions.tree import Node
from graders.phrases import mathematics
from graders.units.printing import SUPERSCRIPTS

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_GREEK_WORD = re.compile(rf"(?<![A-Za-z])({'|'.join(GREEK)})(?![a-z])")


def in_a_sentence(node: Node) -> str:
    return mathematics(prettily(to_text(node)), to_latex(node))


def prettily(text: str) -> str:
    """From the spelling in which a formula is typed."""
    text = _GREEK_WORD.sub(lambda found: GREEK[found[1]], text).replace("sqrt", "√")
    # Brackets around one number or letter may go, unless that would run it into its neighbour.
    text = re.sub(r"(?<![\w)])(?<!\d )\((\d+|[^\W\d])\)(?![\w(])", r"\1", text)
    text = re.sub(r"\^(\d+)(?![.\d])", lambda found: found[1].translate(SUPERSCRIPTS), text)
    # LaTeX's fractions come with brackets round the whole, which are needed only in a power or a longer quotient.
    text = re.sub(r"(?<![\^/\w√)])(?<!\d )\(((?:\([^()]*\)|\w+)/(?:\([^()]*\)|\w+))\)(?![\w(^/])", r"\1", text)
    text = re.sub(r"(?<=[^\W\d])_(\d+)", lambda found: found[1].translate(_SUBSCRIPTS), text)
    return text.replace("-", "−").replace("*", "×")
