id: perry-curve
title: Where imperfections matter most
topic: Stability
tags: [buckling, imperfections]
numbered_as: 0.1.0
origin: First-year structures, examples paper 6

symbols:
  eta: {range: [0.01, 0.3]}
  s: {internal: true, range: [20, 200]}
  # The two stresses in general. The part that relates them gives them their usual letters.
  euler_any: {unit: Pa, internal: true}
  yield_any: {unit: Pa, internal: true}

parameters:
  sigma_y:
    one_of: [235 MPa, 250 MPa, 275 MPa, 300 MPa, 325 MPa, 355 MPa, 390 MPa, 420 MPa, 440 MPa, 460 MPa, 500 MPa, 550 MPa, 620 MPa, 690 MPa]
    paper: 250 MPa
  E: {one_of: [200 GPa, 205 GPa, 210 GPa], paper: 210 GPa}
  a: {from: 0.001, to: 0.007, step: 0.0005, paper: 0.003}

statement: |
  A pin-ended steel strut has length $l$ and radius of gyration $r$. It is slightly bowed, and first yields at a mean axial
  stress $\sigma$ given by Perry's equation,

  $$(\sigma_y - \sigma)(\sigma_E - \sigma) = \eta\,\sigma\,\sigma_E$$

  Here $\sigma_y$ = {sigma_y} is the yield stress, and $\sigma_E$ is the mean stress at which a perfect elastic strut
  would buckle. Young's modulus is $E$ = {E}, and the imperfection is $\eta = \value{a}\,l/r$.

  This question is about the strut for which $\sigma_E = \sigma_y$.

figure:
  alt: A pin-ended strut of length l is slightly bowed, and carries an axial load at each end.
  size: small
  points: {A: [0, 0], B: [1, 0]}
  draw:
    - {line: [A, B], style: centre}
    - {bent: [A, B], turns: [8, -8], style: thick}
    - {support: pin, at: A}
    - {support: roller, at: B}
    - {force: $P$, at: B, towards: left}
    - {dimension: $l$, from: A, to: B}

hints:
  - &stress Divide the Euler load by the area, and use $I = Ar^2$.
  - With $\sigma_E = \sigma_y$, divide the equation through by $\sigma_y^2$. It is then a quadratic in $\sigma/\sigma_y$.

