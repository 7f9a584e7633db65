# What release 0.1.0 drew this question's variants from. Never change it.
id: box-beam-screws
parameters:
  b: {from: 20 cm, to: 36 cm, step: 2 cm, paper: 30 cm}
  d: {from: 30 cm, to: 50 cm, step: 5 cm, paper: 40 cm}
  t: {one_of: [3 cm, 4 cm, 5 cm], paper: 5 cm}
  S: {from: 10 kN, to: 30 kN, step: 2 kN, paper: 20 kN}
  M: {from: 30 kN m, to: 120 kN m, step: 10 kN m, paper: 100 kN m}
  pitch: {one_of: [5 cm, 6 cm, 7.5 cm, 8 cm, 10 cm], paper: 7.5 cm, symbol: s}
constraints: [1.15 b < d < 2 b, 6 MPa < stress < 20 MPa, screw_force < 2.5 kN]
working:
  hollow: {is: (b - 2 t) (d - 2 t)^3 / 12, mistakes: {wall-taken-once: (b - t) (d - t)^3 / 12, hollow-ignored: 0}}
  I: b d^3 / 12 - hollow
  y: {is: d / 2, unit: cm, mistakes: {full-depth-for-y: d}}
  stress: M y / I
  Ay: {is: b t (d - t) / 2, unit: cm^3, mistakes: {face-for-centroid: b t d / 2, cut-at-neutral-axis: b t (d - t) / 2 + t (d / 2 - t)^2}}
  shear_flow: {is: S Ay / I, mistakes: {flow-in-one-joint: shear_flow / 2}}
  screw_force: {is: shear_flow pitch / 2, mistakes: {two-cuts-forgotten: shear_flow pitch}}
parts:
  I: {unit: cm^4}
  stress: {unit: MPa, sign: either}
  shear_flow: {unit: N/cm, sign: either}
  screw_force: {unit: N, sign: either}
