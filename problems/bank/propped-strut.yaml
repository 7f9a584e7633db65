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
  alpha_any: {unit: 1/m, internal: true}
  P_any: {unit: N, internal: true}
  v_any: {unit: m, internal: true}

parameters:
  k: {one_of: [1/2, 2/3, 3/4, 1, 6/5, 5/4, 4/3, 3/2, 7/4, 2, 5/2, 3, 7/2, 4, 5, 6], paper: 1}
  n: {one_of: [1/2, 3/4, 1, 3/2, 2, 5/2, 3, 4, 5, 6, 8, 10], paper: 1}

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
  - &guide Once the strut bends, the clamp carries a moment, so the guide at the top must push sideways. Put that force in the bending moment.
  - You should reach an equation of the form $\tan\theta = \theta$. Sketch both sides before solving it, and work in radians.

working:
  Le_estimate:
    is: 0.7 k
    symbol: L_e/L
    called: the estimate of the effective length
    say: >-
      The strut leaves the clamp upright, curves one way and then the other. From the point of contraflexure to the pin it is a
      pin-ended strut. By eye, that is about 0.7 of its length.
    figure:
      alt: The buckled strut has a point of contraflexure about three tenths of the way from the clamp to the pin.
      points: {O: [0, 0], T: [0, 1], K: [-0.0945, 0.301]}
      draw:
        - {line: [O, T], style: centre}
        - {curve: sin(4.4934 (1 - theta)) + 0.9761 (1 - theta), over: theta, to: 1, along: [O, T], peak: 0.189, style: thick}
        - {support: clamp, at: O, ground: down}
        - {support: roller, at: T, ground: right}
        - {dot: K, label: contraflexure, side: left, accent: true}
        - {dimension: $L_e$, from: [0, 0.301], to: T, side: right}
    figure_first: true
    mistakes:
      short-length-given:
        is: 0.3 k
        title: Length measured to the clamp
        credit: 50%
        comment: >-
          This is the distance from the clamp to the point of contraflexure. The effective length lies between two points
          of zero moment, and the clamp is not one of them.
        report: measured the effective length from the clamp to the point of contraflexure
  strut:
    is: >-
      free_body([place("X", -v_any, -x),
                 place("", -0.91 v_any, -0.75 x),
                 place("", -0.69 v_any, -0.5 x),
                 place("", -0.37 v_any, -0.25 x),
                 place("T", 0, 0)],
                [held("T", "roller", "left", "H"), held("X", "cut", "up", ["P", "S", "M"])],
                force_at("T", P_any, "down", "P"))
    called: the free body
  conditions:
    is: k L
    called: the length of the strut
    say: >-
      Once the strut bends the clamp takes a moment, so the guide must push sideways with some force $H$. Cut the strut a
      distance $x$ below the pin, and take moments about the cut.
    figure:
      alt: The strut above a cut. P and H act at the pin. At the cut, which has moved sideways by v, P, H and a moment M hold it.
      points: {T: [0, 1], K: [-0.3, 0], F: [0, 0]}
      draw:
        - {line: [T, F], style: centre}
        - {bent: [K, T], turns: [10, -8], style: thick}
        - {force: $P$, at: T}
        - {force: $H$, at: T, towards: left, accent: true}
        - {force: $P$, at: K, towards: up, accent: true}
        - {force: $H$, at: K, towards: right, accent: true}
        - {moment: $M$, at: K, sense: anticlockwise, accent: true}
        - {dimension: $v$, from: [-0.3, 1], to: T, side: above}
        - {dimension: $x$, from: F, to: T, side: right}
    figure_first: true
    show: nothing
    then: |
      $$\value{n E I}\,v'' = -M = Hx - Pv \quad\Rightarrow\quad v'' + \alpha^2v = \alpha^2\,\frac{Hx}{P}$$

      The particular integral is $Hx/P$. With $v = 0$ at the pin there is no cosine, so $v = A\sin\alpha x + Hx/P$. Write
      $\theta$ for $\alpha$ times the length, {k L}. At the clamp both $v$ and $v'$ are zero:

      $$A\sin\theta = -\frac{H\theta}{P\alpha} \qquad A\cos\theta = -\frac{H}{P\alpha}$$

      Dividing one by the other removes both $A$ and $H$, and leaves $\tan\theta = \theta$.
  equation:
    is: if(is_held(strut, "T", "left"), tan(k alpha_any L) = k alpha_any L, cos(k alpha_any L) = 0)
    also: ['if(is_held(strut, "T", "left"), tan(k alpha_any L) = k alpha_any L, sin(k alpha_any L) = 0)']
    called: the buckling equation
    say: In terms of $\alpha$, that is
    mistakes:
      equation-sign:
        is: tan(k alpha_any L) = -k alpha_any L
        comment: >-
          A sign has been lost in the conditions at the clamp. The first root of this equation would make the strut weaker
          than one pinned at both ends.
      guide-force-omitted: cos(k alpha_any L) = 0
      clamp-taken-as-pin: sin(k alpha_any L) = 0
  phase:
    is: root(tan(theta) = theta, theta, 0.1, 12)
    also: ['k L root(equation, alpha_any, 0.1 / (k L), 12 / (k L))']
    symbol: \theta
    called: the root
    say: >-
      The root at zero is the unloaded strut. A sketch puts the next just below $3\pi/2$. On that branch
      $\theta = \pi + \tan^{-1}\theta$, and putting each value back in gives 4.712, 4.503, 4.494, 4.493.
    figure_first: true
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
    say: '{if k != 1}That is $\alpha$ times {k L}, so divide by {k}.{end}'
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
  Le_estimate:
    optional: true
    ask: Sketch the buckled shape. Without calculation, judge the effective length from your sketch, as a multiple of $L$.
    kind: quantity
    in_units_of: L
    tolerance: 7.15%  # A twentieth of the strut's length.
    marks: 2
  equation:
    optional: true
    ask: Give the equation that $\alpha$ must satisfy if the strut is to be bent, in terms of $\alpha$ and $L$.
    marks: 4
    in_terms_of: [L]
    notation: {alpha: alpha_any}
    rewords:
      hints: [*guide, 'Sketch both sides of your equation before solving it, and work in radians.']
  free_body:
    step: strut
    optional: true
    ask: The buckled strut is cut at X. Draw the free-body diagram of the length above the cut, up to its top T.
    marks: 3
    free_body:
      drawn_with: {x: 0.5 k L, v_any: 0.13 k L}
      draw:
        - {line: [T, [0, -x]], style: centre}

tests:
  - answers: {alphaL: 7.725, P: 59.7 EI/L^2, Le: 0.407 L}
    expect: {alphaL: higher-mode, P: follow_through, Le: follow_through}
  - answers: {equation: tan(alpha L) = 1.7 alpha L, alphaL: 1.067}
    expect: {alphaL: incorrect, equation: follow_through}
  - answers:
      free_body: 'force at T down: P; force at X up: P; couple at X clockwise: M'
      equation: sin(alpha L) = 0
    expect: {free_body: incorrect, equation: follow_through}
  - answers: {free_body: 'force at T down: P; force at T right: Q; force at X up: P; force at X left: Q; couple at X clockwise: M'}
    expect: {free_body: correct}
