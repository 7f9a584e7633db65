"""The optional parts of the bank, answered as students might."""

import re
from dataclasses import asdict

import pytest

from problems import bank
from problems.checking.checks import check_source
from problems.rendering.paper import as_asked, set_paper, whole_paper

WRITTEN = {
    "principal-axes": "modification",
    "shallow-arch": "kinds",
    "frame-buckling": "method",
    "thin-walled-channel": "why_warping",
    "rayleigh-strut": "why",
    "perry-robertson": "why",
    "braced-column": "why",
}
MOMENTS = ["M = W R sin(phi)/2 - Q cos(phi)", "T = W R (1 - cos(phi))/2 - Q sin(phi)"]
RESULT = "theta = (1/EI + 1/GJ)(W R^2/4 - pi Q R/4)"


@pytest.mark.parametrize(
    ("id", "part", "text", "expected"),
    [
        ("flagpole-buckling", "equation", "EI v″ + Pv = Pδ", "correct"),
        ("flagpole-buckling", "equation", "M = EIv'' = P(delta - v)", "correct"),
        ("flagpole-buckling", "equation", "d²v/dx² + α²v = α²δ", "correct"),
        ("flagpole-buckling", "equation", r"EI\frac{d^2v}{dx^2} = P(\delta - v)", "correct"),
        ("flagpole-buckling", "equation", "v''(x) = P (delta - v(x))/(EI)", "correct"),
        ("flagpole-buckling", "equation", "EI v'' + Pv = 0", "sine-assumed"),
        ("flagpole-buckling", "equation", "-EI v'' = P(delta - v)", "moment-sign"),
        ("flagpole-buckling", "equation", "EI v' + Pv = P delta", "invalid"),
        ("propped-strut", "equation", "tan αL = αL", "correct"),
        ("propped-strut", "equation", "sin(alpha L) - alpha L cos(alpha L) = 0", "correct"),
        ("propped-strut", "equation", "cos(αL) = 0", "guide-force-omitted"),
        ("propped-strut", "Le_estimate", "0.66L", "correct"),
        ("propped-strut", "Le_estimate", "0.75", "correct"),
        ("propped-strut", "Le_estimate", "2L/3", "correct"),
        ("propped-strut", "Le_estimate", "0.3 L", "short-length-given"),
        ("perry-curve", "worst", "σE = σy", "correct"),
        ("perry-curve", "worst", "sigma_y/sigma_E = 1", "correct"),
        ("thin-walled-channel", "major_axis", "(0.982, 0.188)", "correct"),
        ("thin-walled-channel", "major_axis", "-5.23i - j", "correct"),
        ("thin-walled-channel", "major_axis", "(1, -0.191)", "mohr-sign"),
        ("thin-walled-channel", "major_axis", "(-0.191, 1)", "minor-axis"),
        ("frame-stiffness", "freedoms", "1", "correct"),
        ("frame-stiffness", "freedoms", "2", "sway-counted"),
        ("triangular-load-beam", "determinate", "cantilever, simple", "correct"),
        ("triangular-load-beam", "determinate", "simple", "clamp-thought-redundant"),
    ],
)
def test_an_answer_gets_its_verdict(id, part, text, expected):
    mark = bank()[id].variant().mark({part: text}).parts[part]
    assert (mark.mistakes[0] if mark.mistakes else mark.verdict) == expected


@pytest.mark.parametrize(
    ("id", "part", "text"),
    [
        ("perry-curve", "worst", "σE = 2σy"),
        ("propped-strut", "Le_estimate", "0.6L"),
        ("flagpole-buckling", "equation", "EI v'' = P delta"),
    ],
)
def test_a_wrong_answer_loses_marks(id, part, text):
    mark = bank()[id].variant().mark({part: text}).parts[part]
    assert mark.verdict in ("incorrect", "mistake") and mark.marks < mark.out_of
    assert not re.search("_any|xx", mark.comment)


