id: thin-walled-channel
title: An unequal thin-walled channel
topic: Section properties
tags: [second moment of area, thin walls]
numbered_as: 0.1.0
origin: Structural analysis and stability, examination, 2023

symbols:
  b: m
  t: m
  F: N
  l: m
  E: Pa

parameters:
  size: {one_of: [b / 2, b, 2 b], paper: b}
  # Web, bottom flange and top flange. In most other proportions, some mistake would hardly change a principal value.
  shape:
    paper: 4x3x2
    cases:
      3x5x1: {h: 3 size, lower: 5 size, upper: size}
      3x5x2: {h: 3 size, lower: 5 size, upper: 2 size}
      4x3x2: {h: 4 size, lower: 3 size, upper: 2 size}
      4x5x1: {h: 4 size, lower: 5 size, upper: size}
      4x7x3: {h: 4 size, lower: 7 size, upper: 3 size}
      5x4x1: {h: 5 size, lower: 4 size, upper: size}
      5x5x3: {h: 5 size, lower: 5 size, upper: 3 size}
      5x6x1: {h: 5 size, lower: 6 size, upper: size}
      5x6x2: {h: 5 size, lower: 6 size, upper: 2 size}
      5x7x2: {h: 5 size, lower: 7 size, upper: 2 size}
      5x8x3: {h: 5 size, lower: 8 size, upper: 3 size}
      5x8x4: {h: 5 size, lower: 8 size, upper: 4 size}
      6x5x2: {h: 6 size, lower: 5 size, upper: 2 size}
      6x7x2: {h: 6 size, lower: 7 size, upper: 2 size}
      6x7x3: {h: 6 size, lower: 7 size, upper: 3 size}
      6x7x4: {h: 6 size, lower: 7 size, upper: 4 size}
      6x10x3: {h: 6 size, lower: 10 size, upper: 3 size}
      7x6x1: {h: 7 size, lower: 6 size, upper: size}
      7x6x2: {h: 7 size, lower: 6 size, upper: 2 size}
      7x7x4: {h: 7 size, lower: 7 size, upper: 4 size}
      7x8x2: {h: 7 size, lower: 8 size, upper: 2 size}
      7x8x3: {h: 7 size, lower: 8 size, upper: 3 size}
      7x8x5: {h: 7 size, lower: 8 size, upper: 5 size}
      7x10x3: {h: 7 size, lower: 10 size, upper: 3 size}
      7x11x3: {h: 7 size, lower: 11 size, upper: 3 size}
      7x11x4: {h: 7 size, lower: 11 size, upper: 4 size}
      7x11x5: {h: 7 size, lower: 11 size, upper: 5 size}
      7x12x3: {h: 7 size, lower: 12 size, upper: 3 size}
      7x12x5: {h: 7 size, lower: 12 size, upper: 5 size}
      7x12x6: {h: 7 size, lower: 12 size, upper: 6 size}
      8x7x2: {h: 8 size, lower: 7 size, upper: 2 size}
      8x8x5: {h: 8 size, lower: 8 size, upper: 5 size}
      8x9x3: {h: 8 size, lower: 9 size, upper: 3 size}
      8x9x4: {h: 8 size, lower: 9 size, upper: 4 size}
      8x9x5: {h: 8 size, lower: 9 size, upper: 5 size}
      8x11x2: {h: 8 size, lower: 11 size, upper: 2 size}
      8x11x3: {h: 8 size, lower: 11 size, upper: 3 size}
      8x12x3: {h: 8 size, lower: 12 size, upper: 3 size}
      8x12x5: {h: 8 size, lower: 12 size, upper: 5 size}
      9x7x2: {h: 9 size, lower: 7 size, upper: 2 size}
      9x8x2: {h: 9 size, lower: 8 size, upper: 2 size}
      9x8x3: {h: 9 size, lower: 8 size, upper: 3 size}
      9x9x5: {h: 9 size, lower: 9 size, upper: 5 size}
      9x10x3: {h: 9 size, lower: 10 size, upper: 3 size}
      9x10x6: {h: 9 size, lower: 10 size, upper: 6 size}
      9x11x2: {h: 9 size, lower: 11 size, upper: 2 size}
      9x11x4: {h: 9 size, lower: 11 size, upper: 4 size}
      9x12x2: {h: 9 size, lower: 12 size, upper: 2 size}
      10x9x2: {h: 10 size, lower: 9 size, upper: 2 size}
      10x9x3: {h: 10 size, lower: 9 size, upper: 3 size}
      10x9x4: {h: 10 size, lower: 9 size, upper: 4 size}
      10x11x3: {h: 10 size, lower: 11 size, upper: 3 size}
      10x11x4: {h: 10 size, lower: 11 size, upper: 4 size}
      10x11x6: {h: 10 size, lower: 11 size, upper: 6 size}
      10x11x7: {h: 10 size, lower: 11 size, upper: 7 size}
      10x12x5: {h: 10 size, lower: 12 size, upper: 5 size}
      10x12x7: {h: 10 size, lower: 12 size, upper: 7 size}
      11x9x3: {h: 11 size, lower: 9 size, upper: 3 size}
      11x10x2: {h: 11 size, lower: 10 size, upper: 2 size}
      11x10x4: {h: 11 size, lower: 10 size, upper: 4 size}
      11x11x6: {h: 11 size, lower: 11 size, upper: 6 size}
      11x11x7: {h: 11 size, lower: 11 size, upper: 7 size}
      11x12x3: {h: 11 size, lower: 12 size, upper: 3 size}
      11x12x4: {h: 11 size, lower: 12 size, upper: 4 size}
      11x12x5: {h: 11 size, lower: 12 size, upper: 5 size}
      11x12x7: {h: 11 size, lower: 12 size, upper: 7 size}
      12x9x2: {h: 12 size, lower: 9 size, upper: 2 size}
      12x10x3: {h: 12 size, lower: 10 size, upper: 3 size}
      12x11x2: {h: 12 size, lower: 11 size, upper: 2 size}
      12x11x3: {h: 12 size, lower: 11 size, upper: 3 size}
      12x11x4: {h: 12 size, lower: 11 size, upper: 4 size}
      12x11x5: {h: 12 size, lower: 11 size, upper: 5 size}

