id: heated-bars
title: Two bars heated between walls
topic: Stress and strain
tags: [thermal stress, compatibility]
origin: Written for Assess, not from a paper

parameters:
  L_s: {from: 300 mm, to: 700 mm, step: 50 mm, paper: 500 mm}
  L_a: {from: 300 mm, to: 700 mm, step: 50 mm, paper: 400 mm}
  A_s: {from: 400 mm^2, to: 800 mm^2, step: 100 mm^2, paper: 600 mm^2}
  A_a: {from: 1000 mm^2, to: 2000 mm^2, step: 250 mm^2, paper: 1500 mm^2}
  dT: {from: 40 K, to: 90 K, step: 5 K, paper: 60 K, symbol: \Delta T, difference: true}
  gap: {from: 0.2 mm, to: 0.5 mm, step: 0.05 mm, paper: 0.4 mm, symbol: g}
  E_s: 200 GPa
  E_a: 70 GPa
  alpha_s: 12e-6 /K
  alpha_a: 23e-6 /K

constraints:
  - 0.2 free < gap < 0.6 free
  - -sigma_s < 220 MPa
  - abs(u) > 0.2 alpha_s dT L_s

statement: |
  A steel bar AB and an aluminium bar BC are joined end to end, and fixed to a rigid wall at A. There is a gap of
  $g$ = {gap} between C and a second rigid wall. Both bars are then heated by $\Delta T$ = {dT}. They stay elastic, and do
  not buckle.

  | Bar | Length | Area | $E$ | $\alpha$ |
  |---|--:|--:|--:|--:|
  | Steel, AB | {L_s} | {A_s} | {E_s} | {alpha_s} |
  | Aluminium, BC | {L_a} | {A_a} | {E_a} | {alpha_a} |

figure:
  alt: A steel bar runs {L_s} from a wall at A to B. A thicker aluminium bar runs {L_a} on to C, which is {gap} short of a second wall.
  points: {A: [0, 0], B: [L_s, 0], C: [L_s + L_a, 0], W: [1.03 (L_s + L_a), 0]}
  draw:
    - {rectangle: L_s/2, width: L_s, depth: (L_s + L_a)/22, fill: dark}
    - {rectangle: L_s + L_a/2, width: L_a, depth: (L_s + L_a)/12}
    - {support: clamp, at: A, ground: left}
    - {support: clamp, at: W, ground: right}
    - {text: A, at: [0, (L_s + L_a)/17], side: above}
    - {text: B, at: [L_s, (L_s + L_a)/17], side: above}
    - {text: C, at: [0.985 (L_s + L_a), (L_s + L_a)/17], side: above}
    - {text: steel, at: [L_s/2, (L_s + L_a)/24], side: above}
    - {text: aluminium, at: [L_s + L_a/2, (L_s + L_a)/24], side: above}
    - {dimension: '{L_s}', from: A, to: B}
    - {dimension: '{L_a}', from: B, to: C}
    - {dimension: $g$, from: C, to: W}

hints:
  - First let the bars expand as if the second wall were not there. Then find the force that pushes C back to the wall.
  - The bars are end to end, so they carry the same force. They do not have the same stress or the same strain.

