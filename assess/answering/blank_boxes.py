"""An empty answer box is the same on every student's paper but for its id, so a process sets each only once."""

import json
from functools import lru_cache
from secrets import token_hex

from django.template.loader import render_to_string
from django.utils.safestring import SafeString, mark_safe

from assess.marking.display import Fields

# No question can hold this by chance or design.
ANY_ID = f"id{token_hex(16)}"
SHAPING = ("kind", "name", "label", "field", "entry_help", "settings")


def blank_box(part: Fields) -> SafeString | None:
    """None for a box that has been written in, or that has an address of the script's own."""
    if part["revision"] or part["settings"].get("pages") or part["settings"].get("show_that"):
        return None
    shape = json.dumps([part.get(name) for name in SHAPING])
    return mark_safe(_set_blank(shape).replace(ANY_ID, part["id"]))


@lru_cache(maxsize=256)
def _set_blank(shape: str) -> str:
    part = dict(zip(SHAPING, json.loads(shape), strict=True)) | {"id": ANY_ID, "text": "", "revision": 0}
    return render_to_string("answering/box.html", {"part": part})
