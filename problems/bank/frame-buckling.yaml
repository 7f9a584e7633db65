id: frame-buckling
title: Buckling of no-sway frames
topic: Stability
tags: [buckling, frames, stability functions]
numbered_as: 0.1.0
origin: Structural analysis and stability, examination, 2006

symbols:
  s: {real: true, range: [-6, 4]}
  c: {real: true, range: [-4, 4]}
  rho: {internal: true}
  EI: {unit: N m^2, internal: true}

parameters:
  top: {one_of: [1/3, 1/2, 2/3, 1, 3/2, 7/4, 2, 9/4, 5/2, 11/4, 3], paper: 1}
  middle: {one_of: [1/3, 1/2, 2/3, 1, 5/4, 3/2, 7/4, 2, 5/2, 3, 7/2, 4, 5], paper: 1}
  far: {cases: {clamped: {}, pinned: {}}, paper: clamped}

statement: |
  The two frames in the figure cannot sway. Every member has length $L$, and every joint is rigid. The columns have
  flexural stiffness $EI$ and are clamped at the foot. The beams carry no axial force and are {far} at their far ends;
  those at A have stiffness {top EI}, and the one at C has {middle EI}. In the taller frame the load $P$ passes through
  both columns.

  Turning one end of a member through $\theta$, with the other end clamped, takes a moment $s\,(EI/L)\,\theta$ there, and
  $c$ times as much at the clamped end. The table gives $s$ and $c$ against $\rho = P/P_E$, where $P_E = \pi^2 EI/L^2$.
  With no axial force, $s = 4$ and $c = 1/2$.

tables:
  - over: rho
    from: 1.4
    to: if(top > 2, 3.5, 3.3)
    step: 0.1
    columns: {$s$: stability_s(rho), $c$: stability_c(rho)}

figure:
  alt: >-
    On the left, a column clamped at its foot, with a beam from its head A to a {far} end. On the right, a column two
    storeys high, with such a beam at its head A and at its middle joint C. A load P acts down each column.
  size: tall
  points: {F: [0, 0], H: [0, 1], G: [1, 1], O: [1.8, 0], C: [1.8, 1], A: [1.8, 2], D: [2.8, 1], B: [2.8, 2]}
  draw:
    - {member: [F, H], label: $EI$, side: left}
    - {member: [H, G], label: '{top EI}', side: below}
    - {support: clamp, at: F}
    - {support: far, at: G}
    - {force: $P$, at: H}
    - {dot: H, label: A, side: left}
    - {member: [O, C], label: $EI$, side: left}
    - {member: [C, A], label: $EI$, side: left}
    - {member: [A, B], label: '{top EI}', side: below}
    - {member: [C, D], label: '{middle EI}', side: below}
    - {support: clamp, at: O}
    - {support: far, at: B}
    - {support: far, at: D}
    - {force: $P$, at: A}
    - {dot: A, label: A, side: left}
    - {dot: C, label: C, side: left}

hints:
  - A frame buckles when some pattern of joint rotations needs no moment to hold it. Only joints that can turn count.
  - The stiffness of a joint is the sum of those of the members that meet there, each with its own axial force.

