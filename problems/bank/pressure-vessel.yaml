id: pressure-vessel
title: An air receiver with a helical weld
topic: Stress and strain
tags: [thin walls, principal stresses]
origin: Written for Assess, not from a paper

parameters:
  D: {from: 800 mm, to: 2000 mm, step: 100 mm, paper: 1200 mm}
  t: {one_of: [8 mm, 10 mm, 12 mm, 15 mm], paper: 10 mm}
  p: {from: 1.2 MPa, to: 3 MPa, step: 0.2 MPa, paper: 1.8 MPa}
  beta: {one_of: [20 deg, 25 deg, 30 deg, 35 deg, 55 deg, 60 deg, 65 deg], paper: 25 deg}
  E: 205 GPa
  nu: 0.3

constraints:
  - 60 MPa < sigma_h < 170 MPa

statement: |
  A cylindrical steel vessel has closed ends, and holds air at a gauge pressure $p$ = {p}. Its mean diameter is $D$ = {D} and its
  wall is $t$ = {t} thick, so it may be treated as thin. For the steel, $E$ = {E} and $\nu$ = {nu}.

  The cylinder is wound from a strip. Its weld is a helix, at an angle $\beta$ = {beta} to the circumferential direction.
  Consider the wall well away from the ends.

figure:
  alt: >-
    A level cylinder with domed ends, {D} in diameter. Its weld crosses the side at {beta} to a line that runs straight
    round the cylinder.
  points: {O: [1.8 - tan(beta) / 2, -0.5]}
  draw:
    - {line: [[-0.6, 1], [4.2, 1]], style: solid}
    - {line: [[-0.6, -1], [4.2, -1]], style: solid}
    - {line: [[-0.6, 1], [-0.95, 0.6], [-1.05, 0], [-0.95, -0.6], [-0.6, -1]], smooth: true, style: solid}
    - {line: [[4.2, 1], [4.55, 0.6], [4.65, 0], [4.55, -0.6], [4.2, -1]], smooth: true, style: solid}
    - line: [[-0.6, -1], [-0.6, 1]]
    - line: [[4.2, -1], [4.2, 1]]
    - {line: [[1.8 - tan(beta), -1], [1.8 + tan(beta), 1]], style: thick}
    - {line: [[1.8 - tan(beta) / 2, -1], [1.8 - tan(beta) / 2, 1]], style: dashed}
    - {angle: $\beta$, at: O, from: up, to: 90 deg - beta}
    - {note: weld, at: [1.8 + 0.3 tan(beta), 0.3], side: below right}
    - {dimension: '{D}', from: [4.2, -1], to: [4.2, 1], side: right}

hints:
  - For each stress, cut the vessel in two. The pressure acts on the area of the cut, and the wall must hold it.
  - The wall is stretched in two directions at once, and each stress reduces the strain from the other.

