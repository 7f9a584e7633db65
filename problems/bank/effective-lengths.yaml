id: effective-lengths
title: Effective lengths of four struts
topic: Stability
tags: [buckling, effective length]
numbered_as: 0.1.0
origin: First-year structures, examples paper 6

symbols:
  L: m
  x: {unit: m, internal: true}

parameters:
  k1: {one_of: [2/3, 3/4, 1, 5/4, 3/2], paper: 1}
  k2: {one_of: [2/3, 3/4, 5/4, 4/3, 3/2], paper: 1}
  k3: {one_of: [3/4, 1, 5/4, 4/3, 3/2], paper: 1}
  k4: {one_of: [3/4, 1, 5/4, 4/3, 3/2], paper: 1}

statement: |
  A strut of length $L$, pinned at both ends, buckles at its Euler load $P_E$. The four struts in the figure have the same
  section and material as that one. They are perfectly straight, stay elastic, and can buckle only in the plane of the
  figure. In each, the top is free to move down.

  | Strut | Length | Foot | Top |
  |---|---|---|---|
  | A | {k1 L} | clamped | free |
  | B | {k2 L} | clamped | cannot rotate, but can slide sideways |
  | C | {k3 L} | clamped | can neither rotate nor slide sideways |
  | D | {k4 L} | pinned | pinned |

  Strut D is also held at mid-height, where it can rotate but cannot move sideways. For each strut, sketch the buckled
  shape and hence find the buckling load $P$ as a multiple of $P_E$. Give a fraction or a decimal.

figure:
  alt: >-
    Four upright struts under a load P. A is clamped at its foot and free at its top. B is clamped, with a top that slides
    sideways without rotating. C is clamped at both ends. D is pinned at both ends and held at mid-height.
  points: &ends
    {A0: [0, 0], A: [0, k1 L], B0: [0.7 L, 0], B: [0.7 L, k2 L], C0: [1.4 L, 0], C: [1.4 L, k3 L], D0: [2.1 L, 0], D: [2.1 L, k4 L]}
  draw:
    - {member: [A0, A], label: A, side: left}
    - {support: clamp, at: A0}
    - {force: $P$, at: A}
    - {member: [B0, B], label: B, side: left}
    - {support: clamp, at: B0}
    - {support: platen, at: B}
    - {force: $P$, at: B}
    - {member: [C0, C], label: C, side: left}
    - {support: clamp, at: C0}
    - {support: sleeve, at: C}
    - {force: $P$, at: C}
    - {member: [D0, D], label: D, side: left}
    - {support: pin, at: D0}
    - {support: roller, at: D, ground: right}
    - {support: roller, at: [2.1 L, k4 L/2], ground: right}
    - {force: $P$, at: D}

hints:
  - Every buckled shape is part of a sine wave. The effective length is the distance between its points of zero curvature.
  - If the strut holds less than half a wave, continue the shape by reflecting it in a clamped end.

