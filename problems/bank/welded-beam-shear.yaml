id: welded-beam-shear
title: Shear capacity of a welded beam
topic: Bending and shear stress
tags: [shear flow, steel]
numbered_as: 0.1.0
origin: First-year structures, examples paper 6

parameters:
  b: {from: 140 mm, to: 240 mm, step: 10 mm, paper: 171 mm}
  t_f: {from: 10 mm, to: 18 mm, step: 2 mm, paper: 13 mm}
  t_w: {one_of: [6 mm, 8 mm, 10 mm], paper: 8 mm}
  h: {from: 140 mm, to: 260 mm, step: 10 mm, paper: 165 mm}
  leg: {one_of: [5 mm, 6 mm, 8 mm, 10 mm], paper: 8 mm, symbol: s}
  tau: {from: 90 MPa, to: 140 MPa, step: 10 MPa, paper: 120 MPa}
  y_f: {is: h + t_f / 2, unit: mm, paper: 172 mm}
  I: {is: 'i_section(2 (h + t_f), b, t_w, t_f).Ixx', unit: cm^4, figures: 4, paper: 16040 cm^4}

constraints:
  - 0.75 t_w < leg < 1.05 t_w
  - 1.2 t_w < t_f
  - 0.7 h < b < 1.3 h

statement: |
  A symmetrical steel I-beam is welded from three plates. Each flange is {b} wide and {t_f} thick, with its centroid
  {y_f} from the neutral axis. The web is {t_w} thick and reaches {h} to each side of that axis. Take the second moment of
  area as $I$ = {I}.

  Each flange is joined to the web only by two continuous fillet welds, one on either side. In section each weld is a
  right-angled triangle with two legs of {leg}; ignore its area. The shear stress must not exceed $\tau$ = {tau}, either
  in the web or in the welds. The beam carries a vertical shear force, and bending stresses are to be ignored.

figure:
  alt: >-
    An I-section with flanges {b} by {t_f} and a web {t_w} thick. There is a {leg} fillet weld in each of the four
    corners between web and flanges.
  size: tall
  draw:
    - {i_section: [0, 0], width: b, depth: 2 (h + t_f), web: t_w, flange: t_f}
    - {polygon: [[t_w/2, h], [t_w/2 + leg, h], [t_w/2, h - leg]], fill: dark, accent: true}
    - {polygon: [[-t_w/2, h], [-t_w/2 - leg, h], [-t_w/2, h - leg]], fill: dark, accent: true}
    - {polygon: [[t_w/2, -h], [t_w/2 + leg, -h], [t_w/2, leg - h]], fill: dark, accent: true}
    - {polygon: [[-t_w/2, -h], [-t_w/2 - leg, -h], [-t_w/2, leg - h]], fill: dark, accent: true}
    - {line: [[-b/2, 0], [b/2, 0]], style: centre}
    - {note: '{leg} welds', at: [t_w/2 + leg/2, leg/2 - h], side: above right}
    - {note: 'web {t_w}', at: [-t_w/2, -h/2], side: left}
    - {dimension: '{b}', from: [-b/2, -h - t_f], to: [b/2, -h - t_f]}
    - {dimension: '{t_f}', from: [b/2, -h - t_f], to: [b/2, -h], side: right}
    - {dimension: '{h}', from: [-b/2, 0], to: [-b/2, h], side: left}
    - {dimension: '{y_f}', from: [b/2, 0], to: [b/2, y_f], side: right}

hints:
  - For each place, cut the section there. Find the first moment of what lies beyond the cut, and the width of metal that is cut.
  - A fillet weld shears on its narrowest plane.

