id: principal-axes
title: Identifying a section from a scan
topic: Section properties
tags: [second moment of area, principal axes, steel]
numbered_as: 0.1.0
origin: Structural analysis and stability, examination, 2006

parameters:
  # The scan is made up from a real section, turned, shifted and drilled. The student sees only the six integrals.
  original: {table: UB, paper: 356x171x67}
  turn: {one_of: [-38 deg, -36 deg, -34 deg, -26 deg, -24 deg, -20 deg, -18 deg, 18 deg, 20 deg, 24 deg, 26 deg, 34 deg, 36 deg, 38 deg], paper: -30 deg}
  x0: {from: 250 mm, to: 600 mm, step: 50 mm, paper: 400 mm}
  y0: {from: 250 mm, to: 700 mm, step: 50 mm, paper: 600 mm}
  drilled: {from: 80 mm, to: 150 mm, step: 10 mm, paper: 100 mm}
  major: {is: original.I_major - original.web drilled^3 / 12, unit: mm^4}
  minor: {is: original.I_minor - drilled original.web^3 / 12, unit: mm^4}
  A: {is: original.A - drilled original.web, unit: mm^2, figures: 5, paper: 7640 mm^2}
  Sx: {is: A x0, unit: mm^3, figures: 7, paper: 3056e3 mm^3}
  Sy: {is: A y0, unit: mm^3, figures: 7, paper: 4584e3 mm^3}
  Sxx: {is: major sin(turn)^2 + minor cos(turn)^2 + A x0^2, unit: mm^4, figures: 6, paper: 1281e6 mm^4}
  Syy: {is: major cos(turn)^2 + minor sin(turn)^2 + A y0^2, unit: mm^4, figures: 6, paper: 2899e6 mm^4}
  Sxy: {is: (minor - major) sin(turn) cos(turn) + A x0 y0, unit: mm^4, figures: 6, paper: 1912e6 mm^4}

constraints:
  - 290 mm < original.depth < 560 mm
  - drilled < 0.4 original.depth
  - abs(x0 - y0) > 75 mm
  - section = original

statement: |
  A rolled steel beam, of unknown size, has a hole drilled through the middle of its web. The cross-section at the hole
  is scanned, lying at no particular angle. The scanner reports these integrals over the area of steel, about its own
  origin, with $x$ to the right and $y$ upwards.

  | Integral | Value |
  |---|--:|
  | $\int dA$ | {A} |
  | $\int x\,dA$ | {Sx} |
  | $\int y\,dA$ | {Sy} |
  | $\int x^2\,dA$ | {Sxx} |
  | $\int y^2\,dA$ | {Syy} |
  | $\int xy\,dA$ | {Sxy} |

  Several results are small differences of large numbers, so keep at least four figures in your working.

figure:
  alt: An I-section with a hole in its web lies at an angle, away from the scanner's axes x and y. It is not to scale.
  points: {G: [430 mm, 330 mm]}
  draw:
    - {i_section: G, width: 170 mm, depth: 360 mm, web: 14 mm, flange: 20 mm, hole: 90 mm, turn: 72 deg, fill: dark}
    - {axes: [$x$, $y$], length: 520 mm}
    - {dot: G, label: '($\bar x$, $\bar y$)', guides: true, side: above}
    - {text: 'the position and angle shown are arbitrary', at: [430 mm, 560 mm]}

hints:
  - Find the centroid first. Every second moment must be moved to it before Mohr's circle can be drawn.
  - A second moment is smallest about the centroid, so the parallel-axis term is taken away on the way there.

