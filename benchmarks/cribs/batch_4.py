"""The fourth batch: more talk, and more ways of setting a crib out."""

from math import acos, cos, degrees, pi, radians, sin, sqrt

from tests.problems.cribs.checking import Case


def flitched(v):
    inertia = v(100) * v(250) ** 3 / 12 + 20 * v(12) * v(250) ** 3 / 12
    return inertia, v(30) * 1e6 * v(250) / 2 / inertia, 20 * v(30) * 1e6 * v(250) / 2 / inertia


def bent_and_twisted(v):
    bending, shear = 32e6 * v(1.2) / pi / v(45) ** 3, 16e6 * v(0.9) / pi / v(45) ** 3
    return bending, shear, sqrt(bending**2 + 3 * shear**2)


def part_loaded(v):
    left = v(16) * v(3.5) * (v(9) - v(3.5) / 2) / v(9)
    return left, left / v(16), left**2 / 2 / v(16)


CRIBS = {
    "chatty": Case(
        """A balcony beam sticks out 1.6 m from a wall; at its end stands a planter weighing 2.2 kN (don't ask why).
Its section modulus is 41 cm^3. What bending stress does this cause?

First we need the moment, which is just force times distance: M = 2.2 x 1.6 = 3.52 kNm.
Next, remember that 1 kNm = 10^6 Nmm and 1 cm^3 = 1000 mm^3.
So the stress is f = M/Z = 3.52 x 10^6 / (41 x 10^3) = 85.9 N/mm^2. [4]
This is well below yield, so the beam is fine.""",
        lambda v: [v(2.2) * v(1.6) * 1e3 / v(41)],
        "stress",
    ),
    "given and required": Case(
        """Problem 4.12
A simply supported steel joist carries a point load at midspan. Determine the slope at a support and the deflection.

Given: P = 36 kN, L = 5.4 m, E = 205 GPa, I = 5790 cm^4
Required: slope, deflection

EI = 205e6 * 5790e-8 = 11870 kNm^2
theta_A = P*L**2/(16*EI) = 0.00553 rad   [2]
v_max = P*L**3/(48*EI) = 0.00995 m = 9.95 mm   [3]""",
        lambda v: [v(36) * v(5.4) ** 2 / 2.05 / v(5790) * each for each in (1 / 16, v(5.4) * 1000 / 48)],
        "slope; deflection",
    ),
    "numbered steps": Case(
        """A timber beam 100 mm wide and 250 mm deep is stiffened by one steel plate, 12 mm thick and of the same depth.
E for steel is 200 GPa and for timber 10 GPa. The moment is 30 kNm.
1. Find the second moment of the section, in timber.
2. Find the greatest stress in the timber.
3. Find the greatest stress in the steel.

1. n = 200/10 = 20
   b_eq = 100 + 20*12 = 340 mm
   I = 340*250^3/12 = 4.427e8 mm^4  [3]
2. f_t = 30e6*125/4.427e8 = 8.47 MPa  [2]
3. f_s = 20*8.47 = 169 MPa  [1]""",
        flitched,
        "second moment; timber; steel",
    ),
    "von Mises": Case(
        """A 45 mm diameter shaft carries a bending moment of 1.2 kN·m and a torque of 0.9 kN·m.
Find the bending stress, the shear stress and the von Mises stress.

σ = 32M/(πd³) = 32 × 1.2×10⁶ ÷ (π × 45³) = 134.1 MPa  [2]
τ = 16T/(πd³) = 50.3 MPa  [2]
σ_vm = √(σ² + 3τ²) ≈ 160 MPa  [2]""",
        bent_and_twisted,
        "bending; shear; Mises",
    ),
    "part loaded": Case(
        """A beam AB spans 9 m. A load of 16 kN/m covers the first 3.5 m from A.
Find the reaction at A, where the shear is zero, and the maximum moment.

total load W = 16 × 3.5 = 56 kN, acting 1.75 m from A
R_A × 9 = 56 × 7.25 → R_A = 45.1 kN [2]
V = 0 when 45.1 − 16x = 0, i.e. x = 2.82 m [2]
M_max = 45.1 × 2.82 − 16 × 2.82²/2 = 63.6 kNm [2]""",
        part_loaded,
        "reaction; zero|\\$x; maximum moment",
    ),
    "markdown": Case(
        """## Punching a plate

A punch of 18 mm diameter goes through a plate 6 mm thick whose shear strength is 320 MPa.

Calculate the force needed, and the compressive stress in the punch.

**Solution**

- Sheared area: A_s = π × 18 × 6 = 339.3 mm²
- Force: F = 320 × 339.3 = **108.6 kN** [2]
- Punch stress: σ = 108600 / (π × 9²) = **427 MPa** [2]""",
        lambda v: (0.32 * pi * v(18) * v(6), 4 * 320 * v(6) / v(18)),
        "force; stress",
    ),
    "centimetres": Case(
        """Une poutre de portée l = 5,00 m supporte q = 12,5 kN/m. Son module de flexion est W = 324 cm³.
Calculer M et σ.

M = q l² / 8 = 12,5 × 5,00² / 8 = 39,06 kN.m = 3906 kN.cm [2]
σ = M / W = 3906 / 324 = 12,06 kN/cm² [2]""",
        lambda v: [v(12.5) * v(5) ** 2 / 8 * each for each in (100, 100 / v(324))],
        "M; sigma",
    ),
    "kips": Case(
        """A W10x49 column (A = 14.4 in², ry = 2.54 in) is 18 ft tall with K = 0.8. Use E = 29,000 ksi.
Determine the slenderness ratio and the elastic buckling load.

KL/r = 0.8(18)(12)/2.54 = 68.0   [2]
Fe = π²(29,000)/(68.0)² = 61.9 ksi
Pe = Fe·A = 61.9(14.4) = 891 k   [3]""",
        lambda v: (ratio := 0.8 * v(18) * 12 / 2.54, pi**2 * 29000 / ratio**2 * 14.4),
        "slenderness; buckling",
    ),
    "resultant": Case(
        """Two forces of 7 kN and 11 kN act at a pin, with 65° between them.
Find the size of their resultant and its angle to the 11 kN force.

Rx = 11 + 7cos65° = 13.96 kN
Ry = 7sin65° = 6.344 kN
R = sqrt(Rx^2 + Ry^2)
R = 15.33 kN  [3]
alpha = acos(13.96/15.33) = 24.4 degrees  [2]""",
        lambda v: (
            size := sqrt(v(7) ** 2 + v(11) ** 2 + 2 * v(7) * v(11) * cos(radians(v(65)))),
            degrees(acos((v(11) + v(7) * cos(radians(v(65)))) / size)),
        ),
        "resultant; angle",
    ),
    "two spans": Case(
        """A beam is continuous over two equal spans of 6.4 m and carries 22 kN/m throughout.
Find the moment over the middle support, and the end and middle reactions.

M_B = -wL^2/8
    = -22 * 6.4^2 / 8
    = -112.6 kNm                                  [2]
R_A = R_C = 22*3.2 - 112.6/6.4 = 52.8 kN          [2]
R_B = 22*12.8 - 2*52.8 = 176 kN                   [2]
Check: 52.8 + 176 + 52.8 = 281.6 kN = 22*12.8  OK""",
        lambda v: (-v(22) * v(6.4) ** 2 / 8, 3 * v(22) * v(6.4) / 8, 1.25 * v(22) * v(6.4)),
        "moment; end; middle",
    ),
    "prestress": Case(
        """A concrete beam, 300 mm by 650 mm deep, is prestressed by 1100 kN acting 140 mm below its centroid.
Find the stresses at the top and at the bottom, taking compression as positive.

A = 300*650 = 195 000 mm2
Z = 300*650^2/6 = 21.125 x 10^6 mm3
f_top = P/A - Pe/Z = 5.64 - 7.29 = -1.65 N/mm2 [3]
f_bot = P/A + Pe/Z = 5.64 + 7.29 = 12.93 N/mm2 [3]""",
        lambda v: [v(1100) * 1e3 / v(300) / v(650) * (1 + each * 6 * v(140) / v(650)) for each in (-1, 1)],
        "top; bot",
    ),
    "deflection limit": Case(
        """A floor joist spans 4.8 m under 2.1 kN/m, and may not deflect more than span/360. E = 11 kN/mm².
Find the allowable deflection and the second moment of area needed.

limit = 4800/360 = 13.33 mm [1]
5wL^4/(384EI) = 13.33
I = 5 x 2.1 x 4800^4/(384 x 11000 x 13.33) = 99.0 x 10^6 mm^4 [3]""",
        lambda v: (v(4.8) * 1e3 / 360, 5 * 360 * v(2.1) * (v(4.8) * 1e3) ** 3 / 384 / 11000),
        "deflection; second moment",
    ),
    "tonnes": Case(
        """A crane lifts 3.5 tonnes on two slings, each at 55 deg to the horizontal. Each sling has an area of 90 mm2
and breaks at 1570 MPa. Find the tension in a sling and the factor of safety.

W = 3500*9.81 = 34335 N = 34.3 kN
2T sin(55) = W  ->  T = 20.96 kN  {2 marks}
FoS = (1570*90)/20960 = 6.74  {2 marks}""",
        lambda v: (pull := v(3.5) * 9.81 / 2 / sin(radians(v(55))), v(1570) * v(90) / 1e3 / pull),
        "tension; safety",
    ),
    "water": Case(
        """A vertical gate 2.4 m wide holds back water 3.3 m deep. Take the density of water as 1000 kg/m3.
Find the pressure at the bottom, the thrust on the gate and its moment about the sill.

p = rho g h = 1000 x 9.81 x 3.3 = 32373 Pa = 32.4 kPa (1 mark)
F = 0.5 x 32.4 x 3.3 x 2.4 = 128 kN (2 marks)
M = 128 x 1.1 = 141 kNm (2 marks)""",
        lambda v: [9.81 * v(3.3) * each for each in (1, v(3.3) * v(2.4) / 2, v(3.3) ** 2 * v(2.4) / 6)],
        "pressure; thrust; moment",
    ),
    "no marks": Case(
        """A close-coiled spring has 14 coils of mean radius 32 mm, made from 7 mm wire with G = 79 GPa.
It carries 260 N. Find its stiffness and its extension.

k = G d^4/(64 n R^3) = 79000*7^4/(64*14*32^3) = 6.46 N/mm
x = 260/6.46 = 40.2 mm""",
        lambda v: (k := 79000 * v(7) ** 4 / 64 / v(14) / v(32) ** 3, v(260) / k),
        "stiffness; extension",
    ),
    "feet and inches": Case(
        """A 2" x 8" joist spans 12'-6" and carries 65 lb/ft. Find the maximum shear and the maximum shear stress.

L = 12.5 ft
V = 65(12.5)/2 = 406 lb [2]
fv = 1.5V/A = 1.5(406)/(2 x 8) = 38.1 psi [2]""",
        lambda v: (v(65) * v(12.5) / 2, 0.75 * v(65) * v(12.5) / v(2) / v(8)),
        "shear\\.; shear stress",
    ),
}
