id: perry-robertson
title: Strength of an imperfect tubular column
topic: Stability
tags: [buckling, imperfections, steel]
numbered_as: 0.1.0
origin: Structural analysis and stability, examination, 2023

parameters:
  column: {table: CHS, paper: 168.3x12.5}
  D: {is: column.diameter, unit: mm}
  I: {is: column.I_major, unit: cm^4, figures: 4, paper: 1868 cm^4}
  A: {is: column.A, unit: cm^2, figures: 3, paper: 61.2 cm^2}
  L: {from: 2 m, to: 8 m, step: 0.25 m, paper: 4 m}
  E: 210 GPa
  sigma_y: {one_of: [235 MPa, 275 MPa, 355 MPa], paper: 275 MPa}

constraints:
  # Yield and buckling are close enough for the imperfection to matter.
  - 1.1 sigma_y < sigma_E < 2.6 sigma_y

statement: |
  A steel tube of outside diameter {D} is used as a column, pinned at both ends, of length $L$ = {L}. Its area is
  $A$ = {A} and its second moment of area is $I$ = {I}. The steel has Young's modulus $E$ = {E} and yield stress
  $\sigma_y$ = {sigma_y}.

  The column is not quite straight. By the Perry-Robertson method, the mean axial stress $\sigma$ at which it fails satisfies

  $$(\sigma_y - \sigma)(\sigma_E - \sigma) = \eta\,\sigma\,\sigma_E$$

  where $\sigma_E$ is the mean stress at the Euler load, $\eta = 0.003\,L/r$, and $r$ is the radius of gyration.

figure:
  alt: A slightly bowed column, {L} long and pinned at both ends, carries an axial load P. It is a tube {D} in diameter.
  points: {A: [0, 0], B: [0, L], O: [0.6 L, L/2]}
  draw:
    - {line: [A, B], style: centre}
    - {bent: [A, B], turns: [7, -7], style: thick}
    - {support: pin, at: A}
    - {support: roller, at: B, ground: right}
    - {force: $P$, at: B}
    - {dimension: '{L}', from: A, to: B, side: left}
    - {circle: O, radius: L/7, wall: 2 (L/7) column.wall / D, fill: dark}
    - {note: 'diameter {D}', at: [0.6 L, L/2 - L/7], side: below}

hints:
  - Work in newtons and millimetres throughout. In particular, $L$ and $r$ must be in the same unit.
  - Multiplied out, the equation is a quadratic in $\sigma$. Ask which root the column meets first as the load rises.

working:
  PE:
    is: pi^2 E I / L^2
    symbol: P_E
    called: the Euler load
    say: Both ends are pinned, so the effective length is the whole length.
  r:
    is: sqrt(I / A)
    called: the radius of gyration
    say: The radius of gyration is defined by $I = Ar^2$.
    mistakes:
      outside-radius:
        is: D / 2
        title: Radius of the tube used for the radius of gyration
        credit: 50%
        comment: >-
          The tube's outside radius, {r}, has been taken as $r$. The radius of gyration is a property of the whole area,
          defined by $I = Ar^2$, and all the steel is nearer to the axis of bending than that.
        report: took the tube's outside radius for its radius of gyration
      solid-bar:
        is: D / 4
        title: Radius of gyration of a solid bar
        credit: 50%
        comment: >-
          The radius of gyration has been taken as a quarter of the diameter, which holds for a solid round bar. A tube
          keeps its steel further out; use the $I$ and $A$ that are given.
        report: used the radius of gyration of a solid bar for the tube
  sigma_E:
    is: PE / A
    also: [pi^2 E (r / L)^2]
    called: the Euler stress
    say: Divide the Euler load by the area.
  slenderness: {is: L / r, called: the slenderness, show: nothing}
  eta:
    is: 0.003 slenderness
    called: the imperfection factor
    say: The more slender the column, the larger the bow that is allowed for.
  middle:
    is: (sigma_y + (1 + eta) sigma_E) / 2
    symbol: \sigma_m
    unit: MPa
    called: the middle term of the quadratic
    say: Multiplied out, the equation is $\sigma^2 - 2\sigma_m\sigma + \sigma_y\sigma_E = 0$, where
  half_gap: {is: sqrt(middle^2 - sigma_y sigma_E), called: the square root in the quadratic formula, show: nothing}
  sigma_cr:
    is: middle - half_gap
    symbol: \sigma_{cr}
    called: the root of the quadratic
    say: The rising load meets the lower root first.
    then: As a check, that is below both $\sigma_y$ and $\sigma_E$.
    mistakes:
      upper-root:
        is: middle + half_gap
        title: Upper root of the quadratic taken
        credit: 50%
        comment: >-
          The larger root of the quadratic, {sigma_cr}, has been taken. That is above both the yield stress and the
          Euler stress, and a bow does not make a column stronger. The load meets the other root first.
        report: took the upper root of the Perry-Robertson quadratic
      imperfection-ignored: min(sigma_y, sigma_E)
      euler-for-failure: sigma_E
      bow-not-magnified:
        is: sigma_y / (1 + eta)
        title: Growth of the bow ignored
        credit: 50%
        comment: >-
          This is $\sigma_y/(1 + \eta)$, the stress at first yield if the bow kept its first size. The load makes it grow,
          which is why the Euler stress is in the equation; solve the quadratic.
        report: ignored the growth of the bow under load
  P_cr:
    is: sigma_cr A
    symbol: P_{cr}
    called: the failure load
    say: This is a mean stress, so it acts on the whole area.
    mistakes:
      imperfection-ignored: min(sigma_y, sigma_E) A
      euler-for-failure: sigma_E A
  criterion:
    is: '"first-yield"'
    called: the criterion of failure
    say: >-
      The equation comes from adding the mean stress to the elastic bending stress caused by the growing bow, and setting
      the total, at the worst fibre, equal to $\sigma_y$. It takes no credit for anything that happens afterwards.
    mistakes:
      collapse-for-criterion:
        is: '"plastic-hinge"'
        title: Method thought to follow the column to collapse
        comment: >-
          The derivation magnifies the bow elastically and uses $\sigma = My/I$, and neither holds once plasticity has
          spread through the section. Ask how far an elastic analysis can be taken.
        report: thought that the Perry-Robertson load is that of a full plastic hinge
      bifurcation-for-criterion:
        is: '"bifurcation"'
        title: Bowed column thought to bifurcate
        comment: >-
          Only a perfect column has a straight path to leave. This one is bowed from the start, and bends further under
          any load. Ask why $\sigma_y$ is in the equation.
        report: thought that a bowed column fails by leaving a straight path

