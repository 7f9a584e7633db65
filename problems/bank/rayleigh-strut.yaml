id: rayleigh-strut
title: A buckling load by Rayleigh's method
topic: Stability
tags: [buckling, energy]
numbered_as: 0.1.0
origin: Structural analysis and stability, examination, 2023

symbols:
  E: Pa
  I: m^4
  L: {unit: m, range: [1.5, 3]}
  x: {unit: m, range: [0.1, 1.4], internal: true}

parameters:
  strut:
    paper: propped-cubic
    cases:
      propped-cubic: {trial: x^2 (L - x), foot: &clamped {text: clamped}, head: &pinned {text: pinned}}
      propped-quartic: {trial: x^2 (L - x) (3 L - 2 x), foot: *clamped, head: *pinned}
      pinned-parabola: {trial: x (L - x), foot: *pinned, head: *pinned}
      pinned-cubic: {trial: x (L^2 - x^2), foot: *pinned, head: *pinned}
      flagpole-parabola: {trial: x^2, foot: *clamped, head: &free {text: free}}
      flagpole-cubic: {trial: x^2 (3 L - x), foot: *clamped, head: *free}
      flagpole-quartic: {trial: x^2 (6 L^2 - 4 L x + x^2), foot: *clamped, head: *free}
      clamped-quartic: {trial: x^2 (L - x)^2, foot: *clamped, head: *clamped}
      clamped-quintic: {trial: x^2 (L - x)^2 (L + x), foot: *clamped, head: *clamped}
      propped-even: {trial: x^2 (L^2 - x^2), foot: *clamped, head: *pinned}
      propped-falling: {trial: x^2 (L - x) (2 L - x), foot: *clamped, head: *pinned}
      propped-rising: {trial: x^2 (L - x) (2 L + x), foot: *clamped, head: *pinned}
      pinned-quartic: {trial: x (L^3 - x^3), foot: *pinned, head: *pinned}
      pinned-static: {trial: x (L^3 - 2 L x^2 + x^3), foot: *pinned, head: *pinned}
      pinned-skew: {trial: x (L - x) (2 L + x), foot: *pinned, head: *pinned}
      flagpole-stiff: {trial: x^2 (2 L - x), foot: *clamped, head: *free}
      flagpole-gentle: {trial: x^2 (4 L - x), foot: *clamped, head: *free}
      flagpole-even: {trial: x^2 (6 L^2 - x^2), foot: *clamped, head: *free}
  length: {one_of: [L, 2 L, 3 L], paper: L}
  n: {one_of: [1, 2, 3, 4, 5], paper: 1}
  shape: {is: 'at(trial, L, length)'}

statement: |
  A straight, elastic strut of length {length} and flexural stiffness {n E I} is {foot} at $x = 0$ and {head} at $x = \value{length}$. That end
  can move along the strut's axis, and carries a compressive load $P$ parallel to it. Estimate the buckling load by
  Rayleigh's method, taking the small sideways deflection to be

  $$v = \value{shape}$$

  A constant multiplier, which would make $v$ a length, cancels from the load. Leave it out of all your answers.

figure:
  alt: A strut of length {length} is {foot} at x = 0 and {head} at its other end, where a load P pushes along it. The trial shape is dashed.
  size: small
  points: {A: [0, 0], B: [length, 0]}
  draw:
    - member: [A, B]
    - {curve: shape, to: length, peak: length/10, style: dashed, accent: true, label: $v$}
    - {support: foot, at: A}
    - {support: roller, at: B, when: head = "pinned"}
    - {support: sleeve, at: B, when: head = "clamped"}
    - {force: $P$, at: B, towards: left}
    - {dimension: '{length}', from: A, to: B}

hints:
  - The strain energy depends on the curvature, and the shortening on the slope. Multiply the shape out before differentiating.
  - At the buckling load, the work done by $P$ just pays for the strain energy.

