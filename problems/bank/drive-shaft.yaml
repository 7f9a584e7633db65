id: drive-shaft
title: A shaft that drives two machines
topic: Torsion
tags: [torsion, power]
origin: Written for Assess, not from a paper

parameters:
  P_B: {from: 15 kW, to: 45 kW, step: 5 kW, paper: 30 kW}
  P_C: {from: 20 kW, to: 60 kW, step: 5 kW, paper: 45 kW}
  speed: {one_of: [300 rpm, 360 rpm, 450 rpm, 600 rpm, 720 rpm], paper: 450 rpm, symbol: n}
  d: {from: 50 mm, to: 70 mm, step: 5 mm, paper: 60 mm}
  bore: {from: 30 mm, to: 55 mm, step: 5 mm, paper: 45 mm, symbol: d_i}
  a: {from: 0.8 m, to: 1.6 m, step: 0.2 m, paper: 1.2 m}
  b: {from: 1 m, to: 2 m, step: 0.25 m, paper: 1.5 m}
  G: 80 GPa

constraints:
  - 0.6 d < bore < 0.82 d
  - P_B != P_C
  - 20 MPa < tau_AB < 70 MPa
  - tau_BC < 70 MPa

statement: |
  A motor at A turns a steel shaft at {speed}. A gear at B takes $P_B$ = {P_B} from the shaft, and a pump at C takes
  $P_C$ = {P_C}. The bearings have no friction.

  The outside diameter is $d$ = {d} throughout. AB is solid, and $a$ = {a} long. BC is a tube with a bore of $d_i$ = {bore},
  and is $b$ = {b} long. The shear modulus is $G$ = {G}.

figure:
  alt: A shaft runs {a} from a motor at A to a gear at B, and {b} on to a pump at C. AB is solid and BC is hollow.
  points: {A: [0, 0], B: [a, 0], C: [a + b, 0]}
  draw:
    - {rectangle: a/2, width: a, depth: (a + b)/16}
    - {rectangle: a + b/2, width: b, depth: (a + b)/16}
    - {rectangle: a + b/2, width: b, depth: (a + b) bore / (16 d), fill: white, style: dashed}
    - {rectangle: -(a + b)/12, width: (a + b)/6, depth: (a + b)/6, fill: dark}
    - {rectangle: B, width: (a + b)/30, depth: (a + b)/4, fill: dark}
    - {rectangle: 17 (a + b)/16, width: (a + b)/8, depth: (a + b)/7, fill: dark}
    - {text: 'A, motor', at: [-(a + b)/12, (a + b)/12], side: above}
    - {text: 'B, {P_B}', at: [a, (a + b)/8], side: above}
    - {text: 'C, {P_C}', at: [17 (a + b)/16, (a + b)/14], side: above}
    - {dimension: '{a}', from: A, to: B}
    - {dimension: '{b}', from: B, to: C}

hints:
  - Power is torque times angular speed, with the speed in radians a second.
  - Cut each length in turn, and ask how much power passes through the cut.

