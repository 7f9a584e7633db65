id: influence-ordinates
title: Ordinates of an influence line
topic: Influence lines
tags: [moving loads]
numbered_as: 0.1.0
origin: Structural analysis and stability, examples paper 2

symbols:
  L: m
  x: {unit: m, internal: true}

parameters:
  # The variants paper, 1, 2, ... name their layouts here.
  layout: {text: any, paper: middle}
  AB: {one_of: [L, 3 L / 2, 2 L, 5 L / 2, 3 L, 7 L / 2, 4 L, 5 L, 6 L], paper: L}
  BC: {one_of: [L, 3 L / 2, 2 L, 5 L / 2, 3 L, 4 L], paper: L}
  CD: {one_of: [L, 3 L / 2, 2 L, 5 L / 2, 3 L, 4 L, 5 L], paper: L}

constraints:
  # B is well past the point where a load on the overhang causes no moment, and each length can be seen on the sketch.
  - 0.75 BC <= AB <= 4 BC
  - (AB + BC) / 5 < CD <= AB + BC

statement: |
  A uniform beam ABCD is clamped at A, rests on a simple support at C, and overhangs to a free end D. There is no
  support at B. The lengths are AB = {AB}, BC = {BC} and CD = {CD}.

  A unit downward load crosses the beam. The influence line for the bending moment at B shows that moment, with sagging
  positive, against the position of the load. Its ordinates are moments per unit load, and so are lengths.

figure:
  alt: A beam clamped at A, on a roller at C and free at D. B lies between A and C. AB is {AB}, BC is {BC} and CD is {CD}.
  size: small
  points: {A: 0, B: AB, C: AB + BC, D: AB + BC + CD}
  draw:
    - member: [A, D]
    - {support: clamp, at: A}
    - {support: roller, at: C}
    - {dot: B}
    - letters: [A, B, C, D]
    - {dimension: '{AB}', from: A, to: B}
    - {dimension: '{BC}', from: B, to: C}
    - {dimension: '{CD}', from: C, to: D}

hints:
  - For the shape, put a hinge at B and force a unit kink into it. Which parts of the beam must bend, and which need not?
  - For an ordinate, stand the load there and find the moments at A and C first. The beam has one redundancy.

