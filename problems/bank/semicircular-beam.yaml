id: semicircular-beam
title: A semicircular balcony beam
topic: Curved and cranked members
tags: [torsion]
numbered_as: 0.1.0
origin: Structural analysis and stability, examples paper 2

symbols:
  W: N
  R: m
  phi: {internal: true}
  EI: {unit: N m^2, internal: true}
  GJ: {unit: N m^2, internal: true}
  Q: {unit: N m, internal: true}

parameters:
  loading:
    paper: point
    cases:
      point: {point: W, spread: 0 W, carries: {text: 'a vertical load $W$ at its middle, C'}}
      spread: {point: 0 W, spread: W, carries: {text: 'a total vertical load $W$, spread evenly along its length. C is its middle'}}
      both: {point: W, spread: 2 W, carries: {text: 'a vertical load $W$ at its middle, C, and a further $2W$ spread evenly along its length'}}
      1-and-1: {point: W, spread: W, carries: {text: 'a vertical load $W$ at its middle, C, and a further $W$ spread evenly along its length'}}
      1-and-3: {point: W, spread: 3 W, carries: {text: 'a vertical load $W$ at its middle, C, and a further $3W$ spread evenly along its length'}}
      1-and-4: {point: W, spread: 4 W, carries: {text: 'a vertical load $W$ at its middle, C, and a further $4W$ spread evenly along its length'}}
      1-and-6: {point: W, spread: 6 W, carries: {text: 'a vertical load $W$ at its middle, C, and a further $6W$ spread evenly along its length'}}
      2-and-1: {point: 2 W, spread: W, carries: {text: 'a vertical load $2W$ at its middle, C, and a further $W$ spread evenly along its length'}}
      2-and-3: {point: 2 W, spread: 3 W, carries: {text: 'a vertical load $2W$ at its middle, C, and a further $3W$ spread evenly along its length'}}
      2-and-5: {point: 2 W, spread: 5 W, carries: {text: 'a vertical load $2W$ at its middle, C, and a further $5W$ spread evenly along its length'}}
      3-and-1: {point: 3 W, spread: W, carries: {text: 'a vertical load $3W$ at its middle, C, and a further $W$ spread evenly along its length'}}
      3-and-2: {point: 3 W, spread: 2 W, carries: {text: 'a vertical load $3W$ at its middle, C, and a further $2W$ spread evenly along its length'}}
      3-and-4: {point: 3 W, spread: 4 W, carries: {text: 'a vertical load $3W$ at its middle, C, and a further $4W$ spread evenly along its length'}}
      3-and-5: {point: 3 W, spread: 5 W, carries: {text: 'a vertical load $3W$ at its middle, C, and a further $5W$ spread evenly along its length'}}
      4-and-1: {point: 4 W, spread: W, carries: {text: 'a vertical load $4W$ at its middle, C, and a further $W$ spread evenly along its length'}}
      4-and-3: {point: 4 W, spread: 3 W, carries: {text: 'a vertical load $4W$ at its middle, C, and a further $3W$ spread evenly along its length'}}
      4-and-5: {point: 4 W, spread: 5 W, carries: {text: 'a vertical load $4W$ at its middle, C, and a further $5W$ spread evenly along its length'}}
      5-and-2: {point: 5 W, spread: 2 W, carries: {text: 'a vertical load $5W$ at its middle, C, and a further $2W$ spread evenly along its length'}}
      5-and-3: {point: 5 W, spread: 3 W, carries: {text: 'a vertical load $5W$ at its middle, C, and a further $3W$ spread evenly along its length'}}
      5-and-4: {point: 5 W, spread: 4 W, carries: {text: 'a vertical load $5W$ at its middle, C, and a further $4W$ spread evenly along its length'}}
      5-and-6: {point: 5 W, spread: 6 W, carries: {text: 'a vertical load $5W$ at its middle, C, and a further $6W$ spread evenly along its length'}}
  r: {one_of: [R / 2, R, 3 R / 2, 2 R, 5 R / 2, 3 R, 4 R, 5 R, 6 R], paper: R}

statement: |
  A uniform beam ACB lies in a horizontal plane. In plan it is a half circle of radius {r}, and both ends are clamped
  against bending and twisting. It carries {carries}.

  Its flexural stiffness is $EI$ and its torsional stiffness $GJ$; the answers turn out not to depend on either. Ignore
  any other load, shear deformation and restraint of warping. Give each answer in terms of $W$ and $R$.