working:
  omega:
    is: speed
    unit: rad/s
    show: value
    called: the angular speed
    say: One revolution is $2\pi$ radians and one minute is 60 seconds, so multiply {speed} by $2\pi/60$.
    mistakes:
      revolutions-for-radians:
        is: speed / (2 pi)
        title: Speed in revolutions a second
        credit: 50%
        comment: The power has been divided by revolutions a second. $P = T\omega$ needs radians a second, and each revolution is $2\pi$ of them.
        report: left the 2π out of the angular speed
  T_AB:
    is: (P_B + P_C) / omega
    symbol: T_{AB}
    called: the torque in AB
    say: All of the power passes through AB. Only the pump's goes on through BC.
    mistakes:
      nearest-machine-only:
        is: P_B / omega
        title: Only the gear's torque in AB
        credit: 25%
        comment: AB has been given only the torque of the gear at B. Cut AB, and everything beyond the cut is driven through it, the pump too.
        report: gave the first length only the torque of the nearest machine
  T_BC:
    is: P_C / omega
    also: [T_AB P_C / (P_B + P_C), T_AB - P_B / omega]
    symbol: T_{BC}
    unit: N m
    called: the torque in BC
    mistakes:
      torque-not-reduced:
        is: T_AB
        title: Motor's torque carried all the way
        credit: 50%
        comment: The whole of the motor's torque has been carried on into BC. The gear takes its share off at B.
        report: carried the motor's whole torque past the gear
  J_AB:
    is: pi d^4 / 32
    also: [2 circle(d).Ixx]
    symbol: J_{AB}
    unit: mm^4
    called: the polar second moment of AB
    say: In torsion, it is the polar second moment of area that counts.
    mistakes: {bending-value: pi d^4 / 64}
  r:
    is: d / 2
    unit: mm
    called: the radius
    say: The shear stress grows in proportion to the distance from the axis, so it is greatest at the surface.
    mistakes:
      diameter-as-distance:
        is: d
        title: Diameter used as the distance from the axis
        credit: 50%
        comment: The diameter has been put for $r$ in $\tau = Tr/J$. The surface is only half of that from the axis.
        report: used the diameter as the distance from the axis
  tau_AB:
    is: T_AB r / J_AB
    symbol: \tau_{AB}
    called: the shear stress in AB
  J_BC:
    is: pi (d^4 - bore^4) / 32
    symbol: J_{BC}
    unit: mm^4
    called: the polar second moment of BC
    say: For the tube, take away the polar second moment of the bore. Subtract the fourth powers, not the diameters.
    mistakes:
      bending-value: pi (d^4 - bore^4) / 64
      diameters-subtracted:
        is: pi (d - bore)^4 / 32
        title: Diameters subtracted before the fourth power
        credit: 25%
        comment: The tube has been given $(d - d_i)^4$, which describes a thin solid rod. Take the bore's $J$ from that of the whole circle.
        report: subtracted the diameters before raising them to the fourth power
  tau_BC:
    is: T_BC r / J_BC
    symbol: \tau_{BC}
    called: the shear stress in BC
    mistakes:
      stress-at-bore:
        is: T_BC (bore / 2) / J_BC
        title: Stress found at the bore
        credit: 50%
        comment: This is the stress at the bore, where it is least. It is greatest at the outside.
        report: found the stress at the inside of the tube
  phi_AB:
    is: T_AB a / (G J_AB)
    also: [2 tau_AB a / (G d)]
    symbol: \phi_{AB}
    unit: rad
    called: the twist of AB
    say: Each length twists by $TL/GJ$, with its own torque and its own section. The formula gives radians.
  phi_BC: {is: T_BC b / (G J_BC), also: [2 tau_BC b / (G d)], symbol: '\phi_{BC}', unit: rad, called: the twist of BC}
  phi:
    is: phi_AB + phi_BC
    called: the angle of twist
    say: Both lengths are twisted the same way, so the angles add. One radian is $180/\pi$ degrees.
    mistakes:
      twists-opposed:
        is: abs(phi_AB - phi_BC)
        title: Twists subtracted
        credit: 50%
        comment: One twist has been taken from the other. The gear and the pump both hold the shaft back, so both lengths twist the same way.
        report: subtracted the twists of the two lengths

mistakes:
  bending-value:
    title: Second moment for bending used
    together: true
    credit: 50%
    comment: This uses $\pi d^4/64$, which is for bending about a diameter. The polar second moment is twice that.
    report: used the second moment for bending in place of the polar one

parts:
  T_AB: {ask: Find the torque in AB., unit: N m, marks: 2, sign: either}
  J_AB: {ask: Find the polar second moment of area of AB., unit: mm^4, marks: 1}
  tau_AB: {ask: Find the largest shear stress in AB., unit: MPa, marks: 2, sign: either}
  tau_BC: {ask: Find the largest shear stress in BC., unit: MPa, marks: 3, sign: either}
  phi: {ask: Find the angle through which C is twisted relative to A., unit: deg, marks: 4, sign: either}