working:
  Le_A:
    is: 2 k1 L
    symbol: L_A
    called: the effective length of strut A
    say: >-
      A strut of effective length $L_e$ buckles at $\pi^2 EI/L_e^2$, so $P/P_E = (L/L_e)^2$. Strut A is a quarter of a
      sine wave, and its effective length is twice its height.
    show: value
    figure:
      alt: The buckled shapes. A is a quarter of a sine wave, B is half of one, and C and D are each a whole wave.
      points: *ends
      draw:
        - {line: [A0, A], style: centre, label: A, side: left}
        - {curve: 1 - cos(pi x / (2 k1 L)), to: k1 L, along: [A0, A], peak: -L/5, accent: true}
        - {support: clamp, at: A0, ground: down}
        - {line: [B0, B], style: centre, label: B, side: left}
        - {curve: 1 - cos(pi x / (k2 L)), to: k2 L, along: [B0, B], peak: -L/5, accent: true}
        - {support: clamp, at: B0, ground: down}
        - {line: [C0, C], style: centre, label: C, side: left}
        - {curve: 1 - cos(2 pi x / (k3 L)), to: k3 L, along: [C0, C], peak: -L/7, accent: true}
        - {support: clamp, at: C0, ground: down}
        - {line: [D0, D], style: centre, label: D, side: left}
        - {curve: sin(2 pi x / (k4 L)), to: k4 L, along: [D0, D], peak: L/12, accent: true}
        - {support: pin, at: D0}
    mistakes:
      height-taken-as-l: Le_A / k1
  flagpole:
    is: (L / Le_A)^2
    symbol: P_A/P_E
    called: the ratio of loads for strut A
    mistakes:
      ratio-not-squared: L / Le_A
      ratio-inverted: 1 / flagpole
      length-for-load: Le_A / L
  Le_B:
    is: k2 L
    symbol: L_B
    called: the effective length of strut B
    say: Strut B has no curvature at mid-height. Each half is like A, so the effective length is the whole height.
    show: value
    mistakes:
      sway-ignored:
        is: k2 L / 2
        title: Sway overlooked
        credit: 50%
        comment: >-
          The effective length has been taken as half the height, which needs the top to be held in line with the foot.
          This top can slide, and the strut leans over into a longer wave.
        report: treated a strut that can sway as one clamped in position at both ends
      top-taken-as-free:
        is: 2 Le_B
        title: Sliding top taken as free
        credit: 50%
        comment: >-
          The effective length has been taken as twice the height, as for a flagpole. This top slides but cannot rotate,
          so the strut must be upright at both ends. Look for its point of zero curvature.
        report: treated a top that cannot rotate as a free one
      height-taken-as-l: Le_B / k2
  sway:
    is: (L / Le_B)^2
    symbol: P_B/P_E
    called: the ratio of loads for strut B
    mistakes:
      ratio-not-squared: L / Le_B
      ratio-inverted: 1 / sway
      length-for-load: Le_B / L
  Le_C:
    is: k3 L / 2
    symbol: L_C
    called: the effective length of strut C
    say: Strut C has no curvature at its quarter points, and the half between them is a pin-ended strut.
    show: value
    mistakes:
      top-taken-as-pinned:
        is: 0.7 k3 L
        title: Clamped top taken as pinned
        credit: 50%
        comment: >-
          The effective length has been taken as 0.7 of the height, which is for one end clamped and the other pinned.
          Neither end of this strut can rotate.
        report: treated a strut clamped at both ends as pinned at one
      height-taken-as-l: Le_C / k3
  clamped:
    is: (L / Le_C)^2
    symbol: P_C/P_E
    called: the ratio of loads for strut C
    mistakes:
      ratio-not-squared: L / Le_C
      ratio-inverted: 1 / clamped
      length-for-load: Le_C / L
  Le_D:
    is: k4 L / 2
    symbol: L_D
    called: the effective length of strut D
    say: Strut D buckles into an S, and each half is a pin-ended strut.
    show: value
    mistakes:
      brace-ignored:
        is: k4 L
        title: Brace overlooked
        comment: >-
          The effective length has been taken as the whole height. A single bow would move the middle sideways, and the
          brace forbids that; draw the simplest shape that passes through all three supports.
        report: overlooked the brace at mid-height
      brace-taken-as-clamp:
        is: 0.7 Le_D
        title: Brace taken as a clamp
        credit: 50%
        comment: >-
          Each half has been taken as clamped at the brace. The brace stops the strut moving sideways but lets it rotate,
          so the two halves can bow in opposite directions.
        report: treated the brace at mid-height as a clamp
      height-taken-as-l: Le_D / k4
  braced:
    is: (L / Le_D)^2
    symbol: P_D/P_E
    called: the ratio of loads for strut D
    mistakes:
      ratio-not-squared: L / Le_D
      ratio-inverted: 1 / braced
      length-for-load: Le_D / L
  shape_flagpole:
    is: 1 - cos(pi x / (2 k1 L))
    called: the buckled shape of strut A
    say: Strut A leaves its clamp upright. It curves one way only, and less and less towards the top, where there is no moment.
  shape_sway:
    is: 1 - cos(pi x / (k2 L))
    called: the buckled shape of strut B
    say: Strut B is upright at both ends, and its top has slid sideways. So its curvature reverses at mid-height.
  shape_clamped:
    is: 1 - cos(2 pi x / (k3 L))
    called: the buckled shape of strut C
    say: Strut C is upright at both ends, and they stay in line. Its curvature reverses at the quarter points.
  shape_braced:
    is: sin(2 pi x / (k4 L))
    called: the buckled shape of strut D
    say: Strut D runs through the brace without a kink, so its halves bow to opposite sides. It turns at all three supports.

