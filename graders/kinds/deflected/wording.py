"""What the examiner says of a shape: what was drawn and what to ask, never what should be there."""

from graders.kinds.deflected.features import Fault
from graders.kinds.deflected.frame import Frame

# By id: the comment, and a phrase that can follow "Twelve candidates".
WORDS = {
    "blank": ("Nothing is drawn {where}, which says that the member does not move.", "left the member {where} unmoved"),
    "moved": (
        "Your line has left the support {where}. Ask which way that support lets the member move.",
        "moved the member off its support {where}",
    ),
    "stretched": (
        "The joint {where} has moved in a way that would make a member longer or shorter. Members bend, but keep their "
        "lengths.",
        "moved the joint {where} along a member",
    ),
    "held": (
        "Your line comes back to its old place {where}. Ask whether anything holds it there.",
        "held the structure in place {where}",
    ),
    "wrong way": (
        "Look again at the way that the structure moves {where}.",
        "moved the structure the wrong way {where}",
    ),
    "wavy": (
        "Your line has more waves {where} than its supports and loads call for. Draw the simplest shape that fits.",
        "drew too many waves {where}",
    ),
    "sloping": (
        "Your line has turned {where}, where the support does not let it rotate. It must set off along the "
        "member's old direction.",
        "let the member rotate {where}",
    ),
    "apart": ("Your line is broken {where}, where the member is in one piece.", "broke the member {where}"),
    "kink": (
        "Your line has a kink {where}. The member is continuous there, so it has one slope on both sides.",
        "drew a kink {where}",
    ),
    "not square": (
        "The angle between the members has changed {where}. A rigid joint turns as a whole: each member turns through "
        "the same angle, the same way.",
        "did not keep the joint {where} square",
    ),
    "straight": (
        "You have drawn a straight line {where}. Ask whether that member carries a bending moment.",
        "drew no bending {where}",
    ),
    "corner": (
        "Your line has a corner {where}. An elastic member bends into a smooth curve.",
        "drew a corner {where}",
    ),
    "level": (
        "Your line keeps its old direction {where}, as though it were clamped. Ask whether anything stops it rotating.",
        "drew the member as if clamped {where}",
    ),
    "curved": (
        "You have drawn a curve {where}. Ask whether that member carries a bending moment.",
        "bent the member {where}",
    ),
    "contraflexure": (
        "Your line has a point of contraflexure too many {where}. The curvature reverses only where the bending moment "
        "passes through zero.",
        "drew a point of contraflexure too many {where}",
    ),
    "no contraflexure": (
        "A point of contraflexure is missing {where}. Ask which way the line must curve near each end.",
        "missed a point of contraflexure {where}",
    ),
    "curvature": (
        "Your line curves the wrong way {where}. Ask which face of the member is in tension.",
        "curved the member the wrong way {where}",
    ),
    "astray": (
        "Look again at where the curvature reverses {where}.",
        "misplaced a point of contraflexure {where}",
    ),
}
REVERSED = ("The shape is right, but it goes the opposite way to the loads.", "drew the shape the opposite way")


def words_for(fault: Fault, frame: Frame) -> tuple[str, str]:
    where = frame.between(fault.span) if fault.joint is None else f"at {frame.joints[fault.joint].called}"
    comment, report = WORDS[fault.id]
    return comment.format(where=where), report.format(where=where)
