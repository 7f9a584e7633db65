import numpy as np
import pytest

from graders.errors import Unreadable
from graders.kinds.sketch import Curve, Station
from graders.kinds.sketch.kind import Sketch
from graders.kinds.sketch.wording import Convention
from tests.graders.kinds.sketch_cases import CASES, CLAMPED_TWO_SPANS, FAINT, GRAPHS, arch, by_hand, cubic, line

MOMENT, SHEAR = CASES["two-span moment"], CASES["two-span shear"]
WRONG = [(name, feature, spans) for name, case in CASES.items() for feature, spans in case.wrong]
BANK = list(CASES)[:5]  # The diagrams of influence-sketches and influence-ordinates.


def comment(case, text):
    return case.kind.fault(case.kind.read(text), case.curve)


def names(feature, said):
    """In the finding, not the advice that follows it."""
    return said is not None and feature in said.split(". ")[0]


@pytest.mark.parametrize("name", BANK)
def test_200_right_sketches_by_a_shaky_hand_pass_at_least_95_percent_of_the_time(name):
    case, random = CASES[name], np.random.default_rng(1)
    kind, curve = case.kind, case.curve
    assert np.mean([kind.accepts(kind.read(by_hand(case, random)), curve) for _ in range(200)]) >= 0.95


def test_right_sketches_of_other_diagrams_pass_as_often():
    random = np.random.default_rng(1)
    others = [case for name, case in CASES.items() if name not in BANK]
    assert np.mean([comment(case, by_hand(case, random)) is None for case in others for _ in range(40)]) >= 0.95


def test_one_wrong_feature_is_caught_and_named_at_least_95_percent_of_the_time():
    random = np.random.default_rng(1)
    named = [
        names(feature, comment(CASES[name], by_hand(CASES[name].changed(spans), random)))
        for name, feature, spans in WRONG
        for _ in range(12)
    ]
    assert np.mean(named) >= 0.95


@pytest.mark.parametrize(("name", "feature", "spans"), WRONG + FAINT)
def test_a_ruled_sketch_with_one_wrong_feature_is_always_told_which(name, feature, spans):
    case = CASES[name]
    assert names(feature, comment(case, case.kind.write(case.changed(spans).curve)))


@pytest.mark.parametrize("name", CASES)
def test_the_written_answer_gets_full_marks_and_its_inverse_is_upside_down(name):
    case = CASES[name]
    assert comment(case, case.kind.write(case.curve)) is None
    assert comment(case, by_hand(case.inverted(), np.random.default_rng(1))).startswith("Your sketch is upside down")


def test_the_written_answer_of_any_smooth_curve_gets_full_marks():
    random = np.random.default_rng(1)
    for _ in range(300):
        places = np.cumsum(random.uniform(0.35, 1.5, random.integers(2, 6)))
        stations = tuple(Station(str(n), at, bool(random.integers(2))) for n, at in enumerate(places))
        terms = random.normal(size=(len(places), 4)) * (random.random((len(places), 4)) < 0.5)

        def macaulay(x, places=places, terms=terms):
            return sum((x > at) * np.polyval(row, x - at) for at, row in zip(places, terms, strict=True))

        kind, curve = Sketch(stations), Curve.of(macaulay, stations)
        assert kind.fault(kind.read(kind.write(curve)), curve) is None


def test_the_written_answer_is_compact():
    # -3/28, 4/7 and -3/7, scaled to a peak of 80.
    assert SHEAR.kind.write(SHEAR.curve) == "0,-15 50,-15 50,80 100,-60"


@pytest.mark.parametrize(
    "text",
    [
        "0,-40 50,-40 50,30 100,-70",
        "0,0 0,-15 50,-15 50,80 100,-60 100,0",
        "1,-10 48.5,-10; 51,30 98,-20",
        "0,-15 49,-15 51.5,80 100,-60",
        "0,-25 50,-25 50,70 98,-52 97,0",
        "0,0 0,-25 51,-25 49.5,70 100,-52 100,0 40,1 0,0",
    ],
    ids=[
        "spans out of proportion",
        "closed to the axis",
        "pen lifted",
        "leaning jump",
        "end leaning back",
        "closed outline",
    ],
)
def test_habits_of_drawing_cost_nothing(text):
    assert comment(SHEAR, text) is None


def hump(height, power=1.0):
    return lambda u: height * np.abs(np.sin(np.pi * u)) ** power


@pytest.mark.parametrize(
    ("name", "spans"),
    [
        ("influence of reaction at C", {0: hump(-0.3, 2)}),
        ("influence of reaction at C", {0: hump(-0.1, 2), 1: arch(0, 1, -0.2)}),
        ("influence of reaction at C", {0: cubic(0, 0, 0, 1.5), 1: arch(0, 1, -0.06)}),
        ("influence of moment at A", {0: hump(-1), 1: hump(1)}),
        ("influence of moment at A", {0: hump(-1), 1: hump(0.3)}),
        ("influence of moment at A", {0: hump(-1, 0.6), 1: hump(0.5, 0.6)}),
        ("influence of moment at B", {0: lambda u: u**3, 1: arch(1, 0, -0.12), 2: line(0, -0.4)}),
        ("influence of moment at B", {0: lambda u: u**2, 1: arch(1, 0, -0.06), 2: line(0, -1)}),
        ("two-span moment", {0: line(0.7, -0.7), 1: lambda u: 0.7 * (u - 1) + np.sin(np.pi * u)}),
        ("two-span moment", {0: line(0.2, -1), 1: arch(-1, 0, 0.85)}),
    ],
)
def test_a_curve_of_another_family_with_the_right_features_passes(name, spans):
    case = CASES[name]
    assert comment(case, case.kind.write(case.changed(spans).curve)) is None


