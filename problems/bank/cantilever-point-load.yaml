id: cantilever-point-load
title: A cantilever loaded short of its tip
topic: Beam deflection
tags: [cantilever, deflection]
numbered_as: 0.1.0
origin: Bending and buckling, exercise sheet

symbols:
  F: N
  a: {unit: m, range: [0.6, 1.2]}
  l: {unit: m, range: [4, 5]}
  x: {unit: m, range: [0.4, 1.6]}
  E: Pa
  I: m^4

parameters:
  load: {one_of: [F, 2 F, 3 F, 4 F, 5 F, 6 F, 8 F, 10 F], paper: F}
  arm: {one_of: [a / 2, a, 3 a / 2, 2 a, 5 a / 2, 3 a], paper: a}
  k: {one_of: [0, 1, 2, 3, 5], paper: 0}
  applied: {is: k F a}

statement: |
  A uniform cantilever of length $l$ and flexural stiffness $EI$ is clamped at A. A downward load {load} acts at B, a
  distance {arm} from the clamp and short of the tip C.{if k > 0} A clockwise couple {applied} acts at B too.{end}
  Ignore the beam's weight.

  The distance $x$ is measured from A, and the deflection $w$ is positive downwards.

figure:
  alt: A cantilever AC of length l, clamped at A. A load {load} acts at B, a distance {arm} from A{if k > 0}, with a clockwise couple {applied}{end}.
  size: small
  points: {A: 0, B: 0.6 l, C: l}
  draw:
    - member: [A, C]
    - {support: clamp, at: A}
    - {force: '{load}', at: B}
    - &couple {moment: '{applied}', at: B, sense: clockwise, when: k > 0}
    - {axes: [$x$, $w$], at: [l / 10, -l / 16], towards: [right, down]}
    - letters: [A, B, C]
    - {dimension: '{arm}', from: A, to: B}
    - {dimension: $l$, from: A, to: C}

hints:
  - Write the bending moment between A and B, and integrate twice. The clamp fixes both constants.
  - What is the bending moment beyond the load, and what must match at B?

