id: overhang-reciprocal
title: An overhang and the reciprocal theorem
topic: Beam deflection
tags: [deflection, reciprocal theorem]
numbered_as: 0.1.0
origin: Structural analysis and stability, examples paper 2

symbols:
  W: N
  L: m
  E: Pa
  I: m^4
  x: {unit: m, internal: true}

parameters:
  AC: {one_of: [2 L, 3 L, 4 L, 5 L, 6 L, 8 L, 9 L, 10 L, 12 L], paper: 2 L}
  CD: {one_of: [L / 2, L, 3 L / 2, 2 L, 5 L / 2, 3 L, 4 L], paper: L}
  share: {one_of: [1/4, 1/3, 1/2, 2/3, 3/4], paper: 1/2}
  load: {one_of: [W, 2 W, 3 W, 5 W, 7 W], paper: W}
  AB: {is: share AC}

constraints:
  - AC / 7 < CD < 0.8 AC
  # B is a whole or a half number of lengths L from A.
  - round_to(AB / L, 1/2) = AB / L

statement: |
  A uniform beam ABCD, of flexural stiffness $EI$, rests on simple supports at A and C, and is held down at A. The span AC
  is {AC}, and B is {if share = 1/2}its middle{else}{AB} from A{end}. The overhang CD has length {CD}, and a load {load} hangs
  from D. Ignore the beam's weight.

  {if share = 1/2}A load $P$ at the middle of a simple span $s$ deflects it there by $Ps^3/48EI$, and turns each end through
  $Ps^2/16EI$.{else}A load $P$ on a simple span $s$, at a distance $a$ from one end, deflects it there by $Pa^2(s - a)^2/3EIs$,
  and turns the *other* end through $Pa\,(s^2 - a^2)/6EIs$.{end}

figure:
  alt: A beam on simple supports at A and C, {AC} apart, with B {AB} from A. It overhangs by {CD} to D, where a load {load} acts.
  size: small
  points: &points {A: 0, B: AB, C: AC, D: AC + CD}
  draw:
    - member: [A, D]
    - {support: pin, at: A}
    - {support: roller, at: C}
    - {force: '{load}', at: D}
    - {dot: B}
    - letters: [A, B, C, D]
    - {dimension: '{AB}', from: A, to: B}
    - {dimension: '{AC - AB}', from: B, to: C}
    - {dimension: '{CD}', from: C, to: D}

hints:
  - The movement of B under a load at D equals the movement of D under the same load at B.
  - With the load at B, does the overhang bend?

working:
  span:
    is: AC
    called: the span
    show: nothing
    mistakes:
      span-halved:
        is: AC / 2
        when: share = 1/2
        title: Half the span used in the formula
        credit: 50%
        comment: >-
          The standard result has been used with a span of {span}, which is only AB. The length in it is the whole distance
          between the supports, here {AC}.
        report: put half the span into the standard formula
      overhang-in-span:
        is: AC + CD
        title: Whole length used as the span
        credit: 50%
        comment: >-
          The standard result has been used with a span of {span}, the whole length of the beam. The length in it is the
          distance between the supports, here {AC}.
        report: put the whole length of the beam into the standard formula
  theta:
    is: if(share = 1/2, load span^2 / (16 E I), load AB (span^2 - AB^2) / (6 E I span))
    symbol: \theta_C
    called: the slope at C
    say: >-
      By the reciprocal theorem, B rises under a load at D by as much as D rises under the same load at B. So move the
      load to B, where it turns the beam at C through a known angle. In the standard result,
      $s$ = {AC}{if share != 1/2} and $a$ = {AB}, which is measured from A{end}.
    figure:
      alt: With the load moved to B, the span sags and the overhang rises in a straight line.
      size: small
      points: *points
      draw:
        - member: [A, D]
        - {support: pin, at: A}
        - {support: roller, at: C}
        - curve: -4 deflection(beam(AC + CD, [pin(0), roller(AC)], [point_load(W, AB)], E I), x) E I / (W AC^2)
          to: AC + CD
          style: dashed
          accent: true
        - {force: '{load}', at: B}
        - letters: [A, B, C, D]
    figure_first: true
    mistakes:
      wrong-end:
        is: load (AC - AB) (span^2 - (AC - AB)^2) / (6 E I span)
        when: share != 1/2
        title: Slope found at the wrong end
        credit: 50%
        comment: >-
          The distance in the standard result has been measured from C, which gives the slope at A. The overhang follows
          the slope at C, so measure from the other end.
        report: found the slope at the end away from the overhang
      moment-taken-uniform:
        is: load span^2 share (1 - share) / (2 E I)
        title: Moment taken as uniform along the span
        credit: 50%
        comment: >-
          This is the rise of a span bent into a circular arc, with the moment at C acting all along it. The moment falls
          linearly to nothing at A, so the span bends less.
        report: took the moment from the overhang as uniform along the span
  rise:
    is: theta CD
    symbol: \delta_B
    called: the rise
    say: The overhang then carries no moment, so it stays straight and swings up through that angle.
    mistakes:
      deflection-under-load:
        is: if(share = 1/2, load span^3 / (48 E I), load AB^2 (span - AB)^2 / (3 E I span))
        title: Load moved, but not the point of measurement
        credit: 25%
        comment: >-
          This is the deflection of B under a load at B. The reciprocal theorem exchanges both places: with the load moved
          to B, it is the movement of D that is wanted.
        report: moved the load to B but also measured the deflection there
      fall-for-rise:
        is: -rise
        title: Rise given as negative
        credit: 75%
        comment: >-
          The answer is negative, as a deflection measured downwards would be. The rise was asked for, and pressing on the
          overhang does lift the span.
        report: gave the downward deflection where the rise was asked for
      overhang-bent:
        is: rise + load CD^3 / (3 E I)
        title: Overhang taken to bend
        credit: 50%
        comment: >-
          The bending of the overhang as a cantilever has been added. Once the load has been moved to B the overhang
          carries no moment, and stays straight.
        report: added the bending of an overhang that carries no load
      tip-deflection-given:
        is: load CD^2 (AC + CD) / (3 E I)
        title: Deflection of the tip given
        credit: 25%
        comment: >-
          This is the deflection of D under the load at D. The reciprocal theorem does not make B and D move equally: it
          exchanges the place of the load with the place of measurement.
        report: gave the deflection under the load instead of the rise of B

parts:
  rise:
    ask: Use the reciprocal theorem to find how far B rises, in terms of $W$, $L$ and $EI$.
    marks: 5
    kind: expression
    words: {positive: up, negative: down}

tests:
  - answers: {rise: WL^3/6EI}
    expect: {rise: deflection-under-load}
