id: shallow-arch
title: Snap-through of a shallow arch
topic: Stability
tags: [buckling, arches]
numbered_as: 0.1.0
origin: Structural analysis and stability, examination, 2006

symbols:
  E: Pa
  b: m
  L: {unit: m, range: [3, 5]}
  H: {unit: m, range: [0.6, 1.4]}
  y: {unit: m, range: [0.1, 1.5]}

parameters:
  # The second moments are about the weaker axis, and about the strong one.
  bar:
    paper: square
    cases:
      square: {area: b^2, inertia: b^4 / 12, strong: b^4 / 12, shape: {text: 'a solid square section of side $b$'}}
      wide: {area: 2 b^2, inertia: b^4 / 6, strong: 2 b^4 / 3, shape: {text: 'a solid rectangular section, $2b$ wide and $b$ deep'}}
      wider: {area: 3 b^2, inertia: b^4 / 4, strong: 9 b^4 / 4, shape: {text: 'a solid rectangular section, $3b$ wide and $b$ deep'}}
      large: {area: 4 b^2, inertia: 4 b^4 / 3, strong: 4 b^4 / 3, shape: {text: 'a solid square section of side $2b$'}}
      round: {area: pi b^2 / 4, inertia: pi b^4 / 64, strong: pi b^4 / 64, shape: {text: 'a solid circular section of diameter $b$'}}
      plate-4-1: {area: 4 b^2, inertia: b^4 / 3, strong: 16 b^4 / 3, shape: {text: 'a solid rectangular section, $4b$ wide and $b$ deep'}}
      plate-5-1: {area: 5 b^2, inertia: 5 b^4 / 12, strong: 125 b^4 / 12, shape: {text: 'a solid rectangular section, $5b$ wide and $b$ deep'}}
      plate-3-2: {area: 6 b^2, inertia: 2 b^4, strong: 9 b^4 / 2, shape: {text: 'a solid rectangular section, $3b$ wide and $2b$ deep'}}
      plate-4-2: {area: 8 b^2, inertia: 8 b^4 / 3, strong: 32 b^4 / 3, shape: {text: 'a solid rectangular section, $4b$ wide and $2b$ deep'}}
      plate-5-2: {area: 10 b^2, inertia: 10 b^4 / 3, strong: 125 b^4 / 6, shape: {text: 'a solid rectangular section, $5b$ wide and $2b$ deep'}}
      plate-3-3: {area: 9 b^2, inertia: 27 b^4 / 4, strong: 27 b^4 / 4, shape: {text: 'a solid square section of side $3b$'}}
      plate-4-3: {area: 12 b^2, inertia: 9 b^4, strong: 16 b^4, shape: {text: 'a solid rectangular section, $4b$ wide and $3b$ deep'}}
      plate-5-3: {area: 15 b^2, inertia: 45 b^4 / 4, strong: 125 b^4 / 4, shape: {text: 'a solid rectangular section, $5b$ wide and $3b$ deep'}}
      round-2: {area: pi b^2, inertia: pi b^4 / 4, strong: pi b^4 / 4, shape: {text: 'a solid circular section of diameter $2b$'}}
      round-3: {area: 9 pi b^2 / 4, inertia: 81 pi b^4 / 64, strong: 81 pi b^4 / 64, shape: {text: 'a solid circular section of diameter $3b$'}}
      tube-2-1: {area: 3 pi b^2 / 4, inertia: 15 pi b^4 / 64, strong: 15 pi b^4 / 64, shape: {text: 'a tubular section, of diameter $2b$ outside and $b$ inside'}}
      tube-3-2: {area: 5 pi b^2 / 4, inertia: 65 pi b^4 / 64, strong: 65 pi b^4 / 64, shape: {text: 'a tubular section, of diameter $3b$ outside and $2b$ inside'}}
      tube-4-3: {area: 7 pi b^2 / 4, inertia: 175 pi b^4 / 64, strong: 175 pi b^4 / 64, shape: {text: 'a tubular section, of diameter $4b$ outside and $3b$ inside'}}
      tube-5-4: {area: 9 pi b^2 / 4, inertia: 369 pi b^4 / 64, strong: 369 pi b^4 / 64, shape: {text: 'a tubular section, of diameter $5b$ outside and $4b$ inside'}}
      box-2-1: {area: 3 b^2, inertia: 5 b^4 / 4, strong: 5 b^4 / 4, shape: {text: 'a hollow square section, of side $2b$ outside and $b$ inside'}}
      box-3-2: {area: 5 b^2, inertia: 65 b^4 / 12, strong: 65 b^4 / 12, shape: {text: 'a hollow square section, of side $3b$ outside and $2b$ inside'}}
      box-4-3: {area: 7 b^2, inertia: 175 b^4 / 12, strong: 175 b^4 / 12, shape: {text: 'a hollow square section, of side $4b$ outside and $3b$ inside'}}
      box-5-4: {area: 9 b^2, inertia: 123 b^4 / 4, strong: 123 b^4 / 4, shape: {text: 'a hollow square section, of side $5b$ outside and $4b$ inside'}}
  k: {one_of: [1, 3/2, 2, 5/2, 3, 4, 5, 6], paper: 1}

