id: bridge-truss
title: Three bars of a bridge truss
topic: Trusses
tags: [trusses, method of sections, equilibrium]
origin: Written for Assess, not from a paper

parameters:
  a: {from: 3 m, to: 6 m, step: 0.5 m, paper: 4 m}
  h: {from: 2 m, to: 5 m, step: 0.5 m, paper: 3 m}
  P: {from: 20 kN, to: 80 kN, step: 10 kN, paper: 40 kN}
  Q: {from: 50 kN, to: 150 kN, step: 10 kN, paper: 110 kN}

constraints:
  - 0.55 a < h < 0.9 a
  - Q > 1.2 P

statement: |
  A pin-jointed bridge truss has four bays, each $a$ = {a} long and $h$ = {h} high. It is pinned at A and rests on a
  roller at E. The deck puts a load $P$ = {P} on joint B, and a load $Q$ = {Q} on joint C. Ignore the weight of the bars.

figure:
  alt: >-
    A truss with joints A, B, C, D and E along the bottom, {a} apart. F, G and H stand {h} above B, C and D, and are joined
    to them and to each other. The sloping bars are AF, FC, CH and HE. B carries {P} and C carries {Q}.
  draw: [{structure: truss}]

hints:
  - Find the reaction at A first. Then cut right through the truss, across the three bars that you want.
  - To find one of the three, take moments about the point where the other two meet.

working:
  truss:
    structure:
      joints: {A: [0, 0], B: [a, 0], C: [2 a, 0], D: [3 a, 0], E: [4 a, 0], F: [a, h], G: [2 a, h], H: [3 a, h]}
      bars: [ABCDE, AFGHE, BF, CG, DH, FCH]
      supports: {A: pin, E: roller}
      loads: [{force: P, at: B}, {force: Q, at: C}]
  R_A:
    is: (3 P + 2 Q) / 4
    also: ['support_force(truss, "A")']
    called: the reaction at A
    say: >-
      Take moments about E for the whole truss: $R_A \times 4a = P \times 3a + Q \times 2a$. No load is horizontal, so the
      pin gives no horizontal force.
    mistakes:
      load-shared-equally:
        is: (P + Q) / 2
        title: Load shared equally between the supports
        credit: 25%
        comment: >-
          Half of the load has been given to each support. The truss is symmetrical, but its loads are not: $P$ is nearer
          to A. Take moments about E.
        report: shared the load equally between the supports
      other-reaction:
        is: (P + 2 Q) / 4
        title: Reaction at the other end
        credit: 50%
        comment: This is the reaction at E. Moments about A leave the reaction at A out; to find it, take moments about E.
        report: took moments about A, and gave the result as the reaction there
  F_BC:
    is: R_A a / h
    also: ['member_force(truss, "BC")']
    symbol: F_{BC}
    called: the force in BC
    say: >-
      Cut through FG, FC and BC, and keep the part on the left. Draw each unknown as a tension, pulling away from the part.
      FG and FC meet at F, and $P$ passes through F too. So moments about F leave one unknown: $F_{BC}\,h = R_A\,a$.
    figure_first: true
    figure:
      alt: >-
        The part ABF, to the left of the cut. The reaction at A pushes up and P pulls down at B. The forces in BC, FC and
        FG pull away along their bars. The line of FC is dashed as far as C.
      points: {A: [0, 0], B: [a, 0], F: [a, h], C: [2 a, 0]}
      draw:
        - member: [B, A, F, B, [1.25 a, 0]]
        - member: [[1.25 a, h], F, [1.25 a, 0.75 h]]
        - {line: [[1.65 a, 0.35 h], C, [1.75 a, 0]], style: dashed}
        - {force: $R_A$, at: A, towards: up}
        - {force: $P$, at: B, pull: true}
        - {force: '$F_{BC}$', at: [1.25 a, 0], towards: right, pull: true, accent: true, side: below}
        - {force: '$F_{FG}$', at: [1.25 a, h], towards: right, pull: true, accent: true}
        - {force: '$F_{FC}$', at: [1.25 a, 0.75 h], towards: C, pull: true, accent: true, side: above right}
        - letters: [A, B, C, F]
    mistakes:
      wrong-moment-centre:
        is: (2 R_A - P) a / h
        title: Moments about the wrong joint
        credit: 25%
        comment: >-
          This comes from moments about C. BC passes through C, so it has no moment there, and that equation gives the top
          chord. For BC, take moments about F, where the other two bars meet.
        report: took moments about C to find the bottom chord
  l:
    is: sqrt(a^2 + h^2)
    unit: m
    called: the length of the diagonal
    say: The chords are parallel, so only the diagonal can carry a vertical force across the cut. Its length is
  S:
    is: R_A - P
    unit: kN
    called: the shear force in the bay
    say: It must balance the upward force on the part, which is the shear force in this bay.
    mistakes:
      load-left-off-section: R_A
  F_FC:
    is: S l / h
    also: ['member_force(truss, "FC")']
    symbol: F_{FC}
    called: the force in FC
    say: The vertical component of its tension is $F_{FC}\,h/l$, downwards.
    mistakes:
      component-multiplied:
        is: S h / l
        title: Shear force resolved along the bar
        credit: 50%
        comment: >-
          The shear force has been multiplied by the sine of the bar's slope. It is the bar's force that must be resolved:
          its vertical component equals the shear force, so the force itself is the larger of the two.
        report: resolved the shear force along the diagonal, instead of the diagonal's force vertically
  M_C:
    is: 2 R_A a - P a
    unit: kN m
    called: the moment about C
    say: For the top chord, use C, where BC and FC meet. It does not matter that C is outside the part. The clockwise moment of the known forces about it is
    mistakes:
      load-left-off-section: 2 R_A a
  F_FG:
    is: -M_C / h
    also: ['member_force(truss, "FG")', -F_BC - F_FC a / l]
    symbol: F_{FG}
    called: the force in FG
    say: A tension in FG would turn the part clockwise too, so $F_{FG}\,h + M_C = 0$. The top chord is in compression.
    mistakes:
      top-chord-in-tension:
        is: -F_FG
        title: Top chord taken to be in tension
        credit: 50%
        comment: >-
          The size is right, but the top chord has been put in tension. The truss sags like a beam, so its top is
          squeezed. Draw each unknown as a tension, and let the sign tell you.
        report: put the top chord in tension
  idle:
    is: '["CG", "DH"]'
    called: the bars with no force
    say: >-
      At G, the chords FG and GH are in line and there is no load, so nothing could balance a force in CG. The same is true
      of DH at D. At B, the load $P$ hangs from BF. The figure gives every force in kN, with tension positive.
    figure:
      alt: The truss, with the force in each bar in kilonewtons. Tension is positive. CG and DH carry nothing.
      draw: [{structure: truss, shows: forces, unit: kN}]

