"""`assess show`"""

import re
from argparse import ArgumentParser, Namespace
from typing import Any

from assess.cli.output import CommandError, plain_number, print_row
from problems import QuestionError, Variant, load_question
from problems.formulas.stored import FORMULA, WORDS
from problems.library.arithmetic import is_scalar
from problems.library.scalars import typical
from problems.library.tables import Row


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("question", metavar="ID", help="a question's id, or the path of a question file")
    parser.add_argument("--variant", default="paper", help='"paper" (the default) or a whole number from 1')


def run(arguments: Namespace) -> int:
    try:
        variant = load_question(arguments.question).variant(arguments.variant)
        shown = _describe(variant)
    except (QuestionError, ValueError) as error:
        raise CommandError(str(error)) from error
    if arguments.json:
        print_row(shown)
    else:
        _print(variant, shown)
    return 0


def _describe(variant: Variant) -> dict[str, Any]:
    answers = variant.answers()
    return {
        "question": variant.question.id,
        "variant": variant.label,
        "parameters": {name: _parameter(text, variant.runs.value(name)) for name, text in variant.values.items()},
        "parts": {
            name: {"kind": part.kind.name, "answer": answers[name], "marks": plain_number(part.marks)}
            for name, part in variant.question.parts.items()
        },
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
    for name, parameter in shown["parameters"].items():
        print(f"  {name} = {parameter['text']}")
    for name, part in question.parts.items():
        print(f"\n({part.label}) {_words(variant, part.keys.ask)} [{part.marks:g}]")
        print(f"    {name} = {shown['parts'][name]['answer']}")


def _words(variant: Variant, text: str) -> str:
    return re.sub(r"\n{3,}", "\n\n", variant.scope.markdown(text)).strip()
