id: sloping-roller
title: The free body of a beam on a sloping roller
topic: Statics
tags: [free-body diagrams, equilibrium]
origin: Written for Assess, not from a paper

parameters:
  L: {from: 5 m, to: 8 m, step: 0.5 m, paper: 6 m}
  a: {from: 1.5 m, to: 2.5 m, step: 0.5 m, paper: 2 m}
  h: {one_of: [1.5 m, 1.8 m, 2.2 m], paper: 1.5 m}
  w: {from: 2 kN/m, to: 8 kN/m, step: 1 kN/m, paper: 4 kN/m}
  P: {from: 12 kN, to: 30 kN, step: 2 kN, paper: 20 kN}
  alpha: {one_of: [25 deg, 30 deg, 35 deg], paper: 30 deg}

constraints:
  - 0.22 L < a < 0.42 L
  - abs(h - a) > 0.25 m
  - -H_A > 0.3 P
  - V_A > 0.15 w L

statement: |
  A level beam ABC is $L$ = {L} long, and carries $w$ = {w} along its whole length. A post BD is welded to it at $a$ = {a}
  from A. The post is $h$ = {h} high, and a horizontal force $P$ = {P} acts on its top.

  The beam is pinned at A. At C it rests on a roller, which runs on a smooth surface that rises to the right at
  $\alpha$ = {alpha}. Ignore the weight of the post.

figure:
  alt: >-
    A beam ABC, {L} long, carries {w}. It is pinned at A, and rests at C on a roller on a slope that rises to the right at
    {alpha}. A post BD stands {a} from A and is {h} high. A force of {P} pushes D to the right.
  draw: [{structure: frame}]

hints:
  - Take the beam and the post together, as one body. Replace each support by the forces that it can give.
  - A roller pushes at right angles to the surface that it runs on. Take moments about A, where two unknowns meet.

working:
  frame:
    structure:
      joints: {A: [0, 0], B: [a, 0], C: [L, 0], D: [a, h]}
      members: [ABC, BD]
      supports: {A: pin, C: {support: roller, ground: alpha - 90 deg}}
      loads: [{spread: w, along: ABC}, {force: P, at: D, towards: right}]
  diagram:
    is: free_body_of(frame)
    called: the free-body diagram
    say: >-
      The pin stops A moving in any direction, so it gives two components, but no couple. The roller can push only at
      right angles to its surface, which is at $\alpha$ to the *vertical*. The forces in the weld at B are inside the body,
      and are not drawn.
  equations:
    is: equilibrium(diagram)
    called: the equations of equilibrium
    say: A body in a plane has three independent equations. There are three unknowns, so that is enough.
  W:
    is: w L
    unit: kN
    called: the resultant of the spread load
    say: To solve them one at a time, start with moments about A. The spread load acts as its resultant, at the middle of the beam.
  M_w:
    is: W L / 2
    unit: kN m
    called: the moment of the spread load
    mistakes:
      resultant-at-end:
        is: W L
        title: Spread load placed at the end of the beam
        credit: 50%
        comment: The whole of the spread load has been given an arm of $L$. Its resultant acts at the middle of the beam.
        report: gave the spread load the whole span as its lever arm
  M_P:
    is: P h
    unit: kN m
    called: the moment of the horizontal force
    say: The arm of a force is measured at right angles to its line. $P$ is horizontal, so its arm is the height of the post. It too turns the body clockwise.
    mistakes:
      arm-along-force:
        is: P a
        title: Lever arm measured along the force
        credit: 50%
        comment: The horizontal force has been given the horizontal distance $a$ as its arm. An arm is at right angles to its force.
        report: used a horizontal distance as the arm of a horizontal force
      horizontal-force-has-no-moment:
        is: 0
        title: Horizontal force left out of the moments
        credit: 25%
        comment: The force $P$ has been left out of the moments. It would have none about A if it acted along the beam, but it acts above it.
        report: left the horizontal force out of the moment equation
  V_C:
    is: (M_w + M_P) / L
    unit: kN
    called: the vertical component at C
    say: The horizontal component of the roller's force passes through A. So its vertical component alone balances these moments.
  R_C:
    is: V_C / cos(alpha)
    also: ['support_force(frame, "C", alpha + 90 deg)', 'reaction_on(diagram, "C", alpha + 90 deg)', 'norm([reaction_on(diagram, "C", "up"), reaction_on(diagram, "C", "right")])']
    called: the force from the roller
    mistakes:
      slope-ignored: V_C
      angle-from-horizontal: V_C / sin(alpha)
  H_C:
    is: R_C sin(alpha)
    unit: kN
    called: the horizontal component at C
    say: The surface rises to the right, so the roller pushes to the left as well as up.
    mistakes:
      slope-ignored: 0
      angle-from-horizontal: R_C cos(alpha)
      roller-leans-wrong-way:
        is: -H_C
        title: Roller's force leaning the wrong way
        credit: 50%
        comment: The roller has been made to push to the right. Its force points out of the surface, and this surface faces up and to the left.
        report: leant the roller's force the wrong way
  H_A:
    is: H_C - P
    also: ['reaction_on(diagram, "A", "right")']
    called: the horizontal reaction at A
    say: Resolve horizontally. The result is negative, so the pin pulls to the left, against the arrow that was drawn.
  V_A:
    is: W - R_C cos(alpha)
    also: ['reaction_on(diagram, "A", "up")', W - V_C]
    called: the vertical reaction at A
    say: Resolve vertically.
    then: As a check, moments about C give $V_A L = WL/2 - Ph$.
    mistakes:
      slope-ignored: W - R_C
      angle-from-horizontal: W - R_C sin(alpha)