statement: |
  A shallow arch is made of two identical straight bars, pinned to each other at the crown and to rigid abutments.
  Each bar has {shape}, and Young's modulus $E$. The half-span is {k L}. Unloaded, the crown is a height $H$ above the
  abutments, where $H$ is much less than $L$.

  A downward load $V$ at the crown brings that height down to $y$. The bars stay elastic, and straight unless they are
  said to buckle.

figure:
  alt: Two bars meet at a crown a height H above their pinned abutments. A load V pushes the crown down to a height y.
  points: {A: [-k L, 0], B: [k L, 0], C: [0, 0.3 k L], D: [0, 0.17 k L]}
  draw:
    - {line: [A, C, B], style: dashed}
    - member: [A, D, B]
    - {support: pin, at: A}
    - {support: pin, at: B}
    - {hinge: D}
    - {force: $V$, at: D, pull: true}
    - {dimension: '{k L}', from: A, to: [0, 0]}
    - {dimension: '{k L}', from: [0, 0], to: B}
    - {dimension: $H$, from: A, to: C, side: left}
    - {dimension: $y$, from: B, to: D, side: right}

hints:
  - Write the length of a bar in terms of $y$, and expand the square root by the binomial theorem.
  - Equilibrium must be written for the deflected shape. The slope of each bar is small, so its sine is its gradient.

