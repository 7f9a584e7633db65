id: braced-column
title: A column restrained by a beam
topic: Stability
tags: [buckling, stability functions]
numbered_as: 0.1.0
origin: Structural analysis and stability, examination, 2023

symbols:
  s: {real: true, range: [-6, 4]}
  c: {real: true, range: [-4, 4]}
  rho: {internal: true}
  EI: {unit: N m^2, internal: true}
  L: {unit: m, internal: true}

parameters:
  stiffer: {one_of: [1/2, 3/2, 2, 5/2], paper: 2}
  longer: {one_of: [1, 3/2, 7/4], paper: 1}

statement: |
  The column BC in the figure has length $L$ and flexural stiffness $EI$. It is pinned at its foot C, and carries an axial
  load $P$. Its head is rigidly joined to a beam AB, of length {longer L} and flexural stiffness {stiffer EI}, which is
  pinned at A. The beam carries no axial force, and the frame cannot sway or leave its plane.

  Turning one end of the column through $\theta$, with the other end *clamped*, would take a moment $s\,(EI/L)\,\theta$
  there, and $c$ times as much at the clamped end. The table gives $s$ and $c$ against $\rho = P/P_E$, where
  $P_E = \pi^2 EI/L^2$. With no axial force, $s = 4$ and $c = 1/2$.

tables:
  - over: rho
    from: 1
    to: 1.9
    step: 0.05
    columns: {$s$: stability_s(rho), $c$: stability_c(rho)}

figure:
  alt: A column BC, pinned at its foot C, carries a load P at its head B. A level beam runs from B to a pin at A.
  points: {A: [0, L], B: [longer L, L], C: [longer L, 0]}
  draw:
    - {member: [A, B], label: '{stiffer EI}', side: below}
    - {member: [B, C], label: $EI$, side: left}
    - {support: pin, at: A}
    - {support: pin, at: C}
    - {force: $P$, at: B}
    - letters: [A, B, C]
    - {dimension: '{longer L}', from: A, to: B, side: above}
    - {dimension: $L$, from: C, to: B, side: right}

hints:
  - To free a clamped end, turn it until its moment vanishes, and see what that carries back to the near end.
  - The frame buckles when the joint can turn with no moment applied to it.