tests:
  - answers: {T_AB: 1.59 kN m, J_AB: 1.27e6 mm^4, tau_AB: 37.5 MPa, tau_BC: 32.9 MPa, phi: 2.25°}
    expect: {T_AB: correct, J_AB: correct, tau_AB: correct, tau_BC: correct, phi: correct}
  - answers: {T_AB: 10 kN m, tau_AB: 236 MPa, tau_BC: 207 MPa, phi: 14.2°}
    expect: {T_AB: revolutions-for-radians, tau_AB: follow_through, tau_BC: follow_through, phi: follow_through}
  - answers: {J_AB: 6.36e5 mm^4, tau_AB: 75.1 MPa, tau_BC: 65.9 MPa, phi: 4.51°}
    expect: {J_AB: bending-value, tau_AB: follow_through, tau_BC: follow_through, phi: follow_through}
  - answers: {T_AB: 1592 N m, tau_AB: 37.5 MPa, tau_BC: 54.9 MPa, phi: 3.04°}
    expect: {tau_BC: torque-not-reduced, phi: follow_through}

numbered_as:
  id: drive-shaft
  parameters:
    P_B: {from: 15 kW, to: 45 kW, step: 5 kW, paper: 30 kW}
    P_C: {from: 20 kW, to: 60 kW, step: 5 kW, paper: 45 kW}
    speed: {one_of: [300 rpm, 360 rpm, 450 rpm, 600 rpm, 720 rpm], paper: 450 rpm, symbol: n}
    d: {from: 50 mm, to: 70 mm, step: 5 mm, paper: 60 mm}
    bore: {from: 30 mm, to: 55 mm, step: 5 mm, paper: 45 mm, symbol: d_i}
    a: {from: 0.8 m, to: 1.6 m, step: 0.2 m, paper: 1.2 m}
    b: {from: 1 m, to: 2 m, step: 0.25 m, paper: 1.5 m}
    G: 80 GPa
  constraints: [0.6 d < bore < 0.82 d, 'P_B != P_C', 20 MPa < tau_AB < 70 MPa, tau_BC < 70 MPa]
  working:
    omega: {is: speed, unit: rad/s, mistakes: {revolutions-for-radians: speed / (2 pi)}}
    T_AB: {is: (P_B + P_C) / omega, mistakes: {nearest-machine-only: P_B / omega}}
    T_BC: {is: P_C / omega, also: [T_AB P_C / (P_B + P_C), T_AB - P_B / omega], unit: N m, mistakes: {torque-not-reduced: T_AB}}
    J_AB: {is: pi d^4 / 32, also: [2 circle(d).Ixx], unit: mm^4, mistakes: {bending-value: pi d^4 / 64}}
    r: {is: d / 2, unit: mm, mistakes: {diameter-as-distance: d}}
    tau_AB: T_AB r / J_AB
    J_BC: {is: pi (d^4 - bore^4) / 32, unit: mm^4, mistakes: {bending-value: pi (d^4 - bore^4) / 64, diameters-subtracted: pi (d - bore)^4 / 32}}
    tau_BC: {is: T_BC r / J_BC, mistakes: {stress-at-bore: T_BC (bore / 2) / J_BC}}
    phi_AB: {is: T_AB a / (G J_AB), also: [2 tau_AB a / (G d)], unit: rad}
    phi_BC: {is: T_BC b / (G J_BC), also: [2 tau_BC b / (G d)], unit: rad}
    phi: {is: phi_AB + phi_BC, mistakes: {twists-opposed: abs(phi_AB - phi_BC)}}
  mistakes:
    bending-value: {together: true}
  parts:
    T_AB: {unit: N m, sign: either}
    J_AB: {unit: mm^4}
    tau_AB: {unit: MPa, sign: either}
    tau_BC: {unit: MPa, sign: either}
    phi: {unit: deg, sign: either}
