id: cable-in-space
title: The pull of a cable in three dimensions
topic: Statics
tags: [vectors, moments]
origin: Written for Assess, not from a paper

parameters:
  h: {from: 4 m, to: 7 m, step: 1 m, paper: 5 m}
  a: {from: 2 m, to: 4 m, step: 0.5 m, paper: 3 m}
  b: {from: 3 m, to: 7 m, step: 1 m, paper: 6 m}
  c: {from: 5 m, to: 9 m, step: 1 m, paper: 7 m}
  T: {from: 4 kN, to: 20 kN, step: 1 kN, paper: 12 kN}

constraints:
  - c > a + 1.9 m
  - b != h and b != c - a and h != c - a
  - norm(M) > 1.04 bending

statement: |
  A post OA is clamped in level ground at the origin O, and is {h} high. At its top, a rigid arm AB reaches {a} in the $y$
  direction. A cable runs from B to an anchor C in the ground, at $x$ = {b} and $y$ = {c}. Its tension is $T$ = {T}.

  The axes are right-handed, with $z$ upwards. Give each vector as its $x$, $y$ and $z$ components.

figure:
  alt: >-
    A post rises {h} up the z axis from O to A. An arm runs {a} from A to B, parallel to the y axis. A cable runs from B
    down to C on the ground, at x = {b} and y = {c}.
  view: oblique
  size: tall
  # The view has its own x to the right. Drawn like this, the question's x comes out of the page, as in most books.
  points: {O: [0, 0, 0], A: [0, 0, h], B: [a, 0, h], C: [c, -b, 0], X: [0, -b, 0], Y: [c, 0, 0]}
  draw:
    - {line: [O, [0, -b - 2 m, 0]], arrow: true}
    - {line: [O, [c + 1.5 m, 0, 0]], arrow: true}
    - {line: [A, [0, 0, h + 1.5 m]], arrow: true}
    - {text: $x$, at: [0, -b - 2 m, 0], side: below left}
    - {text: $y$, at: [c + 1.5 m, 0, 0], side: right}
    - {text: $z$, at: [0, 0, h + 1.5 m], side: above}
    - {member: [O, A], label: '{h}', side: left}
    - {member: [A, B], label: '{a}', side: above}
    - {support: clamp, at: O}
    - {line: [B, C], style: solid, label: cable, side: right, accent: true}
    - {line: [X, C], style: dashed, label: '{c}', side: below}
    - {line: [Y, C], style: dashed, label: '{b}', side: below right}
    - {dot: C}
    - letters: [O, A, B, C]

hints:
  - A cable pulls along itself, away from the point that it holds. Start with the vector from B to C.
  - The moment about O is $\mathbf r \times \mathbf F$, where $\mathbf r$ runs from O to any point on the line of the force.

working:
  BC:
    is: '[b, c - a, -h]'
    symbol: \mathbf d
    show: value
    unit: m
    called: the vector from B to C
    say: >-
      The cable pulls B towards C. The vector from B to C is the position of C, less the position of B:
      $(\value{b}, \value{c}, 0) - (0, \value{a}, \value{h})$.
    mistakes:
      pull-reversed:
        is: -BC
        title: Cable's pull reversed
        credit: 50%
        comment: This is the force on the anchor. The cable pulls B towards C, so take the position of B from that of C.
        report: reversed the pull of the cable
      arm-left-out:
        is: '[b, c, -h]'
        title: Cable taken from the top of the post
        credit: 50%
        comment: The cable has been run from A. It starts at B, which is already {a} along $y$.
        report: ran the cable from the top of the post instead of the end of the arm
  length: {is: norm(BC), symbol: l, show: value, called: the length of the cable, say: 'Its length is $\sqrt{d_x^2 + d_y^2 + d_z^2}$.'}
  F:
    is: T BC / length
    symbol: \mathbf F
    called: the force
    say: Dividing by the length leaves a unit vector, which holds only the direction. The tension gives the size.
    mistakes:
      not-a-unit-vector:
        is: T BC / (1 m)
        title: Direction not made a unit vector
        credit: 25%
        comment: The tension has been multiplied by the whole vector from B to C. Divide by its length first; no component can be larger than $T$.
        report: multiplied the tension by a vector that was not of unit length
  r:
    is: '[0, a, h]'
    show: value
    symbol: \mathbf r
    unit: m
    called: the position of B
    say: For the moment about O, the arm runs from O to the point at which the force acts.
    mistakes:
      arm-from-top:
        is: '[0, a, 0]'
        title: Moment taken about the top of the post
        credit: 50%
        comment: This is the moment about A. For the moment about O, the position vector must include the height of the post.
        report: took the moment about the top of the post
  M:
    is: cross(r, F)
    also: ['cross([b, c, 0], F)']
    symbol: \mathbf M
    show: value
    called: the moment about O
    say: The components of $\mathbf r \times \mathbf F$ are $r_y F_z - r_z F_y$, then $r_z F_x - r_x F_z$, and then $r_x F_y - r_y F_x$.
    then: >-
      As a check, $\mathbf M \cdot \mathbf F$ is zero. The position of C would give the same moment, since C is also on the
      line of the force.
    mistakes:
      cross-product-reversed:
        is: -M
        title: Cross product taken in the wrong order
        credit: 50%
        comment: Every sign is reversed, as in $F \times r$. The moment of the force is $r \times F$; the clamp gives the opposite.
        report: took the cross product in the wrong order
      middle-sign:
        is: '[entry(M, 1), -entry(M, 2), entry(M, 3)]'
        title: Sign of the middle term lost
        credit: 50%
        comment: The $y$ component has the wrong sign. When the determinant is expanded, its middle term takes a minus sign.
        report: lost the minus sign on the middle term of the determinant
  M_x: {is: 'entry(M, 1)', unit: kN m, show: value, called: the moment about x, say: 'The post lies along $z$. So the $z$ component twists it, and the other two bend it.'}
  M_y: {is: 'entry(M, 2)', unit: kN m, show: value, called: the moment about y}
  bending:
    is: sqrt(M_x^2 + M_y^2)
    symbol: M_b
    called: the bending moment
    mistakes:
      components-added:
        is: abs(M_x) + abs(M_y)
        title: Components added as numbers
        credit: 25%
        comment: The two components have been added as numbers. They are at right angles, so use Pythagoras.
        report: added two perpendicular moments as plain numbers
      torque-included:
        is: norm(M)
        title: Torque counted as bending
        credit: 50%
        comment: This is the size of the whole moment. Its component along the post is a torque, and does not bend it.
        report: counted the torque in the bending moment
  along_arm:
    is: dot([0, -1, 0], BC)
    symbol: s
    unit: m
    show: value
    called: the scalar product
    say: >-
      For the angle at B, both directions must lead away from B. The unit vector towards A is $(0, -1, 0)$. Its scalar
      product with $\mathbf d$ is $s = -d_y$, and this equals $l \cos\theta$.
  theta:
    is: acos(along_arm / length)
    also: ['acos(dot([0, -1, 0], F) / norm(F))']
    called: the angle
    mistakes:
      outside-angle:
        is: 180 deg - theta
        title: Supplement of the angle
        credit: 50%
        comment: This is the angle between the cable and the arm carried on beyond B. For the angle ABC, use the direction from B to A.
        report: gave the supplement of the angle

