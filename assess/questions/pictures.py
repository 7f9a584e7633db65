"""Keeps questions' pictures, and puts them into pages.

A picture has no address of its own. It travels inside the page that shows its question, under that page's rule.
"""

import re
from dataclasses import asdict

from django.utils import timezone

from assess.questions.models import StoredPicture
from problems.figures.pictures import mount, picture_wanted
from problems.pictures.illustrations import clean_picture, digest_in, digest_of, name_for
from problems.pictures.picture import Picture, PictureError

_UNMOUNTED = re.compile(r"<svg data-picture=[^>]*(?:/>|>.*?</svg>)", re.DOTALL)


def store_picture(content: bytes, given_name: str) -> str:
    """The name by which a question file may now use it. Raises `PictureError`."""
    picture = clean_picture(content, given_name)
    fields = asdict(picture) | {"uploaded_at": timezone.now()}
    StoredPicture.objects.update_or_create(digest=digest_of(picture.content), defaults=fields)
    return name_for(picture, given_name)


def find_picture(name: str) -> Picture | None:
    stored = StoredPicture.objects.filter(digest=digest_in(name)).first()
    return Picture(bytes(stored.content), stored.media_type, stored.width, stored.height) if stored else None


def require_picture(name: str) -> None:
    if not StoredPicture.objects.filter(digest=digest_in(name)).exists():
        raise PictureError("This site does not have it. Upload it in the editor, or import it with its question file.")


def with_pictures(markup: str, shown: dict[str, Picture | None] | None = None) -> str:
    """`shown` gathers those of one page, so that a class's printed papers carry each picture once."""

    def mounted(found: re.Match[str]) -> str:
        name = picture_wanted(found[0]) or ""
        if shown is None:
            return mount(found[0], find_picture(name))
        if not (is_repeat := name in shown):
            shown[name] = find_picture(name)
        return mount(found[0], shown[name], f"picture-{digest_in(name)}", is_repeat)

    return _UNMOUNTED.sub(mounted, markup)
