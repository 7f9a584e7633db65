id: propped-strut
title: A strut clamped at one end and pinned at the other
topic: Stability
tags: [buckling, differential equations]
numbered_as: 0.1.0
origin: First-year structures, examples paper 6

symbols:
  E: Pa
  I: m^4
  L: m
  x: {unit: m, internal: true}
  theta: {internal: true}

parameters:
  k: {one_of: [1, 2, 5/2, 4], paper: 1}
  n: {one_of: [1, 2, 3], paper: 1}

statement: |
  A straight, elastic strut has length {k L} and flexural stiffness {n E I}. Its foot is clamped. Its top is pinned, and
  is guided so that it can move down but not sideways. It carries an axial load $P$.

  Write $\alpha^2 = \dfrac{P}{\value{n E I}}$. Set up the differential equation for a small sideways deflection, and use
  the conditions at the ends to find an equation that $\alpha$ must satisfy if the strut is to be bent. Solve it
  numerically, and give numbers to three significant figures or more.

figure:
  alt: An upright strut of length {k L} is clamped at its foot. Its top is pinned, held sideways, and carries a load P.
  points: {O: [0, 0], T: [0, k L]}
  draw:
    - {member: [O, T], label: '{n E I}', side: right}
    - {support: clamp, at: O}
    - {support: roller, at: T, ground: right}
    - {force: $P$, at: T}
    - {dimension: '{k L}', from: O, to: T, side: left}

hints:
  - Once the strut bends, the clamp carries a moment, so the guide at the top must push sideways. Put that force in the bending moment.
  - You should reach an equation of the form $\tan\theta = \theta$. Sketch both sides before solving it, and work in radians.

working:
  phase:
    is: root(tan(theta) = theta, theta, 0.1, 12)
    symbol: \theta
    called: the root
    say: >-
      Measure $x$ down from the pin, where the guide pushes sideways with a force $H$. Then
      $\value{n E I}\,v'' = Hx - Pv$, and with $v = 0$ at the pin, $v = A\sin\alpha x + Hx/P$. At the clamp both $v$ and
      $v'$ are zero. Eliminating $H$ between those two conditions leaves $\tan\theta = \theta$, where $\theta$ is $\alpha$
      times the length, {k L}. The root at zero is the unloaded strut; the next is just below $3\pi/2$.
    figure:
      alt: The line through the origin meets the second branch of the tangent at {phase}, and the third further on.
      plot:
        x: {label: $\theta$, unit: 1, from: 0, to: 8.5}
        y: {unit: 1, from: 0, to: 10}
      draw:
        - {curve: tan(theta), over: theta, from: 0, to: 1.5}
        - {curve: tan(theta), over: theta, from: 3.1416, to: 4.65}
        - {curve: tan(theta), over: theta, from: 6.2832, to: 7.8, label: $\tan\theta$}
        - {line: [[0, 0], [8.5, 8.5]], style: dashed}
        - {dot: [phase, phase], label: '{phase}', guides: true, side: below right, accent: true}
    mistakes:
      higher-mode:
        is: root(tan(theta) = theta, theta, 0.1, 12, nth=2)
        title: A higher mode taken
        credit: 50%
        comment: >-
          The root {phase} does satisfy $\tan \theta = \theta$, but it belongs to the second mode, which the strut never
          reaches. Sketch both sides of the equation, and take the first crossing after the origin.
        report: took the second root, which gives a higher buckling mode
      asymptote-for-root:
        is: 3 pi / 2
        title: Asymptote taken for the root
        credit: 75%
        comment: >-
          The root has been taken as $3\pi/2$. That is where $\tan \theta$ is infinite, and the line crosses it a little
          sooner. It is a good first guess, but it overrates the strut; put it back in the equation and iterate.
        report: took the asymptote at 3π/2 for the root of tan θ = θ
      guide-force-omitted:
        is: pi / 2
        title: Sideways force at the top left out
        credit: 25%
        comment: >-
          This is the result for a strut with a free top: the sideways force from the guide has been left out. Holding the
          top must make the strut stronger than one pinned at both ends, not weaker.
        report: left out the sideways force at the pin, and so solved a flagpole
      clamp-taken-as-pin:
        is: pi
        title: Clamp taken as a pin
        credit: 25%
        comment: >-
          This is the result for a strut pinned at both ends. The clamp also holds the slope at zero, and that condition
          brings in the sideways force at the top.
        report: solved a strut pinned at both ends
      equation-sign:
        is: root(tan(theta) = -theta, theta, 0.1, 12)
        title: Sign lost in the buckling equation
        credit: 50%
        comment: >-
          The root {phase} is that of $\tan \theta = -\theta$, so a sign has been lost in the conditions at the clamp. It
          would make this strut weaker than one pinned at both ends.
        report: lost a sign and solved tan θ = −θ
  alphaL:
    is: phase / k
    symbol: \alpha L
    called: the value of αL
    show: value
    mistakes:
      length-taken-as-l:
        is: phase
        when: k != 1
        title: Length taken as L
        credit: 75%
        comment: The root of $\tan \theta = \theta$ has been given as $\alpha L$. But $\theta$ is $\alpha$ times the whole length, and this strut is {k L} long.
        report: took the length of the strut to be L
  P:
    is: alphaL^2 n E I / L^2
    called: the buckling load
    say: From the definition of $\alpha$, the load is $\value{n E I}\,(\alpha L)^2/L^2$.
    show: value
    mistakes:
      root-not-squared:
        is: alphaL n E I / L^2
        title: αL not squared
        credit: 50%
        comment: The number $\alpha L$ has gone into the load without being squared. It is $\alpha^2$, not $\alpha$, that is proportional to $P$.
        report: did not square αL when finding the load
  Le:
    is: pi sqrt(n E I / P)
    also: [pi L / alphaL]
    symbol: L_e
    called: the effective length
    say: >-
      Set that equal to $\pi^2 \times \value{n E I}/L_e^2$, the Euler load of a pinned strut. The result is the distance
      from the pin to the point of zero curvature.
    show: value
    mistakes:
      square-root-forgotten:
        is: pi^2 n E I / (P k L)
        title: Square root forgotten in the effective length
        credit: 50%
        comment: >-
          The length has been scaled by the ratio of the two buckling loads. Loads go with the inverse square of length,
          so it is the square root of that ratio that is wanted.
        report: scaled the length by the ratio of the loads instead of its square root
      ratio-inverted:
        is: (k L)^2 / Le
        title: Ratio of lengths upside down
        credit: 50%
        comment: >-
          The ratio of the effective length to the real one is upside down. A strut that carries more than a pinned one of
          the same length has the shorter effective length.
        report: turned the ratio of the effective length to the real one upside down

parts:
  alphaL: {ask: Find the value of $\alpha L$ at which the strut buckles., kind: quantity, marks: 6}
  P: {ask: 'Find the buckling load, in terms of $E$, $I$ and $L$.', marks: 2}
  Le:
    ask: Find the effective length, that of a pin-ended strut of the same section with the same buckling load, in terms of $L$.
    marks: 2
    at_most: k L

tests:
  - answers: {alphaL: 7.725, P: 59.7 EI/L^2, Le: 0.407 L}
    expect: {alphaL: higher-mode, P: follow_through, Le: follow_through}
