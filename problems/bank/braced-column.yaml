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
  x: {unit: m, internal: true}

parameters:
  stiffer: {one_of: [1/2, 2/3, 3/4, 5/4, 3/2, 7/4, 2, 5/2, 3, 4, 5], paper: 2}
  longer: {one_of: [1/2, 3/4, 1, 6/5, 5/4, 4/3, 3/2, 7/4, 2, 5/2], paper: 1}
  # A row is the step of the table.
  foot: {cases: {pinned: {row: 0.05}, clamped: {row: 0.1}}, paper: pinned}
  far: {cases: {pinned: {}, clamped: {}}, paper: pinned}

constraints:
  # The beam matters, and the buckling load lies well inside the table.
  - 1.2 < k_beam < 17

statement: |
  The column BC in the figure has length $L$ and flexural stiffness $EI$. It is {foot} at its foot C, and carries an axial
  load $P$. Its head is rigidly joined to a beam AB, of length {longer L} and flexural stiffness {stiffer EI}, which is
  {far} at A. The beam carries no axial force, and the frame cannot sway or leave its plane.

  Turning one end of the column through $\theta$, with the other end *clamped*, would take a moment $s\,(EI/L)\,\theta$
  there, and $c$ times as much at the clamped end. The table gives $s$ and $c$ against $\rho = P/P_E$, where
  $P_E = \pi^2 EI/L^2$. With no axial force, $s = 4$ and $c = 1/2$.

tables:
  - over: rho
    from: if(foot = "pinned", 1, 2.1)
    to: if(foot = "pinned", 1.9, 3.8)
    step: row
    columns: {$s$: stability_s(rho), $c$: stability_c(rho)}

figure:
  alt: A column BC, {foot} at its foot C, carries a load P at its head B. A level beam runs from B to A, where it is {far}.
  points: {A: [0, L], B: [longer L, L], C: [longer L, 0]}
  draw:
    - {member: [A, B], label: '{stiffer EI}', side: below}
    - {member: [B, C], label: $EI$, side: left}
    - {support: far, at: A}
    - {support: foot, at: C}
    - {force: $P$, at: B}
    - letters: [A, B, C]
    - {dimension: '{longer L}', from: A, to: B, side: above}
    - {dimension: $L$, from: C, to: B, side: right}

hints:
  - >-
    {if foot = "pinned" or far = "pinned"}To free a clamped end, turn it until its moment vanishes, and see what that
    carries back to the near end.{else}Each member has its own $s$, which depends on its own axial force.{end}
  - The frame buckles when the joint can turn with no moment applied to it.

