"""A question's pictures. Every page that shows one carries it whole, so it is kept small."""

import codecs
import hashlib
import re
from pathlib import Path, PurePosixPath

from problems.pictures.picture import MEGABYTE, MOST_BYTES, Picture, PictureError, check_bytes
from problems.pictures.svg import clean_svg

LONGEST_SIDE = 1600
MOST_KEPT = MEGABYTE // 2
DIGEST_LENGTH = 20
_DIGEST = re.compile(rf"-([0-9a-f]{{{DIGEST_LENGTH}}})(?=\.\w+$)")


def clean_picture(content: bytes, name: str = "") -> Picture:
    """From a PNG, JPEG or SVG file. Raises `PictureError`.

    A file that `name_for` has named is checked but not encoded again, so that export and import do not wear it out.
    """
    check_bytes(content, MOST_BYTES)
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) or re.match(rb"(\xef\xbb\xbf)?\s*<", content):
        return clean_svg(content)
    # Pillow is left out of the many processes that never see a picture.
    from problems.pictures.raster import as_jpeg, clean_raster

    picture = clean_raster(content, longest_side=LONGEST_SIDE)
    if digest_in(name) == digest_of(content) and len(content) <= MOST_KEPT:
        return Picture(content, picture.media_type, picture.width, picture.height)
    side = LONGEST_SIDE
    original = picture if len(picture.content) <= MOST_KEPT else as_jpeg(picture)
    while len(picture.content) > MOST_KEPT:
        picture, side = clean_raster(original.content, longest_side=side), side * 3 // 4
    return picture


def digest_of(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:DIGEST_LENGTH]


def digest_in(name: str) -> str:
    return found[1] if (found := _DIGEST.search(name)) else ""


def name_for(picture: Picture, given: str) -> str:
    """Such as crane-0a1b2c3d4e5f60718293.png. It names these bytes and no others, so a text fixes its pictures."""
    stem = PurePosixPath(_DIGEST.sub("", given.replace("\\", "/"))).stem.lower()
    words = "-".join(re.findall(r"[a-z0-9]+", stem))[:40].rstrip("-") or "picture"
    return f"{words}-{digest_of(picture.content)}.{picture.extension}"


def read_picture(folder: Path, name: str) -> Picture:
    """Raises `PictureError`."""
    path = folder / name
    try:
        if not path.resolve().is_relative_to(folder.resolve()):
            raise PictureError("It is a link to a file outside the question's folder.")
        with path.open("rb") as file:
            return clean_picture(file.read(MOST_BYTES + 1), name)
    except FileNotFoundError:
        raise PictureError("There is no such file beside the question file.") from None
    except OSError as error:
        raise PictureError(f"The file cannot be read: {error.strerror}.") from error
