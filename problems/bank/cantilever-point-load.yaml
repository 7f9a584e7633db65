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
  load: {one_of: [F, 2 F, 3 F, 5 F], paper: F}
  arm: {one_of: [a, 2 a, 3 a], paper: a}

statement: |
  A uniform cantilever of length $l$ and flexural stiffness $EI$ is clamped at A. A downward load {load} acts at B, a
  distance {arm} from the clamp and short of the tip C. Ignore the beam's weight.

  The distance $x$ is measured from A, and the deflection $w$ is positive downwards.

figure:
  alt: A cantilever AC of length l, clamped at A. A load {load} acts at B, a distance {arm} from A.
  size: small
  points: {A: 0, B: 0.6 l, C: l}
  draw:
    - member: [A, C]
    - {support: clamp, at: A}
    - {force: '{load}', at: B}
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
    say: Resolve vertically, and take moments about A.
  MA:
    is: R_A arm
    symbol: M_A
    called: the moment at the clamp
    mistakes:
      load-at-tip:
        is: R_A l
        title: Load taken at the tip
        credit: 50%
        comment: >-
          The lever arm of the load has been taken as the whole length, $l$. The load is only {arm} from the clamp, and
          the weightless length beyond it has no effect on the forces.
        report: used the whole length as the lever arm of the load
      arm-from-tip:
        is: R_A (l - arm)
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
    say: Between A and B the beam hogs, and with $w$ downwards the hogging moment is $EI\,w''$.
    mistakes:
      moment-taken-uniform:
        is: MA
        title: Moment taken as uniform
        credit: 50%
        comment: >-
          The moment at the clamp has been taken to act all the way from A to B. It falls linearly, to nothing under the
          load: cut the beam at $x$ and take moments there.
        report: took the bending moment as constant between the clamp and the load
      load-at-tip:
        is: R_A (l - x)
        comment: >-
          This is the curve for a load at the tip, a distance $l$ from the clamp. The load is only {arm} from the clamp,
          so the bending moment has fallen to nothing by B.
      moment-from-wrong-end:
        is: R_A x
        title: Moment taken to grow from the clamp
        credit: 50%
        comment: >-
          The bending moment has been taken as the load times $x$, which is nothing at the clamp. That needs $x$ to be
          measured from the load. Here it is measured from A, where the moment is greatest.
        report: took the bending moment to be zero at the clamp and greatest under the load
  w_inner:
    is: (at(hogging, x, 0) x^2 / 2 + diff(hogging, x) x^3 / 6) / (E I)
    also: [load (arm x^2 / 2 - x^3 / 6) / (E I), (MA x^2 / 2 - MA x^3 / (6 arm)) / (E I)]
    symbol: w_{AB}
    called: the deflection between A and B
    say: Integrate twice. Both constants are zero, since $w = w' = 0$ at the clamp.
    mistakes:
      upwards-positive:
        is: -w_inner
        title: Deflection taken as positive upwards
        credit: 75%
        comment: >-
          Every sign is reversed, as if $w$ were measured upwards. It is positive downwards here, the way that the load
          pushes, so it should come out positive under the load.
        report: reversed the sign of the deflection
  w_B: {is: 'at(w_inner, x, arm)', symbol: w_B, called: the deflection under the load, say: This gives the deflection and the slope under the load.}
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