working:
  beam_A:
    is: if(far = "clamped", 4, 3) top
    symbol: k_{AB}
    called: the stiffness of the beam at A
    say: >-
      All stiffnesses are in units of $EI/L$. A beam has no axial force, so for it $s = 4$.
      {if far = "pinned"}Its far end is pinned, which lowers that to $s\,(1 - c^2) = 3$.{end}
    mistakes:
      far-end-pinned: 3 top
      far-end-clamped: 4 top
      beams-taken-as-loaded: s top
      stiffness-not-scaled: beam_A / top
  K_single:
    is: s + beam_A
    symbol: K
    called: the stiffness of joint A
    say: In the single storey only A can turn, so the stiffness matrix has one entry.
    mistakes:
      whole-determinant:
        is: '[[s + beam_A, s c], [s c, s]]'
        title: Clamped foot left in the determinant
        credit: 50%
        comment: >-
          The rotation of the foot has been left in the matrix, and the whole determinant set to zero. That frees the
          clamp and gives the load for a pinned foot. Strike out the row and column of every rotation that is prevented.
        report: took the determinant of the whole matrix, which frees the clamped foot
  rho_single:
    is: critical_load(K_single, s, c)
    symbol: \rho
    called: the buckling load of the single storey
    say: The frame buckles when A can turn with no moment on it, so that $K = 0$. Look down the table for $s = \value{-beam_A}$.
    table:
      over: rho
      from: round_down(rho_single, 0.1) - 0.1
      to: round_down(rho_single, 0.1) + 0.1
      step: 0.1
      columns: {$s$: stability_s(rho), $K$: stability_s(rho) + beam_A}
      interpolate: true
  beam_C:
    is: if(far = "clamped", 4, 3) middle
    symbol: k_{CD}
    called: the stiffness of the beam at C
    say: In the taller frame both A and C can turn.
    mistakes:
      far-end-pinned: 3 middle
      far-end-clamped: 4 middle
      beams-taken-as-loaded: s middle
      stiffness-not-scaled: beam_C / middle
  K_CC:
    is: 2 s + beam_C
    called: the stiffness of joint C
    say: Two columns meet at C, and both carry the load $P$.
    mistakes:
      lower-column-unloaded:
        is: s + 4 + beam_C
        title: Lower column taken as unloaded
        credit: 50%
        comment: >-
          The stiffness at C has been taken as {K_CC}: the lower column's axial force has been left out, so that it counts
          as 4, like a beam. The load $P$ passes through both columns, and softens both.
        report: left out the axial force in the lower column
  carry_over:
    is: s c
    called: the carry-over moment
    show: nothing
    mistakes:
      carry-over-alone:
        is: c
        title: c used for sc
        credit: 50%
        comment: The off-diagonal term has been taken as $c$. That is only a ratio of moments; the moment carried over is $c$ times the moment at the near end.
        report: wrote c for the carry-over stiffness sc
      coupling-ignored:
        is: 0
        title: Joints taken as independent
        credit: 50%
        comment: >-
          The two joints have been treated as independent, with nothing off the diagonal. Turning A bends the column AC,
          and that carries a moment over to C.
        report: left out the carry-over between the two joints
  K_AA: {is: s + beam_A, called: the stiffness of joint A in the taller frame, show: nothing}
  K:
    is: '[[K_AA, carry_over], [carry_over, K_CC]]'
    called: the stiffness matrix
    say: >-
      Turn each joint through one unit with the other held. Each picture gives one column of the matrix. Both bend the
      column AC, which carries $sc$ over to the joint that is held.
    figure:
      alt: >-
        On the left A is turned with C held, which bends the top beam and the upper column. On the right C is turned with A
        held, which bends the lower beam and both columns.
      points: {O: [0, 0], C: [0, 1], A: [0, 2], D: [1, 1], B: [1, 2], O2: [2, 0], C2: [2, 1], A2: [2, 2], D2: [3, 1], B2: [3, 2]}
      draw:
        - {line: [O, A, B], style: thin}
        - {line: [C, D], style: thin}
        - {bent: [C, A], turns: [0, 30], style: thick, accent: true}
        - {bent: [A, B], turns: [30, 'if(far = "pinned", -15, 0)'], style: thick, accent: true}
        - {dot: A, label: '$K_{AA}$', side: above left}
        - {dot: C, label: $sc$, side: left}
        - {line: [O2, A2, B2], style: thin}
        - {line: [C2, D2], style: thin}
        - {bent: [O2, C2], turns: [0, 30], style: thick, accent: true}
        - {bent: [C2, A2], turns: [30, 0], style: thick, accent: true}
        - {bent: [C2, D2], turns: [30, 'if(far = "pinned", -15, 0)'], style: thick, accent: true}
        - {dot: A2, label: $sc$, side: above left}
        - {dot: C2, label: '$K_{CC}$', side: left}
        - {support: clamp, at: O, ground: down}
        - {support: clamp, at: O2, ground: down}
    figure_first: true
    show: value
  rho_double:
    is: critical_load(K, s, c)
    symbol: \rho
    called: the buckling load of the taller frame
    say: >-
      The frame buckles at the lowest load for which the determinant, $(\value{K_AA})(\value{K_CC}) - (sc)^2$, is zero.
      Try rows of the table until it changes sign. Although $c$ passes through infinity where $s = 0$, the product $sc$ does not.
    table:
      over: rho
      from: max(round_down(rho_double, 0.1) - 0.3, 1.4)
      to: round_down(rho_double, 0.1) + 0.1
      step: 0.1
      columns:
        $s$: stability_s(rho)
        $sc$: stability_sc(rho)
        $\value{K_AA}$: stability_s(rho) + beam_A
        $\value{K_CC}$: 2 stability_s(rho) + beam_C
        $\det K$: &determinant (stability_s(rho) + beam_A) (2 stability_s(rho) + beam_C) - stability_sc(rho)^2
      interpolate: true
    figure:
      alt: The determinant falls as the load rises, and first reaches zero at {rho_double}.
      plot:
        x: {label: $\rho$, unit: 1}
        y: {label: $\det K$, unit: 1}
      draw:
        - {curve: *determinant, over: rho, from: 0, to: 1.15 rho_double}
        - {dot: [rho_double, 0], label: '{rho_double}', side: above right}

