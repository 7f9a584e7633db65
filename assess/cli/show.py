"""`assess show`"""

import re
from argparse import ArgumentParser, Namespace
from collections.abc import Mapping
from typing import Any

from assess.cli.output import CommandError, plain_number, print_row
from problems import QuestionError, Variant, load_question
from problems.errors import WorkingError
from problems.formulas.stored import FORMULA, WORDS
from problems.library.arithmetic import is_scalar
from problems.library.scalars import typical
from problems.library.tables import Row
from problems.model.parts import Part
from problems.rendering.figures import pictures_in_words


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("question", metavar="ID", help="a question's id, or the path of a question file")
    parser.add_argument("--variant", default="paper", help="paper (the default), a whole number from 1, or B1, B2, ...")


def run(arguments: Namespace) -> int:
    try:
        variant = load_question(arguments.question).variant(arguments.variant)
        shown = _describe(variant)
    except (QuestionError, ValueError, WorkingError) as error:
        raise CommandError(str(error)) from error
    if arguments.json:
        print_row(shown)
    else:
        _print(variant, shown)
    return 0


def _describe(variant: Variant) -> dict[str, Any]:
    return {
        "question": variant.question.id,
        "variant": variant.label,
        "parameters": {name: _parameter(text, variant.runs.value(name)) for name, text in variant.values.items()},
        "parts": _parts(variant, variant.question.parts),
        "optional_parts": _parts(variant, variant.question.optional_parts),
    } | ({"pictures": pictures} if (pictures := pictures_in_words(variant)) else {})


def _parts(variant: Variant, parts: Mapping[str, Part]) -> dict[str, Any]:
    return {
        name: {"kind": part.kind.name, "answer": variant.answer(name), "marks": plain_number(part.marks)}
        for name, part in parts.items()
    }


def _parameter(stored: str, value: Any) -> dict[str, Any]:
    if isinstance(value, Row):
        return {"text": f"{value.designation} {value.table}", "si": None}
    is_number = is_scalar(value) and not getattr(value, "free_symbols", None)
    text = stored[1:] if stored.startswith((WORDS, FORMULA)) else stored
    return {"text": text, "si": float(f"{typical(value):.15g}") if is_number else None}


def _print(variant: Variant, shown: dict[str, Any]) -> None:
    question = variant.question
    print(f"{question.title} ({question.id}, variant {variant.label})\n")
    print(_words(variant, question.keys.statement), end="\n\n")
    for picture in shown.get("pictures", ()):
        print(f"[{picture['file']}] {picture['shows']}", end="\n\n")
    for name, parameter in shown["parameters"].items():
        print(f"  {name} = {parameter['text']}")
    for name, part in question.every_part.items():
        optional = ", optional" if part.keys.optional else ""
        print(f"\n({part.label}) {_words(variant, part.keys.ask)} [{part.marks:g}{optional}]")
        print(f"    {name} = {variant.answer(name)}")


def _words(variant: Variant, text: str) -> str:
    return re.sub(r"\n{3,}", "\n\n", variant.scope.markdown(text)).strip()
