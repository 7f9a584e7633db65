PUBLIC = {"join"}


def arguments(world):
    return {"membership_id": world.student.pk}
