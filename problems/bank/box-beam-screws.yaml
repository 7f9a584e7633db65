id: box-beam-screws
title: Screws in a timber box beam
topic: Bending and shear stress
tags: [shear flow, timber]
numbered_as: 0.1.0
origin: First-year structures, examples paper 6

parameters:
  b: {from: 20 cm, to: 36 cm, step: 2 cm, paper: 30 cm}
  d: {from: 30 cm, to: 50 cm, step: 5 cm, paper: 40 cm}
  t: {one_of: [3 cm, 4 cm, 5 cm], paper: 5 cm}
  S: {from: 10 kN, to: 30 kN, step: 2 kN, paper: 20 kN}
  M: {from: 30 kN m, to: 120 kN m, step: 10 kN m, paper: 100 kN m}
  pitch: {one_of: [5 cm, 6 cm, 7.5 cm, 8 cm, 10 cm], paper: 7.5 cm, symbol: s}

constraints:
  - 1.15 b < d < 2 b
  - 6 MPa < stress < 20 MPa
  - screw_force < 2.5 kN

statement: |
  A timber box beam is {b} wide and {d} deep overall. It is made of four planks, each {t} thick. The two flanges run the
  full width, and the webs fit between them. Each flange is fixed by two rows of screws, one row into each web. Along a
  row, the screws are {pitch} apart. There is no glue, and friction is to be ignored.

  At one cross-section the beam carries a vertical shear force $S$ = {S} and a bending moment $M$ = {M} about its
  horizontal axis. The timber stays elastic.

figure:
  alt: >-
    A box section {b} wide and {d} deep, of planks {t} thick. The top and bottom planks run the full width and are
    screwed into the edges of the two side planks.
  draw:
    - {rectangle: [0, (d - t)/2], width: b, depth: t}
    - {rectangle: [0, (t - d)/2], width: b, depth: t}
    - {rectangle: [(b - t)/2, 0], width: t, depth: d - 2 t}
    - {rectangle: [(t - b)/2, 0], width: t, depth: d - 2 t}
    - {line: [[(b - t)/2, d/2], [(b - t)/2, d/2 - 2 t]], style: thick, accent: true}
    - {line: [[(t - b)/2, d/2], [(t - b)/2, d/2 - 2 t]], style: thick, accent: true}
    - {line: [[(b - t)/2, -d/2], [(b - t)/2, 2 t - d/2]], style: thick, accent: true}
    - {line: [[(t - b)/2, -d/2], [(t - b)/2, 2 t - d/2]], style: thick, accent: true}
    - {note: 'screws at {pitch}', at: [(b - t)/2, d/2], side: above right}
    - {dimension: '{b}', from: [-b/2, -d/2], to: [b/2, -d/2]}
    - {dimension: '{d}', from: [-b/2, -d/2], to: [-b/2, d/2]}
    - {dimension: '{t}', from: [b/2, -d/2], to: [b/2, t - d/2], side: right, aligned: true}

hints:
  - The box is a solid rectangle less a smaller one, and the two share a centroid.
  - Imagine the screws of one flange taken out. Which piece would slide, and what is its first moment about the neutral axis?