mistakes:
  load-left-off-section:
    title: Load left off the section
    credit: 50%
    comment: >-
      The load at B has been left out. B is on the same side of the cut as A, so $P$ acts on the part as well as the
      reaction. Draw the part with every force on it before you write an equation.
    report: left the load at B off the free body

parts:
  R_A: {ask: Find the vertical reaction at A., unit: kN, marks: 2, words: {positive: upwards, negative: downwards}}
  F_BC: {ask: Find the force in the bottom chord BC., unit: kN, marks: 2, words: {positive: tension, negative: compression}}
  F_FC:
    ask: Find the force in the diagonal FC.
    unit: kN
    marks: 3
    words: {positive: tension, negative: compression}
    hints: Resolve vertically for the part on one side of the cut.
  F_FG: {ask: Find the force in the top chord FG., unit: kN, marks: 3, words: {positive: tension, negative: compression}}
  idle:
    ask: Which of these bars carry no force?
    kind: tick-all
    marks: 2
    choices: {BF: BF, CG: CG, CH: CH, DH: DH}
    hints: Look for an unloaded joint with three bars, of which two are in line.

tests:
  - answers: {R_A: 85 kN, F_BC: 113 kN, F_FG: 173 kN compression, F_FC: 75 kN, idle: 'CG, DH'}
    expect: {R_A: correct, F_BC: correct, F_FG: correct, F_FC: correct, idle: correct}
  - answers: {R_A: 75 kN, F_BC: 100 kN, F_FG: -147 kN, F_FC: 58.3 kN}
    expect: {R_A: load-shared-equally, F_BC: follow_through, F_FG: follow_through, F_FC: follow_through}
  - answers: {R_A: 85 kN, F_FG: -227 kN, F_FC: 142 kN}
    expect: {F_FC: load-left-off-section, F_FG: follow_through}

numbered_as:
  id: bridge-truss
  parameters:
    a: {from: 3 m, to: 6 m, step: 0.5 m, paper: 4 m}
    h: {from: 2 m, to: 5 m, step: 0.5 m, paper: 3 m}
    P: {from: 20 kN, to: 80 kN, step: 10 kN, paper: 40 kN}
    Q: {from: 50 kN, to: 150 kN, step: 10 kN, paper: 110 kN}
  constraints: [0.55 a < h < 0.9 a, Q > 1.2 P]
  working:
    truss: {structure: {joints: {A: [0, 0], B: [a, 0], C: [2 a, 0], D: [3 a, 0], E: [4 a, 0], F: [a, h], G: [2 a, h], H: [3 a, h]}, bars: [ABCDE, AFGHE, BF, CG, DH, FCH], supports: {A: pin, E: roller}, loads: [{force: P, at: B}, {force: Q, at: C}]}}
    R_A: {is: (3 P + 2 Q) / 4, also: ['support_force(truss, "A")'], mistakes: {load-shared-equally: (P + Q) / 2, other-reaction: (P + 2 Q) / 4}}
    F_BC: {is: R_A a / h, also: ['member_force(truss, "BC")'], mistakes: {wrong-moment-centre: (2 R_A - P) a / h}}
    l: {is: sqrt(a^2 + h^2), unit: m}
    S: {is: R_A - P, unit: kN, mistakes: {load-left-off-section: R_A}}
    F_FC: {is: S l / h, also: ['member_force(truss, "FC")'], mistakes: {component-multiplied: S h / l}}
    M_C: {is: 2 R_A a - P a, unit: kN m, mistakes: {load-left-off-section: 2 R_A a}}
    F_FG: {is: -M_C / h, also: ['member_force(truss, "FG")', -F_BC - F_FC a / l], mistakes: {top-chord-in-tension: -F_FG}}
    idle: '["CG", "DH"]'
  parts:
    R_A: {unit: kN, words: {positive: upwards, negative: downwards}}
    F_BC: {unit: kN, words: {positive: tension, negative: compression}}
    F_FC: {unit: kN, words: {positive: tension, negative: compression}}
    F_FG: {unit: kN, words: {positive: tension, negative: compression}}
    idle: {kind: tick-all, choices: {BF: BF, CG: CG, CH: CH, DH: DH}}
