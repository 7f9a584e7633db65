import pint
import pytest

from graders.errors import Unreadable
from graders.reading import read_unit
from graders.units.dimensions import Dimension
from graders.units.table import SPELLINGS

ENTRIES = sorted({entry for entries in SPELLINGS.values() for entry in entries}, key=lambda entry: entry.symbol)
IN_PINT = {
    **{"Msi": "1e6 psi", "psf": "lbf/ft**2", "ksf": "kip/ft**2", "plf": "lbf/ft", "klf": "kip/ft"},
    **{"pcf": "lbf/ft**3", "microstrain": "ppm", "degC": "delta_degC", "degF": "delta_degF", "rev": "revolution"},
    **{"acre": "43560 ft**2", "%": "percent", "fm": "femtometer", "dam": "decameter", "hbar": "hectobar"},
    **{"lbm": "lb", "gpm": "gal/min", "gph": "gal/hour", "cfs": "ft**3/s", "cfm": "ft**3/min", "lpm": "l/min"},
    **{"cumec": "m**3/s", "bbl": "oil_barrel", "lbmol": "lb*mol/g", "ppb": "1e-3 ppm", "gauss": "1e-4 T"},
    **{"mmH2O": "mm_H2O", "mH2O": "m_H2O", "inH2O": "inch_H2O", "ftH2O": "foot_H2O"},
    **{f"{prefix}var": f"{prefix}VA" for prefix in ("", "k", "M", "m", "G")},
}


@pytest.fixture(scope="module")
def registry():
    return pint.UnitRegistry()


def in_si(registry, text):
    quantity = registry.Quantity(text).to_base_units()
    bases = ("mass", "length", "time", "temperature", "current", "substance")
    mass, length, time, *others = (quantity.dimensionality.get(f"[{base}]", 0) for base in bases)
    return quantity.magnitude, Dimension(mass, length - mass, time + 2 * mass, *others)


@pytest.mark.parametrize("entry", ENTRIES, ids=lambda entry: entry.symbol)
def test_every_unit_agrees_with_pint_and_reads_back(registry, entry):
    factor, dimension = in_si(registry, IN_PINT.get(entry.symbol, entry.symbol))

    assert (entry.factor, entry.dimension) == (pytest.approx(factor, rel=1e-8, abs=0), dimension)
    assert entry in SPELLINGS[entry.symbol]


@pytest.mark.parametrize(
    ("typed", "canonical"),
    [
        ("kNm", "kN*m"),
        ("Nmm2", "N*mm^2"),
        ("(Nmm)^2", "N^2*mm^2"),
        ("N/mm2", "N/mm^2"),
        ("kN/m s", "kN/(m*s)"),
        ("kN/m*s", "kN*s/m"),
        ("kNm/rad", "kN*m/rad"),
        ("m⁻¹", "1/m"),
        ("1/m", "1/m"),
        ("MPa m^0.5", "MPa*m^(1/2)"),
        ("mN", "mN"),
        ("nm", "nm"),
        ("kΩ", "kohm"),
        ("megohms", "Mohm"),
        ("Ωm", "ohm*m"),
        ("µF", "uF"),
        ("mAh", "mAh"),
        ("V/m", "V/m"),
        ("W/m2K", "W/(m^2*K)"),
        ("W/mK", "W/(m*K)"),
        ("kJ/kmolK", "kJ/(kmol*K)"),
        ("mol/dm3", "mol/dm^3"),
        ("mPas", "mPa*s"),
        ("cm H2O", "cmH2O"),
    ],
)
def test_a_compound_unit_has_a_spelling_that_pint_reads_the_same(registry, typed, canonical):
    unit = read_unit(typed)
    factor, dimension = in_si(registry, f"1 * {canonical}")

    assert (unit.text, unit.factor, unit.dimension) == (canonical, pytest.approx(factor, abs=0), dimension)


@pytest.mark.parametrize("text", ["", "1", " "])
def test_no_unit_is_a_plain_number(text):
    assert (read_unit(text).factor, read_unit(text).dimension) == (1, Dimension())


@pytest.mark.parametrize("text", ["m^", "N//m", "(m", "m)", "m^99", "m^(1/0)", "blob", "ton", "2 m", "m^2^2"])
def test_a_broken_unit_is_refused(text):
    with pytest.raises(Unreadable):
        read_unit(text)
