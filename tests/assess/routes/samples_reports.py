from assess.reports.building import build_now, release_report

ONLY = {"own_feedback": {"student"}}


def arguments(world):
    build_now(world.exam)
    release_report(world.exam, world.lecturer.user)
    work = world.course.outside_work.create(title="Laboratory report", out_of=20)
    in_report = {"section_name": "overview", "group_name": "all", "number": 1, "proposal_id": "none"}
    return in_report | {"layout": "csv", "work_id": work.pk}
