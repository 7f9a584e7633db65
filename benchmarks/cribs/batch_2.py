"""The second batch: rougher hands, and numbers that coincide."""

from math import atan, degrees, pi, radians, sin, sqrt, tan

from tests.problems.cribs.checking import Case


def i_section(v):
    inertia = (v(150) * v(300) ** 3 - (v(150) - v(8)) * (v(300) - 2 * v(14)) ** 3) / 12
    first = v(150) * v(14) * (v(300) - v(14)) / 2
    return inertia, v(180) * 1e3 * first / inertia / v(8)


def two_loads(v):
    right = (v(20) * v(2) + v(35) * v(5.5)) / v(8)
    return right, v(20) + v(35) - right, right * (v(8) - v(5.5))


def cracked(v):
    steel = v(15) * v(1470)
    x = (sqrt(steel**2 + 2 * v(300) * steel * v(500)) - steel) / v(300)
    return x, v(120) * 1e6 / v(1470) / (v(500) - x / 3)


CRIBS = {
    "half span against a datum": Case(
        """A beam of span 4 m carries 9 kN/m over its length, and a 15 kN load 2 m beyond the right-hand support.
Find the right-hand reaction.

R = (9*4*2 + 15*6)/4 = 40.5 kN [3]""",
        lambda v: [(v(9) * v(4) ** 2 / 2 + v(15) * (v(4) + v(2))) / v(4)],
        "right-hand reaction",
    ),
    "I-section": Case(
        """Shear in an I-beam
A welded I-section is 300 mm deep overall, with flanges 150 mm wide and 14 mm thick and an 8 mm web.
The shear force is 180 kN.

(a) Calculate the second moment of area. [3 marks]
(b) Calculate the shear stress at the top of the web. [4 marks]

(a)
I = (150×300³ − 142×272³)/12 = 99.37×10⁶ mm⁴
(b)
Aȳ = 150×14×143 = 300.3×10³ mm³
τ = 180×10³ × 300.3×10³ / (99.37×10⁶ × 8) = 68.0 N/mm²""",
        i_section,
        "second moment; shear stress",
    ),
    "two loads": Case(
        """A simply supported beam spans 8 m. Loads of 20 kN and 35 kN act 2 m and 5.5 m from the left end A.
Work out both reactions and the greatest moment.

ΣM_A = 0:  8R_B = 20(2) + 35(5.5)  =>  R_B = 29.06 kN  [2]
ΣF_y = 0:  R_A = 55 - 29.06 = 25.94 kN  [1]
Shear changes sign under the 35 kN load, so
M_max = 29.06(2.5) = 72.7 kN·m  [2]""",
        two_loads,
        "at B; at A; greatest moment",
    ),
    "cracked section": Case(
        """A reinforced concrete beam is 300 mm wide with an effective depth of 500 mm and As = 1470 mm2. Take m = 15.
It carries a moment of 120 kNm. Find the depth of the neutral axis and the stress in the steel.

300 x^2/2 = 15*1470*(500 - x)
x = 207.4 mm [4]
lever arm z = d - x/3 = 430.9 mm
fs = M/(As z) = 189 MPa [2]""",
        cracked,
        "neutral axis; steel",
    ),
    "tabs and colons": Case(
        "A steel tie is loaded in tension. How much does it extend, and what strain energy does it store?\r\n\r\n"
        "Length:\t2.4 m\r\nArea:\t650 mm²\r\nLoad:\t85 kN\r\nE:\t205 GPa\r\n"
        "extension = 85000*2400/(650*205000) = 1.531 mm\t[2]\r\n"
        "energy = 0.5*85000*1.531 = 65070 Nmm = 65.1 J\t[2]\r\n",
        lambda v: (v(85) * v(2.4) * 1e3 / v(650) / 205, 500 * v(85) ** 2 * v(2.4) / v(650) / 205),
        "exten; energy",
    ),
    "all in letters": Case(
        """A cantilever of length L and flexural stiffness EI carries a uniform load w. Its tip is then propped level.
Find the free deflection of the tip and the force in the prop.

delta = wL^4/(8EI)  [2]
R = 3 delta EI/L^3 = 3wL/8  [3]""",
        {"delta": "w L^4/(8 E I)", "R": "3 w L/8"},
        "deflection; prop",
    ),
    "cable": Case(
        """A cable spans 120 m between level supports with a sag of 10 m. It carries 2.5 kN per metre of span.
Determine the horizontal tension, the maximum tension and the slope of the cable at a support.

H = wL²/8d = 2.5×120²/(8×10) = 450 kN ✓ [2]
V = 2.5×60 = 150 kN
Tmax = √(450² + 150²) = 474 kN ✓ [2]
slope = tan⁻¹(150/450) = 18.4° ✓ [1]""",
        lambda v: (
            v(2.5) * v(120) ** 2 / 8 / v(10),
            v(2.5) * v(120) / 2 * sqrt(1 + (v(120) / 4 / v(10)) ** 2),
            degrees(atan(4 * v(10) / v(120))),
        ),
        "horizontal; maximum; slope",
    ),
    "retaining wall": Case(
        """A wall 4.5 m high retains dry sand of unit weight 18 kN/m³ and friction angle 32°.
Find the active thrust per metre run and its overturning moment.

Ka = (1 - sin32)/(1 + sin32) = 0.307
Pa = 1/2 x 0.307 x 18 x 4.5^2 = 56.0 kN/m [3]
It acts at one third of the height.
Mo = 56.0 x 1.5 = 84.0 kNm/m [2]""",
        lambda v: [
            (1 - sin(radians(v(32)))) / (1 + sin(radians(v(32)))) * v(18) * v(4.5) ** 2 / 2 * each
            for each in (1, v(4.5) / 3)
        ],
        "thrust; overturning",
    ),
    "universal column": Case(
        """A 203x203x46 UC (Iyy = 1548 cm4, A = 58.7 cm2) is 5.5 m long, fixed at one end and pinned at the other.
E = 205 kN/mm2. Find the buckling load and the stress at that load.

LE = 0.7 x 5.5 = 3.85 m
PE = 9.87 x 205 x 1548 x 10^4 / 3850^2 = 2113 kN   [3]
Stress = 2113/5870 = 0.360 kN/mm2 = 360 N/mm2   [1]""",
        lambda v: [pi**2 * 205 * v(1548) * 1e4 / (700 * v(5.5)) ** 2 * each for each in (1, 10 / v(58.7))],
        "buckling load; stress",
    ),
    "sizing": Case(
        """A hanger carries 95 kN and the permissible stress is 140 MPa.
Find the area needed and choose a diameter for a round bar.

A_req = 95000/140 = 678.6 mm^2 [1]
d = sqrt(4*678.6/pi) = 29.4 mm, say 30 mm [2]""",
        lambda v: (v(95) * 1e3 / 140, -(-sqrt(4e3 * v(95) / 140 / pi) // 5) * 5),
        "area; diameter",
    ),
    "poisson": Case(
        """An aluminium rod (E = 70 GPa, ν = 0.33) is 25 mm in diameter and 400 mm long. A pull of 60 kN is applied.
Calculate the axial strain and the change in diameter.

A = 490.9 mm^2
σ = 60000/490.9 = 122.2 MPa
ε = σ/E = 122.2/70000 = 1.746e-3   [2]
Δd = -νεd = -0.33*1.746e-3*25 = -0.0144 mm   [2]""",
        lambda v: [v(60) * 4 / pi / v(25) ** 2 / 70 * each for each in (1, -0.33 * v(25))],
        "strain; diameter",
    ),
    "warren": Case(
        """A Warren girder of equilateral panels has bays of 3 m. At one section the shear force is 48 kN and the moment
about the top joint is 216 kNm. Find the forces in the diagonal and in the bottom chord.

depth h = 3 sin 60° = 2.598 m
F_diag = 48/sin 60° = 55.4 kN  (2 marks)
F_chord = 216/2.598 = 83.1 kN  (2 marks)""",
        lambda v: (v(48) / sin(pi / 3), v(216) / v(3) / sin(pi / 3)),
        "diag; chord",
    ),
    "self weight": Case(
        """A concrete lintel, 0,20 m x 0,35 m in section, spans 2,8 m and carries 6,5 kN/m from the wall above.
Concrete weighs 25 kN/m3. Find the total load per metre, the shear at a support and the moment at midspan.

g = 0,20*0,35*25 = 1,75 kN/m
q = g + 6,5 = 8,25 kN/m (1)
V = q*l/2 = 11,55 kN (1)
M = q*l^2/8 = 8,085 kNm (2)""",
        lambda v: [(v(0.2) * v(0.35) * 25 + v(6.5)) * each for each in (1, v(2.8) / 2, v(2.8) ** 2 / 8)],
        "total load; shear; moment",
    ),
    "us beam": Case(
        """A 4 in x 10 in wood beam spans 14 ft and supports 2,400 lb at midspan. E = 1,600 ksi.
Find (a) the bending stress, (b) the deflection.

(a) M = PL/4 = 2400*14/4 = 8400 lb-ft = 100,800 lb-in
    S = 4*10^2/6 = 66.67 in^3
    fb = M/S = 1512 psi   [4]
(b) I = 4*10^3/12 = 333.3 in^4
    defl = 2400*168^3/(48*1.6e6*333.3) = 0.444 in   [4]""",
        lambda v: (
            v(2400) * v(14) * 18 / v(4) / v(10) ** 2,
            v(2400) * (12 * v(14)) ** 3 / (4 * 1.6e6 * v(4) * v(10) ** 3),
        ),
        "stress; deflection",
    ),
    "show that": Case(
        """A cantilever 1.8 m long carries a triangular load that rises to 12 kN/m at the wall.
(a) Show that the total load is 10.8 kN.
(b) Hence find the moment at the wall.

(a) W = ½ × 12 × 1.8 = 10.8 kN [1]
(b) The load acts 0.6 m from the wall.
M = 10.8 × 0.6
M = 6.48 kNm [2]""",
        lambda v: (v(12) * v(1.8) / 2, v(12) * v(1.8) ** 2 / 6),
        "Show that; moment",
    ),
    "ladder": Case(
        """A uniform ladder of mass 22 kg leans on a smooth wall at 68 degrees to the floor.
Find the reaction from the wall and the least coefficient of friction.

Weight W = 22 x 9.81 = 215.8 N
N = W = 215.8 N
Moments about the foot gives F = W/(2 tan 68) = 43.6 N [3]
mu = F/N = 0.202 [1]""",
        lambda v: (v(22) * 9.81 / 2 / tan(radians(v(68))), 0.5 / tan(radians(v(68)))),
        "reaction; friction",
    ),
}