mistakes:
  ratio-not-squared:
    title: Ratio of lengths not squared
    credit: 50%
    comment: >-
      The ratio of the lengths has been given as the ratio of the loads. The effective length is squared in Euler's
      formula, so the ratio must be squared too.
    report: did not square the ratio of the effective lengths
  ratio-inverted:
    title: Ratio upside down
    credit: 50%
    comment: >-
      The ratio is upside down. The effective length is in the denominator of Euler's formula: the longer the wave, the
      weaker the strut. Ask first whether this strut should carry more than the pinned one, or less.
    report: made the buckling load rise with the effective length
  height-taken-as-l:
    when: k2 != 1
    title: Strut's own length overlooked
    credit: 50%
    comment: >-
      The strut has been given the length $L$ of the pinned one. Its own length is in the table, and the effective length
      is a multiple of that.
    report: took a strut's length to be L instead of its own
  length-for-load:
    title: Effective length given for the load
    credit: 50%
    comment: >-
      This is the effective length as a multiple of $L$. The question asks for the load, so put that length into Euler's
      formula.
    report: gave the ratio of the lengths instead of that of the loads

parts:
  flagpole: {ask: Find $P/P_E$ for strut A., kind: quantity, marks: 2, in_units_of: P_E, at_least: 0}
  sway: {ask: Find $P/P_E$ for strut B., kind: quantity, marks: 2, in_units_of: P_E, at_least: 0}
  clamped: {ask: Find $P/P_E$ for strut C., kind: quantity, marks: 2, in_units_of: P_E, at_least: 0}
  braced: {ask: Find $P/P_E$ for strut D., kind: quantity, marks: 2, in_units_of: P_E, at_least: 0}
  shape_flagpole:
    optional: true
    ask: Sketch the buckled shape of strut A.
    marks: 2
    deflected:
      buckled: true
      joints:
        foot: {at: [0, 0], support: clamp}
        top: [0, k1 L]
      loads: [{force: $P$, at: top}]
  shape_sway:
    optional: true
    ask: Sketch the buckled shape of strut B.
    marks: 2
    deflected:
      buckled: true
      joints:
        foot: {at: [0, 0], support: clamp}
        top: {at: [0, k2 L], support: platen}
      loads: [{force: $P$, at: top}]
  shape_clamped:
    optional: true
    ask: Sketch the buckled shape of strut C.
    marks: 2
    deflected:
      buckled: true
      joints:
        foot: {at: [0, 0], support: clamp}
        top: {at: [0, k3 L], support: sleeve}
      loads: [{force: $P$, at: top}]
  shape_braced:
    optional: true
    ask: Sketch the buckled shape of strut D.
    marks: 2
    deflected:
      buckled: true
      joints:
        foot: {at: [0, 0], support: pin}
        brace: {at: [0, k4 L/2], support: roller, ground: right}
        top: {at: [0, k4 L], support: roller, ground: right}
      loads: [{force: $P$, at: top}]

tests:
  - answers: {flagpole: 1/4, sway: 4, clamped: 4, braced: 2}
    expect: {flagpole: correct, sway: sway-ignored, clamped: correct, braced: ratio-not-squared}
  - answers: {flagpole: 4, sway: 1, clamped: 1/4, braced: 1/4}
    expect: {flagpole: ratio-inverted, sway: correct, clamped: follow_through, braced: follow_through}
  - answers:
      shape_flagpole: 0,0 -0.3,12 -1.4,25 -3,38 -5.3,50 -8,62 -11,75 -14.5,88 -18,100
      shape_clamped: 0,0 5,12 9,25 12,38 13,50 12,62 9,75 5,88 0,100
    expect: {shape_flagpole: correct, shape_clamped: incorrect}
