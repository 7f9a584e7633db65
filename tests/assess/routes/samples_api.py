PUBLIC = {"openapi-json"}


def arguments(world):
    return {"label": "paper", "rest": "nothing-here"}
