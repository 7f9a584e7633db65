id: influence-sketches
title: Sketching diagrams and influence lines
topic: Influence lines
tags: [moving loads, sketching]
numbered_as: 0.1.0
origin: Structural analysis and stability, examples paper 2

symbols:
  w: N/m
  W: N
  L: m
  x: m

parameters:
  loading:
    paper: spread-on-BC
    cases:
      spread-on-BC: {spread: 1, start: L, carries: {text: 'A uniform load $w$ covers BC'}, load_words: {text: a uniform load on BC}}
      point-on-BC: {spread: 0, start: L, carries: {text: 'A load $W$ acts at the middle of BC'}, load_words: {text: a point load at the middle of BC}}
      spread-on-AB: {spread: 1, start: 0 L, carries: {text: 'A uniform load $w$ covers AB'}, load_words: {text: a uniform load on AB}}
      point-on-AB: {spread: 0, start: 0 L, carries: {text: 'A load $W$ acts at the middle of AB'}, load_words: {text: a point load at the middle of AB}}
  prop:
    paper: C
    cases: {A: {prop_at: 0 L}, B: {prop_at: L}, C: {prop_at: 2 L}}
  cut:
    paper: A
    cases: {A: {cut_at: 0 L}, B: {cut_at: L}, D: {cut_at: L / 2}, E: {cut_at: 3 L / 2}}
  # The other span has no load, the same load, or the same load upwards.
  other: {cases: {unloaded: {sense: 0}, down: {sense: 1}, up: {sense: -1}}, paper: unloaded}
  far: {cases: {roller: {}, clamp: {}}, paper: roller}

constraints:
  # With both spans loaded alike, it does not matter which is named first.
  - other != "down" or start = L

statement: |
  A uniform beam ABC has two equal spans. {if far = "roller"}It is clamped at A and is continuous over simple supports at B and
  C, which{else}It is clamped at A and at C, and is continuous over a simple support at B, which{end} can pull as well as push.
  {carries}{if other = "down"}, and the other span is loaded in the same way{end}{if other = "up"}, and the other span has the same
  load acting upwards{end}. {if cut = "D"}D is the middle of AB. {end}{if cut = "E"}E is the middle of BC. {end}Ignore the
  beam's weight.

  No calculation is wanted, and the scale of a sketch does not matter. Show clearly the sign in each span, where the
  diagram is zero, where it jumps or kinks, whether it is straight or curved, and how it leaves a clamp.

figure:
  alt: >-
    A beam ABC with two spans L, clamped at A, with a roller at B and a {far} at C. It has {load_words}{if sense != 0}, and the
    same load acting {other} on the other span{end}.
  size: small
  points: {A: 0, B: L, C: 2 L, D: L / 2, E: 3 L / 2}
  draw:
    - member: [A, C]
    - {support: clamp, at: A}
    - {support: roller, at: B}
    - {support: far, at: C}
    - &spread {spread: $w$, from: start, to: start + L, when: spread = 1}
    - &point {force: $W$, at: start + L/2, when: spread = 0}
    - &spread_down {spread: $w$, from: L - start, to: 2 L - start, when: spread = 1 and sense = 1}
    - &spread_up {spread: $w$, from: L - start, to: 2 L - start, towards: up, when: spread = 1 and sense = -1}
    - &point_down {force: $W$, at: 3 L/2 - start, when: spread = 0 and sense = 1}
    - &point_up {force: $W$, at: 3 L/2 - start, towards: up, when: spread = 0 and sense = -1}
    - {dot: cut_at, label: '{cut}', when: cut = "D" or cut = "E"}
    - letters: [A, B, C]
    - {dimension: $L$, from: A, to: B}
    - {dimension: $L$, from: B, to: C}