working:
  sigma_h:
    is: p D / (2 t)
    called: the hoop stress
    say: >-
      Cut a length $l$ of the cylinder in half along its axis. The pressure pushes on the rectangle $Dl$, and two strips of
      wall hold it: $2\sigma_h t l = p D l$.
    figure_first: true
    figure:
      alt: Half of the cylinder, seen along its axis. The pressure pushes up across the diameter, and the hoop stress pulls down on both cut edges.
      size: small
      draw:
        - {arc: [0, 0], radius: 1, from: 0, to: 180}
        - {spread: $p$, from: [-0.8, 0], to: [0.8, 0], towards: up}
        - {line: [[-1, 0], [1, 0]], style: dashed}
        - {force: $\sigma_h t$, at: [-1, 0], pull: true, accent: true}
        - {force: $\sigma_h t$, at: [1, 0], pull: true, accent: true}
    mistakes:
      diameter-for-radius: p D / t
      stresses-exchanged: p D / (4 t)
  sigma_l:
    is: p D / (4 t)
    also: [sigma_h / 2]
    called: the longitudinal stress
    say: >-
      Now cut across it. The pressure pushes on a circle, whatever the shape of the end, and a ring of wall holds it:
      $\sigma_l \pi D t = p \pi D^2/4$.
    mistakes:
      diameter-for-radius: p D / (2 t)
      stresses-exchanged: p D / (2 t)
  wall: {is: 'plane_stress(sigma_l, sigma_h)'}
  strain:
    is: (sigma_h - nu sigma_l) / E
    also: ['direct_strain(wall, E, nu, 90 deg)']
    symbol: \varepsilon_h
    called: the hoop strain
    say: The longitudinal stress makes the hoop contract a little. The stress through the wall is at most $p$, and is ignored.
    mistakes:
      poisson-left-out:
        is: sigma_h / E
        title: Poisson's effect left out
        credit: 50%
        comment: The hoop strain has been taken as $\sigma_h/E$. That is for a stress in one direction; here the longitudinal stress reduces it.
        report: left Poisson's effect out of the hoop strain
      poisson-added:
        is: (sigma_h + nu sigma_l) / E
        title: Poisson's effect added
        credit: 50%
        comment: Poisson's term has been added. A tension along the vessel makes the wall contract round it, so the term is taken away.
        report: added Poisson's term instead of subtracting it
  growth:
    is: strain D
    symbol: \Delta D
    called: the increase in diameter
    say: The circumference is $\pi D$, so the diameter has the same strain as the circumference.
    mistakes:
      circumference-for-diameter:
        is: pi strain D
        title: Change of circumference given
        credit: 50%
        comment: This is the increase in the circumference. The diameter grows by the same fraction, and so by a smaller length.
        report: gave the increase in the circumference for that in the diameter
  sigma_w:
    is: sigma_l cos(beta)^2 + sigma_h sin(beta)^2
    also: ['stress_on_axes(wall, beta).sigma_x']
    called: the stress across the weld
    say: >-
      The hoop and longitudinal stresses are principal. The weld is at $\beta$ to the circumference, so its *normal* is at
      $\beta$ to the axis. As a check, a weld with $\beta = 0$ would run straight round, and carry $\sigma_l$.
    mistakes:
      weld-for-its-normal:
        is: sigma_l sin(beta)^2 + sigma_h cos(beta)^2
        title: Stress along the weld
        credit: 50%
        comment: >-
          This is the direct stress along the weld. The angle in the formula is that of the normal to the plane. Try
          $\beta = 0$: a weld that runs straight round is pulled apart by the longitudinal stress.
        report: found the stress along the weld instead of across it
      resolved-like-a-force:
        is: sigma_l cos(beta) + sigma_h sin(beta)
        title: Stress resolved like a force
        credit: 25%
        comment: >-
          The stresses have been resolved as if they were forces. The area changes with the angle too, which brings in a
          second sine or cosine.
        report: resolved the stresses as if they were forces
  tau_w:
    is: (sigma_h - sigma_l) sin(2 beta) / 2
    also: ['stress_on_axes(wall, beta).tau_xy']
    called: the shear stress along the weld
    say: On Mohr's circle the weld is at $2\beta$ from the axis, and the radius is half of the difference of the two stresses.
    mistakes:
      angle-not-doubled:
        is: (sigma_h - sigma_l) sin(beta) / 2
        when: beta != 60 deg
        title: Angle not doubled on Mohr's circle
        credit: 50%
        comment: The angle of the weld has been used as it stands. On Mohr's circle it is doubled.
        report: did not double the angle on Mohr's circle

mistakes:
  diameter-for-radius:
    title: Diameter used as the radius
    together: true
    credit: 50%
    comment: The diameter has been put into a formula that is written for the radius. The hoop stress is $pr/t$, or $pD/2t$.
    report: put the diameter into formulas for the radius
  stresses-exchanged:
    title: Hoop and longitudinal stresses exchanged
    together: true
    credit: 50%
    comment: The two stresses have changed places. The hoop stress is the greater, which is why a pipe splits along its length.
    report: exchanged the hoop and longitudinal stresses

