# What release 0.1.0 drew this question's variants from. Never change it.
id: braced-column
symbols:
  s: {real: true, range: [-6, 4]}
  c: {real: true, range: [-4, 4]}
  rho: {internal: true}
  EI: {unit: N m^2, internal: true}
  L: {unit: m, internal: true}
parameters:
  stiffer: {one_of: [1/2, 3/2, 2, 5/2], paper: 2}
  longer: {one_of: [1, 3/2, 7/4], paper: 1}
working:
  k_column: {is: s (1 - c^2), mistakes: {foot-clamped: s}}
  factor: {is: 4 (1 - (1/2)^2), mistakes: {far-end-clamped: 4}}
  k_beam: {is: factor stiffer / longer, mistakes: {stiffness-not-scaled: factor / longer, length-not-scaled: {is: k_beam longer, when: 'longer != 1'}}}
  k_B: k_column + k_beam
  rho_critical: 'critical_load(k_B, s, c)'
  slope: {is: '"conjugate"', mistakes: {any-slope: '"always"'}}
parts:
  k_B: {}
  rho: {step: rho_critical, kind: quantity}
  slope: {choices: {always: 'Always, since it is a force divided by a displacement.', elastic: 'Whenever the material is still elastic, whichever deflection is plotted.', conjugate: Only when the deflection is the one through which that load does work., perfect: 'Whenever the structure has no imperfections, whichever deflection is plotted.'}}
