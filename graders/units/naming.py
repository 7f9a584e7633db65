"""What an engineer calls a dimension, and its unit in SI."""

import re
from collections.abc import Iterable
from fractions import Fraction

from graders.units.dimensions import BASE_UNITS, DIMENSIONLESS, Dimension, Exponent, Unit

NAMES = {
    DIMENSIONLESS: "a plain number",
    Dimension(0, 1): "a length",
    Dimension(0, 2): "an area",
    Dimension(0, 3): "a volume or section modulus",
    Dimension(0, 4): "a second moment of area",
    Dimension(0, -1): "a curvature",
    Dimension(1): "a force",
    Dimension(1, 1): "a moment",
    Dimension(1, 2): "a flexural stiffness",
    Dimension(1, -1): "a force per length",
    Dimension(1, -2): "a stress",
    Dimension(1, -3): "a force per volume",
    Dimension(-1, 1): "a length per force",
    Dimension(0, 0, 1): "a time",
    Dimension(0, 0, -1): "a frequency",
    Dimension(0, 1, -1): "a speed",
    Dimension(0, 1, -2): "an acceleration",
    Dimension(1, -1, 2): "a mass",
    Dimension(1, -2, 2): "a mass per length",
    Dimension(1, -4, 2): "a density",
    Dimension(1, 1, -1): "a power",
    Dimension(0, 0, 0, 1): "a temperature",
    Dimension(0, 0, 0, 0, 1): "a current",
    Dimension(0, 0, 0, 0, 0, 1): "an amount of substance",
    Dimension(0, -3, 0, 0, 0, 1): "a concentration",
    Dimension(1, -1, 2, 0, 0, -1): "a molar mass",
    Dimension(1, 1, 0, 0, 0, -1): "an energy per mole",
    Dimension(0, 3, -1): "a volume flow rate",
    Dimension(1, -1, 1): "a mass flow rate or damping coefficient",
    Dimension(1, -2, 1): "a dynamic viscosity",
    Dimension(0, 2, -1): "a kinematic viscosity",
    Dimension(0, 2, -2, -1): "a specific heat capacity",
    Dimension(1, 0, -1, -1): "a thermal conductivity",
}


# Dimensions that are written in a unit of their own, such as the volt, and not in the base units.
OWN_UNITS: dict[Dimension, str] = {}


def si_unit(dimension: Dimension) -> Unit:
    text = OWN_UNITS.get(dimension) or unit_text(zip(BASE_UNITS, dimension.powers, strict=False))
    return Unit(text, 1.0, dimension)


def factors_of(text: str) -> list[tuple[str, Exponent]]:
    """The reverse of `unit_text`."""
    top, _, bottom = re.sub(r"\^\((\d+)/(\d+)\)", r"^\1:\2", text).partition("/")
    return [
        (name, sign * Fraction(power.replace(":", "/") or 1))
        for sign, side in ((1, top), (-1, bottom))
        for name, power in re.findall(r"([A-Za-z_%][A-Za-z_\d]*)(?:\^([\d:]+))?", side)
    ]


def describe(dimension: Dimension) -> str:
    return NAMES.get(dimension) or f"a quantity in {si_unit(dimension).text.replace('*', ' ')}"


def unit_text(factors: Iterable[tuple[str, Exponent]]) -> str:
    """Such as `kN*m` or `N/mm^2`."""
    tops: list[str] = []
    bottoms: list[str] = []
    for name, power in factors:
        size = abs(Fraction(power))
        if size:
            raised = name if size == 1 else f"{name}^{size}" if size.denominator == 1 else f"{name}^({size})"
            (tops if power > 0 else bottoms).append(raised)
    if not bottoms:
        return "*".join(tops)
    return f"{'*'.join(tops) or 1}/" + (bottoms[0] if len(bottoms) == 1 else f"({'*'.join(bottoms)})")
