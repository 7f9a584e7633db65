"""A sample of `benchmarks/structures.py`."""

import pytest

from tests.problems.library.mechanics.seeded_structures import disagreement


@pytest.mark.parametrize("seed", range(30))
def test_a_seeded_truss_or_frame_agrees_with_pynite(seed):
    assert disagreement(seed)[0] < 1e-5
