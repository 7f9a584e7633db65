id: triangular-load-beam
title: Beams under a triangular load
topic: Beam deflection
tags: [deflection, differential equations]
numbered_as: 0.1.0
origin: Bending and buckling, exercise sheet

symbols:
  q0: N/m
  l: {unit: m, range: [1, 2]}
  x: {unit: m, range: [0.1, 1]}
  E: Pa
  I: m^4

parameters:
  span: {one_of: [l, 3 l / 2, 2 l, 5 l / 2, 3 l, 4 l, 5 l, 6 l, 8 l], paper: l}
  peak: {one_of: [q0 / 2, q0, 3 q0 / 2, 2 q0, 3 q0, 4 q0, 5 q0, 6 q0, 8 q0, 10 q0], paper: q0}
  heavy_end:
    paper: B
    cases:
      A: {at_A: 1, at_B: 0, light_end: {text: B}}
      B: {at_A: 0, at_B: 1, light_end: {text: A}}

statement: |
  A uniform beam AB has span {span} and flexural stiffness $EI$. It carries a downward load whose intensity rises linearly
  from zero at {light_end} to {peak} per unit length at {heavy_end}. The distance $x$ is measured from A. The deflection
  $w$ is positive downwards, and reactions are positive upwards.

  The beam is first clamped at A and propped on a roller at B. Later it is simply supported at both ends.

figure:
  - alt: A beam of span {span}, clamped at A and on a roller at B. The load rises from nothing at {light_end} to {peak} at {heavy_end}.
    size: small
    points: &ends {A: 0, B: span}
    draw:
      - member: [A, B]
      - {support: clamp, at: A}
      - {support: roller, at: B}
      - &load {spread: '{peak}', from: A, to: B, heights: [at_A, at_B]}
      - &axes {axes: [$x$, $w$], at: [span / 10, -span / 16], towards: [right, down]}
      - letters: [A, B]
      - {dimension: '{span}', from: A, to: B}
  - alt: The same beam and load, with a pin at A in place of the clamp.
    size: small
    points: *ends
    draw:
      - member: [A, B]
      - {support: pin, at: A}
      - {support: roller, at: B}
      - *load
      - letters: [A, B]

hints:
  - Integrate $EI\,w'''' = q(x)$ four times. Each end gives two conditions for the four constants.
  - The sagging moment is $-EI\,w''$ and the shear force is $-EI\,w'''$, so the reactions follow from the deflection.

