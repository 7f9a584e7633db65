import doctest
import re

from problems import bank
from problems.slips.catalogue import BUILT_IN
from tests.problems.manual import DOCS, page, table_under


def test_the_worked_run_on_the_architecture_page_gives_what_it_says():
    failed, tried = doctest.testfile(str(DOCS / "architecture.md"), module_relative=False, encoding="utf-8")
    assert (failed, tried > 0) == (0, True)


def test_the_manual_lists_every_slip_and_standard_mistake():
    rows = [*table_under("Slips", "marking.md"), *table_under("Standard mistakes", "marking.md")]
    assert sorted(id for row in rows for id in re.findall(r"[a-z-]+", row[0])) == sorted(BUILT_IN)


def test_the_manuals_first_example_is_marked_as_it_says():
    variant = bank()["euler-column"].variant(2)
    assert variant.values["E"] == "200 GPa"
    right = variant.answers()
    typed = {name: f"{float(right[name].split()[0]) * 210 / 200:.4g} kN" for name in ("P_major", "P_minor")}
    rows = re.findall(r"^\| \(\w\) \| `(\w+)` \| (\d) \| (.+) \|$", page("marking.md"), re.MULTILINE)
    marks = variant.mark(typed).parts
    for name, (verdict, earned, comment) in zip(typed, rows, strict=True):
        assert (marks[name].verdict, marks[name].marks) == (verdict, int(earned))
        assert marks[name].comment.startswith(comment)
