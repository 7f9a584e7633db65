from io import BytesIO

import pytest
from PIL import ExifTags, Image, PngImagePlugin

from problems.pictures.picture import PictureError
from problems.pictures.raster import clean_raster


def saved(image, format, **options):
    image.save(file := BytesIO(), format, **options)
    return file.getvalue()


def opened(picture):
    return Image.open(BytesIO(picture.content))


def test_a_photograph_taken_on_its_side_is_turned_upright_and_loses_its_details():
    image = Image.new("RGB", (80, 40), "white")
    image.paste("black", (0, 0, 40, 40))
    exif = Image.Exif()
    exif[ExifTags.Base.Orientation], exif[ExifTags.Base.Artist] = 6, "Ada Byron"
    picture = clean_raster(saved(image, "JPEG", exif=exif, comment="Ada Byron") + b"Ada Byron")
    assert (picture.media_type, picture.width, picture.height) == ("image/jpeg", 40, 80)
    # Orientation 6 says that the first column is the top of the scene.
    assert max(opened(picture).getpixel((20, 10))) < 20 < 235 < min(opened(picture).getpixel((20, 70)))
    assert b"Ada" not in picture.content
    assert not opened(picture).getexif()


def test_a_png_keeps_its_pixels_and_transparency_and_loses_its_text():
    image = Image.new("P", (4, 4))
    image.putpalette([0, 0, 0, 200, 30, 40])
    image.putpixel((1, 1), 1)
    notes = PngImagePlugin.PngInfo()
    notes.add_text("Answer", "forty-two")
    picture = clean_raster(saved(image, "PNG", transparency=0, pnginfo=notes))
    assert (opened(picture).getpixel((1, 1)), opened(picture).getpixel((0, 0))[3]) == ((200, 30, 40, 255), 0)
    assert b"forty-two" not in picture.content


def test_deep_greys_and_printers_colours_look_the_same():
    assert opened(clean_raster(saved(Image.new("I;16", (4, 4), 257 * 100), "PNG"))).getpixel((0, 0)) == 100
    red = opened(clean_raster(saved(Image.new("CMYK", (8, 8), (0, 255, 255, 0)), "JPEG"))).getpixel((4, 4))
    assert red == pytest.approx((255, 0, 0), abs=4)


def test_a_large_picture_is_shrunk_in_proportion():
    picture = clean_raster(saved(Image.new("L", (900, 300)), "JPEG"), longest_side=150)
    assert (picture.width, picture.height) == opened(picture).size == (150, 50)


NOISE = Image.frombytes("L", (64, 64), bytes(n * n % 251 for n in range(4096)))


@pytest.mark.parametrize(
    ("content", "limits", "says"),
    [
        (b"", {}, "empty"),
        (b"my working", {}, "not a PNG or JPEG"),
        (saved(NOISE, "GIF"), {}, "is a GIF picture"),
        (b"\0\0\0\x18ftypheic\0\0\0\0", {}, "is a HEIC photograph"),
        (b"%PDF-1.7\n", {}, "is a PDF document"),
        (saved(NOISE, "JPEG")[:-600], {}, "damaged"),
        (saved(NOISE, "PNG")[:-100], {}, "damaged"),
        (saved(NOISE, "PNG"), {"most_bytes": 100}, "too large"),
        (saved(NOISE, "PNG"), {"most_pixels": 4000}, "million pixels"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_cannot_be_used_is_refused_with_the_cause(content, limits, says):
    with pytest.raises(PictureError, match=says):
        clean_raster(content, **limits)
