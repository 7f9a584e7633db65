def arguments(world):
    return {"student_id": world.student.user_id}
