"""The US customary unit that stands where an SI one would."""

from functools import lru_cache

from graders.units.dimensions import CURRENT, DIMENSIONLESS, TEMPERATURE, Exponent, Unit
from graders.units.naming import factors_of, unit_text
from graders.units.table import SPELLINGS

_WHOLE = {
    **{"N/mm^2": "ksi", "kN/mm^2": "ksi", "N/m^2": "psf", "kN/m^2": "psf", "kN/m^3": "pcf"},
    **{"km/h": "mph", "l/s": "gpm", "l/min": "gpm", "kW": "hp", "W": "W", "MW": "MW", "mW": "mW"},
    **{"J": "ft*lbf", "Pa*s": "lbf*s/ft^2"},
}
_EACH = {
    **{"m": "ft", "mm": "in", "cm": "in", "km": "mi", "l": "gal", "N": "lbf", "kN": "kip", "MN": "kip"},
    **{"Pa": "psf", "kPa": "psi", "bar": "psi", "MPa": "ksi", "GPa": "ksi", "kg": "lbm", "t": "lbm", "g": "oz"},
    **{"J": "Btu", "kJ": "Btu", "MJ": "Btu", "W": "Btu/h", "kW": "Btu/s", "K": "degF", "degC": "degF"},
}
_CUSTOMARY = {name for text in (*_WHOLE.values(), *_EACH.values()) for name, _ in factors_of(text)}
_CUSTOMARY = _CUSTOMARY - {"W", "MW", "mW", "h", "s"} | {"yd", "slug", "Msi", "ksf", "plf", "klf", "cfs", "cfm", "degR"}


def is_customary(unit: Unit) -> bool:
    return any(name in _CUSTOMARY for name, _ in factors_of(unit.text))


@lru_cache(maxsize=256)
def in_us_units(unit: Unit) -> Unit:
    """Temperatures, and electrical and chemical quantities, are left as they are."""
    if (
        unit.dimension in (DIMENSIONLESS, TEMPERATURE)
        or len(unit.dimension.powers) >= len(CURRENT.powers)
        or is_customary(unit)
    ):
        return unit
    factors: list[tuple[str, Exponent]] = (
        factors_of(_WHOLE[unit.text])
        if unit.text in _WHOLE
        else [
            (new, power * its)
            for name, power in factors_of(unit.text)
            for new, its in factors_of(_EACH.get(name, name))
        ]
    )
    size = 1.0
    for name, power in factors:
        size *= next(entry.factor for entry in SPELLINGS[name] if entry.symbol == name) ** float(power)
    return Unit(unit_text(factors), size, unit.dimension)
