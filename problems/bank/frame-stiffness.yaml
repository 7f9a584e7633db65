id: frame-stiffness
title: Stiffness of a frame with a sloping member
topic: Stiffness method
tags: [frames, matrices]
numbered_as: 0.1.0
origin: Structural analysis and stability, examination, 2023

symbols:
  w: N/m
  F: N
  l: m
  E: Pa
  I: m^4
  A: m^2

parameters:
  level: {one_of: [3 l / 2, 2 l, 5 l / 2, 3 l, 7 l / 2, 4 l, 5 l], paper: 2 l}
  rise: {one_of: [l / 3, 2 l / 5, l / 2, 3 l / 5, 2 l / 3, 7 l / 10, 3 l / 4], paper: l / 4}
  n: {one_of: [1/3, 1/2, 2/3, 1, 3/2], paper: 1}
  span: {is: level - l}

statement: |
  The first two parts concern a single uniform beam of span {span}, under a load $w$ per unit length.

  The rest concern the frame in the figure. AB is level, {level} long and clamped at A, and carries a load $F$ at its middle.
  The joint B is rigid, and a roller stops it moving vertically. BC rises {rise} over a horizontal run of $l$, to a pin at C
  that slides freely in the direction of BC. {if n = 1}Both members have flexural stiffness $EI$.{else}The flexural
  stiffness is $EI$ for AB and {n E I} for BC.{end}

  Give coefficients exactly or to at least three figures.

figure:
  alt: AB is level, {level} long and clamped at A, with F at its middle. B is on a roller. BC rises {rise} over a run of l to a pin that slides along BC.
  points: {A: [0, 0], B: [level, 0], C: [level + l, rise]}
  draw:
    - member: [A, B, C]
    - {support: clamp, at: A}
    - {support: roller, at: B}
    - {support: roller, at: C, ground: [rise, -l]}
    - {force: $F$, at: level / 2}
    - letters: [A, B, C]
    - {dimension: '{level / 2}', from: A, to: level / 2}
    - {dimension: '{level / 2}', from: level / 2, to: B}
    - {dimension: $l$, from: B, to: C, side: below}
    - {dimension: '{rise}', from: B, to: C, side: right}

hints:
  - A stiffness is the force or moment needed for one unit movement, with every other freedom of the joint held.
  - Since C slides along BC, that member never carries an axial force. It resists only movement at right angles to itself.