statement: |
  The channel in the figure has the same thickness $t$ throughout, and $t$ is much less than $b$. Measured on centre
  lines, its web runs {h} up the $y$ axis from the origin. The bottom flange is {lower} wide and the top flange {upper},
  both in the direction of $+x$.

  About axes through the centroid and parallel to $x$ and $y$, the second moments of area are $I_{xx} = \int y^2\,dA$,
  $I_{yy} = \int x^2\,dA$ and $I_{xy} = \int xy\,dA$. Leave terms in $t^3$ out of these. Give each answer in terms of the
  symbols, with an exact coefficient or one to at least three figures.

figure:
  alt: A channel of thickness t. Its web, {h} deep, lies on the y axis. The bottom flange, {lower} wide, lies on the x axis, and the top flange is {upper} wide.
  draw:
    - &channel {member: [[lower, 0], [0, 0], [0, h], [upper, h]]}
    - {axes: [$x$, $y$], length: '1.25 max(h, lower)'}
    - {note: thickness $t$, at: [0, 0.6 h], side: right}
    - {dimension: '{lower}', from: 0, to: lower}
    - {dimension: '{upper}', from: [0, h], to: [upper, h], side: above, aligned: true}
    - {dimension: '{h}', from: 0, to: [0, h]}

hints:
  - Treat each wall as a line. Integrate about the axes in the figure, and then move to the centroid.
  - The section has no axis of symmetry, so $I_{xy}$ enters both the shear flow and the deflection.

