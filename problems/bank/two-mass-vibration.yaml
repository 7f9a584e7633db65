id: two-mass-vibration
title: The modes of two masses on springs
topic: Vibration
tags: [vibration, matrices, eigenvalues]
origin: Written for Assess, not from a paper

parameters:
  m_1: {from: 10 kg, to: 50 kg, step: 5 kg, paper: 20 kg}
  m_2: {from: 10 kg, to: 40 kg, step: 5 kg, paper: 10 kg}
  k_1: {from: 10 kN/m, to: 60 kN/m, step: 5 kN/m, paper: 30 kN/m}
  k_2: {from: 8 kN/m, to: 40 kN/m, step: 4 kN/m, paper: 12 kN/m}

constraints:
  - m_1 != m_2
  - 0.3 k_1 < k_2 < 1.5 k_1 and k_1 != k_2
  - -3 < r_2 < -0.3

statement: |
  Two trolleys run without friction on a level track. A spring of stiffness $k_1$ = {k_1} ties the first, of mass
  $m_1$ = {m_1}, to a wall. A spring of stiffness $k_2$ = {k_2} ties it to the second, of mass $m_2$ = {m_2}.

  Their displacements from rest are $x_1$ and $x_2$, both to the right. The springs are light, and there is no damping.

figure:
  alt: From left to right, a wall, a spring of {k_1}, a trolley of {m_1}, a spring of {k_2} and a trolley of {m_2}.
  draw:
    - {support: clamp, at: 0, ground: left}
    - {spring: [0, 2], label: '{k_1}', side: above}
    - {rectangle: 2.7, width: 1.4, depth: 1, label: '{m_1}'}
    - {spring: [3.4, 5.4], label: '{k_2}', side: above}
    - {rectangle: 6.1, width: 1.4, depth: 1, label: '{m_2}'}
    - {circle: [2.3, -0.62], radius: 0.12, fill: white}
    - {circle: [3.1, -0.62], radius: 0.12, fill: white}
    - {circle: [5.7, -0.62], radius: 0.12, fill: white}
    - {circle: [6.5, -0.62], radius: 0.12, fill: white}
    - {line: [[0, -0.74], [7.2, -0.74]], style: solid}
    - {line: [[2.7, 0.8], [3.4, 0.8]], arrow: true, label: $x_1$, side: above}
    - {line: [[6.1, 0.8], [6.8, 0.8]], arrow: true, label: $x_2$, side: above}

hints:
  - Draw each trolley alone. The middle spring is stretched by $x_2 - x_1$, and pulls on both.
  - In a mode both masses move as $\sin\omega t$. The equations then have a solution only if $\det(K - \omega^2 M) = 0$.

