id: plane-stress-yield
title: Principal stresses and yield in a plate
topic: Stress and strain
tags: [principal stresses, yield criteria]
origin: Written for Assess, not from a paper

parameters:
  sigma_x: {from: 60 MPa, to: 180 MPa, step: 10 MPa, paper: 140 MPa}
  sigma_y: {from: 50 MPa, to: 170 MPa, step: 10 MPa, paper: 70 MPa}
  tau: {from: 20 MPa, to: 60 MPa, step: 5 MPa, paper: 45 MPa, symbol: '\tau_{xy}'}
  Y: {one_of: [250 MPa, 275 MPa, 355 MPa], paper: 275 MPa}

constraints:
  - abs(sigma_x - sigma_y) > 25 MPa
  # Both principal stresses are tensile, so the third one matters.
  - 0.2 sigma_1 < sigma_2 < 0.45 sigma_1
  - sigma_1 < Y / 1.2

statement: |
  At a point in a thin steel plate, the stresses are $\sigma_x$ = {sigma_x} and $\sigma_y$ = {sigma_y}, both tensile, and
  $\tau_{xy}$ = {tau} in the sense shown. The faces of the plate carry no stress. In a tensile test, the steel yields at
  $Y$ = {Y}.

figure:
  alt: >-
    A square element is pulled by {sigma_x} along x and by {sigma_y} along y. A shear stress of {tau} acts upwards on
    its right side, to the right on its top, and the opposite ways on the other two sides.
  size: small
  draw:
    - {rectangle: [0, 0], width: 2, depth: 2}
    - {force: '{sigma_x}', at: [1.3, 0], towards: right, pull: true}
    - {force: '', at: [-1.3, 0], towards: left, pull: true}
    - {force: '{sigma_y}', at: [0, 1.3], towards: up, pull: true}
    - {force: '', at: [0, -1.3], towards: down, pull: true}
    - {line: [[1.2, -0.8], [1.2, 0.8]], arrow: true, style: solid}
    - {line: [[-1.2, 0.8], [-1.2, -0.8]], arrow: true, style: solid}
    - {line: [[-0.8, 1.2], [0.8, 1.2]], arrow: true, style: solid}
    - {line: [[0.8, -1.2], [-0.8, -1.2]], arrow: true, style: solid}
    - {text: '{tau}', at: [1.1, 1.1], side: above right}
    - {axes: [$x$, $y$], at: [-0.6, -0.6], length: 0.9}

hints:
  - Draw Mohr's circle. Its centre is at the mean of the two direct stresses.
  - A plate has three principal stresses. The one through its thickness is zero, and it still counts.

