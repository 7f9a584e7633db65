"""A drafted question in a few lines, for its author to look over without reading the file."""

from dataclasses import dataclass

from graders.expressions import tree
from graders.expressions.printing import symbol_latex, to_latex
from graders.units.printing import format_quantity
from problems.cribs.values import Value
from problems.cribs.wording import latex_of
from problems.cribs.writing import Outline
from problems.question import Question


@dataclass(frozen=True)
class Row:
    """A datum or a step. All but `value` and `marks` are Markdown."""

    formula: str
    value: str
    # How a datum varies, or what the step's part asks.
    words: str
    marks: float = 0


@dataclass(frozen=True)
class Summary:
    title: str
    statement: str
    data: tuple[Row, ...]
    constraints: tuple[str, ...]
    steps: tuple[Row, ...]


def summary_of(outline: Outline, question: Question) -> Summary:
    markdown = question.variant("paper").scope.markdown
    in_letters = question.language.symbolic
    data = [
        Row(f"${latex_of(each.name)}$", _shown(each, each.si, 12), _varies(each, outline))
        for each in outline.data
        if not in_letters
    ]
    steps = [
        Row(
            f"${latex_of(each.name)} = {_latex(each.formula or each.symbol, outline)}$",
            "" if in_letters else _shown(each, each.si, 4),
            markdown(outline.asks.get(each, "")),
            each.marks,
        )
        for each in outline.steps
    ]
    constraints = tuple(f"${_latex(each, outline)}$" for each in outline.constraints)
    return Summary(outline.title, markdown(outline.statement), tuple(data), constraints, tuple(steps))


def _latex(node: tree.Node, outline: Outline) -> str:
    latex = to_latex(named := outline.values.named(node))
    for name in sorted(tree.names_in(named), key=len, reverse=True):
        latex = latex.replace(symbol_latex(name), latex_of(name)) if len(name) > 1 else latex
    return latex


def _shown(value: Value, si: float, figures: int) -> str:
    return format_quantity(si, value.unit, figures, pretty=True)


def _varies(datum: Value, outline: Outline) -> str:
    if datum.tie:
        return f"equal to ${_latex(datum.tie, outline)}$"
    if datum not in outline.ranges:
        return "fixed"
    its = outline.ranges[datum]
    sizes = [_shown(datum, each * datum.unit.factor, 12) for each in (*its.values, its.step or 0)]
    return f"{sizes[0]} to {sizes[-2]}, in steps of {sizes[-1]}" if its.step else " or ".join(sizes[:-1])