working:
  k_11:
    is: k_1 + k_2
    symbol: K_{11}
    unit: kN/m
    called: the stiffness at the first mass
    say: >-
      Newton's law gives $m_1\,d^2x_1/dt^2 = -k_1 x_1 + k_2(x_2 - x_1)$ and $m_2\,d^2x_2/dt^2 = -k_2(x_2 - x_1)$. Gather the terms in
      $x_1$ and $x_2$. Moving the first mass alone strains both springs.
    mistakes:
      middle-spring-left-off:
        is: k_1
        title: Middle spring left off the first mass
        credit: 50%
        comment: Only the wall's spring has been counted at the first mass. Hold the second still and move the first, and both springs resist.
        report: left the middle spring out of the first diagonal term
  k_12:
    is: -k_2
    symbol: K_{12}
    unit: kN/m
    called: the coupling stiffness
    mistakes:
      coupling-sign:
        is: k_2
        title: Coupling terms positive
        credit: 50%
        comment: >-
          The terms off the diagonal have the wrong sign. Move one mass to the right, and the spring drags the other the
          same way; the force that holds it still is to the left.
        report: made the coupling terms positive
  K: {is: '[[k_11, k_12], [k_12, k_2]]', called: the stiffness matrix, show: value}
  # Stiffnesses in kN/m go with masses in tonnes, so leaving them unconverted is as if the masses were 1000 times greater.
  mass_1: {is: m_1, show: nothing, called: the first mass, mistakes: {kilonewtons-kept: 1000 m_1}}
  mass_2: {is: m_2, show: nothing, called: the second mass, mistakes: {kilonewtons-kept: 1000 m_2}}
  b:
    is: k_11 / mass_1 + k_2 / mass_2
    unit: 1/s^2
    called: the sum of the roots
    say: >-
      Put $x = X\sin\omega t$, so that $(K - \omega^2 M)X = 0$. The masses can move only if the determinant is zero:
      $(K_{11} - \omega^2 m_1)(k_2 - \omega^2 m_2) - K_{12}^2 = 0$. Divide by $m_1 m_2$, to get $\omega^4 - b\,\omega^2 + c = 0$.
  c:
    is: (k_11 k_2 - k_12^2) / (mass_1 mass_2)
    unit: 1/s^4
    called: the product of the roots
    mistakes:
      coupling-ignored:
        is: k_11 k_2 / (mass_1 mass_2)
        title: Coupling left out of the determinant
        credit: 25%
        comment: >-
          This is the frequency of one mass while the other is held still. In a mode both move, and the terms off the
          diagonal enter the determinant.
        report: found the frequency of each mass with the other held still
  omega_1:
    is: sqrt((b - sqrt(b^2 - 4 c)) / 2)
    also: ['sqrt(entry(eigenvalues(K, [mass_1, mass_2]), 1))']
    called: the lower natural frequency
    say: This is a quadratic in $\omega^2$. Solve it, and then take the square root of each root.
    mistakes: {root-not-taken: omega_1^2 (1 s)}
  omega_2:
    is: sqrt((b + sqrt(b^2 - 4 c)) / 2)
    also: ['sqrt(entry(eigenvalues(K, [mass_1, mass_2]), 2))', sqrt(b - omega_1^2)]
    called: the higher natural frequency
    mistakes: {root-not-taken: omega_2^2 (1 s)}
  r_1:
    is: (omega_1^2 mass_1 - k_11) / k_12
    also: ['entry(eigenvector(K, 1, [mass_1, mass_2]), 2)', k_2 / (k_2 - omega_1^2 mass_2)]
    called: the ratio in the first mode
    say: >-
      At a natural frequency the two equations say the same thing, so they fix only the ratio $r = X_2/X_1$. The first
      equation is $(K_{11} - \omega^2 m_1)X_1 + K_{12} X_2 = 0$.
    mistakes: {ratio-upside-down: 1 / r_1}
  r_2:
    is: (omega_2^2 mass_1 - k_11) / k_12
    also: ['entry(eigenvector(K, 2, [mass_1, mass_2]), 2)', k_2 / (k_2 - omega_2^2 mass_2), -m_1 / (m_2 r_1)]
    called: the ratio in the second mode
    then: >-
      The masses move together in the first mode, and against each other in the second. As a check, the modes are
      orthogonal: $m_1 + m_2 r_1 r_2 = 0$.
    mistakes: {ratio-upside-down: 1 / r_2}

mistakes:
  kilonewtons-kept:
    title: Stiffnesses left in kN/m
    together: true
    credit: 75%
    comment: The stiffnesses have been left in kN/m. With masses in kilograms they must be in N/m, or each frequency is $\sqrt{1000}$ times too low.
    report: divided stiffnesses in kN/m by masses in kilograms
  root-not-taken:
    title: Square root not taken
    together: true
    credit: 50%
    comment: This is $\omega^2$. The roots of the quadratic are the squares of the frequencies.
    report: gave the squares of the frequencies
  ratio-upside-down:
    title: Amplitude ratio upside down
    together: true
    credit: 50%
    comment: This is $X_1/X_2$. In the first mode the outer mass must move further, since it is the middle spring that drives it.
    report: gave the amplitude ratios upside down

parts:
  K: {ask: 'The equations of motion are $M\,d^2x/dt^2 + Kx = 0$, where $x = (x_1, x_2)$ and $M$ is diagonal, with entries $m_1$ and $m_2$. Find $K$.', unit: kN/m, marks: 3}
  omega_1: {ask: 'Find the lower natural frequency, $\omega_1$, in radians a second.', unit: rad/s, marks: 3, at_least: 0 rad/s}
  omega_2: {ask: 'Find the higher one, $\omega_2$.', unit: rad/s, marks: 2, at_least: 0 rad/s}
  r_1:
    ask: Find the ratio of the amplitudes, $X_2/X_1$, in the first mode.
    marks: 2
    tolerance: 2%
    hints: Put the frequency back into either equation of motion.
  r_2: {ask: 'Find that ratio, with its sign, in the second mode.', marks: 2, tolerance: 2%}

