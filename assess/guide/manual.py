"""The manual's pages, typeset. They ship with the site, so they are trusted."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from django.urls import reverse
from markdown_it import MarkdownIt
from markdown_it.token import Token
from mdit_py_plugins.anchors import anchors_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin

from problems.typesetting.prose import render_math

GUIDE = Path(__file__).parent
# A wheel carries `docs` inside this package; a checkout has it at the top.
FOLDER = GUIDE / "manual" if (GUIDE / "manual").is_dir() else GUIDE.parents[1] / "docs"
PAGES = {path.stem: path for path in sorted(FOLDER.glob("*.md"))}
IMAGES = {path.name: path for path in FOLDER.glob("images/*")}

# A page that is not listed here goes under "More".
CHAPTERS = {
    "Writing questions": "tutorial cribs authoring question-files variants mechanics structures free-bodies "
    "figures pictures sketches drawings shapes written",
    "Running a course": "courses class-lists assignments exams marking-scripts regrading reports gradebook students "
    "devices steps mastery",
    "How marks are decided": "marking working reading kinds measurements",
    "Running a site": "deployment capacity backups upgrading lti single-sign-on",
    "For programmers": "api python architecture extending developing",
}


@dataclass(frozen=True)
class Section:
    """From one heading to the next, as plain text. The first has the page's title and no `anchor`."""

    heading: str
    anchor: str
    level: int
    text: str


@dataclass(frozen=True)
class Page:
    title: str
    html: str
    sections: tuple[Section, ...]


def contents() -> dict[str, list[tuple[str, str]]]:
    """By chapter, each page's name and title."""
    chapters = {chapter: [name for name in names.split() if name in PAGES] for chapter, names in CHAPTERS.items()}
    chapters["More"] = [name for name in PAGES if not any(name in names for names in chapters.values())]
    return {chapter: [(name, _title(PAGES[name])) for name in names] for chapter, names in chapters.items() if names}


def _title(path: Path) -> str:
    return path.read_text(encoding="utf-8").partition("\n")[0].lstrip("# ")


@cache
def typeset(path: Path) -> Page:
    markdown = MarkdownIt("commonmark").enable("table").use(anchors_plugin, min_level=2, max_level=4)
    markdown.use(dollarmath_plugin, renderer=lambda latex, options: render_math(latex, options["display_mode"]))
    tokens = markdown.parse(path.read_text(encoding="utf-8"))
    for token in tokens:
        _point_at_the_site(token.children or [])
    # Markdown aligns a column with an inline style, which the content security policy forbids.
    html = re.sub(r'style="text-align:(\w+)"', r'align="\1"', markdown.renderer.render(tokens, markdown.options, {}))
    html = html.replace("<table>", '<div class="scroll" tabindex="0"><table>').replace("</table>", "</table></div>")
    return Page(_title(path), html.replace("<pre>", '<pre tabindex="0">'), tuple(_sections(tokens)))


def _point_at_the_site(tokens: list[Token]) -> None:
    """A link to a file of the source code is left as its words."""
    for index, token in enumerate(tokens):
        if token.type == "image":
            token.attrs["src"] = reverse("guide:image", args=[Path(str(token.attrs["src"])).name])
        elif token.type == "link_open":
            if address := _address(str(token.attrs["href"])):
                token.attrs["href"] = address
            else:
                token.hidden = next(each for each in tokens[index:] if each.type == "link_close").hidden = True


def _address(href: str) -> str | None:
    if re.match(r"#|https?:|mailto:", href):
        return href
    found = re.fullmatch(r"(\.\./assess/guide/)?([\w-]+)\.md(#.*)?", href)
    if found is None:
        return None
    folder, name, anchor = found.groups("")
    return (reverse("guide:page", args=[name]) if folder else f"../{name}/") + anchor


def _sections(tokens: list[Token]) -> Iterator[Section]:
    starts = [index for index, token in enumerate(tokens) if token.type == "heading_open"]
    for start, end in zip(starts, [*starts[1:], len(tokens)], strict=True):
        opening, heading, *rest = tokens[start:end]
        text = " ".join(" ".join(map(_plain, rest)).split())
        yield Section(_plain(heading), str(opening.attrs.get("id", "")), int(opening.tag[1]), text)


def _plain(token: Token) -> str:
    if token.children and token.type == "inline":
        return "".join(" " if each.type == "softbreak" else each.content for each in token.children)
    return token.content