working:
  flange_area: {is: b t_f, called: the area of the flange, show: nothing}
  Ay_flange:
    is: flange_area y_f
    symbol: (A\bar y)_f
    unit: cm^3
    called: the first moment of the flange
    say: >-
      A cut of width $t$ carries a shear stress $\tau = S A\bar y / It$, where $A\bar y$ is the first moment of everything
      beyond it. Beyond the top of the web, and beyond the welds, there is one flange, $b$ by $t_f$, with its
      centroid at $y_f$.
    mistakes:
      arm-to-joint:
        is: flange_area h
        title: Flange's lever arm taken to the joint
        credit: 75%
        comment: >-
          The flange's lever arm has been taken as {h}, the distance to the cut. A first moment needs the distance to the
          centroid of the piece that is cut off.
        report: measured the flange's lever arm to the joint instead of its centroid
  Ay_web:
    is: t_w h^2 / 2
    called: the first moment of half the web
    show: nothing
    mistakes:
      web-arm-to-top:
        is: t_w h^2
        title: Web's first moment doubled
        credit: 75%
        comment: >-
          The web's share of the first moment is twice too large. Only the {h} on one side of the axis lies beyond the
          cut, and its centroid is half way up.
        report: doubled the web's share of the first moment
  Ay_half:
    is: Ay_flange + Ay_web
    symbol: (A\bar y)_0
    unit: cm^3
    called: the first moment of half the section
    say: Beyond the neutral axis there is also half of the web, of height $h$ and thickness $t_w$.
  S_web_centre:
    is: tau I t_w / Ay_half
    symbol: S_1
    called: the limit at the neutral axis
    mistakes:
      web-left-out:
        is: tau I t_w / Ay_flange
        title: Web left out of the first moment
        credit: 50%
        comment: >-
          At the neutral axis only the flange has been counted in the first moment. Half of the web lies beyond that cut
          too, and it is what makes the shear stress peak there.
        report: left the web out of the first moment at the neutral axis
  S_web_top:
    is: tau I t_w / Ay_flange
    symbol: S_2
    called: the limit at the top of the web
    say: At the top of the web the width is the same, but the first moment is smaller.
    mistakes:
      flange-width-for-cut:
        is: tau I b / Ay_flange
        title: Cut taken through the flange
        credit: 50%
        comment: >-
          The shear flow has been spread over the {b} of the flange. Just below the flange the same flow must pass
          through the web alone, so the width to use is the web's.
        report: used the flange's width for the cut at the top of the web
      half-section-for-flange: tau I t_w / Ay_half
  throat:
    is: leg / sqrt(2)
    symbol: a
    unit: mm
    called: the throat of a weld
    say: A fillet weld with legs $s$ shears across its throat, the shortest way from its root to its face.
    figure:
      alt: A fillet weld is a right-angled triangle. Its throat runs from the corner to the middle of the sloping face.
      size: small
      draw:
        - {polygon: [[0, 0], [leg, 0], [0, leg]]}
        - {line: [[0, 0], [leg/2, leg/2]], style: thick, accent: true}
        - {note: throat $a$, at: [leg/2, leg/2], side: above right}
        - {dimension: $s$, from: [0, 0], to: [leg, 0]}
        - {dimension: $s$, from: [0, 0], to: [0, leg]}
    mistakes:
      leg-for-throat:
        is: leg
        title: Leg of the weld used for its throat
        credit: 50%
        comment: >-
          The welds have been taken to shear across their {leg} legs. A fillet fails on its narrowest plane, the throat,
          at 45° to the legs; using the leg overrates it, on the unsafe side.
        report: used the leg of the fillet weld instead of its throat
  weld_width:
    is: 2 throat
    show: nothing
    called: the width of weld that is cut
    mistakes:
      one-weld-only:
        is: throat
        title: Only one weld counted
        credit: 50%
        comment: Only one weld has been counted. To free a flange the cut must pass through both, one on each side of the web.
        report: counted only one of the two welds on a flange
      web-counted-with-welds:
        is: weld_width + t_w
        title: Web counted with the welds
        credit: 50%
        comment: >-
          The web's thickness has been added to the welds. The web only touches the flange, and all the shear flow between
          them must pass through the welds.
        report: added the thickness of the web to that of the welds
  S_welds:
    is: tau I weld_width / Ay_flange
    symbol: S_3
    called: the limit for the welds
    say: Two throats must be cut to free a flange.
    mistakes:
      half-section-for-flange: tau I weld_width / Ay_half
  S_allowed:
    is: min(S_web_centre, S_web_top, S_welds)
    symbol: S
    called: the allowable shear force
    say: All three limits must be respected, so the least of them governs.
    mistakes:
      largest-governs:
        is: max(S_web_centre, S_web_top, S_welds)
        title: Largest limit taken to govern
        comment: >-
          The largest of the three limits has been chosen. By the time the shear force gets there, the other two places
          are overstressed. A beam is as strong as its weakest part.
        report: took the largest of the three shear forces as the allowable one
      limits-added:
        is: S_web_centre + S_welds
        title: Limits of web and welds added
        comment: >-
          The limits for the web and the welds have been added. They do not share the shear force: each must stand the
          whole of it.
        report: added the limits for the web and the welds

mistakes:
  half-section-for-flange:
    title: First moment of half the section used at the flange
    credit: 50%
    comment: >-
      The first moment of half the section has been used, which belongs to a cut at the neutral axis. Only the flange lies
      beyond this cut.
    report: used the first moment of half the section for a cut next to the flange

parts:
  S_web_centre: {ask: Find the shear force at which the web reaches the allowable stress at the neutral axis., unit: kN, marks: 3}
  S_web_top: {ask: 'Find the shear force at which it does so at its top edge, next to the flange.', unit: kN, marks: 2}
  S_welds: {ask: Find the shear force at which the welds reach the allowable stress., unit: kN, marks: 3}
  S_allowed: {ask: What is the greatest shear force that the beam may carry?, unit: kN, marks: 2}

tests:
  - answers: {S_welds: 285 kN, S_allowed: 285 kN}
    expect: {S_welds: one-weld-only, S_allowed: follow_through}
  - answers: {S_welds: 805 kN, S_allowed: 805 kN}
    expect: {S_welds: leg-for-throat, S_allowed: largest-governs}
