from assess.guide import manual
from assess.guide.views import PAGES

PUBLIC = {"page", "contents", "manual", "image"}


def arguments(world):
    return {"name": min(PAGES), "manual": {"name": "tutorial"}, "file": min(manual.IMAGES)}
