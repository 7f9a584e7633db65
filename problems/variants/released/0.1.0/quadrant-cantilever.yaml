# What release 0.1.0 drew this question's variants from. Never change it.
id: quadrant-cantilever
symbols:
  V: N
  R: m
  E: Pa
  I: m^4
  G: Pa
  J: m^4
  phi: {internal: true}
parameters:
  arc: {paper: quadrant, cases: {sixth: {beta: pi / 3, shape: {text: 'an arc of 60°'}}, quadrant: {beta: pi / 2, shape: {text: a quarter circle}}, third: {beta: 2 pi / 3, shape: {text: 'an arc of 120°'}}, three-eighths: {beta: 3 pi / 4, shape: {text: 'an arc of 135°'}}}}
  r: {one_of: [R, 2 R, 3 R], paper: R}
working:
  M: V r sin(phi)
  T: V r (1 - cos(phi))
  ds: {is: r, mistakes: {radius-dropped: {is: 1, unbalanced: true}}}
  by_bending: 'integrate(M^2 / V, phi, 0, beta) ds / (E I)'
  by_twisting: {is: 'integrate(T^2 / V, phi, 0, beta) ds / (G J)', mistakes: {torque-arm-from-centre: 'integrate(V r^2 cos(phi)^2, phi, 0, beta) ds / (G J)'}}
  deflection: {is: by_bending + by_twisting, mistakes: {torsion-ignored: by_bending, stiffnesses-exchanged: by_bending E I / (G J) + by_twisting G J / (E I)}}
  turn_bending: {is: 'integrate(M cos(phi), phi, 0, beta) ds / (E I)', mistakes: {wrong-axis: 'integrate(M sin(phi), phi, 0, beta) ds / (E I)'}}
  turn_twisting: {is: 'integrate(T sin(phi), phi, 0, beta) ds / (G J)', mistakes: {wrong-axis: '-integrate(T cos(phi), phi, 0, beta) ds / (G J)'}}
  rotation: {is: turn_bending + turn_twisting, mistakes: {torsion-ignored: turn_bending}}
mistakes:
  wrong-axis: {together: true}
parts:
  deflection: {}
  rotation: {sign: either}