parts:
  sigma_h: {ask: Find the hoop stress., unit: MPa, marks: 2, tolerance: 2%}
  sigma_l: {ask: Find the longitudinal stress., unit: MPa, marks: 1, tolerance: 2%}
  growth: {ask: How much does the pressure increase the diameter?, unit: mm, marks: 3, tolerance: 2%}
  sigma_w:
    ask: Find the direct stress at right angles to the weld.
    unit: MPa
    marks: 3
    tolerance: 2%
    hints: What is the angle between the axis of the vessel and the normal to the weld?
  tau_w: {ask: Find the size of the shear stress along the weld., unit: MPa, marks: 2, tolerance: 2%, sign: either}

tests:
  - answers: {sigma_h: 108 MPa, sigma_l: 54 MPa, growth: 0.537 mm, sigma_w: 63.6 MPa, tau_w: 20.7 MPa}
    expect: {sigma_h: correct, sigma_l: correct, growth: correct, sigma_w: correct, tau_w: correct}
  - answers: {sigma_h: 216 MPa, sigma_l: 108 MPa, growth: 1.07 mm, sigma_w: 127 MPa}
    expect: {sigma_h: diameter-for-radius, sigma_l: follow_through, growth: follow_through, sigma_w: follow_through}
  - answers: {sigma_h: 108 MPa, sigma_l: 54 MPa, growth: 0.632 mm, sigma_w: 98.4 MPa}
    expect: {growth: poisson-left-out, sigma_w: weld-for-its-normal}

numbered_as:
  id: pressure-vessel
  parameters:
    D: {from: 800 mm, to: 2000 mm, step: 100 mm, paper: 1200 mm}
    t: {one_of: [8 mm, 10 mm, 12 mm, 15 mm], paper: 10 mm}
    p: {from: 1.2 MPa, to: 3 MPa, step: 0.2 MPa, paper: 1.8 MPa}
    beta: {one_of: [20 deg, 25 deg, 30 deg, 35 deg, 55 deg, 60 deg, 65 deg], paper: 25 deg}
    E: 205 GPa
    nu: 0.3
  constraints: [60 MPa < sigma_h < 170 MPa]
  working:
    sigma_h: {is: p D / (2 t), mistakes: {diameter-for-radius: p D / t, stresses-exchanged: p D / (4 t)}}
    sigma_l: {is: p D / (4 t), also: [sigma_h / 2], mistakes: {diameter-for-radius: p D / (2 t), stresses-exchanged: p D / (2 t)}}
    wall: 'plane_stress(sigma_l, sigma_h)'
    strain: {is: (sigma_h - nu sigma_l) / E, also: ['direct_strain(wall, E, nu, 90 deg)'], mistakes: {poisson-left-out: sigma_h / E, poisson-added: (sigma_h + nu sigma_l) / E}}
    growth: {is: strain D, mistakes: {circumference-for-diameter: pi strain D}}
    sigma_w: {is: sigma_l cos(beta)^2 + sigma_h sin(beta)^2, also: ['stress_on_axes(wall, beta).sigma_x'], mistakes: {weld-for-its-normal: sigma_l sin(beta)^2 + sigma_h cos(beta)^2, resolved-like-a-force: sigma_l cos(beta) + sigma_h sin(beta)}}
    tau_w: {is: (sigma_h - sigma_l) sin(2 beta) / 2, also: ['stress_on_axes(wall, beta).tau_xy'], mistakes: {angle-not-doubled: {is: (sigma_h - sigma_l) sin(beta) / 2, when: 'beta != 60 deg'}}}
  mistakes:
    diameter-for-radius: {together: true}
    stresses-exchanged: {together: true}
  parts:
    sigma_h: {unit: MPa, tolerance: 2%}
    sigma_l: {unit: MPa, tolerance: 2%}
    growth: {unit: mm, tolerance: 2%}
    sigma_w: {unit: MPa, tolerance: 2%}
    tau_w: {unit: MPa, tolerance: 2%, sign: either}