working:
  # The gap is a lack of fit, which takes up some of the expansion.
  bars:
    structure:
      joints: {A: [0, 0], B: [L_s, 0], C: [L_s + L_a, 0]}
      bars: [{bar: AB, EA: E_s A_s}, {bar: BC, EA: E_a A_a}]
      supports: {A: pin, B: roller, C: pin}
      loads: [{lengthens: alpha_s dT L_s, along: AB}, {lengthens: alpha_a dT L_a - gap, along: BC}]
  free:
    is: (alpha_s L_s + alpha_a L_a) dT
    symbol: \delta_T
    called: the free expansion
    say: Take the second wall away. Each bar then grows by $\alpha L \Delta T$, with no stress.
  excess:
    is: free - gap
    symbol: \delta
    unit: mm
    called: the expansion that is prevented
    say: That is more than the gap, so C reaches the wall. The wall must push it back by the difference.
    mistakes:
      gap-ignored:
        is: free
        title: Gap ignored
        credit: 50%
        comment: All of the expansion has been prevented. The bars grow freely until the gap closes, and only the rest is pushed back.
        report: ignored the gap
      gap-for-excess:
        is: gap
        title: Gap taken as the shortening
        credit: 25%
        comment: >-
          The force has been found from the gap. The gap is the movement that does happen, and that causes no stress. The
          force comes from the expansion that is prevented.
        report: found the force from the gap, not from the expansion that is prevented
  f_s:
    is: L_s / (E_s A_s)
    unit: mm/kN
    called: the flexibility of the steel
    say: A cut anywhere shows the same compression $F$. Each bar shortens by $F$ times its flexibility, $L/EA$.
  f_a: {is: L_a / (E_a A_a), unit: mm/kN, called: the flexibility of the aluminium}
  F:
    is: excess / (f_s + f_a)
    also: ['-member_force(bars, "AB")']
    called: the force
    say: The two shortenings together make up $\delta$. This is the condition of compatibility.
    mistakes:
      stiffnesses-added:
        is: excess / f_s + excess / f_a
        title: Bars taken side by side
        credit: 25%
        comment: >-
          The two stiffnesses have been added, as for bars side by side that each shorten by the whole amount. These are
          end to end. They share the shortening, so it is their flexibilities that add.
        report: added the stiffnesses of bars that are in series
  sigma_s:
    is: -F / A_s
    called: the stress in the steel
    say: Both stresses are compressive, and the thinner bar has the greater.
    mistakes:
      fully-restrained: -E_s alpha_s dT
      expansion-as-tension: -sigma_s
  sigma_a:
    is: -F / A_a
    also: [sigma_s A_s / A_a]
    called: the stress in the aluminium
    mistakes:
      fully-restrained: -E_a alpha_a dT
      expansion-as-tension: -sigma_a
  u:
    is: alpha_s L_s dT - F f_s
    also: ['joint_movement(bars, "B", "right")', alpha_s L_s dT + sigma_s L_s / E_s]
    symbol: u_B
    called: the movement of B
    say: A is fixed, so B moves by the change in the length of the steel. Heat lengthens it, and the force shortens it.
    then: >-
      As a check, the aluminium changes in length by {alpha_a L_a dT - F f_a in mm}. The two changes add up to the gap.
    mistakes:
      elastic-part-only:
        is: -F f_s
        title: Thermal part of the movement left out
        credit: 25%
        comment: This is only the shortening that the force causes. The steel has been heated too, and its length changes by the sum of the two.
        report: left the thermal expansion out of the movement of the joint
      thermal-part-only:
        is: alpha_s L_s dT
        title: Elastic part of the movement left out
        credit: 25%
        comment: This is the free expansion of the steel. The force from the wall then shortens it again.
        report: left the elastic shortening out of the movement of the joint

mistakes:
  fully-restrained:
    title: Each bar taken as fully restrained
    together: true
    credit: 25%
    comment: >-
      This is $E\alpha\Delta T$, the stress in a bar whose length cannot change at all. Here the gap closes and B moves.
      Find the force that the two bars share, and divide by the area.
    report: took each bar to be held at its original length
  expansion-as-tension:
    title: Stress given as tensile
    together: true
    credit: 50%
    comment: The stress has been given as a tension. Heat alone causes no stress; it is the wall that does, and a wall can only push.
    report: gave the stresses as tensile

parts:
  free: {ask: How far would C move if the second wall were not there?, unit: mm, marks: 2}
  F: {ask: Find the size of the force between C and the wall., unit: kN, marks: 4, sign: either}
  sigma_s: {ask: Find the stress in the steel., unit: MPa, marks: 1, words: {positive: tension, negative: compression}}
  sigma_a: {ask: Find the stress in the aluminium., unit: MPa, marks: 1, words: {positive: tension, negative: compression}}
  u:
    ask: Find the movement of B.
    unit: mm
    marks: 3
    tolerance: 2%
    words: {positive: right, negative: left}
    hints: The change in the length of AB has a thermal part and an elastic part.

