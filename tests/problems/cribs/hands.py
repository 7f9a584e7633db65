"""Ten cribs in different hands, each with its answers worked independently."""

from math import atan, cos, degrees, pi, radians, sin, sqrt, tan

from tests.problems.cribs.checking import Case


def tee(v):
    b, t, h, w = v(120), v(20), v(150), v(12)
    y = (b * t * (h + t / 2) + w * h * h / 2) / (b * t + w * h)
    return y, b * t**3 / 12 + b * t * (h + t / 2 - y) ** 2 + w * h**3 / 12 + w * h * (y - h / 2) ** 2


def shaft(v):
    polar = pi * (v(80) ** 4 - v(60) ** 4) / 32
    return polar, v(4) * 1e6 * v(80) / 2 / polar, degrees(v(4) * 1e6 * v(1.5) * 1e3 / (v(79) * 1e3 * polar))


def mohr(v):
    middle, radius = (v(80) + v(-20)) / 2, sqrt(((v(80) - v(-20)) / 2) ** 2 + v(35) ** 2)
    return middle + radius, middle - radius, degrees(atan(2 * v(35) / (v(80) - v(-20)))) / 2


HANDS = {
    "numbers and letters": Case(
        """A steel cantilever 2.5 m long carries 12 kN at its tip. Its section is a rectangle 60 mm wide and
180 mm deep, and E = 210 GPa.
Find the greatest bending moment, the greatest stress and the deflection of the tip.

L = 2.5 m
W = 12 kN
b = 60 mm
d = 180 mm
E = 210 GPa
The moment is greatest at the root.
M = 12 x 2.5 = 30 kNm   [2]
I = 60*180^3/12 = 29.16e6 mm^4
sigma = My/I = 30e6*90/29.16e6 = 92.6 MPa   [3]
delta = 12000*2500^3/(3*210000*29.16e6) = 10.2 mm   [3]""",
        lambda v: (
            v(12) * v(2.5),
            6e6 * v(12) * v(2.5) / (v(60) * v(180) ** 2),
            4e9 * v(12) * v(2.5) ** 3 / (v(210) * v(60) * v(180) ** 3),
        ),
    ),
    "equilibrium, with data only in the statement": Case(
        """A beam AB of span 7 m is simply supported. It carries a point load of 45 kN at 2.5 m from A.
(a) Find the reactions at A and B.
(b) Find the bending moment under the load.

(a) Moments about A: R_B × 7 − 45 × 2.5 = 0
so R_B = 16.07 kN [2 marks]
Vertically: R_A + R_B = 45
R_A = 28.93 kN [1 mark]
(b) M = 28.93 × 2.5 = 72.3 kNm (sagging) [2 marks]""",
        lambda v: (v(45) * v(2.5) / v(7), v(45) * (1 - v(2.5) / v(7)), v(45) * (1 - v(2.5) / v(7)) * v(2.5)),
    ),
    "letters only": Case(
        """A pin-ended steel column, 3.2 m long, is a solid bar of diameter 70 mm. Take E = 205 GPa.
Calculate its slenderness and its Euler load.

L = 3.2 m, d = 70 mm, E = 205 GPa
A = πd²/4
I = πd⁴/64
r = √(I/A)
lambda = L/r   (2)
N = π²EI/L²
  = 233 kN   (3)""",
        lambda v: (4000 * v(3.2) / v(70), pi**3 * v(205) * v(70) ** 4 / 64 / (1000 * v(3.2)) ** 2),
    ),
    "decimal commas and words as labels": Case(
        """A timber joist spans 4,2 m and carries a uniform load of 1,8 kN/m. It is 50 mm wide and 200 mm deep.
Determine the maximum bending moment and the maximum bending stress.

Bending moment = 1,8 · 4,2² / 8 = 3,97 kNm [2]
Section modulus = 50 · 200² / 6 = 333 333 mm³
Stress = 3 970 000 / 333 333 = 11,9 N/mm² [2]""",
        lambda v: (v(1.8) * v(4.2) ** 2 / 8, 0.75e6 * v(1.8) * v(4.2) ** 2 / (v(50) * v(200) ** 2)),
    ),
    "US units": Case(
        """A 20-ft simply supported beam carries 1.5 kip/ft. It has I = 510 in^4 and E = 29,000 ksi.
Compute the maximum moment and the midspan deflection.

M = wL^2/8 = (1.5)(20)^2/8 = 75 kip-ft   [2 pts]
Δ = 5wL^4/(384EI) = 5(1.5/12)(240)^4/(384(29,000)(510)) = 0.365 in.   [3 pts]""",
        lambda v: (v(1.5) * v(20) ** 2 / 8, 5 * v(1.5) * v(20) ** 4 * 1728 / (384 * v(29000) * v(510))),
    ),
    "a joint, in degrees": Case(
        """A bracket has a horizontal strut BC and a tie AB at 35° to the horizontal. A load of 18 kN hangs at B.
The tie is a rod of 16 mm diameter. Find the force in AB, the force in BC and the stress in the tie.

Resolve vertically at B: T sin 35 = 18
T = 31.4 kN (tension) [2]
C = 31.4 cos35 = 25.7 kN (compression) [2]
A = 3.142 x 8^2 = 201 mm2
σ = 31400/201 = 156 MPa [1]""",
        lambda v: (
            v(18) / sin(radians(v(35))),
            v(18) / tan(radians(v(35))),
            4000 * v(18) / sin(radians(v(35))) / (pi * v(16) ** 2),
        ),
    ),
    "a tube, in LaTeX": Case(
        r"""A hollow shaft, $1.5\,\text{m}$ long, has outside diameter $D = 80$ mm and a bore of 60 mm.
It carries a torque of 4 kN m, and $G = 79$ GPa. Find $J$, the greatest shear stress, and the angle of twist.

$J = \frac{\pi (80^4 - 60^4)}{32} = 2.749 \times 10^6 \text{ mm}^4$ [1]
$\tau = \frac{Tr}{J} = \frac{4 \times 10^6 \times 40}{2.749 \times 10^6} = 58.2$ MPa [2]
$\theta = \frac{TL}{GJ} = 0.0276 \text{ rad} = 1.58^\circ$ [2]""",
        shaft,
    ),
    "a tee, with a label used twice": Case(
        """A T-section has a flange 120 mm wide and 20 mm thick on a web 150 mm deep and 12 mm thick.
Find the height of the centroid above the foot of the web, and the second moment of area.

Flange: A = 120*20 = 2400 mm^2
Web: A = 12*150 = 1800 mm^2
ybar = (2400*160 + 1800*75)/4200 = 123.6 mm [3]
I = 120*20^3/12 + 2400*(160 - 123.6)^2
    + 12*150^3/12 + 1800*(123.6 - 75)^2
  = 10.89e6 mm^4 [4]""",
        tee,
    ),
    "plane stress, with awkward prose": Case(
        """Gauge #3 on a plate {cost: $40} shows σx = 80 MPa, σy = -20 MPa and τxy = 35 MPa.
Find: (i) the larger principal stress; (ii) the smaller principal stress; (iii) the angle to the principal axes.

Note: use Mohr's circle, {centre, radius}, as in handout #2.
C = (80 - 20)/2 = 30 MPa
R = sqrt(50^2 + 35^2) = 61.03 MPa
(i) σ1 = C + R = 91.0 MPa [2]
(ii) σ2 = C - R = -31.0 MPa [1]
(iii) tan 2θ = 35/50
θ = 17.5° [2]""",
        mohr,
    ),
    "a mass, labelled m": Case(
        """A mass of 400 kg hangs on a steel wire 6 m long and 8 mm in diameter, at 20° to the vertical; a
horizontal cord holds it aside. E = 200 GPa. What is the tension in the wire? How much does it stretch?

m = 400 kg; L = 6 m; d = 8 mm; g = 9.81 m/s^2
T = mg/cos(20°) = 4176 N [2]
A = pi*8^2/4 = 50.27 mm^2
e = TL/AE = 2.49 mm [2]""",
        lambda v: (
            v(400) * 9.81 / cos(radians(v(20))),
            v(400) * 9.81 / cos(radians(v(20))) * v(6) / (pi * v(8) ** 2 / 4 * v(200)),
        ),
    ),
}