working:
  redundancy:
    is: 'degree_of_redundancy(beam(span, [clamp(0), roller(span)]))'
    symbol: n
    called: the number of redundant reactions
    say: The clamp gives three reactions and the roller one, against three equations of equilibrium.
    figure:
      alt: The beam as a free body. The clamp gives two forces and a moment at A, and the roller one force at B.
      size: small
      points: *ends
      draw:
        - member: [A, B]
        - *load
        - {force: $R_A$, at: A, towards: up, accent: true}
        - {force: $H_A$, at: A, towards: right, accent: true}
        - {moment: $M_A$, at: A, sense: anticlockwise, accent: true}
        - {force: $R_B$, at: B, towards: up, accent: true}
    figure_first: true
    mistakes:
      reactions-counted:
        is: 4
        title: All the reactions counted
        comment: >-
          This is the number of all the reactions. The redundant ones are those left over when the equations of
          equilibrium have been used.
        report: counted all the reactions instead of the redundant ones
  determinate:
    is: '["simple", "cantilever"]'
    called: the determinate beams
    say: >-
      A beam is determinate if equilibrium alone gives its reactions, so it must have just three. A pin and a roller give three,
      and so does one clamp. The clamp and the roller give four.
    mistakes:
      clamp-thought-redundant:
        is: '["simple"]'
        title: Any clamp thought to make a beam indeterminate
        credit: 50%
        comment: A clamp does not by itself make a beam indeterminate. Count each beam's reactions against the three equations.
        report: thought that a plain cantilever is indeterminate
  q:
    is: peak (at_A + (at_B - at_A) x / span)
    called: the load
    say: The deflection obeys $EI\,w'''' = q$, whatever the supports.
    show: value
    mistakes:
      load-taken-uniform:
        is: peak
        title: Load taken as uniform
        credit: 50%
        comment: >-
          The load has been taken as {peak} all along the span. It has that intensity only at {heavy_end}, and falls
          linearly to nothing at {light_end}; write it as a function of $x$ first.
        report: took the triangular load as uniform at its greatest intensity
  w_load:
    is: (at(q, x, 0) x^4 / 24 + diff(q, x) x^5 / 120) / (E I)
    symbol: w_q
    called: the integral of the load
    say: |
      Integrate four times, leaving the constants aside for now.

      $$\begin{aligned}
      EI\,\frac{d^3w_q}{dx^3} &= \value{integrate(q, x)} \\
      EI\,\frac{d^2w_q}{dx^2} &= \value{E I diff(w_load, x, 2)} \\
      EI\,\frac{dw_q}{dx} &= \value{E I diff(w_load, x)}
      \end{aligned}$$
    then: The four constants add a cubic in $x$ to this.
  end_drop:
    is: at(w_load, x, span)
    symbol: w_q(B)
    called: the integral of the load at B
    say: The conditions at B need its value and its second derivative there.
  end_curvature: {is: 'at(diff(w_load, x, 2), x, span)', symbol: "w''_q(B)", called: the curvature due to the load at B}
  C1:
    is: end_drop / (2 span^3) - end_curvature / (4 span)
    symbol: C_1
    called: the constants of integration
    say: >-
      At the clamp $w = w' = 0$, which leaves $w = w_q + C_1 x^3 + C_2 x^2$. At the prop there is no deflection and no
      moment, so $w = w'' = 0$ there:
      $$\begin{aligned}
      \value{end_drop} + \value{span^3}\,C_1 + \value{span^2}\,C_2 &= 0 \\
      \value{end_curvature} + \value{6 span}\,C_1 + 2\,C_2 &= 0
      \end{aligned}$$
      Solve the two together.
    show: value
    mistakes:
      prop-clamped:
        is: 2 end_drop / span^3 - at(diff(w_load, x), x, span) / span^2
        title: Slope set to zero at the prop
        credit: 50%
        comment: >-
          The slope has been set to zero at B, which clamps that end too. A prop lets the beam turn: it is the moment, and
          so the second derivative of $w$, that vanishes there.
        report: set the slope to zero at the prop instead of the moment
  C2: {is: -end_drop / span^2 - C1 span, symbol: C_2, called: the constants of integration, show: value}
  w_propped:
    is: w_load + C1 x^3 + C2 x^2
    symbol: w
    called: the deflection
    mistakes: {upwards-positive: -w_propped}
  A_propped:
    is: -E I at(diff(w_propped, x, 3), x, 0)
    symbol: R_A
    called: the reaction at A
    say: >-
      Differentiate three times for the shear force:
      $$-EI\,w''' = -6EI\,C_1 - \left(\value{integrate(q, x)}\right)$$
      At $x = 0$ this is the reaction at A.
    mistakes:
      reactions-swapped: E I at(diff(w_propped, x, 3), x, span)
      clamp-moment-ignored: peak span (2 at_A + at_B) / 6
  B_propped:
    is: E I at(diff(w_propped, x, 3), x, span)
    symbol: R_B
    called: the reaction at B
    say: At $x$ = {span} it is minus the reaction at B.
    then: As a check, the two reactions add up to the whole load, {peak span / 2}.
    mistakes:
      reactions-swapped: -E I at(diff(w_propped, x, 3), x, 0)
      clamp-moment-ignored: peak span (at_A + 2 at_B) / 6
  MA:
    is: E I at(diff(w_propped, x, 2), x, 0)
    also: [peak span^2 (at_A + 2 at_B) / 6 - B_propped span, A_propped span - peak span^2 (2 at_A + at_B) / 6]
    symbol: M_A
    called: the moment at the clamp
    say: The hogging moment is $EI\,w''$, and at $x = 0$ that is $2EI\,C_2$.
  C3:
    is: -end_curvature / (6 span)
    symbol: C_3
    called: the constants of integration
    say: >-
      On simple supports $w = w'' = 0$ at both ends. At A that leaves $w = w_q + C_3 x^3 + C_4 x$, and at B,
      $$\begin{aligned}
      \value{end_curvature} + \value{6 span}\,C_3 &= 0 \\
      \value{end_drop} + \value{span^3}\,C_3 + \value{span}\,C_4 &= 0
      \end{aligned}$$
    show: value
  C4: {is: -end_drop / span - C3 span^2, symbol: C_4, called: the constants of integration, show: value}
  w_simple:
    is: w_load + C3 x^3 + C4 x
    symbol: w
    called: the deflection
    mistakes: {upwards-positive: -w_simple}
  A_simple:
    is: -E I at(diff(w_simple, x, 3), x, 0)
    symbol: R_A
    called: the reaction at A
    say: >-
      The reactions follow from $-EI\,w'''$ as before, or by statics. The whole load, {peak span / 2}, acts a third of the span
      from {heavy_end}, so that end takes two thirds of it.
    mistakes:
      reactions-swapped: E I at(diff(w_simple, x, 3), x, span)
      load-shared-equally: peak span / 4
  B_simple:
    is: E I at(diff(w_simple, x, 3), x, span)
    symbol: R_B
    called: the reaction at B
    mistakes:
      reactions-swapped: -E I at(diff(w_simple, x, 3), x, 0)
      load-shared-equally: peak span / 4

mistakes:
  reactions-swapped:
    title: Reactions exchanged
    credit: 50%
    comment: >-
      This is the reaction at the other end. The load is heaviest at {heavy_end}, and its resultant acts a third of the span
      from there; taking moments about either support would have caught it.
    report: exchanged the reactions at the two ends
  load-shared-equally:
    title: Load shared equally
    credit: 50%
    comment: >-
      The load has been shared equally between the supports, as if its resultant acted at mid-span. The resultant of a
      triangular load passes through the centroid of the triangle.
    report: shared the triangular load equally between the supports
  upwards-positive:
    title: Deflection taken as positive upwards
    credit: 75%
    comment: >-
      Every sign is reversed, as if $w$ were measured upwards. Load and deflection are both positive downwards here, so
      $EI\,w'''' = +q$, and the deflection at mid-span should come out positive.
    report: reversed the sign of the deflection
  clamp-moment-ignored:
    title: Clamp's moment left out of the reactions
    credit: 25%
    comment: >-
      The reactions have been found as for a simply supported beam. The clamp has a moment too, which draws load towards
      A, so statics alone cannot give them.
    report: found the propped beam's reactions as if it were simply supported

