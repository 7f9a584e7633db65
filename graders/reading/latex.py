"""Common LaTeX, respelt as it would be typed."""

import re

from graders.errors import Unreadable
from graders.expressions.symbols import GREEK
from graders.reading.pasted import unwrap
from graders.reading.typed import Typed, plain

_WORDS = {
    **GREEK,
    **{f"var{name}": GREEK[name] for name in ("epsilon", "theta", "phi", "rho", "sigma")},
    **dict.fromkeys(("left", "right", "big", "Big", "bigl", "bigr", "Bigl", "Bigr", "bigg", "Bigg", "biggl"), ""),
    **dict.fromkeys(("biggr", "displaystyle", "textstyle", "rm", "it", "bf", "!", "(", ")", "[", "]"), ""),
    **dict.fromkeys((",", ";", ":", " ", "quad", "qquad", "space", "thinspace"), " "),
    **dict.fromkeys(("vert", "lvert", "rvert", "mid", "|"), "|"),
    **dict.fromkeys(("approx", "simeq", "sim"), "≈"),
    **dict.fromkeys(("circ", "degree", "textdegree"), "°"),
    **{"cdot": "*", "ast": "*", "times": "×", "div": "/", "pm": "±", "%": "%", "{": "(", "}": ")", "\\": ";"},
    **{"langle": "<", "rangle": ">", "lbrack": "[", "rbrack": "]", "ell": "l", "infty": "∞", "_": "_"},
    **{"uparrow": "↑", "downarrow": "↓", "leftarrow": "←", "rightarrow": "→", "percent": "%", "per": "/"},
    **{"le": "≤", "leq": "≤", "ge": "≥", "geq": "≥", "lt": "<", "gt": ">", "angle": "∠", "mp": "∓"},
    **{"imath": "i", "jmath": "j", "Rightarrow": "=>", "implies": "=>", "therefore": "∴"},
    **{"squared": "^2", "cubed": "^3", "kilo": " kilo", "mega": " mega", "giga": " giga", "milli": " milli"},
}
_WRAPPERS = "text|textrm|textit|textbf|mathrm|mathit|mathbf|mathsf|operatorname|mbox|boxed|num|si|unit|SI|qty|bm"
_WRAPPERS += "|hat|vec|boldsymbol"
_ARGUMENT = r"\s*(?:\{([^{}]*)\}|([^\s{}\\]))"
_DEEPEST = 30

_DECORATION = re.compile(r"\$+|(?<=\d)\{,\}(?=\d)|\^\s*(?:\\circ|\{\s*\\circ\s*\})|(?<=[\w}])≈(?=\\(?:text|math))|\{\}")
_MATRIX = re.compile(r"\\(?:begin|end)\{(?:[pbB]?matrix|array)\}(?:\{[lcr]+\})?")
_CASES = re.compile(r"\\(?:begin|end)\{cases\}")
# Only groups with no braces left inside them match, so nested ones are respelt from the inside out.
_GROUP = re.compile(
    rf"\\[dtc]?frac{_ARGUMENT}{_ARGUMENT}"
    rf"|\\sqrt\s*(?:\[([^\[\]{{}}]*)\])?(?!\s*\[){_ARGUMENT}"
    rf"|\\(?:bar|overline)(?![a-z]){_ARGUMENT}"
    rf"|\\(?:{_WRAPPERS})\s*\{{([^{{}}]*)\}}(?:\{{([^{{}}]*)\}})?"
    r"|_\s*\{([^{}]*)\}|\^\s*\{([^{}]*)\}"
)
_BARE_GROUP = re.compile(r"(?<![\\])\{([^{}]*)\}")
_BRACKETED_SUBSCRIPT = re.compile(r"_\((\w+)\)")
_STRUCTURAL = re.compile(rf"[dtc]?frac|sqrt|bar|overline|over|{_WRAPPERS}")
_COMMAND = re.compile(r"\\([A-Za-z]+|.)(\s*)", re.DOTALL)


def respelt(text: str) -> Typed:
    """The plain spelling of an answer, whether it was typed, pasted or written in LaTeX."""
    typed = plain(text)
    unwrap(typed)
    if "\\" in typed.text or "$" in typed.text or "{" in typed.text:
        typed.replace(_DECORATION, lambda found: {"{,}": ",", "≈": " "}.get(found[0], "°" * ("circ" in found[0])))
        typed.replace(_MATRIX, lambda found: "[" if "begin" in found[0] else "]")
        typed.replace(_CASES, lambda _: " ")
        typed.replace(_COMMAND, _command)
        _respell_groups(typed)
        typed.read(_refuse_unfinished_command)
    if "_(" in typed.text:
        typed.replace(_BRACKETED_SUBSCRIPT, lambda found: f"_{found[1]}")
    if not typed.text.strip():
        raise Unreadable("Type an answer.", 0)
    return typed


def _respell_groups(typed: Typed) -> None:
    for _ in range(_DEEPEST):
        before = typed.text
        typed.replace(_GROUP, _group)
        if typed.text == before:
            typed.replace(_BARE_GROUP, _bare_group)
        if typed.text == before:
            return
    raise Unreadable(f"That is nested too deeply: the limit is {_DEEPEST} levels.", 0)


def _bare_group(found: re.Match[str]) -> str:
    # A command's own argument waits until its other argument is free of braces too.
    before = found.string[: found.start()].rstrip()
    return found[0] if re.search(r"frac(\s*\{[^{}]*\})?$", before[-200:]) else _bracketed(found[1])


def _bracketed(group: str) -> str:
    top, over, bottom = group.partition("\\over ")
    return f"(({top})/({bottom}))" if over else f"({group})"


def _group(found: re.Match[str]) -> str:
    top, top_letter, bottom, bottom_letter, index, under, under_letter, barred, barred_letter, *rest = found.groups()
    wrapped, wrapped_unit, subscript, power = rest
    if (above := top or top_letter) is not None:
        below = bottom or bottom_letter or ""
        mixed = above.isdigit() and below.isdigit() and len(above + below) < 6 and int(above) < int(below)
        if mixed and re.search(r"(?<![\w.,^])\d+ ?$", found.string[max(found.start() - 20, 0) : found.start()]):
            return f" {above}/{below} "
        return f"(({above})/({below}))"
    if under_letter == "(":
        return "√("
    if (radicand := under or under_letter) is not None:
        return f"(({radicand})^(1/({index})))" if index else f"√({radicand})"
    if (letter := barred or barred_letter) is not None:
        return f"{letter}_bar"
    if wrapped is not None:
        return f"{wrapped} {wrapped_unit}" if wrapped_unit else wrapped
    if subscript is not None:
        return "_" + re.sub(r"[\s,]", "", subscript)
    return f"^({power or ''})"


def _refuse_unfinished_command(text: str) -> None:
    if found := re.search(r"\\[dtc]?frac", text):
        raise Unreadable(r"A fraction needs two complete parts, as in \frac{a}{b}.", found.start())
    if "\\" in text:
        raise Unreadable("This LaTeX command is unfinished. Check its braces.", text.index("\\"))


def _command(found: re.Match[str]) -> str:
    """An unknown command keeps its name, so `\\sin` and `\\newton` are read as the words they are."""
    name, space = found.groups()
    if _STRUCTURAL.fullmatch(name):
        return found[0] + " " * (name == "over")
    if name in GREEK:
        return GREEK[name] + space * (name != "mu")
    return _WORDS.get(name, name) + space