@pytest.mark.parametrize("id", WRITTEN)
def test_a_written_part_is_optional_and_has_a_model_answer(id):
    assert bank()[id].optional_parts[WRITTEN[id]].kind.name == "written"
    assert len(bank()[id].variant().answer(WRITTEN[id]).split()) > 40


def independence(lines):
    return (
        bank()["semicircular-beam"].variant().including(["independence"]).mark({}, working=lines).parts["independence"]
    )


@pytest.mark.parametrize(
    "lines",
    [
        [
            *MOMENTS,
            "theta = R/EI ∫_0^(pi/2) M cos(phi) dphi + R/GJ ∫_0^(pi/2) T sin(phi) dphi",
            RESULT.removeprefix("theta "),
        ],
        [
            *MOMENTS,
            "a = integral(M cos(phi), phi, 0, pi/2) = WR/4 - pi Q/4",
            "b = integral(T sin(phi), phi, 0, pi/2) = WR/4 - pi Q/4",
            "theta = R a/EI + R b/GJ = R (WR - pi Q)/4 (1/EI + 1/GJ)",
            "so EI/GJ cancels when theta is zero",
        ],
        [
            "M = Q cos φ - (WR/2) sin φ",
            "T = Q sin φ - (WR/2)(1 - cos φ)",
            "θ = ∫_0^(π/2) (M cos φ/EI + T sin φ/GJ) R dφ",
            "= (R/4)(πQ - WR)(1/EI + 1/GJ)",
        ],
    ],
    ids=["one integral", "two integrals", "the other sign"],
)
def test_independence_is_shown_by_right_working(lines):
    assert independence(lines).marks == 4


@pytest.mark.parametrize(
    "lines",
    [
        [RESULT],
        ["By symmetry the stiffnesses cannot matter."],
        [MOMENTS[0], "theta = R/EI integral(M cos(phi), phi, 0, pi/2) = R (WR - pi Q)/(4 EI)"],
        ["M = W R sin(phi) - Q cos(phi)", "theta = (1/EI + 1/GJ)(W R^2/2 - pi Q R/4)"],
    ],
    ids=["the result alone", "words alone", "no torsion", "load not shared"],
)
def test_independence_is_not_shown_otherwise(lines):
    assert independence(lines).marks <= 2


def read_by_a_student(paper):
    parts = [[part["ask_html"], part["hints_html"], part["entry_help"], part["settings"]] for part in paper["parts"]]
    return re.sub(r"</?m\w*[^>]*>", "", repr([*(paper[key] for key in paper if key != "parts"), parts]))


@pytest.mark.parametrize(
    ("id", "part", "secret"),
    [
        ("principal-axes", "modification", r"\bhole|drill"),
        ("perry-curve", "worst", "σE=σy"),
        ("propped-strut", "equation", "tan"),
    ],
)
def test_nothing_on_the_paper_gives_a_part_away_where_it_is_set(id, part, secret):
    usual = bank()[id].variant("B1")
    stored = asdict(whole_paper(usual))
    for variant, gives_it_away in ((usual, True), (usual.including([part]), False)):
        paper = as_asked(stored, variant.question.parts)
        assert bool(re.search(secret, read_by_a_student(paper))) == gives_it_away
        assert paper == as_asked(asdict(set_paper(variant)), variant.question.parts)


def test_no_comment_on_the_scan_mentions_a_hole():
    steps = bank()["principal-axes"].keys.working.values()
    said = [step.called for step in steps] + [site.comment for step in steps for site in step.mistakes.values()]
    assert not [words for words in said if re.search(r"\bhole|drill", words or "")]


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ("        approximation:\n", "        aproximation:\n", "which is no part"),
        ("  worst:\n    optional: true\n", "  worst:\n", "is always set"),
        ("same slenderness.\n      hints", "same slenderness, {nothing}.\n      hints", "nothing"),
        ("{sigma_E: euler_any,", "{2 E: euler_any,", "cannot be in its notation"),
    ],
)
def test_a_faulty_rewording_or_notation_is_reported(old, new, fault):
    assert fault in check_source(bank()["perry-curve"].source.replace(old, new))[0].message
