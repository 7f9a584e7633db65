"""`assess compare`: one answer against a reference, or a file of such pairs."""

import argparse
import json
import re
from collections.abc import Iterator
from dataclasses import asdict
from functools import partial
from typing import Any

from assess.cli.output import CommandError, print_row, read_input
from assess.core.parallel import in_parallel
from assess.core.spreadsheets.decoding import decode
from assess.core.spreadsheets.sheets import SpreadsheetError
from graders.compare import BadComparison, Comparison, compare
from graders.kinds import comparable

SETTINGS = ("kind", "symbols", "tolerance", "absolute", "domain", "ranges", "words", "decimal_mark")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("reference", nargs="?", metavar="REF", help="the right answer")
    parser.add_argument("response", nargs="?", metavar="ANSWER", help="what was typed")
    parser.add_argument("--file", help="JSON Lines of comparisons, or - for standard input; flags give its defaults")
    parser.add_argument("--kind", choices=comparable(), help="default: judged from the reference")
    parser.add_argument("--symbols", type=_symbols, metavar="W=N,L=m", help="names, each with its unit if wished")
    parser.add_argument("--tolerance", type=_tolerance, help="relative, as 0.01 or 1%% (the default)")
    parser.add_argument("--absolute", metavar="QUANTITY", help="an absolute tolerance, such as '0.5 kN'")
    parser.add_argument("--domain", choices=("positive", "real"), help="real lets symbols be negative")
    parser.add_argument("--ranges", type=_ranges, metavar="x=0:6,y=1:2", help="where to sample symbols")
    parser.add_argument("--words", type=_words, metavar="POSITIVE,NEGATIVE", help="such as sagging,hogging")
    parser.add_argument("--decimal-mark", choices=(".", ","), metavar="MARK", help="decides what 1,000 means")


def prepare(words: list[str]) -> list[str]:
    """A leading space keeps argparse from taking `-wL^2/8` for a flag."""
    return [f" {word}" if re.match(r"-(?!h$|-$|-[a-z]{2}).", word) else word for word in words]


def run(arguments: argparse.Namespace) -> int:
    settings = {name: value for name in SETTINGS if (value := getattr(arguments, name)) is not None}
    if arguments.file is not None:
        if arguments.reference is not None:
            raise CommandError("give either REF and ANSWER, or --file")
        return _compare_file(arguments.file, settings, arguments.json)
    if arguments.response is None:
        raise CommandError("give REF and ANSWER, or --file FILE")
    try:
        _show(compare(arguments.reference, arguments.response, **settings), arguments.json)
    except BadComparison as error:
        raise CommandError(str(error)) from error
    return 0


def _compare_file(path: str, defaults: dict[str, Any], as_json: bool) -> int:
    status = 0
    lines = dict(_lines(read_input(path)))
    work = partial(_compare_or_refuse, defaults)
    for result, number in zip(in_parallel(work, list(lines.values()), "Comparing", "answers"), lines, strict=True):
        if isinstance(result, Comparison):
            _show(result, as_json, f"line {number}: ")
            continue
        status = 1
        if as_json:
            print_row({"error": f"line {number}: {result}"})
        else:
            print(f"line {number}: error: {result}")
    return status


def _compare_or_refuse(defaults: dict[str, Any], line: str) -> Comparison | str:
    try:
        return _compare_row(line, defaults)
    except BadComparison as error:
        return str(error)


def _lines(content: bytes) -> Iterator[tuple[int, str]]:
    try:
        text, _ = decode(content)
    except SpreadsheetError as error:
        raise CommandError("the file is not text, or is damaged; save it as JSON Lines in UTF-8") from error
    # Not splitlines(): U+2028 and its like may stand inside a row.
    for number, line in enumerate(re.split(r"\r\n|\r|\n", text), 1):
        if line := line.lstrip("\ufeff").strip():
            yield number, line


def _compare_row(line: str, defaults: dict[str, Any]) -> Comparison:
    try:
        row = json.loads(line, strict=False)
    except (ValueError, RecursionError) as error:
        raise BadComparison(f"not JSON: {getattr(error, 'msg', 'too large or too deeply nested')}") from error
    if not isinstance(row, dict):
        raise BadComparison('a row must be an object with "reference" and "response"')
    settings = defaults | {name: row[name] for name in SETTINGS if row.get(name) is not None}
    return compare(_text(row, "reference"), _text(row, "response"), **settings)


def _text(row: dict[str, Any], key: str) -> str:
    if key not in row:
        raise BadComparison(f'"{key}" is missing')
    if type(row[key]) not in (str, int, float):
        raise BadComparison(f'"{key}" must be text')
    return str(row[key])


def _show(comparison: Comparison, as_json: bool, prefix: str = "") -> None:
    if as_json:
        print_row(asdict(comparison))
        return
    reading = f" (read as {comparison.read_as})" if comparison.read_as else ""
    print(f"{prefix}{comparison.verdict}{reading}{': ' if comparison.message else ''}{comparison.message}")


def _symbols(text: str) -> dict[str, str | None]:
    pairs = [item.replace(":", "=").partition("=") for item in text.split(",") if item.strip()]
    return {name.strip(): unit.strip() if sign else None for name, sign, unit in pairs}


def _tolerance(text: str) -> float:
    try:
        return float(text.removesuffix("%")) / (100 if text.endswith("%") else 1)
    except ValueError:
        raise argparse.ArgumentTypeError("give a number, such as 0.01 or 1%") from None


def _ranges(text: str) -> dict[str, list[float]]:
    try:
        pairs = [item.split("=") for item in text.split(",")]
        return {name.strip(): [float(end) for end in ends.split(":")] for name, ends in pairs}
    except ValueError:
        raise argparse.ArgumentTypeError("give NAME=LOW:HIGH, such as x=0:6") from None


def _words(text: str) -> dict[str, str]:
    positive, _, negative = text.partition(",")
    return {"positive": positive.strip(), "negative": negative.strip()}
