"""How many of the marks that a class lost does the report's prose account for?

    python benchmarks/lost_marks.py SCRIPTS.jsonl

The file is as for `assess mark`. Each lost mark is looked for in the words that `assess report` prints, and counts only
if those words say why it went. A sentence that gives a total without its causes counts for nothing.
"""

import argparse
import io
import json
from collections import Counter
from collections.abc import Iterator
from contextlib import redirect_stdout
from pathlib import Path
from typing import Any

from assess.cli.main import main as assess
from problems import bank

NAMED, SLIP, UNTOLD = "a named cause", "a slip, of a kind not said", "not accounted for"
FORMULA = "a wrong formula, with its part"
BLANK, NO_REASON = "left blank", "wrong for no reason that could be found"


def printed(command: str, file: Path) -> list[dict[str, Any]]:
    with redirect_stdout(io.StringIO()) as output:
        assess([command, str(file), "--json"])
    return [row for row in map(json.loads, output.getvalue().splitlines()) if "error" not in row]


def told_as(part: dict[str, Any], question: str, text: str) -> Iterator[str]:
    """One heading for each error in the part."""
    for id in part["mistakes"]:
        mistake = bank()[question].known_mistakes[id]
        yield NAMED if mistake.report in text else SLIP if mistake.is_slip and "look like slips" in text else UNTOLD
    if part["verdict"] == "blank":
        yield BLANK if "left blank" in text or "left a part blank" in text else UNTOLD
    elif not part["mistakes"] and part["comment"].startswith("Line ") and "wrote a wrong formula" in text:
        yield FORMULA
    elif not part["mistakes"]:
        yield NO_REASON if part["verdict"] == "incorrect" and "no reason" in text else UNTOLD


def coverage(file: Path) -> dict[str, float]:
    """The marks lost, by what the prose says of them."""
    texts = {row["question"]: row["text"] for row in printed("report", file)}
    lost: dict[str, float] = dict.fromkeys((NAMED, SLIP, FORMULA, BLANK, NO_REASON, UNTOLD), 0.0)
    for script in printed("mark", file):
        for part in script["parts"].values():
            headings = Counter(told_as(part, script["question"], texts[script["question"]]))
            for heading, count in headings.items():
                lost[heading] += (part["out_of"] - part["marks"]) * count / headings.total()
    return lost


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    lost = coverage(parser.parse_args().file)
    total = sum(lost.values())
    print(f"{total:g} marks were lost")
    for heading, marks in lost.items():
        print(f"{marks:8.2f}  {marks / (total or 1):6.1%}  {heading}")


if __name__ == "__main__":
    main()