mistakes:
  imperfection-ignored:
    title: Imperfection ignored
    credit: 25%
    comment: >-
      The column has been treated as perfectly straight, good for the lesser of its yield and Euler stresses. The bow adds
      a bending stress, so it fails below both; $\eta$ has played no part in this answer.
    report: ignored the imperfection and gave the strength of a perfect column
  euler-for-failure:
    title: Euler load taken as the failure load
    comment: >-
      The Euler value has been given as the strength. Only a perfectly straight column that never yields could reach
      it; set it beside the yield stress of {sigma_y}, and then solve the quadratic.
    report: gave the Euler load as the strength of the column

parts:
  PE: {ask: Find the Euler load $P_E$., unit: kN, marks: 2}
  sigma_E: {ask: Find the Euler stress $\sigma_E$., unit: MPa}
  r: {ask: Find the radius of gyration $r$., unit: mm, at_most: D / 2}
  eta: {ask: Find the imperfection factor $\eta$., at_least: 0}
  sigma_cr:
    ask: Find the mean stress $\sigma_{cr}$ at which the column fails.
    unit: MPa
    marks: 4
    at_least: 0 MPa
    at_most: sigma_y
  P_cr: {ask: 'Find the load $P_{cr}$ at which it fails.', unit: kN, marks: 2, at_least: 0 kN, at_most: sigma_y A}
  criterion:
    ask: What does this method take as failure?
    choices:
      plastic-hinge: The whole section at mid-height has yielded.
      first-yield: The most heavily stressed fibre has just begun to yield.
      bifurcation: The column leaves its straight equilibrium path.
      local-buckling: The wall of the tube has begun to wrinkle.
  why:
    optional: true
    ask: Explain how the Perry-Robertson method allows for imperfection, and how it treats inelastic behaviour.
    model_answer: |
      The column is given a first bow, in the shape of its buckling mode. An elastic analysis shows that the load magnifies
      the bow by $1/(1 - \sigma/\sigma_E)$. The bending stress from that bow is added to the mean stress, and the column is taken
      to fail when the total first reaches $\sigma_y$, on the inside of the bend at mid-height.

      So inelastic behaviour is not analysed at all: the method stops at first yield. That is a little on the safe side, since
      the column can carry somewhat more while yield spreads. The size of $\eta$ is fitted to tests, so it also covers
      residual stresses and loads that are off centre.
    rubric:
      bow:
        for: Says that a first bow is assumed, and is magnified elastically by the load
        report: did not say that the load magnifies a first bow
      first-yield:
        for: Says that failure is taken at first yield, when the axial and bending stresses add up to the yield stress
        marks: 2
        report: did not say that the method stops at first yield
      safe:
        for: Says that the spread of plasticity is ignored, which is safe, or that the imperfection is fitted to tests
        report: did not say what follows from stopping at first yield

tests:
  - answers: {sigma_cr: 563 MPa, P_cr: 3446 kN}
    expect: {sigma_cr: upper-root, P_cr: follow_through}
  - answers: {sigma_cr: 193 MPa, P_cr: 1683 kN}
    expect: {sigma_cr: correct, P_cr: imperfection-ignored}
