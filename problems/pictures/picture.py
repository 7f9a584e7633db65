"""A picture that has been checked, and why one may be refused."""

from dataclasses import dataclass, field

MEGABYTE = 1024 * 1024
EXTENSIONS = {"image/png": "png", "image/jpeg": "jpg", "image/svg+xml": "svg"}


class PictureError(Exception):
    """The message is for whoever chose the file."""


@dataclass(frozen=True)
class Picture:
    content: bytes = field(repr=False)
    media_type: str
    width: int  # In pixels, when upright.
    height: int

    @property
    def extension(self) -> str:
        return EXTENSIONS[self.media_type]


def check_bytes(content: bytes, most: int) -> None:
    if not content:
        raise PictureError("The file is empty.")
    if len(content) > most:
        size, limit = len(content) / MEGABYTE, most / MEGABYTE
        raise PictureError(f"The file is too large: it has {size:.2f} MB, and the limit is {limit:.3g} MB.")
