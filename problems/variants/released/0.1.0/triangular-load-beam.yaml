# What release 0.1.0 drew this question's variants from. Never change it.
id: triangular-load-beam
symbols:
  q0: N/m
  l: {unit: m, range: [1, 2]}
  x: {unit: m, range: [0.1, 1]}
  E: Pa
  I: m^4
parameters:
  span: {one_of: [l, 2 l, 3 l], paper: l}
  peak: {one_of: [q0, 3 q0], paper: q0}
  heavy_end: {paper: B, cases: {A: {at_A: 1, at_B: 0, light_end: {text: B}}, B: {at_A: 0, at_B: 1, light_end: {text: A}}}}
working:
  redundancy: 'degree_of_redundancy(beam(span, [clamp(0), roller(span)]))'
  q: peak (at_A + (at_B - at_A) x / span)
  w_load: '(at(q, x, 0) x^4 / 24 + diff(q, x) x^5 / 120) / (E I)'
  end_drop: 'at(w_load, x, span)'
  end_curvature: 'at(diff(w_load, x, 2), x, span)'
  C1: {is: end_drop / (2 span^3) - end_curvature / (4 span), mistakes: {prop-clamped: '2 end_drop / span^3 - at(diff(w_load, x), x, span) / span^2'}}
  C2: -end_drop / span^2 - C1 span
  w_propped: {is: w_load + C1 x^3 + C2 x^2, mistakes: {upwards-positive: -w_propped}}
  A_propped: {is: '-E I at(diff(w_propped, x, 3), x, 0)', mistakes: {reactions-swapped: 'E I at(diff(w_propped, x, 3), x, span)'}}
  B_propped: {is: 'E I at(diff(w_propped, x, 3), x, span)', mistakes: {reactions-swapped: '-E I at(diff(w_propped, x, 3), x, 0)'}}
  MA: {is: 'E I at(diff(w_propped, x, 2), x, 0)', also: [peak span^2 (at_A + 2 at_B) / 6 - B_propped span, A_propped span - peak span^2 (2 at_A + at_B) / 6]}
  C3: -end_curvature / (6 span)
  C4: -end_drop / span - C3 span^2
  w_simple: {is: w_load + C3 x^3 + C4 x, mistakes: {upwards-positive: -w_simple}}
  A_simple: {is: '-E I at(diff(w_simple, x, 3), x, 0)', mistakes: {reactions-swapped: 'E I at(diff(w_simple, x, 3), x, span)', load-shared-equally: peak span / 4}}
  B_simple: {is: 'E I at(diff(w_simple, x, 3), x, span)', mistakes: {reactions-swapped: '-E I at(diff(w_simple, x, 3), x, 0)', load-shared-equally: peak span / 4}}
parts:
  redundancy: {kind: quantity, tolerance: 0}
  w_propped: {}
  A_propped: {}
  B_propped: {}
  MA: {sign: either}
  w_simple: {}
  A_simple: {}
  B_simple: {}
