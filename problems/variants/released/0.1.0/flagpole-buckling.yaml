# What release 0.1.0 drew this question's variants from. Never change it.
id: flagpole-buckling
symbols:
  E: Pa
  I: m^4
  l: {unit: m, range: [1, 2]}
  x: {unit: m, range: [0.1, 1]}
  delta: m
  alpha: {unit: 1/m, range: [0.5, 2.5]}
  theta: {internal: true}
  C: {unit: m, real: true, internal: true}
parameters:
  k: {one_of: [1, 2, 3], paper: 1}
  n: {one_of: [1, 2, 3], paper: 1}
working:
  A: 'solve(at(delta + C cos(alpha x), x, 0) = 0, C)'
  shape: {is: delta + A cos(alpha x), mistakes: {moment-sign: delta + A cosh(alpha x), sine-assumed: delta sin(alpha x)}}
  phase: {is: 'solve(at(at(shape / delta, x, k l), alpha, theta / (k l)) = 1, theta)', mistakes: {higher-mode: 'solve(at(at(shape / delta, x, k l), alpha, theta / (k l)) = 1, theta, nth=2)', pinned-condition: pi}}
  P: n E I (phase / (k l))^2
parts:
  shape: {in_terms_of: [delta, alpha, x]}
  P: {in_terms_of: [E, I, l]}
