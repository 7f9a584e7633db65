id: flagpole-buckling
title: Buckling of a flagpole, from first principles
topic: Stability
tags: [buckling, differential equations]
numbered_as: 0.1.0
origin: First-year structures, examples paper 6

symbols:
  E: Pa
  I: m^4
  l: {unit: m, range: [1, 2]}
  x: {unit: m, range: [0.1, 1]}
  delta: m
  alpha: {unit: 1/m, range: [0.5, 2.5]}
  theta: {internal: true}
  C: {unit: m, real: true, internal: true}
  # The unknowns of the differential equation. Its part gives them their usual letters.
  P_any: {unit: N, internal: true}
  v_any: {unit: m, internal: true}
  v2_any: {unit: 1/m, real: true, internal: true}

parameters:
  k: {one_of: [1/2, 2/3, 3/4, 1, 6/5, 5/4, 4/3, 3/2, 5/3, 7/4, 2, 5/2, 3, 7/2, 4, 5, 6], paper: 1}
  n: {one_of: [1/2, 3/4, 1, 3/2, 2, 5/2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 15], paper: 1}

statement: |
  A straight, elastic pole of height {k l} and flexural stiffness {n E I} is clamped at its foot and free at its top. A
  load $P$ on the top stays vertical as the pole buckles. Ignore the pole's weight.

  At a height $x$ above the foot, the pole has moved sideways from its original line by a small distance $v$. At the top,
  $v = \delta$. Write $\alpha^2 = \dfrac{P}{\value{n E I}}$.

figure:
  alt: A pole of height {k l}, clamped at its foot, leans over under a vertical load P. Its top has moved sideways by delta.
  points: {O: [0, 0], T: [0, k l], D: [k l/5, k l]}
  draw:
    - {line: [O, T], style: centre}
    - {curve: x^2, to: k l, along: [O, T], peak: -k l/5, style: thick}
    - {support: clamp, at: O, ground: down}
    - {force: $P$, at: D}
    - {dimension: $\delta$, from: T, to: D, side: above, aligned: true}
    - {dimension: '{k l}', from: O, to: T, side: left}
    - {axes: [$v$, $x$], at: [0.3 k l, 0], length: k l/4}

hints:
  - Cut the buckled pole at a height $x$. What is the lever arm of $P$ about the cut?
  - The clamp gives two conditions, which fix the shape. The top gives a third, which fixes the load.

