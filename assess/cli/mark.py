"""`assess mark`"""

from argparse import ArgumentParser, Namespace
from textwrap import fill
from typing import Any

from assess.cli.output import plain_number, print_row
from assess.cli.scripts import MarkedRow, add_script_arguments, mark_file
from graders.marking.marks import Mark, Verdict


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
        "out_of": plain_number(marked.out_of),
        "comment": marked.comment,
        "parts": {name: _as_part(mark) for name, mark in marked.parts.items()},
    }


def _as_part(mark: Mark) -> dict[str, Any]:
    return {
        "verdict": mark.verdict.value,
        "marks": plain_number(mark.marks),
        "out_of": plain_number(mark.out_of),
        "mistakes": list(mark.mistakes),
        "comment": mark.comment,
        "suggestion": mark.suggestion,
        "read_as": mark.read_as,
    }


def _print(result: MarkedRow) -> None:
    row, marked = result.row, result.marked
    who = f"{row.student}: " if row.student else ""
    print(f"{who}{row.question}, variant {row.variant}: {marked.marks:g} out of {marked.out_of:g}")
    for name, mark in marked.parts.items():
        if mark.verdict == Verdict.BLANK:
            continue
        label = result.variant.question.parts[name].label
        verdict = mark.verdict.replace("_", "-")
        print(
            f"  ({label}) {name} = {mark.read_as or repr(row.answers[name])}: {verdict}, {mark.marks:g}/{mark.out_of:g}"
        )
        if mark.verdict != Verdict.CORRECT:
            print(_wrapped(f"{mark.comment} {mark.suggestion or ''}", 6))
    print(_wrapped(marked.comment, 2), end="\n\n")


def _wrapped(text: str, indent: int) -> str:
    return fill(text, 100, initial_indent=" " * indent, subsequent_indent=" " * indent)
