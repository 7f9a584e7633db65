ON_A_SCRIPT = ("script", "save", "check", "feedback", "hint", "solution", "renew", "pages", "own_mark")
PUBLIC = {"worker"}
ONLY = {route: {"student"} for route in (*ON_A_SCRIPT, "news")}


def arguments(world):
    return {
        "script_id": world.sheet_script.pk,
        "token": "not-a-token",
        "print": {"assignment_id": world.sheet.pk},
        "item": {"assignment_id": world.sheet.pk, "item_id": world.sheet_script.item_id},
    }
