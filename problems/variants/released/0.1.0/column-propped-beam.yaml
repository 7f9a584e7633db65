# What release 0.1.0 drew this question's variants from. Never change it.
id: column-propped-beam
parameters:
  b: {from: 40 mm, to: 70 mm, step: 5 mm, paper: 50 mm}
  L: {from: 1.5 m, to: 3 m, step: 0.1 m, paper: 1.8 m}
  k: {one_of: [2.5, 3, 3.5, 4, 5], paper: 3}
  E: 200 GPa
constraints: [P_E / b^2 < 200 MPa]
working:
  force_ratio: {is: k, mistakes: {lever-ignored: 1, lever-inverted: 1 / k, overhang-for-arm: k - 1}}
  I: {is: b^4 / 12, unit: mm^4}
  P_E: pi^2 E I / L^2
  F_allowed: {is: P_E / 2, unit: kN, mistakes: {safety-factor-forgotten: P_E}}
  Q: {is: F_allowed / force_ratio, mistakes: {lever-ignored: F_allowed}}
parts:
  force_ratio: {}
  P_E: {unit: kN}
  Q: {unit: kN}
