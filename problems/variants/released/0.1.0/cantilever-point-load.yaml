# What release 0.1.0 drew this question's variants from. Never change it.
id: cantilever-point-load
symbols:
  F: N
  a: {unit: m, range: [0.6, 1.2]}
  l: {unit: m, range: [4, 5]}
  x: {unit: m, range: [0.4, 1.6]}
  E: Pa
  I: m^4
parameters:
  load: {one_of: [F, 2 F, 3 F, 5 F], paper: F}
  arm: {one_of: [a, 2 a, 3 a], paper: a}
working:
  R_A: load
  MA: {is: R_A arm, mistakes: {load-at-tip: R_A l}}
  hogging: {is: MA - R_A x, mistakes: {moment-taken-uniform: MA}}
  w_inner: {is: '(at(hogging, x, 0) x^2 / 2 + diff(hogging, x) x^3 / 6) / (E I)', also: [load (arm x^2 / 2 - x^3 / 6) / (E I), (MA x^2 / 2 - MA x^3 / (6 arm)) / (E I)], mistakes: {upwards-positive: -w_inner}}
  w_B: 'at(w_inner, x, arm)'
  slope_B: 'at(diff(w_inner, x), x, arm)'
  w_outer: {is: w_B + slope_B (x - arm), mistakes: {slope-not-continued: w_B, slope-from-clamp: w_B + slope_B x, curve-continued: w_inner}}
parts:
  reaction: {step: R_A}
  MA: {sign: either}
  w_inner: {}
  w_outer: {}
