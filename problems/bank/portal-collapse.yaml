id: portal-collapse
title: Plastic collapse of a portal frame
topic: Plastic collapse
tags: [frames, plasticity, steel]
origin: Written for Assess, not from a paper

parameters:
  L: {from: 6 m, to: 10 m, step: 1 m, paper: 8 m}
  h: {from: 4 m, to: 6 m, step: 0.5 m, paper: 5 m}
  V: {from: 60 kN, to: 160 kN, step: 10 kN, paper: 120 kN}
  # These two ratios are not shown. They make the combined mechanism govern, and leave a fair moment at B.
  sway: {one_of: [0.6, 0.66, 0.72, 0.78]}
  reserve: {one_of: [1.08, 1.16, 1.24]}
  H: {is: 'round_to(sway V L / (2 h), 5 kN)', unit: kN, paper: 60 kN}
  M_p: {is: 'round_to(reserve (V L / 2 + H h) / 6, 10 kN m)', unit: kN m, paper: 160 kN m}
  wanted: {one_of: [1.5, 1.6, 1.75, 2], paper: 1.75, symbol: \lambda_d}
  sigma_y: {one_of: [275 MPa, 355 MPa], paper: 275 MPa}

constraints:
  - 0.56 V L / 2 < H h < 0.8 V L / 2
  - 0.45 L < h < 0.8 L
  - 1 < factor < wanted / 1.15
  # No section is only just adequate, or only just not.
  - lightest_section("UB", plastic=1.012 S).mass = lightest_section("UB", plastic=0.988 S).mass
  - lightest_section("UB", Z_major=S).mass > section.mass + 1 kg/m

statement: |
  A steel portal frame has clamped feet A and E. It is $L$ = {L} wide and $h$ = {h} high, and every member has a plastic
  moment $M_p$ = {M_p}. The working loads are $V$ = {V} at the middle of the beam, and $H$ = {H} at the top of a column.

  Both loads are multiplied by a load factor $\lambda$, which rises until the frame collapses. Ignore buckling, and the
  effect of axial force on $M_p$.

figure:
  alt: >-
    A rectangular frame ABCDE, {L} wide and {h} high, clamped at its feet A and E. A force of {H} pushes the top left
    corner B to the right. A force of {V} acts down at C, in the middle of the beam BD.
  draw: [{structure: portal}]

hints:
  - For each mechanism, turn one member through a small angle $\theta$. Equate the work of the loads to the work at the hinges.
  - Each mechanism gives an upper bound. The frame collapses by the first that it can.

