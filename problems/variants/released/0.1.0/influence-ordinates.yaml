# What release 0.1.0 drew this question's variants from. Never change it.
id: influence-ordinates
symbols:
  L: m
  x: {unit: m, internal: true}
parameters:
  layout: {paper: middle, cases: {middle: {AB: L, BC: L}, long-middle: {AB: 2 L, BC: 2 L}, two-thirds: {AB: 2 L, BC: L}, three-quarters: {AB: 3 L, BC: L}, three-fifths: {AB: 3 L, BC: 2 L}}}
  CD: {one_of: [L, 3 L / 2, 2 L], paper: L}
working:
  AC: AB + BC
  girder: 'beam(AC + CD, [clamp(0), roller(AC)])'
  line: {is: 'influence_moment(girder, AB, x)', mistakes: {upside-down: -line, clamp-ignored: 'influence_moment(beam(AC + CD, [pin(0), roller(AC)]), AB, x)'}}
  MA_B: {is: 'influence_moment(girder, 0, AB)', mistakes: {clamp-ignored: 0 L, support-clamped: -AB BC^2 / AC^2}}
  MC_B: {is: 0 L, mistakes: {support-clamped: -AB^2 BC / AC^2}}
  at_B: (AB BC + MA_B BC + MC_B AB) / AC
  MC_D: -CD
  MA_D: {is: -MC_D / 2, mistakes: {clamp-ignored: 0 L, carry-over-sign: MC_D / 2}}
  at_D: {is: (MA_D BC + MC_D AB) / AC, mistakes: {sagging-hogging: -at_D}}
mistakes:
  support-clamped: {together: true}
parts:
  sketch: {step: line, sketch: {shows: influence, stations: {A: {at: 0, support: clamp}, B: AB, C: {at: AB + BC, support: roller}, D: AB + BC + CD}, positive: sagging, negative: hogging}}
  at_B: {}
  at_D: {}
