# What release 0.1.0 drew this question's variants from. Never change it.
id: perry-curve
symbols:
  eta: {range: [0.01, 0.3]}
  s: {internal: true, range: [20, 200]}
parameters:
  sigma_y: {one_of: [235 MPa, 250 MPa, 275 MPa, 300 MPa, 325 MPa, 355 MPa, 390 MPa, 420 MPa, 440 MPa, 460 MPa], paper: 250 MPa}
  E: {one_of: [200 GPa, 205 GPa, 210 GPa], paper: 210 GPa}
  a: {from: 0.002, to: 0.0055, step: 0.0005, paper: 0.003}
working:
  slenderness: {is: pi sqrt(E / sigma_y), mistakes: {pi-not-squared: sqrt(pi E / sigma_y)}}
  eta_c: a slenderness
  sigma_c: {is: sigma_y (1 + eta_c / 2 - sqrt(eta_c + eta_c^2 / 4)), mistakes: {upper-root: sigma_y (1 + eta_c / 2 + sqrt(eta_c + eta_c^2 / 4)), approximation-used: sigma_y (1 - sqrt(eta_c))}}
  reduction: {is: 1 - sigma_c / sigma_y, mistakes: {remainder-for-reduction: sigma_c / sigma_y}}
  approximation: {is: 'series(1 + eta / 2 - sqrt(eta + eta^2 / 4), eta, 1/2)', mistakes: {upper-root: 'series(1 + eta / 2 + sqrt(eta + eta^2 / 4), eta, 1/2)', term-too-many: 'series(1 + eta / 2 - sqrt(eta + eta^2 / 4), eta, 1)', square-overlooked: 1 - eta}}
parts:
  slenderness: {kind: quantity}
  sigma_c: {unit: MPa}
  reduction: {unit: '%'}
  approximation: {}
