id: three-pinned-arch
title: A three-pinned arch under uneven load
topic: Frames and arches
tags: [arches, equilibrium]
origin: Written for Assess, not from a paper

parameters:
  L: {from: 20 m, to: 48 m, step: 4 m, paper: 32 m}
  h: {from: 5 m, to: 12 m, step: 1 m, paper: 6 m}
  w: {from: 12 kN/m, to: 30 kN/m, step: 2 kN/m, paper: 20 kN/m}
  P: {from: 40 kN, to: 120 kN, step: 10 kN, paper: 60 kN}

constraints:
  - 0.18 L < h < 0.32 L
  - 0.07 w L < P < 0.2 w L

statement: |
  A parabolic arch has pins at its feet A and B, which are level, and a third pin at its crown C. The span is $L$ = {L} and
  the rise is $h$ = {h}. At a distance $x$ from A, its height is $y = 4hx(L - x)/L^2$.

  The left half carries $w$ = {w}, measured on plan. D and E are a quarter of the span from A and from B, and a load
  $P$ = {P} acts at E. Ignore the weight of the arch.

figure:
  alt: >-
    A parabolic arch ADCEB spans {L} and rises {h}, with pins at A, C and B. The half from A to C carries {w}. D and E are
    at the quarter points, and E carries {P}.
  draw:
    - {line: [A, D, C, E, B], smooth: true, style: thick}
    - {structure: arch, without: [members, dimensions]}
    - {hinge: C}
    - {dot: D}
    - {dimension: '{L/4}', from: A, to: D, side: below}
    - {dimension: '{L/4}', from: D, to: C, side: below}
    - {dimension: '{L/4}', from: C, to: E, side: below}
    - {dimension: '{L/4}', from: E, to: B, side: below}
    - {dimension: '{h}', from: B, to: C, side: right}

hints:
  - The feet are level, so the vertical reactions are those of a simply supported beam.
  - There are four unknown reactions. The fourth equation is that the pin at C carries no moment.

working:
  # The arch is determinate, so straight members between points on the parabola give the same reactions and moments there.
  arch:
    structure:
      joints: {A: [0, 0], D: [L/4, 3 h/4], C: [L/2, h], E: [3 L/4, 3 h/4], B: [L, 0]}
      members: ADCEB
      hinges: C
      supports: {A: pin, B: pin}
      loads: [{spread: w, along: ADC, per: projection}, {force: P, at: E}]
  W:
    is: w L / 2
    unit: kN
    called: the resultant of the spread load
    say: The spread load has this resultant, which acts above D.
  V_A:
    is: 3 W / 4 + P / 4
    also: ['support_force(arch, "A")']
    called: the vertical reaction at A
    say: Take moments about B for the whole arch. Both horizontal reactions pass through B, so $V_A L = W \times 3L/4 + P \times L/4$.
    mistakes:
      resultant-at-crown:
        is: W / 2 + P / 4
        title: Spread load placed at the crown
        credit: 50%
        comment: >-
          The spread load has been shared equally between the feet, as if it acted at the crown. It covers only the left
          half, so its resultant is a quarter of the span from A.
        report: put the resultant of the half-span load at the crown
  V_B:
    is: W + P - V_A
    also: ['support_force(arch, "B")']
    called: the vertical reaction at B
    say: Resolve vertically.
  H:
    is: (V_B L / 2 - P L / 4) / h
    also: ['support_force(arch, "A", "right")', (V_A L / 2 - W L / 4) / h]
    called: the thrust
    say: >-
      The whole arch cannot give the thrust, so take it apart at the crown. The pin passes forces but no moment. For the
      right half alone, moments about C give $V_B \times L/2 = H h + P \times L/4$.
    figure_first: true
    figure:
      alt: The right half of the arch, CEB. At B the reaction pushes up and the thrust pushes left. P acts at E, and two forces act at the pin C.
      size: small
      points: {C: [L/2, h], E: [3 L/4, 3 h/4], B: [L, 0]}
      draw:
        - {line: [C, E, B], smooth: true, style: thick}
        - {hinge: C}
        - {force: $P$, at: E}
        - {force: $V_B$, at: B, towards: up, accent: true}
        - {force: $H$, at: B, towards: left, accent: true}
        - {force: $H$, at: C, towards: right, accent: true}
        - {force: $V_C$, at: C, accent: true}
        - letters: [C, E, B]
    mistakes:
      load-left-off-half:
        is: V_B L / (2 h)
        title: Point load left off the half arch
        credit: 50%
        comment: >-
          Only the reaction has been taken about the crown. The load $P$ is on the same half of the arch, and its moment
          about C is the other way.
        report: left the point load out when taking moments about the crown
      full-span-formula:
        is: w L^2 / (8 h)
        title: Thrust of a fully loaded arch
        comment: >-
          This is $wL^2/8h$, the thrust when a uniform load covers the whole span and there is nothing else. Here, take
          moments about the crown for one half.
        report: quoted the thrust for a uniform load over the whole span
  y_D:
    is: 3 h / 4
    unit: m
    called: the height of D
    say: At $x = L/4$, the parabola is already at three quarters of its rise.
    mistakes:
      straight-rib:
        is: h / 2
        title: Height of D taken from a straight line
        credit: 50%
        comment: D has been put at half of the rise, as it would be on a straight line from A to C. Put $x = L/4$ in the parabola.
        report: took the quarter point to be at half of the rise
  M_0:
    is: V_A L / 4 - w L^2 / 32
    unit: kN m
    called: the moment of the vertical forces
    say: >-
      Cut at D and keep AD. The vertical forces give the moment that a beam would have there. The load on AD is $wL/4$,
      and acts $L/8$ from D.
  M_D:
    is: M_0 - H y_D
    also: ['moment(member_beam(arch, "DC"), 0)']
    called: the bending moment at D
    say: The thrust acts below D, and takes most of that moment away. This is why an arch can be so much lighter than a beam.
    mistakes:
      thrust-moment-left-out:
        is: M_0
        title: Arch treated as a beam
        credit: 25%
        comment: This is the moment in a beam of the same span. The thrust at A also has a moment about D, which is hogging.
        report: left the thrust out of the bending moment
  theta:
    is: atan(2 h / L)
    unit: deg
    called: the slope at D
    say: The slope is $dy/dx = 4h(L - 2x)/L^2$, which at D is $2h/L$.
  S_0:
    is: V_A - w L / 4
    unit: kN
    called: the vertical force at D
    say: The forces on AD add up to $H$ to the right, and $S_0$ upwards.
    mistakes:
      load-left-off-rib:
        is: V_A
        title: Load on AD left out of the axial force
        credit: 50%
        comment: The whole of the vertical reaction has been carried up to D. The load on AD has taken some of it away by then.
        report: left the load between the foot and the section out of the axial force
  N_D:
    is: H cos(theta) + S_0 sin(theta)
    called: the axial force at D
    say: Resolve both along the tangent.
    mistakes:
      thrust-for-axial-force:
        is: H
        title: Thrust taken as the axial force
        credit: 25%
        comment: >-
          This is the horizontal thrust. It is the axial force only at the crown, where the arch is level. At D, resolve
          the horizontal and the vertical force along the tangent.
        report: gave the horizontal thrust as the axial force

