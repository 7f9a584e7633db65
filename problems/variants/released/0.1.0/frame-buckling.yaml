# What release 0.1.0 drew this question's variants from. Never change it.
id: frame-buckling
symbols:
  s: {real: true, range: [-6, 4]}
  c: {real: true, range: [-4, 4]}
  rho: {internal: true}
  EI: {unit: N m^2, internal: true}
parameters:
  top: {one_of: [1/2, 1, 3/2, 2], paper: 1}
  middle: {one_of: [1/2, 1, 3/2, 2], paper: 1}
working:
  beam_A: {is: 4 top, mistakes: {far-end-pinned: 3 top}}
  K_single: {is: s + beam_A, mistakes: {whole-determinant: '[[s + beam_A, s c], [s c, s]]'}}
  rho_single: 'critical_load(K_single, s, c)'
  beam_C: {is: 4 middle, mistakes: {far-end-pinned: 3 middle}}
  K_CC: {is: 2 s + beam_C, mistakes: {lower-column-unloaded: s + 4 + beam_C}}
  carry_over: {is: s c, mistakes: {carry-over-alone: c}}
  K: '[[s + beam_A, carry_over], [carry_over, K_CC]]'
  rho_double: 'critical_load(K, s, c)'
parts:
  rho_single: {kind: quantity}
  K: {}
  rho_double: {kind: quantity}
