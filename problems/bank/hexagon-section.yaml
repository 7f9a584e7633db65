id: hexagon-section
title: Second moment of area of a hexagon
topic: Section properties
tags: [second moment of area]
numbered_as: 0.1.0
origin: Bending and buckling, exercise sheet

symbols:
  a: m

parameters:
  measured:
    paper: side
    cases:
      side: {per_side: 1, size: {text: along each side}}
      corners: {per_side: 2, size: {text: across opposite corners}}
      flats: {per_side: sqrt(3), size: {text: across opposite sides}}
  k: {one_of: [1, 3/2, 2, 5/2, 3, 7/2, 4, 5, 6, 7, 8, 9, 10], paper: 1}
  cut: {cases: {solid: {}, round: {}, square: {}}, paper: solid}
  bore: {one_of: [a / 2, 3 a / 4, a, 3 a / 2, 2 a, 5 a / 2, 3 a, 7 a / 2, 4 a, 5 a, 6 a, 7 a, 8 a, 9 a, 10 a], paper: a}

constraints:
  # That would be the hexagon of side a again.
  - measured != "corners" or k != 2
  # A hole is large enough to matter, and leaves a wall.
  - cut != "solid" or bore = a
  - cut != "round" or 0.95 < bore / s < 1.62
  - cut != "square" or 0.8 < bore / s < 1.22

statement: |
  The cross-section of a {if cut = "solid"}solid {end}bar is a regular hexagon that measures {k a} {size}.
  {if cut = "round"}A round hole of diameter {bore} runs along its centre.{end}{if cut = "square"}A square hole of side
  {bore} runs along its centre, with two of its sides parallel to the $y$ axis.{end} The $y$ axis passes through two
  opposite corners, and $z$ is the distance from that axis.

figure:
  alt: A regular hexagon that measures {k a} {size}{if cut != "solid"}, with a {cut} hole {bore} across{end}. The y axis runs through its left and right corners.
  points: {A: [1, 0], B: [1/2, sqrt(3)/2], C: [-1/2, sqrt(3)/2], D: [-1, 0], E: [-1/2, -sqrt(3)/2], F: [1/2, -sqrt(3)/2]}
  draw:
    - polygon: [A, B, C, D, E, F]
    - {circle: [0, 0], radius: bore / (2 s), fill: white, when: cut = "round"}
    - {rectangle: [0, 0], width: bore / s, depth: bore / s, fill: white, when: cut = "square"}
    - {note: '{bore} across', at: [0, -bore / (2 s)], side: above, when: cut != "solid"}
    - {line: [[-1.15, 0], [0, 0]], style: centre}
    - {axes: [$y$, $z$], length: 1.3}
    - {dimension: '{k a}', from: E, to: F, side: below, when: measured = "side"}
    - {dimension: '{k a}', from: D, to: A, side: below, when: measured = "corners"}
    - {dimension: '{k a}', from: E, to: C, side: left, when: measured = "flats"}

hints:
  - The half above the axis is a rectangle and two triangles, all standing on the axis.
  - A standard result is about a particular axis. Check whether yours is for the base or for the centroid.

