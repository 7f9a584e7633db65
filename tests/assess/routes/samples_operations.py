from assess.operations.tasks import marking_pulse, slow_pulse

PUBLIC = {"live", "ready", "marking"}


def arguments(world):
    marking_pulse()
    slow_pulse()
    return {"user_id": world.student.user_id}
