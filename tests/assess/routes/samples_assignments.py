from assess.assignments.models import Extension


def arguments(world):
    extension = Extension.objects.create(assignment=world.sheet, student=world.student.user)
    return {"kind": "exam", "withdraw_extension": {"assignment_id": world.sheet.pk, "extension_id": extension.pk}}