hints:
  - Sketch the deflected shape first. The moment is sagging wherever the beam curves like a bowl.
  - >-
    An influence line is itself a deflected shape (Müller-Breslau's principle). Release the one force or moment in
    question, impose a unit movement in its place, and leave every other support as it is.

working:
  load: {is: 'if(spread = 1, uniform_load(w, start, start + L), point_load(W, start + L/2))', show: nothing, called: the load}
  second: {is: 'if(spread = 1, uniform_load(sense w, L - start, 2 L - start), point_load(sense W, 3 L/2 - start))', show: nothing, called: the other load}
  loads: {is: 'if(sense = 0, [load], [load, second])', show: nothing, called: the loads}
  end: {is: 'if(far = "clamp", clamp(2 L), roller(2 L))', show: nothing, called: the support at C}
  girder: {is: 'beam(2 L, [clamp(0), roller(L), end], loads)', show: nothing, called: the beam}
  unclamped: {is: 'beam(2 L, [pin(0), roller(L), end], loads)', show: nothing, called: the beam with a pin at A}
  hinged: {is: 'beam(2 L, [clamp(0), roller(L), end], loads, hinges=[L])', show: nothing, called: the beam with a hinge at B}
  lumped:
    is: beam(2 L, [clamp(0), roller(L), end], [point_load(w L, start + L/2), point_load(sense w L, 3 L/2 - start)])
    called: the beam with its load gathered at one point
    show: nothing
  M:
    is: moment(girder, x)
    called: the bending moment
    say: >-
      {if sense = 0}The loaded span sags and turns the beam at B, where the other span resists with a hogging moment.{end}
      {if sense = 1}Both spans sag, and the beam hogs over B.{end}
      {if sense = -1}One span sags and the other hogs, and each helps the other to turn the beam at B.{end}
      {if far = "roller"}The simple support at C takes no moment, and the{else}Each{end} clamp takes whatever keeps the beam level
      there. The diagram is straight wherever there is no load, and kinks at each concentrated force. A full analysis, which was
      not asked for, gives $M_A = \value{moment(girder, 0)}$ and $M_B = \value{moment(girder, L)}$, with sagging positive.
    mistakes:
      upside-down: -M
      clamp-ignored:
        is: moment(unclamped, x)
        comment: >-
          The moment has been drawn as zero at A, as if the beam were pinned there. The clamp stops that end turning,
          and needs a moment to do so. Sketch the deflected shape, level at A, and see which face is stretched.
      continuity-ignored:
        is: moment(hinged, x)
        comment: >-
          The moment has been drawn as zero at B and all along the unloaded span, as if there were a hinge at B. The
          beam is continuous, so one span cannot turn there without bending the other.
      load-lumped:
        is: moment(lumped, x)
        comment: >-
          The diagram has been drawn with straight lines and a peak, as for a point load. Under a spread load the shear
          force changes steadily, so the moment follows a smooth curve.
  S:
    is: shear(girder, x)
    called: the shear force
    say: >-
      The shear force is the gradient of the bending moment. It is level wherever there is no load, changes steadily
      under a uniform load, and jumps by the size of each concentrated force, the reaction at B included.
    mistakes:
      upside-down:
        is: -S
        comment: >-
          The sketch is upside down: the shape is right, but every sign is reversed. With the convention given, work
          from the left and move the way that each force points: up for an upward reaction, down for a load.
      load-lumped:
        is: shear(lumped, x)
        comment: >-
          The shear force has been drawn with a step in the middle of a loaded span, as for a point load. A spread load
          changes it a little at a time.
      continuity-ignored:
        is: shear(hinged, x)
        comment: >-
          The shear force has been drawn as if there were a hinge at B. The beam is continuous, so there is a moment at B,
          and both spans need a shear force to balance it.
  reaction_line:
    is: influence_reaction(girder, prop_at, x)
    called: the influence line for the reaction
    say: >-
      For the reaction at {prop}, release that one force and lift the beam there by one unit. The beam stays level at
      {if far = "clamp"}each{else}the{end} clamp and stays on the other supports. The shape that it takes is the influence line: a
      smooth curve.
    mistakes:
      upside-down:
        is: -reaction_line
        comment: >-
          The sketch is upside down: the shape is right, but every sign is reversed. A unit load standing directly over
          {prop} goes straight into that support, so the ordinate there is +1.
      clamp-ignored:
        is: influence_reaction(unclamped, prop_at, x)
        comment: >-
          The line leaves A with a slope, as if the beam were pinned there. Only the vertical force at {prop} is released: the
          clamp still holds the beam level, so the influence line starts level too.
  moment_line:
    is: influence_moment(girder, cut_at, x)
    called: the influence line for the moment
    say: >-
      For the moment at {cut}, put a hinge there and force a unit kink into it, leaving the beam on all its supports.
      The shape is smooth everywhere else. As a check on the sign,
      {if cut = "A" or cut = "B"}a load anywhere on AB makes the beam hog at {cut}{else}a load at {cut} makes the beam sag there{end}.
    mistakes:
      upside-down:
        is: -moment_line
        comment: >-
          The sketch is upside down: the shape is right, but every sign is reversed. Stand the unit load in the middle of
          {if cut = "E"}BC{else}AB{end}, and ask whether the beam sags or hogs at {cut}.

mistakes:
  upside-down:
    title: Diagram upside down
    credit: 50%
    comment: >-
      The sketch is upside down: the shape is right, but every sign is reversed. The beam sags under a downward load; see on
      which side of the line the figure puts sagging.
    report: drew a diagram upside down
  clamp-ignored:
    title: Clamp taken as a pin
    credit: 50%
    report: sketched the beam as if it were pinned at the clamp
  continuity-ignored:
    when: sense = 0
    title: Spans taken as separate
    credit: 25%
    report: treated the two spans as separate beams
  load-lumped:
    when: spread = 1
    title: Spread load drawn as a point load
    credit: 50%
    report: sketched the spread load as if it acted at one point

parts:
  moment:
    step: M
    ask: Sketch the bending moment diagram.
    marks: 3
    sketch:
      shows: moment
      stations: &stations
        A: {at: 0, support: clamp}
        B: {at: L, support: roller}
        C: {at: 2 L, support: far}
      loads: &loads [*spread, *point, *spread_down, *spread_up, *point_down, *point_up]
      positive: sagging
      negative: hogging
      positive_side: below
  shear:
    step: S
    ask: >-
      Sketch the shear force diagram. Take the shear force as positive where the forces to the left of the section add
      up to an upward force.
    marks: 3
    hints: The shear force is the gradient of the bending moment.
    sketch: {shows: shear, stations: *stations, loads: *loads}
  influence_reaction:
    step: reaction_line
    ask: >-
      The load is removed, and a unit downward load crosses the beam. Sketch the influence line for the upward
      reaction at {prop}.
    marks: 3
    sketch: {shows: influence, stations: *stations, positive: upward, negative: downward}
  influence_moment:
    step: moment_line
    ask: Sketch the influence line for the bending moment at {cut}, with sagging positive.
    marks: 3
    sketch:
      shows: influence
      stations:
        A: {at: 0, support: clamp}
        D: {at: L / 2, when: cut = "D"}
        B: {at: L, support: roller}
        E: {at: 3 L / 2, when: cut = "E"}
        C: {at: 2 L, support: far}
      positive: sagging
      negative: hogging

tests:
  - answers: {shear: '0,-15 50,-15 50,80 100,-60'}
    expect: {shear: correct}
  - answers: {shear: '0,15 50,15 50,-80 100,60'}
    expect: {shear: upside-down}
