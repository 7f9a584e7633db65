"""Chooses one reading of each step, and asks where a number has two likely origins.

Until the author answers, the variants are kept to those in which every likely reading gives the same result.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from graders.expressions import tree
from graders.expressions.printing import to_text
from graders.marking.lines.numbers import figures_of
from graders.units.dimensions import LENGTH
from problems.cribs.algebra import solutions
from problems.cribs.layout import refusal
from problems.cribs.matching import Match
from problems.cribs.measures import written
from problems.cribs.origins import How, Origin
from problems.cribs.readings import Reading
from problems.cribs.sides import Slot
from problems.cribs.values import Value, Values, are_alike, is_close

# A reading is a rival if it costs less than this much more than the best.
RIVAL = 3.0
# What a reading gains by being the only one that has a use for a datum.
ONLY_USE = 3.5
FAR_FETCHED = 5.0
MOST_OPTIONS = 5


@dataclass(frozen=True)
class Doubt:
    """`chosen` counts the options from 1. `meanwhile` says what is done until one is."""

    id: str
    line: int
    question: str
    options: tuple[str, ...]
    chosen: int | None
    meanwhile: str = ""


class Settler:
    def __init__(
        self, values: Values, matches: dict[Value, Match], slots: Mapping[str, Slot], choices: Mapping[str, int]
    ) -> None:
        self.values, self.matches, self.slots, self.choices = values, matches, slots, choices
        self.doubts: list[Doubt] = []
        self._open: list[tuple[int, str, Reading, list[Reading]]] = []

    def settle(self) -> None:
        """Gives each step its formula, and says which of its numbers were worked out in the head."""
        readings = self._favouring_unused_data()
        for step, its in readings.items():
            best = self._settle(step, its)
            step.formula = best.formula
            step.si = self.values.si(best.formula)
            for key, origin in best.picks.items():
                asked = any(key == each[1] for each in self._open)
                if origin.how is How.DERIVED and not asked:
                    self.values.remark(step.line, f"{self._text(key)} is taken to be {self._written(origin.node)}.")
                elif origin.how is How.MISCOPIED:
                    self.values.remark(
                        step.line, f"{self._text(key)} may be {self._written(origin.node)}, miscopied.", True
                    )

    def keep_safe(self) -> None:
        """Ties or fixes the data on which the open doubts turn."""
        for index, key, best, rivals in self._open:
            before = {each: (each.fixed, each.tie) for each in self.values.data}
            for rival in rivals:
                if not self._agree(best, rival) and not self._tie(best, rival, key):
                    self._hold(best, rival)
            if self._is_a_guess(key, best.picks[key]):
                for each in self.values.data:
                    each.fixed |= best.picks[key].dimension != LENGTH or each.dimension == LENGTH
            changed = [
                each for each, was in before.items() if was != (each.fixed, each.tie) and (each.places or each.line)
            ]
            held = [each.name for each in changed if not each.tie]
            notes = [f"{each.name} stays equal to {self._written(each.tie)}" for each in changed if each.tie]
            notes += [f"{', '.join(held)} {'do' if held[1:] else 'does'} not vary"] * bool(held)
            if notes:
                self.doubts[index] = replace(self.doubts[index], meanwhile=f"Until you answer, {' and '.join(notes)}.")

    def _favouring_unused_data(self) -> dict[Value, list[Reading]]:
        readings = {step: match.readings for step, match in self.matches.items()}
        for value in self.values:
            uses = {step: [value.key in tree.names_in(each.formula) for each in its] for step, its in readings.items()}
            users = [step for step, used in uses.items() if any(used)]
            if value.marks or value.fixed or any(all(self._among_rivals(readings[step], uses[step])) for step in users):
                continue
            gain = ONLY_USE if len(users) == 1 and value.formula is None else 1.0
            for step in users:
                if len(users) > 1:
                    uses[step] = [
                        any(pick.node == value.symbol for pick in each.picks.values()) for each in readings[step]
                    ]
                scored = (
                    replace(each, cost=each.cost - gain * used)
                    for each, used in zip(readings[step], uses[step], strict=True)
                )
                readings[step] = sorted(scored, key=lambda each: each.cost)
        return readings

    def _among_rivals(self, readings: list[Reading], flags: list[bool]) -> Iterator[bool]:
        return (flag for each, flag in zip(readings, flags, strict=True) if each.cost < readings[0].cost + RIVAL)

    def _settle(self, step: Value, readings: list[Reading]) -> Reading:
        trials = self.values.nudged()
        for key in list(readings[0].picks):
            best = readings[0]
            rivals = [
                each
                for each in readings
                if each.cost < best.cost + RIVAL and not are_alike(each.formula, best.formula, trials)
            ]
            rivals = [each for each in rivals if not are_alike(each.picks[key].node, best.picks[key].node, trials)]
            if not rivals and not self._is_a_guess(key, best.picks[key]):
                continue
            options = [best]
            for rival in rivals:
                if not any(are_alike(rival.picks[key].node, each.picks[key].node, trials) for each in options):
                    options.append(rival)
            options = options[:MOST_OPTIONS]
            chosen = self._ask(step, key, options)
            if chosen is None:
                self._open.append((len(self.doubts) - 1, key, best, rivals))
            wanted = (chosen or best).picks[key].node
            readings = [each for each in readings if are_alike(each.picks[key].node, wanted, trials)]
        return readings[0]

    def _is_a_guess(self, key: str, origin: Origin) -> bool:
        is_far_fetched = (
            origin.how is How.DERIVED and origin.cost >= FAR_FETCHED and figures_of(self.slots[key].number) < 3
        )
        return origin.how in (How.UNKNOWN, How.MISCOPIED) or is_far_fetched

    def _ask(self, step: Value, key: str, options: list[Reading]) -> Reading | None:
        line = step.line or 0
        earlier = [each for each in self.matches if each.line == line and each.key < step.key]
        keys = [each for other in (*earlier, step) for each in self.matches[other].best.picks]
        id = f"{line}.{keys.index(key) + 1}" if key in keys else f"{line}.0"
        same = [each for each in self.matches[step].best.picks if self._text(each) == self._text(key)]
        which = ("first ", "second ", "third ", "fourth ")[same.index(key)] if 1 < len(same) < 5 else ""
        question = f"Where does the {which}{self._text(key)} in “{self.matches[step].side.text}” come from?"
        if self._is_a_guess(key, options[0].picks[key]):
            question += " If it is worked out from other numbers, give it a line of its own in the crib."
        chosen = self.choices.get(id)
        if chosen is not None and not 1 <= chosen <= len(options):
            raise refusal(line, f"There is no choice {chosen} for {id}: it has {len(options)}.")
        self.doubts.append(Doubt(id, line, question, tuple(self._option(step, key, each) for each in options), chosen))
        return None if chosen is None else options[chosen - 1]

    def _option(self, step: Value, key: str, reading: Reading) -> str:
        origin = reading.picks[key]
        meaning = self._written(origin.node)
        if not tree.names_in(origin.node):
            meaning = "a change of unit" if origin.how is How.CONVERSION else f"always {meaning}"
        elif isinstance(origin.node, tree.Symbol):
            value = self.values.by_key[origin.node.name]
            words = " ".join(filter(None, (*value.before.split()[-3:], written(value.si, value.unit), value.after)))
            meaning += f" (“{words}”)" if value.places else f" (line {value.line})" * bool(value.line)
        meaning += ", miscopied" * (origin.how is How.MISCOPIED)
        return f"It is {meaning}, so {step.name} = {self._written(reading.formula)}"

    def _text(self, key: str) -> str:
        return self.slots[key].text if key in self.slots else key

    def _written(self, node: tree.Node) -> str:
        return to_text(self.values.named(node))

    def _agree(self, one: Reading, other: Reading) -> bool:
        return are_alike(one.formula, other.formula, self.values.nudged())

    def _tie(self, best: Reading, rival: Reading, key: str) -> bool:
        """Keeps the coincidence in every variant, if it is one between data alone."""
        nodes = sorted(
            (best.picks[key].node, rival.picks[key].node), key=lambda node: not isinstance(node, tree.Symbol)
        )
        involved = [self.values.by_key[name] for node in nodes for name in sorted(tree.names_in(node))]
        if (
            best.picks[key].dimension != rival.picks[key].dimension
            or len(involved) < 2
            or any(each.formula for each in involved)
        ):
            return False
        for datum in (each for each in involved if involved.count(each) == 1):
            for formula in solutions(nodes[0], nodes[1], datum.key):
                if not (datum.fixed or datum.tie or datum in self.values.behind(formula)) and is_close(
                    self.values.si(formula), datum.si
                ):
                    datum.tie = formula
                    if self._agree(best, rival):
                        return True
                    datum.tie = None
        return False

    def _hold(self, best: Reading, rival: Reading) -> None:
        for datum in self.values.data:
            if not datum.tie and not are_alike(best.formula, rival.formula, self.values.nudged(only=datum)):
                datum.fixed = True
