"""A crib cut into its statement and its lines of working, each with its heading and its marks."""

import re
import unicodedata
from dataclasses import dataclass, replace

from graders.marking.lines import LONGEST_LINE, MOST_LINES
from problems.cribs.measures import with_plain_numbers
from problems.errors import Problem, QuestionError

LONGEST_CRIB = 20_000
DRAWING = r"(?i:sketch|draw|plot|explain|comment|discuss)\b"
_FINDING = r"(?i:find|calculate|determine|compute|estimate|evaluate|obtain|work out|derive|choose|select|show that)\b"
ASKING = rf"(?:{_FINDING}|(?i:what|how)\b|{DRAWING})"
HEADING = r"\(?(?<![\w'])([a-h]|i{1,3}|iv|vi{0,3})\)"

_HEADING = re.compile(
    rf"\s*(?:#+ *)?(?:(?i:part) \(?([a-h])\b[):.]*|{HEADING}|([a-h])\.(?= )|\(?(\d)[.)](?= +[^-+*/=]))\s*"
)
_COUNT = r"(\d{1,2}(?:\.\d+)?|\d?½)"
_WORD = r"\s*(?i:marks?|mks?|pts?|points?)\.?"
MARKS = re.compile(rf"\[\s*{_COUNT}(?:{_WORD})?\s*\]|[({{]\s*{_COUNT}{_WORD}\s*[)}}]|(?<=\s){_COUNT}\s*marks?\b")
_IN_ROUND_BRACKETS = re.compile(rf"(?:(?<=[^-+*/×x·=\s])\s+|^\s*)\({_COUNT}\)")
_SCHEME = re.compile(r"[\[(]?((?:\b[MAB][1-3][ ,]*){2,}|(?<=\[)[MAB][1-3])[\])]?")
_END = r"[\s.✓✔]*$"
_SOLUTION = re.compile(r"(?i)[\s#*]*(?:model |worked )?(?:solution|answers?|working|crib|mark scheme)[\s:.*]*")
_WORKING = re.compile(r"(?:\(?\w\)\s*)?(?:\S+ ){0,2}\S+?\s*=")


@dataclass(frozen=True)
class Line:
    number: int
    text: str
    heading: str = ""
    marks: float = 0


@dataclass(frozen=True)
class Crib:
    title: str
    statement: str
    lines: tuple[Line, ...]


def refusal(line: int | None, message: str) -> QuestionError:
    return QuestionError([Problem(line, message)])


def lay_out(text: str) -> Crib:
    if len(text) > LONGEST_CRIB:
        raise refusal(None, f"The crib has {len(text):,} characters; the limit is {LONGEST_CRIB:,}.")
    rows = [_printable(row).strip() for row in re.split(r"\r\n|[\r\n\v\u2028]", with_plain_numbers(text))]
    if not any(rows):
        raise refusal(None, "The crib is empty. Give the question, a blank line, and then your working.")
    first = next(index for index, row in enumerate(rows) if row)
    start = _start_of_working(rows, first)
    if start == len(rows):
        raise refusal(first + 1, "No working was found. Put a blank line after the question, and then your working.")
    if start == first or all(_is_working(row) for row in rows[first:start] if row):
        raise refusal(first + 1, "The crib must begin with the words of the question, and then a blank line.")
    title, statement = _titled([row for row in rows[first:start] if not _SOLUTION.fullmatch(row)])
    return Crib(title, statement, tuple(_lines(rows, start)))


def _printable(row: str) -> str:
    kept = (char for char in row.replace("\t", "   ") if unicodedata.category(char) not in ("Cc", "Cf", "Cs"))
    return "".join(" " if char.isspace() else char for char in kept)


def _is_working(row: str) -> bool:
    return bool(_WORKING.match(row)) and not re.search(ASKING, row) and len(re.findall(r"\b[a-z]{4,}\b", row)) < 5


