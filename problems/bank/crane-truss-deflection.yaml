id: crane-truss-deflection
title: The deflection of a wall crane
topic: Trusses
tags: [trusses, method of joints, virtual work, deflection]
origin: Written for Assess, not from a paper

parameters:
  a: {from: 2 m, to: 4 m, step: 0.5 m, paper: 2 m}
  b: {from: 2 m, to: 4 m, step: 0.5 m, paper: 3 m}
  h: {one_of: [1.2 m, 1.5 m, 1.8 m, 2.1 m], paper: 1.5 m}
  P: {from: 10 kN, to: 30 kN, step: 2 kN, paper: 12 kN}
  Q: {from: 10 kN, to: 40 kN, step: 5 kN, paper: 20 kN}
  area: {one_of: [800 mm^2, 1000 mm^2, 1200 mm^2, 1500 mm^2], paper: 1000 mm^2, symbol: A}
  modulus: {is: 210 GPa, symbol: E}

constraints:
  - a != b
  - P != Q
  - h < 0.8 min(a, b)
  - -F_BD / area < 120 MPa

statement: |
  A pin-jointed crane is fixed to a wall at A and B. It carries $P$ = {P} at its tip T, and a hoist of weight $Q$ = {Q}
  at C. The lengths are AC = $a$ = {a}, CT = $b$ = {b} and AB = $h$ = {h}.

  Every bar has a cross-section of {area}, and Young's modulus is {modulus}. No bar yields or buckles.

figure:
  alt: >-
    A truss is pinned to a wall at A, and at B, which is {h} below A. The top chord runs {a} from A to C, and {b} on to
    the tip T. D is below C and level with B. The other bars are BD, AD, CD and DT. C carries {Q} and T carries {P}.
  draw: [{structure: crane}]

hints:
  - Start at the tip, where only two forces are unknown, and work towards the wall. You do not need the reactions.
  - For the deflection, find the forces again with only a unit load, at T. Set the sum out in a table.

