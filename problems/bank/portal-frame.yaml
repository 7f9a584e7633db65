id: portal-frame
title: A portal frame on pinned feet
topic: Frames and arches
tags: [frames, virtual work, force method]
origin: Written for Assess, not from a paper

parameters:
  L: {from: 6 m, to: 10 m, step: 1 m, paper: 8 m}
  h: {from: 3 m, to: 5 m, step: 0.5 m, paper: 4 m}
  w: {from: 10 kN/m, to: 24 kN/m, step: 2 kN/m, paper: 12 kN/m}
  P: {from: 10 kN, to: 30 kN, step: 5 kN, paper: 15 kN}
  EI_c: {one_of: [20000 kN m^2, 30000 kN m^2, 40000 kN m^2], paper: 30000 kN m^2, symbol: 'EI_c'}
  k: {one_of: [1.5, 2, 2.5, 3], paper: 2}
  EI_b: {is: k EI_c, unit: kN m^2, symbol: 'EI_b'}

constraints:
  - 0.4 L < h < 0.7 L
  - 0.1 w L < P < 0.3 w L

statement: |
  A portal frame ABCD has rigid corners and pinned feet. It is $L$ = {L} wide and $h$ = {h} high. The beam carries
  $w$ = {w}, and wind gives a force $P$ = {P} at B.

  The bending stiffness is $EI_c$ = {EI_c} for each column, and $EI_b$ = {EI_b} for the beam. Allow for bending alone.

  Take the horizontal reaction at D as the redundant. The *released frame* is the same frame with a roller at D, which
  is free to move horizontally.

figure:
  alt: >-
    A rectangular frame, {L} wide and {h} high, with pinned feet A on the left and D on the right. The beam BC carries
    {w}. A force of {P} pushes the top left corner B to the right.
  draw: [{structure: portal}]

hints:
  - Draw two moment diagrams for the released frame, one for the real loads and one for a unit horizontal force at D.
  - The real foot does not move. The redundant must push D back by as much as the loads move it.

