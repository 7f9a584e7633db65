id: support-settlement
title: Settlement of a continuous beam
topic: Indeterminate beams
tags: [continuous beams, settlement]
numbered_as: 0.1.0
origin: Structural analysis and stability, examination, 2006

parameters:
  L1: {from: 10 m, to: 20 m, step: 1 m, paper: 15 m}
  L2: {from: 14 m, to: 32 m, step: 1 m, paper: 20 m}
  EI: {one_of: [4e6 kN m^2, 5e6 kN m^2, 6e6 kN m^2, 8e6 kN m^2, 1e7 kN m^2, 1.2e7 kN m^2, 1.5e7 kN m^2, 2e7 kN m^2], paper: 1e7 kN m^2}
  delta: {one_of: [5 mm, 6 mm, 8 mm, 10 mm, 12 mm, 15 mm, 20 mm], paper: 10 mm}
  W: {one_of: [10 kN, 15 kN, 20 kN, 25 kN, 30 kN, 40 kN, 50 kN], paper: 10 kN}

constraints:
  - 1.15 L1 < L2 < 1.85 L1

statement: |
  A uniform beam ABC is continuous over three simple supports, which can pull as well as push. The spans are
  AB = {L1} and BC = {L2}, and the flexural stiffness is $EI$ = {EI}. The beam is straight and unstressed when the
  supports are level. Ignore its weight.

  To begin with, the support at B settles by $\delta$ = {delta}, while A and C stay where they are.

figure:
  - alt: A beam ABC on three supports, with spans of {L1} and {L2}. The support at B settles by {delta}.
    size: small
    points: {A: 0, B: L1, C: L1 + L2}
    draw:
      - member: [A, C]
      - {support: pin, at: A}
      - {support: roller, at: B, label: 'settles {delta}'}
      - {support: roller, at: C}
      - letters: [A, B, C]
      - {dimension: '{L1}', from: A, to: B}
      - {dimension: '{L2}', from: B, to: C}
  - alt: For the last part, a simply supported beam DEF with DE = {L2} and EF = {L1}, and a load of {W} midway between D and E.
    size: small
    points: {D: 0, E: L2, F: L1 + L2}
    draw:
      - {member: [E, F], label: $2EI$}
      - member: [D, E]
      - {support: pin, at: D}
      - {support: roller, at: F}
      - {force: '{W}', at: L2 / 2}
      - {dot: E}
      - letters: [D, E, F]
      - {dimension: '{L2 / 2}', from: D, to: L2 / 2}
      - {dimension: '{L2 / 2}', from: L2 / 2, to: E}
      - {dimension: '{L1}', from: E, to: F}

hints:
  - >-
    One analysis is enough for the whole question. Treat AC as a simple span, pulled down at B by an unknown force,
    and use Macaulay's method to find the force that moves B by $\delta$.
  - Turning the whole beam as a rigid body causes no stress, and changes which support seems to have settled.