parts:
  V_A: {ask: Find the vertical reaction at A., unit: kN, marks: 2, words: {positive: upwards, negative: downwards}}
  V_B: {ask: Find the vertical reaction at B., unit: kN, marks: 1, words: {positive: upwards, negative: downwards}}
  H: {ask: Find the size of the horizontal thrust $H$ at the feet., unit: kN, marks: 3, sign: either}
  M_D:
    ask: Find the bending moment at D.
    unit: kN m
    marks: 3
    tolerance: 2%
    words: {positive: sagging, negative: hogging}
  N_D:
    ask: Find the size of the axial compression at D.
    unit: kN
    marks: 3
    sign: either
    hints: Find the slope of the parabola at D, and resolve the forces on AD along it.

tests:
  - answers: {V_A: 255 kN, V_B: 125 kN, H: 253 kN, M_D: 260 kN m sagging, N_D: 271 kN}
    expect: {V_A: correct, V_B: correct, H: correct, M_D: correct, N_D: correct}
  - answers: {V_A: 255 kN, V_B: 125 kN, H: 333.3 kN, M_D: -100 kN m, N_D: 345 kN}
    expect: {H: load-left-off-half, M_D: follow_through, N_D: follow_through}
  - answers: {M_D: 640 kN m}
    expect: {M_D: straight-rib}

numbered_as:
  id: three-pinned-arch
  parameters:
    L: {from: 20 m, to: 48 m, step: 4 m, paper: 32 m}
    h: {from: 5 m, to: 12 m, step: 1 m, paper: 6 m}
    w: {from: 12 kN/m, to: 30 kN/m, step: 2 kN/m, paper: 20 kN/m}
    P: {from: 40 kN, to: 120 kN, step: 10 kN, paper: 60 kN}
  constraints: [0.18 L < h < 0.32 L, 0.07 w L < P < 0.2 w L]
  working:
    arch: {structure: {joints: {A: [0, 0], D: [L/4, 3 h/4], C: [L/2, h], E: [3 L/4, 3 h/4], B: [L, 0]}, members: ADCEB, hinges: C, supports: {A: pin, B: pin}, loads: [{spread: w, along: ADC, per: projection}, {force: P, at: E}]}}
    W: {is: w L / 2, unit: kN}
    V_A: {is: 3 W / 4 + P / 4, also: ['support_force(arch, "A")'], mistakes: {resultant-at-crown: W / 2 + P / 4}}
    V_B: {is: W + P - V_A, also: ['support_force(arch, "B")']}
    H: {is: (V_B L / 2 - P L / 4) / h, also: ['support_force(arch, "A", "right")', (V_A L / 2 - W L / 4) / h], mistakes: {load-left-off-half: V_B L / (2 h), full-span-formula: w L^2 / (8 h)}}
    y_D: {is: 3 h / 4, unit: m, mistakes: {straight-rib: h / 2}}
    M_0: {is: V_A L / 4 - w L^2 / 32, unit: kN m}
    M_D: {is: M_0 - H y_D, also: ['moment(member_beam(arch, "DC"), 0)'], mistakes: {thrust-moment-left-out: M_0}}
    theta: {is: atan(2 h / L), unit: deg}
    S_0: {is: V_A - w L / 4, unit: kN, mistakes: {load-left-off-rib: V_A}}
    N_D: {is: H cos(theta) + S_0 sin(theta), mistakes: {thrust-for-axial-force: H}}
  parts:
    V_A: {unit: kN, words: {positive: upwards, negative: downwards}}
    V_B: {unit: kN, words: {positive: upwards, negative: downwards}}
    H: {unit: kN, sign: either}
    M_D: {unit: kN m, tolerance: 2%, words: {positive: sagging, negative: hogging}}
    N_D: {unit: kN, sign: either}