mistakes:
  slope-ignored:
    title: Roller's force taken as vertical
    together: true
    credit: 50%
    comment: The roller's force has been taken as vertical. It is at right angles to the surface, so it has a horizontal component too.
    report: took the force from the sloping roller to be vertical
  angle-from-horizontal:
    title: Roller's force taken along the slope
    together: true
    credit: 50%
    comment: >-
      The roller's force has been put at $\alpha$ to the horizontal. That is the angle of the surface. The force is at right
      angles to it, and so at $\alpha$ to the vertical.
    report: measured the angle of the roller's force from the horizontal

parts:
  diagram: {ask: 'Draw the free-body diagram of the beam and the post together, and name each unknown.', marks: 4}
  equations: {ask: Write three independent equations of equilibrium for your diagram., marks: 3}
  R_C: {ask: Find the size of the force from the roller., unit: kN, marks: 2, sign: either}
  H_A: {ask: Find the horizontal force that the pin puts on the beam., unit: kN, marks: 2, words: {positive: right, negative: left}}
  V_A: {ask: Find the vertical force that the pin puts on the beam., unit: kN, marks: 1, words: {positive: upwards, negative: downwards}}

tests:
  - answers:
      diagram: 'force at A right: X; force at A up: Y; force at C 120°: R; force at D right: P; force at (50, 0) down: wL'
      equations: X + 20 - R sin 30° = 0; Y + R cos 30° = 24; 6 R cos 30° = 24*3 + 20*1.5
      R_C: 19.6 kN
      H_A: 10.2 kN left
      V_A: 7 kN
    expect: {diagram: correct, equations: correct, R_C: correct, H_A: correct, V_A: correct}
  - answers:
      diagram: 'force at A right: X; force at A up: Y; force at C up: R; force at D right: P; force at (50, 0) down: wL'
      equations: X + 20 = 0; Y + R = 24; 6 R = 102
      R_C: 17 kN
      H_A: -20 kN
      V_A: 7 kN
    expect: {diagram: incorrect, equations: follow_through, R_C: follow_through, H_A: follow_through, V_A: correct}
  - answers: {R_C: 21.55 kN, H_A: -9.22 kN, V_A: 5.33 kN}
    expect: {R_C: arm-along-force, H_A: follow_through, V_A: follow_through}

numbered_as:
  id: sloping-roller
  parameters:
    L: {from: 5 m, to: 8 m, step: 0.5 m, paper: 6 m}
    a: {from: 1.5 m, to: 2.5 m, step: 0.5 m, paper: 2 m}
    h: {one_of: [1.5 m, 1.8 m, 2.2 m], paper: 1.5 m}
    w: {from: 2 kN/m, to: 8 kN/m, step: 1 kN/m, paper: 4 kN/m}
    P: {from: 12 kN, to: 30 kN, step: 2 kN, paper: 20 kN}
    alpha: {one_of: [25 deg, 30 deg, 35 deg], paper: 30 deg}
  constraints: [0.22 L < a < 0.42 L, abs(h - a) > 0.25 m, -H_A > 0.3 P, V_A > 0.15 w L]
  working:
    frame: {structure: {joints: {A: [0, 0], B: [a, 0], C: [L, 0], D: [a, h]}, members: [ABC, BD], supports: {A: pin, C: {support: roller, ground: alpha - 90 deg}}, loads: [{spread: w, along: ABC}, {force: P, at: D, towards: right}]}}
    diagram: free_body_of(frame)
    equations: equilibrium(diagram)
    W: {is: w L, unit: kN}
    M_w: {is: W L / 2, unit: kN m, mistakes: {resultant-at-end: W L}}
    M_P: {is: P h, unit: kN m, mistakes: {arm-along-force: P a, horizontal-force-has-no-moment: 0}}
    V_C: {is: (M_w + M_P) / L, unit: kN}
    R_C: {is: V_C / cos(alpha), also: ['support_force(frame, "C", alpha + 90 deg)', 'reaction_on(diagram, "C", alpha + 90 deg)', 'norm([reaction_on(diagram, "C", "up"), reaction_on(diagram, "C", "right")])'], mistakes: {slope-ignored: V_C, angle-from-horizontal: V_C / sin(alpha)}}
    H_C: {is: R_C sin(alpha), unit: kN, mistakes: {slope-ignored: 0, angle-from-horizontal: R_C cos(alpha), roller-leans-wrong-way: -H_C}}
    H_A: {is: H_C - P, also: ['reaction_on(diagram, "A", "right")']}
    V_A: {is: W - R_C cos(alpha), also: ['reaction_on(diagram, "A", "up")', W - V_C], mistakes: {slope-ignored: W - R_C, angle-from-horizontal: W - R_C sin(alpha)}}
  mistakes:
    slope-ignored: {together: true}
    angle-from-horizontal: {together: true}
  parts:
    diagram: {}
    equations: {}
    R_C: {unit: kN, sign: either}
    H_A: {unit: kN, words: {positive: right, negative: left}}
    V_A: {unit: kN, words: {positive: upwards, negative: downwards}}
