from assess.reports.building import build_now, release_report

ONLY = {"own_feedback": {"student"}}


def arguments(world):
    build_now(world.exam)
    release_report(world.exam, world.lecturer.user)
    return {"section_name": "overview", "group_name": "all", "number": 1, "proposal_id": "none", "layout": "csv"}