figure:
  alt: A half circle in plan, of radius {r}, clamped at its ends A and B and loaded vertically. C is its middle.
  view: oblique
  points: {O: [0, 0], A: [-r, 0], B: [r, 0], C: [0, -r]}
  draw:
    - {arc: O, radius: r, from: 180, to: 360}
    - {support: clamp, at: A}
    - {support: clamp, at: B}
    - {line: [A, B], style: centre}
    - {line: [O, [0.8 r, -0.6 r]], arrow: true, label: '{r}'}
    - {force: '{point}', at: C, pull: true, when: point / W > 0}
    - {note: '{spread} in all, spread evenly', at: [-0.6 r, -0.8 r], side: below left, when: spread / W > 0}
    - {dot: C}
    - letters: [A, B, C]

hints:
  - Cut the beam at C. By symmetry there is no torque there, and each half carries half of the load.
  - That leaves one redundant, the bending moment at C. By symmetry again, the beam does not turn there about the radius.

working:
  M_load:
    is: point r sin(phi) / 2 + spread r (1 - cos(phi)) / pi
    symbol: M_0
    called: the bending moment due to the load
    say: |
      Cut the beam at C. By symmetry there is no torque there, and each half is a curved cantilever that carries half of
      the load. That leaves one redundant, the sagging moment $M_C$. At an angle $\phi$ from C, the load alone causes a hogging
      moment $M_0$ and a torque $T_0$.

      A force that stands an angle $\psi$ from a section has the lever arm $\value{r}\sin\psi$ for bending, and
      $\value{r}(1 - \cos\psi)$ for torsion. {if point / W > 0}The force {point / 2} at C has $\psi = \phi$.{end}
      {if spread / W > 0}The spread load is {spread / pi} for each radian, so integrate its moments from $\psi = 0$ to $\phi$, which
      gives the factors $1 - \cos\phi$ and $\phi - \sin\phi$.{end}
    figure:
      alt: Half of the beam in plan, clamped at A and cut at C, with the lever arms of a force at C about a section.
      points: {O: [0, 0], A: [0, r], C: [r, 0], S: [r cos(0.8), r sin(0.8)], N: [r cos(0.8)^2, r cos(0.8) sin(0.8)]}
      draw:
        - {arc: O, radius: r, from: 0, to: 90}
        - {support: clamp, at: A}
        - {line: [C, O, N], style: centre}
        - {line: [C, N], accent: true, label: bending, side: left}
        - {line: [N, S], accent: true, label: torsion, side: left}
        - {angle: $\phi$, at: O, to: S}
        - {dot: S, label: section, side: above right}
        - {moment: $M_C$, at: C, about: [-1, 0]}
        - letters: [O, A, C]
    figure_first: true
    show: value
    mistakes:
      load-lumped: (point + spread) r sin(phi) / 2
  T_load:
    is: point r (1 - cos(phi)) / 2 + spread r (phi - sin(phi)) / pi
    symbol: T_0
    called: the torque due to the load
    show: value
    mistakes:
      load-lumped: (point + spread) r (1 - cos(phi)) / 2
  turn_load:
    is: integrate(M_load cos(phi), phi, 0, pi / 2)
    symbol: a_0
    called: the rotation at the cut due to the load
    say: |
      The moment $M_C$ takes $M_C\cos\phi$ from the first and $M_C\sin\phi$ from the second. By symmetry the cut does not
      turn, so by virtual work, with a unit moment there,

      $$\frac{1}{EI}\int_0^{\pi/2} (M_0 - M_C\cos\phi)\cos\phi\,d\phi + \frac{1}{GJ}\int_0^{\pi/2} (T_0 - M_C\sin\phi)\sin\phi\,d\phi = 0$$

      The bending term is $(a_0 - a_1M_C)/EI$, where
  flexibility: {is: 'integrate(cos(phi)^2, phi, 0, pi / 2)', symbol: a_1, called: the flexibility at the cut}
  M_mid:
    is: turn_load / flexibility
    symbol: M_C
    called: the moment at C
    say: >-
      The torsion term has the same two numbers: $\int T_0\sin\phi\,d\phi = \value{turn_load}$ and
      $\int \sin^2\phi\,d\phi = \value{flexibility}$. So both terms vanish together, whatever the stiffnesses.
    mistakes:
      load-not-shared: 2 M_mid
      straight-beam:
        is: point r / 4 + spread r / 12
        title: Treated as a straight beam
        comment: >-
          The moment at C has been taken from a straight clamped beam spanning the diameter. This beam stands out from the
          line of its supports and twists as it bends, so that moment must be found afresh, from compatibility at C.
        report: took a moment from the formula for a straight clamped beam
  M:
    is: at(M_load, phi, pi / 2)
    symbol: M_A
    called: the bending moment at a support
    say: At a support $\phi = \pi/2$, so $M_C$ adds nothing to the bending moment, which follows from statics alone.
    mistakes:
      load-not-shared: 2 M
      straight-beam:
        is: point r / 4 + spread r / 6
        comment: >-
          This is the end moment of a straight clamped beam spanning the diameter. The load stands out from the line of
          the supports; take moments about that line for the whole beam.
      mid-moment-at-support:
        is: M - M_mid
        title: Moment at C taken off the bending moment
        credit: 50%
        comment: >-
          The moment at C has been taken off the bending moment at the support, as in a straight beam. The beam turns
          through a right angle on the way, so that moment arrives as a torque.
        report: took the mid-span moment off the bending moment at the support
  T_free:
    is: at(T_load, phi, pi / 2)
    symbol: T_{0,A}
    called: the torque due to the load
    say: The whole of $M_C$ arrives there as a torque, against that of the load.
    mistakes: {load-not-shared: 2 T_free}
  T:
    is: T_free - M_mid
    symbol: T_A
    called: the torque at a support
    mistakes:
      mid-moment-omitted:
        is: T_free
        title: Moment at C left out of the torque
        credit: 50%
        comment: >-
          This is the torque in a free quarter circle, as if the beam were cut through at C. The other half holds it there
          with a bending moment, and a quarter of a turn later that moment acts as a torque.
        report: left the mid-span moment out of the torque at the support
      mid-moment-added:
        is: T_free + M_mid
        title: Moment at C added to the torque
        credit: 75%
        comment: >-
          The moment at C has been added to the torque of the load. It opposes that torque, since each half helps to hold
          the other up. Draw both as vectors on the plan.
        report: added the mid-span moment to the torque that it relieves
  M_cut:
    is: M_load - Q cos(phi)
    symbol: M
    called: the bending moment with a moment at the cut
    say: With any sagging moment $Q$ at the cut, the bending moment and the torque are
  T_cut: {is: T_load - Q sin(phi), symbol: T, called: the torque with a moment at the cut}
  bent:
    is: integrate(M_cut cos(phi), phi, 0, pi / 2)
    symbol: a
    called: the integral for bending
    say: A unit moment at the cut causes $\cos\phi$ and $\sin\phi$. Work out the two integrals of virtual work apart.
  twisted: {is: 'integrate(T_cut sin(phi), phi, 0, pi / 2)', symbol: b, called: the integral for torsion}
  turn_C:
    is: r (bent / EI + twisted / GJ)
    symbol: \theta
    called: the rotation at the cut
    say: An element of the beam has length $\value{r}\,d\phi$, so the cut turns through
    then: >-
      Since $a = b$, the stiffnesses enter only as the factor $1/EI + 1/GJ$. It cancels from $\theta = 0$, so $Q$ does not depend
      on $EI/GJ$. The reactions follow from $Q$ by statics, so neither do they.

