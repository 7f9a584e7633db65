# What release 0.1.0 drew this question's variants from. Never change it.
id: euler-column
parameters:
  column: {table: UC, paper: 254x254x89}
  Ixx: {is: column.I_major, unit: cm^4, figures: 5, paper: 14307 cm^4}
  Iyy: {is: column.I_minor, unit: cm^4, figures: 5, paper: 4849 cm^4}
  L: {from: 6 m, to: 18 m, step: 0.5 m, paper: 12 m}
  E: {one_of: [200 GPa, 205 GPa, 210 GPa], paper: 210 GPa}
constraints: [P_major / column.A < 300 MPa, L < 230 column.r_minor]
working:
  coefficient: {is: pi^2, mistakes: {pi-not-squared: pi}}
  L_e: {is: L, unit: m, mistakes: {ends-clamped: L / 2}}
  P_major: {is: coefficient E Ixx / L_e^2, mistakes: {axes-swapped: coefficient E Iyy / L_e^2}}
  P_minor: {is: coefficient E Iyy / L_e^2, mistakes: {axes-swapped: coefficient E Ixx / L_e^2}}
  unbraced: {is: 'if(Iyy < Ixx, "minor", "major")', mistakes: {stronger-axis-governs: '"major"'}}
parts:
  P_major: {unit: kN}
  P_minor: {unit: kN}
  unbraced: {choices: {major: 'By bending about the $x$ axis.', minor: 'By bending about the $y$ axis.', both: 'By bending about both at once, at a load between the two.'}}