tests:
  - answers: {free: 0.912 mm, F: 64.2 kN, sigma_s: 107 MPa compression, sigma_a: -42.8 MPa, u: 0.0925 mm}
    expect: {free: correct, F: correct, sigma_s: correct, sigma_a: correct, u: correct}
  - answers: {free: 0.912 mm, F: 114.3 kN, sigma_s: -191 MPa, sigma_a: -76.2 MPa, u: -0.116 mm}
    expect: {F: gap-ignored, sigma_s: follow_through, sigma_a: follow_through, u: follow_through}
  - answers: {sigma_s: -144 MPa, sigma_a: -96.6 MPa}
    expect: {sigma_s: fully-restrained, sigma_a: follow_through}

numbered_as:
  id: heated-bars
  parameters:
    L_s: {from: 300 mm, to: 700 mm, step: 50 mm, paper: 500 mm}
    L_a: {from: 300 mm, to: 700 mm, step: 50 mm, paper: 400 mm}
    A_s: {from: 400 mm^2, to: 800 mm^2, step: 100 mm^2, paper: 600 mm^2}
    A_a: {from: 1000 mm^2, to: 2000 mm^2, step: 250 mm^2, paper: 1500 mm^2}
    dT: {from: 40 K, to: 90 K, step: 5 K, paper: 60 K, symbol: '\Delta T', difference: true}
    gap: {from: 0.2 mm, to: 0.5 mm, step: 0.05 mm, paper: 0.4 mm, symbol: g}
    E_s: 200 GPa
    E_a: 70 GPa
    alpha_s: 12e-6 /K
    alpha_a: 23e-6 /K
  constraints: [0.2 free < gap < 0.6 free, -sigma_s < 220 MPa, abs(u) > 0.2 alpha_s dT L_s]
  working:
    bars: {structure: {joints: {A: [0, 0], B: [L_s, 0], C: [L_s + L_a, 0]}, bars: [{bar: AB, EA: E_s A_s}, {bar: BC, EA: E_a A_a}], supports: {A: pin, B: roller, C: pin}, loads: [{lengthens: alpha_s dT L_s, along: AB}, {lengthens: alpha_a dT L_a - gap, along: BC}]}}
    free: (alpha_s L_s + alpha_a L_a) dT
    excess: {is: free - gap, unit: mm, mistakes: {gap-ignored: free, gap-for-excess: gap}}
    f_s: {is: L_s / (E_s A_s), unit: mm/kN}
    f_a: {is: L_a / (E_a A_a), unit: mm/kN}
    F: {is: excess / (f_s + f_a), also: ['-member_force(bars, "AB")'], mistakes: {stiffnesses-added: excess / f_s + excess / f_a}}
    sigma_s: {is: -F / A_s, mistakes: {fully-restrained: -E_s alpha_s dT, expansion-as-tension: -sigma_s}}
    sigma_a: {is: -F / A_a, also: [sigma_s A_s / A_a], mistakes: {fully-restrained: -E_a alpha_a dT, expansion-as-tension: -sigma_a}}
    u: {is: alpha_s L_s dT - F f_s, also: ['joint_movement(bars, "B", "right")', alpha_s L_s dT + sigma_s L_s / E_s], mistakes: {elastic-part-only: -F f_s, thermal-part-only: alpha_s L_s dT}}
  mistakes:
    fully-restrained: {together: true}
    expansion-as-tension: {together: true}
  parts:
    free: {unit: mm}
    F: {unit: kN, sign: either}
    sigma_s: {unit: MPa, words: {positive: tension, negative: compression}}
    sigma_a: {unit: MPa, words: {positive: tension, negative: compression}}
    u: {unit: mm, tolerance: 2%, words: {positive: right, negative: left}}
