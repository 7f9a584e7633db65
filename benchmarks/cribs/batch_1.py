"""The first batch of cribs that were written after the reader, to try it."""

from math import cos, pi, radians, sin, sqrt

from tests.problems.cribs.checking import Case

CRIBS = {
    "overhang": Case(
        """Beam ABC is pinned at A and rests on a roller at B, 5 m from A. It overhangs B by 1.5 m.
A load of 24 kN acts at the free end C. Calculate the reaction at B and the hogging moment at B.

Take moments about A
5 RB = 24 x 6.5
RB = 156/5 = 31.2 kN (2)
MB = 24 x 1.5 = 36 kN.m (2)""",
        lambda v: (v(24) * (v(5) + v(1.5)) / v(5), v(24) * v(1.5)),
    ),
    "thermal": Case(
        """A copper bar 800 mm long with a cross-section of 500 mm² is held between rigid walls and heated by 45 °C.
For copper E = 110 GPa and α = 17 × 10⁻⁶ /°C. Find the free expansion, the stress and the force on the walls.

δ = αLΔT = 17×10⁻⁶ × 800 × 45 = 0.612 mm [2]
σ = Eδ/L = 110000 × 0.612/800 = 84.2 MPa [2]
F = σA = 84.2 × 500 = 42100 N = 42.1 kN [1]""",
        lambda v: (17e-6 * v(800) * v(45), 110e3 * 17e-6 * v(45), 110 * 17e-6 * v(45) * v(500)),
    ),
    "vessel": Case(
        """Q3. A thin cylindrical pressure vessel has an internal diameter of 1.2 m and a wall thickness of 15 mm.
The pressure is 2.4 MPa. Determine the longitudinal and hoop stresses.

Solution:
hoop stress = pd/2t = 2.4*1200/(2*15) = 96 MPa    [3 marks]
longitudinal stress = 96/2 = 48 MPa    [2 marks]""",
        lambda v: (500 * v(2.4) * v(1.2) / v(15), 250 * v(2.4) * v(1.2) / v(15)),
    ),
    "arch": Case(
        """A three-pinned parabolic arch has a span of 30 m and a rise of 6 m, and carries 14 kN/m over the whole span.
Find the vertical reaction, the horizontal thrust and the resultant at each springing.

By symmetry V = 14*30/2 = 210 kN [1]
Moments about the crown for the left half:
H*6 + 14*15*7.5 - 210*15 = 0
H = 262.5 kN [3]
R = (210^2 + 262.5^2)^0.5 = 336 kN [1]""",
        lambda v: (
            v(14) * v(30) / 2,
            v(14) * v(30) ** 2 / 8 / v(6),
            sqrt((v(14) * v(30) / 2) ** 2 + (v(14) * v(30) ** 2 / 8 / v(6)) ** 2),
        ),
    ),
    "power": Case(
        """A solid shaft transmits 75 kW at 600 rpm. The allowable shear stress is 50 MPa.
Find the torque and the least diameter.

omega = 2*pi*600/60 = 62.83 rad/s
T = P/omega = 75000/62.83 = 1194 Nm [2]
tau = 16T/(pi d^3)
d = (16*1194e3/(pi*50))^(1/3) = 49.5 mm [3]""",
        lambda v: (v(75) * 3e4 / pi / v(600), (16 * v(75) * 3e7 / pi / v(600) / pi / v(50)) ** (1 / 3)),
    ),
    "flagpole": Case(
        """A mast 4 m high is fixed at its base and free at the top. It is a steel tube, 90 mm outside diameter with a
5 mm wall. E = 200 GPa. Using a factor of safety of 2.5, find the safe axial load.

d = 90 - 2*5 = 80 mm
I = pi(90^4 - 80^4)/64 = 1.21e6 mm4
Le = 2L = 8 m
Pcr = pi^2 EI/Le^2 = pi^2*200000*1.21e6/8000^2 = 37.3 kN  [3]
Psafe = 37.3/2.5 = 14.9 kN  [1]""",
        lambda v: [
            pi**3 * 200 * (v(90) ** 4 - (v(90) - 2 * v(5)) ** 4) / 64 / (2000 * v(4)) ** 2 / n for n in (1, v(2.5))
        ],
    ),
    "plastic": Case(
        """A fixed-ended beam of span 9 m has a rectangular section 75 x 240 mm, in steel
with a yield stress of 275 N/mm2.
Calculate (a) the plastic moment and (b) the uniformly distributed load at collapse.

a) Zp = bd^2/4 = 75 x 240^2 / 4 = 1.08 x 10^6 mm3
   Mp = 275 x 1.08 x 10^6 = 297 kNm ........ [3]
b) wL^2/8 = 2Mp
   w = 16 x 297 / 81 = 58.7 kN/m ........ [3]""",
        lambda v: (v(275) * v(75) * v(240) ** 2 / 4e6, 4 * v(275) * v(75) * v(240) ** 2 / 1e6 / v(9) ** 2),
    ),
    "bolts": Case(
        """A lap joint carries a tensile load of 140 kN through 4 bolts of 20 mm diameter. The plates are 12 mm thick.
Find the shear stress in the bolts and the bearing stress.

Load per bolt = 140/4 = 35 kN
Area of bolt = π/4 × 20² = 314.2 mm²
Shear stress = 35000/314.2 = 111 MPa [2]
Bearing stress = 35000/(20 × 12) = 146 MPa [2]""",
        lambda v: (v(140) * 4000 / v(4) / pi / v(20) ** 2, v(140) * 1000 / v(4) / v(20) / v(12)),
    ),
    "symbolic": Case(
        """A simply supported beam of span L carries a load P at distance a from the left support.
Find the right-hand reaction and the moment under the load.

L = 8 m
a = 3 m
P = 50 kN
R2 = P a / L    [1]
M = R2 (L - a)    [2]""",
        lambda v: (v(50) * v(3) / v(8), v(50) * v(3) / v(8) * (v(8) - v(3))),
    ),
    "us rod": Case(
        """A 3/4-in. diameter steel rod, 12 ft long, supports a 9,500 lb load. E = 30 x 10^6 psi.
Determine the normal stress and the elongation.

A = (pi/4)(0.75)^2 = 0.4418 in^2
sigma = P/A = 9500/0.4418 = 21,500 psi  [2]
delta = PL/AE = (9500)(12)(12)/((0.4418)(30 x 10^6)) = 0.103 in  [3]""",
        lambda v: (v(9500) * 4 / pi / v(0.75) ** 2, v(9500) * v(12) * 48 / pi / v(0.75) ** 2 / 30e6),
    ),
    "two cables": Case(
        """A 6 kN weight hangs from two cables, at 30° and 50° to the horizontal. Find the tension in each.

Horizontally: T1 cos 30 = T2 cos 50
Vertically: T1 sin 30 + T2 sin 50 = 6
T1 = 3.92 kN [2]
T2 = 5.28 kN [2]""",
        lambda v: [v(6) * cos(radians(each)) / sin(radians(v(30) + v(50))) for each in (v(50), v(30))],
    ),
    "composite": Case(
        """A short concrete column 350 mm square has 1960 mm² of steel and carries 1500 kN. The modular ratio is 15.
Find the stress in the concrete and the stress in the steel.

Ac = 350^2 - 1960 = 120540 mm2
Equivalent area Ae = Ac + m As = 120540 + 15(1960) = 149940 mm2
fc = 1500e3/149940 = 10.0 N/mm2 [3]
fs = 15 fc = 150 N/mm2 [1]""",
        lambda v: [n * v(1500) * 1e3 / (v(350) ** 2 + (v(15) - 1) * v(1960)) for n in (1, v(15))],
    ),
    "vibration": Case(
        """A machine of mass 250 kg sits at the middle of a light beam of span 3 m with EI = 1800 kN m^2.
Estimate the natural frequency.

k = 48EI/L^3 = 48*1800/27 = 3200 kN/m [2]
w = sqrt(k/m) = sqrt(3.2e6/250) = 113.1 rad/s
f = w/(2 pi) = 18.0 Hz [2]""",
        lambda v: (48 * v(1800) / v(3) ** 3, sqrt(48e3 * v(1800) / v(3) ** 3 / v(250)) / 2 / pi),
    ),
    "factored": Case(
        """A floor beam spans 7.5 m and carries a dead load of 8 kN/m and an imposed load of 11 kN/m.
It is in S355 steel. Find the design load, the design moment and the plastic modulus required.

w_Ed = 1.35 × 8 + 1.5 × 11 = 27.3 kN/m  [1]
M_Ed = 27.3 × 7.5²/8 = 192 kNm  [2]
W_pl,req = 192 × 10⁶/355 = 541 × 10³ mm³ = 541 cm³  [2]""",
        lambda v: [(1.35 * v(8) + 1.5 * v(11)) * each for each in (1, v(7.5) ** 2 / 8, v(7.5) ** 2 / 8 / 0.355)],
    ),
    "eccentric": Case(
        """A masonry pier 600 mm by 450 mm carries 320 kN at an eccentricity of 70 mm along its longer side.
Find the greatest and least compressive stresses.

A = 600x450 = 270000 mm2;  Z = 450x600^2/6 = 27e6 mm3
P/A = 320000/270000 = 1.185 MPa
M/Z = 320000x70/27e6 = 0.830 MPa
max stress = 1.185 + 0.830 = 2.01 MPa [2]
min stress = 1.185 - 0.830 = 0.355 MPa [2]""",
        lambda v: [v(320) * 1e3 / v(600) / v(450) * (1 + each * 6 * v(70) / v(600)) for each in (1, -1)],
    ),
    "3-4-5": Case(
        """A wall crane has a horizontal jib 4 m long and a tie fixed to the wall 3 m above it. It lifts 27 kN.
Find the force in the tie and the force in the jib.

The tie is 5 m long.
Ft = 27 * 5/3 = 45 kN (T)  [2]
Fj = -45 * 4/5 = -36 kN  [2]""",
        lambda v: (v(27) * sqrt(v(4) ** 2 + v(3) ** 2) / v(3), -v(27) * v(4) / v(3)),
    ),
}