working:
  L:
    is: L1 + L2
    unit: m
    called: the whole length
    say: >-
      Take away the support at B, and pull the simple span AC down there with a force $F$. Write $L_1$ for AB and $L_2$
      for BC.
    figure:
      alt: The beam as a free body. F pulls it down at B, and the reactions at A and C push up. The distance x runs from A.
      size: small
      points: {A: 0, B: L1, C: L}
      draw:
        - member: [A, C]
        - {force: $R_A$, at: A, towards: up, accent: true}
        - {force: $F$, at: B, pull: true, accent: true}
        - {force: $R_C$, at: C, towards: up, accent: true}
        - {axes: [$x$, $v$], at: [L / 10, -L / 20], towards: [right, down]}
        - letters: [A, B, C]
        - {dimension: $L_1$, from: A, to: B, side: above}
        - {dimension: $L_2$, from: B, to: C, side: above}
    figure_first: true
  f_B:
    is: L1^2 L2^2 / (3 EI L)
    called: the flexibility at B
    symbol: f_B
    unit: mm/kN
    say: |
      Moments about C give $R_A = FL_2/L$. One Macaulay bracket, which is zero while its contents are negative, then gives
      the sagging moment $M$ all along the beam. With $v$ downwards, $EI\,v'' = -M$. Integrate twice, keeping the bracket whole:

      $$\begin{aligned}
      EI\,v'' &= -\frac{FL_2}{L}\,x + F\langle x - L_1\rangle \\
      EI\,v' &= -\frac{FL_2}{2L}\,x^2 + \frac{F}{2}\langle x - L_1\rangle^2 + C_1 \\
      EI\,v &= -\frac{FL_2}{6L}\,x^3 + \frac{F}{6}\langle x - L_1\rangle^3 + C_1 x + C_2
      \end{aligned}$$

      At A, $v = 0$ and the bracket is zero, so $C_2 = 0$. At C, $v = 0$ again and the bracket is $L_2$:

      $$0 = -\frac{FL_2L^2}{6} + \frac{FL_2^3}{6} + C_1L \quad\Rightarrow\quad C_1 = \frac{FL_2\,(L^2 - L_2^2)}{6L}$$

      Now put $x = L_1$, and use $L^2 - L_1^2 - L_2^2 = 2L_1L_2$:

      $$EI\,v_B = \frac{FL_1L_2}{6L}\,(L^2 - L_2^2 - L_1^2) = \frac{FL_1^2L_2^2}{3L}$$

      So the deflection of B for a unit force there is
    mistakes:
      central-load-formula:
        is: L^3 / (48 EI)
        title: Formula for a central load used
        credit: 50%
        comment: >-
          The force at B has been found from the deflection of a span loaded at its middle. The spans are unequal, so B is
          off centre, and the beam is stiffer there.
        report: used the formula for a central load although the spans are unequal
  F:
    is: delta / f_B
    unit: kN
    called: the force at B
    say: The force must be just enough to move B by $\delta$.
    mistakes:
      joint-held:
        is: 3 EI delta (1 / L1^3 + 1 / L2^3)
        title: Beam taken to stay level at B
        credit: 50%
        comment: >-
          Each span has been treated as a cantilever from B, as if the beam stayed level there. The spans are unequal, so
          B turns until the moments on its two sides agree.
        report: took the beam to stay level over the settling support
  RB:
    is: -F
    symbol: R_B
    called: the reaction at B
    say: Upward reactions are positive, and the support at B pulls down.
    mistakes:
      pull-for-push:
        is: F
        title: Settling support taken to push
        credit: 50%
        comment: >-
          The support at B has been made to push upwards. It has moved down and the beam would rather stay straight,
          so the support must pull. Check that your three reactions add up to zero.
        report: had the settling support push the beam up instead of pulling it down
  RA:
    is: abs(RB) L2 / L
    symbol: R_A
    called: the reaction at A
    say: Take moments about C.
    mistakes:
      reactions-swapped: abs(RB) L1 / L
      reactions-equal: abs(RB) / 2
  RC:
    is: abs(RB) L1 / L
    also: [abs(RB) - RA, RA L1 / L2]
    symbol: R_C
    called: the reaction at C
    say: Take moments about A.
    then: As a check, the three reactions add up to zero, since there is no load.
    mistakes:
      reactions-swapped: abs(RB) L2 / L
      reactions-equal: abs(RB) / 2
  MB:
    is: abs(RB) L1 L2 / L
    also: [abs(RA) L1, abs(RC) L2]
    symbol: M_B
    called: the moment at B
    say: Cut the beam at B, where the moment is $R_AL_1$. The beam is dragged down there, so it sags.
    mistakes:
      sagging-hogging:
        is: -abs(MB)
        comment: >-
          The moment has been taken as hogging. That is what loads do over a support, but here the support itself is
          dragging the beam down. Sketch the deflected shape and see which face is stretched.
  v_rigid: {is: delta / 2, called: the rigid-body drop, show: nothing}
  v_bending:
    is: abs(MB) L2^2 / (16 EI)
    called: the bending of BC
    show: nothing
    mistakes:
      span-kept-straight:
        is: 0
        title: Span taken to stay straight
        credit: 25%
        comment: >-
          This is half of the settlement, as if BC stayed straight. The moment at B bends the span, which moves its middle
          away from the line joining its ends.
        report: took the long span to stay straight
  v_mid:
    is: v_rigid + v_bending
    symbol: v
    called: the deflection
    say: >-
      Macaulay's curve gives this at $x$ = {L1 + L2 / 2}, but there is a shorter way. The middle of BC drops by
      $\delta/2$ as a rigid body, and further as the span bends. At a distance $z$ from C the moment is $M_Bz/L_2$.
      Integrating twice, with no deflection at either end, gives $M_Bz\,(L_2^2 - z^2)/6EIL_2$, and here $z = L_2/2$.
  share_A:
    is: L2 / L
    symbol: k_A
    called: the rigid-body rotation
    say: >-
      If A alone settles by $\delta$, turn the beam about C until A is level again. B is then *above* the line AC,
      by a fraction $k_A$ of $\delta$, so the first result scales with its sign reversed.
    figure:
      alt: With A lowered, the straight line from A to C passes below B, and the beam is bent over B.
      size: small
      points: {A: [0, -L / 6], B: [L1, 0], C: [L, 0], K: [L1, -L2 / 6]}
      draw:
        - {line: [[0, 0], C], style: centre}
        - {line: [A, C], style: dashed}
        - {line: [A, B, C], smooth: true, style: thick}
        - {line: [B, K], accent: true, label: $k_A\delta$, side: right}
        - {dimension: $\delta$, from: A, to: [0, 0], side: left}
        - letters: [A, B, C]
    figure_first: true
    mistakes: {wrong-span-ratio: L1 / L}
  MB_A:
    is: -abs(MB) share_A
    symbol: M_{B,A}
    called: the moment when A settles
    mistakes: {sagging-hogging: abs(MB_A)}
  share_C:
    is: L1 / L
    symbol: k_C
    called: the rigid-body rotation
    say: Likewise for C, turning about A.
    mistakes: {wrong-span-ratio: L2 / L}
  MB_C:
    is: -abs(MB) share_C
    symbol: M_{B,C}
    called: the moment when C settles
    mistakes: {sagging-hogging: abs(MB_C)}
  worst:
    is: max(abs(MB), abs(MB_A) + abs(MB_C))
    called: the worst combination of settlements
    show: nothing
    mistakes:
      one-support-only:
        is: max(abs(MB_A), abs(MB_C))
        title: Only one end support settles
        credit: 50%
        comment: >-
          Only one end support has been allowed to settle. Any of them may, and their effects add: try A and C
          together, and then B on its own.
        report: let only one end support settle when finding the design moment
      all-cases-added:
        is: abs(MB) + abs(MB_A) + abs(MB_C)
        title: Moments added without their signs
        credit: 50%
        comment: >-
          The sizes of the moments from all three supports have been added. They are not all of one sign: if the three
          settled equally, the beam would not bend at all.
        report: added the moments from all three settlements without their signs
  M_design:
    is: 2 worst
    symbol: M
    called: the design moment
    say: >-
      B alone gives the greatest sagging moment, and A and C together an equal hogging one, since all three settling
      together would cause none. The settlements may be twice as large as before.
  flexibility:
    is: v_mid / abs(RB)
    symbol: f
    unit: mm/kN
    called: the flexibility
    say: >-
      The first analysis was of a simple span with a force at B. It gives the deflection at the middle of the long part
      for a unit force there. By the reciprocal theorem, that is also the deflection at B for a unit force at the
      middle of the long part. DEF is the same beam seen from behind, but twice as stiff.
    mistakes:
      wrong-flexibility:
        is: delta / abs(RB)
        title: Load taken to act at E
        credit: 50%
        comment: >-
          This is the deflection of E under a load at E. The load is midway between D and E; the reciprocal theorem needs
          the deflection that you found at the middle of the long span.
        report: used the deflection under the force instead of that at the middle of the long span
  v_reciprocal:
    is: W flexibility / 2
    symbol: v_E
    called: the deflection at E
    mistakes:
      stiffness-not-scaled:
        is: W flexibility
        title: Change of stiffness overlooked
        credit: 75%
        comment: >-
          The reciprocal theorem has been well used, but on a beam of the original stiffness. DEF is stiffer than ABC, and
          deflections go inversely with $EI$.
        report: used the reciprocal theorem but overlooked the doubled stiffness