working:
  solid:
    is: b d^3 / 12
    called: the solid rectangle's second moment of area
    show: nothing
    mistakes:
      wrong-axis: d b^3 / 12
  hollow:
    is: (b - 2 t) (d - 2 t)^3 / 12
    show: nothing
    called: the hollow's second moment of area
    mistakes:
      wall-taken-once:
        is: (b - t) (d - t)^3 / 12
        title: Only one wall taken off each dimension
        credit: 50%
        comment: >-
          The hollow has been taken as {b - t in cm} by {d - t in cm}, with only one wall off each outside dimension.
          There is a plank on both sides; write the inside dimensions on a sketch before using them.
        report: took only one wall thickness off each outside dimension
      hollow-ignored:
        is: 0
        title: Box treated as solid
        credit: 50%
        comment: The second moment of area is that of a solid {b} by {d} rectangle. The hollow carries no stress, and must be taken away.
        report: treated the box as a solid rectangle
      wrong-axis: (d - 2 t) (b - 2 t)^3 / 12
  I:
    is: solid - hollow
    called: the second moment of area
    say: Take the hollow away from a solid rectangle of width $b$ and depth $d$. The planks have thickness $t$.
    mistakes:
      parallel-axis-omitted:
        is: b t^3 / 6 + t (d - 2 t)^3 / 6
        title: Flanges taken about their own centroids
        credit: 50%
        comment: >-
          Each plank has been given only its second moment about its own centroid. The flanges lie far from the neutral
          axis, and owe nearly all their stiffness to the parallel-axis term.
        report: left the parallel-axis term out for the flanges
      corners-counted-twice:
        is: I + t (d^3 - (d - 2 t)^3) / 6
        title: Corners counted twice
        credit: 75%
        comment: >-
          The webs have been given the full depth, {d}, and the flanges the full width, so the corners are counted twice.
          The webs fit between the flanges.
        report: counted the corners of the box in both the webs and the flanges
  y:
    is: d / 2
    unit: cm
    called: the distance to the extreme fibre
    say: The neutral axis is at mid-depth, and the stress is greatest at the faces furthest from it.
    mistakes:
      full-depth-for-y:
        is: d
        title: Full depth used for y
        credit: 50%
        comment: >-
          The full depth, {d}, has been put for $y$ in $\sigma = My/I$. But $y$ is measured from the neutral axis, where
          the stress is zero, and no fibre is that far from it.
        report: used the full depth of the beam for y in My/I
      centroid-for-face:
        is: (d - t) / 2
        title: Stress found at the flange's centroid
        credit: 75%
        comment: >-
          This is the stress at the middle of the flange, {y} from the neutral axis. The stress goes on rising as far as
          the outer face.
        report: found the bending stress at the middle of the flange instead of its outer face
  stress: {is: M y / I, symbol: \sigma, called: the bending stress}
  flange_area:
    is: b t
    called: the area of the flange
    show: nothing
    mistakes:
      flange-between-webs:
        is: (b - 2 t) t
        title: Flange taken as fitting between the webs
        credit: 75%
        comment: >-
          The flange has been taken as {b - 2 t in cm} wide, as if it fitted between the webs. It runs the full width, and
          all of it would slide if the screws were taken out.
        report: took only the part of the flange between the webs
  arm: {is: (d - t) / 2, called: the flange's lever arm, show: nothing}
  Ay:
    is: flange_area arm
    symbol: A\bar y
    unit: cm^3
    called: the first moment of the flange
    say: >-
      Free a length $dx$ of one flange. The bending stresses on its end add up to $N = MA\bar y/I$, where $A\bar y$ is its area times
      the distance of its centroid from the neutral axis. $M$ changes along the beam at the rate $S$, so the two ends do not
      balance, and the screws must supply the difference.
    figure:
      alt: A short length of the flange, from the side. It is pushed by N at one end and N plus dN at the other, and held by q dx underneath.
      size: small
      draw:
        - {rectangle: [0, 0], width: 4, depth: 1}
        - {force: $N$, at: [-2, 0], towards: right}
        - {force: $N + dN$, at: [2, 0], towards: left}
        - {line: [[-1, -0.8], [1, -0.8]], arrow: true, accent: true, label: '$q\,dx$', side: below}
        - {dimension: $dx$, from: [-2, 0.5], to: [2, 0.5], side: above}
    figure_first: true
    mistakes:
      face-for-centroid:
        is: flange_area d / 2
        title: Lever arm taken to the outer face
        credit: 50%
        comment: >-
          In the first moment the distance has been measured to the outer face of the flange, {d / 2 in cm}. That is the
          $y$ of the bending stress; here it must be the distance to the centroid of the piece cut off.
        report: measured the flange's lever arm to its outer face instead of its centroid
      cut-at-neutral-axis:
        is: b t (d - t) / 2 + t (d / 2 - t)^2
        title: First moment of the whole half-section
        credit: 50%
        comment: >-
          The first moment is that of everything above the neutral axis, which gives the shear flow in the webs at
          mid-depth. The cut must pass through the joints, and then only the flange lies beyond it.
        report: took the first moment of half the section instead of the flange alone
  shear_flow:
    is: S Ay / I
    symbol: q
    called: the shear flow
    say: For each unit of length they supply $q = dN/dx$.
    mistakes:
      flow-in-one-joint:
        is: shear_flow / 2
        title: Shear flow given for one joint only
        credit: 75%
        comment: This is the flow through one joint. The question asks for all that passes into the flange, through both of its joints.
        report: gave the shear flow in one joint instead of that for the whole flange
  screw_force:
    is: shear_flow pitch / 2
    symbol: F
    called: the force on a screw
    say: In each length $s$ of the beam, two screws share that flow, one in each web.
    mistakes:
      two-cuts-forgotten:
        is: shear_flow pitch
        title: One row of screws carries the whole flange
        credit: 50%
        comment: >-
          The whole shear flow of the flange has been put on one row of screws. Freeing the flange takes two cuts, one
          at each web; count the screws in {pitch} of beam.
        report: put the whole of a flange's shear flow on one of its two rows of screws

mistakes:
  wrong-axis:
    together: true
    title: Second moment about the vertical axis
    credit: 50%
    comment: >-
      The second moment of area has been taken about the vertical axis. In $bd^3/12$ it is the dimension at right angles
      to the axis that is cubed, and here that is the depth.
    report: cubed the width of the box instead of its depth

parts:
  I: {ask: Find the second moment of area about the horizontal axis through the centroid., unit: cm^4, marks: 2}
  stress: {ask: Find the greatest bending stress., unit: MPa, marks: 2, sign: either}
  shear_flow:
    ask: Find the longitudinal shear force per unit length that passes between one flange and the two webs together.
    unit: N/cm
    marks: 3
    sign: either
  screw_force: {ask: Find the shear force on one screw., unit: N, marks: 3, sign: either}

tests:
  - answers: {I: 160000 cm^4, stress: 12.5 MPa, shear_flow: 328 N/cm, screw_force: 2460 N}
    expect: {I: hollow-ignored, stress: follow_through, shear_flow: follow_through, screw_force: two-cuts-forgotten}
