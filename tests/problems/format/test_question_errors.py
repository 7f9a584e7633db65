import pytest

from problems import QuestionError, load_question
from problems.checking.checks import check_source
from tests.problems.small_questions import CANTILEVER, JOIST, edited

BOMB = "a: &a [x, x, x, x, x, x, x, x, x]\n" + "".join(
    f"{new}: &{new} [{', '.join([f'*{old}'] * 9)}]\n" for old, new in zip("abcdefgh", "bcdefghi", strict=True)
)


def line_of(source, text):
    return source[: source.index(text)].count("\n") + 1


@pytest.mark.parametrize("source", [JOIST, CANTILEVER])
def test_a_sound_question_has_no_problems(source):
    assert check_source(source) == ()


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("statement:", "statment:", "Did you mean statement?"),
        ("{ask: Find the moment.", "{aks: Find the moment.", "Did you mean ask?"),
        ("called:", "caled:", "Did you mean called?"),
        ("is: M / Z", "is: M / Zed", "Zed"),
        ("b: 100 mm", "b: 100 mmm", "mmm"),
        ("is: w L^2 / 8", "is: w L^2 / 8 + w L", "a force is added to a moment"),
        ("unit: MPa", "unit: kN", "step stress gives a stress, but kN measures a force"),
        ("is: w L^2 / 12", "is: w L / 12", "it gives a force, but the step gives a moment"),
        ("is: M / Z", "is: M / Z sin(L)", "the argument of sin must be a plain number"),
        ("is: M / Z", "is: M / Z * 10^10^10", "too large"),
        ("paper: 6 m", "paper: 6 kN", "its paper value is a force, not a length"),
        ("from: 3 m, to: 9 m", "from: 9 m, to: 3 m", "the range is empty"),
        ("statement:", "constraints: [L > 20 m]\nstatement:", "the constraint L > 20 m is not met"),
        ("spans {L}", "spans {Len}", "Len"),
        ("spans {L}", "spans $\\frac{L}$ and", "cannot be set"),
        ("carries {w}", "has a moment of {M}", "it prints M, which is the answer to a part"),
        ("credit: 80%", "credit: 80", "not a share of the marks"),
        ("credit: 80%", "credit: 100%", "must cost something"),
        ("is: 1.35 stress", "is: 1.001 stress", "can never be told from the right answer"),
        (" comment: The joist has been laid flat.,", "", "needs a comment"),
        ("  Z: {ask", "  Zz: {ask", "Did you mean Z?"),
        ("  b: 100 mm", "\tb: 100 mm", "tab"),
        ("title: A joist", "title: A joist: simple", "Put the value in single quotes"),
        ("  b: 100 mm", "  b = 100 mm", "not an equals sign"),
        ("  b: 100 mm", "  b:100 mm", "a space after the colon"),
        ("  b: 100 mm", "\xa0\xa0b: 100 mm", "no-break spaces"),
        ("  b: 100 mm", "  b: 100 to 200 mm", "write a range as"),
        ("  Z:\n    is: b d^2 / 6", "  Z: b d^2 / 6", "Move a formula down"),
        ("unit: kN m, marks: 2}", "unit: kN m, marks: 2", "never closed"),
        ("is: M / Z", "is: \\frac{M}{Z}", "not LaTeX"),
        ("step: 0.5 m", "step: 0,5 m", "with a point"),
        ("spans {L}", "spans $L = {L}$", "write \\value{L}"),
        ("spans {L}", "spans {L", "never closed"),
        ("  b: 100 mm", "  L: 100 mm", "L is given twice"),
        ("id: joist", "format: 2\nid: joist", "up to format 1"),
        ("parts:", "tests: [{answers: {M: 36 kNm}, expect: {M: correct}}]\nparts:", "gets ends-clamped, not correct"),
    ],
)
def test_a_fault_is_reported_once_in_plain_words_on_its_own_line(old, new, words):
    source = edited(JOIST, old, new)
    problems = check_source(source)
    assert [problem.line for problem in problems] == [line_of(JOIST, old)], problems
    assert words in problems[0].message


