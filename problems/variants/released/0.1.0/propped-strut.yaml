# What release 0.1.0 drew this question's variants from. Never change it.
id: propped-strut
symbols:
  E: Pa
  I: m^4
  L: m
  x: {unit: m, internal: true}
  theta: {internal: true}
parameters:
  k: {one_of: [1, 2, 5/2, 4], paper: 1}
  n: {one_of: [1, 2, 3], paper: 1}
working:
  phase: {is: 'root(tan(theta) = theta, theta, 0.1, 12)', mistakes: {higher-mode: 'root(tan(theta) = theta, theta, 0.1, 12, nth=2)', asymptote-for-root: 3 pi / 2, guide-force-omitted: pi / 2}}
  alphaL: {is: phase / k, mistakes: {length-taken-as-l: {is: phase, when: 'k != 1'}}}
  P: {is: alphaL^2 n E I / L^2, mistakes: {root-not-squared: alphaL n E I / L^2}}
  Le: {is: pi sqrt(n E I / P), also: [pi L / alphaL], mistakes: {square-root-forgotten: pi^2 n E I / (P k L)}}
parts:
  alphaL: {kind: quantity}
  P: {}
  Le: {}
