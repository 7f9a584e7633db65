# What release 0.1.0 drew this question's variants from. Never change it.
id: semicircular-beam
symbols:
  W: N
  R: m
  phi: {internal: true}
parameters:
  loading: {paper: point, cases: {point: {point: W, spread: 0 W, carries: {text: 'a vertical load $W$ at its middle, C'}}, spread: {point: 0 W, spread: W, carries: {text: 'a total vertical load $W$, spread evenly along its length. C is its middle'}}, both: {point: W, spread: 2 W, carries: {text: 'a vertical load $W$ at its middle, C, and a further $2W$ spread evenly along its length'}}}}
  r: {one_of: [R, 2 R, 3 R, 5 R], paper: R}
working:
  M_load: point r sin(phi) / 2 + spread r (1 - cos(phi)) / pi
  T_load: point r (1 - cos(phi)) / 2 + spread r (phi - sin(phi)) / pi
  M_mid: {is: 'integrate(M_load cos(phi), phi, 0, pi / 2) / integrate(cos(phi)^2, phi, 0, pi / 2)', mistakes: {load-not-shared: 2 M_mid, straight-beam: point r / 4 + spread r / 12}}
  M: {is: 'at(M_load, phi, pi / 2)', mistakes: {load-not-shared: 2 M}}
  T_free: {is: 'at(T_load, phi, pi / 2)', mistakes: {load-not-shared: 2 T_free}}
  T: {is: T_free - M_mid, mistakes: {mid-moment-omitted: T_free, mid-moment-added: T_free + M_mid}}
parts:
  M: {sign: either}
  M_mid: {sign: either}
  T: {sign: either}
