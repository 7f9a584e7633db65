"""Turns an uploaded photograph or PDF into plain pictures, one for each page. Nothing else of the file is kept."""

from io import BytesIO

import pypdfium2 as pdfium
from PIL import Image

from problems.checking.limits import limited
from problems.errors import QuestionError
from problems.pictures.picture import MEGABYTE, Picture, PictureError, check_bytes
from problems.pictures.raster import clean_raster

# Below the site's limit on a request.
MOST_MEGABYTES = 9
# An A4 page at about 170 dots to the inch.
LONGEST_SIDE = 2000
# A page that is longer than A4, such as a tablet's scroll, keeps A4's width as far as this length allows.
WIDTH, LONGEST_SCROLL = 1400, 10_000
SHORTEST_SIDE = 40
JPEG_QUALITY = 80
PDF_SECONDS = 15
# A reader looks this far into a file for the start of a PDF.
PDF_HEADER = 1024
DAMAGED = "The PDF is damaged, or only part of it arrived. Save it again, or upload photographs."
LOCKED = "The PDF is protected by a password. Save a copy with no password, and upload that."
TOO_HARD = "The PDF could not be opened in the time allowed. Upload photographs of its pages."


def pictures_in(content: bytes, most_pages: int) -> list[Picture]:
    """Raises `PictureError`."""
    check_bytes(content, MOST_MEGABYTES * MEGABYTE)
    is_photograph = content.startswith((b"\xff\xd8", b"\x89PNG"))
    if not is_photograph and b"%PDF-" in content[:PDF_HEADER]:
        return _from_pdf(content, most_pages)
    try:
        picture = clean_raster(content, longest_side=LONGEST_SIDE)
        if (longest := _longest_side(picture.width, picture.height)) > LONGEST_SIDE:
            picture = clean_raster(content, longest_side=longest)
    except PictureError as error:
        raise error if is_photograph else PictureError(f"{error} A PDF is taken too.") from None
    if min(picture.width, picture.height) < SHORTEST_SIDE:
        raise PictureError(
            f"The picture is only {picture.width} by {picture.height} pixels, which is too small to read."
        )
    return [picture if picture.media_type == "image/jpeg" else _on_white(Image.open(BytesIO(picture.content)))]


def _from_pdf(content: bytes, most_pages: int) -> list[Picture]:
    """In a child process: PDFium cannot share one between threads, and a file may be made to exhaust it."""
    try:
        outcome = limited(_drawn, "", content, most_pages, seconds=PDF_SECONDS)
    except QuestionError as error:
        raise PictureError(TOO_HARD) from error
    if isinstance(outcome, PictureError):
        raise outcome
    return outcome


def _drawn(_source: str, content: bytes, most_pages: int) -> list[Picture] | PictureError:
    try:
        with pdfium.PdfDocument(content) as document:
            document.init_forms()
            if len(document) > most_pages:
                return PictureError(f"The PDF has {len(document)} pages, and this part takes at most {most_pages}.")
            pages = [picture for page in document if (picture := _drawn_page(page))]
            return pages or PictureError("Every page of the PDF is blank.")
    except PictureError as error:
        return error
    except pdfium.PdfiumError as error:
        return PictureError(
            LOCKED if error.err_code in (pdfium.raw.FPDF_ERR_PASSWORD, pdfium.raw.FPDF_ERR_SECURITY) else DAMAGED
        )


def _drawn_page(page: pdfium.PdfPage) -> Picture | None:
    """None for a blank page. PDFium leaves out a scan that it cannot decode, and says nothing."""
    size = page.get_size()
    image = page.render(_longest_side(*size) / max(size)).to_pil()
    if image.convert("L").getextrema() != (255, 255):
        return _on_white(image)
    if any(page.get_objects([pdfium.raw.FPDF_PAGEOBJ_IMAGE])):
        raise PictureError(DAMAGED)
    return None


def _longest_side(width: float, height: float) -> int:
    return int(min(max(LONGEST_SIDE, WIDTH * max(width / height, height / width)), LONGEST_SCROLL))


def _on_white(image: Image.Image) -> Picture:
    """Ink from a tablet may have no background."""
    paper, file = Image.new("RGBA", image.size, "white"), BytesIO()
    paper.alpha_composite(image.convert("RGBA"))
    paper.convert("RGB").save(file, "JPEG", quality=JPEG_QUALITY, optimize=True)
    return Picture(file.getvalue(), "image/jpeg", *image.size)