working:
  k_column:
    is: s (1 - c^2)
    symbol: k_{BC}
    called: the stiffness of the column
    say: >-
      All stiffnesses are in units of $EI/L$. Turn B through one unit with C held, which takes $s$ at B and $sc$ at C.
      Freeing C turns it through $-c$, and carries $-sc^2$ back to B.
    mistakes:
      foot-clamped:
        is: s
        title: Column's foot taken as clamped
        credit: 50%
        comment: >-
          The column has been given the stiffness $s$, which is for a clamped far end. C is a pin: release the moment that
          is carried over to it, and allow for what that sends back to B.
        report: used s for a column whose foot is pinned
      carry-over-not-squared:
        is: s (1 - c)
        title: Carry-over factor used only once
        credit: 50%
        comment: >-
          The column has been given the stiffness $s(1 - c)$, which is for ends that turn equally and oppositely.
          Releasing the pin takes two carry-overs: one out to C, and one back to B.
        report: carried over only once when releasing the column's foot
      pins-taken-as-clamps: s
  factor:
    is: 4 (1 - (1/2)^2)
    symbol: k
    called: the beam's stiffness factor
    say: The beam's far end is pinned too, and it has no axial force, so the same result holds with $s = 4$ and $c = 1/2$.
    mistakes:
      far-end-clamped:
        is: 4
        title: Beam's far end taken as clamped
        credit: 50%
        comment: >-
          The beam has been given 4 times its $EI/L$, as if it were clamped at A. It is pinned there, so it takes less
          moment to turn and restrains the column less.
        report: treated the pinned far end of the beam as clamped
      beam-taken-as-loaded:
        is: s (1 - c^2)
        title: Column's stability functions used for the beam
        credit: 50%
        comment: >-
          The beam has been given the column's $s$ and $c$. Those depend on a member's own axial force, and the beam has
          none.
        report: used the column's stability functions for the unloaded beam
      pins-taken-as-clamps: 4
  k_beam:
    is: factor stiffer / longer
    symbol: k_{AB}
    called: the stiffness of the beam
    say: That multiplies the beam's own flexural stiffness, {stiffer EI}, over its own length, {longer L}.
    show: value
    mistakes:
      stiffness-not-scaled:
        is: factor / longer
        title: Beam given the column's EI
        credit: 50%
        comment: >-
          The beam has been given the column's flexural stiffness, $EI$. Its own is {stiffer EI}; bring every member to
          the same units before adding their stiffnesses.
        report: gave the beam the same flexural stiffness as the column
      length-not-scaled:
        is: k_beam longer
        when: longer != 1
        title: Beam given the column's length
        credit: 50%
        comment: >-
          The beam has been given the column's length, $L$. Its own is {longer L}, and a longer member is easier to turn.
        report: gave the beam the same length as the column
  k_B: {is: k_column + k_beam, symbol: k_B, called: the stiffness of the joint, say: Both members turn with the joint.}
  rho_critical:
    is: critical_load(k_B, s, c)
    symbol: \rho
    called: the buckling load
    say: >-
      The frame buckles when this falls to zero. Tabulate $s(1 - c^2)$, and interpolate for the value $\value{-k_beam}$.
      The result must lie between 1, for a column pinned at B, and 2.05, for one clamped there.
    figure:
      alt: The stiffness of the joint falls ever faster as the load rises, and reaches zero at {rho_critical}.
      plot:
        x: {label: $\rho$, unit: 1}
        y: {label: $k_B$, unit: 1}
      draw:
        - {curve: stability_s_pinned(rho) + k_beam, over: rho, from: 0, to: rho_critical + 0.1}
        - {dot: [rho_critical, 0], label: '{rho_critical}', side: above right}
    mistakes:
      joint-taken-as-clamp:
        is: critical_load(s, s, c)
        title: Beam taken as a rigid clamp
        credit: 25%
        comment: >-
          This is the load for a column that is clamped at B, where $s = 0$. The beam only resists the turning of B, and
          does not prevent it. Find where the stiffness of the whole joint vanishes.
        report: gave the buckling load of a column clamped at the joint
  slope:
    is: '"conjugate"'
    called: the meaning of the slope
    say: >-
      A stiffness relates a force to the movement through which it does work, as a moment at B to the rotation of B. For
      $P$ that movement is the drop of B, not the sideways deflection, so the slope of that graph is not a stiffness.
    mistakes:
      any-slope:
        is: '"always"'
        title: Any load-deflection slope taken as a stiffness
        comment: >-
          The units are those of a stiffness, but that is not enough. Ask whether the area under such a graph would be the
          work done by $P$, which acts along the column.
        report: took the slope of any load-deflection graph to be a stiffness
      elastic-is-enough:
        is: '"elastic"'
        title: Elasticity thought to be enough
        comment: >-
          An elastic structure has stiffnesses, but not every slope is one of them. Ask what the area under this graph
          would mean.
        report: thought that any slope is a stiffness while the material is elastic

mistakes:
  pins-taken-as-clamps:
    together: true
    title: Both pins taken as clamps
    credit: 50%
    comment: >-
      Both members have been given the stiffness for a clamped far end. A and C are pins: release the moment that is
      carried over to each, and allow for what that sends back to B.
    report: treated the far ends of both members as clamped

parts:
  k_B:
    ask: Find the rotational stiffness of the joint B, in units of $EI/L$, in terms of the column's $s$ and $c$.
    marks: 8
    in_units_of: EI/L
  rho:
    step: rho_critical
    ask: Find the value of $P/P_E$ at which the frame buckles.
    kind: quantity
    marks: 6
    in_units_of: P_E
    at_least: 1
    at_most: 2.05
  slope:
    ask: >-
      In a test, $P$ is plotted against the sideways deflection at the middle of the column. When is the slope of a
      load-deflection graph a stiffness of the structure?
    marks: 2
    choices:
      always: Always, since it is a force divided by a displacement.
      elastic: Whenever the material is still elastic, whichever deflection is plotted.
      conjugate: Only when the deflection is the one through which that load does work.
      perfect: Whenever the structure has no imperfections, whichever deflection is plotted.

tests:
  - answers: {k_B: s(1 - c^2) + 4}
    expect: {k_B: [far-end-clamped, stiffness-not-scaled]}
  - answers: {k_B: s(1 - c^2) + 12, rho: 1.77}
    expect: {k_B: incorrect, rho: follow_through}
