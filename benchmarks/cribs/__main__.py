"""How many cribs give a right question at the first try: `python -m benchmarks.cribs [BATCH [CRIB]]`.

A crib is right if its file passes the check and six variants agree with a calculation by hand. One that asks where a
number came from must be right both before the answer and after it.
"""

import sys
from collections import Counter
from importlib import import_module
from pathlib import Path

from problems import QuestionError
from problems.cribs import draft_question
from tests.problems.cribs.checking import Case, disagreements
from tests.problems.cribs.hands import HANDS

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


def main(batch: str = "", only: str = "") -> None:
    names = sorted(path.stem for path in Path(__file__).parent.glob("batch_*.py"))
    batches = {"hands": HANDS} | {name: import_module(f"benchmarks.cribs.{name}").CRIBS for name in names}
    for name, cribs in batches.items():
        if batch in name:
            tally = Counter[str]()
            for title, case in ((title, case) for title, case in cribs.items() if only in title):
                try:
                    result, detail = outcome(case)
                except Exception as error:
                    result, detail = "crashes", repr(error)
                tally[result] += 1
                if detail:
                    print(f"  {title}: {result}: {detail}", flush=True)
            print(f"{name}: {dict(tally)}")


main(*sys.argv[1:])
