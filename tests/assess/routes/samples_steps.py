ONLY = {"step": {"student"}}


def arguments(world):
    return {"script_id": world.sheet_script.pk}
