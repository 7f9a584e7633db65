from assess.guide.views import PAGES

PUBLIC = {"page"}


def arguments(world):
    return {"name": min(PAGES)}
