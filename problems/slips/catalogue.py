"""Each slip and standard mistake, written once. `patterns` and `mutations` say where each can be made."""

from graders.marking.working import Mistake

STANDARD_CREDIT = 0.5

# By id: the title; what was done, to follow "if"; the same, to follow "Twelve candidates"; how to catch it.
_ENTRIES = {
    "slip-units": (
        "A slip with units",
        "a power of ten goes astray",
        "slipped by a power of ten in converting units",
        "Put everything into one set of units before you start, and check that the size of the result is sensible.",
    ),
    "slip-copying": (
        "A slip in copying",
        "a number is miscopied",
        "miscopied a number",
        "Check each number against its source as you write it down.",
    ),
    "slip-arithmetic": (
        "A slip in arithmetic",
        "one figure comes out wrong",
        "slipped in the arithmetic",
        "A rough sum in round numbers would catch it.",
    ),
    "slip-sign": (
        "A slip of sign",
        "a sign is lost",
        "lost a sign",
        "Check each sign against the convention in the question.",
    ),
    "slip-calculator": (
        "A slip on the calculator",
        "a bracket is missed",
        "slipped on the calculator",
        "Key the sum in again, with every bracket, power and root as it is written.",
    ),
    "slip-rounding": (
        "Rounding too early",
        "only two figures are kept",
        "rounded too early",
        "Keep at least four figures until the end.",
    ),
    "radius-for-diameter": (
        "Radius and diameter confused",
        "a radius and a diameter are confused",
        "confused a radius with a diameter",
        "Check which of the two the question gives, and which the formula needs.",
    ),
    "half-or-whole": (
        "Half and whole lengths confused",
        "a whole length and its half are confused",
        "confused a whole depth or length with its half",
        "Mark on a sketch where each distance is measured from.",
    ),
    "factor-of-two": (
        "A factor of 2 gained or lost",
        "a factor of 2 is gained or lost",
        "gained or lost a factor of 2",
        "Count the sides, faces or halves that share the work.",
    ),
    "wrong-end-condition": (
        "The wrong end conditions",
        "the effective length is that for other supports",
        "used the effective length for other end conditions",
        "Sketch the buckled shape, and find its points of zero curvature.",
    ),
    "wrong-standard-case": (
        "The wrong standard case",
        "the coefficient of another standard result is used",
        "took the wrong standard result from the data book",
        "Match the supports, the load and the axis to the data book's picture before you use its formula.",
    ),
    "wrong-coefficient": (
        "A wrong coefficient",
        "one numerical coefficient is different",
        "used a wrong coefficient",
        "Check each coefficient against the formula that you started from.",
    ),
    "sine-for-cosine": (
        "The wrong trigonometric ratio",
        "one trigonometric ratio is used for another",
        "confused sine with cosine",
        "Try an angle of zero: which component should vanish?",
    ),
    "minor-axis": (
        "The minor axis for the major",
        "the angle is taken to the minor axis, a right angle from the one that is wanted",
        "gave the minor axis for the major",
        "The tangent gives both axes. Use Mohr's circle to tell which is which.",
    ),
    "parallel-axis-term": (
        "A fault in the parallel-axis theorem",
        "one term of a second moment of area is left out",
        "left out a term of the parallel-axis theorem",
        "Each piece has its own second moment, and also its area times the square of its distance from the axis.",
    ),
    "term-left-out": (
        "A term left out",
        "one term is left out",
        "left out a term",
        "List everything that contributes before you add it up.",
    ),
    "factor-left-out": (
        "A factor left out",
        "one factor is left out",
        "left out a factor",
        "Write the formula in symbols first, and tick off each as you put its value in.",
    ),
    "ratio-inverted": (
        "A ratio upside down",
        "a ratio is turned upside down",
        "turned a ratio upside down",
        "Ask whether the result should rise or fall with each quantity.",
    ),
    "wrong-power": (
        "A wrong power",
        "one power is out by one",
        "used a wrong power",
        "A check of the dimensions would catch it.",
    ),
    "wrong-quantity": (
        "One quantity used for another",
        "one quantity is used in place of another of the same kind",
        "used one quantity in place of another",
        "Say in words what each symbol in the formula stands for.",
    ),
    "quantities-exchanged": (
        "Two quantities exchanged",
        "two quantities of the same kind change places",
        "exchanged two quantities, such as breadth and depth",
        "Mark on a sketch which is which.",
    ),
    "wrong-root": (
        "The wrong root",
        "another root of the equation is taken",
        "took the wrong root",
        "Decide from the physics which root is wanted.",
    ),
    "wrong-case-governs": (
        "The wrong case taken to govern",
        "another of the cases is taken to govern",
        "let the wrong case govern",
        "Ask which limit is reached first.",
    ),
    "remainder-for-share": (
        "A share and its remainder confused",
        "a share is confused with what remains",
        "confused a share with what remains",
        "Read again which of the two is asked for.",
    ),
}
BUILT_IN = {
    id: Mistake(id, title, report, STANDARD_CREDIT, (), advice=advice)
    for id, (title, _, report, advice) in _ENTRIES.items()
}
CLAUSES = {id: clause for id, (_, clause, _, _) in _ENTRIES.items()}
