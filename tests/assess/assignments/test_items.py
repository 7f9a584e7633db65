import pytest

from assess.assignments.items import out_of
from assess.assignments.models import Assignment, Item


@pytest.mark.parametrize(("best_of", "total"), [(None, 35.5), (2, 30.5), (5, 35.5)])
def test_an_assignment_is_out_of_its_largest_questions_that_count(best_of, total):
    assert out_of(Assignment(best_of=best_of), [Item(worth=worth) for worth in (10.5, 5, 20)]) == total
