"""The working of a simulated student on `support-settlement`, with the answers that it leads to."""

from random import Random

from assess.attempts.models import WORKING
from problems import Variant

QUESTION = "support-settlement"
# Invented rates.
SLIPS = 0.3
FORGETS_THE_DROP = 0.35


def write_script(worked: Variant, weakness: float, chance: Random) -> dict[str, str]:
    """What goes in each box and in the pad. Every line uses the rounded results above it, as a student's would."""
    l1, l2, delta = (float(worked.runs.value(name)) for name in ("L1", "L2", "delta"))
    stiffness, load = (float(worked.runs.value(name)) / 1000 for name in ("EI", "W"))
    span, ei = l1 + l2, f"{stiffness / 1e6:g}e6"
    lines = ["Take away B, and pull the span AC down there with a force F", f"L = {l1:g} + {l2:g} = {span:g} m"]

    def work(name: str, formula: str, value: float, unit: str) -> float:
        rounded = float(f"{value:.4g}")
        lines.append(f"{name} = {formula} = {rounded:g} {unit}")
        return rounded

    slip = chance.uniform(1.1, 1.4) if chance.random() < SLIPS * weakness else 1
    pull = slip * 3 * stiffness * span * delta / (l1 * l2) ** 2
    force = work("F", f"3*{ei}*{span:g}*{delta:g}/({l1:g}^2*{l2:g}^2)", pull, "kN")
    at_a = work("RA", f"{force:g}*{l2:g}/{span:g}", force * l2 / span, "kN")
    at_c = work("RC", f"{force:g} - {at_a:g}", force - at_a, "kN")
    moment = work("MB", f"{at_a:g}*{l1:g}", at_a * l1, "kN m")
    drop, dropped = (0, "") if chance.random() < FORGETS_THE_DROP else (delta / 2, f"{delta:g}/2 + ")
    sag = work("v", f"{dropped}{moment:g}*{l2:g}^2/(16*{ei})", drop + moment * l2**2 / (16 * stiffness), "m")
    lines.append("When an end settles, turn the beam about the other end")
    from_a = work("M1", f"{moment:g}*{l2:g}/{span:g}", moment * l2 / span, "kN m")
    from_c = work("M2", f"{moment:g}*{l1:g}/{span:g}", moment * l1 / span, "kN m")
    worst = work("Mmax", f"2*{moment:g}", 2 * moment, "kN m")
    at_e = work("vE", f"{load:g}*{sag:g}/{force:g}/2", load * sag / force / 2, "m")
    return {
        WORKING: "\n".join(lines),
        "RA": f"{at_a:g} kN",
        "RB": f"{force:g} kN down",
        "RC": f"{at_c:g} kN",
        "MB": f"{moment:g} kN m sagging",
        "v_mid": f"{1000 * sag:g} mm",
        "MB_A": f"{from_a:g} kN m hogging",
        "MB_C": f"{from_c:g} kN m hogging",
        "M_design": f"{worst:g} kN m",
        "v_reciprocal": f"{1000 * at_e:g} mm",
    }