working:
  crane:
    structure:
      joints: {A: [0, h], B: [0, 0], C: [a, h], D: [a, 0], T: [a + b, h]}
      bars: [ACT, BDT, AD, CD]
      supports: {A: pin, B: pin}
      loads: [{force: Q, at: C}, {force: P, at: T}]
      EA: modulus area
  L_DT: {is: sqrt(b^2 + h^2), symbol: 'L_{DT}', unit: m, called: the length of DT, say: The two sloping bars have these lengths.}
  L_AD: {is: sqrt(a^2 + h^2), symbol: 'L_{AD}', unit: m, called: the length of AD}
  F_DT:
    is: -P L_DT / h
    also: ['member_force(crane, "DT")']
    symbol: F_{DT}
    called: the force in DT
    say: >-
      Draw every bar force as a tension, pulling on its joint. At T only DT has a vertical component, so
      $F_{DT}\,h/L_{DT} + P = 0$.
    figure_first: true
    figure:
      alt: Joint T alone. The load P pulls down, the force in CT pulls to the left, and the force in DT pulls down and to the left.
      size: small
      points: {T: [0, 0]}
      draw:
        - member: [[-b, 0], T, [-b, -h]]
        - {hinge: T}
        - {force: $P$, at: T, pull: true}
        - {force: '$F_{CT}$', at: [-b, 0], towards: left, pull: true, accent: true}
        - {force: '$F_{DT}$', at: [-b, -h], towards: [-b, -h], pull: true, accent: true}
        - letters: [T]
    mistakes:
      load-resolved-along-bar:
        is: -P h / L_DT
        title: Load resolved along the bar
        credit: 50%
        comment: >-
          The load has been resolved along DT. That leaves out CT, which also has a component along DT. Resolve vertically
          instead: only part of the force in DT holds the load up, so the force is larger than the load.
        report: resolved the load along the strut, instead of the strut's force vertically
      strut-in-tension:
        is: -F_DT
        title: Strut taken to be in tension
        credit: 50%
        comment: DT has been put in tension. It would then pull T downwards, and nothing would hold the load up.
        report: put the strut under the tip in tension
  F_CT:
    is: -F_DT b / L_DT
    also: ['member_force(crane, "CT")', P b / h]
    symbol: F_{CT}
    called: the force in CT
    say: Then resolve horizontally at T.
  V:
    is: Q - F_DT h / L_DT
    also: [P + Q]
    unit: kN
    called: the downward force on D
    say: >-
      At C, the force in AC equals that in CT, and the hoist bears straight down on CD. So both CD and DT push D downwards,
      with a total force $V$.
    mistakes:
      hoist-left-out:
        is: V - Q
        title: Hoist left out at D
        credit: 50%
        comment: >-
          The force in CD has been left out at joint D. CD would carry nothing if C were unloaded, but here it passes the
          weight of the hoist down to D.
        report: took the post under the hoist to carry no force
  F_AD:
    is: V L_AD / h
    also: ['member_force(crane, "AD")']
    symbol: F_{AD}
    called: the force in AD
    say: Only AD can hold D up.
  F_BD:
    is: F_DT b / L_DT - F_AD a / L_AD
    also: ['member_force(crane, "BD")', -F_CT - F_AD a / L_AD]
    symbol: F_{BD}
    called: the force in BD
    say: Resolve horizontally at D. AD pulls it towards the wall, and DT pushes it the same way.
    mistakes:
      strut-thrust-left-out:
        is: -F_AD a / L_AD
        title: Thrust of DT left out at D
        credit: 50%
        comment: Only AD has been balanced at D. Four bars meet there, and DT pushes D towards the wall as well.
        report: left the sloping strut out when resolving horizontally at D
  f_DT:
    is: -L_DT / h
    also: [F_DT / P]
    symbol: f_{DT}
    called: the unit-load force in DT
    say: >-
      By virtual work, $\delta = \sum F f L / EA$. $F$ is the real force in a bar, and $f$ is its force when the only load
      is 1, downwards at T. To find $f$, put $P = 1$ and $Q = 0$ in the working above.
  f_CT: {is: b / h, also: [F_CT / P], symbol: 'f_{CT}', called: the unit-load force in CT}
  f_AD:
    is: L_AD / h
    symbol: f_{AD}
    called: the unit-load force in AD
    mistakes:
      hoist-kept-with-unit-load:
        is: F_AD / P
        title: Real forces scaled to give the unit-load forces
        credit: 25%
        comment: >-
          The real forces have been divided by $P$ to give those from the unit load. They include the hoist, which must be
          taken off first. Equating the strain energy to the work of $P$ alone fails in much the same way.
        report: left the hoist on the crane when finding the forces from the unit load
  f_BD: {is: -f_CT - f_AD a / L_AD, symbol: 'f_{BD}', called: the unit-load force in BD}
  of_chords:
    is: F_CT f_CT (a + b) + F_BD f_BD a
    symbol: S_1
    unit: kN m
    called: the sum for the level bars
    say: |
      | Bar | $F$ | $f$ | $L$ |
      |---|--:|--:|--:|
      | AC | {F_CT} | {f_CT} | {a} |
      | CT | {F_CT} | {f_CT} | {b} |
      | BD | {F_BD} | {f_BD} | {a} |
      | DT | {F_DT} | {f_DT} | {L_DT} |
      | AD | {F_AD} | {f_AD} | {L_AD} |
      | CD | {-Q} | 0 | {h} |

      In each row $F$ and $f$ have the same sign, so no term is negative. Add up $FfL$ for the three level bars, and then
      for the two that slope.
  of_diagonals:
    is: F_DT f_DT L_DT + F_AD f_AD L_AD
    symbol: S_2
    unit: kN m
    called: the sum for the sloping bars
    mistakes:
      bay-for-bar-length:
        is: F_DT f_DT b + F_AD f_AD a
        title: Width of the bay used for a sloping bar
        credit: 50%
        comment: The widths of the bays have been used as the lengths of AD and DT. A bar stretches along its whole sloping length.
        report: used the width of the bay as the length of each sloping bar
  delta:
    is: (of_chords + of_diagonals) / (modulus area)
    also: ['joint_movement(crane, "T")']
    called: the deflection
    say: It is positive, so T moves the way that the unit load points.
    figure:
      alt: The crane, with its deflected shape dashed and much enlarged. T moves down, and a little away from the wall.
      draw: [{structure: crane, shows: deflection}]
    mistakes:
      half-from-energy:
        is: delta / 2
        title: The half of strain energy kept
        credit: 50%
        comment: >-
          This is half of the deflection. The half in $F^2 L/2EA$ belongs to strain energy, where the force grows from
          nothing. In virtual work the unit load is there throughout, and there is no half.
        report: kept the half from strain energy in the virtual work sum

