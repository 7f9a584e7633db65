"""What becomes of one crib."""

from problems import QuestionError
from problems.cribs import draft_question
from tests.problems.cribs.checking import Case, disagreements

FIXED = ["no answer varies"]


def outcome(case: Case) -> tuple[str, str]:
    try:
        drafted = draft_question(case.crib)
    except QuestionError as error:
        return "refused", str(error)
    if drafted.problems:
        return "fails its check", str(drafted.problems[0])
    faults = disagreements(case, drafted.source)
    if faults and not (drafted.doubts and faults == FIXED):
        return "wrong", faults[0]
    if slips := [each.message for each in drafted.remarks if each.slip]:
        return "false slip", slips[0]
    if not drafted.doubts:
        return "right", ""
    asked = "; ".join(f"{each.question} {each.options}" for each in drafted.doubts)
    return "asks" if _can_be_answered(case, {}) else "asks, with no right option", asked


def _can_be_answered(case: Case, choices: dict[str, int]) -> bool:
    drafted = draft_question(case.crib, choices)
    if disagreements(case, drafted.source) not in ([], FIXED):
        return False
    doubt = next((each for each in drafted.doubts if not each.chosen), None)
    if doubt is None:
        return not disagreements(case, drafted.source)
    return any(_can_be_answered(case, choices | {doubt.id: option + 1}) for option in range(len(doubt.options)))
