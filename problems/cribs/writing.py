"""The text of the drafted file."""

import io
import re
import textwrap
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.comments import CommentedMap, CommentedSeq
from ruamel.yaml.scalarstring import LiteralScalarString

from graders.expressions import tree
from graders.expressions.printing import symbol_latex, to_text
from graders.units.dimensions import TEMPERATURE
from problems.cribs.measures import is_hidden, plain_number, spaced, written
from problems.cribs.mistakes import Offer
from problems.cribs.ranges import Range
from problems.cribs.values import Value, Values
from problems.cribs.vocabulary import SENSES
from problems.cribs.wording import latex_of
from problems.slips.catalogue import STANDARD_CREDIT

WIDTH = 116


@dataclass(frozen=True)
class Outline:
    """All that goes into the file, but for its mistakes."""

    id: str
    title: str
    topic: str
    statement: str
    values: Values
    data: list[Value]
    ranges: Mapping[Value, Range]
    constraints: Sequence[tree.Node]
    steps: list[Value]
    called: Mapping[Value, str]
    asks: Mapping[Value, str]
    to_show: set[Value]

    def text_of(self, node: tree.Node) -> str:
        return to_text(self.values.named(node))


def write_file(outline: Outline, offers: Sequence[Offer] = (), notes: Sequence[str] = ()) -> str:
    numbers = [each for each in _in_order(outline) if not each.is_a_letter]
    sections: list[dict[str, Any]] = [
        {"id": outline.id, "title": outline.title, "topic": outline.topic},
        {
            "parameters": {each.name: _parameter(each, outline, numbers[:at]) for at, each in enumerate(numbers)},
            "symbols": {each.name: spaced(each.unit) or 1 for each in outline.data if each.is_a_letter},
            "constraints": [outline.text_of(each) for each in outline.constraints],
        },
        {"statement": outline.statement and LiteralScalarString(_wrapped(outline.statement))},
        {"working": {each.name: _step(each, outline, offers) for each in outline.steps}},
        {"parts": {each.name: _part(each, outline) for each in outline.asks}},
    ]
    comments = "".join(f"# {line}\n" for note in notes for line in textwrap.wrap(note, WIDTH))
    return comments + "\n".join(filter(None, map(_dumped, sections)))


def _wrapped(text: str) -> str:
    """Never inside a placeholder or mathematics, nor so that a line starts as a list or a heading would."""
    lines = []
    for paragraph in text.split("\n"):
        line = ""
        for word in re.findall(r"(?:\\.|\{[^{}]*\}|\$[^$]*\$|\S)+", paragraph):
            if len(line) + len(word) > WIDTH - 4 and word[0].isalpha() and line:
                lines.append(line)
                line = ""
            line = f"{line} {word}".lstrip()
        lines.append(line)
    return "\n".join(lines) + "\n"


def _dumped(section: dict[str, Any]) -> str:
    yaml, stream = YAML(pure=True), io.StringIO()
    yaml.width = 100_000
    yaml.indent(mapping=2, sequence=4, offset=2)
    if kept := {key: value for key, value in section.items() if value}:
        yaml.dump(kept, stream)
    return stream.getvalue()


def _on_one_line(keys: dict[str, Any] | list[Any]) -> Any:
    flow = CommentedMap(keys) if isinstance(keys, dict) else CommentedSeq(keys)
    flow.fa.set_flow_style()
    return flow


def _in_order(outline: Outline) -> list[Value]:
    """A name such as m hides that unit from the values below it, and a tied value needs others above it."""
    units = {word for each in outline.data for word in re.findall("[A-Za-z]+", each.unit.text)}
    return sorted(
        outline.data, key=lambda each: (len(outline.values.behind(each.tie)) if each.tie else 0, each.name in units)
    )


def _size(si: float, datum: Value) -> Any:
    text = written(si, datum.unit)
    return text if datum.unit.text or "e" in text else int(text) if text.lstrip("-").isdigit() else float(text)


def _parameter(datum: Value, outline: Outline, above: list[Value]) -> Any:
    factor, paper = datum.unit.factor, _size(datum.si, datum)
    its = outline.ranges.get(datum)
    hidden = is_hidden(datum.unit, {each.name for each in above})
    keys: dict[str, Any] = {}
    if datum.tie:
        keys["is"] = outline.text_of(datum.tie)
        keys |= {"unit": spaced(datum.unit)} if datum.unit.text else {}
        keys |= {"figures": 5} if re.search(r"sqrt|pi|/[(3a-zA-Z]|sin|cos|tan", keys["is"]) else {}
    elif its and its.step:
        low, high, step = (_size(each * factor, datum) for each in (its.values[0], its.values[-1], its.step))
        keys = {"from": low, "to": high, "step": step, "paper": paper}
    elif its and not hidden:
        keys = {"one_of": _on_one_line([_size(each * factor, datum) for each in its.values]), "paper": paper}
    else:
        keys = {"from": paper, "to": paper, "step": _size(abs(datum.si), datum)} if hidden else {"is": paper}
    if datum.dimension == TEMPERATURE and sum(each.dimension == TEMPERATURE for each in outline.data) == 1:
        keys["difference"] = True
    keys |= _symbol(datum)
    return keys["is"] if list(keys) == ["is"] else _on_one_line(keys)


def _symbol(value: Value) -> dict[str, str]:
    return {} if latex_of(value.name) == symbol_latex(value.name) else {"symbol": latex_of(value.name)}


def _step(step: Value, outline: Outline, offers: Sequence[Offer]) -> Any:
    assert step.formula
    in_letters = any(each.is_a_letter for each in outline.data)
    keys: dict[str, Any] = {
        "is": outline.text_of(step.formula),
        "unit": "" if step.marks or in_letters else spaced(step.unit),
        **_symbol(step),
        "called": outline.called.get(step),
        "say": step.say,
        "mistakes": {each.id: _mistake(each) for each in offers if each.step == step.name and each.kept},
    }
    keys = {key: value for key, value in keys.items() if value}
    return keys["is"] if list(keys) == ["is"] else keys


def _mistake(offer: Offer) -> dict[str, Any]:
    words = {"title": offer.title, "comment": offer.comment, "report": offer.report}
    return {"is": offer.formula, "credit": f"{STANDARD_CREDIT:.0%}", **words}


def _part(step: Value, outline: Outline) -> Any:
    keys: dict[str, Any] = {"ask": outline.asks[step]}
    if step.unit.text and not any(each.is_a_letter for each in outline.data):
        keys["unit"] = spaced(step.unit)
    keys["marks"] = int(step.marks) if step.marks % 1 == 0 else float(plain_number(round(step.marks, 2)))
    if pair := next((pair for pair in SENSES if step.sense in pair), None):
        other = pair[pair[0] == step.sense]
        positive, negative = (step.sense, other) if step.si > 0 else (other, step.sense)
        keys["words"] = _on_one_line({"positive": positive, "negative": negative})
    if step in outline.to_show:
        keys["show_that"] = True
    return _on_one_line(keys) if len(keys["ask"]) < 70 and len(keys) < 4 else keys
