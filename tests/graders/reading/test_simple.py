"""The quick way of reading leaves to the full one all that needs thought."""

import pytest

from graders.expressions.printing import to_text
from graders.reading.simple import if_simple

DECLARED = frozenset({"W", "L", "E", "I", "x", "e"})


@pytest.mark.parametrize(
    ("text", "read_as"),
    [("W*L^3/(48*E*I)", "W L^3/(48 E I)"), ("5W L^3 / (48 E I)", "5 W L^3/(48 E I)"), ("-2*sin(x)", "-2 sin(x)")],
)
def test_whole_numbers_and_declared_names_are_read_at_once(text, read_as):
    assert to_text(if_simple(text, DECLARED)) == read_as


@pytest.mark.parametrize(
    "text", ["2e-3", "2 * 10^3", "1 000 W", "1 1/2 L", "W x L", "WL", "0.5 L", "W/2 L", "L^1/2", "sin(5)", "W*(L", ""]
)
def test_text_with_a_choice_of_reading_or_a_fault_is_passed_on(text):
    assert if_simple(text, DECLARED) is None
