"""LaTeX to the MathML that browsers implement (MathML Core), which is less than latex2mathml assumes."""

import html
import re
import unicodedata
from itertools import pairwise
from xml.etree.ElementTree import Element

from latex2mathml import commands
from latex2mathml.converter import convert_to_element

MAX_LENGTH = 20_000
MAX_DEPTH = 40

# Macros can expand without bound; the others link, restyle or spell out arbitrary characters.
REFUSED = re.compile(r"\\(def|newcommand|newenvironment|DeclareMathOperator|href|style|class|unicode)(?![A-Za-z])")
ENVIRONMENTS = {name[1:] for name in commands.MATRICES}
ALIASES = {"aligned": "align*", "gathered": "matrix", "dcases": "cases"}
ARGUMENTS = {"mfrac": 2, "mroot": 2, "msub": 2, "msup": 2, "mover": 2, "munder": 2, "msubsup": 3, "munderover": 3}
FAILURES = {
    "ExtraLeftOrMissingRightError": "\\left and \\right do not pair up",
    "MissingSuperScriptOrSubscriptError": "nothing follows a ^ or _",
    "DoubleSubscriptsError": "a symbol has two subscripts; group them in braces",
    "DoubleSuperscriptsError": "a symbol has two superscripts; group them in braces",
    "MissingEndError": "a \\begin has no \\end",
}
INCOMPLETE = "a command lacks an argument"

SPACES = {"thinmathspace": "0.167em", "mediummathspace": "0.222em", "thickmathspace": "0.278em"}
ALPHABETS = {
    "bold": "BOLD",
    "bold-italic": "BOLD ITALIC",
    "italic": "ITALIC",
    "double-struck": "DOUBLE-STRUCK",
    "script": "SCRIPT",
    "fraktur": "FRAKTUR",
    "sans-serif": "SANS-SERIF",
    "monospace": "MONOSPACE",
}
ACCENTS = {"―": "‾", "^": "\u0302", "~": "\u0303"}
PRIMES = ("′", "″", "‴", "⁗", "′′", "′′′", "′′′′")
OPERATORS = set("±∓×÷·−:;≤≥≈≠→")
NAMED_FUNCTIONS = {name[1:] for name in commands.FUNCTIONS}
SCRIPTS = ("msub", "msup", "msubsup")


class BadLatex(ValueError):
    """The message says what is wrong, for the author."""


def to_mathml(latex: str, block: bool = False) -> Element:
    """A `math` element whose texts are plain characters. It is not yet sanitised."""
    latex = re.sub(r"\\(begin|end)\{(\w+)\}", lambda m: f"\\{m[1]}{{{ALIASES.get(m[2], m[2])}}}", latex)
    _check_source(latex)
    try:
        math = convert_to_element(latex, display="block" if block else "inline")
    except RecursionError as error:
        raise BadLatex("it is nested too deeply") from error
    except Exception as error:  # It reports a missing argument as IndexError, StopIteration and others.
        raise BadLatex(FAILURES.get(type(error).__name__, INCOMPLETE)) from error
    _check_tree(math)
    for element in list(math.iter()):
        _mend_token(element)
    for element in list(math.iter()):
        _mend_layout(element)
    return math


def _check_source(latex: str) -> None:
    if not latex.strip():
        raise BadLatex("it is empty")
    if len(latex) > MAX_LENGTH:
        raise BadLatex(f"it is longer than {MAX_LENGTH} characters")
    if refused := REFUSED.search(latex):
        raise BadLatex(f"{refused[0]} is not allowed")
    for name in re.findall(r"\\begin\s*\{([^{}]*)\}", latex):
        if name not in ENVIRONMENTS:
            raise BadLatex(f"there is no environment {name}")
    depth = 0
    for token in re.findall(r"\\.|[{}]", latex):
        depth += {"{": 1, "}": -1}.get(token, 0)
        if depth < 0:
            raise BadLatex("a } has no {")
        if depth > MAX_DEPTH:
            raise BadLatex("it is nested too deeply")
    if depth:
        raise BadLatex("a { is never closed")


