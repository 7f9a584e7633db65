"""SVG files, without scripts or anything fetched from elsewhere. Pages show one only as an image, never as markup."""

import html
import math
import re
from functools import cache
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

import nh3
from py_svg_hush import filter_svg

from problems.pictures.picture import MEGABYTE, Picture, PictureError, check_bytes

MOST_BYTES = 2 * MEGABYTE
MOST_ELEMENTS = 30_000  # With every `use` written out.
DEEPEST = 60
SVG, XHTML, XLINK = (f"{{http://www.w3.org/{name}}}" for name in ("2000/svg", "1999/xhtml", "1999/xlink"))
EMBEDDED = {"image": ["png", "jpeg", "gif", "webp"]}
PIXELS_IN = {"": 1.0, "px": 1.0, "pt": 4 / 3, "pc": 16.0, "mm": 96 / 25.4, "cm": 96 / 2.54, "in": 96.0}
UNSEEN = {f"{SVG}{name}" for name in ("metadata", "title", "desc")}
# draw.io writes its words as HTML. None of these tags or properties can name a file.
WORD_TAGS = {"div", "span", "p", "br", "b", "i", "u", "strong", "em", "sub", "sup", "font", "ul", "ol", "li", "h1"}
WORD_STYLES = {
    *("display", "align-items", "justify-content", "box-sizing", "width", "height", "max-width", "max-height"),
    *("margin", "margin-top", "margin-left", "padding", "padding-top", "overflow", "color", "background-color"),
    *("font-size", "font-family", "font-weight", "font-style", "line-height", "text-align", "text-decoration"),
    *("vertical-align", "white-space", "overflow-wrap", "word-wrap", "border"),
}
SPACE = "{http://www.w3.org/XML/1998/namespace}space"
NO_INDENT = "\N{WORD JOINER}"
AS_PNG = "Export it as PNG instead."
# The filter takes out only the word, and what it leaves spoils the next rule.
_IMPORT = re.compile(r"""@import\s*(url\([^)]*\)|"[^"]*"|'[^']*')[^;]*;""")


def clean_svg(content: bytes) -> Picture:
    """Raises `PictureError`, also where cleaning would take away something that its author can see."""
    check_bytes(content, MOST_BYTES)
    root = _parsed(content)
    _check_effort(root)
    _check_nothing_is_lost(root)
    width, height = _size(root)
    _drop_what_is_unseen(root)
    words = _take_out_words(root)
    root = _filtered(root)
    for parent in list(root.iter()):
        parent[:] = [words.get(child.get("id", ""), child) for child in parent]
    # Its own page may be dark, but a question's never is.
    cleaned = re.sub(rb"color-scheme: *light dark", b"color-scheme: light", _written(root))
    return Picture(cleaned, "image/svg+xml", max(round(width), 1), max(round(height), 1))


def _parsed(content: bytes) -> Element:
    try:
        root = ElementTree.fromstring(content.lstrip(b" \t\r\n"))
    except (ElementTree.ParseError, ValueError, LookupError) as error:
        raise PictureError(f"The SVG is damaged: {error}.") from error
    if root.tag == "svg":
        for element in root.iter():
            element.tag = element.tag if "}" in element.tag else SVG + element.tag
    if root.tag != f"{SVG}svg":
        raise PictureError("The file is not an SVG picture. Export it from its program as SVG or PNG.")
    return root


def _written(root: Element) -> bytes:
    return ElementTree.tostring(root, encoding="utf-8")


def _filtered(root: Element) -> Element:
    """The filter indents what it writes and drops `xml:space`. Either would move the letters of a text."""
    for text in root.iter(f"{SVG}text"):
        for element in text.iter():
            element.text = NO_INDENT + (element.text or "")
            for child in element:
                child.tail = NO_INDENT + (child.tail or "")
    for element in root.iter():
        if element.get(SPACE) == "preserve":
            element.set("data-space", "preserve")
        if element.tag == f"{SVG}style":
            element.text = _IMPORT.sub("", element.text or "")
    try:
        root = _parsed(filter_svg(_written(root), EMBEDDED))
    except ValueError as error:
        raise PictureError(f"The SVG could not be made safe: {error}. {AS_PNG}") from error
    for element in root.iter():
        element.text, element.tail = _unindented(element.text), _unindented(element.tail)
        if element.attrib.pop("data-space", None):
            element.set(SPACE, "preserve")
    return root


def _unindented(text: str | None) -> str | None:
    return text.removeprefix(NO_INDENT) if text and not text.isspace() else None


def _target(element: Element) -> str:
    return (element.get("href") or element.get(f"{XLINK}href") or "").strip()


def _check_effort(root: Element) -> None:
    """A small file can ask a browser to draw without end."""
    by_id = {f"#{element.get('id')}": element for element in root.iter()}
    left = MOST_ELEMENTS
    waiting = [(root, 0)]
    while waiting:
        element, depth = waiting.pop()
        if (left := left - 1) < 0 or depth > DEEPEST:
            raise PictureError(f"The SVG has too many pieces to be drawn quickly. {AS_PNG}")
        used = [by_id[_target(element)]] if element.tag == f"{SVG}use" and _target(element) in by_id else []
        waiting.extend((inner, depth + 1) for inner in (*element, *used))