working:
  strut_kind:
    is: '"bifurcation"'
    called: the strut's kind of instability
    say: A perfect strut stays straight until the Euler load, where a second, bent, equilibrium path branches off.
    mistakes:
      instabilities-confused:
        is: '"limit-point"'
        comment: >-
          A limit point is a peak on a single path, reached after growing deflection. A perfect strut does not deflect
          sideways at all beforehand; think about how many equilibrium paths meet at the Euler load.
  arch_kind:
    is: '"limit-point"'
    called: the arch's kind of instability
    say: The arch deflects from the start along one path, whose load reaches a peak. Beyond it the arch snaps through.
    mistakes:
      instabilities-confused:
        is: '"bifurcation"'
        comment: >-
          A bifurcation needs a second equilibrium path to branch from the first. With straight bars the crown has only
          one way to go; think about what the load does along it.
      yield-for-instability:
        is: '"material"'
        title: Instability put down to yielding
        comment: >-
          Nothing need yield: this instability comes from the change of shape, and happens in a perfectly elastic
          structure. Sketch the load against the deflection.
        report: put an elastic instability down to yielding
  span: {is: k L, show: nothing, called: the half-span}
  strain:
    is: (y^2 - H^2) / (2 span^2)
    symbol: \varepsilon
    called: the strain
    say: >-
      With a half-span $a$ = {span}, a bar's length is $\sqrt{a^2 + y^2} \approx a\,(1 + y^2/2a^2)$. It began with $H$ in
      place of $y$, so it has grown by $(y^2 - H^2)/2a$. Divide that by its length, which is close to $a$.
    show: value
    mistakes:
      binomial-half-dropped:
        is: (y^2 - H^2) / span^2
        title: The half lost from the binomial expansion
        credit: 75%
        comment: >-
          The half has been lost from the binomial expansion: $\sqrt{1 + z}$ is close to $1 + z/2$, not $1 + z$. That
          doubles the strain and every force that follows from it.
        report: dropped the half from the binomial expansion of the bar's length
  P:
    is: E area strain
    called: the tension
    say: The bar's area is {area}. While $y$ is less than $H$, the tension is negative.
    mistakes:
      tension-compression:
        is: -P
        title: Compression taken as positive
        credit: 75%
        comment: The compression has been given where the tension was asked for. The bars shorten as $y$ falls below $H$, so $P$ should then be negative.
        report: gave the compression in the bars where the tension was asked for
  slope: {is: y / span, called: the slope of a bar, show: nothing}
  V:
    is: -2 P slope
    called: the load
    say: >-
      Resolve vertically at the crown, in the deflected shape. Each bar pulls it with the tension $P$, at a slope of $y/a$, so
      $V + 2Py/a = 0$.
    figure:
      alt: The pin at the crown as a free body. V acts down, and each bar pulls along its own length with the tension P.
      size: small
      points: {D: [0, 0]}
      draw:
        - {line: [[-1, -0.3], D, [1, -0.3]], style: centre}
        - {force: $V$, at: D}
        - {force: $P$, at: D, towards: [-1, -0.3], pull: true, accent: true}
        - {force: $P$, at: D, towards: [1, -0.3], pull: true, accent: true}
        - {hinge: D}
    figure_first: true
    mistakes:
      one-bar-only:
        is: -P slope
        title: Only one bar resolved at the crown
        credit: 50%
        comment: Only one bar has been resolved at the crown. Two meet there, and each supplies the same vertical force; a free-body diagram of the pin shows it.
        report: resolved only one of the two bars at the crown
      undeflected-geometry:
        is: -2 P H / span
        title: Equilibrium in the undeflected shape
        credit: 50%
        comment: >-
          Equilibrium has been written with the bars at their original slope. It is the loss of slope that makes the arch
          unstable, so the current height $y$ must be used; flat bars can carry no load at all.
        report: wrote equilibrium for the undeflected arch
  P_max:
    is: abs(at(P, y, 0))
    symbol: P_{\max}
    called: the greatest compression
    say: The bars are shortest when they are level, at $y = 0$.
    figure:
      alt: The tension P against the height y is a parabola, zero at plus and minus H and most negative at y = 0.
      plot:
        x: {label: $y$, ticks: [{at: -H, label: $-H$}, {at: H, label: $H$}]}
        y: {label: $P$}
      draw:
        - {curve: P, over: y, from: -1.25 H, to: 1.25 H}
        - {dot: [0, -P_max], label: '$-P_{max}$', side: below right}
    mistakes:
      compression-at-snap:
        is: 2 P_max / 3
        title: Compression at the peak load given as the greatest
        credit: 50%
        comment: >-
          This is the compression when the load is at its peak. The bars go on shortening after that; ask at what height
          they are shortest.
        report: gave the compression at the peak load as the greatest compression
  y_crit:
    is: solve(diff(V, y) = 0, y)
    called: the critical height
    symbol: y_c
    say: >-
      The load is greatest where its gradient is zero:
      $$\frac{dV}{dy} = \value{diff(V, y)} = 0$$
  V_max:
    is: at(V, y, y_crit)
    symbol: V_{\max}
    called: the greatest load
    say: Put that height into the expression for $V$.
    figure:
      alt: The load V against the height y is a cubic, zero at y = H, 0 and minus H, with its peak between 0 and H.
      plot:
        x: {label: $y$, ticks: [{at: -H, label: $-H$}, {at: H, label: $H$}]}
        y: {label: $V$}
      draw:
        - {curve: V, over: y, from: -1.2 H, to: 1.15 H}
        - {dot: [y_crit, V_max], label: '$V_{max}$', guides: true}
  P_snap:
    is: abs(at(P, y, y_crit))
    called: the compression at the peak load
    say: Put $y_c$ into the expression for $P$. The result is two thirds of the greatest compression, which comes later, during the snap.
    mistakes:
      peak-force-confused:
        is: P_max
        title: Greatest compression used for the compression at the peak load
        credit: 50%
        comment: >-
          The Euler load has been set equal to the greatest compression. That occurs with the bars level, well after the
          load has peaked; what matters is the compression at the height where $V$ is greatest.
        report: equated the Euler load to the greatest compression rather than to that at the peak load
  P_E:
    is: pi^2 E inertia / span^2
    called: the Euler load
    say: Each bar is pinned at both ends, with $I$ = {inertia} about its weaker axis.
    show: value
    mistakes:
      stronger-axis:
        is: pi^2 E strong / span^2
        when: strong / inertia > 1
        title: Euler load about the stronger axis
        credit: 50%
        comment: >-
          The Euler load has been found with the bar's width cubed. A bar buckles about its weaker axis, so it is the
          smaller dimension that is cubed.
        report: found the Euler load of a bar about its stronger axis
  H_over_b:
    is: solve(P_snap = P_E, H) / b
    symbol: H/b
    called: the ratio of the rise to the size of the bar
    say: Set the two equal and solve for $H$.
  P_curve: {is: P, called: the graph of the tension, say: 'The tension is zero wherever the bars have their first length, at $y = \pm H$.'}
  V_curve: {is: V, called: the graph of the load, say: 'The load is zero there too, and also at $y = 0$, where the bars are level.'}
  V_buckled:
    is: if(y^2 < y_crit^2, V_max y / y_crit, V)
    called: the graph of the load on buckled bars
    say: >-
      A buckled bar carries its Euler load and no more. With the compression constant, $V$ is in proportion to the bars'
      slope, so the graph is a straight line from one peak to the other.

