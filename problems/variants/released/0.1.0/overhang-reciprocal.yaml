# What release 0.1.0 drew this question's variants from. Never change it.
id: overhang-reciprocal
symbols:
  W: N
  L: m
  E: Pa
  I: m^4
  x: {unit: m, internal: true}
parameters:
  AC: {one_of: [2 L, 3 L, 4 L, 5 L], paper: 2 L}
  CD: {one_of: [L / 2, L, 3 L / 2], paper: L}
working:
  span: {is: AC, mistakes: {span-halved: AC / 2}}
  theta: {is: W span^2 / (16 E I), mistakes: {moment-taken-uniform: W span^2 / (8 E I)}}
  rise: {is: theta CD, mistakes: {deflection-under-load: W span^3 / (48 E I), fall-for-rise: -rise}}
parts:
  rise: {}
