"""The examples in the tutorial and in the reference do what those pages say."""

import re

import pytest

from problems import parse_question
from problems.checking.checks import check_source
from problems.checking.preview import keep_trial, preview
from problems.cribs import draft_question
from tests.problems.manual import cribs_in, table_under, tutorial_stages, yaml_blocks

PARAMETER_FORMS = dict(table_under("Parameters", "question-files.md"))
# What each form's paper variant must hold, as the page describes it.
ON_PAPER = {
    "fixed": {"E": "200 GPa"},
    "a range": {"L": "3 m"},
    "a list": {"k": "1"},
    "a steel section": {"column": "254×254×73 UC"},
    "from the parameters above it": {"A": "15.2 cm²"},
    "words": {"ends": "pinned at both ends"},
    "values that go together": {"strut": "pinned", "k": "1", "ends": "pinned"},
}


def values_of(source):
    shown = preview(source, "paper")
    return {value.name: value.text for value in (*shown.parameters, *shown.steps)}


@pytest.fixture(scope="module")
def drafted():
    return draft_question(cribs_in("tutorial.md")[0])


def test_the_tutorials_crib_and_its_text_pass_and_give_the_stated_values(drafted):
    for source in (drafted.source, tutorial_stages()[-1]):
        assert check_source(source) == ()
        assert values_of(source) == {"L": "6 m", "w": "10 kN/m", "R": "30 kN", "M": "45 kN·m"}


def test_the_tutorials_slip_is_pointed_out():
    (slip,) = draft_question(cribs_in("tutorial.md")[0].replace("45", "54")).remarks
    assert "comes to 45 kN m, not 54 kN m" in slip.message


def test_a_step_of_the_wrong_dimension_is_reported_at_its_part():
    source = tutorial_stages()[-1].replace("^2", "")
    (problem,) = check_source(source)
    assert source.splitlines()[problem.line - 1].startswith("  M: {ask")
    assert re.search("a force.*a moment", problem.message)


@pytest.mark.parametrize(("reaction", "moment", "result", "marks"), table_under("4. Try it", "tutorial.md"))
def test_the_tutorials_trials_are_marked_as_it_says(drafted, reaction, moment, result, marks):
    marked = parse_question(drafted.source).variant().mark({"R": reaction, "M": moment})
    assert (marked.parts["M"].mistakes or (marked.parts["M"].verdict,), marked.marks) == ((result,), float(marks))


def test_saving_a_trial_adds_it_to_the_files_tests():
    source = tutorial_stages()[-1]
    added = "tests:\n  - {answers: {R: 30000 N, M: 90 kN m}, expect: {R: correct, M: load-at-midspan}}\n"
    assert keep_trial(source, "paper", {"R": "30000 N", "M": "90 kN m"}) == source + added


def test_the_references_whole_file_passes_with_its_own_tests():
    source = yaml_blocks("question-files.md")[0]
    assert parse_question(source).keys.tests
    assert check_source(source) == ()


@pytest.mark.parametrize("form", PARAMETER_FORMS)
def test_each_form_of_parameter_in_the_reference_works(form):
    source = (
        f"id: forms\ntitle: Forms\nparameters:\n  b: 37 mm\n  d: 41 mm\n  {PARAMETER_FORMS[form]}\n"
        "working: {perimeter: 2 (b + d)}\nparts: {perimeter: {ask: Find it., unit: mm}}\n"
    )
    assert check_source(source) == ()
    assert ON_PAPER[form.partition(",")[0]].items() <= values_of(source).items()


def test_the_example_of_each_kind_passes_with_its_own_tests():
    assert check_source(yaml_blocks("kinds.md")[0]) == ()
