"""A question with hidden steps. On the paper's numbers, worked by hand:

A = 40 × 100 = 4000 mm², Z = 4000 × 100 / 6 = 66667 mm³, M = 3 × 2 = 6 kN m, and (a) the stress is 90 MPa.
The strain is 90 / 200000 = 0.00045, and (b) the curvature is 0.00045 / 0.05 = 0.009 per metre.
The wall pushes with 3 + 2 = 5 kN, so (c) the shear is -5 kN. (d) The length is 2 m more than the span: 4 m.
"""

STEPPED = """\
id: stepped
title: A cantilever
statement: A cantilever {b} wide and {d} deep carries {P} at {L} from the wall, and {Q} at the wall. $E$ = {E}.
parameters:
  b: {one_of: [40 mm, 46 mm, 53 mm]}
  d: {one_of: [100 mm, 130 mm]}
  P: 3 kN
  Q: 2 kN
  L: 2 m
  E: 200 GPa
working:
  A:
    is: b d
    called: the area
    say: The section is a rectangle.
    mistakes:
      perimeter-strip:
        is: 0.37 b d
        comment: Only a strip of the section has been counted.
        report: counted only a strip
  Z: {is: A d / 6, called: the section modulus, say: 'It will give a stress of {stress}.'}
  M: {is: P L, called: the moment at the wall}
  stress: M / Z
  strain: {is: stress / E, called: the greatest strain}
  curvature: 2 strain / d
  push: {is: P + Q, called: the reaction}
  shear: -push
  length: L + 2 m
  weight: A length 77 kN/m^3
parts:
  stress: {ask: Find the greatest stress., unit: MPa, marks: 4}
  curvature: {ask: Find the greatest curvature., unit: 1/m, marks: 2}
  shear: {ask: Find the shear in the wall., unit: kN, marks: 2}
  length: {ask: It is made 2 m longer. Find its length., unit: m}
  weight: {ask: Find its weight then., unit: kN}
"""
