"""The fifth batch: longer questions, from across a course."""

from math import atan, cos, degrees, hypot, pi, radians, sin, sqrt, tan

from tests.problems.cribs.checking import Case


def box(v):
    inertia = (v(120) * v(200) ** 3 - (v(120) - 2 * v(8)) * (v(200) - 2 * v(8)) ** 3) / 12
    moment = 165 * inertia / (v(200) / 2) / 1e6
    return inertia / 1e4, moment, 8 * moment / v(5) ** 2


def sleeve(v):
    steel, brass = 200 * pi * v(25) ** 2 / 4, 100 * pi * (v(45) ** 2 - v(30) ** 2) / 4
    share = v(120) * steel / (steel + brass)
    return share, v(120) - share, v(120) * v(500) / (steel + brass)


def perry(v):
    euler = pi**2 * 205e3 / (v(4) * 1e3 / v(41)) ** 2
    half = (275 + (1 + 0.003 * v(4) * 1e3 / v(41)) * euler) / 2
    return euler, half - sqrt(half**2 - 275 * euler)


def sections(v):
    reaction = 1.5 * v(40)
    return reaction, (reaction * 2 * v(3) - v(40) * v(3)) / v(2.5), (reaction - v(40)) * hypot(v(3), v(2.5)) / v(2.5)


def bolt_group(v):
    direct, radius = v(60) / 4, hypot(v(100) / 2, v(140) / 2)
    return direct, v(60) * v(250) / 4 / radius


