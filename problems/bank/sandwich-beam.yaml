id: sandwich-beam
title: A wooden beam with aluminium skins
topic: Bending and shear stress
numbered_as: 0.1.0
origin: First-year structures, examples paper 6

parameters:
  b: {from: 50 mm, to: 100 mm, step: 10 mm, paper: 70 mm}
  h: {from: 80 mm, to: 150 mm, step: 10 mm, paper: 100 mm}
  t: {one_of: [3 mm, 4 mm, 5 mm, 6 mm, 8 mm], paper: 6 mm}
  E_w: {from: 8 GPa, to: 12 GPa, step: 1 GPa, paper: 9 GPa}
  E_a: 70 GPa
  L: {from: 2.5 m, to: 4.5 m, step: 0.5 m, paper: 3 m}
  W: {from: 2000 N, to: 8000 N, step: 500 N, paper: 3000 N}

constraints:
  - 1.1 b < h < 2.2 b
  - 1.5 MPa < stress_core < 8 MPa

statement: |
  A beam has a wooden core of width $b$ = {b} and depth $h$ = {h}. An aluminium skin of the same width, and of thickness
  $t$ = {t}, is glued to its top face, and another to its bottom face. Young's modulus is $E_w$ = {E_w} for the wood and
  $E_a$ = {E_a} for the aluminium.

  The beam is simply supported over a span $L$ = {L}. It carries a total load $W$ = {W}, which includes its own weight,
  spread evenly along the span. Both materials stay elastic, and the glue does not slip.

figure:
  - alt: A simply supported beam of span {L} carries {W} spread evenly.
    size: small
    draw:
      - member: [0, L]
      - {support: pin, at: 0}
      - {support: roller, at: L}
      - {spread: '{W} in all', from: 0, to: L}
      - {dimension: '{L}', from: 0, to: L}
  - alt: The section is a wooden core {b} wide and {h} deep, with an aluminium skin {t} thick above and below.
    draw:
      - {rectangle: [0, 0], width: b, depth: h}
      - {rectangle: [0, (h + t)/2], width: b, depth: t, fill: dark}
      - {rectangle: [0, -(h + t)/2], width: b, depth: t, fill: dark}
      - {text: wood, at: [0, 0]}
      - {note: 'aluminium, {t} thick', at: [b/2, (h + t)/2], side: right}
      - {dimension: '{b}', from: [-b/2, -h/2 - t], to: [b/2, -h/2 - t]}
      - {dimension: '{h}', from: [-b/2, -h/2], to: [-b/2, h/2]}

hints:
  - Replace the wood by a narrower strip of aluminium that has the same depth and the same stiffness.
  - At the glue line the two materials have the same strain, not the same stress.

working:
  n:
    is: E_w / E_a
    called: the modular ratio
    say: Turn the wood into aluminium by narrowing it in the ratio of the moduli. Depths are unchanged.
    figure:
      alt: The transformed section is an I, with flanges {b} wide and a web {n b in mm} thick.
      draw:
        - {i_section: [0, 0], width: b, depth: h + 2 t, web: n b, flange: t, fill: dark}
        - {note: '$nb$ = {n b in mm}', at: [n b/2, 0], side: right}
        - {dimension: '{b}', from: [-b/2, -h/2 - t], to: [b/2, -h/2 - t]}
  I_core:
    is: n b h^3 / 12
    symbol: I_{core}
    unit: cm^4
    called: the core's second moment of area
    mistakes:
      core-not-transformed:
        is: b h^3 / 12
        title: Core left at its full width
        credit: 25%
        comment: >-
          The core has been counted at its full width, as though it were solid aluminium. Wood at the same strain carries
          only {E_w}/{E_a} of the stress, and its width must be scaled to match.
        report: left the wooden core at its full width in the transformed section
      core-neglected:
        is: 0
        title: Core's stiffness neglected
        credit: 50%
        comment: >-
          Only the skins have been counted in the second moment of area. That will do for a foam core, but this wood
          supplies a fair share of the stiffness; transform it and add it in.
        report: neglected the bending stiffness of the core
  I_skins:
    is: b ((h + 2 t)^3 - h^3) / 12
    symbol: I_{skins}
    unit: cm^4
    called: the skins' second moment of area
  I: {is: I_core + I_skins, called: the second moment of area}
  M:
    is: W L / 8
    called: the bending moment
    say: The moment is greatest at mid-span.
    mistakes:
      point-load-moment:
        is: W L / 4
        title: Moment for a central point load
        credit: 50%
        comment: >-
          The moment has been taken as WL/4, which is for a load gathered at mid-span. This one is spread out. Cut the
          beam at its middle, and remember the load on the half that you keep.
        report: used WL/4 for a load that is spread evenly
  stress_skin:
    is: M (h / 2 + t) / I
    symbol: \sigma_a
    called: the stress in the skin
    say: The transformed section is aluminium, so it gives the stress at the outer face directly.
  stress_core:
    is: n M h / (2 I)
    symbol: \sigma_w
    called: the stress in the core
    say: The wood is most strained at $y = h/2$. Its stress is $n$ times what aluminium would carry there.
    mistakes:
      modular-ratio-forgotten:
        is: M h / (2 I)
        title: Core stress not converted back to wood
        credit: 50%
        comment: >-
          This is the stress that aluminium would carry at the glue line. The transformed section has not been turned
          back into wood, which has the same strain there but a modulus of {E_w}, not {E_a}.
        report: forgot the modular ratio when finding the stress in the core
  S:
    is: W / 2
    unit: N
    called: the shear force
    say: The shear force is greatest at the supports.
    mistakes:
      whole-load-as-shear:
        is: W
        title: Whole load taken as the shear force
        credit: 50%
        comment: The shear force has been taken as the whole {W}. Two supports share the load; a shear force diagram would have shown it.
        report: took the whole load as the greatest shear force
  Ay:
    is: b t (h + t) / 2
    symbol: A\bar y
    unit: cm^3
    called: the first moment of the skin
    say: The glue holds one skin to the rest, so take the first moment of that skin about the neutral axis.
  stress_glue:
    is: S Ay / (I b)
    symbol: \tau
    called: the stress in the glue
    say: The shear flow is spread over the real width of the glue.
    mistakes:
      transformed-width:
        is: S Ay / (I n b)
        title: Shear flow spread over the transformed width
        credit: 50%
        comment: >-
          The shear flow has been divided by the transformed width of the core. That width is only a device for finding
          I; the glue really covers {b}.
        report: spread the shear flow over the transformed width instead of the real one

parts:
  I:
    ask: Transform the section into aluminium. Find its second moment of area about the neutral axis.
    unit: cm^4
    marks: 3
  M: {ask: Find the greatest bending moment., unit: N m, sign: either}
  stress_skin: {ask: Find the greatest bending stress in the aluminium., unit: MPa, marks: 2, sign: either}
  stress_core: {ask: Find the greatest bending stress in the wood., unit: MPa, marks: 2, sign: either}
  stress_glue:
    ask: Find the greatest shear stress in the glue.
    unit: MPa
    marks: 3
    sign: either
    hints: Where along the span is the shear force greatest, and which piece would slide if the glue failed?

tests:
  - answers: {M: 2250 N m, stress_skin: 40.5 MPa, stress_core: 36.1 MPa}
    expect: {M: point-load-moment, stress_skin: follow_through, stress_core: modular-ratio-forgotten}
  - answers: {stress_core: 36.1 MPa}
    expect: {stress_core: [modular-ratio-forgotten, point-load-moment]}
