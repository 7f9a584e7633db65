id: euler-column
title: Euler loads of a universal column
topic: Stability
tags: [buckling, steel]
numbered_as: 0.1.0
origin: First-year structures, examples paper 6

parameters:
  column: {table: UC, paper: 254x254x89}
  Ixx: {is: column.I_major, unit: cm^4, figures: 5, paper: 14307 cm^4}
  Iyy: {is: column.I_minor, unit: cm^4, figures: 5, paper: 4849 cm^4}
  L: {from: 6 m, to: 18 m, step: 0.5 m, paper: 12 m}
  E: {one_of: [200 GPa, 205 GPa, 210 GPa], paper: 210 GPa}

constraints:
  # Slender enough to buckle elastically about either axis, but not absurdly so.
  - P_major / column.A < 300 MPa
  - L < 230 column.r_minor

statement: |
  A perfectly straight steel column of length $L$ = {L} is pinned at both ends, so that it can turn there about any axis.
  Its section is an I, with $I_{xx}$ = {Ixx} about the axis parallel to the flanges and $I_{yy}$ = {Iyy} about the axis
  along the web. Young's modulus is $E$ = {E}, and the steel stays elastic.

figure:
  alt: >-
    A pin-ended column {L} long carries an axial load P. Its section is an I, with the x axis parallel to the flanges and
    the y axis along the web.
  points: {A: [0, 0], B: [0, L], G: [0.65 L, L/2]}
  draw:
    - member: [A, B]
    - {support: pin, at: A}
    - {support: roller, at: B, ground: right}
    - {force: $P$, at: B}
    - {dimension: '{L}', from: A, to: B, side: left}
    - {i_section: G, width: 0.4 L, depth: 0.42 L, web: 0.025 L, flange: 0.04 L}
    - {axes: [$x$, $y$], at: G, length: 0.36 L}

hints:
  - A column that deflects in one direction bends about the axis at right angles to that direction.
  - 'Take care with the units: 1 cm⁴ is 10⁴ mm⁴, or 10⁻⁸ m⁴.'

working:
  coefficient:
    is: pi^2
    show: nothing
    called: Euler's formula
    mistakes:
      pi-not-squared:
        is: pi
        title: π not squared
        credit: 50%
        comment: >-
          Euler's formula has been used with $\pi$ in place of $\pi^2$. The load goes with the curvature of a half sine
          wave, and differentiating $\sin(\pi x/L)$ twice brings $\pi/L$ out twice.
        report: wrote π for π² in Euler's formula
  L_e:
    is: L
    unit: m
    called: the effective length
    say: Between two pins the column buckles into one half sine wave, so the effective length is the whole length.
    mistakes:
      ends-clamped:
        is: L / 2
        title: Effective length halved
        credit: 50%
        comment: >-
          The effective length has been taken as {L_e}, half the column, as if the ends were clamped. Pins carry no
          moment, so the points of zero curvature are the ends themselves.
        report: halved the effective length of a pin-ended column
      top-taken-as-free:
        is: 2 L
        title: Effective length doubled
        credit: 50%
        comment: >-
          The effective length has been taken as {L_e}, twice the column, as for a flagpole. Both ends are held in line
          here, and the column bows between them in one half wave.
        report: doubled the effective length of a pin-ended column
  P_major:
    is: coefficient E Ixx / L_e^2
    symbol: P_x
    called: the Euler load about the major axis
    say: Deflection along the web is bending about $x$, the major axis.
    mistakes: {axes-swapped: coefficient E Iyy / L_e^2}
  P_minor:
    is: coefficient E Iyy / L_e^2
    symbol: P_y
    called: the Euler load about the minor axis
    say: Deflection parallel to the flanges is bending about $y$, the minor axis.
    mistakes: {axes-swapped: coefficient E Ixx / L_e^2}
  unbraced:
    is: 'if(Iyy < Ixx, "minor", "major")'
    called: the axis of buckling
    say: Left to itself, the column buckles at the first Euler load that it reaches.
    mistakes:
      stronger-axis-governs:
        is: '"major"'
        title: Stronger axis taken to govern
        comment: The load rises from nothing, and the column buckles at its first opportunity. Which of the two loads does it reach first?
        report: expected an unbraced column to buckle about its major axis
      axes-averaged:
        is: '"both"'
        title: Buckling expected about both axes at once
        comment: >-
          Bending about one principal axis causes none about the other, so each has its own buckling load. Think what
          happens as the load rises through them.
        report: expected the column to buckle about both axes at once

mistakes:
  axes-swapped:
    title: Wrong axis of bending
    credit: 50%
    comment: >-
      The second moment of area for the other axis has been used. A column bends about the axis at right angles to its
      deflection, and it is stiffest when the flanges are far from that axis.
    report: used the second moment of area for the wrong axis

parts:
  P_major:
    ask: The column is guided so that it can deflect only in the $y$ direction, along its web. Find its buckling load.
    unit: kN
    marks: 3
  P_minor:
    ask: Instead it can deflect only in the $x$ direction, parallel to its flanges. Find its buckling load.
    unit: kN
    marks: 3
  unbraced:
    ask: With no guides at all, how does it buckle?
    choices:
      major: By bending about the $x$ axis.
      minor: By bending about the $y$ axis.
      both: By bending about both at once, at a load between the two.

tests:
  - answers: {P_major: 2060 kN, P_minor: 2060 kN}
    expect: {P_major: correct, P_minor: axes-swapped}
