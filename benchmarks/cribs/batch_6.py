"""The sixth batch."""

from math import atan, cos, degrees, hypot, pi, radians, sin, sqrt

from tests.problems.cribs.checking import Case


def three_pins(v):
    left = v(90) * (v(24) - v(7)) / v(24)
    thrust = (v(90) - left) * v(24) / 2 / v(5)
    return left, thrust, left * v(7) - thrust * 4 * v(5) * v(7) * (v(24) - v(7)) / v(24) ** 2


def chimney(v):
    moment = v(0.9) * v(1.4) * v(16) ** 2 / 2
    return moment, moment / (pi * v(1.4) ** 2 * v(8) / 4)


def shape_factor(v):
    plastic = v(140) * v(12) * (v(320) - v(12)) + v(7) * (v(320) - 2 * v(12)) ** 2 / 4
    return plastic, plastic * 355 / 1e6


def hung_bar(v):
    pull = v(13) * v(2.1) / v(1.4)
    return pull, pull * v(900) / v(78) / 70, pull * v(900) / v(78) / 70 * v(2.1) / v(1.4)


CRIBS = {
    "point load on an arch": Case(
        """A three-pinned parabolic arch spans 24 m and rises 5 m. A load of 90 kN stands 7 m from the left pin A.
Find the vertical reaction at A, the thrust, and the bending moment under the load.

L = 24 m, h = 5 m, W = 90 kN, a = 7 m
VA = 90 x 17/24 = 63.75 kN [2]
VB = 90 - 63.75 = 26.25 kN
No moment at the crown, so 5H = 26.25 x 12
H = 63 kN [2]
y = 4ha(L - a)/L^2 = 4.132 m
M = 63.75 x 7 - 63 x 4.132 = 185.9 kNm [3]""",
        three_pins,
        "reaction; thrust; moment",
    ),
    "chimney": Case(
        """A steel chimney is 16 m tall and 1.4 m in diameter, with an 8 mm shell. The wind pressure on
its projected area
is 0.9 kN/m². Calculate the moment at the base and the bending stress there.

w = 0.9 × 1.4 = 1.26 kN/m
M = 1.26 × 16²/2 = 161.3 kNm   [2]
For a thin tube, Z = πr²t = π × 700² × 8 = 12.32 × 10⁶ mm³
σ = 161.3/12.32 = 13.1 N/mm²   [3]""",
        chimney,
        "moment; stress",
    ),
    "plastic modulus": Case(
        """An I-section is 320 mm deep, with 140 x 12 mm flanges and a 7 mm web. The yield stress is 355 MPa.
Find its plastic modulus and its plastic moment.

flanges: 140*12*308 = 517440 mm^3
web: 7*296^2/4 = 153328 mm^3
S = 517440 + 153328 = 670768 mm^3  [4]
Mp = 355*670768 = 238.1 kNm  [1]""",
        shape_factor,
        "modulus; moment",
    ),
    "rigid bar": Case(
        """A rigid bar is pinned at one end and carries 13 kN at the other, 2.1 m away. An
aluminium hanger, 900 mm long with
an area of 78 mm^2, holds it 1.4 m from the pin. E = 70 GPa.
(a) What is the force in the hanger? (b) How much does the hanger stretch? (c) How far does the load drop?

(a) 1.4F = 13(2.1), F = 19.5 kN  [2]
(b) e = FL/(AE) = 19500(900)/(78(70000)) = 3.214 mm  [2]
(c) by similar triangles, drop = 3.214(2.1/1.4) = 4.82 mm  [2]""",
        hung_bar,
        "force; stretch; drop",
    ),
    "gauge": Case(
        """A gauge on the underside of a beam reads 420 microstrain. The beam is 250 mm deep, with I = 6.2e7 mm^4 and
E = 205 GPa. Find the stress, the radius of curvature and the bending moment.

eps = 420e-6
sigma = E*eps = 86.1 MPa [1]
R = 125/420e-6 = 297600 mm = 297.6 m [2]
M = E*I/R = 42.7 kNm [2]""",
        lambda v: (0.205 * v(420), v(250) * 500 / v(420), 0.205 * v(420) * v(6.2e7) * 2 / v(250) / 1e6),
        "stress; radius; moment",
    ),
    "weld": Case(
        """A tie is fixed by two fillet welds, each 130 mm long with a leg of 6 mm. The design strength of the weld is
220 N/mm2. Determine the capacity of the joint.

Throat a = 0.7 x 6 = 4.2 mm
Capacity = 2 x 130 x 4.2 x 220 = 240240 N = 240 kN    [4 marks]""",
        lambda v: [2 * v(130) * 0.7 * v(6) * 0.22],
        "capacity",
    ),
    "block": Case(
        """A 65 kg crate rests on a ramp inclined at 18°. The coefficient of friction is 0.35.
Find the normal reaction and the force, parallel to the ramp, that starts it moving up.

m = 65 kg, α = 18°, μ = 0.35
N = mg cos α = 65 · 9.81 · cos 18° = 606.4 N [2]
P = mg sin α + μN = 197.0 + 212.2 = 409 N [3]""",
        lambda v: [
            normal := v(65) * 9.81 * cos(radians(v(18))),
            v(65) * 9.81 * sin(radians(v(18))) + 0.35 * normal,
        ],
        "normal; parallel",
    ),
    "hoop strain": Case(
        """A closed steel pipe with a bore of 600 mm and a 9 mm wall holds 18 bar. E = 207 GPa, v = 0.29.
Find the hoop stress, the axial stress and the increase in diameter.

p = 1.8 MPa
s_h = 1.8*600/18 = 60 MPa [2]
s_a = s_h/2 = 30 MPa [1]
e_h = (s_h - v*s_a)/E = 2.478e-4
dD = e_h*600 = 0.149 mm [3]""",
        lambda v: [v(18) * v(600) / 20 / v(9) * each for each in (1, 0.5, (1 - 0.145) * v(600) / 207e3)],
        "hoop; axial; diameter",
    ),
    "guy": Case(
        """A guy runs from the top of a 9 m mast to an anchor 5 m from its foot, and has a tension of 14 kN.
Find its angle to the ground, its pull on the mast horizontally and the compression that it adds.

tan(theta) = 9/5, so theta = 60.9 deg [1]
H = 14 cos(60.9) = 6.80 kN [2]
V = 14 sin(60.9) = 12.2 kN [2]""",
        lambda v: (degrees(atan(v(9) / v(5))), v(14) * v(5) / hypot(v(9), v(5)), v(14) * v(9) / hypot(v(9), v(5))),
        "angle; horizontal; compression",
    ),
    "superposition": Case(
        """A cantilever of length 3.5 m and EI = 24000 kNm² carries 5 kN/m and also 18 kN at its free end.
Use superposition to find the tip deflection.

Part 1 - the point load
δ₁ = 18 × 3.5³ / (3 × 24000) = 0.01072 m
Part 2 - the spread load
δ₂ = 5 × 3.5⁴ / (8 × 24000) = 0.00391 m
δ = δ₁ + δ₂ = 14.6 mm   [5]

Total: 5 marks""",
        lambda v: [1000 * (v(18) * v(3.5) ** 3 / 3 + v(5) * v(3.5) ** 4 / 8) / v(24000)],
        "deflection",
    ),
    "horsepower": Case(
        """A 1.75 in diameter shaft carries a torque of 850 lb·ft over a length of 6 ft. G = 11.5 × 10⁶ psi.
Find the maximum shear stress and the angle of twist in radians.

T = 850 × 12 = 10,200 lb·in
J = π(1.75)⁴/32 = 0.9208 in⁴
τ = Tc/J = 10,200(0.875)/0.9208 = 9690 psi [3]
φ = TL/GJ = 10,200(72)/(11.5 × 10⁶ × 0.9208) = 0.0694 rad [3]""",
        lambda v: (192 * v(850) / pi / v(1.75) ** 3, 144 * 32 * v(850) * v(6) / 11.5e6 / pi / v(1.75) ** 4),
        "shear; twist",
    ),
    "middle third": Case(
        """A gravity wall with a base 2.7 m wide weighs 190 kN. A horizontal thrust of 52 kN acts 1.3 m above the base.
The weight acts at the middle of the base. Find the eccentricity of the resultant and the factor of safety
against overturning.

Overturning moment Mo = 52 * 1.3 = 67.6 kNm
e = 67.6 / 190 = 0.356 m  (< B/6 = 0.45 m, so no tension)  [3]
Restoring moment Mr = 190 * 1.35 = 256.5 kNm
F.S. = 256.5 / 67.6 = 3.79  [2]""",
        lambda v: (v(52) * v(1.3) / v(190), v(190) * v(2.7) / 2 / v(52) / v(1.3)),
        "eccentricity; safety",
    ),
    "springs": Case(
        """Two springs of 35 N/mm and 55 N/mm are joined in series and carry a mass of 12 kg.
Find the combined stiffness and the natural frequency in Hz.

1/k = 1/35 + 1/55
k = 21.39 N/mm [2]
f = (1/(2π)) √(21390/12) = 6.72 Hz [2]""",
        lambda v: (k := v(35) * v(55) / (v(35) + v(55)), sqrt(k * 1e3 / v(12)) / 2 / pi),
        "stiffness; frequency",
    ),
    "rankine": Case(
        """A column has a squash load of 1450 kN and an Euler load of 980 kN. Estimate its failure load
by Rankine's formula,
and the working load for a load factor of 1.7.

Pc = 1450 kN
Pe = 980 kN
Pr = Pc Pe/(Pc + Pe)  [2]
Pw = Pr/1.7  [1]""",
        lambda v: [v(1450) * v(980) / (v(1450) + v(980)) / each for each in (1, v(1.7))],
        "failure; working",
    ),
    "hole": Case(
        """A flat bar 110 mm wide and 14 mm thick has a central hole of 22 mm diameter, and carries 96 kN.
Taking a stress concentration factor of 2.5, find the mean stress on the net section and the peak stress.

Anet = (110-22)x14 = 1232mm2
mean stress = 96x10^3/1232 = 77.9MPa [2]
peak stress = 2.5x77.9 = 195MPa [1]""",
        lambda v: [v(96) * 1e3 / (v(110) - v(22)) / v(14) * each for each in (1, v(2.5))],
        "mean; peak",
    ),
    "couple": Case(
        """A simply supported beam, span 5.5 m, has a clockwise couple of 33 kNm applied 2.2 m from its left end.
Determine the size of the reactions and the moment just to the right of the couple.

Span L = 5.5 m
Couple M0 = 33 kNm
Position a = 2.2 m
Reaction R = M0/L = 6 kN    (1)
Moment M = R × (L − a) = 6 × 3.3 = 19.8 kNm    (2)""",
        lambda v: (v(33) / v(5.5), v(33) / v(5.5) * (v(5.5) - v(2.2))),
        "reaction; moment",
    ),
}
