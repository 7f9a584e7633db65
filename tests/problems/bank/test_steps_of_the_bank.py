"""`benchmarks/steps.py` also tries each listed mistake, and other variants."""

import pytest

from graders.marking.runs import REFERENCE
from problems import bank
from problems.model.parts import for_marking
from problems.stepwise import showing
from problems.stepwise.asking import mark_step, small_part
from problems.stepwise.ladder import ladder_to


def whole(id):
    return bank()[id].variant().including(bank()[id].optional_parts)


@pytest.mark.parametrize("id", bank())
def test_every_step_can_be_shown_and_one_that_is_asked_takes_its_right_answer(id):
    variant = whole(id)
    for rung in {rung for part in variant.question.parts for rung in ladder_to(variant, part)}:
        assert "<math" in showing.worked_html(variant, rung.step)
        if rung.can_be_asked:
            part = for_marking(small_part(variant, rung.step), variant.scope)
            right = part.kind.write(part.expected(variant.runs, REFERENCE))
            assert mark_step(variant, rung.step, right, {}).verdict == "correct", rung.step


@pytest.mark.parametrize(
    ("id", "part", "steps"),
    [
        ("box-beam-screws", "shear_flow", {"flange_area": set(), "arm": set(), "Ay": set()}),
        ("box-beam-screws", "screw_force", {}),
        # The state of stress is passed over, and the strain is worked from two answers.
        ("pressure-vessel", "growth", {"strain": {"sigma_h", "sigma_l"}}),
        # Each is an entry of the matrix that is asked for.
        ("two-mass-vibration", "K", {"k_11": {"K"}, "k_12": {"K"}}),
    ],
)
def test_a_part_has_the_hidden_steps_behind_it_and_knows_what_each_would_give_away(id, part, steps):
    assert {rung.step: rung.tells for rung in ladder_to(whole(id), part)} == steps
