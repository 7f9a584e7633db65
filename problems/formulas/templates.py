"""An author's words with a variant's values in them: `{L}`, `{I in cm^4}`, and `\\value{L}` inside mathematics.

`{if k > 1}…{else}…{end}` gives words that are true of some variants only.
"""

import re
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, replace
from typing import Any

from graders.errors import Unreadable
from graders.expressions import tree
from graders.expressions.prettily import prettily
from graders.marking.runs import Lookup
from graders.phrases import mathematics
from graders.reading import read_unit
from graders.reading.latex import respelt
from graders.units.dimensions import DIMENSIONLESS
from graders.units.scales import measured_as
from problems.errors import WorkingError
from problems.formulas import display
from problems.formulas.language import Formula, Language, dimension_or_none, require_dimension
from problems.formulas.unit_system import system_of
from problems.library.arithmetic import is_scalar
from problems.library.deferred import is_sympy, sympy
from problems.library.terms.converting import in_sympy

_MATHEMATICS = re.compile(r"((?<!\\)\$\$.+?\$\$|(?<!\\)\$.+?(?<!\\)\$)", re.DOTALL)
_IN_WORDS = re.compile(r"(?<!\\)\{([^{}]+)\}")
_IN_MATHEMATICS = re.compile(r"\\value\{([^{}]+)\}")
_MEANT_AS_VALUE = re.compile(r"=\s*\{(\w+)\}(?![_^])")
_NEVER_CLOSED = re.compile(r"(?<!\\)\{(\w+)")
_BRANCH = re.compile(r"(?<!\\)\{(if\s+[^{}(][^{}]*|else|end)\}")
_WITH_UNIT = re.compile(r'(.+?)\s+in\s+([^"]+)', re.DOTALL)


@dataclass(frozen=True)
class Slot:
    formula: Formula
    unit: tree.Unit | None
    figures: int
    in_mathematics: bool
    # The parameter or step that it shows in that one's own unit, if any.
    name: str = ""

    def in_variant(self, lookup: Lookup, value: Any) -> "Slot":
        unit = system_of(lookup).shown_in(self.name, self.unit, dimension_or_none(self.formula.measured), value)
        return self if unit is self.unit else replace(self, unit=unit)

    def shown(self, value: Any, show: Callable[..., str], trusted: bool) -> str:
        return show(value, dimension_or_none(self.formula.measured), self.unit, self.figures, trusted)


@dataclass(frozen=True)
class Alternatives:
    condition: Formula
    then: "Template"
    otherwise: "Template"


@dataclass(frozen=True)
class Template:
    pieces: tuple[str | Slot | Alternatives, ...]

    @property
    def names(self) -> frozenset[str]:
        """Those whose values it may print."""
        slots = (piece.formula.names for piece in self.pieces if isinstance(piece, Slot))
        inner = (piece.then.names | piece.otherwise.names for piece in self.pieces if isinstance(piece, Alternatives))
        return frozenset().union(*slots, *inner)

    def plain(self, lookup: Lookup, trusted: bool = True) -> str:
        return self._filled(lookup, lambda slot: _in_plain_text(slot, lookup, trusted)).strip()

    def spoken(self, lookup: Lookup, trusted: bool) -> str:
        """For a comment, whose mathematics is carried both as plain text and as LaTeX."""
        text = self._filled(lookup, lambda slot: _in_a_comment(slot, lookup, trusted))
        return _MATHEMATICS.sub(lambda found: _both_ways(found[0].strip("$")), text).strip()

    def markdown(self, lookup: Lookup) -> str:
        return self._filled(lookup, lambda slot: _in_markdown(slot, lookup))

    def _filled(self, lookup: Lookup, show: Callable[[Slot], str]) -> str:
        def text(piece: str | Slot | Alternatives) -> str:
            if isinstance(piece, Alternatives):
                return (piece.then if piece.condition.value(lookup) else piece.otherwise)._filled(lookup, show)
            return piece if isinstance(piece, str) else show(piece)

        return "".join(map(text, self.pieces))


def _in_plain_text(slot: Slot, lookup: Lookup, trusted: bool) -> str:
    value = slot.formula.value(lookup, trusted)
    return slot.in_variant(lookup, value).shown(value, display.as_text, trusted)


def _in_a_comment(slot: Slot, lookup: Lookup, trusted: bool) -> str:
    value = slot.formula.value(lookup, trusted)
    slot = slot.in_variant(lookup, value)
    if slot.in_mathematics:
        return f"{{{slot.shown(value, display.as_latex, trusted)}}}"
    text = slot.shown(value, display.as_text, trusted)
    is_formula = (is_scalar(value) or type(value) is tuple) and not display.is_measurement(value, slot.unit)
    return mathematics(text, slot.shown(value, display.as_latex, trusted)) if is_formula else text


