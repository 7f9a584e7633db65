# What release 0.1.0 drew this question's variants from. Never change it.
id: welded-beam-shear
parameters:
  b: {from: 140 mm, to: 240 mm, step: 10 mm, paper: 171 mm}
  t_f: {from: 10 mm, to: 18 mm, step: 2 mm, paper: 13 mm}
  t_w: {one_of: [6 mm, 8 mm, 10 mm], paper: 8 mm}
  h: {from: 140 mm, to: 260 mm, step: 10 mm, paper: 165 mm}
  leg: {one_of: [5 mm, 6 mm, 8 mm, 10 mm], paper: 8 mm, symbol: s}
  tau: {from: 90 MPa, to: 140 MPa, step: 10 MPa, paper: 120 MPa}
  y_f: {is: h + t_f / 2, unit: mm, paper: 172 mm}
  I: {is: 'i_section(2 (h + t_f), b, t_w, t_f).Ixx', unit: cm^4, figures: 4, paper: 16040 cm^4}
constraints: [0.75 t_w < leg < 1.05 t_w, 1.2 t_w < t_f, 0.7 h < b < 1.3 h]
working:
  Ay_flange: {is: b t_f y_f, unit: cm^3}
  Ay_half: {is: Ay_flange + t_w h^2 / 2, unit: cm^3}
  S_web_centre: {is: tau I t_w / Ay_half, mistakes: {web-left-out: tau I t_w / Ay_flange}}
  S_web_top: {is: tau I t_w / Ay_flange, mistakes: {flange-width-for-cut: tau I b / Ay_flange}}
  throat: {is: leg / sqrt(2), unit: mm, mistakes: {leg-for-throat: leg}}
  weld_width: {is: 2 throat, mistakes: {one-weld-only: throat}}
  S_welds: tau I weld_width / Ay_flange
  S_allowed: {is: 'min(S_web_centre, S_web_top, S_welds)', mistakes: {largest-governs: 'max(S_web_centre, S_web_top, S_welds)'}}
parts:
  S_web_centre: {unit: kN}
  S_web_top: {unit: kN}
  S_welds: {unit: kN}
  S_allowed: {unit: kN}