def test_a_fault_in_a_long_statement_is_placed_on_its_own_line():
    source = edited(JOIST, "statement: A joist {b} by {d} spans {L}", "statement: |\n  A joist {b} by {d}\n  spans {K}")
    assert [problem.line for problem in check_source(source)] == [line_of(source, "{K}")]


def test_a_parameter_that_moves_the_answers_must_be_shown():
    (problem,) = check_source(edited(JOIST, "spans {L}", "spans a room"))
    assert (problem.line, "never shown" in problem.message) == (line_of(JOIST, "  L:"), True)


def test_a_name_that_hides_a_unit_is_pointed_out():
    (problem,) = check_source(edited(JOIST, "  b: 100 mm", "  m: 7\n  g: 3 kN/m\n  b: 100 mm"))
    assert "m is a name here, which hides the unit" in problem.message


def test_a_cycle_is_spelt_out():
    (problem,) = check_source(edited(JOIST, "is: w L^2 / 8", "is: stress Z"))
    assert "M needs stress needs M" in problem.message


def test_a_step_with_no_value_is_named():
    (problem,) = check_source(edited(JOIST, "is: b d^2 / 6", "is: b^2 d^2 / (d - 300 mm)"))
    assert (problem.line, problem.message) == (line_of(JOIST, "is: b d^2"), "Step Z has no value: it divides by zero")


def test_all_the_faults_are_reported_together():
    assert len(check_source(edited(JOIST, "is: M / Z", "is: M / Y", "spans {L}", "spans {K}", "100 mm", "100 mq"))) == 3


def test_two_mistakes_that_always_agree_need_a_part_between_them():
    twins = edited(JOIST, "is: d b^2 / 6", "is: b d^2 / 4")
    assert check_source(twins) == ()
    (problem,) = check_source(twins[: twins.index("  M: {ask")] + twins[twins.index("  stress: {ask") :])
    assert "ends-clamped and on-its-side can never be told apart" in problem.message


def test_a_question_whose_draws_are_mostly_unfair_is_reported():
    (problem,) = check_source(edited(JOIST, "[200 mm, 250 mm, 300 mm]", "[100 mm, 101 mm, 300 mm]"))
    assert "Most draws are rejected" in problem.message
    assert "on-its-side lands on the right answer" in problem.message


def test_another_way_to_a_step_must_agree_with_the_first():
    (problem,) = check_source(edited(JOIST, "    called:", "    also: [b d^2 / 5]\n    called:"))[:1]
    assert "gives another answer" in problem.message


@pytest.mark.parametrize(
    ("source", "words"),
    [
        (BOMB, "aliases written out"),
        ("a: " + "[" * 500, "nested more than"),
        ("#" * 100_001, "the limit is 100,000"),
        ("", "needs at least an id"),
        ("!!python/object/apply:os.getcwd []", "needs at least an id"),
        (JOIST + "---\n" + JOIST, "a second begins here"),
        ("id: \0", "cannot be read"),
    ],
    ids=["aliases", "depth", "length", "empty", "tag", "two", "control"],
)
def test_a_file_that_is_no_question_is_refused(source, words):
    assert words in check_source(source)[0].message


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_saved_on_windows_opens(tmp_path, encoding):
    path = tmp_path / "joist.yaml"
    path.write_bytes(edited(JOIST, "A joist\n", "A joist at 20°\n").replace("\n", "\r\n").encode(encoding))
    assert load_question(path).title == "A joist at 20°"
    assert load_question(path).variant().answers()["stress"] == "36 MPa"


@pytest.mark.parametrize("title", ["Балка".encode("cp1251"), "σ".encode() + b" \xff"])
def test_a_file_in_another_encoding_is_refused_rather_than_garbled(tmp_path, title):
    path = tmp_path / "joist.yaml"
    path.write_bytes(JOIST.encode().replace(b"A joist\n", title + b"\n"))
    with pytest.raises(QuestionError, match=r"line 2: .* Save it as UTF-8"):
        load_question(path)
