id: quadrant-cantilever
title: A cantilever curved in plan
topic: Curved and cranked members
tags: [cantilever, torsion, deflection]
numbered_as: 0.1.0
origin: Structural analysis and stability, examples paper 2

symbols:
  V: N
  R: m
  E: Pa
  I: m^4
  G: Pa
  J: m^4
  phi: {internal: true}

parameters:
  arc:
    paper: quadrant
    cases:
      eighth: {beta: pi / 4, shape: {text: an arc of 45°}}
      sixth: {beta: pi / 3, shape: {text: an arc of 60°}}
      quadrant: {beta: pi / 2, shape: {text: a quarter circle}}
      third: {beta: 2 pi / 3, shape: {text: an arc of 120°}}
      three-eighths: {beta: 3 pi / 4, shape: {text: an arc of 135°}}
      five-twelfths: {beta: 5 pi / 6, shape: {text: an arc of 150°}}
      half: {beta: pi, shape: {text: a half circle}}
  r: {one_of: [R / 2, R, 3 R / 2, 2 R, 3 R, 4 R], paper: R}
  load: {one_of: [V, 2 V, 3 V, 4 V, 5 V, 7 V], paper: V}

statement: |
  A uniform cantilever AB lies in a horizontal plane. In plan it is {shape}, with centre O and radius {r}. It is clamped
  at A, and carries a vertical load {load} at its tip B.

  Its flexural stiffness for vertical bending is $EI$, and its torsional stiffness is $GJ$. Ignore its weight, shear
  deformation and any restraint of warping.

figure:
  alt: A cantilever that is {shape} in plan, of radius {r} about O. It is clamped at A, with a vertical load {load} at its tip B.
  view: oblique
  points: {O: [0, 0], A: [-r, 0], B: [-r cos(beta), -r sin(beta)]}
  draw:
    - {arc: O, radius: r, from: 180, to: pi + beta}
    - {support: clamp, at: A}
    - {line: [O, A], style: centre, label: '{r}', side: above}
    - {line: [O, B], style: centre}
    - {dot: O}
    - {force: '{load}', at: B, pull: true}
    - letters: [O, A, B]

hints:
  - >-
    Draw the plan. At a section an angle $\phi$ from the tip, find the distance of the load from the radius and from the
    tangent there. One is the lever arm for bending, and the other for torsion.
  - Use virtual work, with a unit force or a unit couple at the tip, and integrate along the arc.

