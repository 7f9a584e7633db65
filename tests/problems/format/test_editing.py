import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from ruamel.yaml import YAML

from problems import QuestionError, bank, parse_question
from problems.format.editing import add_mistake, add_test, rename

KEYS = {"is": "w L^2 / 12", "credit": "25%", "comment": "Fixed ends: they're not."}
BLOCK = "    mistakes:\n      fixed:\n        is: w L^2 / 12\n        credit: 25%\n"
BLOCK += "        comment: 'Fixed ends: they''re not.'\n"
FLOW = "fixed: {is: w L^2 / 12, credit: 25%, comment: 'Fixed ends: they''re not.'}"
TEST = "{answers: {M: 45 kN m}, expect: {M: correct}}"


def read(text):
    return YAML(typ="base", pure=True).load(text)


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("  M: w L^2/8  # sagging\n", "  M:\n    is: w L^2/8  # sagging\n" + BLOCK),
        ("  M:\n    is: 1\n    say: |\n      Words.\n", "  M:\n    is: 1\n    say: |\n      Words.\n" + BLOCK),
        ("  M: {is: 1}  # note\n", f"  M: {{is: 1, mistakes: {{{FLOW}}}}}  # note\n"),
        ("  M:\n    mistakes: {a: 2}\n    is: 1\n", f"  M:\n    mistakes: {{a: 2, {FLOW}}}\n    is: 1\n"),
        ("  M:\n    is: 1\n    mistakes: {}\n", f"  M:\n    is: 1\n    mistakes: {{{FLOW}}}\n"),
        ("  M:\n    is: 1\n    mistakes:\n", "  M:\n    is: 1\n" + BLOCK),
        ("  M: [1, 2]\n", "  M:\n    is: [1, 2]\n" + BLOCK),
        ("  M: >-\n    a +\n    b\n", "  M:\n    is: >-\n      a +\n      b\n" + BLOCK),
    ],
)
def test_a_mistake_is_added_in_the_style_of_its_step_and_nothing_else_moves(before, after):
    around = "# My question\nworking:\n  R:   1   # odd spacing\n{}\n  # Next\n  N: 2\nparts: {{}}\n"
    assert add_mistake(around.format(before), "M", "fixed", KEYS) == around.format(after)


@pytest.mark.parametrize("id", ["principal-axes", "frame-buckling"])
def test_a_mistake_can_be_added_to_the_steps_of_a_real_question(id):
    source = bank()[id].source
    for step in list(read(source)["working"])[::4]:
        edited = add_mistake(source, step, "newly-named", KEYS)
        assert read(edited)["working"][step]["mistakes"]["newly-named"] == KEYS
        assert [line for line in edited.splitlines() if "#" in line] == [
            line for line in source.splitlines() if "#" in line
        ]


@pytest.mark.parametrize(
    ("working", "step", "id", "words"),
    [
        ("  Mb: 1", "MB", "new", "no step MB. Did you mean Mb"),
        ("  M: 1", "M", "Not a slug", "lower-case words"),
        ("  M: 1\n  N: {is: 1, mistakes: {old: 2}}", "M", "old", "already has"),
    ],
)
def test_an_edit_that_cannot_be_made_safely_is_refused(working, step, id, words):
    with pytest.raises(QuestionError, match=words):
        add_mistake(f"working:\n{working}\n", step, id, KEYS)


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("id: a", f"id: a\ntests:\n  - {TEST}\n"),
        ("tests:  # none yet\nid: a\n", f"tests:  # none yet\n  - {TEST}\nid: a\n"),
        ("tests: []\n", f"tests: [{TEST}]\n"),
        (
            "tests:\n- answers: {}\n  expect: {}\n\nid: a\n",
            f"tests:\n- answers: {{}}\n  expect: {{}}\n- {TEST}\n\nid: a\n",
        ),
        (f"tests:\n    - {TEST}\n", f"tests:\n    - {TEST}\n"),
    ],
)
def test_a_test_is_added_once_after_the_others(before, after):
    assert add_test(before, "paper", {"M": "45 kN m"}, {"M": ["correct"]}) == after


@settings(max_examples=100, deadline=None, derandomize=True)
@given(st.text(st.sampled_from("a1 -:,#'\"{}[]\\\n\t%&*!|>?−°😀\x85\u2028"), min_size=1, max_size=8))
def test_any_answer_is_read_back_as_it_was_typed(answer):
    edited = add_test("id: a\n", 3, {"M": answer}, {"M": ["one", "other"]})
    assert read(edited)["tests"] == [{"variant": "3", "answers": {"M": answer}, "expect": {"M": ["one", "other"]}}]


def test_renaming_changes_the_id_alone():
    source = bank()["principal-axes"].source
    assert rename(source, "mine") == source.replace("id: principal-axes", "id: mine")
    assert parse_question(rename(source, "mine")).id == "mine"