working:
  pole:
    is: >-
      free_body([place("X", v_any, x),
                 place("", 0.83 v_any + 0.17 delta, 0.75 x + 0.25 k l),
                 place("", 0.59 v_any + 0.41 delta, 0.5 x + 0.5 k l),
                 place("", 0.31 v_any + 0.69 delta, 0.25 x + 0.75 k l),
                 place("T", delta, k l)],
                held("X", "cut", "up", ["P", "S", "M"]), force_at("T", P_any, "down", "P"))
    called: the free body
    say: >-
      Only the load acts at the top of the pole. A cut can carry two forces and a couple. Resolving shows that the upright force is
      $P$, and that there is no sideways force.
  balance:
    is: n E I v2_any = couple_on(pole, "X", "anticlockwise")
    called: the differential equation
    say: >-
      The bending moment at a height $x$ is the flexural stiffness times the curvature. It balances the moment of $P$, whose
      lever arm about that section is $\delta - v$.
    mistakes:
      moment-sign:
        is: n E I v2_any = P_any (v_any - delta)
        comment: >-
          The moment has gone into the equation with the wrong sign, as if $P$ were pulling. The load bends the pole further
          the way it leans, so the curvature is positive all the way up.
      sine-assumed:
        is: n E I v2_any = -P_any v_any
        comment: >-
          This is the equation of a pin-ended strut, whose load stays on its original line. Here the load moves sideways
          with the top; measure its lever arm from the cut.
  A:
    is: solve(at(delta + C cos(alpha x), x, 0) = 0, C)
    called: the constant of integration
    say: >-
      Cut the buckled pole at a height $x$, and take moments about the cut for the length above it.
    figure:
      alt: The pole above a cut. P acts down at its top, a distance delta minus v from the cut, where P and a moment M hold it.
      points: {K: [0, 0], T: [0.42, 1], F: [0.42, 0]}
      draw:
        - {curve: (x / l + 0.6)^2 - 0.36, to: l, along: [K, [0, 1]], peak: -0.42, style: thick}
        - {line: [T, F], style: centre}
        - {force: $P$, at: T}
        - {force: $P$, at: K, towards: up, accent: true}
        - {moment: $M$, at: K, sense: anticlockwise, accent: true}
        - {dimension: $\delta - v$, from: [0, 1], to: T, side: above, aligned: true}
    figure_first: true
    show: nothing
    then: |
      $$M = \value{n E I}\,v'' = P(\delta - v) \quad\Rightarrow\quad v'' + \alpha^2 v = \alpha^2\delta$$

      The constant $v = \delta$ is a particular integral. Add the solutions of $v'' + \alpha^2 v = 0$:

      $$v = \delta + A\cos\alpha x + B\sin\alpha x$$

      At the foot $v' = \alpha B = 0$, so $B = 0$. There too $v = \delta + A = 0$, so $A = \value{A}$.
  shape:
    is: delta + A cos(alpha x)
    symbol: v
    show: value
    called: the shape
    mistakes:
      moment-sign:
        is: delta + A cosh(alpha x)
        title: Sign of the moment reversed
        credit: 50%
        comment: >-
          A hyperbolic cosine means that the moment has gone into the equation with the wrong sign, as if $P$ were
          pulling. The load bends the pole further the way it leans, so $v''$ has the sign of $\delta - v$.
        report: reversed the sign of the bending moment and found a hyperbolic shape
      sine-assumed:
        is: delta sin(alpha x)
        title: Shape of a pinned strut used
        credit: 25%
        comment: >-
          This is the shape of a pin-ended strut, and it has a slope at $x = 0$. The foot is clamped. Put both of its
          conditions into the general solution, particular integral included.
        report: used the sine shape of a pinned strut, which has a slope at the clamp
      particular-integral-omitted:
        is: delta cos(alpha x)
        title: Particular integral left out
        credit: 25%
        comment: >-
          This shape has $v = \delta$ at the foot, where the pole cannot move. The equation has a constant on its
          right-hand side, so its solution needs a particular integral as well as the sine and cosine.
        report: left the particular integral out of the shape
  phase:
    is: solve(at(at(shape / delta, x, k l), alpha, theta / (k l)) = 1, theta)
    symbol: \theta
    called: the condition at the top
    say: >-
      At the top $v$ must equal $\delta$. Either $\delta = 0$ and the pole is straight, or $\cos\theta = 0$, where
      $\theta$ is $\alpha$ times the height, {k l}. The pole buckles at the smallest root.
    mistakes:
      higher-mode:
        is: solve(at(at(shape / delta, x, k l), alpha, theta / (k l)) = 1, theta, nth=2)
        title: A higher mode taken
        credit: 50%
        comment: >-
          This is the load of the second mode, from the second root of the condition at the top. The pole would have
          buckled long before reaching it; take the smallest root that leaves the pole bent.
        report: gave the load of the second buckling mode
      pinned-condition:
        is: pi
        title: Condition for a pinned strut used
        credit: 50%
        comment: >-
          This is the Euler load of a strut pinned at both ends, which holds half a sine wave. Nothing holds this top in
          line with the foot; put $v = \delta$ there, and see how much of a wave fits.
        report: gave the Euler load of a pin-ended strut for the flagpole
      top-held-in-line:
        is: 2 pi
        title: Top taken to stay above the foot
        credit: 50%
        comment: >-
          This is the load of a strut clamped at both ends, whose shape comes back to $v = 0$ at the top. This top is
          free, and its condition is $v = \delta$.
        report: gave the load of a strut clamped at both ends for the flagpole
  P:
    is: n E I (phase / (k l))^2
    called: the buckling load
    say: So $\alpha = \value{phase / (k l)}$, and the load follows from the definition of $\alpha$.
    then: That is the Euler load of a pin-ended strut twice as long as the pole.
    show: value

parts:
  shape:
    ask: >-
      Set up the differential equation for $v$, and solve it with the conditions at the foot. Give $v$ in terms of
      $\delta$, $\alpha$ and $x$.
    marks: 5
    in_terms_of: [delta, alpha, x]
  P:
    ask: Find the load at which the pole buckles, in terms of $E$, $I$ and $l$.
    marks: 5
    in_terms_of: [E, I, l]
  equation:
    step: balance
    optional: true
    marks: 3
    ask: Give the differential equation for $v$, in terms of $P$, $\delta$, $E$ and $I$. Write $v''$ for $d^2v/dx^2$.
    in_terms_of: [E, I, delta]
    no_follow_through_if: couple_on(pole, "X") = 0
    notation: {P: P_any, v: v_any, "v''": v2_any, alpha: sqrt(P_any / (n E I))}
  free_body:
    step: pole
    optional: true
    ask: The buckled pole is cut at X, at a height $x$. Draw the free-body diagram of the length above the cut, up to its top T.
    marks: 3
    free_body:
      drawn_with: {delta: 0.4 k l, v_any: 0.12 k l, x: 0.35 k l}
      draw:
        - {line: [[0, x], [0, k l]], style: centre}

tests:
  - answers: {shape: delta (1 - cos(2 alpha x)), P: pi^2 EI / (16 l^2)}
    expect: {shape: incorrect, P: follow_through}
  - answers: {equation: "EI v'' - Pv = -P delta", shape: delta (1 - cosh(alpha x))}
    expect: {equation: moment-sign, shape: moment-sign}
  - answers:
      free_body: 'force at T up: P; force at X down: N; couple at X clockwise: M'
      equation: EI v'' = -P (delta - v)
    expect: {free_body: incorrect, equation: follow_through}
  - answers: {free_body: 'force at T down: P; force at X up: P; couple at X clockwise: M'}
    expect: {free_body: correct}