working:
  section: {is: 'thin_walled([wall([[lower, 0], [0, 0], [0, h], [upper, h]], t)])', show: nothing, called: the section}
  length:
    is: lower + h + upper
    symbol: p
    called: the length of the walls
    show: value
    say: Opened out, the section is a thin strip of length $p$.
  J:
    is: length t^3 / 3
    called: the torsion constant
    mistakes:
      polar-moment:
        is: section.Ixx + section.Iyy
        title: Polar moment used for the torsion constant
        comment: >-
          This is the polar second moment of area, which is the torsion constant only of a circle or a round tube. An open
          section warps, and is far more flexible: treat it as a thin strip, and expect the cube of $t$.
        report: gave the polar second moment of area as the torsion constant
      strip-in-bending:
        is: length t^3 / 12
        title: Bending formula used for a strip in torsion
        credit: 50%
        comment: >-
          The divisor 12 belongs to the second moment of area of a thin strip, which governs bending. Its torsion constant
          has the same form but another divisor.
        report: used the second moment of area of a strip as its torsion constant
  A: {is: length t, called: the area}
  xs:
    is: t (lower^2 + upper^2) / (2 A)
    symbol: x_s
    called: the centroid
    say: Take first moments about each axis. The web has none about the $y$ axis, and the bottom flange none about the $x$ axis.
  Sy: {is: t (h^2 / 2 + upper h), called: the first moment about the x axis, show: nothing}
  ys: {is: Sy / A, symbol: y_s, called: the centroid}
  Ixx_O:
    is: t (h^3 / 3 + upper h^2)
    symbol: I_{xx,O}
    called: the second moment about the x axis
    say: About the axes through the origin, a wall of length $a$ that stands on the axis gives $ta^3/3$.
    mistakes:
      own-term-omitted: t (h^3 / 4 + upper h^2)
      wall-not-shifted: t (h^3 / 12 + upper h^2)
  Iyy_O:
    is: t (lower^3 + upper^3) / 3
    symbol: I_{yy,O}
    called: the second moment about the y axis
    mistakes:
      own-term-omitted: t (lower^3 + upper^3) / 4
      wall-not-shifted: t (lower^3 + upper^3) / 12
  Ixy_O:
    is: t h upper^2 / 2
    symbol: I_{xy,O}
    called: the product of area
    say: Only the top flange lies off both axes.
  Ixx:
    is: Ixx_O - A ys^2
    also: [t (h^3 / 12 + h (h / 2 - ys)^2 + lower ys^2 + upper (h - ys)^2)]
    symbol: I_{xx}
    called: the centroidal second moment about x
    say: The parallel-axis theorem moves all three to the centroid.
    mistakes: {not-about-centroid: Ixx_O, parallel-axis-sign: Ixx_O + A ys^2}
  Iyy:
    is: Iyy_O - A xs^2
    also: [t ((lower^3 + upper^3) / 12 + lower (lower / 2 - xs)^2 + upper (upper / 2 - xs)^2 + h xs^2)]
    symbol: I_{yy}
    called: the centroidal second moment about y
    mistakes: {not-about-centroid: Iyy_O, parallel-axis-sign: Iyy_O + A xs^2}
  Ixy:
    is: Ixy_O - A xs ys
    also: [t (upper (upper / 2 - xs) (h - ys) - lower (lower / 2 - xs) ys - h xs (h / 2 - ys))]
    symbol: I_{xy}
    called: the centroidal product of area
    mistakes: {not-about-centroid: Ixy_O, parallel-axis-sign: Ixy_O + A xs ys}
  radius:
    is: sqrt(0.25 (Ixx - Iyy)^2 + Ixy^2)
    symbol: R
    called: the radius of Mohr's circle
    say: The principal values lie at the ends of a diameter of Mohr's circle, whose radius is $R$.
  centre: {is: (Ixx + Iyy) / 2, called: the centre of Mohr's circle, show: nothing}
  I1: {is: centre + radius, symbol: I_1, called: the major principal value}
  I2: {is: centre - radius, also: [Ixx + Iyy - I1], symbol: I_2, called: the minor principal value}
  major_axis:
    is: '[1, -Ixy / (I1 - Iyy)]'
    symbol: (x, y)
    called: the direction of the major axis
    show: value
    say: >-
      The axis at an angle $\theta$ to $x$ has the second moment $I_1$ if $\tan\theta = -I_{xy}/(I_1 - I_{yy})$. The steel lies
      mostly in the second and fourth quadrants about the centroid, and the major axis runs through the other two.
    mistakes:
      mohr-sign:
        is: '[1, Ixy / (I1 - Iyy)]'
        title: Axis turned the wrong way
        credit: 50%
        comment: >-
          This is the mirror image of the major axis. The sign of $I_{xy}$ says which two quadrants hold most of the steel, and
          the major axis runs across them, not along them.
        report: gave the mirror image of the major axis
      minor-axis:
        is: '[Ixy / (I1 - Iyy), 1]'
        title: Minor axis given for the major
        credit: 50%
        comment: This is the minor axis, a right angle from the one that was asked for. The major axis has the steel furthest from it.
        report: gave the direction of the minor axis for the major
  Qx:
    is: t upper^2 (upper / 3 - xs / 2)
    symbol: Q_x
    called: the force in the top flange
    say: >-
      For the shear centre, take moments about the origin, where only the force in the top flange has a lever arm. Measure $s$
      along that flange from its free edge, so that $x = \value{upper} - s$. The shear flow at $s$ depends on the first moments of
      the wall that is cut off there:
      $$\begin{aligned}
      \int_0^s (x - x_s)\,t\,ds &= t\left(\value{upper - xs}\,s - \frac{s^2}{2}\right) \\
      \int_0^s (y - y_s)\,t\,ds &= \value{h - ys}\,t\,s
      \end{aligned}$$
      The force in the flange needs the integrals of these from $s = 0$ to {upper}. Call them $Q_x$ and $Q_y$.
    figure:
      alt: The forces in the web and the bottom flange pass through the origin. The force in the top flange passes {h} above it.
      points: {O: [0, 0]}
      draw:
        - *channel
        - {force: $F_t$, at: [upper, 1.1 h], towards: left, pull: true, accent: true, side: above}
        - {force: '', at: [-h / 10, 0.65 h], pull: true, accent: true}
        - {force: '', at: [lower / 3, -h / 10], towards: right, pull: true, accent: true}
        - {dot: O, label: O, side: below left}
        - {dimension: '{h}', from: [lower, 0], to: [upper, h], side: right}
  Qy: {is: t upper^2 (h - ys) / 2, symbol: Q_y, called: the force in the top flange}
  D:
    is: Ixx Iyy - Ixy^2
    called: the determinant of the second moments
    say: Unsymmetric bending brings in the determinant of the second moments.
  x_shear:
    is: -h (Iyy Qy - Ixy Qx) / D
    symbol: x_e
    called: the shear centre
    say: >-
      A shear force $S_y$ puts a force $F_t = -S_y\,(I_{yy}Q_y - I_{xy}Q_x)/D$ in the top flange, towards the web. Its moment about
      the origin, $\value{h}\,F_t$, must equal $S_y\,x_e$.
    mistakes:
      unsymmetric-bending-ignored: -h Qy / Ixx
      centroid-for-shear-centre: xs
  y_shear:
    is: h (Ixx Qx - Ixy Qy) / D
    symbol: y_e
    called: the shear centre
    say: Likewise $S_x$ gives $F_t = -S_x\,(I_{xx}Q_x - I_{xy}Q_y)/D$, whose moment must equal $-S_x\,y_e$.
    mistakes:
      unsymmetric-bending-ignored: h Qx / Iyy
      centroid-for-shear-centre: ys
    figure:
      alt: The centroid lies between the flanges. The shear centre lies behind the web, nearer to the wider flange.
      draw:
        - *channel
        - {dot: [xs, ys], label: centroid, side: right}
        - {dot: [x_shear, y_shear], label: shear centre, side: left, accent: true}
  shear_centre:
    is: '[x_shear, y_shear]'
    called: the shear centre
    say: >-
      By eye: the forces in the flanges make a couple, so the shear centre lies behind the web. The wider flange carries
      more of a horizontal shear force, and draws it down below the centroid.
  v:
    is: F l^3 Iyy / (48 E D)
    called: the vertical deflection
    say: >-
      A load through the shear centre causes no twist. It is not along a principal axis, so the beam moves sideways by
      $u$ as well as down by $v$.
  u: {is: F l^3 Ixy / (48 E D), called: the sideways deflection}
  deflection:
    is: sqrt(u^2 + v^2)
    also: ['F l^3 / (48 E) sqrt((1 + (Ixx - Iyy) / (2 radius)) / (2 I1^2) + (1 - (Ixx - Iyy) / (2 radius)) / (2 I2^2))']
    symbol: \delta
    called: the deflection
    mistakes:
      unsymmetric-bending-ignored:
        is: F l^3 / (48 E Ixx)
        comment: >-
          The usual formula has been used with $I_{xx}$, as though $x$ were a principal axis. It is not, since $I_{xy}$ is
          not zero. Resolve the load along the principal axes, find the two deflections, and combine them.
      sideways-omitted:
        is: abs(v)
        title: Sideways deflection left out
        credit: 75%
        comment: >-
          This is the vertical component alone. An unsymmetric section moves sideways too under a vertical load, and the
          total is the resultant of the two.
        report: gave only the vertical component of the deflection
      components-added:
        is: abs(u) + abs(v)
        title: Components added as numbers
        credit: 75%
        comment: >-
          The vertical and sideways deflections have been added as numbers. They are at right angles, so the total is
          their resultant.
        report: added the two components of the deflection instead of finding their resultant
  warping:
    is: '"stiffer"'
    called: the effect of restraining warping
    say: >-
      As an open section twists, its cross-sections warp out of their planes. Where that is prevented the flanges must
      bend in their own planes, which carries torque and causes longitudinal stress. $GJ$ is so small that this matters.
    mistakes:
      warping-ignored:
        is: '"unchanged"'
        title: Restraint of warping thought not to matter
        comment: >-
          That is true of a round bar, whose cross-sections stay plane as it twists. Think how the flanges of a channel
          move along its length, and what it takes to stop them.
        report: thought that restraining warping makes no difference to an open section

mistakes:
  not-about-centroid:
    title: Second moment not about the centroid
    credit: 50%
    comment: >-
      A second moment has been left about the axes in the figure, which pass through a corner. Bending takes place about
      the centroid: the parallel-axis theorem is still to be applied.
    report: left a second moment of area about the corner instead of the centroid
  parallel-axis-sign:
    title: Parallel-axis term added
    credit: 50%
    comment: >-
      The parallel-axis term has been added on the way to the centroid. It is added when moving away from the centroid,
      and taken off when moving to it: $I_{xx}$ and $I_{yy}$ are smaller there than about any parallel axis.
    report: added the parallel-axis term when moving to the centroid
  own-term-omitted:
    title: A wall's own second moment left out
    credit: 50%
    comment: >-
      A wall that runs at right angles to the axis has been lumped at its middle. Its second moment about its own centre,
      $t$ times the cube of its length over 12, is not small; only terms in $t^3$ may be dropped.
    report: left out the second moment of a wall about its own centre
  unsymmetric-bending-ignored:
    title: Unsymmetric bending ignored
    credit: 50%
    comment: >-
      The shear flow has been found as for a symmetric section, with one second moment alone. Here $I_{xy}$ is not zero,
      so a shear force along either axis bends the beam about both.
    report: treated the section as if x and y were its principal axes
  wall-not-shifted:
    title: A wall's parallel-axis term left out
    credit: 50%
    comment: >-
      A wall that stands on the axis has been given $t$ times the cube of its length over 12, and no more. That is about
      its own middle, which is half its length from the axis.
    report: took a wall about its own middle and left out its parallel-axis term
  centroid-for-shear-centre:
    title: Centroid given for the shear centre
    comment: >-
      This is the coordinate of the centroid. The shear centre is where the resultant of the shear flows acts, and in a
      section with no symmetry it must be found from them.
    report: took the shear centre to be at the centroid

parts:
  J: {ask: Find the torsion constant $J$., marks: 2, in_terms_of: &section [b, t]}
  xs: {ask: Find the coordinate $x_s$ of the centroid., marks: 1, in_terms_of: *section, at_least: 0 b, at_most: lower}
  ys: {ask: Find its coordinate $y_s$., marks: 1, in_terms_of: *section, at_least: 0 b, at_most: h}
  Ixx: {ask: 'Find $I_{xx}$.', marks: 2, in_terms_of: *section}
  Iyy: {ask: 'Find $I_{yy}$.', marks: 2, in_terms_of: *section}
  Ixy: {ask: 'Find $I_{xy}$.', marks: 2, in_terms_of: *section}
  I1: {ask: Find the major principal second moment of area $I_1$., marks: 1, in_terms_of: *section, no_follow_through_if: Ixy / (b^3 t) = 0}
  I2: {ask: 'Find the minor one, $I_2$.', marks: 1, in_terms_of: *section, no_follow_through_if: Ixy / (b^3 t) = 0}
  x_shear:
    ask: Find the $x$ coordinate of the shear centre, measured from the origin in the figure.
    marks: 2
    in_terms_of: *section
    hints: Take moments about the origin. The shear flow in only one wall is then needed.
  y_shear: {ask: Find its $y$ coordinate., marks: 2, in_terms_of: *section}
  deflection:
    ask: >-
      A beam of this section, with Young's modulus $E$, is simply supported in both directions over a span $l$. A load
      $F$, parallel to the web, acts through the shear centre at mid-span. Find the size of the total deflection there.
    marks: 3
    sign: either
  warping:
    ask: A short length of the channel is twisted. What changes if one end is welded to a rigid block, so that it cannot warp?
    choices:
      unchanged: Nothing changes, since the twist per unit length is always $T/GJ$.
      stiffer: It twists less, and longitudinal stresses arise as the flanges bend in their own planes.
      softer: It twists more, since the shear flow can no longer circulate round each wall.
      centroid: It twists by the same amount, but about the centroid instead of the shear centre.
  shear_centre_estimate:
    step: shear_centre
    optional: true
    marks: 2
    ask: Without calculation, mark where you expect the shear centre to be.
    point:
      figure:
        alt: The channel, with its corner at the origin. The web is {h} deep, the bottom flange {lower} wide and the top flange {upper}.
        size: tall
        draw: [*channel]
      corners: [['-max(3 h / 4, 0.6 lower)', -h / 4], ['max(3 h / 2, 1.1 lower)', 5 h / 4]]
      unit: b
      within: 0.15 h
      sides: [{of: the web, x: 0}, {of: the centroid, y: ys}]
  major_axis:
    optional: true
    kind: shape
    tolerance: 3%
    marks: 2
    ask: Give a vector $(x, y)$ along the major principal axis, the one about which the second moment is $I_1$.
  why_warping:
    optional: true
    ask: Explain why restraining the warping of this section changes how it carries a torque.
    model_answer: |
      When an open section twists freely, its cross-sections warp: the flanges turn in their own planes, in opposite directions,
      so that their ends move along the beam. If that is prevented at one end, the flanges must bend in their own planes instead,
      which causes longitudinal stresses.

      Their bending moments vary along the beam, so they carry shear forces, which are equal and opposite. These form a couple
      across the depth of the web, and it carries some of the torque. Since $GJ$ is very small for a thin open section, that share is
      large near the restraint, and the beam twists much less.
    rubric:
      warps:
        for: Says that the cross-sections of an open section warp out of their planes when it twists freely
        report: did not say what warping is
      flanges-bend:
        for: Says that with warping restrained the flanges bend in their own planes
        report: did not say that the flanges bend
      couple:
        for: Says that the shear forces in the flanges form a couple, which carries some of the torque
        marks: 2
        report: did not say how the flanges carry torque

tests:
  - answers: {ys: 2b, Ixx: 52b^3t/3}
    expect: {ys: incorrect, Ixx: follow_through}
  - answers: {ys: 2b, Ixx: 76b^3t/3}
    expect: {ys: incorrect, Ixx: follow_through}
  - answers: {Ixx: 160b^3t/3, Iyy: 35b^3t/3, Ixy: 8b^3t, I1: 54.8b^3t, I2: 10.2b^3t}
    expect: {Ixx: not-about-centroid, Iyy: not-about-centroid, Ixy: not-about-centroid, I1: follow_through, I2: follow_through}
  - answers: {I1: 30b^3t, I2: 5b^3t, deflection: 0.001047Fl^3/(Eb^3t)}
    expect: {deflection: follow_through}
