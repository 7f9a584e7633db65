"""Questions small enough to work by hand."""

from textwrap import dedent

from problems import parse_question

# On the paper's figures: M = 12 × 6²/8 = 54 kN m, Z = 100 × 300²/6 = 1.5e6 mm³, stress = 36 MPa.
JOIST = """\
id: joist
title: A joist
parameters:
  w: {from: 5 kN/m, to: 20 kN/m, step: 1 kN/m, paper: 12 kN/m}
  L: {from: 3 m, to: 9 m, step: 0.5 m, paper: 6 m}
  b: 100 mm
  d: {one_of: [200 mm, 250 mm, 300 mm], paper: 300 mm}
statement: A joist {b} by {d} spans {L} and carries {w}.
working:
  M:
    is: w L^2 / 8
    mistakes:
      ends-clamped: {is: w L^2 / 12, credit: 50%, comment: 'Not clamped: {M} is too small.', report: clamped the ends}
  Z:
    is: b d^2 / 6
    called: the section modulus
    mistakes:
      on-its-side: {is: d b^2 / 6, credit: 50%, comment: The joist has been laid flat., report: laid the joist flat}
  stress:
    is: M / Z
    mistakes:
      factored: {is: 1.35 stress, credit: 80%, comment: No load factor was asked for., report: applied a load factor}
parts:
  M: {ask: Find the moment., unit: kN m, marks: 2}
  Z: {ask: Find the section modulus., unit: mm^3, marks: 2}
  stress: {ask: Find the stress., unit: MPa, marks: 4}
"""

# A cantilever under a tip load: M = W(L − x), v = Wx²(3L − x)/6EI, tip = WL³/3EI.
CANTILEVER = """\
id: cantilever
title: A cantilever
symbols: {W: N, EI: N m^2, L: {unit: m, range: [1, 2]}, x: {unit: m, range: [0, 1]}}
working:
  M: W (L - x)
  v: integrate(integrate(M / EI, x), x)
  tip: at(v, x, L)
  half: solve(M = W L / 2, x)
parts:
  M: {ask: Find the hogging moment.}
  v: {ask: Find the deflection.}
  tip: {ask: Find it at the tip.}
  half: {ask: 'Where is the moment $WL/2$?'}
"""


def edited(source, *pairs):
    for old, new in zip(pairs[::2], pairs[1::2], strict=True):
        assert old in source, old
        source = source.replace(old, new)
    return source


def question(body):
    return parse_question("id: trial\ntitle: Trial\n" + dedent(body))


def mark(source, **answers):
    return parse_question(source).variant().mark(answers).parts
