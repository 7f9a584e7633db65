"""The seventh batch."""

from math import cos, degrees, hypot, pi, radians, sin, sqrt, tan

from tests.problems.cribs.checking import Case


def double_overhang(v):
    reaction = v(7) * (v(6) + 2 * v(1.25)) / 2
    return reaction, v(7) * v(1.25) ** 2 / 2, v(7) * v(6) ** 2 / 8 - v(7) * v(1.25) ** 2 / 2


def channel(v):
    inertia = v(3) * v(160) ** 3 / 12 + 2 * v(70) * v(3) * (v(160) / 2) ** 2
    return inertia, v(70) ** 2 * v(160) ** 2 * v(3) / 4 / inertia


def hollow_column(v):
    area, inertia = pi * (v(220) ** 2 - v(180) ** 2) / 4, pi * (v(220) ** 4 - v(180) ** 4) / 64
    return sqrt(inertia / area), v(450) * 1e3 * (1 / area + v(35) * v(220) / 2 / inertia)


CRIBS = {
    "double overhang": Case(
        """A beam rests on two supports 6 m apart and overhangs each by 1.25 m. It carries 7 kN/m along
its whole length.
Find a reaction, the moment over a support and the moment at midspan.

L = 6 m
c = 1.25 m
w = 7 kN/m
R = 7 x 8.5/2 = 29.75 kN [1]
Ms = 7 x 1.25^2/2 = 5.47 kNm hogging [2]
Mm = 29.75 x 3 - 7 x 4.25^2/2 = 26.0 kNm sagging [3]""",
        double_overhang,
        "reaction; support; midspan",
    ),
    "shear centre": Case(
        """A thin channel, 3 mm thick, has a web 160 mm deep and flanges 70 mm wide, measured to their centre lines.
Find the second moment of area about the axis of symmetry, and the distance of the shear centre from the web.

t = 3 mm; h = 160 mm; b = 70 mm
I = th^3/12 + 2bt(h/2)^2
  = 1.024e6 + 2.688e6
  = 3.712e6 mm^4 [3]
e = b^2h^2t/4I = 25.3 mm [3]""",
        channel,
        "second moment; shear centre",
    ),
    "hollow column": Case(
        """A short cast iron column, 220 mm external and 180 mm internal diameter, supports 450 kN
at 35 mm from its axis.
Calculate the radius of gyration and the maximum stress.

A = 0.7854 (220² - 180²) = 12566 mm²
I = π/64 × (220⁴ - 180⁴) = 63.46 × 10⁶ mm⁴
k = √(I/A) = 71.06 mm     [2]
Direct stress = 450000/12566 = 35.81 N/mm²
Bending stress = 450000 × 35 × 110/(63.46 × 10⁶) = 27.30 N/mm²
Maximum stress = direct stress + bending stress = 63.1 N/mm²     [4]""",
        hollow_column,
        "gyration; maximum",
    ),
    "pin in double shear": Case(
        """A clevis pin in double shear transmits 64 kN. The shear stress must not exceed 95 MPa.
What is the minimum diameter of the pin?

Each plane takes half: V = 32 kN
A = V/tau = 32000/95 = 336.8 mm^2
d = (4A/pi)^(1/2) = 20.7 mm [4]""",
        lambda v: [sqrt(2e3 * v(64) / 95 / pi)],
        "diameter",
    ),
    "slope and deflection": Case(
        """A 2.8 m cantilever (E = 69 GPa, I = 340 cm^4) has a couple of 1.6 kNm at its tip.
Find the rotation of the tip in degrees and its deflection.

E = 69 GPa
I = 340 cm^4
L = 2.8 m
M = 1.6 kNm
theta = 1600*2.8/(69e9*3.4e-6) = 0.0191 rad = 1.09 deg [2]
y = 1600*2.8^2/(2*69e9*3.4e-6) = 0.0267 m [2]""",
        lambda v: (degrees(v(1.6) * v(2.8) / 0.69 / v(340)), v(1.6) * v(2.8) ** 2 / 1.38 / v(340)),
        "rotation; deflection",
    ),
    "tripod of letters": Case(
        """A load P hangs from the apex of two equal bars, each of length L and area A, at an angle θ to the vertical.
Find the force in a bar and the vertical deflection of the apex.

P = 48 kN
L = 2.6 m
A = 380 mm²
θ = 35°
E = 205 GPa
2N cos θ = P
N = P/(2 cos θ) [2]
Δ = NL/(EA cos θ) [3]""",
        lambda v: (
            pull := v(48) / 2 / cos(radians(v(35))),
            pull * v(2.6) * 1e3 / 205 / v(380) / cos(radians(v(35))),
        ),
        "force; deflection",
    ),
    "stair": Case(
        """A stringer is inclined at 33 degrees and spans 3.9 m on plan. Its self-weight is 0.8 kN/m along the slope and
the live load is 4.5 kN/m on plan. Find the total load on plan and the maximum moment.

Self-weight on plan = 0.8/cos(33) = 0.954 kN/m
w = 0.954 + 4.5 = 5.454 kN/m   [2 marks]
Mmax = 5.454*3.9*3.9/8 = 10.37 kNm   [2 marks]""",
        lambda v: [(v(0.8) / cos(radians(v(33))) + v(4.5)) * each for each in (1, v(3.9) ** 2 / 8)],
        "total load; moment",
    ),
    "concrete cube": Case(
        """A test specimen of 12.5 mm diameter has a gauge length of 50 mm. At a load of 26 kN it has
stretched 0.052 mm.
Find the stress, the strain and Young's modulus.

d0 = 12.5 mm   L0 = 50 mm   F = 26 kN   x = 0.052 mm
A0 = π/4 · 12.5² = 122.7 mm²
σ = F/A0 = 211.9 MPa  [1]
ε = 0.052/50 = 1.04·10⁻³  [1]
E = σ/ε = 203.7 GPa  [2]""",
        lambda v: (f := v(26) * 4e3 / pi / v(12.5) ** 2, e := v(0.052) / v(50), f / e / 1e3),
        "stress; strain; modulus",
    ),
    "tie rod heated": Case(
        """A steel tie of 28 mm diameter is tightened to 40 kN at 25°C between rigid walls, and then cools to -5°C.
E = 200 GPa; coefficient of expansion = 11.7e-6 per °C. Find the final force.

A = 615.8 mm2
dT = 25 - (-5) = 30°C
extra stress = E x alpha x dT = 200000 x 11.7e-6 x 30 = 70.2 MPa
F = 40 + 70.2 x 615.8/1000 = 83.2 kN [5]""",
        lambda v: [v(40) + 2.34e-3 * (v(25) - v(-5)) * pi * v(28) ** 2 / 4],
        "final force",
    ),
    "collapse of a propped beam": Case(
        """A propped cantilever of span 7.2 m has a plastic moment of 310 kNm and a point load at midspan.
Find the collapse load. If the working load is 150 kN, what is the load factor?

Hinges form at the wall and under the load.
Work equation: W x 3.6 = 3 x 310
Wc = 930/3.6 = 258.3 kN [4]
lambda = 258.3/150 = 1.72 [1]""",
        lambda v: (6 * v(310) / v(7.2), 6 * v(310) / v(7.2) / v(150)),
        "collapse; factor",
    ),
    "signboard": Case(
        """A sign 2.0 m wide and 1.5 m high sits with its centre 4.6 m above the ground and 1.3 m to the
side of its post.
The wind pressure is 1.1 kPa. Find the wind force, the bending moment and the torque at the foot of the post.

F = 1.1 * (2.0 * 1.5) = 3.3 kN [1]
M = 3.3 * 4.6 = 15.18 kN-m [1]
T = 3.3 * 1.3 = 4.29 kN-m [1]""",
        lambda v: [v(1.1) * v(2) * v(1.5) * each for each in (1, v(4.6), v(1.3))],
        "force; moment; torque",
    ),
    "live load": Case(
        """A steel girder spans 32 ft and carries a dead load of 1.1 klf and a live load of 1.8 klf. Fy = 50 ksi.
Using LRFD, find the factored moment and the required plastic section modulus.

wu = 1.2(1.1) + 1.6(1.8) = 4.2 k/ft
Mu = 4.2(32)^2/8 = 537.6 k-ft   (5 pts)
Zreq = 537.6(12)/(0.9*50) = 143.4 in^3   (5 pts)""",
        lambda v: [(1.2 * v(1.1) + 1.6 * v(1.8)) * v(32) ** 2 / 8 * each for each in (1, 12 / 45)],
        "moment; modulus",
    ),
    "shear in a rectangle": Case(
        """Un madero de 75 mm × 225 mm soporta un cortante V = 13,5 kN. Find the mean and the greatest shear stress.

A = 75·225 = 16.875 mm²
τ_mean = 13.500/16.875 = 0,80 MPa [1]
τ_max = 1,5·0,80 = 1,20 MPa [2]""",
        lambda v: [v(13.5) * 1e3 / v(75) / v(225) * each for each in (1, 1.5)],
        "mean; greatest",
    ),
    "frame corner": Case(
        """An L-shaped bracket has a column 3.4 m high, fixed at its foot, and an arm 1.1 m long. At the end
of the arm act
8.5 kN downwards and 2.6 kN sideways, away from the column.
Find the moment at the corner, the moment at the foot, and the resultant force on the foot.

M_B = 8.5*1.1 = 9.35 kNm [1]
M_A = M_B + 2.6*3.4 = 18.19 kNm [2]
R = sqrt(8.5^2+2.6^2) = 8.89 kN [1]""",
        lambda v: (v(8.5) * v(1.1), v(8.5) * v(1.1) + v(2.6) * v(3.4), hypot(v(8.5), v(2.6))),
        "corner; moment at the foot; resultant",
    ),
    "scarf joint": Case(
        """Two timbers, 90 mm x 140 mm, are glued on a scarf at 25° to their axis. The glue can take 0.9 MPa in shear.
Find the greatest axial load.

Area: 90 x 140 = 12600 mm^2
tau = (P/A) sin25 cos25
P = 0.9 x 12600/(0.4226 x 0.9063) = 29.6 kN [4]""",
        lambda v: [v(0.9) * v(90) * v(140) / 1e3 / sin(radians(v(25))) / cos(radians(v(25)))],
        "load",
    ),
    "passive": Case(
        """An anchor plate 1.7 m deep stands in sand with γ = 19 kN/m³ and φ = 34°.
Find the coefficient of passive pressure and the pressure at the foot of the plate.

Kp = tan²(45 + φ/2) = tan²(62°) = 3.537 [2]
σp = Kp γ z = 3.537 × 19 × 1.7 = 114 kPa [2]""",
        lambda v: [tan(radians(45 + v(34) / 2)) ** 2 * each for each in (1, 19 * v(1.7))],
        "coefficient; pressure at",
    ),
}