parts:
  redundancy: {ask: 'How many redundant reactions has the clamped and propped beam?', kind: quantity, tolerance: 0, marks: 1}
  w_propped: {ask: Find its deflection $w(x)$., marks: 5}
  A_propped:
    ask: Find its vertical reaction at A.
    marks: 1
    kind: expression
    words: {positive: up, negative: down}
    at_most: peak span / 2
  B_propped: {ask: Find its reaction at B., marks: 1, kind: expression, words: {positive: up, negative: down}, at_most: peak span / 2}
  MA: {ask: Find the size of its bending moment at A., marks: 2, sign: either}
  w_simple: {ask: The clamp is replaced by a pin. Find the deflection $w(x)$ of the simply supported beam., marks: 4}
  A_simple: {ask: Find its reaction at A., marks: 1, kind: expression, words: {positive: up, negative: down}, at_most: peak span / 2}
  B_simple: {ask: Find its reaction at B., marks: 1, kind: expression, words: {positive: up, negative: down}, at_most: peak span / 2}
  determinate:
    optional: true
    kind: tick-all
    marks: 2
    ask: Under this load, which of these beams are statically determinate?
    choices:
      propped: The beam that is clamped at A and propped at B
      simple: The simply supported beam
      cantilever: A plain cantilever, clamped at A and free at B

tests:
  - answers: {w_propped: q0(x^5/120l - l x^3/30 + l^2x^2/40)/EI, A_propped: q0 l/5, B_propped: 3q0 l/10, MA: q0 l^2/20}
    expect: {w_propped: incorrect, A_propped: follow_through, B_propped: follow_through, MA: follow_through}
  - answers: {A_propped: 11q0 l/40, B_propped: 9q0 l/40, MA: 7q0 l^2/120}
    expect: {A_propped: reactions-swapped, B_propped: reactions-swapped, MA: correct}