mistakes:
  sagging-hogging:
    title: Sagging and hogging confused
    credit: 50%
    comment: >-
      The moment has been given as sagging. When an end support drops, B is left standing proud and the beam is bent
      over it. Sketch the deflected shape and see which face is stretched.
    report: confused sagging with hogging
  wrong-span-ratio:
    title: Wrong span in the rigid-body rotation
    credit: 50%
    comment: >-
      The wrong span has gone into the ratio. When one end settles the beam turns about the far end, so what counts is
      the distance of B from that far end. Settlement next to the short span should do the more harm.
    report: scaled the moment by the wrong span in the rigid-body rotation
  reactions-swapped:
    title: End reactions exchanged
    together: true
    credit: 50%
    comment: >-
      The lever arms have changed places. The support nearer to B takes the larger share; taking moments about B would
      have shown that the two sides disagree.
    report: exchanged the two end reactions
  reactions-equal:
    together: true
    title: Force at B shared equally
    credit: 50%
    comment: >-
      The force at B has been shared equally between the end supports. The spans are unequal; take moments about one end.
    report: shared the force at B equally between the end supports

parts:
  RA: {ask: Find the reaction at A., unit: kN, marks: 2, words: &upwards {positive: up, negative: down}}
  RB: {ask: Find the reaction at B., unit: kN, marks: 3, words: *upwards}
  RC: {ask: Find the reaction at C., unit: kN, marks: 1, words: *upwards}
  MB: {ask: Find the bending moment at B., unit: kN m, marks: 2, words: &sagging {positive: sagging, negative: hogging}}
  v_mid:
    ask: Find the deflection at the middle of BC.
    unit: mm
    marks: 3
    words: {positive: down, negative: up}
  MB_A:
    ask: Suppose instead that A alone settles by {delta}. Find the bending moment at B.
    unit: kN m
    marks: 2
    words: *sagging
    hints: Turn the beam about C until A is back at its old level. Where is B now?
  MB_C: {ask: 'Find the bending moment at B if C alone settles by {delta}.', unit: kN m, marks: 2, words: *sagging}
  M_design:
    ask: >-
      Any or all of the supports may settle, each by any amount up to {2 delta}. Find the largest bending moment, of
      either sign, that this can cause.
    unit: kN m
    marks: 2
    sign: either
    words: *sagging
  v_reciprocal:
    ask: >-
      The second beam in the figure, DEF, has twice the flexural stiffness and no support at E. It carries {W} midway
      between D and E. Find the deflection at E.
    unit: mm
    marks: 3
    words: {positive: down, negative: up}
    hints: No new analysis is needed. Which force and which deflection have you already related, and what does reciprocity say?
