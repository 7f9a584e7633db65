"""An uploaded picture, with labels on it that show a variant's values.

It is drawn in two stages. `label_picture` needs the variant but not the picture's file, and gives a small SVG that can
be stored for each variant. `mount` puts the picture into that when a page is made.
"""

import re
from typing import Annotated, Literal
from xml.etree.ElementTree import Element, SubElement, fromstring, tostring

import numpy as np
from pydantic import AfterValidator, Field

from problems.figures.canvas import ACCENT, MAGNIFICATION, MOST_LABELS, svg_root
from problems.figures.lettering import FONT, letter
from problems.figures.stage import Scope
from problems.figures.vocabulary import Entry, Text
from problems.pictures.picture import Picture

# The most that it takes up, in the units of its labels, and how much a wide page magnifies that.
ROOM = {"small": (230.0, 180.0), "normal": (390.0, 300.0), "large": (400.0, 480.0)}
ENLARGED = {"large": 1.35}
PADDING = 2.0
_NAME = re.compile(r"(\w[\w ().+-]*/)*\w[\w ().+-]*\.(png|jpe?g|svg)", re.IGNORECASE)
_UNMOUNTED = re.compile(r'<svg data-picture="([^"]+)"')


def _file_name(name: str) -> str:
    if not _NAME.fullmatch(name):
        raise ValueError("it should name a PNG, JPEG or SVG file beside the question file, such as crane.png")
    return name


def _described(words: str) -> str:
    if not words.strip():
        raise ValueError("say what the picture shows, for someone who cannot see it")
    return words


Percentage = Annotated[float, Field(ge=0, le=100)]


class PictureLabel(Entry):
    text: Text = Field(description="{L} shows a value, and $...$ is mathematics")
    at: tuple[Percentage, Percentage] = Field(description="Its middle, as percentages across and down the picture")
    accent: bool = Field(False, description="In red")


class PictureKeys(Entry):
    file: Annotated[str, Field(max_length=200), AfterValidator(_file_name)]
    alt: Annotated[str, AfterValidator(_described)] = Field(
        max_length=2000, description="What it shows, for someone who cannot see it"
    )
    size: Literal["small", "normal", "large"] = "normal"
    labels: list[PictureLabel] = Field([], max_length=MOST_LABELS)


def describe_picture(keys: PictureKeys, scope: Scope) -> str:
    """Its words and its labels, which may be the only place where a value is given. Raises `WorkingError`."""
    labels = "; ".join(filter(None, (letter(scope.markdown(label.text)).plain.strip() for label in keys.labels)))
    return " ".join(f"{letter(scope.fill(keys.alt)).plain} {f'Labels: {labels}.' if labels else ''}".split())


def label_picture(keys: PictureKeys, scope: Scope) -> str:
    """Raises `WorkingError`."""
    root = Element("svg", {"data-picture": keys.file, "data-size": keys.size})
    root.set("aria-label", describe_picture(keys, scope))
    for index, label in enumerate(keys.labels):
        if not (lettering := letter(scope.markdown(label.text))):
            continue
        group = SubElement(root, "g", {"data-label": str(index), "data-at": "{} {}".format(*label.at)})
        width, height = lettering.width + 2 * PADDING, lettering.height + 2 * PADDING
        box = {"x": -width / 2, "y": -height / 2, "width": width, "height": height, "rx": PADDING}
        SubElement(group, "rect", {key: f"{size:.1f}" for key, size in box.items()} | {"fill": "white"})
        group.append(text := lettering.element(0, 0))
        # Not the page's own ink, since the patch behind it is always white.
        text.attrib |= {"fill": ACCENT if label.accent else "#1c1b19", "font-family": FONT, "text-anchor": "middle"}
    return tostring(root, encoding="unicode")


def picture_wanted(figure: str) -> str | None:
    """The name of the file that `mount` must be given, or None for a figure that is complete."""
    return found[1] if (found := _UNMOUNTED.match(figure)) else None


def mount(figure: str, picture: Picture | None, id: str = "", is_repeat: bool = False) -> str:
    """A repeat refers to the `id` of the same picture, earlier in the page, in place of carrying it again."""
    labelled = fromstring(figure)
    size, alt = labelled.attrib["data-size"], labelled.attrib["aria-label"]
    shape = np.array([picture.width, picture.height] if picture else [4, 3])
    extent = shape * min(ROOM[size] / shape)
    corners = [np.zeros(2), extent]
    for group in labelled:
        middle = np.array(group.attrib.pop("data-at").split(), dtype=float) / 100 * extent
        half = np.array([group[0].attrib["width"], group[0].attrib["height"]], dtype=float) / 2
        group.set("transform", "translate({:.1f} {:.1f})".format(*middle))
        corners += [middle - half, middle + half]
    (left, top), (width, height) = np.min(corners, axis=0), np.ptp(corners, axis=0)
    root = svg_root(left, top, width, height, alt)
    scale = MAGNIFICATION * ENLARGED.get(size, 1)
    root.attrib |= {"class": "drawing picture", "width": f"{width * scale:.0f}", "height": f"{height * scale:.0f}"}
    root.extend([_image(picture, extent, id, is_repeat) if picture else _gap(extent), *labelled])
    return tostring(root, encoding="unicode")


def _image(picture: Picture, extent: np.ndarray, id: str, is_repeat: bool) -> Element:
    group = Element("g", {"transform": f"scale({extent[0] / picture.width:.6g})"})
    if is_repeat:
        SubElement(group, "use", {"href": f"#{id}"})
    else:
        size = {"width": str(picture.width), "height": str(picture.height)}
        SubElement(group, "image", ({"id": id} if id else {}) | size | {"href": picture.data_address})
    return group


def _gap(extent: np.ndarray) -> Element:
    words = Element("text", {"x": f"{extent[0] / 2:.0f}", "y": f"{extent[1] / 2:.0f}", "text-anchor": "middle"})
    words.text = "This picture is missing."
    return words
