from fractions import Fraction

import pytest

from graders.errors import Unreadable
from graders.expressions.printing import to_text
from graders.expressions.tree import (
    Call,
    Condition,
    Constant,
    Field,
    List,
    Number,
    Power,
    Product,
    Quotient,
    Sum,
    Symbol,
    Text,
)
from graders.reading import read_formula, read_unit

NAMES = {"E", "I", "L", "P_E", "s", "lambda", "section", "m", "sigma_y"}
FUNCTIONS = {"s", "solve", "beam"}
E, I, L, S = map(Symbol, "EILs")
ONE, TWO = Number(Fraction(1)), Number(Fraction(2))


@pytest.mark.parametrize(
    ("text", "tree"),
    [
        ("pi^2 EI / L^2", Quotient(Product((Power(Constant("pi"), TWO), E, I)), Power(L, TWO))),
        ("P_E/2", Quotient(Symbol("P_E"), TWO)),
        ("λ σ_y", Product((Symbol("lambda"), Symbol("sigma_y")))),
        ("E(1 + L)", Product((E, Sum((ONE, L))))),
        ("s(L)", Call("s", (L,))),
        ("s (L)", Product((S, L))),
        ("ln(L)", Call("log", (L,))),
        ("max(1,2)", Call("max", (ONE, TWO))),
        ("[1,2,[L],[]]", List((ONE, TWO, List((L,)), List(())))),
        ('beam(L, ends="pinned").v', Field(Call("beam", (L,), (("ends", Text("pinned")),)), "v")),
        ("section.A^2", Power(Field(Symbol("section"), "A"), TWO)),
        ("solve(E = I, L, near=1)", Call("solve", (Condition("=", E, I), L), (("near", ONE),))),
        ("1 < L <= 2", Condition("and", Condition("<", ONE, L), Condition("<=", L, TWO))),
        ("E or I and L", Condition("or", E, Condition("and", I, L))),
        ("2 GPa", Product((TWO, read_unit("GPa")))),
        ("2 kN/mm L", Product((TWO, read_unit("kN/mm"), L))),
        ("2 kN/m", Quotient(Product((TWO, read_unit("kN"))), Symbol("m"))),
        ("L / 2 mm", Quotient(L, Product((TWO, read_unit("mm"))))),
        ("1/2 mm", Product((Quotient(ONE, TWO), read_unit("mm")))),
        ("2%", Product((TWO, read_unit("%")))),
        ("0.50", Number(Fraction(1, 2), 2)),
    ],
)
def test_a_formula_is_parsed_and_prints_as_text_that_parses_the_same(text, tree):
    assert read_formula(text, NAMES, FUNCTIONS) == tree
    assert read_formula(to_text(tree), NAMES, FUNCTIONS) == tree


def test_a_whole_name_is_never_split():
    assert read_formula("EI", {"E", "I", "EI"}, ()) == Symbol("EI")


@pytest.mark.parametrize(
    ("text", "position", "advice"),
    [
        ("E + PE", 4, "did you mean P_E"),
        ("E i", 2, "did you mean I"),
        ("slove(L)", 0, "did you mean solve"),
        ("beam + 1", 0, "is a function"),
        ("E + kN", 4, "unit goes after a number"),
        ('beam("a)', 5, "never closed"),
        ("beam(L, a=1, a=2)", 13, "given twice"),
        ("1,5", 1, "one answer"),
        (" ", 0, "empty"),
    ],
)
def test_a_faulty_formula_is_pointed_at_with_advice(text, position, advice):
    with pytest.raises(Unreadable, match=advice) as caught:
        read_formula(text, NAMES, FUNCTIONS)
    assert caught.value.position == position