mistakes:
  instabilities-confused:
    title: Bifurcation and limit point confused
    report: confused a bifurcation with a limit point

parts:
  strut_kind:
    ask: What kind of instability does a perfectly straight, pin-ended strut show under axial load?
    choices: &instabilities
      bifurcation: a bifurcation, where a second equilibrium path branches from the first
      limit-point: a limit point, where the load on a single path reaches a peak
      material: a material instability, where the steel yields
  arch_kind: {ask: What kind does this arch show while its bars stay straight?, choices: *instabilities}
  P:
    ask: Find the tension $P$ in each bar when the height is $y$.
    marks: 4
    kind: expression
    words: {positive: tension, negative: compression}
  V: {ask: 'Find the load $V$ that holds the crown at height $y$.', marks: 4, kind: expression, words: {positive: down, negative: up}}
  P_max: {ask: 'The crown is pushed all the way through. Find the greatest compression in a bar.', marks: 2, sign: either}
  y_crit: {ask: Find the height at which the arch snaps through., marks: 2, at_most: H}
  V_max: {ask: Find the load at which it does so., marks: 2}
  H_over_b:
    ask: Find the ratio $H/b$ for which the bars reach their own Euler load just as the arch is about to snap through.
    marks: 4
    in_terms_of: []
    hints: At what height $y$ is the arch about to snap, and what is the compression there?
    at_least: 0
  P_curve:
    optional: true
    marks: 2
    ask: The bars stay straight, and the crown is pushed from $y = H$ to $y = -H$. Sketch their tension $P$ against $y$.
    graph:
      variable: y
      along: $y$
      up: $P$
      ticks: &heights [{at: -H, label: $-H$}, {at: 0, label: '0'}, {at: H, label: $H$}]
  V_curve:
    optional: true
    marks: 2
    ask: With the bars straight, sketch the downward load $V$ against $y$, from $y = H$ to $y = -H$.
    graph: {variable: y, along: $y$, up: $V$, ticks: *heights}
  V_buckled:
    optional: true
    marks: 2
    ask: >-
      The bars reach their Euler load just as the arch is about to snap through, at $y = y_c$, and they buckle. Sketch the
      downward load $V$ against $y$ for this arch.
    graph:
      variable: y
      along: $y$
      up: $V$
      ticks: [{at: -H, label: $-H$}, {at: -y_crit, label: $-y_c$}, {at: y_crit, label: $y_c$}, {at: H, label: $H$}]
  kinds:
    optional: true
    ask: Explain the difference between buckling at a bifurcation and buckling at a limit point, and give an example of each.
    model_answer: |
      At a **bifurcation**, a second equilibrium path branches from the first. Up to that load the structure shows no sign of its
      buckled shape; beyond it the first path is unstable, and the structure moves off in a new mode. A perfectly straight strut
      does this at its Euler load.

      At a **limit point** there is only one path. The structure deflects in the same mode from the start, and grows softer until
      the load reaches a peak. With any more load there is no equilibrium nearby, so it jumps. A shallow arch does this when
      it snaps through.
    rubric:
      bifurcation:
        for: Says that at a bifurcation a second equilibrium path, in a new mode, branches from the first
        report: did not say that two paths meet at a bifurcation
      limit-point:
        for: Says that at a limit point the load on a single path reaches a peak
        report: did not say that a limit point is a peak on one path
      strut: {for: 'Gives a sound example of a bifurcation, such as a perfect strut', report: gave no example of a bifurcation}
      arch: {for: 'Gives a sound example of a limit point, such as a shallow arch or dome', report: gave no example of a limit point}
