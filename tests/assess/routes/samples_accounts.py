PUBLIC = {"sign_in", "sign_out", "forgotten", "reset", "accept"}


def arguments(world):
    return {"user_id": world.student.user_id, "uidb64": "MQ", "token": "not-a-token"}