working:
  xbar:
    is: Sx / A
    called: the centroid
    say: The centroid is the first moment divided by the area.
  ybar: {is: Sy / A, called: the centroid}
  shift_y: {is: A ybar^2, called: the parallel-axis term, show: nothing}
  shift_x: {is: A xbar^2, called: the parallel-axis term, show: nothing}
  spread_y:
    is: Syy - shift_y
    called: the parallel-axis shift
    show: nothing
    mistakes:
      parallel-axis-sign: Syy + shift_y
      not-about-centroid: Syy
  spread_x:
    is: Sxx - shift_x
    called: the parallel-axis shift
    show: nothing
    mistakes:
      parallel-axis-sign: Sxx + shift_x
      not-about-centroid: Sxx
  Ixx:
    is: spread_y
    called: the second moment about the x axis
    say: >-
      Write $S_{xx}$, $S_{yy}$ and $S_{xy}$ for the scanner's $\int x^2\,dA$, $\int y^2\,dA$ and $\int xy\,dA$. Bending
      about the $x$ axis involves distances $y$. Moving *to* the centroid, the parallel-axis term is subtracted.
    mistakes: {axes-swapped: spread_x}
  Iyy:
    is: spread_x
    called: the second moment about the y axis
    mistakes: {axes-swapped: spread_y}
  shift_xy: {is: A xbar ybar, called: the parallel-axis term, show: nothing}
  Ixy:
    is: Sxy - shift_xy
    called: the product of area
    mistakes:
      parallel-axis-sign: Sxy + shift_xy
      product-not-moved:
        is: Sxy
        title: Product of area not moved to the centroid
        credit: 50%
        comment: >-
          The scanner's $\int xy\,dA$ has been used as it stands. A product of area has a parallel-axis term too, with
          both coordinates of the centroid in it.
        report: did not move the product of area to the centroid
  centre:
    is: (Ixx + Iyy) / 2
    symbol: C
    called: the centre of Mohr's circle
    unit: mm^4
    say: Mohr's circle has the points $(I_{xx}, I_{xy})$ and $(I_{yy}, -I_{xy})$ at the ends of a diameter.
  half_difference: {is: (Ixx - Iyy) / 2, called: half the difference of the second moments, show: nothing}
  radius:
    is: sqrt(half_difference^2 + Ixy^2)
    symbol: R
    called: the radius of Mohr's circle
    unit: mm^4
    figure:
      alt: Mohr's circle, with its centre at {centre} and a radius of {radius}.
      size: tall
      plot: {x: {label: $I$}, y: {label: '$I_{xy}$'}, same_scale: true}
      points: {O: centre, X: [Ixx, Ixy], Y: [Iyy, -Ixy]}
      draw:
        - {circle: O, radius: radius, fill: none}
        - line: [X, Y]
        - {dot: X, label: '($I_{xx}$, $I_{xy}$)'}
        - {dot: Y, label: '($I_{yy}$, $-I_{xy}$)'}
        - {dot: centre + radius, label: $I_1$}
        - {dot: centre - radius, label: $I_2$, side: above right}
        - {angle: $2\theta$, at: O, to: X, accent: true}
  circle:
    is: '[Ixx, Iyy, Ixy]'
    called: Mohr's circle
    say: X is the point $(I_{xx}, I_{xy})$, and Y is $(I_{yy}, -I_{xy})$. The circle may be drawn either way up.
  I1:
    is: centre + radius
    called: the major principal value
    say: The principal values are where the circle crosses its axis.
    mistakes:
      principal-values-swapped: centre - radius
  I2:
    is: centre - radius
    also: [Ixx + Iyy - I1]
    called: the minor principal value
    mistakes:
      principal-values-swapped: centre + radius
  angle:
    is: atan2(-2 Ixy, Ixx - Iyy) / 2
    symbol: \theta
    called: the angle
    say: >-
      On the circle, turn from $(I_{xx}, I_{xy})$ to $I_1$. The section's axes turn the same way, through half that angle.
      Anticlockwise is positive.
    then: >-
      As a check, a {if Ixy > 0 mm^4}positive $I_{xy}$ puts the steel in the first and third{else}negative $I_{xy}$ puts the steel in
      the second and fourth{end} quadrants, and the major axis runs through the other two.
    mistakes:
      mohr-sign:
        is: -angle
        title: Angle turned the wrong way
        credit: 50%
        comment: >-
          This is the mirror image of the major axis: the angle has been turned the wrong way. With
          $I_{xy} = \int xy\,dA$, the relation is $\tan 2\theta = -2I_{xy}/(I_{xx} - I_{yy})$, and the minus sign is
          easily lost on Mohr's circle. Sketch the section: the sign of $I_{xy}$ says which two quadrants hold the steel,
          and the major axis runs across them, not along them.
        report: turned the wrong way on Mohr's circle, giving the mirror image of the major axis
      minor-axis:
        is: angle + 90 deg
        title: Minor axis given for the major
        credit: 50%
        comment: >-
          This is the direction of the minor axis, a right angle from the one that was asked for. The tangent gives both
          axes; Mohr's circle shows which is which.
        report: gave the direction of the minor axis for the major
      mohr-double-angle:
        is: 2 angle
        title: Angle on the circle not halved
        credit: 50%
        comment: >-
          The angle has been read straight off Mohr's circle. Angles on the circle are twice those on the section: the $x$
          and $y$ axes, a right angle apart, sit at opposite ends of a diameter.
        report: gave the angle on Mohr's circle without halving it
  section:
    is: nearest_section("UB", I1, I2)
    called: the section
    say: >-
      A hole on the neutral axis hardly changes the second moments, so look for $I_1$ = {I1 in cm^4} and
      $I_2$ = {I2 in cm^4} in the table.
  # A numbered variant may have been scanned from a section whose area has since been corrected in the table.
  table_change: {is: original.A - A - drilled original.web, called: the correction to the table, show: nothing}
  full_area:
    is: if(section = original and abs(table_change) > 20 mm^2, section.A - table_change, section.A)
    symbol: A_0
    unit: mm^2
    called: the area in the table
    say: It does change the area. The table gives the undrilled area and the thickness of the web.
  web: {is: section.web, symbol: t_w, unit: mm, called: the thickness of the web}
  missing: {is: full_area - A, called: the missing area, show: nothing}
  hole:
    is: missing / web
    symbol: d
    called: the length of web that is missing
    say: The hole takes a strip of the web out of the cross-section, as high as its diameter.
    figure:
      alt: The {section} as it lay in the scanner, with its major axis at {angle} to the x axis.
      points: {G: [xbar, ybar]}
      draw:
        - {i_section: G, width: section.width, depth: section.depth, web: web, flange: section.flange, hole: hole, turn: angle, fill: dark}
        - {axes: [$x$], at: G, length: 0.7 section.depth}
        - {axes: [major axis], at: G, turn: angle, length: 0.7 section.depth, accent: true}
        - {angle: $\theta$, at: G, to: angle}
    mistakes:
      area-ignored:
        is: 0
        title: Missing area overlooked
        comment: >-
          The section has been found complete, but only the second moments have been compared. They hardly notice steel
          lost at the neutral axis; the area does. Set the scanned {A} against the area in the table.
        report: matched the second moments but never compared the areas, and so saw no hole
      flange-for-web:
        is: missing / section.flange
        title: Flange thickness used for the web
        credit: 50%
        comment: The missing area has been divided by the thickness of the flange, {section.flange in mm}. Steel lost from a flange would have shown in the second moments.
        report: divided the missing area by the flange thickness instead of the web's
      hole-as-circle:
        is: sqrt(4 missing / pi)
        title: Missing area taken as a circle
        credit: 50%
        comment: >-
          The missing area has been taken as a circle. Whatever its shape when seen from the side, the cross-section
          loses a strip as thick as the web.
        report: took the area missing from the cross-section to be a circle

