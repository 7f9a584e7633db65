"""Plane stress: principal stresses, the stresses on any plane, strains, and the yield criteria. Tension is positive."""

from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

from problems.errors import WorkingError
from problems.library.mechanics.areas import PrincipalAxes, principal_axes
from problems.library.mechanics.exactness import Arithmetic, require_positive, size_of
from problems.library.registry import Measure, function
from problems.library.scalars import Scalar, typical


@dataclass(frozen=True)
class Stress:
    """`tau_xy` is positive if it acts upwards on the right-hand face."""

    UNITS: ClassVar[dict[str, Measure]] = {
        **dict.fromkeys(("sigma_x", "sigma_y", "tau_xy", "sigma_1", "sigma_2"), "Pa"),
        **dict.fromkeys(("centre", "radius", "tau_max", "tresca", "von_mises"), "Pa"),
        "angle": "rad",
    }

    sigma_x: Scalar
    sigma_y: Scalar
    tau_xy: Scalar

    @cached_property
    def _principal(self) -> PrincipalAxes:
        # A product of area is the negative of the tensor's entry.
        return principal_axes(self.sigma_x, self.sigma_y, -self.tau_xy)

    sigma_1 = property(lambda self: self._principal.I1)
    sigma_2 = property(lambda self: self._principal.I2)
    angle = property(lambda self: self._principal.angle)
    centre = property(lambda self: (self.sigma_x + self.sigma_y) / 2)
    radius = property(lambda self: (self.sigma_1 - self.sigma_2) / 2)
    tau_max = property(lambda self: self.tresca / 2)

    @property
    def tresca(self) -> Scalar:
        """The third principal stress is zero, and may be the greatest or the least."""
        return max((self.sigma_1 - self.sigma_2, self.sigma_1, -self.sigma_2), key=typical)

    @property
    def von_mises(self) -> Scalar:
        arithmetic, (x, y, xy) = _worked(self)
        return arithmetic.give(arithmetic.sqrt(arithmetic.total([x * x, -x * y, y * y, 3 * xy * xy])))


@function(Stress, sigma_x="Pa", sigma_y="Pa", tau_xy="Pa")
def plane_stress(sigma_x: Scalar, sigma_y: Scalar = 0, tau_xy: Scalar = 0) -> Stress:
    for value in (sigma_x, sigma_y, tau_xy):
        size_of(value, "a stress")
    return Stress(sigma_x, sigma_y, tau_xy)


@function(Stress, stress=Stress, angle="1")
def stress_on_axes(stress: Stress, angle: Scalar) -> Stress:
    """The same state, on axes that are turned anticlockwise."""
    arithmetic, (x, y, xy, turn) = _worked(stress, angle)
    cos, sin = arithmetic.turn(2 * turn)
    centre, half = (x + y) / 2, (x - y) / 2
    sums = [centre, half * cos, xy * sin], [centre, -half * cos, -xy * sin], [-half * sin, xy * cos]
    return Stress(*(arithmetic.give(arithmetic.total(terms)) for terms in sums))


@function(Stress, strain_x="1", strain_y="1", shear_strain="1", E="Pa", nu="1")
def stress_from_strains(strain_x: Scalar, strain_y: Scalar, shear_strain: Scalar, E: Scalar, nu: Scalar) -> Stress:
    """The shear strain is the whole change in a right angle."""
    _check_material(E, nu)
    stiffness = E / (1 - nu**2)
    along, across = stiffness * (strain_x + nu * strain_y), stiffness * (strain_y + nu * strain_x)
    return plane_stress(along, across, E * shear_strain / (2 * (1 + nu)))


@function("1", stress=Stress, E="Pa", nu="1", angle="1")
def direct_strain(stress: Stress, E: Scalar, nu: Scalar, angle: Scalar = 0) -> Scalar:
    """What a gauge reads, at an angle anticlockwise from x."""
    _check_material(E, nu)
    turned = stress_on_axes(stress, angle)
    return (turned.sigma_x - nu * turned.sigma_y) / E


def _worked(stress: Stress, *others: Scalar) -> tuple[Arithmetic, list[Scalar]]:
    values = stress.sigma_x, stress.sigma_y, stress.tau_xy, *others
    arithmetic = Arithmetic.of(values)
    return arithmetic, [arithmetic.take(value) for value in values]


def _check_material(E: Scalar, nu: Scalar) -> None:
    require_positive(E, "Young's modulus")
    if not getattr(nu, "free_symbols", None) and not -1 < size_of(nu, "Poisson's ratio") <= 0.5:
        raise WorkingError("Poisson's ratio must be above −1, and at most 0.5")
