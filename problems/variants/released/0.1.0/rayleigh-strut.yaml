# What release 0.1.0 drew this question's variants from. Never change it.
id: rayleigh-strut
symbols:
  E: Pa
  I: m^4
  L: {unit: m, range: [1.5, 3]}
  x: {unit: m, range: [0.1, 1.4], internal: true}
parameters:
  strut: {paper: propped-cubic, cases: {propped-cubic: {trial: x^2 (L - x), foot: {text: clamped}, head: {text: pinned}}, propped-quartic: {trial: x^2 (L - x) (3 L - 2 x), foot: {text: clamped}, head: {text: pinned}}, pinned-parabola: {trial: x (L - x), foot: {text: pinned}, head: {text: pinned}}, pinned-cubic: {trial: x (L^2 - x^2), foot: {text: pinned}, head: {text: pinned}}, flagpole-parabola: {trial: x^2, foot: {text: clamped}, head: {text: free}}, flagpole-cubic: {trial: x^2 (3 L - x), foot: {text: clamped}, head: {text: free}}, flagpole-quartic: {trial: x^2 (6 L^2 - 4 L x + x^2), foot: {text: clamped}, head: {text: free}}, clamped-quartic: {trial: x^2 (L - x)^2, foot: {text: clamped}, head: {text: clamped}}}}
working:
  gradient: 'diff(trial, x)'
  curvature: 'diff(gradient, x)'
  bending: {is: 'integrate(curvature^2, x, 0, L)', mistakes: {slope-for-curvature: {is: 'integrate(gradient^2, x, 0, L)', unbalanced: true}}}
  U: {is: E I bending / 2, mistakes: {half-dropped: E I bending}}
  tilting: {is: 'integrate(gradient^2, x, 0, L)', mistakes: {deflection-for-slope: {is: 'integrate(trial^2, x, 0, L)', unbalanced: true}}}
  W: {is: tilting / 2, mistakes: {half-dropped: tilting}}
  P: U / W
  bound: {is: '"overestimate"', mistakes: {bound-reversed: '"underestimate"'}}
  Le: {is: pi sqrt(E I / P), mistakes: {square-root-forgotten: pi^2 E I / (P L)}}
parts:
  U: {}
  W: {}
  P: {}
  bound: {choices: {underestimate: It is too low., exact: 'It is exact, because the shape fits the supports.', overestimate: It is too high., unknown: 'It could be too high or too low; the method cannot say.'}}
  Le: {}
