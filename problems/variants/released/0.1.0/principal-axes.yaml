# What release 0.1.0 drew this question's variants from. Never change it.
id: principal-axes
parameters:
  original: {table: UB, paper: 356x171x67}
  turn: {one_of: [-38 deg, -36 deg, -34 deg, -26 deg, -24 deg, -20 deg, -18 deg, 18 deg, 20 deg, 24 deg, 26 deg, 34 deg, 36 deg, 38 deg], paper: -30 deg}
  x0: {from: 250 mm, to: 600 mm, step: 50 mm, paper: 400 mm}
  y0: {from: 250 mm, to: 700 mm, step: 50 mm, paper: 600 mm}
  drilled: {from: 80 mm, to: 150 mm, step: 10 mm, paper: 100 mm}
  major: {is: original.I_major - original.web drilled^3 / 12, unit: mm^4}
  minor: {is: original.I_minor - drilled original.web^3 / 12, unit: mm^4}
  A: {is: original.A - drilled original.web, unit: mm^2, figures: 5, paper: 7640 mm^2}
  Sx: {is: A x0, unit: mm^3, figures: 7, paper: 3056e3 mm^3}
  Sy: {is: A y0, unit: mm^3, figures: 7, paper: 4584e3 mm^3}
  Sxx: {is: major sin(turn)^2 + minor cos(turn)^2 + A x0^2, unit: mm^4, figures: 6, paper: 1281e6 mm^4}
  Syy: {is: major cos(turn)^2 + minor sin(turn)^2 + A y0^2, unit: mm^4, figures: 6, paper: 2899e6 mm^4}
  Sxy: {is: (minor - major) sin(turn) cos(turn) + A x0 y0, unit: mm^4, figures: 6, paper: 1912e6 mm^4}
constraints: [290 mm < original.depth < 560 mm, drilled < 0.4 original.depth, abs(x0 - y0) > 75 mm, section = original]
working:
  xbar: Sx / A
  ybar: Sy / A
  spread_y: {is: Syy - A ybar^2, mistakes: {parallel-axis-sign: Syy + A ybar^2}}
  spread_x: {is: Sxx - A xbar^2, mistakes: {parallel-axis-sign: Sxx + A xbar^2}}
  Ixx: {is: spread_y, mistakes: {axes-swapped: spread_x}}
  Iyy: {is: spread_x, mistakes: {axes-swapped: spread_y}}
  Ixy: {is: Sxy - A xbar ybar, mistakes: {parallel-axis-sign: Sxy + A xbar ybar}}
  centre: {is: (Ixx + Iyy) / 2, unit: mm^4}
  radius: {is: sqrt(((Ixx - Iyy) / 2)^2 + Ixy^2), unit: mm^4}
  I1: centre + radius
  I2: {is: centre - radius, also: [Ixx + Iyy - I1]}
  angle: {is: 'atan2(-2 Ixy, Ixx - Iyy) / 2', mistakes: {mohr-sign: -angle, mohr-double-angle: 2 angle}}
  section: 'nearest_section("UB", I1, I2)'
  full_area: {is: section.A, unit: mm^2}
  web: {is: section.web, unit: mm}
  hole: {is: (full_area - A) / web, mistakes: {area-ignored: 0, flange-for-web: (full_area - A) / section.flange}}
mistakes:
  axes-swapped: {together: true}
parts:
  xbar: {unit: mm}
  ybar: {unit: mm}
  Ixx: {unit: mm^4}
  Iyy: {unit: mm^4}
  Ixy: {unit: mm^4}
  I1: {unit: mm^4}
  I2: {unit: mm^4}
  angle: {unit: deg, tolerance: 1 deg, repeats_every: 180 deg, words: {positive: anticlockwise, negative: clockwise}}
  section: {table: UB}
  hole: {unit: mm, tolerance: 2%}
