"""Class lists, as learning platforms export them and as people keep them."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from assess.core.spreadsheets.headings import find_columns, fold, is_canvas
from assess.core.spreadsheets.reading import Table, read_tables, spoilage
from assess.core.spreadsheets.sheets import Row, RowError

IDENTIFIERS = {"username": "username", "email": "email address", "student_id": "student number"}
NAMES = ("first", "middle", "last", "full", "name")
LONGEST = {"username": 254, "email": 254, "student_id": 64, "name": 200}
WANTED = "a column headed Username, Email or Student ID, or the like"
EMAIL = re.compile(r"""[^\s@<>,;:"()\[\]\\]+@[^\W_][\w-]*(\.[^\W_][\w-]*)+""")
NOTHING = {"-", "–", "—", "n/a", "null", "(none)"}
SUFFIX = re.compile(r"(Jr|Sr|Jnr|Snr|II|III|IV|PhD)\.?")
CANVAS_NOTES = {"pointspossible", "manualposting", "muted"}
SUMMARIES = {"total", "totals", "sum", "count", "average", "mean", "overallaverage"}


@dataclass(frozen=True)
class Person:
    """What the list does not say is empty. Usernames and email addresses are in lower case."""

    line: int
    username: str
    email: str
    name: str
    student_id: str


@dataclass(frozen=True)
class Roster:
    rows: tuple[Person | RowError, ...]
    # What had to be judged in reading the file, for its owner to check.
    notes: tuple[str, ...]


class _UnusableRow(Exception):
    pass


def read_roster(data: bytes) -> Roster:
    tables = read_tables(data, _recognise, WANTED)
    seen: dict[tuple[str, str], Person] = {}
    rows = tuple(result for table in tables for result in _people(table, seen))
    return Roster(rows, tuple(_notes(tables)))


def _recognise(cells: Sequence[str]) -> int:
    columns = find_columns(cells)
    is_data = any(EMAIL.fullmatch(cell) for cell in cells)
    return len(columns) if columns.keys() & IDENTIFIERS.keys() and not is_data else 0


def _notes(tables: Sequence[Table]) -> Iterator[str]:
    if len(tables) > 1:
        yield "Read from these sheets: " + ", ".join(table.sheet.name for table in tables) + "."
    encoding = tables[0].sheet.encoding
    if encoding and not encoding.startswith("utf"):
        yield f"The file's encoding was taken to be {encoding}. If a name looks wrong, save the file as XLSX."
    for table in tables:
        if not find_columns(table.headings.cells).keys() & set(NAMES):
            yield "No column of names was found. Head one Name, or two First name and Last name."


def _people(table: Table, seen: dict[tuple[str, str], Person]) -> Iterator[Person | RowError]:
    columns = _with_email_column(table, find_columns(table.headings.cells))
    for row in _rows_of_people(table, columns):
        try:
            person = _person(row, columns)
            _refuse_repeat(person, seen)
        except _UnusableRow as error:
            yield table.error(row, str(error))
        else:
            yield person


def _with_email_column(table: Table, columns: dict[str, int]) -> dict[str, int]:
    """Addresses are plain to see, whatever their column is headed."""
    for column in range(len(table.headings.cells)):
        addresses = sum(bool(EMAIL.fullmatch(row.cell(column))) for row in table.rows)
        # One address on many rows is a tutor's.
        distinct = len({row.cell(column) for row in table.rows}) >= 0.8 * addresses
        if "email" not in columns and column not in columns.values() and distinct and addresses > len(table.rows) / 2:
            return columns | {"email": column}
    return columns