working:
  portal:
    structure:
      joints: {A: [0, 0], B: [0, h], C: [L, h], D: [L, 0]}
      members: [AB, {member: BC, EI: EI_b}, CD]
      EI: EI_c
      supports: {A: pin, D: pin}
      loads: [{spread: w, along: BC}, {force: P, at: B, towards: right}]
  released: {structure: {like: portal, supports: {A: pin, D: roller}}}
  unit_load: {structure: {like: released, loads: {force: 1 kN, at: D, towards: right}}}
  V_A:
    is: w L / 2 - P h / L
    also: ['support_force(portal, "A")']
    called: the vertical reaction at A
    say: The feet are level, so moments about D give this reaction whatever the redundant is.
    mistakes:
      overturning-left-out:
        is: w L / 2
        title: Wind left out of the vertical reactions
        credit: 25%
        comment: The wind has been left out. It is horizontal, but it has a moment about D, and so it lifts some weight off A.
        report: left the moment of the wind out of the vertical reactions
  in_column:
    is: P h^3 / (3 EI_c)
    symbol: \delta_1
    unit: mm
    called: the column's share of the movement
    say: >-
      By virtual work, D moves by $\int M m\,ds/EI$. $M$ is the moment in the released frame under the real loads, and $m$ is
      the moment from a unit outward force at D. Count tension on the inside as positive. At a height $y$ in AB, $M = Py$
      and $m = y$, so the integral is $\int_0^h P y^2\,dy/EI_c$. In CD, $M$ is zero.
    figure_first: true
    figure:
      - alt: The moment M in the released frame rises from nothing at A to {P h} at B. Along the beam it is a parabola that ends at nothing at C.
        size: small
        draw: [{structure: released, shows: moment}, {text: $M$, at: [L/2, h/6]}]
      - alt: The moment m from 1 kN outwards at D rises up each column to {1 kN h}, and is constant along the beam.
        size: small
        draw: [{structure: unit_load, shows: moment}, {text: $m$, at: [L/2, h/6]}]
  area:
    is: P h L / 2 + w L^3 / 12
    symbol: A_M
    unit: kN m^2
    called: the area of the beam's moment diagram
    say: >-
      Along the beam $m = h$ is constant, so only the area of $M$ is needed. It is a triangle of height $Ph$ from the wind,
      and a parabola of height $wL^2/8$. A parabola fills two thirds of its rectangle.
    mistakes:
      parabola-as-triangle:
        is: P h L / 2 + w L^3 / 16
        title: Parabola taken as a triangle
        credit: 50%
        comment: >-
          The moment diagram of the spread load has been given half of its base times its height. It is a parabola, whose
          area is two thirds of that product.
        report: gave the parabolic moment diagram the area of a triangle
      wind-moment-stops-at-corner:
        is: w L^3 / 12
        title: Wind moment not carried into the beam
        credit: 50%
        comment: >-
          The wind has been taken to bend only the column. The corner at B is rigid, so the moment $Ph$ goes round it, and
          dies away along the beam.
        report: did not carry the column's moment round the corner into the beam
  in_beam:
    is: area h / EI_b
    symbol: \delta_2
    unit: mm
    called: the beam's share of the movement
    mistakes: {one-stiffness: area h / EI_c}
  delta:
    is: in_column + in_beam
    also: ['joint_movement(released, "D", "right")']
    called: the movement of the released foot
  of_columns:
    is: 2 h^3 / (3 EI_c)
    symbol: f_1
    unit: mm/kN
    called: the flexibility of the columns
    say: For the unit force alone the integral is $\int m^2\,ds/EI$. Both columns now bend, and each gives $h^3/3EI_c$.
    mistakes:
      one-column:
        is: h^3 / (3 EI_c)
        title: Only one column bent by the unit force
        credit: 50%
        comment: Only one column has been counted. The unit force at D needs an equal and opposite reaction at A, so AB bends too.
        report: counted only one column in the flexibility
  of_beam:
    is: h^2 L / EI_b
    symbol: f_2
    unit: mm/kN
    called: the flexibility of the beam
    mistakes: {one-stiffness: h^2 L / EI_c}
  f:
    is: of_columns + of_beam
    also: ['joint_movement(unit_load, "D", "right") / (1 kN)']
    called: the flexibility
  H_D:
    is: delta / f
    also: ['support_force(portal, "D", "left")']
    called: the horizontal reaction at D
    say: The real foot does not move, so the reaction pushes it back inwards by exactly $\delta$.
  M_C:
    is: -H_D h
    also: ['moment(member_beam(portal, "BC"), L)']
    called: the moment at C
    say: The rest is statics. Below C, only $H_D$ has a moment, and it puts the outside of the corner in tension.
  M_B:
    is: (P - H_D) h
    unit: kN m
    called: the moment at B
    say: The horizontal reaction at A is $P - H_D$, to the left.
    mistakes:
      wind-left-out-at-corner:
        is: -H_D h
        title: Corner moments taken as equal
        credit: 50%
        comment: >-
          The moment at B has been taken to equal that at C. With wind on the frame, the two horizontal reactions differ by
          $P$, so the corner moments differ too.
        report: took the two corner moments to be equal
  M_max:
    is: M_B + V_A^2 / (2 w)
    also: ['largest_moment(member_beam(portal, "BC"), "sagging")']
    symbol: M_{\max}
    called: the largest sagging moment
    say: >-
      At a distance $x$ from B, the moment is $M_B + V_A x - wx^2/2$. It is greatest where the shear force is zero, at
      $x = V_A/w$ = {V_A / w in m}.
    figure:
      alt: The final bending moment diagram, drawn on the tension side. It is {M_B} at B, {M_max} in the span and {M_C} at C.
      draw: [{structure: portal, shows: moment}]
    mistakes:
      peak-at-midspan:
        is: M_B + V_A L / 2 - w L^2 / 8
        title: Largest moment taken at midspan
        credit: 75%
        comment: This is the moment at midspan. The end moments are not equal, so the peak is to one side, where the shear force is zero.
        report: took the largest sagging moment to be at midspan

mistakes:
  one-stiffness:
    title: One stiffness used throughout
    together: true
    credit: 50%
    comment: The columns' stiffness has been used for the beam too. Divide each member's integral by that member's own $EI$.
    report: used the columns' stiffness for the beam

parts:
  V_A: {ask: Find the vertical reaction at A., unit: kN, marks: 1, words: {positive: upwards, negative: downwards}}
  delta: {ask: 'In the released frame, how far do the loads move D?', unit: mm, marks: 4, words: {positive: right, negative: left}}
  f:
    ask: Find the flexibility of the released frame, which is the movement of D for each unit of horizontal force there.
    unit: mm/kN
    marks: 3
    at_least: 0 mm/kN
  H_D: {ask: Find the horizontal reaction at D in the real frame., unit: kN, marks: 2, words: {positive: left, negative: right}}
  M_C: {ask: Find the bending moment in the beam at C., unit: kN m, marks: 1, words: {positive: sagging, negative: hogging}}
  M_max: {ask: Find the largest sagging moment in the beam., unit: kN m, marks: 3}

