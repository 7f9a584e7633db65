PUBLIC = {"join"}


def arguments(world):
    return {"membership_id": world.student.pk, "group_id": world.course.groups.create(name="Tuesday").pk}
