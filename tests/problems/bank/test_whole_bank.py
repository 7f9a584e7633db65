import json
import random
from pathlib import Path

import pytest

from graders.expressions import tree
from graders.expressions.printing import to_text
from graders.expressions.tree import pieces
from problems import bank
from problems.checking.checks import check_question
from problems.formulas.mutations import of_a_piece
from problems.variants.labels import PRACTICE_VARIANTS

SCRIPTS = [json.loads(line) for line in (Path(__file__).parent / "paper_scripts.jsonl").read_text("utf-8").splitlines()]
RELEASED = json.loads((Path(__file__).parent / "released_variants.json").read_text("utf-8"))


@pytest.mark.parametrize("script", SCRIPTS, ids=[script["question"] for script in SCRIPTS])
def test_scripts_from_the_papers_get_their_verdicts(script):
    marks = bank()[script["question"]].variant(script["variant"]).mark(script["answers"]).parts
    charged = set()
    for name, expected in script["expect"].items():
        if expected.get("mistakes") and charged.issuperset(expected["mistakes"]):
            expected = {"verdict": "follow_through"}
        charged.update(marks[name].mistakes)
        allowed = expected["verdict"] if isinstance(expected["verdict"], list) else [expected["verdict"]]
        assert marks[name].verdict in allowed, name
        assert sorted(marks[name].mistakes) == expected.get("mistakes", sorted(marks[name].mistakes)), name
        assert (marks[name].marks == marks[name].out_of) == (marks[name].verdict in ("correct", "follow_through"))


@pytest.mark.parametrize("id", bank())
def test_every_question_is_complete_and_passes_its_check(id):
    question = bank()[id]
    assert question.id == id
    assert check_question(question, variants=1) == ()
    assert len(question.mistakes) >= 2
    assert question.keys.figure
    assert question.keys.hints or any(part.hints for part in question.keys.parts.values())


@pytest.mark.parametrize("id", bank())
def test_every_question_is_pinned_and_has_enough_draws_for_a_class(id):
    """`benchmarks/variety.py` counts the sets of answers that they give."""
    question = bank()[id]
    assert question.first_series.is_pinned, f"run: assess pin problems/bank/{id}.yaml"
    assert question.numbering.size > 2 * PRACTICE_VARIANTS
    for series in ("", "B"):
        answers = {json.dumps(question.variant(f"{series}{number}").answers()) for number in (1, 2)}
        assert len(answers) == 2


@pytest.mark.parametrize("id", ["cranked-cantilever"])
def test_an_exam_has_answers_that_practice_cannot_show(id):
    question = bank()[id]
    practice = ["paper", *(f"{series}{number}" for series in ("", "B") for number in range(1, PRACTICE_VARIANTS + 1))]
    shown = [question.variant(label).answers() for label in practice]
    assert not [label for label in ("B51", "B52", "B53") if question.variant(label).answers() in shown]


def spoilt(text, part, chance):
    """A readable answer that is wrong in some arbitrary way."""
    if part.kind.name == "quantity":
        number, _, unit = text.partition(" ")
        return f"{float(number) * chance.choice([-1, 0, 1e-9, 1e9, 0.37, 1.9]):g} {unit}"
    if part.kind.name == "expression":
        node = part.kind.read(text).value
        others = [tree.Call("cos", (node,)), tree.Negative(node), tree.Quotient(tree.Constant("pi"), node)]
        changed = (
            rebuild(edit.node)
            for piece, rebuild in pieces(node)
            for edit in of_a_piece(piece, lambda _: ())
            if edit.known_as
        )
        return to_text(chance.choice([*others, *changed]))
    return text


@pytest.mark.parametrize("id", bank())
def test_any_mixture_of_wrong_answers_is_marked_and_always_in_the_same_words(id):
    variant, chance = bank()[id].variant(1), random.Random(id)
    right = variant.answers()
    for _ in range(3):
        typed = {
            name: chance.choice([text, "", *[spoilt(text, variant.working.parts[name], chance)] * 2])
            for name, text in right.items()
        }
        marked = variant.mark(typed)
        assert marked == bank()[id].restore("again", variant.values).mark(typed)
        assert all(marked.parts[name].verdict == "correct" for name in typed if typed[name] == right[name])
        assert all(0 <= mark.marks <= mark.out_of and mark.comment for mark in marked.parts.values())


@pytest.mark.parametrize("id", RELEASED)
def test_a_variant_number_still_stands_for_the_values_that_it_was_released_with(id):
    """Scripts sat on paper are marked by number, perhaps after an upgrade."""
    question = bank()[id]
    for number, released in RELEASED[id].items():
        values = question.variant(number).values
        varied = (name for name, parameter in question.first_series.original.parameters.items() if parameter.count > 1)
        assert "; ".join(f"{name} {values[name]}" for name in varied) == released