working:
  gradient:
    is: diff(shape, x)
    symbol: v'
    called: the slope
    say: Differentiate the trial shape twice.
  curvature:
    is: diff(gradient, x)
    symbol: v''
    called: the curvature
  bending:
    is: integrate(curvature^2, x, 0, length)
    symbol: I_U
    called: the integral of the curvature squared
    say: Each unit of length stores half of the flexural stiffness times the square of the curvature. Multiply the square out, and integrate.
    mistakes:
      slope-for-curvature:
        is: integrate(gradient^2, x, 0, length)
        unbalanced: true
        title: Slope used in the strain energy
        credit: 25%
        comment: >-
          The slope has been squared in the strain energy, where the curvature belongs. A straight bar that merely tilts
          stores nothing; the moment is $EI$ times the second derivative.
        report: put the slope in the strain energy instead of the curvature
  U:
    is: n E I bending / 2
    called: the strain energy
    say: Multiply by {n E I / 2}.
    show: value
    mistakes:
      half-dropped:
        is: n E I bending
        comment: >-
          The half has been dropped from the strain energy. The moment grows from nothing along with the curvature, so the
          energy per unit length is $EI(v'')^2/2$, the area of a triangle.
  tilting:
    is: integrate(gradient^2, x, 0, length)
    symbol: I_W
    called: the integral of the slope squared
    say: A length $dx$ that tilts through $v'$ loses $\tfrac12 (v')^2\,dx$ of its reach along the axis.
    mistakes:
      deflection-for-slope:
        is: integrate(shape^2, x, 0, length)
        unbalanced: true
        title: Deflection used in the end shortening
        credit: 25%
        comment: >-
          The deflection itself has been squared and integrated, as in Rayleigh's method for vibration. Moving sideways
          does not bring the ends together; tilting does.
        report: put the deflection in the end shortening instead of the slope
  W:
    is: tilting / 2
    called: the end shortening
    say: The load moves through half of that.
    show: value
    mistakes:
      half-dropped:
        is: tilting
        comment: >-
          The half has been dropped from the end shortening. A length $dx$ tilted through $\theta$ falls short by
          $(1 - \cos \theta)\,dx$, and $1 - \cos \theta$ is close to $\theta^2/2$, not $\theta^2$.
  P:
    is: U / W
    called: the buckling load
    say: The load stays constant as the strut buckles, so it does work $PW$. Set that equal to $U$.
  bound:
    is: '"overestimate"'
    called: the side on which the estimate errs
    say: >-
      The true shape makes this quotient least. Any other could be held only by extra restraints, and restraints can only
      stiffen a strut.
    mistakes:
      bound-reversed:
        is: '"underestimate"'
        title: Rayleigh's estimate thought to be safe
        comment: >-
          It would be convenient if the estimate were safe. But the strut is free to buckle in whichever shape is easiest;
          ask what forcing it into another one does to the load.
        report: thought that Rayleigh's method underestimates the buckling load
      shape-thought-exact:
        is: '"exact"'
        title: Any admissible shape thought to be exact
        comment: >-
          Fitting the supports only makes a shape admissible. To be exact it must also be in equilibrium at every point,
          as the true buckled shape is.
        report: thought that a shape which fits the supports gives the exact load
      bound-unknown:
        is: '"unknown"'
        title: Estimate thought to err either way
        comment: >-
          The method does say on which side it errs. The strut is free to buckle in whichever shape is easiest; ask what
          forcing it into another one does to the load.
        report: thought that Rayleigh's estimate could err either way
  Le:
    is: pi sqrt(n E I / P)
    symbol: L_e
    called: the effective length
    say: Set the estimate equal to the Euler load of a pin-ended strut of length $L_e$ and the same section.
    mistakes:
      square-root-forgotten:
        is: pi^2 n E I / (P length)
        title: Square root forgotten in the effective length
        credit: 50%
        comment: >-
          The length has been scaled by the ratio of the two buckling loads. Loads go with the inverse square of length,
          so it is the square root of that ratio that is wanted.
        report: scaled the length by the ratio of the loads instead of its square root
      ratio-inverted:
        is: length^2 / Le
        title: Ratio of lengths upside down
        credit: 50%
        comment: >-
          The ratio of the effective length to the real one is upside down. The effective length is in the denominator of
          Euler's formula: the greater the load, the shorter it is.
        report: turned the ratio of the effective length to the real one upside down

mistakes:
  half-dropped:
    title: The half dropped from an energy integral
    credit: 75%
    report: dropped the half from the strain energy or the end shortening

parts:
  U: {ask: 'Find the strain energy of bending $U$, in terms of $E$, $I$ and $L$.', marks: 3}
  W: {ask: 'Find the distance $W$ through which the load moves as the strut bends, in terms of $L$.', marks: 3}
  P: {ask: Hence estimate the buckling load., marks: 2}
  bound:
    ask: How does this estimate compare with the true buckling load?
    choices:
      underestimate: It is too low.
      exact: It is exact, because the shape fits the supports.
      overestimate: It is too high.
      unknown: It could be too high or too low; the method cannot say.
  Le:
    ask: Find the effective length that your estimate implies, that of a pin-ended strut with the same buckling load, in terms of $L$.
    marks: 2
  why:
    optional: true
    ask: Explain why your estimate differs from the true buckling load, and in which direction. How could it be improved?
    model_answer: |
      The trial shape fits the supports, but it is not the buckling mode: the moments that its curvature needs are not those
      that the load supplies. Extra restraints would be needed to hold the strut in that shape, and restraints can only stiffen
      it. The true mode makes $U/W$ least, so the estimate, {P}, is too high, and on the unsafe side.

      A shape nearer to the mode gives a lower and better estimate. One can add a term with a free coefficient, and choose
      that coefficient to make the load least.
    rubric:
      not-the-mode:
        for: Says that the trial shape is not the true buckling mode
        report: did not say that the trial shape differs from the mode
      too-high:
        for: Says that the estimate is too high, because a wrong shape acts as a restraint or because the mode makes the quotient least
        marks: 2
        report: gave no reason why the estimate is too high
      improve:
        for: Suggests a shape nearer to the mode, or a free coefficient chosen to make the load least
        report: did not say how to improve the estimate

tests:
  - answers: {U: 4 EI L^3, W: 2 L^5/15, P: 30 EI/L^2}
    expect: {U: half-dropped, W: half-dropped, P: correct}
  - answers: {U: 7 EI L^3, P: 105 EI/L^2, Le: 0.307 L}
    expect: {U: incorrect, P: follow_through, Le: follow_through}
