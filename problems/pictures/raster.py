"""PNG and JPEG files, written afresh from their pixels: no location, comment or hidden file survives."""

import struct
import warnings
from io import BytesIO

from PIL import Image, ImageOps, UnidentifiedImageError

from problems.pictures.picture import MOST_BYTES, Picture, PictureError, check_bytes

MOST_PIXELS = 52_000_000  # A phone's largest usual photograph is 8160 by 6144.
LONGEST_SIDE = 2400
JPEG_QUALITY = 85
# Each with the place of its signature in the file.
OTHER_FORMATS = {
    "a HEIC photograph": (4, (b"ftyphei", b"ftypmif1")),
    "an AVIF picture": (4, (b"ftypavif",)),
    "a WebP picture": (8, (b"WEBP",)),
    "a GIF picture": (0, (b"GIF8",)),
    "a TIFF picture": (0, (b"II*\0", b"MM\0*")),
    "a PDF document": (0, (b"%PDF",)),
}


def clean_raster(
    content: bytes, *, most_bytes: int = MOST_BYTES, most_pixels: int = MOST_PIXELS, longest_side: int = LONGEST_SIDE
) -> Picture:
    """The same picture in the same format, upright, and shrunk to `longest_side` if larger. Raises `PictureError`."""
    check_bytes(content, most_bytes)
    try:
        with warnings.catch_warnings(action="ignore"), Image.open(BytesIO(content), formats=("PNG", "JPEG")) as image:
            if image.width * image.height > most_pixels:
                raise _too_many_pixels(most_pixels)
            return _encoded(_pixels(image, longest_side), as_png=image.format == "PNG")
    except Image.DecompressionBombError as error:
        raise _too_many_pixels(most_pixels) from error
    except UnidentifiedImageError as error:
        raise PictureError(_what_it_is(content)) from error
    except (OSError, SyntaxError, ValueError, struct.error) as error:
        raise PictureError("The picture is damaged, or only part of it arrived. Save it again, and retry.") from error


def as_jpeg(picture: Picture) -> Picture:
    """A scan or a photograph is many times smaller this way."""
    with Image.open(BytesIO(picture.content)) as image:
        paper = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA"))
    paper.convert("RGB").save(file := BytesIO(), "JPEG", quality=95)
    return Picture(file.getvalue(), "image/jpeg", picture.width, picture.height)


def _too_many_pixels(most: int) -> PictureError:
    return PictureError(f"The picture has more than {most / 1e6:g} million pixels. Save it at a smaller size.")


def _what_it_is(content: bytes) -> str:
    for name, (start, signatures) in OTHER_FORMATS.items():
        if content.startswith(signatures, start):
            return f"The file is {name}. Save it as PNG or JPEG, and try again."
    return "The file is not a PNG or JPEG picture, or it is damaged."


def _pixels(image: Image.Image, longest_side: int) -> Image.Image:
    image.draft(None, (longest_side, longest_side))  # A JPEG is then decoded small, which saves memory.
    ImageOps.exif_transpose(image, in_place=True)
    if image.mode.startswith("I"):  # Sixteen bits of grey, which `convert` would clip to white.
        image = image.point(lambda level: level / 257).convert("L")
    mode = "RGBA" if image.has_transparency_data else "L" if image.mode in ("1", "L") else "RGB"
    pixels = image.convert(mode)
    pixels.thumbnail((longest_side, longest_side), Image.Resampling.LANCZOS)
    pixels.info.clear()
    return pixels


def _encoded(pixels: Image.Image, *, as_png: bool) -> Picture:
    file = BytesIO()
    if as_png:
        pixels.save(file, "PNG")
    else:
        pixels.save(file, "JPEG", quality=JPEG_QUALITY, optimize=True)
    return Picture(file.getvalue(), "image/png" if as_png else "image/jpeg", *pixels.size)