working:
  AC: {is: AB + BC, show: nothing, called: the span}
  girder: {is: 'beam(AC + CD, [clamp(0), roller(AC)])', show: nothing, called: the beam}
  line:
    is: influence_moment(girder, AB, x)
    called: the influence line
    say: >-
      By Müller-Breslau's principle the influence line is the shape of the beam with a unit kink forced into it at B.
      It leaves the clamp level, peaks at the kink and passes through C. Nothing bends the overhang, which runs on straight.
    mistakes:
      upside-down:
        is: -line
        title: Influence line upside down
        credit: 50%
        comment: >-
          The sketch is upside down: the shape is right, but every sign is reversed. A load standing at B makes the beam
          sag there, and sagging is positive.
        report: drew the influence line upside down
      clamp-ignored:
        is: 'influence_moment(beam(AC + CD, [pin(0), roller(AC)]), AB, x)'
        comment: >-
          The line is straight from A to B and from B onwards, as it would be with a pin at A. The clamp holds the beam
          level, so a kink at B cannot be made without bending it: the line leaves A level, and curves.
  MA_B:
    is: influence_moment(girder, 0, AB)
    symbol: M_A
    called: the moment at the clamp
    say: >-
      Stand the unit load at B, and write $a$ = {AB} for AB, $b$ = {BC} for BC and $s = a + b$. With a pin at A, the load would
      turn that end through $ab\,(s + b)/6EIs$. A sagging moment $M_A$ there would turn it through a further $M_As/3EI$. The clamp
      makes the total zero, so $M_A = -ab\,(s + b)/2s^2$.
    figure:
      alt: The span as a simple beam, with the unit load at B and the redundant moment at A.
      size: small
      points: {A: 0, B: AB, C: AB + BC}
      draw:
        - member: [A, C]
        - {support: pin, at: A}
        - {support: roller, at: C}
        - {force: '1', at: B}
        - {moment: $M_A$, at: A, sense: clockwise, accent: true}
        - {dimension: $a$, from: A, to: B}
        - {dimension: $b$, from: B, to: C}
    figure_first: true
    mistakes:
      clamp-ignored: 0 L
      support-clamped:
        is: -AB BC^2 / AC^2
  MC_B:
    is: 0 L
    called: the moment at C with the load at B
    show: nothing
    mistakes:
      support-clamped: -AB^2 BC / AC^2
  M_free: {is: AB BC / AC, called: the moment in a simple span, show: nothing}
  at_B:
    is: M_free + (MA_B BC + MC_B AB) / AC
    symbol: M_B
    called: the ordinate at B
    say: >-
      The moment from the clamp falls linearly to nothing at C. At B, add its share to the moment in a simple span:
      $$M_B = \frac{ab}{s} + \frac{b}{s}\,M_A = \value{M_free} - \value{-MA_B BC / AC}$$
    show: value
    mistakes:
      clamp-moment-not-shared:
        is: M_free + MA_B
        title: Whole of the clamp's moment taken off
        credit: 50%
        comment: >-
          The whole of the moment at the clamp has been taken off at B. Its effect falls linearly from A to nothing at C,
          so only a share of it reaches B.
        report: took the whole of the clamp's moment off the moment at B
      sagging-hogging:
        is: -at_B
        comment: >-
          The ordinate has been given with hogging positive. A load standing at B makes the beam sag there, and sagging is
          positive.
  MC_D:
    is: -CD
    symbol: M_C
    called: the moment at C with the load at D
    say: Now stand the load at D. The overhang is a cantilever, so the moment at C follows from statics.
    show: value
  MA_D:
    is: -MC_D / 2
    symbol: M_A
    called: the moment carried over to the clamp
    say: >-
      It would turn a pin at A through $M_Cs/6EI$. The clamp again makes the total zero, so half of it is carried over, and bends
      the beam the other way.
    mistakes:
      clamp-ignored: 0 L
      carry-over-sign:
        is: MC_D / 2
        title: Carried-over moment taken as hogging
        credit: 50%
        comment: >-
          The moment carried over to A has been taken as hogging, like that at C. A load on the overhang lifts the span,
          and to leave the clamp level and then rise the beam must sag there. Look for the point of contraflexure.
        report: took the moment carried over to the clamp as hogging
  at_D:
    is: (MA_D BC + MC_D AB) / AC
    symbol: M_B
    called: the ordinate at D
    say: >-
      There is no load between A and C, so the moment varies linearly from one to the other:
      $$M_B = \frac{b}{s}\,M_A + \frac{a}{s}\,M_C = \value{MA_D BC / AC} - \value{-MC_D AB / AC}$$
    show: value
    mistakes:
      sagging-hogging:
        is: -at_D
        title: Sagging and hogging confused
        credit: 75%
        comment: >-
          The ordinate has been given with hogging positive. A load on the overhang arches the beam over C, and the
          influence line changes sign as it passes through that support.
        report: gave an ordinate with the wrong sign
      moment-at-support:
        is: MC_D
        title: Moment at C given for that at B
        credit: 25%
        comment: >-
          This is the moment at C when the load is at D. The line is for the moment at B, wherever the load stands; follow
          the moment back along the span from C.
        report: gave the moment over the support instead of that at B
      support-ignored:
        is: -(BC + CD)
        title: Support at C overlooked
        comment: >-
          This is the moment at B in a plain cantilever. The support at C pushes up between the load and B, and its
          reaction has a moment about B too.
        report: left out the reaction of the simple support

mistakes:
  clamp-ignored:
    title: Clamp taken as a pin
    credit: 25%
    comment: >-
      This is the ordinate for a beam pinned at A, found by statics alone. The clamp takes a moment too, which relieves
      B. It has to be found from the condition that the beam stays level at A.
    report: treated the clamp as a pin
  support-clamped:
    title: Simple support taken as a clamp
    together: true
    credit: 50%
    comment: >-
      The span has been taken as clamped at both ends. The beam does run on past C, but an unloaded overhang turns
      freely and gives no restraint: the moment at C is zero while the load is on the span.
    report: treated the span as clamped at the simple support too

parts:
  sketch:
    step: line
    ask: Sketch the influence line. Its scale does not matter.
    marks: 3
    sketch:
      shows: influence
      stations:
        A: {at: 0, support: clamp}
        B: AB
        C: {at: AB + BC, support: roller}
        D: AB + BC + CD
      positive: sagging
      negative: hogging
  at_B: {ask: 'Find its ordinate at B, in terms of $L$.', marks: 4, kind: expression, words: {positive: sagging, negative: hogging}}
  at_D:
    ask: Find its ordinate at D.
    marks: 3
    hints: How much of a moment applied at C reaches the clamp, and which way does it bend the beam there?
    kind: expression
    words: {positive: sagging, negative: hogging}

tests:
  - answers: {at_B: L/4, at_D: -3L/4}
    expect: {at_B: support-clamped, at_D: carry-over-sign}
  - answers: {sketch: '0,0 33.3,80 100,-80', at_B: 0.5L, at_D: -L/4}
    expect: {sketch: clamp-ignored, at_B: clamp-ignored, at_D: correct}