working:
  portal:
    structure:
      joints: {A: [0, 0], B: [0, h], C: [L/2, h], D: [L, h], E: [L, 0]}
      members: ABCDE
      supports: {A: clamp, E: clamp}
      loads: [{force: V, at: C}, {force: H, at: B, towards: right}]
      Mp: M_p
  by_beam:
    is: 8 M_p / (V L)
    symbol: \lambda_b
    called: the load factor for the beam mechanism
    say: >-
      In the beam mechanism, each half of the beam turns through $\theta$. C drops by $\theta L/2$, and the hinges at B, C
      and D turn through $\theta$, $2\theta$ and $\theta$. So $\lambda V \theta L/2 = 4 M_p \theta$.
    mistakes: {middle-hinge-turns-once: 6 M_p / (V L)}
  by_sway:
    is: 4 M_p / (H h)
    symbol: \lambda_s
    called: the load factor for the sway mechanism
    say: >-
      In the sway mechanism, the columns turn through $\theta$ and the beam moves sideways by $\theta h$. The hinges at A,
      B, D and E each turn through $\theta$, and $V$ does no work. So $\lambda H \theta h = 4 M_p \theta$.
    mistakes: {feet-pinned: 2 M_p / (H h)}
  turns:
    is: 6
    symbol: n
    show: value
    called: the total rotation of the hinges
    say: >-
      Now add the two. At B, the beam mechanism closes the corner by $\theta$ and the sway opens it by $\theta$. So B stays
      square, and has no hinge. The hinges at A, C, D and E turn through $\theta$, $2\theta$, $2\theta$ and $\theta$, which
      is $n\theta$ in all.
    figure_first: true
    figure:
      alt: The combined mechanism. The columns lean to the right and C drops. There are hinges at A, C, D and E, and the corner B stays square.
      points: {A: [0, 0], B: [0.13 h, h], C: [L/2 + 0.13 h, h - 0.065 L], D: [L + 0.13 h, h], E: [L, 0]}
      draw:
        - {line: [A, [0, h], [L, h], E], style: dashed}
        - member: [A, B, C, D, E]
        - {support: clamp, at: A, ground: down}
        - {support: clamp, at: E, ground: down}
        - {hinge: A, label: $\theta$, side: above right, accent: true}
        - {hinge: C, label: $2\theta$, side: below, accent: true}
        - {hinge: D, label: $2\theta$, side: right, accent: true}
        - {hinge: E, label: $\theta$, side: above right, accent: true}
        - {force: $\lambda V$, at: C}
        - {force: $\lambda H$, at: B, towards: right}
        - {letters: [A, E], side: above left}
        - {letters: [B, C, D], side: above right}
    mistakes:
      middle-hinge-turns-once: 5
      feet-pinned: 4
      hinge-not-cancelled:
        is: 8
        title: Hinge at B not cancelled
        credit: 50%
        comment: >-
          The work at the hinges of the two mechanisms has simply been added. Their rotations at B are opposite, so that
          hinge closes and does no work. That saving is the reason for combining them.
        report: added the two mechanisms without cancelling the hinge at the windward corner
  by_both:
    is: turns M_p / (V L / 2 + H h)
    symbol: \lambda_c
    called: the load factor for the combined mechanism
    say: Both loads do work.
  factor:
    is: min(by_beam, by_sway, by_both)
    also: [collapse_factor(portal)]
    symbol: \lambda
    called: the collapse load factor
    say: Each is an upper bound, so the least is the best.
    mistakes:
      greatest-taken:
        is: max(by_beam, by_sway, by_both)
        title: Greatest load factor taken
        comment: The greatest of the three has been taken. The loads rise from nothing, so the frame collapses at the least.
        report: took the greatest of the upper bounds
  M_B:
    is: 3 M_p - factor V L / 2
    also: [factor H h - 3 M_p]
    called: the moment at B
    say: >-
      To be sure that no other mechanism is lower, check that the moment is nowhere above $M_p$. With sagging positive,
      equilibrium of the beam gives $M_C - (M_B + M_D)/2 = \lambda V L/4$. At collapse, $M_C = M_p$ and $M_D = -M_p$.
    then: Its size is less than $M_p$. So this load factor is a lower bound as well as an upper one, and is exact.
    mistakes:
      working-load-at-collapse:
        is: 3 M_p - V L / 2
        title: Working load used at collapse
        credit: 50%
        comment: The hinges have been given their plastic moments, but the load has its working value. At collapse it is $\lambda V$.
        report: left the load factor out of the equilibrium check
  needed:
    is: M_p wanted / factor
    symbol: M_d
    unit: kN m
    called: the plastic moment needed
    say: The collapse load is in proportion to the plastic moment.
    mistakes:
      scaled-by-target:
        is: M_p wanted
        title: Plastic moment multiplied by the new factor
        credit: 50%
        comment: >-
          The plastic moment has been multiplied by the whole of the new load factor. The frame already reaches a factor of
          its own, so scale by the ratio of the two.
        report: multiplied the plastic moment by the required load factor, not by the ratio of the factors
  S:
    is: needed / sigma_y
    symbol: Z_p
    called: the plastic modulus needed
  section:
    is: lightest_section("UB", plastic=S)
    called: the section
    say: Look for the least mass among the beams with at least that plastic modulus. A deep, thin beam usually wins.
    mistakes:
      elastic-modulus:
        is: lightest_section("UB", Z_major=S)
        title: Elastic modulus read from the table
        credit: 50%
        comment: This beam has been chosen by its elastic modulus. That gives first yield; a plastic hinge needs only the plastic modulus.
        report: chose the section by its elastic modulus

mistakes:
  middle-hinge-turns-once:
    title: Rotation at the middle hinge halved
    credit: 50%
    comment: The hinge under the load has been turned through $\theta$. Both halves of the beam turn, in opposite ways, so it opens by $2\theta$.
    report: turned the hinge at midspan through half of its true angle
  feet-pinned:
    title: No hinges at the feet
    credit: 50%
    comment: No work has been counted at the feet. They are clamped, so a plastic hinge must form at each before a column can lean.
    report: left out the plastic hinges at the clamped feet

