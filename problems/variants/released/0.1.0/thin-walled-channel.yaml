# What release 0.1.0 drew this question's variants from. Never change it.
id: thin-walled-channel
symbols:
  b: m
  t: m
  F: N
  l: m
  E: Pa
parameters:
  shape: {paper: 4x3x2, cases: {3x3x1: {h: 3 b, lower: 3 b, upper: b}, 3x4x1: {h: 3 b, lower: 4 b, upper: b}, 3x5x2: {h: 3 b, lower: 5 b, upper: 2 b}, 4x3x2: {h: 4 b, lower: 3 b, upper: 2 b}, 4x4x1: {h: 4 b, lower: 4 b, upper: b}, 4x5x1: {h: 4 b, lower: 5 b, upper: b}, 5x4x1: {h: 5 b, lower: 4 b, upper: b}, 5x5x2: {h: 5 b, lower: 5 b, upper: 2 b}, 5x5x3: {h: 5 b, lower: 5 b, upper: 3 b}, 6x5x2: {h: 6 b, lower: 5 b, upper: 2 b}}}
working:
  section: 'thin_walled([wall([[lower, 0], [0, 0], [0, h], [upper, h]], t)])'
  length: lower + h + upper
  J: {is: length t^3 / 3, mistakes: {polar-moment: section.Ixx + section.Iyy, strip-in-bending: length t^3 / 12}}
  A: length t
  xs: t (lower^2 + upper^2) / (2 A)
  ys: t (h^2 / 2 + upper h) / A
  Ixx_O: {is: t (h^3 / 3 + upper h^2), mistakes: {own-term-omitted: t (h^3 / 4 + upper h^2)}}
  Iyy_O: {is: t (lower^3 + upper^3) / 3, mistakes: {own-term-omitted: t (lower^3 + upper^3) / 4}}
  Ixy_O: t h upper^2 / 2
  Ixx: {is: Ixx_O - A ys^2, also: [t (h^3 / 12 + h (h / 2 - ys)^2 + lower ys^2 + upper (h - ys)^2)], mistakes: {not-about-centroid: Ixx_O, parallel-axis-sign: Ixx_O + A ys^2}}
  Iyy: {is: Iyy_O - A xs^2, also: [t ((lower^3 + upper^3) / 12 + lower (lower / 2 - xs)^2 + upper (upper / 2 - xs)^2 + h xs^2)], mistakes: {not-about-centroid: Iyy_O, parallel-axis-sign: Iyy_O + A xs^2}}
  Ixy: {is: Ixy_O - A xs ys, also: [t (upper (upper / 2 - xs) (h - ys) - lower (lower / 2 - xs) ys - h xs (h / 2 - ys))], mistakes: {not-about-centroid: Ixy_O, parallel-axis-sign: Ixy_O + A xs ys}}
  radius: sqrt(0.25 (Ixx - Iyy)^2 + Ixy^2)
  I1: (Ixx + Iyy) / 2 + radius
  I2: {is: (Ixx + Iyy) / 2 - radius, also: [Ixx + Iyy - I1]}
  Qx: t upper^2 (upper / 3 - xs / 2)
  Qy: t upper^2 (h - ys) / 2
  D: Ixx Iyy - Ixy^2
  x_shear: {is: -h (Iyy Qy - Ixy Qx) / D, mistakes: {unsymmetric-bending-ignored: -h Qy / Ixx}}
  y_shear: {is: h (Ixx Qx - Ixy Qy) / D, mistakes: {unsymmetric-bending-ignored: h Qx / Iyy}}
  v: F l^3 Iyy / (48 E D)
  u: F l^3 Ixy / (48 E D)
  deflection: {is: sqrt(u^2 + v^2), also: [F l^3 / (48 E) sqrt((1 + (Ixx - Iyy) / (2 radius)) / (2 I1^2) + (1 - (Ixx - Iyy) / (2 radius)) / (2 I2^2))], mistakes: {unsymmetric-bending-ignored: F l^3 / (48 E Ixx), sideways-omitted: abs(v)}}
  warping: {is: '"stiffer"', mistakes: {warping-ignored: '"unchanged"'}}
parts:
  J: {in_terms_of: [b, t]}
  xs: {in_terms_of: [b, t]}
  ys: {in_terms_of: [b, t]}
  Ixx: {in_terms_of: [b, t]}
  Iyy: {in_terms_of: [b, t]}
  Ixy: {in_terms_of: [b, t]}
  I1: {in_terms_of: [b, t]}
  I2: {in_terms_of: [b, t]}
  x_shear: {in_terms_of: [b, t]}
  y_shear: {in_terms_of: [b, t]}
  deflection: {sign: either}
  warping: {choices: {unchanged: 'Nothing changes, since the twist per unit length is always $T/GJ$.', stiffer: 'It twists less, and longitudinal stresses arise as the flanges bend in their own planes.', softer: 'It twists more, since the shear flow can no longer circulate round each wall.', centroid: 'It twists by the same amount, but about the centroid instead of the shear centre.'}}
