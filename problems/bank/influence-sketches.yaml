id: influence-sketches
title: Sketching diagrams and influence lines
topic: Influence lines
tags: [moving loads, sketching]
numbered_as: 0.1.0
origin: Structural analysis and stability, examples paper 2

symbols:
  L: m
  w: N/m
  W: N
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
    cases: {B: {prop_at: L}, C: {prop_at: 2 L}}
  cut:
    paper: A
    cases: {A: {cut_at: 0 L}, B: {cut_at: L}}

statement: |
  A uniform beam ABC has two equal spans. It is clamped at A and is continuous over simple supports at B and C, which
  can pull as well as push. {carries}. Ignore the beam's weight.

  No calculation is wanted, and the scale of a sketch does not matter. Show clearly the sign in each span, where the
  diagram is zero, where it jumps or kinks, whether it is straight or curved, and how it leaves the clamp.

figure:
  alt: A beam ABC with two spans L, clamped at A and on rollers at B and C, with {load_words}.
  size: small
  points: {A: 0, B: L, C: 2 L}
  draw:
    - member: [A, C]
    - {support: clamp, at: A}
    - {support: roller, at: B}
    - {support: roller, at: C}
    - &spread {spread: $w$, from: start, to: start + L, when: spread = 1}
    - &point {force: $W$, at: start + L/2, when: spread = 0}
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
  girder: {is: 'beam(2 L, [clamp(0), roller(L), roller(2 L)], [load])', show: nothing, called: the beam}
  unclamped: {is: 'beam(2 L, [pin(0), roller(L), roller(2 L)], [load])', show: nothing, called: the beam with a pin at A}
  hinged: {is: 'beam(2 L, [clamp(0), roller(L), roller(2 L)], [load], hinges=[L])', show: nothing, called: the beam with a hinge at B}
  lumped: {is: 'beam(2 L, [clamp(0), roller(L), roller(2 L)], [point_load(w L, start + L/2)])', called: the beam with its load gathered at one point, show: nothing}
  M:
    is: moment(girder, x)
    called: the bending moment
    say: >-
      The loaded span sags and turns the beam at B, where the other span resists with a hogging moment. The simple
      support at C takes no moment, and the clamp takes whatever keeps the beam level there. The diagram is straight
      wherever there is no load, and kinks at each concentrated force. Here $M_A = \value{moment(girder, 0)}$ and
      $M_B = \value{moment(girder, L)}$, with sagging positive.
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
      The shear force is the gradient of the bending moment. It is level wherever there is no load, falls steadily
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
          The shear force has been drawn with a step in the middle of the loaded span, as for a point load. A spread load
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
      For the reaction at {prop}, take that support away and lift the beam there by one unit. The beam stays level at
      the clamp and stays on the other support. The shape that it takes is the influence line: a smooth curve.
    mistakes:
      upside-down:
        is: -reaction_line
        comment: >-
          The sketch is upside down: the shape is right, but every sign is reversed. A unit load standing directly over
          {prop} goes straight into that support, so the ordinate there is +1.
      clamp-ignored:
        is: influence_reaction(unclamped, prop_at, x)
        comment: >-
          The line leaves A with a slope, as if the beam were pinned there. Only the support at {prop} is released: the
          clamp still holds the beam level, so the influence line starts level too.
  moment_line:
    is: influence_moment(girder, cut_at, x)
    called: the influence line for the moment
    say: >-
      For the moment at {cut}, put a hinge there and force a unit kink into it, leaving the beam on all its supports.
      The shape is smooth everywhere else. As a check on the sign, a load anywhere on AB makes the beam hog at {cut}.
    mistakes:
      upside-down:
        is: -moment_line
        comment: >-
          The sketch is upside down: the shape is right, but every sign is reversed. Stand the unit load in the middle of
          AB, and ask whether the beam sags or hogs at {cut}.

mistakes:
  upside-down:
    title: Diagram upside down
    credit: 50%
    comment: >-
      The sketch is upside down: the shape is right, but every sign is reversed. The beam sags under the load; see on
      which side of the line the figure puts sagging.
    report: drew a diagram upside down
  clamp-ignored:
    title: Clamp taken as a pin
    credit: 50%
    report: sketched the beam as if it were pinned at the clamp
  continuity-ignored:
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
        C: {at: 2 L, support: roller}
      loads: [*spread, *point]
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
    sketch: {shows: shear, stations: *stations, loads: [*spread, *point]}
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
    sketch: {shows: influence, stations: *stations, positive: sagging, negative: hogging}

tests:
  - answers: {shear: '0,-15 50,-15 50,80 100,-60'}
    expect: {shear: correct}
  - answers: {shear: '0,15 50,15 50,-80 100,60'}
    expect: {shear: upside-down}
