# What release 0.1.0 drew this question's variants from. Never change it.
id: influence-sketches
symbols:
  L: m
  w: N/m
  W: N
  x: m
parameters:
  loading: {paper: spread-on-BC, cases: {spread-on-BC: {spread: 1, start: L, carries: {text: 'A uniform load $w$ covers BC'}, load_words: {text: a uniform load on BC}}, point-on-BC: {spread: 0, start: L, carries: {text: 'A load $W$ acts at the middle of BC'}, load_words: {text: a point load at the middle of BC}}, spread-on-AB: {spread: 1, start: 0 L, carries: {text: 'A uniform load $w$ covers AB'}, load_words: {text: a uniform load on AB}}, point-on-AB: {spread: 0, start: 0 L, carries: {text: 'A load $W$ acts at the middle of AB'}, load_words: {text: a point load at the middle of AB}}}}
  prop: {paper: C, cases: {B: {prop_at: L}, C: {prop_at: 2 L}}}
  cut: {paper: A, cases: {A: {cut_at: 0 L}, B: {cut_at: L}}}
working:
  load: 'if(spread = 1, uniform_load(w, start, start + L), point_load(W, start + L/2))'
  girder: 'beam(2 L, [clamp(0), roller(L), roller(2 L)], [load])'
  unclamped: 'beam(2 L, [pin(0), roller(L), roller(2 L)], [load])'
  hinged: 'beam(2 L, [clamp(0), roller(L), roller(2 L)], [load], hinges=[L])'
  M: {is: 'moment(girder, x)', mistakes: {upside-down: -M, clamp-ignored: 'moment(unclamped, x)', continuity-ignored: 'moment(hinged, x)'}}
  S: {is: 'shear(girder, x)', mistakes: {upside-down: -S}}
  reaction_line: {is: 'influence_reaction(girder, prop_at, x)', mistakes: {upside-down: -reaction_line, clamp-ignored: 'influence_reaction(unclamped, prop_at, x)'}}
  moment_line: {is: 'influence_moment(girder, cut_at, x)', mistakes: {upside-down: -moment_line}}
parts:
  moment: {step: M, sketch: {shows: moment, stations: {A: {at: 0, support: clamp}, B: {at: L, support: roller}, C: {at: 2 L, support: roller}}, loads: [{spread: '$w$', from: start, to: start + L, when: spread = 1}, {force: '$W$', at: start + L/2, when: spread = 0}], positive: sagging, negative: hogging, positive_side: below}}
  shear: {step: S, sketch: {shows: shear, stations: {A: {at: 0, support: clamp}, B: {at: L, support: roller}, C: {at: 2 L, support: roller}}, loads: [{spread: '$w$', from: start, to: start + L, when: spread = 1}, {force: '$W$', at: start + L/2, when: spread = 0}]}}
  influence_reaction: {step: reaction_line, sketch: {shows: influence, stations: {A: {at: 0, support: clamp}, B: {at: L, support: roller}, C: {at: 2 L, support: roller}}, positive: upward, negative: downward}}
  influence_moment: {step: moment_line, sketch: {shows: influence, stations: {A: {at: 0, support: clamp}, B: {at: L, support: roller}, C: {at: 2 L, support: roller}}, positive: sagging, negative: hogging}}
