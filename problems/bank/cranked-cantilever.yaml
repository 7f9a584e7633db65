id: cranked-cantilever
title: A propped cranked cantilever
topic: Curved and cranked members
tags: [torsion, deflection]
numbered_as: 0.1.0
origin: Structural analysis and stability, examples paper 2

symbols:
  W: N
  L: m
  EI: {unit: N m^2, internal: true}

parameters:
  AB: {one_of: [L, 3 L / 2, 2 L, 5 L / 2, 3 L, 4 L], paper: L}
  BC: {one_of: [L, 3 L / 2, 2 L, 5 L / 2, 3 L], paper: L}
  GJ: {one_of: [EI / 2, 2 EI / 3, 3 EI / 4, 4 EI / 5, 2 EI], paper: 2 EI, symbol: GJ}
  load: {one_of: [W, 2 W, 3 W, 4 W, 5 W], paper: W}

constraints:
  # Otherwise the bending of one arm would hardly show in the answers.
  - BC <= AB <= 2 BC

statement: |
  A uniform bar ABC lies in a horizontal plane, and is bent through a right angle at B. AB has length {AB} and is clamped
  at A. BC has length {BC} and rests at C on a rigid prop, which gives only a vertical force. A vertical load {load} acts at
  the corner B.

  The flexural stiffness is $EI$, and the torsional stiffness is $GJ$ = {GJ}. Ignore the bar's weight, shear deformation
  and any restraint of warping.

figure:
  alt: Two arms at a right angle in plan. AB, {AB} long, is clamped at A, and BC, {BC} long, is propped at C. A load {load} acts at the corner B.
  view: isometric
  points: {A: [0, 0], B: [AB, 0], C: [AB, BC]}
  draw:
    - member: [A, B, C]
    - {support: clamp, at: A}
    - {support: roller, at: C}
    - {force: '{load}', at: B}
    - letters: [A, B, C]
    - {dimension: '{AB}', from: A, to: B, side: below}
    - {dimension: '{BC}', from: B, to: C, side: below}

hints:
  - Take the prop away and find how far C drops. Then find the force at C that lifts it back.
  - A force at C moves C in three ways. What does it do to each arm?

working:
  drop:
    is: load AB^3 / (3 EI)
    symbol: \delta
    called: the deflection without the prop
    say: >-
      The prop is the one redundant, so take it away. The load then bends AB as a cantilever, but does not twist it. BC stays
      level, and C drops as far as B.
    mistakes:
      slope-carried-round-corner:
        is: drop + load AB^2 BC / (2 EI)
        title: Slope at the corner carried along BC
        credit: 50%
        comment: >-
          The slope of AB at the corner has been multiplied by the length of BC, as if the bar ran straight on. BC is at
          right angles to AB, so that slope only turns it about its own axis.
        report: added a drop along the second arm from the slope of the first
  f_AB:
    is: AB^3 / (3 EI)
    symbol: f_{AB}
    called: the bending of AB
    say: >-
      Now find how far a unit upward force at C lifts C. Cut the bar at B. The force reaches the end of AB as a unit force
      and a torque of {BC}, so each arm bends as a cantilever.
    figure:
      alt: The two arms, drawn apart. A unit force lifts C. At B it puts a unit upward force and a torque on the arm AB.
      view: isometric
      points: {A: [0, 0], B: [AB, 0], B2: [1.9 AB, 0], C: [1.9 AB, BC]}
      draw:
        - member: [A, B]
        - member: [B2, C]
        - {support: clamp, at: A}
        - {force: '1', at: B, towards: up, pull: true, accent: true}
        - {moment: '{BC}', at: B, about: [1, 0], accent: true}
        - {force: '1', at: C, towards: up, pull: true, accent: true}
        - {dot: B2, label: B, side: below}
        - letters: [A, B, C]
    figure_first: true
    mistakes: {one-arm-rigid: 0 f_AB}
  f_BC:
    is: BC^3 / (3 EI)
    symbol: f_{BC}
    called: the bending of BC
    mistakes: {one-arm-rigid: 0 f_BC}
  twist: {is: BC AB / GJ, called: the angle of twist of AB, show: nothing}
  f_twist:
    is: twist BC
    symbol: f_T
    called: the twisting of AB
    say: >-
      A torque twists a bar through the torque times the length over $GJ$, which for AB is {BC AB / GJ}. That swings BC upwards
      as a rigid arm, so multiply by the length of BC.
    show: value
    mistakes:
      torsion-ignored:
        is: 0 L^3 / EI
        title: Torsion ignored
        credit: 50%
        comment: >-
          Only bending has been counted. The prop acts to one side of AB, so it twists that arm, and the twist lifts C
          further. $GJ$ was given for a reason.
        report: left out the twisting of the clamped arm
      stiffness-not-scaled:
        is: BC^2 AB / EI
        title: GJ taken as EI
        credit: 50%
        comment: The twist of AB has been worked out with $EI$. Its torsional stiffness is {GJ}; put that in before adding the terms.
        report: used the flexural stiffness for the twist
  prop:
    is: drop / (f_AB + f_BC + f_twist)
    symbol: R_C
    called: the force in the prop
    say: The prop brings C back to its first level.
  M:
    is: (load - prop) AB
    symbol: M_A
    called: the moment at the clamp
    say: >-
      Take moments about the horizontal axis through A that is square to AB. The load and the prop have the same lever arm;
      the prop's offset along BC gives only a torque.
    mistakes:
      prop-forgotten:
        is: load AB
        title: Prop left out of the moment
        credit: 25%
        comment: >-
          This is the moment of the load alone. The prop twists AB, but it bends it too: moved along BC to the corner, it is
          an upward force as well as a torque.
        report: left the prop out of the bending moment at the clamp

mistakes:
  one-arm-rigid:
    title: Bending of an arm left out
    credit: 50%
    comment: >-
      The bending of an arm under the prop's force has been left out. That force bends BC, bends AB and twists AB, so
      the flexibility at C has three terms.
    report: left the bending of an arm out of the flexibility at the prop

parts:
  prop:
    ask: Find the upward force from the prop, in terms of $W$.
    marks: 7
    kind: expression
    words: {positive: up, negative: down}
    at_least: 0 W
    at_most: load
  M: {ask: Find the size of the bending moment at the clamp., marks: 3, sign: either}

tests:
  - answers: {prop: 3W/11, M: 8WL/11}
    expect: {prop: incorrect, M: follow_through}
