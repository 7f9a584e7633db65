"""The third batch: data on lines of their own, and round numbers that are easily taken for one another."""

from math import cos, pi, radians, sin, sqrt, tan

from tests.problems.cribs.checking import Case


def stepped(v):
    first, second = pi * v(30) ** 2 / 4, pi * v(20) ** 2 / 4
    return v(50) * 1e3 / second, v(50) / 200 * (v(600) / first + v(400) / second)


def portal(v):
    return 4 * v(120) / v(4), 8 * v(120) / v(6)


def angle_section(v):
    long, short, t = v(150), v(90), v(10)
    area = long * t + (short - t) * t
    return area, (long * t * long / 2 + (short - t) * t * t / 2) / area


CRIBS = {
    "twice as deep as wide": Case(
        """A timber beam 100 mm wide and 200 mm deep spans 4 m and carries 8 kN at midspan. E = 10 GPa.
Find the greatest moment, the greatest stress and the central deflection.

b = 100 mm
h = 200 mm
L = 4 m
P = 8 kN
E = 10 GPa
M = 8*4/4 = 8 kNm [2]
I = 100*200^3/12 = 66.7e6 mm^4
sigma = 8e6*100/66.7e6 = 12 MPa [3]
delta = 8000*4000^3/(48*10000*66.7e6) = 16 mm [3]""",
        lambda v: (
            v(8) * v(4) / 4,
            1.5e6 * v(8) * v(4) / v(100) / v(200) ** 2,
            v(8) * v(4) ** 3 * 1e9 / (40 * v(100) * v(200) ** 3),
        ),
        "moment; stress; deflection",
    ),
    "eight over eight": Case(
        """A beam of span 8 m carries 8 kN/m. Find the end shear and the midspan moment.

L = 8 m
w = 8 kN/m
V = 8*8/2 = 32 kN [1]
M = 8*8^2/8 = 64 kNm [2]""",
        lambda v: (v(8) * v(8, 1) / 2, v(8, 1) * v(8) ** 2 / 8),
        "shear; moment",
    ),
    "stepped bar": Case(
        """A stepped steel bar has a length of 600 mm at 30 mm diameter and a length of 400 mm at 20 mm diameter.
It carries 50 kN in tension. E = 200 GPa. Find the greater stress and the total extension.

P = 50 kN
L1 = 600 mm, d1 = 30 mm
L2 = 400 mm, d2 = 20 mm
E = 200 GPa
A1 = pi*30^2/4 = 706.9 mm^2
A2 = pi*20^2/4 = 314.2 mm^2
sigma_max = 50000/314.2 = 159 MPa [2]
e1 = 50000*600/(706.9*200000) = 0.212 mm
e2 = 50000*400/(314.2*200000) = 0.318 mm
e = 0.212 + 0.318 = 0.530 mm [3]""",
        stepped,
        "stress; extension",
    ),
    "cantilever with two loads": Case(
        """A cantilever 2.5 m long carries 6 kN/m and a load of 10 kN at its tip. Find the shear force and the
bending moment at the root.

w = 6 kN/m
P = 10 kN
L = 2.5 m
The distributed load totals 15 kN, acting 1.25 m from the root.
V = 15 + 10 = 25 kN [1]
M = 15 x 1.25 + 10 x 2.5 = 43.75 kNm [3]""",
        lambda v: (v(6) * v(2.5) + v(10), v(6) * v(2.5) ** 2 / 2 + v(10) * v(2.5)),
        "shear; moment",
    ),
    "portal": Case(
        """A fixed-base portal frame is 4 m high and spans 6 m. Every member has Mp = 120 kNm.
Find the sideways load H for the sway mechanism and the central load V for the beam mechanism.

h = 4 m; L = 6 m; Mp = 120 kNm
Sway: H h θ = 4 Mp θ
H = 4*120/4 = 120 kN [3]
Beam: V (L/2) θ = 4 Mp θ
V = 8*120/6 = 160 kN [3]""",
        portal,
        "sway; beam",
    ),
    "angle section": Case(
        """An unequal angle is 150 mm by 90 mm and 10 mm thick. Find its area and the height of its centroid above the
outer face of the short leg.

H = 150 mm
B = 90 mm
t = 10 mm
A = 150*10 + 80*10 = 2300 mm^2 [1]
y_bar = (1500*75 + 800*5)/2300 = 50.7 mm [3]""",
        angle_section,
        "area; centroid",
    ),
    "sphere": Case(
        """A spherical tank of radius 2 m and thickness 20 mm holds gas at 2 MPa. E = 200 GPa and nu = 0.3.
Find the wall stress and the growth in radius.

r = 2 m
t = 20 mm
p = 2 MPa
E = 200 GPa
nu = 0.3
sigma = 2*2000/(2*20) = 100 MPa [2]
eps = 100*(1 - 0.3)/200000 = 0.00035
dr = 0.00035*2000 = 0.7 mm [2]""",
        lambda v: [v(2, 1) * v(2) * 500 / v(20) * each for each in (1, 0.7 * v(2) / 200)],
        "stress; growth",
    ),
    "one minus nu": Case(
        """A steel plate (E = 210 GPa, Poisson's ratio 0.3) is stressed to 120 MPa in x and 60 MPa in y.
Find the strain in x, in microstrain, and the shear modulus.

sx = 120 MPa
sy = 60 MPa
ex = (120 - 0.3*60)/210000 = 486e-6 [2]
G = 210/(2*1.3) = 80.8 GPa [1]""",
        lambda v: ((v(120) - 0.3 * v(60)) / 210e3, 210 / 2.6),
        "strain; modulus",
    ),
    "roof truss": Case(
        """A symmetrical roof truss has rafters at 30 degrees and carries 20 kN at its apex.
Find the reaction at each support, the force in a rafter and the force in the tie.

W = 20 kN
theta = 30 deg
R = 20/2 = 10 kN [1]
F_rafter = 10/0.5 = 20 kN compression [2]
F_tie = 20*0.866 = 17.3 kN tension [2]""",
        lambda v: (v(20) / 2, v(20) / 2 / sin(radians(v(30))), v(20) / 2 / tan(radians(v(30)))),
        "reaction; rafter; tie",
    ),
    "solid shaft": Case(
        """A solid shaft of 50 mm diameter and 2 m length carries a torque of 2 kNm. G = 80 GPa.
Find the maximum shear stress and the twist in degrees.

d = 50 mm
L = 2 m
T = 2 kNm
G = 80 GPa
J = pi*50^4/32 = 613592 mm^4
tau = 2e6*25/613592 = 81.5 MPa [3]
phi = 2e6*2000/(80000*613592) = 0.0815 rad
phi = 0.0815*180/pi = 4.67 deg [3]""",
        lambda v: (16e6 * v(2, 1) / pi / v(50) ** 3, 32e9 * v(2) * v(2, 1) / 80e3 / pi / v(50) ** 4 * 180 / pi),
        "stress; twist",
    ),
    "propped": Case(
        """A propped cantilever of span 6 m carries 12 kN/m. Find the prop force, the fixing moment and the distance
from the prop to the point of greatest sagging moment.

L = 6 m
w = 12 kN/m
R = 3*12*6/8 = 27 kN [2]
M = 12*6*3 - 27*6 = 54 kNm [2]
x = 27/12 = 2.25 m [1]""",
        lambda v: (3 * v(12) * v(6) / 8, v(12) * v(6) ** 2 / 8, 3 * v(6) / 8),
        "prop force; fixing; distance",
    ),
    "gap": Case(
        """A rail 12 m long is laid at 10 °C with a gap of 2 mm, and warms to 40 °C. α = 12e-6 /°C and E = 200 GPa.
What would it expand by if free, and what is the stress once the gap has closed?

L = 12 m
T1 = 10 °C
T2 = 40 °C
gap = 2 mm
alpha = 12e-6 /°C
E = 200 GPa
dL = 12e-6*30*12000 = 4.32 mm [2]
sigma = 200000*(4.32 - 2)/12000 = 38.7 MPa [3]""",
        lambda v: [
            free := 12e-3 * (v(40) - v(10)) * v(12),
            200 * (free - v(2)) / v(12),
        ],
        "expand; stress",
    ),
    "weakest axis": Case(
        """A pinned strut 2 m long is a 40 mm x 60 mm steel bar, with E = 200 GPa and a yield stress of 250 MPa.
Find the load at which it fails.

L = 2 m
b = 40 mm
d = 60 mm
E = 200 GPa
fy = 250 MPa
It buckles about the weaker axis.
I = 60*40^3/12 = 320000 mm^4
Pe = pi^2*200000*320000/2000^2 = 157.9 kN
Py = 250*40*60 = 600 kN
P = min(157.9, 600) = 157.9 kN [5]""",
        lambda v: [min(pi**2 * 200 * v(60) * v(40) ** 3 / 12 / (v(2) * 1e3) ** 2, v(40) * v(60) / 4)],
        "fails",
    ),
    "inclined plane": Case(
        """A bar 40 mm square carries a pull of 80 kN. Find the normal stress and the shear stress on a plane
whose normal is at 25° to the axis.

a = 40 mm, N = 80 kN, θ = 25°
σ0 = N/a² = 50 MPa
σn = σ0 cos²θ = 41.1 MPa [2]
τ = (σ0/2) sin 2θ = 25 sin 50° = 19.2 MPa [2]""",
        lambda v: [v(80) * 1e3 / v(40) ** 2 * cos(radians(v(25))) * each(radians(v(25))) for each in (cos, sin)],
        "normal; shear",
    ),
    "impact": Case(
        """A 20 kg collar falls 50 mm on to a stop on a spring of stiffness 400 kN/m.
Find the static deflection and the greatest deflection.

m = 20 kg
h = 50 mm
k = 400 kN/m
d_st = 20*9.81/400 = 0.4905 mm [1]
d_max = 0.4905*(1 + sqrt(1 + 2*50/0.4905)) = 7.51 mm [4]""",
        lambda v: [still := v(20) * 9.81 / v(400), still * (1 + sqrt(1 + 2 * v(50) / still))],
        "static; greatest",
    ),
    "nails": Case(
        """Two planks, each 150 mm wide and 50 mm thick, are nailed one on the other to make a beam. The shear force
is 3 kN and each nail can carry 900 N. Find the shear flow at the joint and the spacing of the nails.

b = 150 mm
t = 50 mm
V = 3 kN
F = 900 N
I = 150*100^3/12 = 12.5e6 mm^4
Q = 150*50*25 = 187500 mm^3
q = VQ/I = 3000*187500/12.5e6 = 45 N/mm [3]
s = F/q = 900/45 = 20 mm [2]""",
        lambda v: (750 * v(3) / v(50), v(900) * v(50) / 750 / v(3)),
        "flow; spacing",
    ),
}
