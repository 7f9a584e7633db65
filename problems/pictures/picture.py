"""A picture that has been checked, and why one may be refused."""

from base64 import b64encode
from dataclasses import dataclass, field

MEGABYTE = 1024 * 1024
MOST_BYTES = 20 * MEGABYTE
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

    @property
    def data_address(self) -> str:
        return f"data:{self.media_type};base64,{b64encode(self.content).decode()}"


def check_bytes(content: bytes, most: int) -> None:
    if not content:
        raise PictureError("The file is empty.")
    if len(content) > most:
        raise PictureError(f"The file is too large: the limit is {most / MEGABYTE:.3g} MB.")
