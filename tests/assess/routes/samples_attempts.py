from assess.attempts.models import Extension

ON_A_SCRIPT = ("script", "save", "check", "feedback", "hint", "solution", "renew")
ONLY = {route: {"student"} for route in ON_A_SCRIPT}


def arguments(world):
    extension = Extension.objects.create(assignment=world.sheet, student=world.student.user)
    return {
        "kind": "exam",
        "script_id": world.sheet_script.pk,
        "item": {"assignment_id": world.sheet.pk, "item_id": world.sheet_script.item_id},
        "withdraw_extension": {"assignment_id": world.sheet.pk, "extension_id": extension.pk},
    }