def _rows_of_people(table: Table, columns: Mapping[str, int]) -> Iterator[Row]:
    """Without the rows that a platform adds for its own purposes."""
    headings = [fold(heading) for heading in table.headings.cells]
    canvas, begun = is_canvas(table.headings.cells), False
    for row in table.rows:
        username, name = row.cell(columns.get("username")), _name(row, columns)
        identified = any(row.cell(columns.get(key)) for key in IDENTIFIERS)
        if not identified and CANVAS_NOTES & set(map(fold, row.cells)):
            continue
        if fold(next(filter(None, row.cells))) in SUMMARIES and "@" not in "".join(row.cells):
            continue
        if canvas:
            # The notes under the headings are translated, but never have an id or a section.
            begun = begun or identified or bool(row.cell(headings.index("id")) or row.cell(columns.get("section")))
            is_test = name == "Test Student" or re.fullmatch("[0-9a-f]{32,40}", username)
            registered = "sisuserid" in headings and row.cell(headings.index("sisuserid"))
            if not begun or (is_test and not registered):
                continue
        if not username.endswith("_previewuser"):
            yield row


def _person(row: Row, columns: Mapping[str, int]) -> Person:
    if row.fault:
        raise _UnusableRow(row.fault)
    username, email, student_id = (_identifier(row, columns.get(key), label) for key, label in IDENTIFIERS.items())
    name = _name(row, columns)
    email = _email(email) or (username.lower() if EMAIL.fullmatch(username) else "")
    if not (username or email or student_id):
        who = name or next(filter(None, row.cells))
        raise _UnusableRow(f"“{who[:60]}” has no username, email address or student number")
    if any(spoilage(row, columns.get(key)) for key in NAMES):
        raise _UnusableRow(f"the spreadsheet has replaced the name with “{name[:60]}”; type it again")
    person = Person(row.line, (username or email or student_id).lower(), email, name, student_id)
    for key, longest in LONGEST.items():
        if len(getattr(person, key)) > longest:
            raise _UnusableRow(f"the {IDENTIFIERS.get(key, key)} is longer than {longest} characters")
    return person


def _identifier(row: Row, column: int | None, label: str) -> str:
    text = " ".join(unicodedata.normalize("NFKC", row.cell(column)).split())
    rounded = re.fullmatch(r"(\d)[.,]?(\d*)[Ee]\+(\d{1,3})", text)
    if rounded and len(rounded[2]) == int(rounded[3]):
        return rounded[1] + rounded[2]
    if became := spoilage(row, column) or (rounded and "a rounded number"):
        advice = "format the column as Text and fill it in again"
        raise _UnusableRow(f"the spreadsheet has turned the {label} into {became}, “{text}”; {advice}")
    return "" if text.lower() in NOTHING else re.sub(r"^(\d+)[.,]0{1,2}$", r"\1", text)


def _email(text: str) -> str:
    address = re.sub(r"^.*<(.*)>$", r"\1", text).lower().removeprefix("mailto:").rstrip(";,").replace("’", "'")
    if text and not EMAIL.fullmatch(address):
        raise _UnusableRow(f"“{text[:80]}” is not an email address")
    return address


def _name(row: Row, columns: Mapping[str, int]) -> str:
    first, middle, last, full, name = (
        " ".join(unicodedata.normalize("NFC", row.cell(columns.get(key))).split()) for key in NAMES
    )
    if not ("first" in columns and "last" in columns):
        half = first or last
        if full or not half or set(half.split()) < set(name.replace(",", " ").split()):
            return _forename_first(full or name)
        first, last = first or name, last or name
    return " ".join(filter(None, (first, middle, last))) or _forename_first(full or name)


def _forename_first(name: str) -> str:
    pieces = [piece.strip() for piece in name.split(",") if piece.strip()]
    suffixes = [piece for piece in pieces[1:] if SUFFIX.fullmatch(piece)]
    names = [piece for piece in pieces if piece not in suffixes]
    if len(names) == 2:
        return " ".join([names[1], names[0], *suffixes])
    return name.strip(", ")


def _refuse_repeat(person: Person, seen: dict[tuple[str, str], Person]) -> None:
    keys = [(key, getattr(person, key).lower()) for key in ("email", "student_id", "username") if getattr(person, key)]
    for key in keys:
        if earlier := seen.get(key):
            who = person.name or person.username
            raise _UnusableRow(f"“{who}” is a duplicate: the {IDENTIFIERS[key[0]]} {key[1]} is on line {earlier.line}")
    seen.update(dict.fromkeys(keys, person))
