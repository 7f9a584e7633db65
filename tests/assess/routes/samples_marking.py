from assess.marking.queries import raise_query

ONLY = {"query": {"student"}}
ON_PAPER = ("paper", "issue_papers", "print_papers", "print_keys", "answer_sheet", "enter_answers", "by_hand")


def arguments(world):
    query = raise_query(world.exam_script, "W", "Please look again.")
    return {"query_id": query.pk} | {route: {"assignment_id": world.paper_exam.pk} for route in ON_PAPER}
