"""`assess roster FILE`: show how a class list is read. Nothing is stored."""

import argparse
import sys
from collections.abc import Sequence

from assess.cli.output import CommandError, print_row, read_input
from assess.core.spreadsheets.rosters import Person, read_roster
from assess.core.spreadsheets.sheets import RowError, SpreadsheetError

FIELDS = ("username", "email", "name", "student_id")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", help="a class list: CSV, TSV, XLSX, XLS or ODS; - for standard input")


def run(arguments: argparse.Namespace) -> int:
    try:
        roster = read_roster(read_input(arguments.file))
    except SpreadsheetError as error:
        raise CommandError(f"{arguments.file}: {error}") from error
    for note in roster.notes:
        print(f"assess: {note}", file=sys.stderr)
    if arguments.json:
        for row in roster.rows:
            print_row({"error": str(row)} if isinstance(row, RowError) else {key: getattr(row, key) for key in FIELDS})
    else:
        _print_table(roster.rows)
    return int(any(isinstance(row, RowError) for row in roster.rows))


def _print_table(rows: Sequence[Person | RowError]) -> None:
    people = [[getattr(row, key) for key in FIELDS] for row in rows if isinstance(row, Person)]
    table = [list(FIELDS), *people]
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    for cells in table:
        print("  ".join(cell.ljust(width) for cell, width in zip(cells, widths, strict=True)).rstrip())
    print(f"\nPeople: {len(people)}. Unusable rows: {len(rows) - len(people)}.")
    for row in rows:
        if isinstance(row, RowError):
            print(row)