working:
  worst:
    is: euler_any = yield_any
    called: the condition for the greatest loss
    say: >-
      A perfect strut fails at the lesser of $\sigma_y$ and $\sigma_E$, so its curve has a corner. Perry's curve is smooth, and
      joins it at both extremes: a stocky strut hardly bends, and a slender one stays elastic almost up to its Euler load. The gap
      is widest at the corner.
  slenderness:
    is: pi sqrt(E / sigma_y)
    symbol: l/r
    called: the slenderness
    say: The Euler stress is $\pi^2 E/(l/r)^2$. Set it equal to $\sigma_y$.
    mistakes:
      pi-not-squared:
        is: sqrt(pi E / sigma_y)
        title: π not squared
        credit: 50%
        comment: Only one $\pi$ has gone under the square root. The Euler stress is $\pi^2 E/(l/r)^2$, so a whole $\pi$ comes out of it.
        report: wrote π for π² in the Euler stress
  eta_c:
    is: a slenderness
    symbol: \eta
    called: the imperfection
    mistakes:
      coefficient-for-eta:
        is: a
        title: Coefficient used as the imperfection
        credit: 50%
        comment: >-
          The imperfection $\eta$ has been taken as {a}. That is only the coefficient, and is still to be multiplied by
          the slenderness.
        report: used the coefficient alone as the imperfection
  u: {is: 1 + eta_c / 2 - sqrt(eta_c + eta_c^2 / 4), called: the root of the quadratic, show: nothing}
  sigma_c:
    is: sigma_y u
    symbol: \sigma
    called: the stress at first yield
    say: >-
      Divide the equation by $\sigma_y^2$. With $u = \sigma/\sigma_y$ it becomes $(1 - u)^2 = \eta u$, or
      $u^2 - (2 + \eta)\,u + 1 = 0$. The two roots multiply to 1, so one is above yield. The rising load meets the lower one first.
    mistakes:
      upper-root:
        is: sigma_y (1 + eta_c / 2 + sqrt(eta_c + eta_c^2 / 4))
        comment: >-
          The larger root of the quadratic, {sigma_c}, has been taken. A mean stress above the yield stress of {sigma_y}
          cannot be where yield begins. The load meets the other root first.
      approximation-used:
        is: sigma_y (1 - sqrt(eta_c))
        title: σ put equal to the yield stress on the right
        credit: 50%
        comment: >-
          On the right of the equation $\sigma$ has been replaced by the yield stress. That is fair only when $\eta$ is
          very small, and here it is not; solve the quadratic in full.
        report: used the small-imperfection approximation where the full quadratic was needed
      bow-not-magnified:
        is: sigma_y / (1 + eta_c)
        title: Growth of the bow ignored
        credit: 50%
        comment: >-
          This is $\sigma_y/(1 + \eta)$, the stress at first yield if the bow kept its first size. The load makes it grow,
          greatly so near the Euler stress; solve the equation in full.
        report: ignored the growth of the bow under load
  reduction:
    is: 1 - sigma_c / sigma_y
    symbol: \text{reduction}
    called: the reduction
    say: A perfect strut would reach $\sigma_y$. The gap between the two curves is at its widest here.
    figure:
      alt: >-
        Failure stress against slenderness. Perry's curve lies below both the yield line and the Euler curve, and is
        furthest from them where they cross.
      plot:
        x: {label: $l/r$, unit: 1, from: 0, to: 200}
        y: {label: $\sigma$ (MPa), unit: MPa, from: 0, to: 1.4 sigma_y}
      draw:
        - {curve: pi^2 E / s^2, over: s, from: 40, to: 200, style: dashed, label: Euler}
        - {line: [[0, sigma_y], [200, sigma_y]], style: dashed, label: yield}
        - {curve: 'perry_robertson(sigma_y, pi^2 E / s^2, a s)', over: s, from: 1, to: 200, accent: true}
        - {dot: [slenderness, sigma_c], label: '{sigma_c}', guides: true, side: below left}
    mistakes:
      remainder-for-reduction:
        is: sigma_c / sigma_y
        title: Strength left given for strength lost
        credit: 50%
        comment: This is the share of the perfect strut's strength that is left. The question asks for the share that is lost.
        report: gave the strength that remains instead of the reduction
      wrong-base:
        is: sigma_y / sigma_c - 1
        title: Loss measured against the imperfect strut
        credit: 50%
        comment: >-
          The loss has been divided by the strength of the bowed strut. A percentage below the perfect strut's strength is
          a share of that strength.
        report: measured the loss against the imperfect strut instead of the perfect one
  approximation:
    is: series(1 + eta / 2 - sqrt(eta + eta^2 / 4), eta, 1/2)
    symbol: \sigma/\sigma_y
    called: the approximation
    say: >-
      For small $\eta$, $u$ is close to 1, so $(1 - u)^2 \approx \eta$. Take the square root, with $u < 1$.
    then: >-
      The square root is why a small imperfection does so much harm: $\eta = 0.01$ costs about a tenth of the strength.
    mistakes:
      upper-root:
        is: series(1 + eta / 2 + sqrt(eta + eta^2 / 4), eta, 1/2)
        comment: The wrong sign has been taken for the square root. This is the upper root, and it would make a bowed strut stronger than a straight one.
      term-too-many:
        is: series(1 + eta / 2 - sqrt(eta + eta^2 / 4), eta, 1)
        title: One term more than was asked for
        credit: 75%
        comment: The expansion is sound, but it has three terms where two were asked for. Decide which power of a very small $\eta$ is the larger.
        report: kept a term that is negligible for a small imperfection
      square-overlooked:
        is: 1 - eta
        title: Loss of strength taken as proportional to η
        credit: 50%
        comment: >-
          A loss in proportion to $\eta$ is right for a stocky strut, where only one bracket on the left is small. Here
          the two brackets are the same, and both are small.
        report: made the loss of strength proportional to the imperfection
  curves:
    is: '[sigma_y, pi^2 E / s^2, perry_robertson(sigma_y, pi^2 E / s^2, a s)]'
    called: the three curves
    say: >-
      The yield stress does not depend on the slenderness, and the Euler stress falls as its inverse square. Perry's curve starts
      from the one, and closes on the other. It lies beneath both.

