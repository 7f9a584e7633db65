id: sandwich-beam
title: A wooden beam with aluminium skins
topic: Bending and shear stress
tags: [composite beams, timber]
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
    mistakes:
      modular-ratio-inverted:
        is: E_a / E_w
        title: Modular ratio upside down
        credit: 50%
        comment: >-
          The modular ratio is upside down, so the wood has been made stiffer than the aluminium. At the same strain it
          carries less stress, and becomes a narrower strip.
        report: turned the modular ratio upside down
  I_core:
    is: n b h^3 / 12
    symbol: I_{core}
    unit: cm^4
    called: the core's second moment of area
    mistakes:
      core-not-transformed:
        is: b h^3 / 12
        title: Core left at its full width
        credit: 50%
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
  arm:
    is: (h + t) / 2
    called: a skin's lever arm
    show: nothing
    mistakes:
      arm-to-glue-line:
        is: h / 2
        title: Skin's lever arm taken to the glue line
        credit: 75%
        comment: >-
          A skin's distance from the neutral axis has been measured to the glue line, {h / 2}. It must go to the centroid
          of the skin.
        report: measured a skin's lever arm to the glue line instead of its centroid
  I_own: {is: b t^3 / 12, called: a skin's second moment about its own centroid, show: nothing}
  I_shift:
    is: b t arm^2
    called: a skin's parallel-axis term
    show: nothing
    mistakes:
      parallel-axis-omitted:
        is: 0
        title: Skins taken about their own centroids
        credit: 50%
        comment: >-
          The skins have been given only their second moments about their own centroids. They lie far from the neutral
          axis, and owe nearly all their stiffness to the parallel-axis term.
        report: left the parallel-axis term out for the skins
  I_skins:
    is: 2 (I_own + I_shift)
    symbol: I_{skins}
    unit: cm^4
    called: the skins' second moment of area
    say: Each skin has its own small second moment, and a parallel-axis term.
  I:
    is: I_core + I_skins
    called: the second moment of area
    mistakes:
      transformed-to-wood:
        is: I E_a / E_w
        title: Section transformed into wood
        credit: 75%
        comment: >-
          This is the second moment of area of the section turned into wood, with the skins widened. The question asks for
          aluminium: keep the skins as they are, and narrow the core.
        report: transformed the section into wood instead of aluminium
  M:
    is: W L / 8
    called: the bending moment
    say: >-
      The moment is greatest at mid-span. Cut the beam there. The reaction $W/2$ has an arm of $L/2$, and the load on that half, also
      $W/2$, has an arm of $L/4$.
    figure:
      alt: Half of the beam as a free body, with the reaction at its end, half of the load, and the moment M at the cut.
      size: small
      draw:
        - member: [0, L / 2]
        - {spread: $W/2$ in all, from: 0, to: L / 2}
        - {force: $W/2$, at: 0, towards: up, accent: true}
        - {moment: $M$, at: L / 2, sense: anticlockwise, accent: true}
        - {dimension: $L/2$, from: 0, to: L / 2}
    figure_first: true
    mistakes:
      point-load-moment:
        is: W L / 4
        title: Moment for a central point load
        credit: 50%
        comment: >-
          The moment has been taken as $WL/4$, which is for a load gathered at mid-span. This one is spread out. Cut the
          beam at its middle, and remember the load on the half that you keep.
        report: used WL/4 for a load that is spread evenly
      total-as-intensity: M L / (1 m)
  y_skin: {is: h / 2 + t, called: the distance to the outer face, show: nothing}
  stress_skin:
    is: M y_skin / I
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
      outer-face-for-core:
        is: stress_core y_skin / (h / 2)
        title: Stress in the wood found at the outer face
        credit: 75%
        comment: >-
          The stress in the wood has been found at the outer face of the beam, where there is only aluminium. The wood
          ends at the glue line.
        report: found the stress in the wood at the outer face of the skin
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
      total-as-intensity: S L / (1 m)
  Ay:
    is: b t arm
    symbol: A\bar y
    unit: cm^3
    called: the first moment of the skin
    say: The glue holds one skin to the rest, so take the first moment of that skin about the neutral axis.
    mistakes:
      cut-at-neutral-axis:
        is: Ay + n b h^2 / 8
        title: First moment of the whole half-section
        credit: 50%
        comment: >-
          The first moment is that of everything above the neutral axis, which gives the shear stress in the wood at
          mid-depth. Cut along the glue: only the skin lies beyond it.
        report: took the first moment of half the section instead of the skin alone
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
          $I$; the glue really covers {b}.
        report: spread the shear flow over the transformed width instead of the real one

mistakes:
  total-as-intensity:
    title: Total load taken as a load per metre
    credit: 50%
    comment: >-
      The {W} has been taken as the load on each metre. It is the total on the whole span; a check of units would have
      shown it.
    report: took the total load as a load per metre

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
