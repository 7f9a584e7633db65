"""What is wrong with a question file, in its author's terms."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from difflib import get_close_matches

from graders.errors import Unreadable
from graders.marking.runs import NoValue

# The keys that lead to a place in the file.
Where = tuple[str | int, ...]


class WorkingError(Exception):
    """A step has no value for these inputs. The message is for the question's author."""


@dataclass(frozen=True)
class Problem:
    line: int | None
    message: str
    # The keys that lead to it, some of which the file may lack or leave unsaid.
    where: Where = field(default=(), compare=False, repr=False)

    def __str__(self) -> str:
        return f"line {self.line}: {self.message}" if self.line else self.message


class QuestionError(Exception):
    """A question, or one of its variants, cannot be used."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "; ".join(map(str, self.problems))


class Complaints:
    """Collects problems, so that an author sees them all at once."""

    def __init__(self, lines: Mapping[Where, int], source: str = "") -> None:
        self.lines = lines
        self._source = source
        self._problems: list[Problem] = []

    @property
    def problems(self) -> tuple[Problem, ...]:
        return tuple(sorted(dict.fromkeys(self._problems), key=lambda problem: problem.line or 0))

    def add(self, where: Where, message: str, near: str = "") -> None:
        """`near` is text that picks out the line, within a value that runs over several."""
        known: Where = ()
        for key in where:
            # A short form, such as one figure for a list of them, leaves some keys out of the file.
            known = (*known, key) if (*known, key) in self.lines else known
        line = self.lines[known] if known else None
        if line and near:
            line += next((n for n, text in enumerate(self._source.split("\n")[line - 1 :]) if near in text), 0)
        self._problems.append(Problem(line, message, where))

    @contextmanager
    def at(self, *where: str | int) -> Iterator[None]:
        """Note an author's error raised in the block, and carry on after it."""
        try:
            yield
        except NoValue as failure:
            step = ("working", failure.step or "")
            where = (*step, "is") if step in self.lines else where
            self.add(where, f"{subject_of(where)} has no value: {failure.reason}")
        except (Unreadable, WorkingError) as error:
            self.add(where, f"{subject_of(where)}: {error}", near=getattr(error, "__notes__", [""])[0])
        except BaseException as error:
            # For problems.checking.limits, which reports where the work was stopped.
            vars(error).setdefault("where", where)
            raise

    def raise_any(self) -> None:
        if self._problems:
            raise QuestionError(self.problems)


def did_you_mean(word: str, known: Iterable[str]) -> str:
    by_case = {each.lower(): each for each in known}
    transposed = [each for each in by_case if sorted(each) == sorted(word.lower())]
    likely = get_close_matches(word.lower(), transposed or list(by_case), n=1)
    return f" Did you mean {by_case[likely[0]]}?" if likely else ""


def subject_of(where: Where) -> str:
    nouns = {"working": "Step", "parameters": "Parameter", "symbols": "Symbol", "parts": "Part", "mistakes": "Mistake"}
    match where:
        case ("working", step, "mistakes", mistake, *_):
            return f"Mistake {mistake} on step {step}"
        case (str(section), name, *_) if section in nouns:
            return f"{nouns[section]} {name}"
        case (str(section), int(index), *_):
            return f"{section.removesuffix('s').capitalize()} {index + 1}"
    return f"The {where[0]}"