tests:
  - answers: {V_A: 40.5 kN, delta: 60.8 mm, f: 3.56 mm/kN, H_D: 17.1 kN left, M_C: 68.4 kN m hogging, M_max: 59.9 kN m}
    expect: {V_A: correct, delta: correct, f: correct, H_D: correct, M_C: correct, M_max: correct}
  - answers: {delta: 60.8 mm, f: 2.84 mm/kN, H_D: 21.4 kN, M_C: -85.5 kN m, M_max: 42.8 kN m}
    expect: {f: one-column, H_D: follow_through, M_C: follow_through, M_max: follow_through}
  - answers: {delta: 110.9 mm, f: 5.69 mm/kN, H_D: 19.5 kN}
    expect: {delta: one-stiffness, f: follow_through, H_D: follow_through}

numbered_as:
  id: portal-frame
  parameters:
    L: {from: 6 m, to: 10 m, step: 1 m, paper: 8 m}
    h: {from: 3 m, to: 5 m, step: 0.5 m, paper: 4 m}
    w: {from: 10 kN/m, to: 24 kN/m, step: 2 kN/m, paper: 12 kN/m}
    P: {from: 10 kN, to: 30 kN, step: 5 kN, paper: 15 kN}
    EI_c: {one_of: [20000 kN m^2, 30000 kN m^2, 40000 kN m^2], paper: 30000 kN m^2, symbol: EI_c}
    k: {one_of: [1.5, 2, 2.5, 3], paper: 2}
    EI_b: {is: k EI_c, unit: kN m^2, symbol: EI_b}
  constraints: [0.4 L < h < 0.7 L, 0.1 w L < P < 0.3 w L]
  working:
    portal: {structure: {joints: {A: [0, 0], B: [0, h], C: [L, h], D: [L, 0]}, members: [AB, {member: BC, EI: EI_b}, CD], EI: EI_c, supports: {A: pin, D: pin}, loads: [{spread: w, along: BC}, {force: P, at: B, towards: right}]}}
    released: {structure: {like: portal, supports: {A: pin, D: roller}}}
    unit_load: {structure: {like: released, loads: {force: 1 kN, at: D, towards: right}}}
    V_A: {is: w L / 2 - P h / L, also: ['support_force(portal, "A")'], mistakes: {overturning-left-out: w L / 2}}
    in_column: {is: P h^3 / (3 EI_c), unit: mm}
    area: {is: P h L / 2 + w L^3 / 12, unit: kN m^2, mistakes: {parabola-as-triangle: P h L / 2 + w L^3 / 16, wind-moment-stops-at-corner: w L^3 / 12}}
    in_beam: {is: area h / EI_b, unit: mm, mistakes: {one-stiffness: area h / EI_c}}
    delta: {is: in_column + in_beam, also: ['joint_movement(released, "D", "right")']}
    of_columns: {is: 2 h^3 / (3 EI_c), unit: mm/kN, mistakes: {one-column: h^3 / (3 EI_c)}}
    of_beam: {is: h^2 L / EI_b, unit: mm/kN, mistakes: {one-stiffness: h^2 L / EI_c}}
    f: {is: of_columns + of_beam, also: ['joint_movement(unit_load, "D", "right") / (1 kN)']}
    H_D: {is: delta / f, also: ['support_force(portal, "D", "left")']}
    M_C: {is: -H_D h, also: ['moment(member_beam(portal, "BC"), L)']}
    M_B: {is: (P - H_D) h, unit: kN m, mistakes: {wind-left-out-at-corner: -H_D h}}
    M_max: {is: M_B + V_A^2 / (2 w), also: ['largest_moment(member_beam(portal, "BC"), "sagging")'], mistakes: {peak-at-midspan: M_B + V_A L / 2 - w L^2 / 8}}
  mistakes:
    one-stiffness: {together: true}
  parts:
    V_A: {unit: kN, words: {positive: upwards, negative: downwards}}
    delta: {unit: mm, words: {positive: right, negative: left}}
    f: {unit: mm/kN, at_least: 0 mm/kN}
    H_D: {unit: kN, words: {positive: left, negative: right}}
    M_C: {unit: kN m, words: {positive: sagging, negative: hogging}}
    M_max: {unit: kN m}
