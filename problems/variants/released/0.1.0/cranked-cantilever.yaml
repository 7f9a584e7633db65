# What release 0.1.0 drew this question's variants from. Never change it.
id: cranked-cantilever
symbols:
  W: N
  L: m
  EI: {unit: N m^2, internal: true}
parameters:
  AB: {one_of: [L, 3 L / 2, 2 L], paper: L}
  BC: L
  GJ: {one_of: [EI / 2, 2 EI / 3, 3 EI / 2, 2 EI], paper: 2 EI, symbol: GJ}
working:
  drop: W AB^3 / (3 EI)
  f_AB: {is: AB^3 / (3 EI), mistakes: {one-arm-rigid: 0 f_AB}}
  f_BC: {is: BC^3 / (3 EI), mistakes: {one-arm-rigid: 0 f_BC}}
  f_twist: {is: BC^2 AB / GJ, mistakes: {torsion-ignored: 0 L^3 / EI, stiffness-not-scaled: BC^2 AB / EI}}
  prop: drop / (f_AB + f_BC + f_twist)
  M: {is: (W - prop) AB, mistakes: {prop-forgotten: W AB}}
parts:
  prop: {}
  M: {sign: either}
