# What release 0.1.0 drew this question's variants from. Never change it.
id: hexagon-section
symbols:
  a: m
parameters:
  measured: {paper: side, cases: {side: {per_side: 1, size: {text: along each side}}, corners: {per_side: 2, size: {text: across opposite corners}}, flats: {per_side: sqrt(3), size: {text: across opposite sides}}}}
  k: {one_of: [1, 2, 3], paper: 1}
constraints: ['measured != "corners" or k != 2']
working:
  s: {is: k a / per_side, mistakes: {width-for-side: {is: k a, when: 'measured != "side"'}}}
  h: sqrt(3) s / 2
  I_rectangle: {is: s h^3 / 3, mistakes: {parallel-axis-omitted: s h^3 / 12}}
  I_triangle: {is: (s / 2) h^3 / 12, mistakes: {parallel-axis-omitted: (s / 2) h^3 / 36, apex-for-base: (s / 2) h^3 / 4}}
  I_half: I_rectangle + 2 I_triangle
  Iy: {is: 2 I_half, mistakes: {half-section: I_half}}
parts:
  Iy: {}