def _start_of_working(rows: list[str], first: int) -> int:
    """After the first blank line, unless the question plainly goes on below it."""
    headed = next((index for index, row in enumerate(rows) if _SOLUTION.fullmatch(row) and index > first), 0)
    if headed and not any(row.count("=") > 1 and MARKS.search(row) for row in rows[:headed]):
        return headed + 1
    starts = [index for index in range(first + 1, len(rows)) if rows[index] and not rows[index - 1]]
    if not starts:
        return next((index for index in range(first, len(rows)) if _is_working(rows[index])), len(rows))
    start = starts[0]
    for begin, end in zip(starts, [*starts[1:], len(rows)], strict=True):
        if any(_is_working(row) or (row.count("=") > 1 and not re.search(ASKING, row)) for row in rows[begin:end]):
            break
        has_asked = re.search(rf"{ASKING}(?![^\n]*:\s*$)", "\n".join(rows[first:begin]))
        is_a_part = re.match(rf"(?:{HEADING}|\d[.)])\s*(?:Hence )?{ASKING}", rows[begin])
        if end < len(rows) and (not has_asked or is_a_part) and re.search(ASKING, " ".join(rows[begin:-1])):
            start = end
    return start


def _titled(rows: list[str]) -> tuple[str, str]:
    title = ""
    head, rest = rows[0], "\n".join(rows[1:]).strip()
    if rest[:1].isupper() and len(head) < 70 and not re.search(r"[.,?]$|=|\d ?(?:k?N|m|ft)", head):
        title, head = head.strip("#*: "), ""
    number = r"(?i)^(?:(?:question|problem|example|exercise|Q)\.? ?\d+(?:\.\d+)?[.:)]?|\d\d?[.)](?= ))[\s–—-]*"
    return re.sub(number, "", title), re.sub(number, "", f"{head}\n{rest}".strip())


def _lines(rows: list[str], start: int) -> list[Line]:
    if sum(map(bool, rows[start:])) > MOST_LINES:
        raise refusal(None, f"The working may have at most {MOST_LINES} lines.")
    # Where marks are in square brackets, (1) numbers an equation.
    round_marks = not any(re.search(MARKS.pattern + _END, row) for row in rows[start:])
    lines: list[Line] = []
    heading = ""
    for number, row in enumerate(rows[start:], start + 1):
        if len(row) > LONGEST_LINE:
            raise refusal(number, f"A line may have at most {LONGEST_LINE} characters, and this has {len(row)}.")
        while found := _HEADING.match(row):
            heading, row = next(filter(None, found.groups())), row[found.end() :]
        row, marks = _without_marks(row, round_marks)
        if lines and (not row or _carries_on(lines[-1].text, row)):
            joined = f"{lines[-1].text.removesuffix('=') if row[:1] == '=' else lines[-1].text} {row}".strip()
            lines[-1] = replace(lines[-1], text=joined, marks=lines[-1].marks + marks)
        elif row and not _SOLUTION.fullmatch(row) and not re.match(r"(?i)\W*total\W*(?:marks?)?\W*\d*\W*$", row):
            lines.append(Line(number, re.sub(r"^(?:[-•*#]+|//|%) +", "", row), heading, marks))
    return lines


def _carries_on(above: str, row: str) -> bool:
    starts_with_a_sign = re.match(r"&?\s*(?:=(?!>)|≈)|[+×/](?!/)|[-−] ?[\d(]", row) and "=" in above
    return bool(starts_with_a_sign or (re.search(r"[-+×/=*]$", above) and "=" in above and not above.endswith("**")))


def _without_marks(row: str, round_marks: bool) -> tuple[str, float]:
    if found := re.search(rf"(?:{MARKS.pattern})(?={_END}|\s+[(A-Za-z][^=]*$)", row):
        return (row[: found.start()].rstrip(" .-–—") + row[found.end() :]).strip(), marks_of(found)
    if found := re.search(_SCHEME.pattern + _END, row):
        return row[: found.start()].strip(), sum(map(int, re.findall(r"\d", found[1])))
    if found := re.search(_IN_ROUND_BRACKETS.pattern + _END, row):
        if round_marks:
            return row[: found.start()].rstrip(" ."), marks_of(found)
        if found[0].startswith("  ") or row[: found.start()].endswith(("..", "…", "= 0")):
            return row[: found.start()].rstrip(" .…"), 0
    return row, 0


def marks_of(found: re.Match[str]) -> float:
    return float(next(filter(None, found.groups())).replace("½", ".5"))
