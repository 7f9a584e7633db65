"""Whether an equation follows from the equilibrium of a body, in the unknowns of a student's diagram.

It does if it is some multiple of the sum of the forces along x, plus one of that along y, plus one of the sum of the
moments. So it may resolve in any direction, or take moments about any point.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from graders.kinds.free_body.body import Body, Values
from graders.kinds.free_body.diagram import Diagram
from graders.kinds.free_body.labels import Givens
from graders.kinds.free_body.settling import Settled
from graders.kinds.free_body.statements import named_unknowns

# Of the largest term. It lets 0.87 stand for cos 30°.
TOLERANCE = 0.012
_NOISE = 1e-7


@dataclass(frozen=True, eq=False)
class Statics:
    """The diagram gives the names their meanings, and `body` says which can be there and what the loads are."""

    diagram: Diagram
    body: Body
    givens: Givens

    @cached_property
    def wrenches(self) -> dict[str, Values]:
        """Of a unit of each unknown that the body has."""
        named = named_unknowns(self.diagram)
        return {
            name: sum(map(self._wrench, arrows), np.zeros(3))
            for name, arrows in named.items()
            if all(map(self._is_given, arrows))
        }

    def holds(self, multiples: Mapping[str, Values], constant: Values) -> bool:
        if not multiples.keys() <= self.wrenches.keys():
            return False
        rows = self.rows(multiples)
        return all(self._holds(sample, rows[sample], constant[sample]) for sample in range(len(constant)))

    def rows(self, multiples: Mapping[str, Values]) -> Values:
        """The multiples of all the unknowns, in order, for each value of the symbols."""
        nothing = np.zeros(self.givens.count)
        return np.array([multiples.get(name, nothing) for name in self.wrenches]).reshape(-1, len(nothing)).T

    def equations(self, sample: int = 0) -> Values:
        """Each row is the multiples of the unknowns in one equation. Together they give all that there are."""
        return self._combinations(sample).T @ self._matrix(sample).T

    def scaled(self, rows: Values) -> Values:
        """So that forces and couples are alike in size."""
        sizes = np.linalg.norm(self._matrix(0), axis=1)
        return rows / np.where(sizes > 0, sizes, 1)

    def _holds(self, sample: int, row: Values, constant: float) -> bool:
        matrix, loading = self.equations(sample), self.body.loading[sample] / self._scale
        if not matrix.size:
            return False
        loads = self._combinations(sample).T @ loading
        weights = np.linalg.lstsq(self.scaled(matrix).T, self.scaled(row), rcond=_NOISE)[0]
        if abs(self.scaled(matrix.T @ weights - row)).max() > TOLERANCE * abs(self.scaled(row)).max():
            return False
        terms = abs(row * np.linalg.lstsq(matrix, -loads, rcond=_NOISE)[0])
        allowed = TOLERANCE * max(terms.max(), abs(constant)) + _NOISE * abs(weights).max() * abs(loading).max()
        values = self._constants(sample, weights)
        return any(abs(each - constant) <= allowed or self._rounds(each, constant, row) for each in values)

    def _constants(self, sample: int, weights: Values) -> Iterator[float]:
        """A diagram may have nothing to balance some load. The equation is then tried about each place in turn."""
        combinations, loading = self._combinations(sample), self.body.loading[sample] / self._scale
        usual = combinations @ weights
        yield usual @ loading
        idle = combinations @ _null_space(self.equations(sample).T)
        for place in self.body.places if idle.size else ():
            at = place[sample] / self.body.size
            about = np.array([[1, 0, -at.imag], [0, 1, at.real], [0, 0, 1]])
            yield (usual - idle @ np.linalg.lstsq(about @ idle, about @ usual)[0]) @ loading

    def _rounds(self, true: float, constant: float, row: Values) -> bool:
        """To two figures, as it is written or with its first unknown alone."""
        leads = (1, *row[np.nonzero(row)][:1])
        return any(np.isclose(float(f"{true / lead:.2g}"), constant / lead, atol=0) for lead in leads)

    @property
    def _scale(self) -> Values:
        return np.array([1, 1, self.body.size])

    def _wrench(self, arrow: Settled) -> Values:
        return arrow.wrench(self.diagram.body) * self.givens.unit_of(arrow.form).factor

    def _matrix(self, sample: int) -> Values:
        return np.array([each[sample] for each in self.wrenches.values()]).reshape(-1, 3) / self._scale

    def _combinations(self, sample: int) -> Values:
        """In its columns, the sums of the three equations from which every unknown without a name drops out."""
        return _null_space(np.array([each[sample] for each in self._nameless]).reshape(-1, 3) / self._scale)

    @cached_property
    def _nameless(self) -> list[Values]:
        named = [
            arrow for name, arrows in named_unknowns(self.diagram).items() if name in self.wrenches for arrow in arrows
        ]
        drawn = [arrow for arrow in self.diagram.unknowns if self._is_given(arrow)]
        found = [arrow.wrench(self.diagram.body) for arrow in drawn if arrow not in named]
        for contact in self.body.contacts:
            at = self.body.places[contact.at]
            here = [arrow for arrow in drawn if self._is_at(arrow, at)]
            ways = [arrow.direction(self.diagram.body) for arrow in here if arrow.form == "force"]
            if contact.couple and len(ways) == len(here):
                found.append(self.body.wrench(at, None))
            if not ways:
                found += [self.body.wrench(at, way) for way in contact.forces]
            elif len(ways) == 1 and any(abs((way / ways[0]).imag[0]) > _NOISE for way in contact.forces):
                found.append(self.body.wrench(at, 1j * ways[0]))
        return found

    def _is_at(self, arrow: Settled, at: Values) -> bool:
        return arrow.at is not None and abs(arrow.at.on(self.diagram.body)[0] - at[0]) <= _NOISE * self.body.size

    def _is_given(self, arrow: Settled) -> bool:
        contacts = [each for each in self.body.contacts if self._is_at(arrow, self.body.places[each.at])]
        if arrow.form == "couple":
            return any(each.couple for each in contacts)
        way = arrow.direction(self.diagram.body)[0]
        return any(len(each.forces) == 2 or abs((its[0] / way).imag) < 1e-6 for each in contacts for its in each.forces)


def rank(rows: Values, noise: float = _NOISE) -> int:
    sizes = np.linalg.norm(rows, axis=1, keepdims=True) if rows.size else np.zeros((0, 1))
    kept = sizes[:, 0] > _NOISE * sizes.max(initial=0)
    return int(np.linalg.matrix_rank(rows[kept] / sizes[kept], tol=noise)) if kept.any() else 0


def _null_space(matrix: Values) -> Values:
    if not matrix.size:
        return np.eye(matrix.shape[1])
    _, sizes, vectors = np.linalg.svd(matrix)
    return vectors[np.count_nonzero(sizes > _NOISE * sizes.max()) :].T
