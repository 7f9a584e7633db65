from assess.assignments.announcements import announce
from assess.assignments.changes import undoable
from assess.assignments.editing import grant_extension


def arguments(world):
    grant_extension(world.sheet, world.student.user, minutes=5, reason="Illness", by=world.lecturer.user)
    on_sheet = {"assignment_id": world.sheet.pk}
    return {
        "kind": "exam",
        "announcement_id": announce(world.exam, "Ten minutes left.", world.lecturer.user).pk,
        "withdraw_extension": on_sheet | {"extension_id": world.sheet.extensions.get().pk},
        "undo": on_sheet | {"entry_id": undoable(world.sheet).first().pk},
    }