working:
  arm_M:
    is: r sin(phi)
    called: the lever arm for bending
    show: nothing
    mistakes:
      arm-along-arc:
        is: r phi
        title: Lever arm measured along the arc
        credit: 50%
        comment: >-
          The lever arm for bending has been taken as the length of the arc, as if the bar were straight. A lever arm is a
          perpendicular distance: here, from the load to the radius through the section.
        report: measured the lever arm for bending along the arc
  M:
    is: load arm_M
    called: the bending moment
    say: >-
      Cut the bar at an angle $\phi$ from the tip. The load's moment about the radius there bends the bar, and its moment
      about the tangent twists it.
    figure:
      alt: In plan, the lever arm for bending is measured along the tangent at the section, and that for torsion along the radius.
      points: {O: [0, 0], B: [r, 0], S: [r cos(0.7), r sin(0.7)], N: [r cos(0.7)^2, r cos(0.7) sin(0.7)]}
      draw:
        - {arc: O, radius: r, from: 0, to: 'min(beta, pi / 2)'}
        - {line: [B, O, N], style: centre}
        - {line: [B, N], accent: true, label: bending, side: left}
        - {line: [N, S], accent: true, label: torsion, side: left}
        - {angle: $\phi$, at: O, to: S}
        - {dot: S, label: section, side: above right}
        - {dot: B, label: B, side: right}
        - letters: [O]
    figure_first: true
  arm_T: {is: r (1 - cos(phi)), called: the lever arm for torsion, show: nothing}
  T:
    is: load arm_T
    called: the torque
  ds:
    is: r
    symbol: ds/d\phi
    called: the length of an element of the arc
    show: nothing
    mistakes:
      radius-dropped:
        is: 1
        unbalanced: true
        title: Integrated over the angle, not the arc
        credit: 75%
        comment: >-
          The integral has been taken over the angle alone. An element of the bar is as long as the radius times $d\phi$,
          so a factor of the radius is missing; a check of dimensions would have shown it.
        report: integrated over the angle without multiplying by the radius
  by_bending:
    is: integrate(M^2 / load, phi, 0, beta) ds / (E I)
    symbol: \delta_M
    called: the deflection due to bending
    say: >-
      A unit load at the tip causes moments $m = \value{r}\sin\phi$ and $t = \value{r}(1 - \cos\phi)$. By virtual work the deflection is
      $\int Mm\,ds/EI + \int Tt\,ds/GJ$, where $ds = \value{r}\,d\phi$ and $\phi$ runs from 0 to $\value{beta}$. To integrate a
      square, use $\sin^2\phi = \tfrac12(1 - \cos 2\phi)$ or $\cos^2\phi = \tfrac12(1 + \cos 2\phi)$. Take bending first.
  by_twisting:
    is: integrate(T^2 / load, phi, 0, beta) ds / (G J)
    symbol: \delta_T
    called: the deflection due to torsion
    say: For torsion, multiply the bracket out in full.
    mistakes:
      torque-arm-from-centre:
        is: integrate(load r^2 cos(phi)^2, phi, 0, beta) ds / (G J)
        title: Torque arm measured from the centre
        credit: 50%
        comment: >-
          The torque has been taken to vary as $\cos \phi$, with its lever arm measured from the centre of the circle.
          That arm is the distance from the load to the tangent at the section, and must vanish at the tip.
        report: measured the lever arm for the torque from the centre of the circle
      cross-term-dropped:
        is: integrate(load r^2 (1 + cos(phi)^2), phi, 0, beta) ds / (G J)
        title: Middle term lost in squaring the torque
        credit: 75%
        comment: >-
          In the twisting term, $(1 - \cos \phi)^2$ has been expanded without its middle term. Multiply the bracket out in
          full before integrating.
        report: lost the middle term when squaring the torque
  deflection:
    is: by_bending + by_twisting
    symbol: \delta
    called: the deflection
    mistakes:
      torsion-ignored: by_bending
      stiffnesses-exchanged:
        is: by_bending E I / (G J) + by_twisting G J / (E I)
        title: Bending and torsion exchanged
        credit: 50%
        comment: >-
          The two integrals have changed places. Near the tip the bar is almost a straight cantilever, so the moment that
          grows in proportion to $\phi$ is the bending moment, and belongs with $EI$.
        report: exchanged the bending moment and the torque
  turn_bending:
    is: integrate(M cos(phi), phi, 0, beta) ds / (E I)
    symbol: \theta_M
    called: the rotation due to bending
    say: >-
      For the rotation, apply a unit couple about OB at the tip. At the section it resolves into a bending moment
      $\cos\phi$ and a torque $\sin\phi$, which give $\int M\cos\phi\,ds/EI$ and $\int T\sin\phi\,ds/GJ$.
    mistakes: {wrong-axis: 'integrate(M sin(phi), phi, 0, beta) ds / (E I)'}
  turn_twisting:
    is: integrate(T sin(phi), phi, 0, beta) ds / (G J)
    symbol: \theta_T
    called: the rotation due to torsion
    mistakes:
      wrong-axis: -integrate(T cos(phi), phi, 0, beta) ds / (G J)
      torque-arm-from-centre: integrate(load r cos(phi) sin(phi), phi, 0, beta) ds / (G J)
  rotation:
    is: turn_bending + turn_twisting
    symbol: \theta
    called: the rotation
    mistakes:
      torsion-ignored: turn_bending
      stiffnesses-exchanged: turn_bending E I / (G J) + turn_twisting G J / (E I)

mistakes:
  torsion-ignored:
    title: Torsion ignored
    credit: 50%
    comment: >-
      Only bending has been counted. The load does not lie on the tangent at any section but the tip, so the bar twists as
      well, and that moves the tip too. The answer needs a term in $GJ$.
    report: left out the twisting of the bar
  wrong-axis:
    title: Rotation about the tangent
    together: true
    credit: 50%
    comment: >-
      This is the tip's rotation about the tangent, its twist. The unit couple must act about the radius OB, so that at the
      tip itself it is all bending moment and no torque.
    report: found the tip's rotation about the tangent instead of the radius

parts:
  deflection: {ask: Find the downward deflection of the tip., marks: 6, kind: expression, words: {positive: down, negative: up}}
  rotation:
    ask: Find the size of the tip's rotation about the radius OB.
    marks: 4
    sign: either
    hints: Draw a unit couple about OB as a vector, and resolve it along the radius and the tangent at the section.

tests:
  - answers: {deflection: 0.785VR^3/EI + 0.356VR^3/GJ, rotation: VR^2/2EI}
    expect: {deflection: correct, rotation: torsion-ignored}