tests:
  - answers: {K: '[[42, -12], [-12, 12]]', omega_1: 26.3 rad/s, omega_2: 51.1 rad/s, r_1: 2.35, r_2: -0.851}
    expect: {K: correct, omega_1: correct, omega_2: correct, r_1: correct, r_2: correct}
  - answers: {K: '[[30, -12], [-12, 12]]', omega_1: 22.1 rad/s, omega_2: 47.0 rad/s, r_1: 1.69, r_2: -1.19}
    expect: {K: middle-spring-left-off, omega_1: follow_through, omega_2: follow_through, r_1: follow_through, r_2: follow_through}
  - answers: {omega_1: 0.830 rad/s, omega_2: 1.616 rad/s, r_1: 2.35, r_2: -0.851}
    expect: {omega_1: kilonewtons-kept, omega_2: follow_through, r_1: correct, r_2: correct}
  - answers: {r_1: 0.425, r_2: -1.175}
    expect: {r_1: ratio-upside-down, r_2: follow_through}

numbered_as:
  id: two-mass-vibration
  parameters:
    m_1: {from: 10 kg, to: 50 kg, step: 5 kg, paper: 20 kg}
    m_2: {from: 10 kg, to: 40 kg, step: 5 kg, paper: 10 kg}
    k_1: {from: 10 kN/m, to: 60 kN/m, step: 5 kN/m, paper: 30 kN/m}
    k_2: {from: 8 kN/m, to: 40 kN/m, step: 4 kN/m, paper: 12 kN/m}
  constraints: ['m_1 != m_2', '0.3 k_1 < k_2 < 1.5 k_1 and k_1 != k_2', -3 < r_2 < -0.3]
  working:
    k_11: {is: k_1 + k_2, unit: kN/m, mistakes: {middle-spring-left-off: k_1}}
    k_12: {is: -k_2, unit: kN/m, mistakes: {coupling-sign: k_2}}
    K: '[[k_11, k_12], [k_12, k_2]]'
    mass_1: {is: m_1, mistakes: {kilonewtons-kept: 1000 m_1}}
    mass_2: {is: m_2, mistakes: {kilonewtons-kept: 1000 m_2}}
    b: {is: k_11 / mass_1 + k_2 / mass_2, unit: 1/s^2}
    c: {is: (k_11 k_2 - k_12^2) / (mass_1 mass_2), unit: 1/s^4, mistakes: {coupling-ignored: k_11 k_2 / (mass_1 mass_2)}}
    omega_1: {is: sqrt((b - sqrt(b^2 - 4 c)) / 2), also: ['sqrt(entry(eigenvalues(K, [mass_1, mass_2]), 1))'], mistakes: {root-not-taken: omega_1^2 (1 s)}}
    omega_2: {is: sqrt((b + sqrt(b^2 - 4 c)) / 2), also: ['sqrt(entry(eigenvalues(K, [mass_1, mass_2]), 2))', sqrt(b - omega_1^2)], mistakes: {root-not-taken: omega_2^2 (1 s)}}
    r_1: {is: (omega_1^2 mass_1 - k_11) / k_12, also: ['entry(eigenvector(K, 1, [mass_1, mass_2]), 2)', k_2 / (k_2 - omega_1^2 mass_2)], mistakes: {ratio-upside-down: 1 / r_1}}
    r_2: {is: (omega_2^2 mass_1 - k_11) / k_12, also: ['entry(eigenvector(K, 2, [mass_1, mass_2]), 2)', k_2 / (k_2 - omega_2^2 mass_2), -m_1 / (m_2 r_1)], mistakes: {ratio-upside-down: 1 / r_2}}
  mistakes:
    kilonewtons-kept: {together: true}
    root-not-taken: {together: true}
    ratio-upside-down: {together: true}
  parts:
    K: {unit: kN/m}
    omega_1: {unit: rad/s, at_least: 0 rad/s}
    omega_2: {unit: rad/s, at_least: 0 rad/s}
    r_1: {tolerance: 2%}
    r_2: {tolerance: 2%}
