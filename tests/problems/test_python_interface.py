"""The supported Python interface. Later releases may add to it, and must take nothing away."""

import inspect
import re
import subprocess
import sys
from pathlib import Path

import problems

PAGE = Path(__file__).parents[2] / "docs" / "python.md"
PARAMETERS = {
    "bank": "",
    "load_question": "id_or_path",
    "parse_question": "text",
    "compare": "reference response kind symbols tolerance absolute domain ranges words decimal_mark",
}
ATTRIBUTES = {
    "Question": "id title topic marks source parts variant",
    "Variant": "question label values answers mark",
    "MarkedScript": "marks out_of comment parts working",
    "MarkedLine": "status comment read_as",
    "LineStatus": "RIGHT FOLLOWS WRONG UNCHECKED",
    "Mark": "verdict marks out_of mistakes comment suggestion read_as",
    "Verdict": "BLANK INVALID CORRECT FOLLOW_THROUGH MISTAKE INCORRECT",
    "Comparison": "verdict read_as message",
    "QuestionError": "problems",
    "BadComparison": "args",
}
WITHOUT_DJANGO = """
import doctest, sys
sys.modules.update(django=None, celery=None, assess=None)  # importing these now fails
failed, tried = doctest.testfile(sys.argv[1], module_relative=False, optionflags=doctest.ELLIPSIS, encoding="utf-8")
sys.exit(failed or tried < 10)
"""


def test_the_exported_names_are_the_pinned_and_documented_ones():
    documented = re.findall(r"^\| `(\w+)", PAGE.read_text(encoding="utf-8"), re.MULTILINE)
    assert sorted(problems.__all__) == sorted(documented) == sorted([*PARAMETERS, *ATTRIBUTES])


def test_the_functions_keep_their_parameters():
    assert {name: " ".join(inspect.signature(getattr(problems, name)).parameters) for name in PARAMETERS} == PARAMETERS
    assert list(inspect.signature(problems.Variant.mark).parameters) == ["self", "answers", "decimal_mark", "working"]


def test_the_results_keep_their_attributes():
    variant = problems.load_question("column-propped-beam").variant("paper")
    script = variant.mark({}, working="I = 50^4/12")
    results = [variant.question, variant, script, script.parts["Q"], problems.Verdict.BLANK, problems.compare("1", "1")]
    results += [script.working[0], script.working[0].status]
    by_class = {type(each).__name__: each for each in [*results, problems.QuestionError([]), problems.BadComparison()]}
    missing = [
        (kind, name)
        for kind, names in ATTRIBUTES.items()
        for name in names.split()
        if not hasattr(by_class[kind], name)
    ]
    assert missing == []


def test_the_examples_run_where_django_cannot_be_imported():
    ended = subprocess.run([sys.executable, "-c", WITHOUT_DJANGO, PAGE], capture_output=True, text=True)
    assert ended.returncode == 0, ended.stdout + ended.stderr


def test_changing_a_variants_values_changes_nothing_that_is_loaded_later():
    problems.load_question("column-propped-beam").variant().values["b"] = "1 mm"
    assert problems.load_question("column-propped-beam").variant().values["b"] == "50 mm"
