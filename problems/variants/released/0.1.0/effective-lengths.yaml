# What release 0.1.0 drew this question's variants from. Never change it.
id: effective-lengths
symbols:
  L: m
  x: {unit: m, internal: true}
parameters:
  k1: {one_of: [2/3, 3/4, 1, 5/4, 3/2], paper: 1}
  k2: {one_of: [2/3, 3/4, 5/4, 4/3, 3/2], paper: 1}
  k3: {one_of: [3/4, 1, 5/4, 4/3, 3/2], paper: 1}
  k4: {one_of: [3/4, 1, 5/4, 4/3, 3/2], paper: 1}
working:
  Le_A: 2 k1 L
  flagpole: {is: (L / Le_A)^2, mistakes: {ratio-not-squared: L / Le_A, ratio-inverted: 1 / flagpole}}
  Le_B: {is: k2 L, mistakes: {sway-ignored: k2 L / 2}}
  sway: {is: (L / Le_B)^2, mistakes: {ratio-not-squared: L / Le_B, ratio-inverted: 1 / sway}}
  Le_C: k3 L / 2
  clamped: {is: (L / Le_C)^2, mistakes: {ratio-not-squared: L / Le_C, ratio-inverted: 1 / clamped}}
  Le_D: {is: k4 L / 2, mistakes: {brace-ignored: k4 L}}
  braced: {is: (L / Le_D)^2, mistakes: {ratio-not-squared: L / Le_D, ratio-inverted: 1 / braced}}
parts:
  flagpole: {kind: quantity}
  sway: {kind: quantity}
  clamped: {kind: quantity}
  braced: {kind: quantity}
