from tests.assess.integrations.lti.rows import connect_to_platform

PUBLIC = {"jwks"}


def arguments(world):
    connect_to_platform(world.other_course)
    return {"platform_id": connect_to_platform(world.course).platform_id}
