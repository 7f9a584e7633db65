# What release 0.1.0 drew this question's variants from. Never change it.
id: perry-robertson
parameters:
  column: {table: CHS, paper: 168.3x12.5}
  D: {is: column.diameter, unit: mm}
  I: {is: column.I_major, unit: cm^4, figures: 4, paper: 1868 cm^4}
  A: {is: column.A, unit: cm^2, figures: 3, paper: 61.2 cm^2}
  L: {from: 2 m, to: 8 m, step: 0.25 m, paper: 4 m}
  E: 210 GPa
  sigma_y: {one_of: [235 MPa, 275 MPa, 355 MPa], paper: 275 MPa}
constraints: [1.1 sigma_y < sigma_E < 2.6 sigma_y]
working:
  PE: pi^2 E I / L^2
  r: {is: sqrt(I / A), mistakes: {outside-radius: D / 2}}
  sigma_E: {is: PE / A, also: [pi^2 E (r / L)^2]}
  eta: 0.003 L / r
  middle: {is: (sigma_y + (1 + eta) sigma_E) / 2, unit: MPa}
  sigma_cr: {is: middle - sqrt(middle^2 - sigma_y sigma_E), mistakes: {upper-root: middle + sqrt(middle^2 - sigma_y sigma_E), imperfection-ignored: 'min(sigma_y, sigma_E)', euler-for-failure: sigma_E}}
  P_cr: {is: sigma_cr A, mistakes: {imperfection-ignored: 'min(sigma_y, sigma_E) A', euler-for-failure: sigma_E A}}
  criterion: {is: '"first-yield"', mistakes: {collapse-for-criterion: '"plastic-hinge"'}}
parts:
  PE: {unit: kN}
  sigma_E: {unit: MPa}
  r: {unit: mm}
  eta: {}
  sigma_cr: {unit: MPa}
  P_cr: {unit: kN}
  criterion: {choices: {plastic-hinge: The whole section at mid-height has yielded., first-yield: The most heavily stressed fibre has just begun to yield., bifurcation: The column leaves its straight equilibrium path., local-buckling: The wall of the tube has begun to wrinkle.}}