working:
  k_column:
    is: if(foot = "pinned", s (1 - c^2), s)
    symbol: k_{BC}
    called: the stiffness of the column
    say: |
      All stiffnesses are in units of $EI/L$. {if foot = "clamped"}The column's foot is clamped, which is the case that
      defines $s$.{else}The table is for a clamped far end, so reach the pinned one in two stages. Turn B with C held, and then
      turn C back until its moment is zero.

      | Stage | Moment at B | Moment at C |
      |---|--:|--:|
      | B turns through 1, with C held | $s$ | $sc$ |
      | C turns through $-c$, with B held | $-sc^2$ | $-sc$ |
      | Both together | $s - sc^2$ | $0$ |
      {end}
    mistakes:
      foot-pinned:
        is: s (1 - c^2)
        when: foot = "clamped"
        title: Column's foot taken as pinned
        credit: 50%
        comment: >-
          The column has been given the stiffness $s(1 - c^2)$, which is for a pinned far end. C is clamped, so the moment
          that is carried over to it stays there.
        report: released the moment at a foot that is clamped
      foot-clamped:
        is: s
        when: foot = "pinned"
        title: Column's foot taken as clamped
        credit: 50%
        comment: >-
          The column has been given the stiffness $s$, which is for a clamped far end. C is a pin: release the moment that
          is carried over to it, and allow for what that sends back to B.
        report: used s for a column whose foot is pinned
      carry-over-not-squared:
        is: s (1 - c)
        when: foot = "pinned"
        title: Carry-over factor used only once
        credit: 50%
        comment: >-
          The column has been given the stiffness $s(1 - c)$, which is for ends that turn equally and oppositely.
          Releasing the pin takes two carry-overs: one out to C, and one back to B.
        report: carried over only once when releasing the column's foot
      pins-taken-as-clamps: s
  factor:
    is: if(far = "pinned", 4 (1 - (1/2)^2), 4)
    symbol: k
    called: the beam's stiffness factor
    say: >-
      The beam has no axial force, so for it $s = 4$ and $c = 1/2$. {if far = "clamped"}Its far end is clamped, so its
      factor is $s$ itself.{else}Its far end is pinned. Releasing the moment that is carried over to A sends $-sc^2$
      back to B, which leaves $s\,(1 - c^2)$.{end}
    mistakes:
      far-end-pinned:
        is: 3
        when: far = "clamped"
        title: Beam's far end taken as pinned
        credit: 50%
        comment: >-
          The beam has been given 3 times its $EI/L$, as if it were pinned at A. It is clamped there, so it takes more
          moment to turn and restrains the column more.
        report: treated the clamped far end of the beam as pinned
      far-end-clamped:
        is: 4
        when: far = "pinned"
        title: Beam's far end taken as clamped
        credit: 50%
        comment: >-
          The beam has been given 4 times its $EI/L$, as if it were clamped at A. It is pinned there, so it takes less
          moment to turn and restrains the column less.
        report: treated the pinned far end of the beam as clamped
      beam-taken-as-loaded:
        is: if(far = "pinned", s (1 - c^2), s)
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
    say: Multiply that by the beam's own flexural stiffness, {stiffer EI}, and divide by its own length, {longer L}.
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
      The frame buckles when this falls to zero. The result must lie between {if foot = "pinned"}1, for a column pinned
      at B, and 2.05{else}2.05, for a column pinned at B, and 4{end}, for one clamped there. Try rows of the table.
    table:
      over: rho
      from: round_down(rho_critical, row) - 2 row
      to: round_down(rho_critical, row) + row
      step: row
      columns:
        $s$: stability_s(rho)
        $c$: stability_c(rho)
        $k_B$: &k_B if(foot = "pinned", stability_s_pinned(rho), stability_s(rho)) + k_beam
      interpolate: true
    figure:
      alt: The stiffness of the joint falls ever faster as the load rises, and reaches zero at {rho_critical}.
      plot:
        x: {label: $\rho$, unit: 1}
        y: {label: $k_B$, unit: 1}
      draw:
        - {curve: *k_B, over: rho, from: 0, to: rho_critical + 0.1}
        - {dot: [rho_critical, 0], label: '{rho_critical}', side: above right}
    mistakes:
      joint-taken-as-clamp:
        is: critical_load(s, s, c)
        when: foot = "pinned"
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
  wave: {is: pi sqrt(rho_critical), show: nothing}
  column_mode:
    is: >-
      if(foot = "pinned", sin(wave x / L) - sin(wave) x / L,
         (sin(wave x / L) - wave x / L) (cos(wave) - 1) - (cos(wave x / L) - 1) (sin(wave) - wave))
    show: nothing
  beam_mode:
    is: >-
      at(diff(column_mode, x), x, L) longer L
      if(far = "pinned", ((x / (longer L))^3 - x / (longer L)) / 2, (x / (longer L))^3 - (x / (longer L))^2)
    show: nothing
  mode:
    is: '[column_mode, beam_mode]'
    called: the buckled shape
    say: >-
      B stays in place and turns as a whole, so the beam turns there as much as the column does. The beam holds the column
      back, which reverses the column's curvature a little way below B.

mistakes:
  pins-taken-as-clamps:
    when: foot = "pinned" and far = "pinned"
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
    at_least: if(foot = "pinned", 1, 2.04)
    at_most: if(foot = "pinned", 2.05, 4)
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
  why:
    optional: true
    ask: >-
      A student measures the slope of that graph of $P$ against sideways deflection, and calls it the stiffness of the frame.
      Explain whether the student is right, and give a graph for this frame whose slope is a stiffness.
    model_answer: |
      The student is wrong. A slope is a stiffness only if the load and the deflection are conjugate: the deflection must be
      at the load's own point and in its direction, so that their product is work. $P$ acts along the column, and does no
      work through a sideways deflection. The slope of that graph depends mainly on how crooked the column was at the start.

      The slope of $P$ against the drop of B is a stiffness. So is that of a moment at B against the rotation of B, which
      is the one that falls to zero at buckling.
    rubric:
      conjugate:
        for: Says that a slope is a stiffness only if the load does work through that deflection
        marks: 2
        report: did not say that the load and the deflection must be conjugate
      not-here:
        for: Says that $P$ and the sideways deflection are not such a pair
        report: did not apply the rule to this graph
      example:
        for: Gives a pair that is, such as a moment at B and the rotation of B
        report: gave no pair whose slope is a stiffness
  mode:
    optional: true
    ask: Sketch the buckled shape of the frame.
    marks: 2
    deflected:
      buckled: true
      joints:
        A: {at: [0, L], support: far}
        B: [longer L, L]
        C: {at: [longer L, 0], support: foot}
      members: [[C, B], [A, B]]
      loads: [{force: $P$, at: B}]

tests:
  - answers: {k_B: s(1 - c^2) + 4}
    expect: {k_B: [far-end-clamped, stiffness-not-scaled]}
  - answers: {k_B: s(1 - c^2) + 12, rho: 1.77}
    expect: {k_B: incorrect, rho: follow_through}
  - answers:
      mode: 100,0 106,12 110,25 113,38 113,50 112,62 108,75 104,88 100,100; 0,100 25,96 50,93 65,93 80,94 90,97 100,100
    expect: {mode: correct}
  - answers:
      mode: 100,0 106,12 110,25 113,38 113,50 112,62 108,75 104,88 100,100; 0,100 25,104 50,107 65,107 80,106 90,103 100,100
    expect: {mode: incorrect}
