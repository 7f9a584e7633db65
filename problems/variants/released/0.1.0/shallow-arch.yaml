# What release 0.1.0 drew this question's variants from. Never change it.
id: shallow-arch
symbols:
  E: Pa
  b: m
  L: {unit: m, range: [3, 5]}
  H: {unit: m, range: [0.6, 1.4]}
  y: {unit: m, range: [0.1, 1.5]}
parameters:
  bar: {paper: square, cases: {square: {area: b^2, inertia: b^4 / 12, shape: {text: 'a solid square section of side $b$'}}, wide: {area: 2 b^2, inertia: b^4 / 6, shape: {text: 'a solid rectangular section, $2b$ wide and $b$ deep'}}, wider: {area: 3 b^2, inertia: b^4 / 4, shape: {text: 'a solid rectangular section, $3b$ wide and $b$ deep'}}, large: {area: 4 b^2, inertia: 4 b^4 / 3, shape: {text: 'a solid square section of side $2b$'}}, round: {area: pi b^2 / 4, inertia: pi b^4 / 64, shape: {text: 'a solid circular section of diameter $b$'}}}}
  k: {one_of: [1, 2, 3], paper: 1}
working:
  strut_kind: {is: '"bifurcation"', mistakes: {instabilities-confused: '"limit-point"'}}
  arch_kind: {is: '"limit-point"', mistakes: {instabilities-confused: '"bifurcation"'}}
  span: k L
  strain: {is: (y^2 - H^2) / (2 span^2), mistakes: {binomial-half-dropped: (y^2 - H^2) / span^2}}
  P: {is: E area strain, mistakes: {tension-compression: -P}}
  V: {is: -2 P y / span, mistakes: {one-bar-only: -P y / span, undeflected-geometry: -2 P H / span}}
  P_max: 'abs(at(P, y, 0))'
  y_crit: 'solve(diff(V, y) = 0, y)'
  V_max: 'at(V, y, y_crit)'
  P_snap: {is: 'abs(at(P, y, y_crit))', mistakes: {peak-force-confused: P_max}}
  P_E: pi^2 E inertia / span^2
  H_over_b: 'solve(P_snap = P_E, H) / b'
parts:
  strut_kind: {choices: {bifurcation: 'a bifurcation, where a second equilibrium path branches from the first', limit-point: 'a limit point, where the load on a single path reaches a peak', material: 'a material instability, where the steel yields'}}
  arch_kind: {choices: {bifurcation: 'a bifurcation, where a second equilibrium path branches from the first', limit-point: 'a limit point, where the load on a single path reaches a peak', material: 'a material instability, where the steel yields'}}
  P: {}
  V: {}
  P_max: {sign: either}
  y_crit: {}
  V_max: {}
  H_over_b: {in_terms_of: []}
