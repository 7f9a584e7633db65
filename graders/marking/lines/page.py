"""A whole page of working, read but not yet judged."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import partial

from graders.expressions import tree
from graders.expressions.printing import symbol_latex, to_latex
from graders.marking.lines.links import Link, read_link
from graders.marking.lines.names import ANGLES, NAME, Names, spelt
from graders.marking.lines.text import Chain, Piece, Words, plain_line, read_line

# More than this on one line is not working.
MOST_LINKS_ON_A_LINE = 16
_LABEL = re.compile(rf"({NAME.pattern})(?:\((?P<at>[^()]*)\))?")
_CONSTANT = re.compile(r"(?<![\w'])([A-Z]\d?) ?=")
_DERIVATIVE = re.compile(r"[d∂](?:\^?(?P<order>[2-4]))? ?(?P<of>[^\W\d_]\w*) ?/ ?[d∂](?P<by>[^\W\d_]+)(?:\^?[2-4])?")


@dataclass(eq=False)
class Written:
    """A chain of equals signs, which may run over several lines. A link that cannot be read is None."""

    line: int
    label: str = ""
    # The label is a name that later lines may use, and not a place, as in v(L).
    binds: bool = False
    links: list[Link | None] = field(default_factory=list)
    open: bool = False


@dataclass
class Line:
    plain: str
    written: list[Written] = field(default_factory=list)
    read_as: str | None = None
    latex: str = ""


def read_page(texts: Sequence[str], names: Names, decimal_mark: str) -> list[Line]:
    lines: list[Line] = []
    last: Written | None = None
    plain = list(map(plain_line, texts))
    # A constant is used, as in Ax + B, before it is given its value.
    names.offered |= {name for text in plain for name in _CONSTANT.findall(text)}
    for number, text in enumerate(plain):
        lines.append(line := Line(text))
        shown: list[tuple[str, str]] = []
        items = list(read_line(line.plain, names.is_word))
        if sum(len(item.pieces) for item in items if isinstance(item, Chain)) > MOST_LINKS_ON_A_LINE:
            continue
        for item in items:
            if isinstance(item, Words) or not _is_mathematics(item):
                words = item.text if isinstance(item, Words) else item.pieces[0].text
                shown.append((words, to_latex(tree.Text(f" {words} "))))
                continue
            last = last if item.continues and last else Written(number)
            if last not in line.written:
                line.written.append(last)
            shown.append(_read_chain(item, last, number, names, decimal_mark))
        if line.written:
            line.read_as = "  ".join(plain for plain, _ in shown)
            line.latex = r"\quad ".join(latex for _, latex in shown)
    return lines


def _is_mathematics(chain: Chain) -> bool:
    """A letter or a number among words is not."""
    alone = len(chain.pieces) == 1 and not chain.continues and not chain.open
    return not alone or bool(
        re.search(r"[\w)]\s*[-+*/^×]\s*[\w(]", chain.pieces[0].text) and not chain.pieces[0].clipped
    )


def _read_chain(chain: Chain, written: Written, line: int, names: Names, decimal_mark: str) -> tuple[str, str]:
    pieces, shown = list(chain.pieces), [("", "")] * chain.continues
    joined = pieces[0].text.replace(" ", "")
    first = joined if spelt(joined) in names.offered else pieces[0].text
    label = _LABEL.fullmatch(first) if not chain.continues and (len(pieces) > 1 or chain.open) else None
    if label and _is_a_label(label) and len(pieces) > 1:
        written.label = spelt(label[1])
        written.binds = not chain.described and (label["at"] is None or spelt(label["at"]) in ("x", "y", "z", *ANGLES))
        if written.binds and label["at"]:
            names.functions[label[1]] = label["at"]
        elif written.binds:
            names.functions.pop(label[1], None)
        pieces.pop(0)
        name = label[1].rstrip("'")
        shown.append((label[0], symbol_latex(name) + label[1][len(name) :] + _place(label["at"])))
    for piece in pieces:
        written.links.append(link := read_link(_with_calls(piece, names), line, names, decimal_mark))
        shown.append((link.read_as, link.latex) if link else _as_words(piece))
    written.open = chain.open
    if written.binds:
        names.own.add(written.label)
    shown += [("", "")] * chain.open
    return " = ".join(plain for plain, _ in shown).strip(), " = ".join(latex for _, latex in shown)


def _with_calls(piece: Piece, names: Names) -> Piece:
    """`M(x)` is the student's M, `M(L/2)` is its value there, and `dM/dx` is its derivative."""

    if (
        (slope := _DERIVATIVE.fullmatch(piece.text))
        and spelt(slope["of"]) in names.own
        and f"d{slope['of']}" not in names
    ):
        return replace(piece, text=f"diff({slope['of']},{slope['by']},{slope['order'] or 1})")
    return replace(piece, text=_LABEL.sub(partial(_called, names), piece.text)) if names.functions else piece


def _called(names: Names, found: re.Match[str]) -> str:
    variable = names.functions.get(found[1])
    if variable is None or found["at"] is None:
        return found[0]
    return f"({found[1]})" if found["at"] == variable else f"at({found[1]},{variable},{found['at']})"


def _is_a_label(label: re.Match[str]) -> bool:
    """`s(1 - c^2)` and `tan(u)` are sums, but `v(L/2)` and `M(x)` are names."""
    at = label["at"]
    return at is None or not (re.search(r"[-+^]", at) or re.fullmatch(r"a?(sin|cos|tan)h?|sqrt|abs|min|max", label[1]))


def _place(at: str | None) -> str:
    return "" if at is None else f"({to_latex(tree.Text(at))})"


def _as_words(piece: Piece) -> tuple[str, str]:
    return piece.text, to_latex(tree.Text(piece.text))