mistakes:
  far-end-clamped:
    when: far = "pinned"
    title: Beam's far end taken as clamped
    credit: 50%
    comment: A beam has been given a stiffness of 4 times its $EI/L$, as if its far end were clamped. It is pinned there, which makes it easier to turn.
    report: treated the pinned far end of a beam as clamped
  far-end-pinned:
    when: far = "clamped"
    title: Beam's far end taken as pinned
    credit: 50%
    comment: A beam has been given a stiffness of 3 times its $EI/L$, as if its far end were pinned. It is clamped there, which makes it stiffer.
    report: treated the clamped far end of a beam as pinned
  beams-taken-as-loaded:
    title: Columns' stability function used for a beam
    credit: 50%
    comment: A beam has been given the columns' $s$. That depends on a member's own axial force, and the beams have none.
    report: used the columns' stability function for an unloaded beam
  stiffness-not-scaled:
    when: top != 1 and middle != 1
    together: true
    title: Beam given the columns' EI
    credit: 50%
    comment: >-
      A beam has been given the columns' flexural stiffness, $EI$. Bring each member's own stiffness to units of $EI/L$
      before adding it in.
    report: gave a beam the same flexural stiffness as the columns

parts:
  rho_single:
    ask: Find the value of $P/P_E$ at which the single-storey frame buckles.
    kind: quantity
    marks: 6
    in_units_of: P_E
    at_least: 0
    at_most: 4
  K:
    ask: >-
      For the two-storey frame, write the stiffness matrix that relates the moments at A and C, in that order, to the
      rotations there. Give it in units of $EI/L$, in terms of the columns' $s$ and $c$.
    marks: 8
    hints: Turn A with C held, and then C with A held. Which members bend each time?
    in_units_of: EI/L
  rho_double:
    ask: Find the value of $P/P_E$ at which the two-storey frame buckles.
    kind: quantity
    marks: 6
    hints: Tabulate the determinant, and look for its first change of sign.
    in_units_of: P_E
    at_least: 0
    at_most: 4
  method:
    optional: true
    ask: >-
      Describe how the stiffness method finds the buckling load of a rigid-jointed frame that cannot sway. What more is
      needed if the frame can sway?
    model_answer: |
      Find the axial force in each member, and take all of them to rise in proportion to one load factor. Each member's
      force fixes its $s$ and $c$. With no sway, the only unknowns are the rotations of the joints that are free to turn.
      Adding the stiffnesses of the members at each joint gives the moments on the joints as $K\theta$.

      At buckling the joints turn although no moment is applied, so $K\theta = 0$ with $\theta \ne 0$, and $\det K = 0$.
      The lowest load factor at which this happens is found by trial.

      If the frame can sway, each sideways movement is one more unknown, with an equation of sideways equilibrium. That
      equation must include the moment of the axial forces through the sway. The buckling load is usually far lower.
    rubric:
      in-proportion:
        for: Takes the axial forces to rise in proportion, and finds each member's $s$ and $c$ from its own force
        report: did not say how the axial forces enter the stiffnesses
      rotations:
        for: Takes the rotations of the free joints as the unknowns, and assembles their stiffness matrix
        report: did not name the joint rotations as the unknowns
      determinant:
        for: Says that the frame buckles at the lowest load at which the determinant vanishes
        marks: 2
        report: did not give the vanishing determinant as the condition for buckling
      sway:
        for: Says that sway adds sideways movements as unknowns, with equations of sideways equilibrium
        report: did not say what sway adds

tests:
  - answers: {K: '[[s+4, sc], [sc, s+8]]', rho_double: 2.38}
    expect: {K: lower-column-unloaded, rho_double: follow_through}