working:
  state: {is: 'plane_stress(sigma_x, sigma_y, tau)'}
  centre:
    is: (sigma_x + sigma_y) / 2
    symbol: C
    unit: MPa
    called: the centre of Mohr's circle
    say: The faces normal to $x$ and $y$ are at opposite ends of a diameter of Mohr's circle. That fixes its centre and radius.
  half_difference:
    is: (sigma_x - sigma_y) / 2
    symbol: D
    unit: MPa
    called: half the difference of the direct stresses
    mistakes:
      difference-not-halved:
        is: sigma_x - sigma_y
        title: Difference of the stresses not halved
        credit: 50%
        comment: >-
          The whole of $\sigma_x - \sigma_y$ has been used. The centre of the circle is half way between the two, so
          each is only half of that difference from it.
        report: did not halve the difference of the direct stresses
  radius: {is: sqrt(half_difference^2 + tau^2), symbol: R, unit: MPa, called: the radius of Mohr's circle}
  sigma_1:
    is: centre + radius
    also: [state.sigma_1]
    called: the greater principal stress
    say: The principal stresses are where the circle crosses its axis.
  sigma_2:
    is: centre - radius
    also: [state.sigma_2, sigma_x + sigma_y - sigma_1]
    called: the lesser principal stress
  theta:
    is: atan2(tau, half_difference) / 2
    also: [state.angle]
    called: the angle
    say: >-
      On the circle, $\tan 2\theta = \tau_{xy}/D$. That has two solutions, a right angle apart. The shear
      stress stretches the diagonal that rises to the right, so $\sigma_1$ lies between that diagonal and the direction of
      the greater direct stress.
    mistakes:
      turned-wrong-way:
        is: -theta
        title: Angle turned the wrong way
        credit: 50%
        comment: >-
          The angle has been turned the wrong way. Look at the shear arrows: they meet at the top right corner, and so
          stretch that diagonal. The greater principal stress leans towards it.
        report: turned the principal direction the wrong way
      circle-angle:
        is: 2 theta
        title: Angle on the circle not halved
        credit: 50%
        comment: This is the angle on Mohr's circle. Angles in the plate are half of those on the circle.
        report: gave the angle on Mohr's circle without halving it
  tau_max:
    is: sigma_1 / 2
    also: [state.tau_max]
    symbol: \tau_{\max}
    called: the largest shear stress
    say: >-
      The third principal stress, through the thickness, is zero. Each pair of principal stresses has its own circle. Both
      $\sigma_1$ and $\sigma_2$ are tensile, so the largest circle runs from zero to $\sigma_1$. Its planes are at 45° to the
      face of the plate.
    figure_first: true
    figure:
      alt: Three Mohr's circles. The one for the plane of the plate runs from {sigma_2} to {sigma_1}. The largest runs from zero to {sigma_1}.
      plot: {x: {label: $\sigma$}, y: {label: $\tau$}, same_scale: true}
      draw:
        - {circle: centre, radius: radius}
        - {circle: sigma_2 / 2, radius: sigma_2 / 2, fill: none, style: dashed}
        - {circle: sigma_1 / 2, radius: sigma_1 / 2, fill: none, accent: true}
        - {dot: sigma_1, label: $\sigma_1$, side: above right}
        - {dot: sigma_2, label: $\sigma_2$, side: above right}
        - {dot: [sigma_1 / 2, sigma_1 / 2], label: '$\tau_{max}$', accent: true, side: above}
    mistakes:
      third-stress-forgotten:
        is: (sigma_1 - sigma_2) / 2
        title: Third principal stress forgotten
        credit: 50%
        comment: >-
          Only the shear stress in the plane of the plate has been found. The stress through the thickness is zero, which
          is less than $\sigma_2$. The largest shear stress comes from the greatest and the least of all three.
        report: forgot the zero principal stress through the thickness
  by_tresca:
    is: Y / (2 tau_max)
    symbol: n_T
    called: Tresca's factor of safety
    say: By Tresca, yield starts when the largest shear stress reaches its value in the tensile test, which is $Y/2$.
    mistakes:
      shear-against-tensile-yield:
        is: Y / tau_max
        title: Shear stress compared with the tensile yield stress
        credit: 50%
        comment: A shear stress has been compared with $Y$, which is a direct stress. In the tensile test, the largest shear stress is only $Y/2$.
        report: compared the shear stress with the tensile yield stress
  sigma_e:
    is: sqrt(sigma_1^2 - sigma_1 sigma_2 + sigma_2^2)
    also: [state.von_mises]
    unit: MPa
    called: the von Mises stress
    say: >-
      Von Mises uses all three differences: $2\sigma_e^2 = (\sigma_1 - \sigma_2)^2 + (\sigma_2 - \sigma_3)^2 + (\sigma_3 - \sigma_1)^2$.
      Put $\sigma_3 = 0$.
    mistakes:
      half-left-out:
        is: sqrt(2) sigma_e
        title: The half left out of von Mises
        credit: 50%
        comment: >-
          The three squared differences have been added but not halved. Test the formula on simple tension: it must give
          the tensile stress itself.
        report: left the half out of the von Mises stress
      cross-term-left-out:
        is: sqrt(sigma_1^2 + sigma_2^2)
        title: Cross term left out of von Mises
        credit: 50%
        comment: The two stresses have been added like the sides of a triangle. The von Mises stress also has the term $-\sigma_1\sigma_2$.
        report: left the cross term out of the von Mises stress
  by_mises:
    is: Y / sigma_e
    symbol: n_M
    called: von Mises's factor of safety
    then: As a check, this is never less than Tresca's factor, and never more than 15.5% above it.

parts:
  sigma_1: {ask: 'Find the greater principal stress in the plane of the plate, $\sigma_1$.', unit: MPa, marks: 2, words: {positive: tension, negative: compression}}
  sigma_2: {ask: 'Find the lesser one, $\sigma_2$.', unit: MPa, marks: 1, words: {positive: tension, negative: compression}}
  theta:
    ask: Find the angle from the $x$ axis to the direction of $\sigma_1$.
    unit: deg
    marks: 2
    tolerance: 1 deg
    repeats_every: 180 deg
    words: {positive: anticlockwise, negative: clockwise}
  tau_max: {ask: Find the largest shear stress on any plane through the point., unit: MPa, marks: 2, sign: either}
  by_tresca: {ask: Find the factor of safety against yield by Tresca's criterion., marks: 2, at_least: 0}
  by_mises: {ask: Find it by von Mises's criterion., marks: 3, at_least: 0}

tests:
  - answers: {sigma_1: 162 MPa, sigma_2: 48 MPa, theta: 26.1°, tau_max: 81 MPa, by_tresca: 1.70, by_mises: 1.91}
    expect: {sigma_1: correct, sigma_2: correct, theta: correct, tau_max: correct, by_tresca: correct, by_mises: correct}
  - answers: {sigma_1: 162 MPa, sigma_2: 48 MPa, tau_max: 57 MPa, by_tresca: 2.41}
    expect: {tau_max: third-stress-forgotten, by_tresca: follow_through}
  - answers: {sigma_1: 188.2 MPa, sigma_2: 21.8 MPa, tau_max: 94.1 MPa, by_mises: 1.54}
    expect: {sigma_1: difference-not-halved, sigma_2: follow_through, tau_max: follow_through, by_mises: follow_through}

numbered_as:
  id: plane-stress-yield
  parameters:
    sigma_x: {from: 60 MPa, to: 180 MPa, step: 10 MPa, paper: 140 MPa}
    sigma_y: {from: 50 MPa, to: 170 MPa, step: 10 MPa, paper: 70 MPa}
    tau: {from: 20 MPa, to: 60 MPa, step: 5 MPa, paper: 45 MPa, symbol: '\tau_{xy}'}
    Y: {one_of: [250 MPa, 275 MPa, 355 MPa], paper: 275 MPa}
  constraints: [abs(sigma_x - sigma_y) > 25 MPa, 0.2 sigma_1 < sigma_2 < 0.45 sigma_1, sigma_1 < Y / 1.2]
  working:
    state: 'plane_stress(sigma_x, sigma_y, tau)'
    centre: {is: (sigma_x + sigma_y) / 2, unit: MPa}
    half_difference: {is: (sigma_x - sigma_y) / 2, unit: MPa, mistakes: {difference-not-halved: sigma_x - sigma_y}}
    radius: {is: sqrt(half_difference^2 + tau^2), unit: MPa}
    sigma_1: {is: centre + radius, also: [state.sigma_1]}
    sigma_2: {is: centre - radius, also: [state.sigma_2, sigma_x + sigma_y - sigma_1]}
    theta: {is: 'atan2(tau, half_difference) / 2', also: [state.angle], mistakes: {turned-wrong-way: -theta, circle-angle: 2 theta}}
    tau_max: {is: sigma_1 / 2, also: [state.tau_max], mistakes: {third-stress-forgotten: (sigma_1 - sigma_2) / 2}}
    by_tresca: {is: Y / (2 tau_max), mistakes: {shear-against-tensile-yield: Y / tau_max}}
    sigma_e: {is: sqrt(sigma_1^2 - sigma_1 sigma_2 + sigma_2^2), also: [state.von_mises], unit: MPa, mistakes: {half-left-out: sqrt(2) sigma_e, cross-term-left-out: sqrt(sigma_1^2 + sigma_2^2)}}
    by_mises: Y / sigma_e
  parts:
    sigma_1: {unit: MPa, words: {positive: tension, negative: compression}}
    sigma_2: {unit: MPa, words: {positive: tension, negative: compression}}
    theta: {unit: deg, tolerance: 1 deg, repeats_every: 180 deg, words: {positive: anticlockwise, negative: clockwise}}
    tau_max: {unit: MPa, sign: either}
    by_tresca: {at_least: 0}
    by_mises: {at_least: 0}
