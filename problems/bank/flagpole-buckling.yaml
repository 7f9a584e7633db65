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

parameters:
  k: {one_of: [1, 2, 3], paper: 1}
  n: {one_of: [1, 2, 3], paper: 1}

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
  A:
    is: solve(at(delta + C cos(alpha x), x, 0) = 0, C)
    called: the constant of integration
    say: >-
      At a height $x$ the load has a lever arm $\delta - v$, so $\value{n E I}\,v'' = P(\delta - v)$. That is
      $v'' + \alpha^2 v = \alpha^2\delta$, whose solution is $v = \delta + A\cos\alpha x + B\sin\alpha x$. The foot has
      no slope, so $B = 0$, and it has no deflection, which gives $A$.
  shape:
    is: delta + A cos(alpha x)
    symbol: v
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
      $\theta = \value{k alpha l}$. The pole buckles at the smallest root.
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
    say: The load follows from the definition of $\alpha$. It is that of a pin-ended strut twice as long as the pole.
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

tests:
  - answers: {shape: delta (1 - cos(2 alpha x)), P: pi^2 EI / (16 l^2)}
    expect: {shape: incorrect, P: follow_through}
