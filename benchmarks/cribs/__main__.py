"""How many cribs give a right question at the first try: `python -m benchmarks.cribs [BATCH [CRIB]]`.

A crib is right if its file passes the check and six variants agree with a calculation by hand. One that asks where a
number came from must be right both before the answer and after it.
"""

import sys
from collections import Counter
from importlib import import_module
from pathlib import Path

from benchmarks.cribs.outcomes import outcome
from tests.problems.cribs.hands import HANDS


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
