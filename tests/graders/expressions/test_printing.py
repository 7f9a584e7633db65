import pytest

from graders.expressions.printing import symbol_latex, to_latex
from graders.reading import read_formula, read_quantity, read_unit
from graders.units.printing import format_number, format_quantity


@pytest.mark.parametrize(
    ("value", "figures", "text"),
    [
        (148_612_345, 4, "148.6e6"),
        (1000, 4, "1000"),
        (115_049, 4, "115000"),
        (999_960, 4, "1e6"),
        (2.675, 3, "2.68"),
        (-0.00123456, 4, "-0.001235"),
        (0.00012, 4, "120e-6"),
        (-0.0, 4, "0"),
    ],
)
def test_numbers_are_rounded_half_up_with_engineering_powers(value, figures, text):
    assert format_number(value, figures) == text


@pytest.mark.parametrize(
    ("si", "unit", "plain", "pretty"),
    [
        (148.6e-6, "mm^4", "148.6e6 mm^4", "148.6×10⁶ mm⁴"),
        (-571_400, "kNm", "-571.4 kN*m", "−571.4 kN·m"),
        (0.5236, "deg", "30 deg", "30°"),
        (0.404, "%", "40.4 %", "40.4%"),
        (0.002, "1/m", "0.002 1/m", "0.002 /m"),
        (2.5, "", "2.5", "2.5"),
    ],
)
def test_a_quantity_is_written_two_ways_and_both_read_back(si, unit, plain, pretty):
    unit = read_unit(unit)

    assert (format_quantity(si, unit), format_quantity(si, unit, pretty=True)) == (plain, pretty)
    assert read_quantity(plain, unit).si == read_quantity(pretty, unit).si == pytest.approx(si, rel=1e-4)


@pytest.mark.parametrize(
    ("name", "latex"),
    [
        ("EI", "EI"),
        ("q0", "q_{0}"),
        ("sigma_y", r"\sigma_{y}"),
        ("Ixx", "I_{xx}"),
        ("v_mid", r"v_{\mathrm{mid}}"),
        ("xbar", r"\bar{x}"),
        ("alphaL", r"\alpha L"),
        ("stress", r"\mathrm{stress}"),
    ],
)
def test_a_symbol_is_set_as_it_would_be_written(name, latex):
    assert symbol_latex(name) == latex


@pytest.mark.parametrize(
    ("formula", "latex"),
    [
        ("pi^2 a/(4b)", r"\frac{\pi^{2} a}{4 b}"),
        ("a - (b - 1)", r"a - \left(b - 1\right)"),
        ("(-a)^(1/2)", r"\left(-a\right)^{1/2}"),
        ("2*3 a", r"2 \times 3 a"),
        ("2*(1/2)", r"2 \times \frac{1}{2}"),
        ("2.1e9^2", r"\left(2.1 \times 10^{9}\right)^{2}"),
        ("sqrt(abs(a))", r"\sqrt{\left|a\right|}"),
        ("5 N/mm^2", r"5\,\mathrm{N}/\mathrm{mm}^{2}"),
        ("[[a, 1], [1, b]]", r"\begin{bmatrix}a & 1 \\ 1 & b\end{bmatrix}"),
        ('"<b>}"', r"\text{ b  }"),
    ],
)
def test_a_formula_is_set_in_latex(formula, latex):
    assert to_latex(read_formula(formula, {"a", "b"}, ())) == latex
