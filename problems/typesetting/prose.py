"""A lecturer's Markdown and LaTeX as HTML that can run nothing and load nothing."""

import html
import re
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from typing import Any
from xml.etree.ElementTree import tostring

import nh3
from markdown_it import MarkdownIt
from markdown_it.token import Token
from mdit_py_plugins.dollarmath import dollarmath_plugin

from problems.typesetting.mathml import BadLatex, to_mathml

__all__ = ["check_prose", "render_inline", "render_math", "render_prose"]

MATH_TOKENS = {"math_inline": False, "math_inline_double": True, "math_block": True}
TOP_HEADING = 3  # The page has its own h1 and h2.

ATTRIBUTES = {
    "a": {"href", "title"},
    "ol": {"start"},
    "th": {"align"},
    "td": {"align"},
    "math": {"display"},
    "mi": {"mathvariant"},
    "mo": {"stretchy", "fence", "form", "lspace", "rspace", "minsize", "maxsize", "largeop", "movablelimits"},
    "mspace": {"width"},
    "mfrac": {"linethickness"},
    "mover": {"accent"},
    "mstyle": {"displaystyle", "scriptlevel"},
    "mtable": {"displaystyle", "columnspacing"},
    "mtd": {"columnalign"},
}
TAGS = {
    *ATTRIBUTES,
    *("p", "br", "hr", "em", "strong", "code", "pre", "blockquote", "ul", "li", "h3", "h4", "h5", "h6"),
    *("table", "thead", "tbody", "tr"),
    *("mrow", "mn", "mtext", "msqrt", "mroot", "msub", "msup", "msubsup", "munder", "munderover", "mtr"),
    *("mpadded", "mphantom"),
}


@lru_cache(maxsize=256)
def render_prose(text: str) -> str:
    """Paragraphs, lists and tables, with `$...$` and `$$...$$` as MathML."""
    tokens = _markdown().parse(text)
    for token in tokens:
        _fit_to_page(token)
    return _clean(_markdown().renderer.render(tokens, _markdown().options, {})).strip()


def render_inline(text: str) -> str:
    """The same for a phrase, with no paragraph around it."""
    return _clean(_markdown().renderInline(text.strip()))


@lru_cache(maxsize=2048)
def render_math(latex: str, block: bool = False) -> str:
    """LaTeX that cannot be set is shown as typed; `check_prose` says why."""
    try:
        markup = tostring(to_mathml(latex, block), encoding="unicode", short_empty_elements=False)
    except BadLatex:
        markup = f"<code>{html.escape(latex)}</code>"
    return _clean(markup)


def check_prose(text: str) -> list[str]:
    """What would not appear as its author meant."""
    return [fault for token in _walk(_markdown().parse(text)) for fault in _faults(token)]


def _faults(token: Token) -> Iterator[str]:
    if token.type in MATH_TOKENS:
        latex = token.content.strip()
        try:
            to_mathml(latex)
        except BadLatex as error:
            yield f"The mathematics ${latex[:60]}$ cannot be set: {error}."
    elif token.type == "text" and "$" in token.content:
        yield f"A $ is never closed in “{token.content[:60].strip()}”; write \\$ for a dollar sign."
    elif token.type == "image":
        yield "Images are not shown; draw a figure instead."


def _walk(tokens: Sequence[Token]) -> Iterator[Token]:
    for token in tokens:
        yield token
        yield from _walk(token.children or ())


def _fit_to_page(token: Token) -> None:
    if token.type in ("heading_open", "heading_close"):
        token.tag = f"h{min(6, int(token.tag[1]) + TOP_HEADING - 1)}"
    if aligned := re.fullmatch(r"text-align:(\w+)", str(token.attrs.pop("style", ""))):
        token.attrs["align"] = aligned[1]


@cache
def _markdown() -> MarkdownIt:
    # Without text_join an escaped \$ stays a token of its own, which tells it from an unclosed one.
    markdown = MarkdownIt("commonmark", {"html": False}).enable("table").disable("text_join")
    markdown.use(dollarmath_plugin, allow_labels=False, double_inline=True)
    for name in MATH_TOKENS:
        markdown.add_render_rule(name, _render_math_token)
    for name in ("text_special", "image"):
        markdown.add_render_rule(name, _render_as_text)
    return markdown


def _render_math_token(renderer: Any, tokens: Sequence[Token], index: int, options: Any, env: Any) -> str:
    return render_math(tokens[index].content.strip(), MATH_TOKENS[tokens[index].type])


def _render_as_text(renderer: Any, tokens: Sequence[Token], index: int, options: Any, env: Any) -> str:
    return html.escape(tokens[index].content)


def _clean(markup: str) -> str:
    # A YAML escape can spell half a surrogate pair, which is no character.
    return _cleaner().clean(markup.encode(errors="replace").decode())


@cache
def _cleaner() -> nh3.Cleaner:
    return nh3.Cleaner(tags=TAGS, attributes=ATTRIBUTES, url_schemes={"http", "https", "mailto"})