working:
  M_pinned:
    is: w span^2 / 8
    symbol: M_{\text{pinned}}
    called: the free moment
    say: Take moments about mid-span for half of the simply supported beam.
    mistakes:
      load-concentrated:
        is: w span^2 / 4
        title: Spread load lumped at mid-span
        credit: 50%
        comment: >-
          The whole load has been put at mid-span. That gives the right reactions but too great a moment: cut the beam
          first, and only then replace the load on one side by its resultant.
        report: lumped the spread load at mid-span
  M_end:
    is: w span^2 / 12
    symbol: M_{\text{end}}
    called: the fixed-end moment
    say: >-
      Clamps add a uniform hogging moment, just enough to bring the end slopes back to zero. The moment diagram must then have
      no net area. A parabola fills two thirds of its rectangle, so the end moment is two thirds of the free moment.
  M_clamped:
    is: M_pinned - M_end
    symbol: M_{\text{clamped}}
    called: the moment at mid-span
    mistakes:
      end-moment-given:
        is: M_end
        title: End moment given for mid-span
        credit: 50%
        comment: >-
          This is the size of the moment at the clamps. At mid-span there is what remains of the simply supported moment
          once that hogging has been taken off.
        report: gave the fixed-end moment for the moment at mid-span
  freedoms:
    is: 1
    symbol: \text{freedoms}
    called: the number of freedoms
    say: >-
      A is clamped. The roller stops B moving vertically, and AB stops it moving sideways. The stiffness of a member with a
      pinned end allows for what C does. That leaves the rotation of B.
    mistakes:
      sway-counted:
        is: 2
        title: A movement counted that is prevented
        comment: >-
          One freedom too many has been counted. Those of C are not wanted. For each way in which B might move, ask whether a
          support, or a member that cannot stretch, prevents it.
        report: counted a freedom that is prevented or allowed for
  sloping:
    is: sqrt(l^2 + 1.0 rise^2)  # The decimal keeps surds out of the solution.
    show: value
    symbol: L_{BC}
    called: the length of BC
    say: In the frame, AB at first cannot stretch, so B can only turn. The length of BC follows from Pythagoras.
    mistakes:
      run-for-length:
        is: l
        title: Horizontal run used for the length of BC
        credit: 75%
        comment: >-
          BC has been given the length $l$, which is only its horizontal run. A member's stiffness depends on its true
          length, along the slope.
        report: used the horizontal run for the length of the sloping member
  k_AB:
    is: 4 E I / level
    symbol: k_{AB}
    called: the stiffness of AB
    say: The far end of AB is clamped, and that of BC is pinned.
    mistakes:
      length-not-scaled:
        is: 4 E I / l
        title: Length of AB taken as l
        credit: 50%
        comment: AB has been given the length $l$. The length in a standard result is the member's own, and AB is {level} long.
        report: used l for the length of the level member
  k_BC:
    is: 3 n E I / sloping
    symbol: k_{BC}
    called: the stiffness of BC
    mistakes: {far-end-clamped: 4 n E I / sloping}
  K11: {is: k_AB + k_BC, symbol: 'K_{11}', called: the stiffness of the joint}
  M_fixed:
    is: F level / 8
    symbol: M_F
    called: the fixed-end moment
    say: With B held, the load causes a fixed-end moment there. Releasing it turns the joint anticlockwise.
    mistakes:
      free-moment-used:
        is: F level / 4
        title: Free moment used for the fixed-end moment
        credit: 50%
        comment: >-
          The joint has been loaded with {M_fixed}, the mid-span moment of a simple span. What turns B is the moment that
          would be needed to hold it: the fixed-end moment of AB.
        report: loaded the joint with the free moment instead of the fixed-end moment
      length-not-scaled: F l / 8
      propped-moment-used:
        is: 3 F level / 16
        title: Propped cantilever's moment used for the fixed-end moment
        credit: 50%
        comment: >-
          The joint has been loaded with {M_fixed}, the moment at the clamp of a propped cantilever. While B is held
          against turning, AB is clamped at both ends.
        report: took the fixed-end moment from a propped cantilever
  rotation: {is: M_fixed / K11, symbol: \theta, called: the rotation}
  MB:
    is: k_BC rotation
    also: [M_fixed - k_AB rotation, M_fixed k_BC / K11]
    symbol: M_B
    called: the moment at B
    say: BC carries no load of its own, so its end moment comes from the rotation alone. The frame hogs at B.
    mistakes:
      fixed-end-moment-omitted:
        is: k_AB rotation
        title: Fixed-end moment not added back
        credit: 50%
        comment: >-
          Only the moment that the rotation causes in AB has been given; the fixed-end moment must be combined with it.
          As a check, the moments in AB and BC at the joint must balance.
        report: forgot to add back the fixed-end moment
  sine:
    is: rise / sloping
    symbol: \sin\alpha
    called: the slope of BC
    show: value
    say: >-
      Now let B move sideways by one unit without turning. BC slopes at $\alpha$, so its end moves across it by
      $\sin\alpha$; the rest of the movement just slides C along.
    figure:
      alt: B moves one unit to the right. That is sine alpha across the member BC, and cosine alpha along it.
      points: {B: [0, 0], C: [2.2, 1.1], N: [1, 0], K: [0.8, 0.4]}
      draw:
        - member: [B, C]
        - {line: [B, N], arrow: true, accent: true, label: '1', side: below}
        - {line: [K, N], arrow: true, accent: true, label: $\sin\alpha$, side: right}
        - {angle: $\alpha$, at: B, to: C}
        - {support: roller, at: C, ground: [1, -2]}
        - letters: [B, C]
      size: small
    figure_first: true
  K12:
    is: 3 n E I sine / sloping^2
    symbol: '|K_{12}|'
    called: the coupling stiffness
    say: >-
      BC is then a cantilever from B whose tip is moved across by $\sin\alpha$. That takes a moment at B, to which AB adds
      nothing.
    mistakes: {far-end-clamped: 6 n E I sine / sloping^2}
  across:
    is: 3 n E I sine / sloping^3
    symbol: S
    called: the shear force in BC
    say: It also takes a force at right angles to BC, which is that moment over the length.
    mistakes: {far-end-clamped: 12 n E I sine / sloping^3}
  k_axial:
    is: E A / level
    called: the axial stiffness of AB
    show: nothing
    mistakes:
      length-not-scaled: E A / l
  K22:
    is: k_axial + across sine
    also: [k_axial + K12 sine / sloping]
    symbol: K_{22}
    called: the sideways stiffness
    say: Resolve that force horizontally, which brings in the slope a second time, and add the force that stretches AB.
    mistakes:
      resolved-once:
        is: k_axial + across
        title: Resolved through the slope only once
        credit: 50%
        comment: >-
          The slope of BC has been used once, and it is needed twice: first to find how far B moves across the member,
          and again to turn the resulting shear force into a horizontal one. A direct stiffness goes with the square of the sine.
        report: resolved through the slope once instead of twice
      axial-force-in-bc:
        is: K22 + E A l^2 / sloping^3
        title: Sloping member taken to stretch
        credit: 50%
        comment: >-
          An axial stiffness has been included for BC. C slides freely along that member, so it never changes length and
          carries no axial force.
        report: included an axial stiffness for the member whose end slides