parts:
  by_beam: {ask: 'Find the load factor for the beam mechanism, with hinges at B, C and D.', marks: 2, at_least: 0}
  by_sway: {ask: Find the load factor for the sway mechanism., marks: 2, at_least: 0}
  by_both: {ask: Find the load factor for the combined mechanism., marks: 3, at_least: 0}
  factor: {ask: State the load factor at which the frame collapses., marks: 1, at_least: 0}
  M_B:
    ask: Find the bending moment in the beam at B, at collapse.
    unit: kN m
    marks: 3
    tolerance: 3%
    words: {positive: sagging, negative: hogging}
    hints: You know the moments at C and D. Write the equilibrium of the beam.
  S:
    ask: >-
      The frame is to be made again in steel that yields at {sigma_y}, so that it collapses at a load factor of {wanted}.
      Find the plastic modulus that is needed.
    unit: cm^3
    marks: 2
  section: {ask: Choose the lightest universal beam that will do., table: UB, marks: 1}

tests:
  - answers: {by_beam: 1.33, by_sway: 2.13, by_both: 1.23, factor: 1.23, M_B: 111 kN m hogging, S: 827 cm^3}
    expect: {by_beam: correct, by_sway: correct, by_both: correct, factor: correct, M_B: correct, S: correct}
  - answers: {by_beam: 1.33, by_sway: 2.13, by_both: 1.64, factor: 1.33, S: 764 cm^3}
    expect: {by_both: hinge-not-cancelled, factor: follow_through, S: follow_through}
  - answers: {by_sway: 1.07, by_both: 0.821}
    expect: {by_sway: feet-pinned, by_both: follow_through}

numbered_as:
  id: portal-collapse
  parameters:
    L: {from: 6 m, to: 10 m, step: 1 m, paper: 8 m}
    h: {from: 4 m, to: 6 m, step: 0.5 m, paper: 5 m}
    V: {from: 60 kN, to: 160 kN, step: 10 kN, paper: 120 kN}
    sway: {one_of: [0.6, 0.66, 0.72, 0.78]}
    reserve: {one_of: [1.08, 1.16, 1.24]}
    H: {is: 'round_to(sway V L / (2 h), 5 kN)', unit: kN, paper: 60 kN}
    M_p: {is: 'round_to(reserve (V L / 2 + H h) / 6, 10 kN m)', unit: kN m, paper: 160 kN m}
    wanted: {one_of: [1.5, 1.6, 1.75, 2], paper: 1.75, symbol: '\lambda_d'}
    sigma_y: {one_of: [275 MPa, 355 MPa], paper: 275 MPa}
  constraints: [0.56 V L / 2 < H h < 0.8 V L / 2, 0.45 L < h < 0.8 L, 1 < factor < wanted / 1.15, 'lightest_section("UB", plastic=1.012 S).mass = lightest_section("UB", plastic=0.988 S).mass', 'lightest_section("UB", Z_major=S).mass > section.mass + 1 kg/m']
  working:
    portal: {structure: {joints: {A: [0, 0], B: [0, h], C: [L/2, h], D: [L, h], E: [L, 0]}, members: ABCDE, supports: {A: clamp, E: clamp}, loads: [{force: V, at: C}, {force: H, at: B, towards: right}], Mp: M_p}}
    by_beam: {is: 8 M_p / (V L), mistakes: {middle-hinge-turns-once: 6 M_p / (V L)}}
    by_sway: {is: 4 M_p / (H h), mistakes: {feet-pinned: 2 M_p / (H h)}}
    turns: {is: 6, mistakes: {middle-hinge-turns-once: 5, feet-pinned: 4, hinge-not-cancelled: 8}}
    by_both: turns M_p / (V L / 2 + H h)
    factor: {is: 'min(by_beam, by_sway, by_both)', also: [collapse_factor(portal)], mistakes: {greatest-taken: 'max(by_beam, by_sway, by_both)'}}
    M_B: {is: 3 M_p - factor V L / 2, also: [factor H h - 3 M_p], mistakes: {working-load-at-collapse: 3 M_p - V L / 2}}
    needed: {is: M_p wanted / factor, unit: kN m, mistakes: {scaled-by-target: M_p wanted}}
    S: needed / sigma_y
    section: {is: 'lightest_section("UB", plastic=S)', mistakes: {elastic-modulus: 'lightest_section("UB", Z_major=S)'}}
  parts:
    by_beam: {at_least: 0}
    by_sway: {at_least: 0}
    by_both: {at_least: 0}
    factor: {at_least: 0}
    M_B: {unit: kN m, tolerance: 3%, words: {positive: sagging, negative: hogging}}
    S: {unit: cm^3}
    section: {table: UB}
