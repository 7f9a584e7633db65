import pytest

from graders.errors import Unreadable
from graders.kinds.mohr import Mohr
from graders.kinds.point import Boundary, Point
from tests.graders.kinds.placing_hand import WRONG_CIRCLES, WRONG_POINTS, circle_trial, point_trial, rates, said

POINT = Point(0.6, (-3 - 1j, 6 + 5j), (Boundary(0, 1, "the web"),))


@pytest.mark.parametrize(("trial", "wrong"), [(point_trial, WRONG_POINTS), (circle_trial, WRONG_CIRCLES)])
def test_a_shaky_hand_passes_and_has_each_wrong_feature_named_at_least_95_percent_of_the_time(trial, wrong):
    assert {name: rate for name, rate in rates(trial, wrong, 1, 300).items() if rate < 0.95} == {}


@pytest.mark.parametrize("text", ["(-0.9, 1.1)", "-0.9,1.1", " ( −.9 , +1.10 ) ;"])
def test_a_point_may_be_typed_loosely(text):
    assert POINT.read(text).read_as == "(-0.9, 1.1)"


def test_the_side_of_a_line_is_not_asked_of_a_point_that_all_but_lies_on_it():
    assert said(POINT, "(0.1, 1)", -0.2 + 1j) is None
    assert "to the right of the web" in said(POINT, "(0.1, 1)", -0.4 + 1j)


@pytest.mark.parametrize(
    ("text", "xx", "yy", "xy"),
    [("X (8, 0); Y (0, 0)", 100, 0, 0), ("X (0, 5); Y (0, -5)", 0, 0, 40), ("Y (6, 0); X (6.1, 0.1)", 30, 30, 0)],
    ids=["one direct stress", "pure shear", "equal all round"],
)
def test_the_special_circles_are_marked_like_any_other(text, xx, yy, xy):
    true = complex(xx, xy), complex(yy, -xy)
    assert said(Mohr(), text, true) is None
    assert said(Mohr(), "X (7, 3); Y (2, -3)", true)


@pytest.mark.parametrize(
    ("kind", "text", "cause"),
    [
        (POINT, "behind the web", "not a drawing"),
        (POINT, "(nan, 1e9)", "not a drawing"),
        (POINT, "(1, 1); (2, 2)", "not a drawing"),
        (POINT, "1," * 500, "not a drawing"),
        (POINT, ";", "not a drawing"),
        (POINT, "(7, 0)", "off the figure"),
        (Mohr(), "X (7, 4)", "place Y too"),
        (Mohr(), "X (7, 4); Z (1, 1)", "not a drawing"),
        (Mohr(), "X (1, 0.5); Y (0.3, -0.5)", "too small"),
        (Mohr(), "X (148, 78); Y (58, -78)", "off the grid"),
    ],
    ids=lambda each: str(each)[:12],
)
def test_what_cannot_be_marked_says_what_to_change(kind, text, cause):
    with pytest.raises(Unreadable, match=cause):
        kind.read(text)
