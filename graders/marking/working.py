"""One variant's worked solution, as the marker sees it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from graders.kinds.base import Kind
from graders.marking.runs import REFERENCE, NoValue, Run, Runs

# Plain text in the numbers of one run.
Wording = Callable[[Runs, Run], str]


@dataclass(frozen=True)
class Site:
    """A mistake as it is made on one step. Two mistakes that each rewrite the same step cannot both be made."""

    step: str
    run: Run
    rewrites: bool
    comment: Wording


@dataclass(frozen=True)
class Mistake:
    """`report` is a phrase in the past tense that can follow "You" or "Twelve candidates"."""

    id: str
    title: str
    report: str
    credit: float
    sites: tuple[Site, ...]
    together: bool = False

    @property
    def everywhere(self) -> Run:
        return sum(site.run for site in self.sites)

    def placements(self, sites: Sequence[Site] | None = None) -> list[tuple[Site, ...]]:
        """The ways of making it: on all of its steps, or on any one."""
        every = tuple(self.sites if sites is None else sites)
        if len(every) < 2 or self.together:
            return [every] if every else []
        return [every, *((site,) for site in every)]


@dataclass(frozen=True)
class Slip:
    """A small change that nobody listed, with the suggestion that it earns."""

    steps: frozenset[str]
    run: Run
    suggestion: str


@dataclass(frozen=True)
class Route:
    """Another right way to one step, from other earlier results."""

    step: str
    run: Run


@dataclass(frozen=True)
class Part:
    """`present` turns the step's value into its kind's terms, and `absorb` turns a student's back."""

    name: str
    label: str
    step: str
    kind: Kind
    marks: float
    follow_through: float
    present: Callable[[Any, bool], Any]
    absorb: Callable[[Any], Any]
    trivial_in: Callable[[Runs, Run], bool] | None = None

    def expected(self, runs: Runs, run: Run) -> Any:
        """Raises `NoValue`."""

        def work(step: str, run: Run) -> Any:
            return self.present(runs.value(step, run), runs.is_trusted(step, run))

        return runs.derived(f"({self.name})", self.step, run, work)

    def outcome(self, runs: Runs, run: Run) -> Any | None:
        """What a run gives for this part, if it gives anything."""
        try:
            return self.expected(runs, run)
        except NoValue:
            return None


@dataclass(frozen=True)
class Working:
    runs: Runs
    parts: Mapping[str, Part]
    mistakes: Mapping[str, Mistake]
    slips: tuple[Slip, ...] = ()
    routes: tuple[Route, ...] = ()
    to_three_figures: Run = REFERENCE
