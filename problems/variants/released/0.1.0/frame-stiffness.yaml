# What release 0.1.0 drew this question's variants from. Never change it.
id: frame-stiffness
symbols:
  w: N/m
  F: N
  l: m
  E: Pa
  I: m^4
  A: m^2
parameters:
  level: {one_of: [2 l, 3 l, 4 l], paper: 2 l}
  rise: {one_of: [l / 4, l / 3, l / 2, 3 l / 4], paper: l / 4}
  span: {is: level - l}
working:
  M_pinned: {is: w span^2 / 8, mistakes: {load-concentrated: w span^2 / 4}}
  M_end: w span^2 / 12
  M_clamped: {is: M_pinned - M_end, mistakes: {end-moment-given: M_end}}
  sloping: sqrt(l^2 + 1.0 rise^2)
  k_AB: {is: 4 E I / level, mistakes: {length-not-scaled: 4 E I / l}}
  k_BC: {is: 3 E I / sloping, mistakes: {far-end-clamped: 4 E I / sloping}}
  K11: k_AB + k_BC
  M_fixed: {is: F level / 8, mistakes: {free-moment-used: F level / 4}}
  rotation: M_fixed / K11
  MB: {is: k_BC rotation, also: [M_fixed - k_AB rotation, M_fixed k_BC / K11], mistakes: {fixed-end-moment-omitted: k_AB rotation}}
  sine: rise / sloping
  K12: {is: 3 E I sine / sloping^2, mistakes: {far-end-clamped: 6 E I sine / sloping^2}}
  across: {is: 3 E I sine / sloping^3, mistakes: {far-end-clamped: 12 E I sine / sloping^3}}
  K22: {is: E A / level + across sine, also: [E A / level + K12 sine / sloping], mistakes: {resolved-once: E A / level + across}}
parts:
  M_pinned: {}
  M_clamped: {}
  K11: {}
  rotation: {sign: either}
  MB: {sign: either}
  K12: {sign: either}
  K22: {}
