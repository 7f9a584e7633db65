"""What the words and the letters of structural mechanics usually stand for."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from graders.expressions.printing import split_name
from graders.reading import read_unit
from graders.units.dimensions import Dimension


class Term(NamedTuple):
    words: str
    letters: tuple[str, ...]
    unit: str
    called: str

    @property
    def dimension(self) -> Dimension:
        return read_unit(self.unit).dimension


def _terms(table: str) -> tuple[Term, ...]:
    rows = ([cell.strip() for cell in row.split(";")] for row in table.strip().split("\n"))
    return tuple(Term(words, tuple(letters.split()), unit, called) for words, letters, unit, called in rows)


# The words; the letters, of which the first is given to a datum that has none; a unit; its name in a sentence.
# Where a letter has several meanings, the usual one comes first.
TERMS = _terms("""
    second moment|moment of inertia|inertia; I; mm^4; second moment of area
    polar; J Ip; mm^4; polar second moment of area
    section modul|elastic modul|plastic modul; Z S W; mm^3; section modulus
    flexural (?:rigidity|stiffness)|bending stiffness; EI; N m^2; flexural stiffness
    shear modul|rigidity; G; GPa; shear modulus
    young|modulus|elasticity; E; GPa; modulus of elasticity
    radius of gyration; r_g; mm; radius of gyration
    moment|couple; M; kN m; bending moment
    torque; T; kN m; torque
    energy|work done; U; J; strain energy
    shear(?:ing)? stress; tau; MPa; shear stress
    stress|strength; sigma f s; MPa; stress
    yield(?: str\\w+)?; f_y; MPa; yield stress
    pressure|imposed load|live load; p q; MPa; pressure
    reaction|thrust; R H; kN; reaction
    shear(?:ing)? force|shear\\b; V S Q; kN; shear force
    load|weigh|pull; P W F Q; kN; load
    force|tension|compression|resultant|capacity|resistance; F N T P C; kN; force
    load|udl|distributed|uniform|weigh; w q g p; kN/m; distributed load
    stiffness|spring; k; kN/m; stiffness
    shear flow; q; kN/m; shear flow
    span|long|length; L l; m; length
    deflect|displace|sag\\b|settle|sway; delta Delta v w y; mm; deflection
    exten[ds]|expansion|contraction|elongat|shorten|stretch; delta Delta e dL; mm; change in length
    change in (?:length|diameter); delta Delta; mm; change in size
    wide|width|breadth|broad|square; b B a; mm; width
    deep|depth; d h D; mm; depth
    high|height|tall|rise; h H; m; height
    thick|wall; t; mm; thickness
    (?:outer|outside|external)(?: dia)?; D; mm; outside diameter
    diameter|dia\\b|bore|inside|internal|inner; d D; mm; diameter
    radius; r R; mm; radius
    eccentric; e; mm; eccentricity
    spac|pitch|centres|apart; s; mm; spacing
    centroid|neutral axis; y x; mm; distance
    from|distance|overhang|position|lever arm; a x c z; m; distance
    area; A; mm^2; area
    first moment; Q; mm^3; first moment of area
    angle|inclin|direction|orientation|slope|rotation|twist; theta phi alpha beta; ; angle
    strain(?! energy); epsilon gamma eps; ; strain
    poisson; nu; ; Poisson's ratio
    safety; n FoS FS SF FOS; ; factor of safety
    slenderness; lambda; ; slenderness
    friction; mu; ; coefficient of friction
    number of|how many; n N; ; number
    factor|ratio|coefficient; k K; ; factor
    expansion; alpha; 1/K; coefficient of expansion
    temperature|heat|cool|warm; T Delta dT; K; change in temperature
    mass; m M; kg; mass
    density; rho; kg/m^3; density
    unit weight|density|weigh; gamma; kN/m^3; unit weight
    gravity; g; m/s^2; acceleration of gravity
    speed|frequency|rotat; omega f N n; Hz; frequency
    period|time; T t; s; period
    power|transmit; P; W; power
""")
SUBSCRIPTS = (
    "max|min|bar|ybar|allow|all|crit|cr|eff|req|reqd|tot|total|net|mid|top|bot|hoop|long|ult|avg|xx|yy|zz|xy|safe|design|steel|"
    "conc|beam|bolt|web|flange|left|right|tip|yield|euler|perm|gross|root|tie|new|self|des|lim|res|sls|uls|ave|mean"
)
SENSES = (
    ("tension", "compression"),
    ("tensile", "compressive"),
    ("sagging", "hogging"),
    ("upwards", "downwards"),
    ("clockwise", "anticlockwise"),
)


def head_of(name: str) -> str:
    """The letter of `sigma_y`, `RA` or `Mmax`."""
    head = name[0] if re.fullmatch(f"[A-Za-z](?:{SUBSCRIPTS})", name) else split_name(name)[0]
    return head[0] if head.isupper() and not any(head in term.letters for term in TERMS) else head


def terms_for_letter(name: str) -> list[Term]:
    head = "Delta" if name.startswith("Delta") else head_of(name)
    return list(dict.fromkeys(term for letter in (name, head) for term in TERMS if letter in term.letters))


def terms_in(words: str) -> Iterator[tuple[Term, re.Match[str]]]:
    for term in TERMS:
        yield from ((term, found) for found in re.finditer(rf"(?i)\b(?:{term.words})", words.replace("_", " ")))


def dimensions_of(label: str) -> list[Dimension]:
    """What a label, in letters or in words, may measure. The likeliest comes first."""
    by_words = [term for term, _ in terms_in(label)]
    return list(dict.fromkeys(term.dimension for term in by_words or terms_for_letter(label)))
