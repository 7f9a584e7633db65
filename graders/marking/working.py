"""One variant's worked solution, as the marker sees it."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import inf
from typing import Any, NamedTuple, Protocol

from graders.kinds.base import Kind
from graders.marking.lines.facts import Facts
from graders.marking.runs import REFERENCE, Change, Lookup, NoValue, Run, Runs

# Plain text in the numbers of one run.
Wording = Callable[[Runs, Run], str]
# Among the values that changes give, it stands for one that cannot be found by arithmetic on floats.
NOT_A_FLOAT = inf


@dataclass(frozen=True)
class Site:
    """A mistake as it is made on one step. Two mistakes that each rewrite the same step cannot both be made."""

    step: str
    run: Run
    rewrites: bool
    comment: Wording


@dataclass(frozen=True)
class Mistake:
    """`report` is a phrase in the past tense that can follow "You" or "Twelve candidates".

    One that is built in has no `sites`, and `advice` in place of an author's comment.
    """

    id: str
    title: str
    report: str
    credit: float
    sites: tuple[Site, ...]
    together: bool = False
    advice: str = ""

    def __hash__(self) -> int:
        return hash(self.id)

    @property
    def is_slip(self) -> bool:
        return not self.sites and self.id.startswith("slip-")

    def kept(self, marks: float, slip_cost: float) -> float:
        """The share of a part's marks that it leaves. A standard mistake never costs less than a slip."""
        after_a_slip = max(1 - slip_cost / marks, 0.0)
        return self.credit if self.sites else after_a_slip if self.is_slip else min(self.credit, after_a_slip)

    @property
    def everywhere(self) -> Run:
        return sum(site.run for site in self.sites)

    def placements(self, sites: Sequence[Site] | None = None) -> list[tuple[Site, ...]]:
        """The ways of making it: on all of its steps, or on any one."""
        every = tuple(self.sites if sites is None else sites)
        if len(every) < 2 or self.together:
            return [every] if every else []
        return [every, *((site,) for site in every)]


class Suspect(NamedTuple):
    """A slip or a standard mistake, as it might be made on one datum or step.

    `clause` can follow "if", and says what was done. `weight` is how usual it is, beside 1 for an ordinary error.
    Suspects with one `habit` are the same error, wherever they are made.
    """

    mistake: Mistake
    change: Change
    # The clause, or a function that gives it: few are ever shown.
    words: str | Callable[[], str]
    weight: float
    habit: str = ""
    # So everyday that it must be offered beside a listed mistake that gives the same answer.
    plain: bool = False
    # Changes elsewhere that are part of the same error. Each then uses no value but its own step's.
    also: tuple[Change, ...] = ()
    # The clause without its place, for when the same error elsewhere gives the same answer.
    unplaced: str = ""

    @property
    def clause(self) -> str:
        return self.words if isinstance(self.words, str) else self.words()


class Suspects(Protocol):
    """Those on one datum or step, with an array for each thing that a search picks them by."""

    name: str
    weights: Any
    # Those that make more than one change, those that are `plain`, and those that are slips.
    several: Any
    plain: Any
    slips: Any
    habits: Sequence[str]

    def __hash__(self) -> int: ...

    def __len__(self) -> int: ...

    def __iter__(self) -> Iterator[Suspect]: ...

    def __getitem__(self, index: int) -> Suspect: ...

    @property
    def values(self) -> Callable[[Lookup], Any]:
        """It gives an array of what each one's change makes of the datum or step: a float, NaN or `NOT_A_FLOAT`."""

    @property
    def in_copying(self) -> "Suspects":
        """Those that can be made in copying a step's value down, once it has been given as an answer."""


@dataclass(frozen=True)
class Route:
    """Another right way to one step, from other earlier results."""

    step: str
    run: Run


@dataclass(frozen=True, eq=False)
class Part:
    """`present` turns the step's value into its kind's terms, and `absorb` turns a student's back.

    Parts are compared by identity, so that one can be a key even if its kind cannot.
    """

    name: str
    label: str
    step: str
    kind: Kind
    marks: float
    follow_through: float
    present: Callable[[Any, bool], Any]
    absorb: Callable[[Any], Any]
    trivial_in: Callable[[Runs, Run], bool] | None = None
    # Why nothing could have this value, if so.
    impossible: Callable[[float], str | None] = lambda _: None
    # Its result is given, and it is marked on the working alone.
    show_that: bool = False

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


class InBulk(Protocol):
    """A formula, for many runs at once."""

    @property
    def names(self) -> Sequence[str]: ...

    def on_rows(self, lookup: Lookup) -> Any | None:
        """An array, with NaN for no value. None unless it is plain arithmetic on floats and arrays of them."""


class Variations(Protocol):
    """How a working may be varied, beyond what its author lists. Nothing is built until an answer is wrong."""

    # A value for each symbol, at which formulas are compared quickly.
    @property
    def point(self) -> Mapping[str, Any]: ...

    def number(self, value: Any) -> float | None:
        """A value of the working, at the `point`. None unless it is a single finite number there."""

    def rough(self, runs: Runs) -> Runs:
        """Runs that give the same `number` for everything, but sooner."""

    def has_digits(self, step: str) -> bool:
        """Whether its right value is a decimal, which can be rounded."""

    def scaled(self, name: str, factor: float) -> Change | None:
        """None for a datum or step that cannot be multiplied, or that is too slow to work on from."""

    def suspects(self, name: str) -> Suspects:
        """Those on a step are shared by every variant, so a clause must be `worded` before it is shown."""

    def worded(self, suspect: Suspect) -> Suspect: ...

    def in_bulk(self, step: str, site: Run = REFERENCE) -> InBulk:
        """The step's own formula, or that of a listed mistake on it."""

    def facts(self) -> Facts:
        """For written working."""

    def mistakes(self) -> Mapping[str, Mistake]:
        """Every one that may be named, built in or listed."""

    def signed(self) -> Sequence[Change]:
        """Where the working takes the size of a result, this carries its sign on instead."""

    def approximations(self) -> Mapping[str, Sequence[Change]]:
        """The usual ones, each by its words, such as "0.7 for 1/√2"."""


@dataclass(frozen=True)
class Working:
    runs: Runs
    parts: Mapping[str, Part]
    mistakes: Mapping[str, Mistake]
    variations: Variations
    routes: tuple[Route, ...]
    to_three_figures: Run
    slip_cost: float