mistakes:
  far-end-clamped:
    title: Pinned far end taken as clamped
    credit: 50%
    comment: >-
      BC has been given the stiffness of a member whose far end is clamped. C is a pin and takes no moment, which makes
      the member more flexible, both when B turns and when it moves across.
    report: treated the pinned end of the sloping member as clamped

parts:
  M_pinned:
    ask: Find the sagging moment at the middle of the single beam if its ends are pinned.
    marks: 1
    kind: expression
    words: {positive: sagging, negative: hogging}
  M_clamped: {ask: Find it if both ends are clamped., marks: 2, kind: expression, words: {positive: sagging, negative: hogging}}
  K11:
    ask: In the frame, take AB as inextensible. Find the stiffness $K_{11}$, the moment at B per unit rotation of B.
    marks: 4
    at_least: 0 E I / l
  rotation: {ask: Find the size of the rotation of B under the load $F$., marks: 3, sign: either}
  MB: {ask: Find the size of the bending moment at B., marks: 3, sign: either}
  K12:
    ask: >-
      Now let AB have an axial stiffness $EA$, so that B can also move horizontally. Find the size of $K_{12}$, the moment
      at B per unit horizontal movement when B does not turn.
    marks: 3
    sign: either
    hints: Resolve the movement of B along and across BC.
  K22:
    ask: Find $K_{22}$, the horizontal force at B per unit horizontal movement when B does not turn.
    marks: 4
    hints: Both members contribute. In which direction does the force from BC act?
    at_least: 0 E A / l
  freedoms:
    optional: true
    kind: quantity
    tolerance: 0
    ask: >-
      With AB inextensible, what is the kinematic indeterminacy of the frame: how many unknown joint movements does the stiffness
      method need? Treat BC as a member with a pinned, sliding end, so that the movements of C are not counted.

tests:
  - answers: {K11: 5EI/l, rotation: Fl^2/20EI, MB: 0.15Fl}
    expect: {K11: run-for-length, rotation: follow_through, MB: follow_through}
  - answers: {K11: 5.88EI/l, rotation: 0.0425Fl^2/EI, MB: 0.165Fl, K22: EA/2l + 2.66EI/l^3}
    expect: {K11: far-end-clamped, MB: follow_through, K22: [far-end-clamped, resolved-once]}
