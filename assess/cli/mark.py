"""`assess mark`"""

from argparse import ArgumentParser, Namespace
from textwrap import fill
from typing import Any

from assess.cli.output import plain_number, print_row
from assess.cli.scripts import MarkedRow, add_script_arguments, mark_file
from graders.marking.marks import LineStatus, Mark, MarkedLine, Verdict

MARGIN = {LineStatus.RIGHT: "✓", LineStatus.FOLLOWS: "✓ follows", LineStatus.WRONG: "✗", LineStatus.UNCHECKED: ""}


def add_arguments(parser: ArgumentParser) -> None:
    add_script_arguments(parser)


def run(arguments: Namespace) -> int:
    failed = False
    for result in mark_file(arguments):
        if not isinstance(result, MarkedRow):
            failed = True
            print_row({"error": str(result)}) if arguments.json else print(f"Not marked: {result}\n")
        elif arguments.json:
            print_row(_as_row(result))
        else:
            _print(result)
    return int(failed)


def _as_row(result: MarkedRow) -> dict[str, Any]:
    row, marked = result.row, result.marked
    return {
        **({"student": row.student} if row.student else {}),
        "question": row.question,
        "variant": row.variant,
        "marks": plain_number(marked.marks),
        **({"marks": None, "pending": True, "marks_so_far": plain_number(marked.marks)} if marked.pending else {}),
        "out_of": plain_number(marked.out_of),
        "comment": marked.comment,
        "parts": {name: _as_part(mark) for name, mark in marked.parts.items()},
        **({"working": list(map(_as_line, marked.working))} if marked.working else {}),
    }


def _as_line(line: MarkedLine) -> dict[str, Any]:
    return {"status": line.status.value, "comment": line.comment, "read_as": line.read_as}


def _as_part(mark: Mark) -> dict[str, Any]:
    return {
        "verdict": mark.verdict.value,
        "marks": plain_number(mark.marks),
        "out_of": plain_number(mark.out_of),
        "mistakes": list(mark.mistakes),
        "comment": mark.comment,
        "suggestion": mark.suggestion,
        "read_as": mark.read_as,
        **({"verdict": None, "marks": None, "pending": True} if mark.pending else {}),
    }


def _print(result: MarkedRow) -> None:
    row, marked = result.row, result.marked
    who = f"{row.student}: " if row.student else ""
    waiting = sum(mark.out_of for mark in marked.parts.values() if mark.pending)
    total = f"{marked.marks:g} out of {marked.out_of - waiting:g}"
    total += f" so far, and {waiting:g} more for a person to mark" if waiting else ""
    print(f"{who}{row.question}, variant {row.variant}: {total}")
    for number, (text, line) in enumerate(zip(row.working, marked.working, strict=True), 1):
        _print_line(number, text, line)
    for name, mark in marked.parts.items():
        if mark.verdict == Verdict.BLANK:
            continue
        label = result.question.parts[name].label
        if mark.pending:
            print(f"  ({label}) {name}: pending, out of {mark.out_of:g}")
            continue
        verdict = mark.verdict.replace("_", "-")
        shown = result.question.parts[name].keys.show_that
        answer = "" if shown else f" = {mark.read_as or repr(row.answers.get(name, ''))}"
        print(f"  ({label}) {name}{answer}: {verdict}, {mark.marks:g}/{mark.out_of:g}")
        if mark.verdict != Verdict.CORRECT:
            print(_wrapped(f"{mark.comment} {mark.suggestion or ''}", 6))
    print(_wrapped(marked.comment, 2), end="\n\n")


def _print_line(number: int, text: str, line: MarkedLine) -> None:
    if text.strip():
        # A student's text must not be able to send commands to the terminal.
        printable = "".join(each if each.isprintable() else " " for each in text.strip())
        print(f"  {number:>3}  {printable}  {MARGIN[line.status]}".rstrip())
    if line.status == LineStatus.WRONG and line.comment:
        print(_wrapped(line.comment, 9))


def _wrapped(text: str, indent: int) -> str:
    return fill(text, 100, initial_indent=" " * indent, subsequent_indent=" " * indent)
