"""Whatever is typed gets a verdict, and never a Python error."""

import random
import re
import warnings

import pytest

from graders.compare import compare
from tests.graders.reading.test_spellings import cases

CASES = [each.values[:3] for each in cases()]
SCRAPS = [
    *"()[]{}<>,;:=+-*/^±∠°jikx \n0.〖〗■&@",
    " for ",
    " or ",
    "1e300",
    "e-300",
    " kN",
    "sqrt(",
    "^9^9",
    "=0",
    "\\",
]


def mangled(text, chance):
    for _ in range(chance.randint(1, 3)):
        at = chance.randint(0, len(text))
        other = chance.choice(
            (chance.choice(SCRAPS), "", text[chance.randint(0, len(text)) :], chance.choice(CASES)[2])
        )
        text = text[:at] + other + text[at + chance.choice((0, 0, 1, 3)) :]
    return text


@pytest.mark.parametrize("seed", range(2))
def test_a_mangled_answer_gets_a_verdict(seed):
    chance = random.Random(seed)
    with warnings.catch_warnings(action="error"):
        for reference, settings, response in CASES:
            comparison = compare(reference, mangled(response, chance), **settings)
            assert comparison.read_as or re.search(r"[.?]$", comparison.message)