mistakes:
  upper-root:
    title: Upper root of the quadratic taken
    credit: 50%
    report: took the upper root of Perry's equation

parts:
  slenderness: {ask: Find its slenderness $l/r$., kind: quantity, marks: 2}
  sigma_c: {ask: Find the mean stress $\sigma$ at which it first yields., unit: MPa, marks: 4, at_least: 0 MPa, at_most: sigma_y}
  reduction:
    ask: By what percentage is that below the strength of a perfect strut of the same slenderness?
    unit: '%'
    at_least: 0
    at_most: 1
  approximation:
    ask: >-
      Keep $\sigma_E = \sigma_y$, but now let $\eta$ be any very small number. Find an approximation to $\sigma/\sigma_y$
      in terms of $\eta$, keeping a constant and the largest term after it.
    marks: 3
    at_most: 1
  worst:
    optional: true
    ask: Give an equation between the symbols $\sigma_E$ and $\sigma_y$ that holds for this strut.
    marks: 2
    in_terms_of: []
    notation: {sigma_E: euler_any, sigma_y: yield_any}
    rewords:
      statement: |
        A pin-ended steel strut has length $l$ and radius of gyration $r$. It is slightly bowed, and first yields at a mean axial
        stress $\sigma$ given by Perry's equation,

        $$(\sigma_y - \sigma)(\sigma_E - \sigma) = \eta\,\sigma\,\sigma_E$$

        Here $\sigma_y$ = {sigma_y} is the yield stress, and $\sigma_E$ is the mean stress at which a perfect elastic strut
        would buckle. Young's modulus is $E$ = {E}, and the imperfection is $\eta = \value{a}\,l/r$.

        This question is about the strut whose strength falls furthest below that of a perfect strut of the same slenderness.
      hints:
        - Sketch the strength of a perfect strut against its slenderness, and Perry's curve beneath it.
        - *stress
      parts:
        approximation:
          ask: >-
            Keep the same slenderness, but now let $\eta$ be any very small number. Find an approximation to
            $\sigma/\sigma_y$ in terms of $\eta$, keeping a constant and the largest term after it.
  curves:
    optional: true
    ask: On the same axes, sketch the yield stress, the Euler stress and Perry's stress $\sigma$ against the slenderness.
    marks: 3
    graph:
      variable: s
      along: $l/r$
      up: $\sigma$
      ticks: [{at: 0, label: '0'}, {at: 2.4 pi sqrt(E / sigma_y), label: ''}]
      curves: [yield, Euler, Perry]
      top: 1.5 sigma_y
      signed: false

tests:
  - answers: {sigma_c: 419 MPa, approximation: 1 + sqrt(eta)}
    expect: {sigma_c: upper-root, approximation: upper-root}
  - answers: {sigma_c: 119 MPa, reduction: 52.4%}
    expect: {sigma_c: approximation-used, reduction: follow_through}
  - answers:
      curves: 'yield: 0,60 100,60 | Euler: 30,100 36,72 45,48 60,28 80,17 100,12 | Perry: 0,60 15,55 30,44 45,30 60,20 80,13 100,9'
    expect: {curves: correct}
  - answers:
      curves: 'yield: 0,60 100,60 | Euler: 30,100 36,72 45,48 60,28 80,17 100,12 | Perry: 0,60 20,57 40,50 60,40 80,32 100,27'
    expect: {curves: incorrect}