working:
  s:
    is: k a / per_side
    called: the side
    say: A regular hexagon is six equilateral triangles. Find its side $s$, and the height $h$ of each half.
    show: value
    mistakes:
      width-for-side:
        is: k a
        when: measured != "side"
        title: Width taken for the side
        credit: 50%
        comment: The side has been taken as {k a}, but that is the distance {size}. Mark it on a sketch, and find the side from it first.
        report: took the width of the hexagon for the length of its side
  h:
    is: sqrt(3) s / 2
    called: the height of half the hexagon
    mistakes:
      side-for-height:
        is: s
        title: Half-height taken equal to the side
        credit: 50%
        comment: >-
          Each half has been taken to be as high as a side is long. That is the distance from the centre to a corner; the
          flat top is nearer, and its height comes from a 60° triangle.
        report: took the height of half the hexagon to equal its side
  I_rectangle:
    is: s h^3 / 3
    symbol: I_r
    called: the rectangle's second moment
    say: >-
      The upper half is a rectangle and two triangles, each with its base on the axis. Cut them into strips of height $dz$.
      In the rectangle every strip is $s$ wide, so it gives $\int_0^h s\,z^2\,dz$.
    figure_first: true
    figure:
      alt: The upper half of the hexagon is split into a rectangle, s wide and h high, and a triangle on each side.
      size: small
      draw:
        - {polygon: [[-1/2, 0], [1/2, 0], [1/2, sqrt(3)/2], [-1/2, sqrt(3)/2]]}
        - {polygon: [[1/2, 0], [1, 0], [1/2, sqrt(3)/2]], fill: hatched}
        - {polygon: [[-1/2, 0], [-1, 0], [-1/2, sqrt(3)/2]], fill: hatched}
        - {dimension: $s$, from: [-1/2, 0], to: [1/2, 0]}
        - {dimension: $s/2$, from: [1/2, 0], to: [1, 0]}
        - {dimension: $h$, from: [-1, 0], to: [-1/2, sqrt(3)/2], side: left}
    mistakes: {parallel-axis-omitted: s h^3 / 12}
  base: {is: s / 2, called: the base of a triangle, show: nothing}
  I_triangle:
    is: base h^3 / 12
    symbol: I_t
    called: a triangle's second moment
    say: |
      In a triangle the strips narrow from $s/2$ at the base to nothing at the tip:

      $$\int_0^h \frac{s}{2}\left(1 - \frac{z}{h}\right)z^2\,dz = \frac{s}{2}\left[\frac{z^3}{3} - \frac{z^4}{4h}\right]_0^h$$
    mistakes:
      parallel-axis-omitted: base h^3 / 36
      apex-for-base:
        is: base h^3 / 4
        title: Triangles taken about their tips
        credit: 50%
        comment: >-
          The triangles have been given $bh^3/4$, which is about an axis through the tip. These stand with their bases on
          the axis, so most of their area is close to it and counts for little.
        report: used the second moment of a triangle about its tip instead of its base
      parallel-axis-twice:
        is: I_triangle + (base h / 2) (h / 3)^2
        title: Parallel-axis term counted twice
        credit: 50%
        comment: >-
          A parallel-axis term has been added to $bh^3/12$ for the triangles. That result is already about the base, which
          lies on the axis; the theorem starts only from the centroid.
        report: added a parallel-axis term to a result that was already about the base
  I_half:
    is: I_rectangle + 2 I_triangle
    show: nothing
    called: the upper half
  I_hole:
    is: if(cut = "round", pi bore^4 / 64, if(cut = "square", bore^4 / 12, 0 a^4))
    symbol: I_h
    called: the hole's second moment
    when: cut != "solid"
    say: >-
      The hole has its centre on the axis, so it needs no parallel-axis term.
      {if cut = "round"}A circle of diameter $d$ gives $\pi d^4/64$.{else}A square of side $d$ gives $d^4/12$.{end}
    mistakes:
      hole-ignored:
        is: 0 a^4
        when: cut != "solid"
        title: Hole left out
        credit: 50%
        comment: This is the second moment of the solid hexagon. The hole holds no material, and its own second moment must be taken away.
        report: did not take the hole away
      polar-for-hole:
        is: 2 I_hole
        when: cut != "solid"
        title: Polar moment used for the hole
        credit: 50%
        comment: Twice too much has been taken away for the hole. That is its polar second moment, about the axis of the bar.
        report: took away the polar second moment of the hole
  Iy:
    is: 2 I_half - I_hole
    symbol: I_y
    called: the second moment of area
    say: The lower half adds as much again, since $z^2$ is positive on both sides.{if cut != "solid"} Then take away the hole.{end}
    mistakes:
      half-section:
        is: I_half - I_hole / 2
        title: Only half of the section counted
        credit: 50%
        comment: >-
          This is the second moment of the half on one side of the axis. Symmetry saves working out the other half, but
          not adding it. As a check, a solid hexagon must exceed its inscribed circle.
        report: found the second moment of only half of the hexagon

mistakes:
  parallel-axis-omitted:
    title: Parallel-axis term left out
    credit: 50%
    comment: >-
      A piece has been given its second moment about its own centroid, which is not on the $y$ axis. Either add its area
      times the square of that distance, or use the result for an axis along its base.
    report: took pieces about their own centroids and left out the parallel-axis term

parts:
  Iy: {ask: 'Find the second moment of area $I_y = \int z^2\,dA$, in terms of $a$.', marks: 6}

tests:
  - answers: {Iy: 0.541 a^4}
    expect: {Iy: correct}
  - answers: {Iy: 0.271 a^4}
    expect: {Iy: half-section}