parts:
  length: {ask: Find the length of the cable., unit: m, marks: 1}
  F: {ask: Find the force that the cable puts on B., unit: kN, marks: 3}
  M: {ask: Find the moment of that force about O., unit: kN m, marks: 3}
  bending:
    ask: Find the size of the bending moment at the foot of the post.
    unit: kN m
    marks: 2
    hints: Which component of the moment twists the post, and which bend it?
  theta: {ask: 'Find the angle ABC, between the arm and the cable.', unit: deg, marks: 2, tolerance: 0.5 deg}

tests:
  - answers: {length: 8.77 m, F: '(8.21, 5.47, -6.84) kN', M: '(-47.9, 41.0, -24.6) kN m', bending: 63.0 kN m, theta: 117.1°}
    expect: {length: correct, F: correct, M: correct, bending: correct, theta: correct}
  - answers: {F: '(-8.21, -5.47, 6.84) kN', M: '(47.9, -41.0, 24.6) kN m', bending: 63.0 kN m}
    expect: {F: pull-reversed, M: follow_through, bending: correct}
  - answers: {F: '(8.21, 5.47, -6.84) kN', M: '(-47.9, -41.0, -24.6) kN m', theta: 62.9°}
    expect: {M: middle-sign, theta: outside-angle}

numbered_as:
  id: cable-in-space
  parameters:
    h: {from: 4 m, to: 7 m, step: 1 m, paper: 5 m}
    a: {from: 2 m, to: 4 m, step: 0.5 m, paper: 3 m}
    b: {from: 3 m, to: 7 m, step: 1 m, paper: 6 m}
    c: {from: 5 m, to: 9 m, step: 1 m, paper: 7 m}
    T: {from: 4 kN, to: 20 kN, step: 1 kN, paper: 12 kN}
  constraints: [c > a + 1.9 m, 'b != h and b != c - a and h != c - a', norm(M) > 1.04 bending]
  working:
    BC: {is: '[b, c - a, -h]', unit: m, mistakes: {pull-reversed: -BC, arm-left-out: '[b, c, -h]'}}
    length: norm(BC)
    F: {is: T BC / length, mistakes: {not-a-unit-vector: T BC / (1 m)}}
    r: {is: '[0, a, h]', unit: m, mistakes: {arm-from-top: '[0, a, 0]'}}
    M: {is: 'cross(r, F)', also: ['cross([b, c, 0], F)'], mistakes: {cross-product-reversed: -M, middle-sign: '[entry(M, 1), -entry(M, 2), entry(M, 3)]'}}
    M_x: {is: 'entry(M, 1)', unit: kN m}
    M_y: {is: 'entry(M, 2)', unit: kN m}
    bending: {is: sqrt(M_x^2 + M_y^2), mistakes: {components-added: abs(M_x) + abs(M_y), torque-included: norm(M)}}
    along_arm: {is: 'dot([0, -1, 0], BC)', unit: m}
    theta: {is: acos(along_arm / length), also: ['acos(dot([0, -1, 0], F) / norm(F))'], mistakes: {outside-angle: 180 deg - theta}}
  parts:
    length: {unit: m}
    F: {unit: kN}
    M: {unit: kN m}
    bending: {unit: kN m}
    theta: {unit: deg, tolerance: 0.5 deg}
