"""A change in an examiner's words. The working's own names mean nothing to the reader of a report."""

import re
from collections.abc import Sequence
from itertools import groupby
from operator import itemgetter

from graders.expressions import tree
from graders.expressions.prettily import prettily
from graders.expressions.printing import to_text
from graders.expressions.symbols import GREEK
from graders.phrases import listed
from problems.formulas.building import factors_of
from problems.formulas.mutations import Edit, of_a_piece
from problems.question import Question
from problems.slips.candidates import Candidate
from problems.slips.catalogue import BUILT_IN

# A parameter with such a name is taken to be known by it: L, d2, sigma_y.
_A_LETTER = re.compile(rf"(?:{'|'.join(GREEK)}|[A-Za-z])(?:\d|_[A-Za-z0-9])?")
# Ordinary words of a change, which must not be taken for a step that is called `factor` or `angle`.
_ORDINARY = r"a factor of|a right angle|the (?:other|next|square) \w+|the \w+"
_UNSPOKEN = "made the same change to a formula"


def describe(changes: Sequence[Candidate], question: Question) -> str:
    """One error, which may have been made on several steps, as a phrase that can follow "Twelve candidates"."""
    places: dict[str, set[tuple[str, str]]] = {}
    for change in changes:
        places.setdefault(what_was_done(change, question), set()).add(_place(change.step, question))
    done = listed([f"{what} {_together(where)}" for what, where in places.items()])
    return f"{done}, working in {changes[0].units}" if changes[0].units else done


def as_an_edit(change: Candidate, question: Question) -> Edit | Candidate:
    """The same change in its most telling words: to take A for A − B is to leave out the term B."""
    edits = of_a_piece(question.steps[change.step].formula.tree, lambda _: ())
    return next((edit for edit in edits if edit.node == change.formula.tree), change)


def what_was_done(change: Candidate, question: Question) -> str:
    """Where a piece of the formula cannot be put into the reader's terms, it says only what kind of change it was."""
    wholes = question.steps[change.step].formula.tree, change.formula.tree
    nodes = [node for whole in wholes for node in tree.walk(whole)]
    nodes += [factor for node in nodes for side in factors_of(node) for factor in side]
    pieces = {to_text(node): _spoken(node, question) for node in nodes if tree.names_in(node)}
    pattern = "|".join(map(re.escape, sorted(pieces, key=len, reverse=True)))
    edit = as_an_edit(change, question)
    words = re.split(rf"(?<!\S)({_ORDINARY}|{pattern})(?!\S)", edit.words) if pieces else [edit.words]
    spoken = [pieces.get(each, each) for each in words]
    named = [pieces[each] for each in dict.fromkeys(words) if each in pieces]
    if all(named) and len(set(named)) == len(named):
        return re.sub(r"\bthe (term|factor) (?=the )", r"the \1 for ", "".join(spoken))
    return BUILT_IN[edit.known_as.id].report if edit.known_as else _UNSPOKEN


def own_name(step: str, question: Question) -> str:
    """What the step is called, unless another is called the same."""
    called = question.steps[step].keys.called
    return called if called and sum(each.keys.called == called for each in question.steps.values()) == 1 else ""


def _spoken(node: tree.Node, question: Question) -> str:
    if isinstance(node, tree.Symbol) and node.name in question.steps:
        labels = (f"the answer to ({part.label})" for part in question.parts.values() if part.step == node.name)
        return own_name(node.name, question) or next(labels, "")
    is_plain = not any(isinstance(each, tree.Field | tree.List) for each in tree.walk(node))
    names = tree.names_in(node)
    is_known = all(name in question.symbols or _A_LETTER.fullmatch(name) for name in names)
    return prettily(to_text(node)) if is_plain and is_known and question.steps.keys().isdisjoint(names) else ""


def _place(step: str, question: Question) -> tuple[str, str]:
    """Such as "in part" and "(b)"."""
    parts, upstream = question.parts.values(), question.planned.plan.upstream
    if called := own_name(step, question):
        return "when finding", called
    if asked := next((part for part in parts if part.step == step), None):
        return "in part", f"({asked.label})"
    later = [part for part in parts if step in upstream[part.step]]
    nearest = min(later, key=lambda part: len(upstream[part.step]), default=None)
    return ("on the way to part", f"({nearest.label})") if nearest else ("in", "the working")


def _together(places: set[tuple[str, str]]) -> str:
    grouped = ((lead, [name for _, name in its]) for lead, its in groupby(sorted(places), key=itemgetter(0)))
    return listed([f"{lead}{'s' * (len(its) > 1 and lead.endswith('part'))} {listed(its)}" for lead, its in grouped])