def test_a_hump_that_starts_level_is_told_from_one_that_does_not():
    reaction, moment = CASES["influence of reaction at C"], CASES["influence of moment at A"]
    assert "clamp" in comment(reaction, reaction.kind.write(reaction.changed({0: hump(-0.2)}).curve))
    assert "clamp" in comment(moment, moment.kind.write(moment.changed({0: hump(-0.2, 2)}).curve))


def test_a_kink_that_a_curve_meets_level_may_be_rounded_off():
    case = GRAPHS["buckled arch load"]
    rounded = "0,0 5,-30 10,-52 15,-66 19,-72 23,-72 27,-65 73,65 77,72 81,72 85,66 90,52 95,30 100,0"
    assert comment(case, rounded) is None


def test_a_blank_span_is_zero():
    case = CASES["unloaded tip moment"]
    assert case.kind.read("0,-60 50,0").read_as == "A to B: negative; B to C: blank, taken as zero"
    assert comment(case, "0,-60 50,0") is None
    assert "Nothing is drawn between A and B" in comment(SHEAR, "50,80 100,-60")


@pytest.mark.parametrize("name", CASES)
@pytest.mark.parametrize("text", ["0,0 100,0", "0,2 30,-1 60,3 100,1"])
def test_a_line_along_the_axis_is_told_that_it_is_zero_and_nothing_of_signs(name, text):
    said = comment(CASES[name], text)
    assert said.startswith("Your line runs along the axis between A and B") and "sign" not in said


@pytest.mark.parametrize(
    ("name", "spans", "where"),
    [
        ("two-span moment", {0: line(9 / 28, -1 / 14)}, "at A"),
        ("two-span moment", {0: line(5 / 28, -1 / 14)}, "at A"),
        ("two-span shear", {0: line(-27 / 28, -27 / 28)}, "at A"),
        ("two-span shear", {1: line(1 / 7, -6 / 7)}, "at B"),
        ("couple moment", {0: line(0, -2.7)}, "at B"),
    ],
)
def test_a_height_many_times_too_large_or_small_is_out_of_proportion(name, spans, where):
    case = CASES[name]
    assert f"out of proportion {where}" in comment(case, case.kind.write(case.changed(spans).curve))


def test_a_line_dwarfed_by_one_huge_height_is_not_called_zero():
    assert "out of proportion at A" in comment(CASES["propped cantilever moment"], "0,-54 50,6 100,0")


def test_a_steep_line_that_stops_at_the_axis_is_called_zero_there():
    assert names("zero at A", comment(CASES["propped cantilever moment"], "0,0 50,60 100,0"))


def test_lines_along_the_axis_and_scribbles_never_pass():
    random = np.random.default_rng(1)
    x = np.linspace(0, 100, 30)
    texts = [" ".join(f"{at:.1f},{random.uniform(-size, size):.1f}" for at in x) for size in (0, 1, 2, 50, 90) * 6]
    assert all(comment(case, text) for case in CASES.values() for text in texts)


def test_comments_use_the_convention_and_do_not_say_what_is_right():
    kind = Sketch(CLAMPED_TWO_SPANS, Convention("sagging", "hogging", "below"), "moment")
    sagging = kind.read(kind.write(MOMENT.changed({0: line(1 / 28, 1 / 14)}).curve))
    assert sagging.read_as == "A to B: sagging; B to C: hogging, then sagging"
    assert kind.fault(sagging, MOMENT.curve) == (
        "The sign is wrong between A and B, where your sketch is sagging. "
        "Sketch the deflected shape first, and see which face is in tension."
    )
    assert kind.fault(kind.read(kind.write(-MOMENT.curve)), MOMENT.curve).endswith("sagging is drawn below the beam.")


def test_a_sketch_that_is_upside_down_and_misshapen_is_told_both():
    said = comment(MOMENT, MOMENT.kind.write(MOMENT.changed({0: arch(1 / 28, -1 / 14, 0.035)}).inverted().curve))
    assert "upside down" in said and "curve between A and B" in said


def test_curves_are_confusable_only_if_they_share_every_feature():
    kind, alike = MOMENT.kind, MOMENT.changed({0: line(1 / 20, -1 / 14)}).curve
    pinned = MOMENT.changed({0: line(0, -1 / 16), 1: arch(-1 / 16, 0, 1 / 8)}).curve
    assert kind.confusable(alike, MOMENT.curve) and not kind.confusable(pinned, MOMENT.curve)
    answer = kind.read(kind.write(MOMENT.curve))
    assert kind.misfit(answer, MOMENT.curve) < kind.misfit(answer, alike) <= 1 < kind.misfit(answer, pinned)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a parabola", "not a sketch"),
        (";", "not a sketch"),
        ("5,5", "not a sketch"),
        ("0,nan 100,1e9", "not a sketch"),
        ("0,٣ 100,5", "not a sketch"),
        ("0,0 100,101", "off the pad"),
        ("0,0 60,50 40,50 100,0", "doubles back"),
        ("0,0 100,0 " * 1000, "too much detail"),
        ("0,50 75,50", "unfinished between B and C"),
        ("50,0 50,80", "too little"),
        ("0,0 100,10", "too flat"),
    ],
    ids=lambda text: text[:20],
)
def test_what_cannot_be_marked_says_what_to_change(text, cause):
    with pytest.raises(Unreadable, match=cause):
        SHEAR.kind.read(text)