def _both_ways(latex: str) -> str:
    try:
        plain = prettily(" ".join(respelt(latex.replace(r"\int", "∫").replace(r"\sum", "Σ")).text.split()))
    except Unreadable:
        plain = latex.replace("\\", "")
    return mathematics(plain, latex)


def _in_markdown(slot: Slot, lookup: Lookup) -> str:
    value = in_sympy(slot.formula.value(lookup))
    slot = slot.in_variant(lookup, value)
    if slot.in_mathematics:
        return f"{{{slot.shown(value, display.as_latex, True)}}}"
    if display.is_measurement(value, slot.unit) or type(value) is complex:
        return slot.shown(value, display.as_text, True).replace(" ", "\N{NO-BREAK SPACE}").replace("*", "·")
    if is_sympy(value) and (ratio := value.as_coeff_Mul()[0]).is_Rational and _is_a_multiple(value):
        # Set in a line of text, a stacked fraction is too small to read.
        return f"${slot.shown(value * ratio.q, display.as_latex, True)}{f'/{ratio.q}' * (ratio.q > 1)}$"
    if is_scalar(value) or type(value) is tuple:
        return f"${slot.shown(value, display.as_latex, True)}$"
    return slot.shown(value, display.as_text, True)


def _is_a_multiple(value: Any) -> bool:
    """A plain multiple of some symbols, such as 3L/2."""
    return all(factor.is_Rational or factor.is_Symbol for factor in sympy.Mul.make_args(value))


def read_template(text: str, language: Language, given: Collection[str]) -> Template:
    """`given` names the parameters, which are shown in full."""

    stretches = iter(_BRANCH.split(text) if "{if " in text else [text])

    def up_to(*endings: str) -> tuple[Template, str]:
        pieces: list[str | Slot | Alternatives] = []
        while True:
            pieces += _pieces(next(stretches), language, given)
            if (marker := next(stretches, "")) in endings:
                return Template(tuple(pieces)), marker
            if not marker.startswith("if"):
                raise WorkingError(f"an {{{marker}}} has no {{if …}}." if marker else "an {if …} has no {end}.")
            condition, (then, ending) = language.condition(marker.removeprefix("if")), up_to("else", "end")
            pieces.append(Alternatives(condition, then, up_to("end")[0] if ending == "else" else Template(())))

    return up_to("")[0]


def _pieces(text: str, language: Language, given: Collection[str]) -> Iterator[str | Slot]:
    for index, stretch in enumerate(_MATHEMATICS.split(text)):
        in_mathematics = index % 2 == 1
        for place, piece in enumerate((_IN_MATHEMATICS if in_mathematics else _IN_WORDS).split(stretch)):
            try:
                yield (
                    _slot(piece, language, given, in_mathematics)
                    if place % 2
                    else _plain(piece, language, in_mathematics)
                )
            except (Unreadable, WorkingError) as error:
                if place % 2:
                    error.add_note(f"{{{piece}}}")
                raise


def _plain(text: str, language: Language, in_mathematics: bool) -> str:
    """Text between placeholders, unless it holds one that would be printed unfilled."""
    found = (_MEANT_AS_VALUE if in_mathematics else _NEVER_CLOSED).search(text)
    if not found or found[1] not in language.measures:
        return text
    mend = f"inside $...$, write \\value{{{found[1]}}} for a value." if in_mathematics else "a { is never closed."
    error = WorkingError(mend)
    error.add_note(found[0].strip())
    raise error


def _slot(text: str, language: Language, given: Collection[str], in_mathematics: bool) -> Slot:
    with_unit = _WITH_UNIT.fullmatch(text)
    formula = language.formula(with_unit[1] if with_unit else text)
    name = formula.tree.name if isinstance(formula.tree, tree.Symbol) else ""
    unit = read_unit(with_unit[2]) if with_unit else language.units.get(name)
    if unit:
        require_dimension(formula.measured, unit, f"{{{text}}}")
        if own := language.units.get(name):
            unit = measured_as(unit, own)
    elif formula.measured != DIMENSIONLESS:
        used = [language.units[each] for each in sorted(formula.names) if each in language.units]
        unit = next((each for each in used if each.dimension == formula.measured), None)
    return Slot(
        formula,
        unit,
        display.GIVEN_FIGURES if name in given else display.FIGURES,
        in_mathematics,
        "" if with_unit else name,
    )