def _check_tree(element: Element, depth: int = 0) -> None:
    if depth > 2 * MAX_DEPTH:
        raise BadLatex("it is nested too deeply")
    if len(element) < ARGUMENTS.get(element.tag, 0):
        raise BadLatex(INCOMPLETE)
    if element.tag in ("mi", "mo") and (element.text or "").startswith("\\"):
        raise BadLatex(f"there is no command {element.text}")
    if element.tag == "mi" and element.text == "&":
        raise BadLatex("& belongs in a matrix or in aligned equations; write \\& for the sign")
    for child in element:
        _check_tree(child, depth + 1)


def _mend_token(element: Element) -> None:
    written = element.text or ""
    text = re.sub(r"&#x[0-9A-Fa-f]{1,6};", lambda entity: html.unescape(entity[0]), written)
    variant = element.attrib.pop("mathvariant", None)
    if element.tag == "mtext":
        text = re.sub(r"\\([%&_#$])", r"\1", text)
    if variant in ALPHABETS:
        text = "".join(_styled(character, ALPHABETS[variant]) for character in text)
    if element.tag == "mi" and text in OPERATORS:
        element.tag = "mo"
    # \mathrm{d} arrives as a bare entity, and TeX sets capital Greek upright.
    roman = text != written and text.isascii() and text.isalpha()
    if element.tag == "mi" and (variant == "normal" or roman or (len(text) == 1 and "Α" <= text <= "Ω")):
        element.set("mathvariant", "normal")
    if element.tag == "mo" and text == "/":
        element.attrib.update(lspace="0", rspace="0")
    if element.tag == "mspace":
        width = element.get("width", "0")
        element.set("width", "0" if width.startswith("negative") else SPACES.get(width, width))
    element.text = text or None


def _styled(character: str, alphabet: str) -> str:
    """MathML Core has no bold or script variant: Unicode has a letter for each instead."""
    name = re.sub(r"^(LATIN|GREEK) | LETTER", "", unicodedata.name(character, ""))
    for candidate in (f"MATHEMATICAL {alphabet} {name}", f"{alphabet} {name}"):
        try:
            return unicodedata.lookup(candidate)
        except KeyError:
            continue
    return character


def _mend_layout(element: Element) -> None:
    if element.tag == "menclose":
        element.tag = "mrow"
    if element.tag == "mover" and element[1].tag == "mo":
        element.set("accent", "true")
        element[1].text = ACCENTS.get(element[1].text or "", element[1].text)
    if element.tag == "msup" and "".join(element[1].itertext()) == "∘":
        element.tag, degree = "mrow", Element("mi", mathvariant="normal")
        degree.text = "°"
        element[1] = degree
    elif element.tag == "msup" and "".join(element[1].itertext()) in PRIMES:
        element.tag = "mrow"  # The prime is already raised.
    elif element.tag in ("mrow", "mtd", "mstyle", "msqrt"):
        _group_matrices(element)
        _space_functions(element)
        _close_up_signs(element)


def _group_matrices(row: Element) -> None:
    """A bracket stretches to the tallest thing in its row, so each matrix needs a row of its own."""
    for index in range(len(row) - 2, 0, -1):
        trio = row[index - 1 : index + 2]
        tags = [child.tag for child in trio]
        if tags == ["mo", "mtable", "mo"] and (trio[0].text or " ") in "([{|‖" and len(row) > 3:
            group = Element("mrow")
            group.extend(trio)
            row[index - 1 : index + 2] = [group]


def _space_functions(row: Element) -> None:
    for index in range(len(row) - 1, -1, -1):
        base = row[index][0] if row[index].tag in SCRIPTS else row[index]
        if base.tag != "mi" or base.text not in NAMED_FUNCTIONS:
            continue
        if index + 1 < len(row) and row[index + 1].tag != "mo":
            row.insert(index + 1, Element("mspace", width="0.167em"))
        if index and row[index - 1].tag not in ("mo", "mspace"):
            row.insert(index, Element("mspace", width="0.167em"))


def _close_up_signs(row: Element) -> None:
    """The minus of `= -3` is a sign, but a browser spaces it as a subtraction."""
    for before, sign in pairwise(row):
        if sign.tag == before.tag == "mo" and (sign.text or " ") in "−+±∓" and (before.text or " ") in "=≈<>≤≥([,×":
            sign.set("form", "prefix")
