# What release 0.1.0 drew this question's variants from. Never change it.
id: sandwich-beam
parameters:
  b: {from: 50 mm, to: 100 mm, step: 10 mm, paper: 70 mm}
  h: {from: 80 mm, to: 150 mm, step: 10 mm, paper: 100 mm}
  t: {one_of: [3 mm, 4 mm, 5 mm, 6 mm, 8 mm], paper: 6 mm}
  E_w: {from: 8 GPa, to: 12 GPa, step: 1 GPa, paper: 9 GPa}
  E_a: 70 GPa
  L: {from: 2.5 m, to: 4.5 m, step: 0.5 m, paper: 3 m}
  W: {from: 2000 N, to: 8000 N, step: 500 N, paper: 3000 N}
constraints: [1.1 b < h < 2.2 b, 1.5 MPa < stress_core < 8 MPa]
working:
  n: E_w / E_a
  I_core: {is: n b h^3 / 12, unit: cm^4, mistakes: {core-not-transformed: b h^3 / 12, core-neglected: 0}}
  I_skins: {is: b ((h + 2 t)^3 - h^3) / 12, unit: cm^4}
  I: I_core + I_skins
  M: {is: W L / 8, mistakes: {point-load-moment: W L / 4}}
  stress_skin: M (h / 2 + t) / I
  stress_core: {is: n M h / (2 I), mistakes: {modular-ratio-forgotten: M h / (2 I)}}
  S: {is: W / 2, unit: N, mistakes: {whole-load-as-shear: W}}
  Ay: {is: b t (h + t) / 2, unit: cm^3}
  stress_glue: {is: S Ay / (I b), mistakes: {transformed-width: S Ay / (I n b)}}
parts:
  I: {unit: cm^4}
  M: {unit: N m, sign: either}
  stress_skin: {unit: MPa, sign: either}
  stress_core: {unit: MPa, sign: either}
  stress_glue: {unit: MPa, sign: either}