parts:
  F_DT: {ask: Find the force in DT., unit: kN, marks: 2, words: {positive: tension, negative: compression}}
  F_CT: {ask: Find the force in CT., unit: kN, marks: 1, words: {positive: tension, negative: compression}}
  F_AD: {ask: Find the force in AD., unit: kN, marks: 2, words: {positive: tension, negative: compression}}
  F_BD: {ask: Find the force in BD., unit: kN, marks: 2, words: {positive: tension, negative: compression}}
  delta:
    ask: Find the vertical deflection of T.
    unit: mm
    marks: 5
    words: {positive: downwards, negative: upwards}
    hints: Use $\delta = \sum F f L / EA$, where $f$ is the force in a bar from a unit load at T.

tests:
  - answers: {F_DT: 26.8 kN compression, F_CT: 24 kN, F_AD: 53.3 kN, F_BD: -66.7 kN, delta: 5.28 mm}
    expect: {F_DT: correct, F_CT: correct, F_AD: correct, F_BD: correct, delta: correct}
  - answers: {F_DT: -26.8 kN, F_CT: 24 kN, F_AD: 20 kN, F_BD: -40 kN, delta: 3.77 mm}
    expect: {F_AD: hoist-left-out, F_BD: follow_through, delta: follow_through}
  - answers: {delta: 2.64 mm}
    expect: {delta: half-from-energy}

numbered_as:
  id: crane-truss-deflection
  parameters:
    a: {from: 2 m, to: 4 m, step: 0.5 m, paper: 2 m}
    b: {from: 2 m, to: 4 m, step: 0.5 m, paper: 3 m}
    h: {one_of: [1.2 m, 1.5 m, 1.8 m, 2.1 m], paper: 1.5 m}
    P: {from: 10 kN, to: 30 kN, step: 2 kN, paper: 12 kN}
    Q: {from: 10 kN, to: 40 kN, step: 5 kN, paper: 20 kN}
    area: {one_of: [800 mm^2, 1000 mm^2, 1200 mm^2, 1500 mm^2], paper: 1000 mm^2, symbol: A}
    modulus: {is: 210 GPa, symbol: E}
  constraints: ['a != b', 'P != Q', 'h < 0.8 min(a, b)', -F_BD / area < 120 MPa]
  working:
    crane: {structure: {joints: {A: [0, h], B: [0, 0], C: [a, h], D: [a, 0], T: [a + b, h]}, bars: [ACT, BDT, AD, CD], supports: {A: pin, B: pin}, loads: [{force: Q, at: C}, {force: P, at: T}], EA: modulus area}}
    L_DT: {is: sqrt(b^2 + h^2), unit: m}
    L_AD: {is: sqrt(a^2 + h^2), unit: m}
    F_DT: {is: -P L_DT / h, also: ['member_force(crane, "DT")'], mistakes: {load-resolved-along-bar: -P h / L_DT, strut-in-tension: -F_DT}}
    F_CT: {is: -F_DT b / L_DT, also: ['member_force(crane, "CT")', P b / h]}
    V: {is: Q - F_DT h / L_DT, also: [P + Q], unit: kN, mistakes: {hoist-left-out: V - Q}}
    F_AD: {is: V L_AD / h, also: ['member_force(crane, "AD")']}
    F_BD: {is: F_DT b / L_DT - F_AD a / L_AD, also: ['member_force(crane, "BD")', -F_CT - F_AD a / L_AD], mistakes: {strut-thrust-left-out: -F_AD a / L_AD}}
    f_DT: {is: -L_DT / h, also: [F_DT / P]}
    f_CT: {is: b / h, also: [F_CT / P]}
    f_AD: {is: L_AD / h, mistakes: {hoist-kept-with-unit-load: F_AD / P}}
    f_BD: -f_CT - f_AD a / L_AD
    of_chords: {is: F_CT f_CT (a + b) + F_BD f_BD a, unit: kN m}
    of_diagonals: {is: F_DT f_DT L_DT + F_AD f_AD L_AD, unit: kN m, mistakes: {bay-for-bar-length: F_DT f_DT b + F_AD f_AD a}}
    delta: {is: (of_chords + of_diagonals) / (modulus area), also: ['joint_movement(crane, "T")'], mistakes: {half-from-energy: delta / 2}}
  parts:
    F_DT: {unit: kN, words: {positive: tension, negative: compression}}
    F_CT: {unit: kN, words: {positive: tension, negative: compression}}
    F_AD: {unit: kN, words: {positive: tension, negative: compression}}
    F_BD: {unit: kN, words: {positive: tension, negative: compression}}
    delta: {unit: mm, words: {positive: downwards, negative: upwards}}