CRIBS = {
    "box": Case(
        """A steel box section is 120 mm wide and 200 mm deep outside, with walls 8 mm thick. It spans 5 m.
The bending stress is limited to 165 MPa. Find I, the allowable moment, and the safe uniform load.

B = 120 mm, D = 200 mm, t = 8 mm, L = 5 m
sigma_all = 165 MPa
b = B - 2t = 104 mm, d = D - 2t = 184 mm
I = (BD^3 - bd^3)/12 = 26.01e6 mm^4 = 2601 cm^4   [3]
M = sigma_all I/y = 165*26.01e6/100 = 42.9e6 Nmm = 42.9 kNm   [2]
w = 8M/L^2 = 13.7 kN/m   [2]""",
        box,
        "I; moment; load",
    ),
    "sleeve": Case(
        """A 25 mm steel rod (Es = 200 GPa) stands inside a brass tube (Eb = 100 GPa) of 45 mm outside and 30 mm inside
diameter. Both are 500 mm long, and a rigid plate presses on them with 120 kN.
Find the load in the steel, the load in the brass and the shortening.

As = 490.9 mm², Ab = π(45² − 30²)/4 = 883.6 mm²
Equilibrium: Ps + Pb = 120
Compatibility: Ps/(As Es) = Pb/(Ab Eb)
Ps = 63.2 kN [3]
Pb = 56.8 kN [1]
δ = 63200 × 500/(490.9 × 200000) = 0.322 mm [2]""",
        sleeve,
        "steel; brass; shortening",
    ),
    "perry": Case(
        """A pin-ended strut is 4 m long and its least radius of gyration is 41 mm. fy = 275 N/mm2 and E = 205 kN/mm2.
Find the Euler stress and the Perry-Robertson failure stress.

lambda = 4000/41 = 97.56
fE = pi^2 x 205000/97.56^2 = 212.6 N/mm2  [2]
eta = 0.003 lambda = 0.293
phi = (275 + 1.293 x 212.6)/2 = 274.9 N/mm2
fc = phi - sqrt(phi^2 - fy fE) = 144.1 N/mm2  [4]""",
        perry,
        "Euler; Perry",
    ),
    "method of sections": Case(
        """A Pratt truss has four bays of 3 m and is 2.5 m deep. Each of its three inner joints carries 40 kN.
(a) Find the reaction at each end.
(b) Find the force in the top chord at midspan.
(c) Find the force in the diagonal of the second bay.

(a) R = 3 x 40/2 = 60 kN   [1]
(b) Cut the second bay and take moments about the middle joint.
    C x 2.5 = 60 x 6 - 40 x 3
    C = 96 kN   [3]
(c) length of diagonal = sqrt(3^2 + 2.5^2) = 3.905 m
    D = (60 - 40) x 3.905/2.5 = 31.2 kN   [3]""",
        sections,
        "reaction; chord; diagonal",
    ),
    "bolt group": Case(
        """Four bolts lie at the corners of a rectangle 100 mm by 140 mm. A load of 60 kN acts 250 mm from their centre.
Find the direct force on a bolt and the force due to the moment.

Fv = 60/4 = 15 kN [1]
r = sqrt(50^2 + 70^2) = 86.0 mm
Fm = 60*250/(4*86.0) = 43.6 kN [3]""",
        bolt_group,
        "direct; moment",
    ),
    "rosette": Case(
        """At a point in a web, σx = 95 MPa (tension), σy = 0 and τ = 42 MPa.
Calculate the maximum shear stress, the major principal stress and its inclination.

τmax = √((95/2)² + 42²) = 63.4 MPa   (3 marks)
σ1 = 47.5 + 63.4 = 110.9 MPa   (2 marks)
θp = ½ tan⁻¹(2×42/95) = 20.7°   (2 marks)""",
        lambda v: (hypot(v(95) / 2, v(42)), v(95) / 2 + hypot(v(95) / 2, v(42)), degrees(atan(2 * v(42) / v(95))) / 2),
        "shear; principal; inclination",
    ),
    "slab to beam": Case(
        """Beams at 3.2 m centres span 7 m and carry a 150 mm concrete slab (24 kN/m³) with an imposed load
of 2.5 kN/m².
Determine the service load on a beam, per metre, and the reaction on each column.

slab: 0.15 x 24 = 3.6 kN/m2
total = 3.6 + 2.5 = 6.1 kN/m2
w = 6.1 x 3.2 = 19.52 kN/m ......... [3]
R = 19.52 x 3.5 = 68.3 kN ......... [1]""",
        lambda v: [(v(150) * 0.024 + v(2.5)) * v(3.2) * each for each in (1, v(7) / 2)],
        "service load; reaction",
    ),
    "stress block": Case(
        """A singly reinforced beam has b = 12 in., d = 21.5 in. and As = 3.16 in.^2, with f'c = 4000 psi
and fy = 60 ksi.
Compute the depth of the stress block and the nominal moment strength.

a = As fy/(0.85 f'c b) = 3.16(60)/(0.85(4)(12)) = 4.65 in.  [2]
Mn = As fy (d - a/2) = 3.16(60)(21.5 - 2.32) = 3636 kip-in = 303 kip-ft  [3]""",
        lambda v: (a := v(3.16) * 60 / 3.4 / v(12), v(3.16) * 5 * (v(21.5) - a / 2)),
        "depth; moment",
    ),
    "settlement": Case(
        """One end of a fixed-ended beam, 6.5 m long with EI = 42 MNm^2, settles by 12 mm.
What moment and what shear force does this cause?

M = 6EIΔ/L^2 = 6 × 42000 × 0.012/6.5^2 = 71.6 kNm [3]
S = 2M/L = 22.0 kN [1]""",
        lambda v: [6 * v(42) * v(12) / v(6.5) ** 2 * each for each in (1, 2 / v(6.5))],
        "moment; shear",
    ),
    "thin tube": Case(
        """A thin-walled rectangular tube, 180 mm x 90 mm between wall centres and 4 mm thick, carries a
torque of 6.5 kNm.
Find the shear flow and the shear stress.

Ae = 180 * 90
   = 16,200 mm^2
q = T / (2 * Ae)
  = 6,500,000 / 32,400
  = 200.6 N/mm      [3]
tau = q / t = 50.2 MPa      [1]""",
        lambda v: [v(6.5) * 5e5 / v(180) / v(90) / each for each in (1, v(4))],
        "flow; stress",
    ),
    "moving loads": Case(
        """Two axles, each of 110 kN and 1.8 m apart, cross a bridge of span 15 m.
Find the greatest end shear and the moment at midspan when one axle is there.

V = 110(1 + 13.2/15) = 206.8 kN [2]
ordinates: y1 = 15/4 = 3.75 m, y2 = (7.5 - 1.8)/2 = 2.85 m
M = 110(3.75 + 2.85) = 726 kNm [3]""",
        lambda v: (v(110) * (2 - v(1.8) / v(15)), v(110) * (v(15) - v(1.8)) / 2),
        "shear; moment",
    ),
    "pad footing": Case(
        """A column carries 850 kN on to ground with a safe bearing pressure of 180 kPa. Allow 10% for
the footing's weight.
Find the side of a square footing, and the pressure under it from the column load alone.

N = 1.1*850 = 935 kN
A = 935/180 = 5.19 m2
B = sqrt(5.19) = 2.28 m [3]
p = 850/2.28^2 = 163.6 kPa [1]""",
        lambda v: (sqrt(1.1 * v(850) / v(180)), v(180) / 1.1),
        "side; pressure",
    ),
    "strut and hinge": Case(
        """A horizontal boom 3.6 m long is hinged at A and held at its far end by a wire at 28° to it. A
load of 4.2 kN hangs
2.4 m from A. Determine the tension in the wire and the horizontal reaction at A.

↺ ΣM_A = 0;   T sin28°(3.6) − 4.2(2.4) = 0
T = 5.96 kN   Ans. [3]
→ ΣF_x = 0;   A_x − 5.96 cos28° = 0
A_x = 5.27 kN   Ans. [2]""",
        lambda v: [v(4.2) * v(2.4) / v(3.6) / each(radians(v(28))) for each in (sin, tan)],
        "tension; horizontal",
    ),
    "water tower": Case(
        """A tank of mass 18 t stands on a column 12 m high with I = 0.0045 m^4 and E = 30 GPa.
Find the lateral stiffness and the natural period.

m = 18000 kg
H = 12 m
I = 4.5e-3 m^4
E = 30e9 Pa
k = 3*E*I/H^3 = 234375 N/m [2]
T = 2*pi*sqrt(m/k) = 1.74 s [2]""",
        lambda v: (k := 9e10 * v(0.0045) / v(12) ** 3, 2 * pi * sqrt(v(18) * 1e3 / k)),
        "stiffness; period",
    ),
    "purlin": Case(
        """A purlin on a roof sloping at 22° spans 4.5 m under a vertical load of 1.9 kN/m. Its moduli are
Zx = 52 cm3 and Zy = 14 cm3. Find the greatest bending stress.

M = 1.9 × 4.5²/8 = 4.81 kNm
Mx = M cos 22 = 4.46 kNm;   My = M sin 22 = 1.80 kNm
σ = Mx/Zx + My/Zy = 85.8 + 128.7 = 214 MPa   [5]""",
        lambda v: [v(1.9) * v(4.5) ** 2 * 125 * (cos(radians(v(22))) / v(52) + sin(radians(v(22))) / v(14))],
        "stress",
    ),
    "unit load": Case(
        """A bar 2.2 m long with an area of 450 mm² is stretched by a load of 54 kN. E = 200 GPa.
Find (i) the strain, (ii) the strain energy stored.

(i)  stress = force / area = 54000 / 450 = 120 N/mm²
     strain = stress / E = 120 / 200000 = 0.0006 (or 0.06%) [2]
(ii) U = ½ × stress × strain × volume
       = 0.5 × 120 × 0.0006 × 450 × 2200
       = 35640 Nmm [3]""",
        lambda v: (v(54) / v(450) / 200, v(54) ** 2 * v(2.2) * 1e6 / 400 / v(450)),
        "strain\\.; energy",
    ),
}