mistakes:
  parallel-axis-sign:
    title: Parallel-axis term added
    credit: 50%
    comment: >-
      The parallel-axis term has been added where it should be taken away. The scanner's integrals are about a distant
      origin, and the move is towards the centroid, where a second moment is least. A result larger than the scanner's
      own figure should have been a warning.
    report: added the parallel-axis term instead of subtracting it
  axes-swapped:
    title: Ixx and Iyy exchanged
    together: true
    credit: 50%
    comment: >-
      The two second moments have changed places. $I_{xx}$ is taken about the $x$ axis, so it measures distances from that
      axis: it comes from $\int y^2\,dA$, not from $\int x^2\,dA$.
    report: exchanged Ixx and Iyy
  not-about-centroid:
    title: Second moment not moved to the centroid
    credit: 25%
    comment: >-
      One of the scanner's integrals has been used as it stands. It is about the scanner's own origin, far from the steel,
      and the parallel-axis theorem is still to be applied.
    report: used a scanner's integral without moving it to the centroid
  principal-values-swapped:
    together: true
    title: Principal values exchanged
    credit: 75%
    comment: >-
      This is the other principal value. The major one, $I_1$, is the greater, at the right-hand end of Mohr's circle.
    report: exchanged the major and minor principal values

parts:
  xbar: {ask: 'Find the coordinate $\bar x$ of the centroid.', unit: mm}
  ybar: {ask: 'Find $\bar y$.', unit: mm}
  Ixx: {ask: 'Find $I_{xx}$, the second moment of area about an axis through the centroid parallel to $x$.', unit: mm^4, marks: 2}
  Iyy: {ask: 'Find $I_{yy}$, about an axis through the centroid parallel to $y$.', unit: mm^4, marks: 2}
  Ixy: {ask: 'Find the product of area $I_{xy} = \int (x - \bar x)(y - \bar y)\,dA$.', unit: mm^4, marks: 2}
  I1:
    ask: Find the major principal second moment of area, $I_1$.
    unit: mm^4
    marks: 2
    hints: Draw Mohr's circle through $(I_{xx}, I_{xy})$ and $(I_{yy}, -I_{xy})$.
  I2: {ask: 'Find the minor principal value, $I_2$.', unit: mm^4, marks: 2}
  angle:
    ask: Find the angle from the $x$ axis to the major principal axis, the one about which the second moment is $I_1$.
    unit: deg
    marks: 4
    tolerance: 1 deg
    repeats_every: 180 deg
    words: {positive: anticlockwise, negative: clockwise}
    hints: Before trusting the sign, sketch an I-section that has your sign of $I_{xy}$.
  section:
    ask: Identify the universal beam.
    table: UB
    marks: 2
    hints: Which of the tabulated properties does a hole on the neutral axis leave almost unchanged?
  hole:
    ask: >-
      Estimate the diameter of the hole{if(original.A - A - drilled original.web > 20 mm^2,
      ", taking the undrilled area as one square centimetre less than the table now gives", "")}.
    unit: mm
    marks: 2
    tolerance: 2%
    hints: Compare the areas.
    at_most: original.depth
  mohr:
    step: circle
    optional: true
    marks: 2
    ask: >-
      Draw Mohr's circle for your second moments, roughly to scale. X is the point that stands for the $x$ axis, and Y
      for the $y$ axis.
    mohr: {along: $I$, up: '$I_{xy}$', signed: false}
  modification:
    optional: true
    ask: What has been done to the beam since it was rolled? Give your evidence.
    model_answer: |
      Both principal second moments are close to those of the {section}, but the scanned area is {missing in mm^2} less than
      the table's. So steel has been taken away from a place where it adds almost nothing to either second moment, which is
      near the centroid. That is the middle of the web: a hole about {hole} across has been made there.
    rubric:
      compared:
        for: Says that the second moments match the table, but that the area is too small
        report: did not compare both the area and the second moments with the table
      near-centroid:
        for: Argues that the missing steel must have been near the centroid, where it adds little to a second moment
        report: did not say why the steel must have gone from near the centroid
      web:
        for: Concludes that there is a hole or a slot in the middle of the web
        report: did not place the loss in the web
    rewords:
      statement: |
        A rolled steel beam, of unknown size, has been modified since it left the mill. Its cross-section is scanned at that
        place, lying at no particular angle. The scanner reports these integrals over the area of steel, about its own origin,
        with $x$ to the right and $y$ upwards.

        | Integral | Value |
        |---|--:|
        | $\int dA$ | {A} |
        | $\int x\,dA$ | {Sx} |
        | $\int y\,dA$ | {Sy} |
        | $\int x^2\,dA$ | {Sxx} |
        | $\int y^2\,dA$ | {Syy} |
        | $\int xy\,dA$ | {Sxy} |

        Several results are small differences of large numbers, so keep at least four figures in your working.
      figure:
        alt: An I-section lies at an angle, away from the scanner's axes x and y. It is drawn as rolled, and not to scale.
        points: {G: [430 mm, 330 mm]}
        draw:
          - {i_section: G, width: 170 mm, depth: 360 mm, web: 14 mm, flange: 20 mm, turn: 72 deg}
          - {axes: [$x$, $y$], length: 520 mm}
          - {dot: G, label: '($\bar x$, $\bar y$)', guides: true, side: above}
          - {text: 'drawn as rolled, at an arbitrary position and angle', at: [430 mm, 560 mm]}
      parts:
        section: {hints: Match the principal second moments.}
        hole:
          ask: >-
            Estimate the size of the modification: its greatest length in the plane of the cross-section.{if original.A - A -
            drilled original.web > 20 mm^2} Take the area as rolled to be one square centimetre less than the table now gives.{end}
          hints: Compare every property that the scan gives with the table.

tests:
  - answers: {angle: +30.1°}
    expect: {angle: mohr-sign}