mistakes:
  load-not-shared:
    title: Whole load put on one half
    credit: 50%
    comment: >-
      The whole load has been put on one half of the beam. There are two supports, and by symmetry each takes half;
      check that your vertical reactions add up to the load.
    report: put the whole load on one half of the beam
  load-lumped:
    when: loading != "point"
    together: true
    title: Spread load gathered at the middle
    credit: 50%
    comment: >-
      The spread load has been gathered at C. Most of it stands nearer to the line of the supports than C does; find its
      moments by integrating along the arc.
    report: gathered the spread load at the middle of the arc

parts:
  M: {ask: Find the size of the bending moment at a support., marks: 2, sign: either, hints: Take moments about the line AB for the whole beam.}
  M_mid: {ask: Find the size of the bending moment at C., marks: 5, sign: either}
  T: {ask: Find the size of the torque at a support., marks: 3, sign: either}
  independence:
    step: turn_C
    optional: true
    show_that: true
    marks: 4
    in_terms_of: [W, R, Q, EI, GJ]
    ask: >-
      Show that the reactions do not depend on $EI/GJ$. To do so, cut the beam at C and put a sagging moment $Q$ on the end
      of one half. Find the angle $\theta$ through which that end turns about the radius, and show that it has the factor
      $1/EI + 1/GJ$. Write out each integral, and end with a line that gives $\theta$ in terms of $W$, $R$, $Q$, $EI$ and $GJ$.
    hints: Work out the integrals for bending and for torsion apart, and compare them.

tests:
  - answers: {M: WR, M_mid: 2WR/pi, T: WR(1 - 2/pi)}
    expect: {M: load-not-shared, M_mid: load-not-shared, T: follow_through}
  - answers: {M: WR/2, M_mid: WR/3, T: WR/6}
    expect: {M: correct, M_mid: incorrect, T: follow_through}
