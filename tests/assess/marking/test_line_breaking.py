import re

import pytest

from assess.marking.line_breaking import typeset_line, with_raised_powers


def pieces(latex):
    marked = re.sub(r"<math.*?</math>", lambda math: f"[{re.sub('<.*?>', '', math[0])}]", typeset_line(latex))
    return " ".join(marked.split())


@pytest.mark.parametrize(
    ("latex", "expected"),
    [
        (r"\text{ so <b> }\quad P = 2 = 3", "so &lt;b&gt; [P] [=2] [=3]"),
        (r"v_{x=0} = \left(a=b\right)", "[vx=0] [=(a=b)]"),
    ],
)
def test_a_line_breaks_at_words_and_equals_signs_but_not_inside_a_group(latex, expected):
    assert pieces(latex) == expected


def test_only_whole_powers_of_units_and_symbols_are_raised():
    assert with_raised_powers("10^6 mm^4 s^-2 L^1.5") == "10^6 mm⁴ s⁻² L^1.5"