working:
  R_A:
    is: load
    symbol: R_A
    called: the reaction
    say: Free the beam from the clamp, and resolve vertically.
    figure:
      alt: The beam as a free body. At A the clamp gives an upward force and an anticlockwise moment.
      size: small
      points: {A: 0, B: 0.6 l, C: l}
      draw:
        - member: [A, C]
        - {force: $R_A$, at: A, towards: up, accent: true}
        - {moment: $M_A$, at: A, sense: anticlockwise, accent: true}
        - {force: '{load}', at: B}
        - *couple
        - {dimension: '{arm}', from: A, to: B}
    figure_first: true
  MA:
    is: R_A arm + applied
    symbol: M_A
    called: the moment at the clamp
    say: Take moments about A.
    mistakes:
      couple-ignored:
        is: R_A arm
        when: k > 0
        title: Couple left out
        credit: 50%
        comment: >-
          The couple at B has been left out. It adds nothing to the vertical forces, but it has the same moment about every
          point, and the clamp must balance it.
        report: left the couple out of the moment at the clamp
      load-at-tip:
        is: R_A l + applied
        title: Load taken at the tip
        credit: 50%
        comment: >-
          The lever arm of the load has been taken as the whole length, $l$. The load is only {arm} from the clamp, and
          the weightless length beyond it has no effect on the forces.
        report: used the whole length as the lever arm of the load
      arm-from-tip:
        is: R_A (l - arm) + applied
        title: Lever arm measured from the tip
        credit: 25%
        comment: >-
          The lever arm has been taken as the length BC, beyond the load. A moment about A needs the distance from A to
          the load.
        report: measured the lever arm of the load from the tip
  hogging:
    is: MA - R_A x
    symbol: EI\,w''
    called: the bending moment
    say: Cut the beam between A and B, and take moments about the cut for the length $x$. With $w$ downwards, the hogging moment is $EI\,w''$.
    mistakes:
      moment-taken-uniform:
        is: MA
        title: Moment taken as uniform
        credit: 50%
        comment: >-
          The moment at the clamp has been taken to act all the way from A to B. It falls linearly towards the
          load: cut the beam at $x$ and take moments there.
        report: took the bending moment as constant between the clamp and the load
      load-at-tip:
        is: R_A (l - x) + applied
        comment: >-
          This is the curve for a load at the tip, a distance $l$ from the clamp. The load is only {arm} from the clamp,
          so its moment has fallen to nothing by B.
      moment-from-wrong-end:
        is: R_A x
        when: k = 0
        title: Moment taken to grow from the clamp
        credit: 50%
        comment: >-
          The bending moment has been taken as the load times $x$, which is nothing at the clamp. That needs $x$ to be
          measured from the load. Here it is measured from A, where the moment is greatest.
        report: took the bending moment to be zero at the clamp and greatest under the load
  w_inner:
    is: (at(hogging, x, 0) x^2 / 2 + diff(hogging, x) x^3 / 6) / (E I)
    also:
      - (load (arm x^2 / 2 - x^3 / 6) + applied x^2 / 2) / (E I)
      - (MA x^2 / 2 - (MA - applied) x^3 / (6 arm)) / (E I)
    symbol: w_{AB}
    called: the deflection between A and B
    say: |
      Integrate twice.

      $$\begin{aligned}
      EI\,w' &= \value{MA x} - \value{R_A x^2 / 2} + C_1 \\
      EI\,w &= \value{MA x^2 / 2} - \value{R_A x^3 / 6} + C_1x + C_2
      \end{aligned}$$

      Both constants are zero, since $w' = 0$ and $w = 0$ at the clamp.
    mistakes:
      upwards-positive:
        is: -w_inner
        title: Deflection taken as positive upwards
        credit: 75%
        comment: >-
          Every sign is reversed, as if $w$ were measured upwards. It is positive downwards here, the way that the load
          pushes, so it should come out positive under the load.
        report: reversed the sign of the deflection
  w_B: {is: 'at(w_inner, x, arm)', symbol: w_B, called: the deflection under the load, say: 'Put $x$ = {arm} in these, for the deflection and the slope under the load.'}
  slope_B: {is: 'at(diff(w_inner, x), x, arm)', symbol: \theta_B, called: the slope under the load}
  w_outer:
    is: w_B + slope_B (x - arm)
    symbol: w_{BC}
    called: the deflection between B and C
    say: Beyond the load there is no moment. The beam runs on straight, with the deflection and the slope that it had at B.
    figure:
      alt: The beam curves downwards from A to B, and runs on straight from B to C.
      size: small
      points: {A: 0, B: arm, C: 1.7 arm}
      draw:
        - member: [A, C]
        - {support: clamp, at: A}
        - {curve: -w_inner arm / (8 w_B), to: arm, style: dashed, accent: true}
        - {curve: -w_outer arm / (8 w_B), from: arm, to: 1.7 arm, style: dashed, accent: true, label: straight, side: below left}
        - {force: '{load}', at: B}
        - letters: [A, B, C]
    mistakes:
      slope-not-continued:
        is: w_B
        title: Slope not continued past the load
        credit: 50%
        comment: >-
          The beam has been left level beyond the load, at the deflection of B. No moment means no curvature, not no slope:
          the beam cannot kink at B, so it runs on downwards in a straight line.
        report: kept the deflection constant beyond the load
      slope-from-clamp:
        is: w_B + slope_B x
        title: Slope multiplied by the distance from the clamp
        credit: 50%
        comment: >-
          The slope at B has been multiplied by $x$, which is measured from the clamp. It acts only over the distance
          beyond B. Put $x$ = {arm} into both of your expressions: they must agree.
        report: multiplied the slope at the load by the distance from the clamp
      curve-continued:
        is: w_inner
        title: Inner curve used beyond the load
        comment: >-
          The curve for AB has been carried on past the load. It came from a bending moment that holds only as far as B;
          beyond B there is none, and the beam is straight.
        report: used the same curve on both sides of the load
      tip-only:
        is: w_B + slope_B (l - arm)
        title: Deflection given at the tip only
        credit: 75%
        comment: >-
          This is the deflection of the tip C alone. The question asks for that of any point between B and C, so the
          answer must depend on $x$.
        report: gave the deflection of the tip instead of the line from the load to the tip

parts:
  reaction: {step: R_A, ask: Find the upward reaction at A., marks: 1, kind: expression, words: {positive: up, negative: down}}
  MA: {ask: Find the size of the bending moment at A., marks: 1, sign: either}
  w_inner: {ask: Find the deflection $w(x)$ between A and B., marks: 4, kind: expression, words: {positive: down, negative: up}}
  w_outer: {ask: Find the deflection $w(x)$ between B and C., marks: 4, kind: expression, words: {positive: down, negative: up}}

tests:
  - answers: {w_inner: F(a x^2 - x^3/6)/EI, w_outer: F(3a^2x/2 - 2a^3/3)/EI}
    expect: {w_inner: incorrect, w_outer: follow_through}
  - answers: {MA: Fl, w_inner: F(l x^2/2 - x^3/6)/EI}
    expect: {MA: load-at-tip, w_inner: follow_through}
