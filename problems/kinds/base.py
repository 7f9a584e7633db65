"""What a kind of part provides: its keys, its check of dimensions, its help, its widget and its simulated typing."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from random import Random
from typing import Any, ClassVar

from graders.expressions import tree
from graders.kinds import Kind
from graders.kinds.base import Spot
from problems.errors import WorkingError
from problems.format.schema import Keys, QuestionKeys
from problems.formulas.language import Language
from problems.formulas.measures import Measured, in_words
from problems.formulas.scope import Scope

# A simulated student rounds to this many.
TYPED_FIGURES = 3


@dataclass(frozen=True)
class Asked:
    """A part as its file gives it. `keys` has the keys of every kind, and `formula` is that of its step.

    `trial` works the step out on trial values, or gives None. `symbols` are those that its working starts from.
    """

    keys: Any
    step: str
    formula: tree.Node
    question: QuestionKeys
    language: Language
    trial: Callable[[], Any]
    symbols: frozenset[str]
    has_measurements: bool
    has_lists: bool
    has_complex: bool
    is_temperature: bool

    @property
    def measured(self) -> Measured:
        return self.language.measures[self.step]


@dataclass(frozen=True)
class Marked:
    """How a part is marked in one variant.

    `present` turns the step's value into the kind's terms, given whether slow algebra on it may be trusted to end.
    It may raise `WorkingError`. `absorb` turns a student's answer back into a value of the working.
    """

    kind: Kind
    present: Callable[[Any, bool], Any]
    absorb: Callable[[Any], Any]


class PartKind(ABC):
    """One is made for each part. Its constructor reads the part's keys, and may raise `WorkingError`."""

    name: ClassVar[str]
    # Its own keys, each None by default. `implied_by` are those that choose it where a part names no kind.
    own_keys: ClassVar[type[Keys]] = Keys
    implied_by: ClassVar[tuple[str, ...]] = ()
    # It is answered with a formula, so the working is kept exact even in a question with no symbols.
    exact: ClassVar[bool] = False
    # It can be given `Terms`. Any other kind is given SymPy expressions, which is slower.
    takes_terms: ClassVar[bool] = False
    # The folder of templates, under `widgets/`, that draws its answer box.
    widget: ClassVar[str] = "text"
    # It cannot be copied from a paper script into an answer sheet, so a marker marks it there.
    is_drawn: ClassVar[bool] = False

    def __init__(self, asked: Asked) -> None:
        self.asked, self.keys = asked, asked.keys

    @classmethod
    def likeness(cls, asked: Asked) -> int:
        """Where no key chooses a part's kind, the one that it is most like is taken."""
        return 0

    @classmethod
    def completed(cls, content: dict[str, Any]) -> dict[str, Any]:
        """A question file, before its keys are checked, with whatever this kind lets an author leave out."""
        return content

    @abstractmethod
    def check_dimensions(self) -> None:
        """Raise `WorkingError` unless the step gives what this kind can ask for."""

    @abstractmethod
    def marked(self, scope: Scope) -> Marked: ...

    def help(self) -> str:
        """The words under the answer box."""
        return ""

    def widget_settings(self, scope: Scope) -> dict[str, Any]:
        """Plain data for the widget. It reaches the student, so it must not depend on the answer."""
        return {}

    @classmethod
    def shown(cls, settings: Mapping[str, Any], text: str) -> str | None:
        """HTML for an answer, or for the lack of one, where its text would mean little to a reader."""
        return None

    @classmethod
    def ringed(cls, settings: Mapping[str, Any], text: str, spots: Sequence[Spot]) -> str | None:
        """As `shown`, with a ring round each place where the examiner found a fault."""
        return cls.shown(settings, text)

    def typed(self, kind: Kind, expected: Any, value: Any, chance: Random) -> str:
        """What a simulated student types. `expected` is the step's `value` in the kind's terms."""
        return kind.write(expected)

    def prose(self) -> Iterator[tuple[tuple[str, ...], str]]:
        """The Markdown in its keys, each with the keys that lead to it."""
        return iter(())

    def faults(self, scope: Scope) -> Iterator[tuple[str, str]]:
        """Why the part could not be set or marked fairly in a variant, each with the key to blame."""
        return iter(())

    def solution(self, scope: Scope, answer: str) -> tuple[str, tuple[str, ...]] | None:
        """HTML and figures that the worked solution gives in place of the step's equation."""
        return None

    def require(self, wanted: type | None) -> None:
        """The step must give an instance of this class or, for None, numbers."""
        measured = self.asked.measured
        if (measured is not wanted) if wanted else isinstance(measured, type):
            raise WorkingError(
                f"a part of kind {self.name} needs {in_words(wanted)}, "
                f"but step {self.asked.step} gives {in_words(measured)}."
            )

    def needed(self, key: str) -> Any:
        if (value := getattr(self.keys, key)) is None:
            raise WorkingError(f"a part of kind {self.name} needs “{key}”.")
        return value
