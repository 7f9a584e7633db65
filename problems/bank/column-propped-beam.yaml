id: column-propped-beam
title: A beam propped on a column
topic: Stability
tags: [buckling, equilibrium]
numbered_as: 0.1.0
origin: Bending and buckling, exercise sheet

parameters:
  b: {from: 40 mm, to: 70 mm, step: 5 mm, paper: 50 mm}
  L: {from: 1.5 m, to: 3 m, step: 0.1 m, paper: 1.8 m}
  k: {one_of: [2.5, 3, 3.5, 4, 5], paper: 3}
  E: 200 GPa

constraints:
  # The column must buckle before it yields.
  - P_E / b^2 < 200 MPa

statement: |
  A stiff, light, level beam is pinned to a wall at A. It rests on a column at B, a distance $d$ from A, and carries a
  downward load $Q$ at its end C, a distance $\value{k}d$ from A.

  The column is pinned at both ends and has length $L$ = {L}. It is a solid steel bar, {b} square, with Young's modulus
  $E$ = {E}. It stays elastic, and its ends cannot move sideways. For safety, it may carry no more than half of its Euler load.

figure:
  alt: >-
    A level beam ABC is pinned at A and rests at B on a pin-ended column {L} long. B is a distance d from A. A load Q acts
    down at C, which is {k} times as far from A.
  points: {A: [0, L], B: [1.7 L / k, L], C: [1.7 L, L], F: [1.7 L / k, 0]}
  draw:
    - member: [A, C]
    - member: [F, [1.7 L / k, 0.975 L]]
    - {hinge: [1.7 L / k, 0.975 L]}
    - {support: pin, at: A, ground: left}
    - {support: pin, at: F}
    - {force: $Q$, at: C, pull: true}
    - letters: [A, B, C]
    - {dimension: $d$, from: A, to: B, side: above}
    - {dimension: '$\value{k}d$', from: A, to: C, side: above}
    - {dimension: '{L}', from: F, to: B, side: right, aligned: true}

hints:
  - Take moments about the one point that removes the unknown force at the wall.
  - The limit applies to the force in the column, not to $Q$.

working:
  force_ratio:
    is: k
    symbol: n
    called: the lever ratio
    say: The column pushes up on the beam with a force $F = nQ$. Moments about A give $F d = Q \times \value{k}d$.
    figure:
      alt: The beam as a free body. The column pushes up at B. The load Q at C and the pin at A both pull down.
      size: small
      points: {A: [0, 0], B: [1, 0], C: [k, 0]}
      draw:
        - member: [A, C]
        - {force: $F - Q$, at: A, pull: true, accent: true}
        - {force: $F$, at: B, towards: up, accent: true}
        - {force: $Q$, at: C, pull: true}
        - letters: [A, B, C]
        - {dimension: $d$, from: A, to: B, side: above}
        - {dimension: '$\value{k}d$', from: A, to: C, side: above}
    figure_first: true
    show: value
    mistakes:
      lever-ignored: 1
      lever-inverted:
        is: 1 / k
        title: Lever upside down
        credit: 50%
        comment: >-
          The lever arms have changed places. The column is nearer to the pivot than the load is, so it must push harder
          than the load, not more gently.
        report: turned the lever ratio upside down
      overhang-for-arm:
        is: k - 1
        title: Load's arm measured from the column
        credit: 50%
        comment: >-
          The load's arm has been measured from B. Moments about B give the force at the wall, not the force in the
          column; about A, both arms start from A.
        report: measured the load's lever arm from the column instead of the pivot
      arms-added:
        is: k + 1
        title: Load's arm taken as too long
        credit: 50%
        comment: >-
          The load has been put {k} times $d$ beyond the column. That distance is measured from A, and already includes
          AB.
        report: added the column's distance from the pivot to the load's
  I:
    is: b^4 / 12
    unit: mm^4
    called: the second moment of area
    say: A square of side $b$ has the same second moment of area about every axis through its centre.
    mistakes:
      round-bar:
        is: pi b^4 / 64
        title: Bar taken as round
        credit: 50%
        comment: >-
          The second moment of area is that of a round bar, {b} in diameter. This bar is square, and its corners add a
          good deal.
        report: used the second moment of area of a round bar for the square one
  P_E:
    is: pi^2 E I / L^2
    called: the Euler load
    say: The column is pinned at both ends.
  F_allowed:
    is: P_E / 2
    symbol: F
    unit: kN
    called: the allowable force in the column
    say: Only half of that is allowed.
    mistakes:
      safety-factor-forgotten:
        is: P_E
        title: Factor of safety forgotten
        credit: 50%
        comment: >-
          The full Euler load has been put on the column, which leaves it on the point of buckling. Only half of that is
          allowed; read the conditions again before writing the last line.
        report: loaded the column right up to its Euler load
  Q:
    is: F_allowed / force_ratio
    called: the allowable load
    say: The lever puts $n$ times the load on the column.
    mistakes: {lever-ignored: F_allowed}

mistakes:
  lever-ignored:
    title: Lever ignored
    credit: 50%
    comment: >-
      The force in the column has been taken as equal to $Q$. The pin at A carries a vertical force too, and the beam is a
      lever; take moments about A.
    report: took the force in the column to be equal to the load

parts:
  force_ratio: {ask: The column carries a compressive force $F$. Find the ratio $F/Q$., marks: 2, at_least: 0}
  P_E: {ask: Find the Euler load of the column., unit: kN, marks: 2}
  Q: {ask: Find the largest allowable load $Q$., unit: kN, marks: 4, at_least: 0 kN}

tests:
  - answers: {force_ratio: 1, Q: 158.6 kN}
    expect: {force_ratio: lever-ignored, Q: follow_through}
  - answers: {force_ratio: 3, Q: 158.6 kN}
    expect: {force_ratio: correct, Q: lever-ignored}
  - answers: {Q: 317 kN}
    expect: {Q: [lever-ignored, safety-factor-forgotten]}