def _check_nothing_is_lost(root: Element) -> None:
    embedded = tuple(f"data:image/{kind}" for kind in EMBEDDED["image"])
    for image in root.iter(f"{SVG}image"):
        if _target(image) and not _target(image).startswith(embedded):
            raise PictureError(f"The SVG uses another picture that is not a PNG or JPEG embedded in it. {AS_PNG}")
    if any("".join(flowed.itertext()).strip() for flowed in root.iter(f"{SVG}flowPara")):
        raise PictureError("Browsers cannot show its flowed text. In Inkscape, choose Text, then Convert to Text.")
    for words in root.iter(f"{SVG}foreignObject"):
        if any(inner.tag in (f"{SVG}svg", f"{XHTML}img", f"{XHTML}table") for inner in words.iter()):
            raise PictureError(f"The SVG has typeset mathematics, a table or a picture among its words. {AS_PNG}")


def _size(root: Element) -> tuple[float, float]:
    try:
        sizes = [float(number) for number in root.get("viewBox", "").replace(",", " ").split()][2:]
        if not sizes:
            given = (re.fullmatch(r"([\d.]+) *([a-z]*)", root.get(side, "").strip()) for side in ("width", "height"))
            sizes = [float(found[1]) * PIXELS_IN[found[2]] for found in given if found]
        width, height = sizes
    except (ValueError, KeyError):
        width = height = 0.0
    if not (0 < width < math.inf and 0 < height < math.inf):
        raise PictureError("The SVG does not say how large it is: it needs a viewBox, or a width and a height.")
    if "viewBox" not in root.attrib:
        root.set("viewBox", f"0 0 {width:g} {height:g}")
    scale = 1000 / max(width, height)
    # Any other width and height would leave a margin, and move the labels.
    root.attrib |= {"width": f"{width * scale:.2f}", "height": f"{height * scale:.2f}"}
    return width * scale, height * scale


def _drop_what_is_unseen(root: Element) -> None:
    """A title or a hidden layer may hold the solution, and a student could read it in the page's source."""
    used = {id.decode() for id in re.findall(rb"#([\w.:-]+)", _written(root))}

    def is_hidden(element: Element) -> bool:
        hidden = element.get("display") == "none" or re.search(r"display: *none", element.get("style", ""))
        return bool(hidden) and element.tag == f"{SVG}g" and used.isdisjoint(each.get("id") for each in element.iter())

    for parent in list(root.iter()):
        for child in [child for child in parent if child.tag in UNSEEN or is_hidden(child) or _is_a_warning(child)]:
            parent.remove(child)


def _take_out_words(root: Element) -> dict[str, Element]:
    """Empties each piece of HTML into a group, and gives it cleaned under that group's id."""
    words: dict[str, Element] = {}
    for parent in list(root.iter()):
        for child in parent.findall(f"{SVG}foreignObject"):
            id = f"assess-words-{len(words)}"
            words[id] = _cleaned_words(child)
            child.tag, child.attrib, child.text, child[:] = f"{SVG}g", {"id": id}, None, []
            if parent.tag == f"{SVG}switch":
                parent.tag, parent[:] = f"{SVG}g", [child]
    return words


def _is_a_warning(element: Element) -> bool:
    """draw.io ends with a link for programs that cannot show its words."""
    return element.tag == f"{SVG}switch" and any("svg-export-text-problems" in _target(inner) for inner in element)


def _cleaned_words(words: Element) -> Element:
    markup = _cleaner().clean("".join(map(_as_html, words))).replace("<br>", "<br/>").replace("&nbsp;", "&#160;")
    place = {key: words.attrib[key] for key in ("x", "y", "width", "height", "transform") if key in words.attrib}
    cleaned = Element(f"{SVG}foreignObject", place | {"overflow": "visible"})
    try:
        cleaned.extend(ElementTree.fromstring(f'<div xmlns="{XHTML[1:-1]}">{markup}</div>'))
    except ElementTree.ParseError as error:
        raise PictureError(f"The words in the SVG could not be made safe. {AS_PNG}") from error
    return cleaned


def _as_html(element: Element) -> str:
    tag, tail = element.tag.rpartition("}")[2], html.escape(element.tail or "")
    attributes = "".join(f' {key}="{html.escape(value)}"' for key, value in element.items() if "}" not in key)
    inside = html.escape(element.text or "") + "".join(map(_as_html, element))
    return f"<br>{tail}" if tag == "br" else f"<{tag}{attributes}>{inside}</{tag}>{tail}"


@cache
def _cleaner() -> nh3.Cleaner:
    attributes = {"*": {"style"}, "font": {"color", "face", "size"}}
    return nh3.Cleaner(tags=WORD_TAGS, attributes=attributes, filter_style_properties=WORD_STYLES)
