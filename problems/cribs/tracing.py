"""Down the page, clause by clause: each becomes a datum, a step, or an equation that waits to be solved."""

import math
import re
from dataclasses import replace

from graders.expressions import tree
from graders.expressions.prettily import prettily
from graders.marking.lines.names import spelt
from graders.reading import read_unit
from graders.units.dimensions import DIMENSIONLESS
from graders.units.naming import describe
from graders.units.table import STRESS
from problems.cribs import givens
from problems.cribs.algebra import ZERO, tidied
from problems.cribs.choosing import choose
from problems.cribs.clauses import Clause, bare
from problems.cribs.equations import Equation, formulas_for
from problems.cribs.labels import as_name, is_symbol
from problems.cribs.layout import refusal
from problems.cribs.matching import Match, Matcher, Result
from problems.cribs.measures import NO_UNIT, units_for, written
from problems.cribs.origins import How
from problems.cribs.sides import Side, SideReader
from problems.cribs.values import Value, Values, is_close
from problems.cribs.vocabulary import SENSES, dimensions_of, terms_for_letter, terms_in
from problems.errors import QuestionError
from problems.formulas.building import negated


class Tracer:
    """Afterwards `matches` has the likely readings of each step, whose formula is that of the best."""

    def __init__(self, clauses: list[Clause], statement: str, values: Values) -> None:
        self.waiting, self.statement, self.values = list(clauses), statement, values
        labels = [name for clause in clauses for name in (clause.label, *_other_labels(clause)) if name]
        self.reader = SideReader([*labels, *(each.label for each in values if each.label)])
        self.labels = set(labels)
        self.phrases = {each.called: each.label for each in clauses if each.in_words and " " in each.called}
        self.equations: list[Equation] = []
        self.matches: dict[Value, Match] = {}
        stated = [each.unit for each in values] + [found[0].unit for each in clauses if (found := bare(each.sides[-1]))]
        self.in_letters = all(unit is None or unit.dimension == DIMENSIONLESS for unit in stated)

    def trace(self) -> None:
        while self.waiting:
            clause = self.waiting.pop(0)
            try:
                self._take(clause)
            except QuestionError as error:
                if clause.marks or (clause.label and not _is_a_comment(clause)):
                    raise
                self.values.remark(clause.line.number, f"{error.problems[0].message} It is left out.")
        for equation in self.equations:
            if equation.clause.marks and equation.unknowns - self.values.meanings.keys():
                self._solve_unnamed(equation)

    def _take(self, clause: Clause) -> None:
        others = _other_labels(clause)
        texts = [each for each in clause.sides if as_name(each) not in others or spelt(each) in self.values.meanings]
        sums = [sides for each in texts if bare(each) is None and (sides := self._read(each, clause))]
        result = self._result(clause)
        if clause.label == "chosen":
            self._choose_a_size(clause, result)
        elif not clause.label:
            self._take_unlabelled(clause, sums, result)
        elif not self._waits(clause, sums, result):
            value = (
                self._worked(clause, sums, result) if sums or self._formulas(clause) else self._given(clause, result)
            )
            if value:
                for label in others:
                    self.values.meanings.setdefault(spelt(label), value.symbol)

    def _read(self, text: str, clause: Clause) -> list[Side]:
        for phrase, label in sorted(self.phrases.items(), key=lambda each: -len(each[0])):
            text = re.sub(rf"(?i)\b{re.escape(phrase)}\b", label, text)
        has_a_ten = any(is_close(abs(each.said), 10 * each.unit.factor) for each in self.values)
        sides = self.reader.readings(text, has_a_ten)
        # A formula in words may stand beside one that can be read.
        if not sides and (len(clause.sides) < 3 or not re.search(r"[a-z]{4}|∫|Σ", text)):
            raise refusal(
                clause.line.number, f"“{text[:60]}” cannot be read as a sum. Check its signs, brackets and units."
            )
        return sides

    def _result(self, clause: Clause) -> Result:
        hints = tuple(dimensions_of(f"{clause.called} {clause.label}".strip()) or dimensions_of(clause.label))
        stated = [found for each in clause.sides if (found := bare(each))]
        if not stated or not (clause.label or bare(clause.sides[-1])):
            return Result(hints=hints)
        with_units = [each for each in stated if each[0].unit]
        last, sign = (with_units or stated)[-1]
        for other, _ in with_units:
            if (
                not is_close(other.si, last.si, 0.02)
                and other.unit
                and last.unit
                and other.unit.dimension == last.unit.dimension
            ):
                sizes = written(other.si, other.unit), written(last.si, last.unit)
                self.values.remark(clause.line.number, "{} is not {}.".format(*sizes), slip=True)
                last = other if len(stated) == len(clause.sides) else last
        return Result(last.number, sign, last.unit, hints)

    def _sought(self) -> set[str]:
        """The labels that are still to come, or that an equation is waiting to give."""
        labels = [each.label for each in (*self.waiting, *(each.clause for each in self.equations))]
        return {spelt(label) for label in labels if label} - self.values.meanings.keys()

    def _waits(self, clause: Clause, sums: list[list[Side]], result: Result) -> bool:
        """`σ = My/I` may stand above the lines that give y and I."""
        label = spelt(clause.label)
        if not sums or not all(sides[0].names for sides in sums):
            return False
        is_restated = label in self.values.meanings and result.number is None
        unknowns = sums[0][0].names - self.values.meanings.keys()
        if not unknowns & (self._sought() - self._formula_labels() - {label}) or (clause.marks and not is_restated):
            return False
        left = self.reader.readings(clause.sides[-1])[0].node if result.number else tree.Symbol(label)
        unknowns |= {label} - self.values.meanings.keys() if result.number is None else set()
        self.equations.append(
            Equation(replace(clause, sides=[clause.label, *clause.sides]), left, sums[0][0].node, frozenset(unknowns))
        )
        return True

    def _formula_labels(self) -> set[str]:
        """Those that can be worked out now, from a formula further up."""
        coming = {spelt(each.label) for each in self.waiting}
        return {spelt(each.clause.label) for each in self.equations} - coming

    def _formulas(self, clause: Clause) -> list[tuple[Equation, list[Side]]]:
        name = spelt(clause.label)
        # An equation in W may be followed by "Wc = ...".
        unnamed = {each for equation in self.equations for each in equation.unknowns} - self._sought()
        if name not in unnamed and name[:1] in unnamed - self.values.meanings.keys() and clause.sides:
            name = name[0] if name not in self.values.meanings else name
        return (
            []
            if name in self.values.meanings
            else list(formulas_for(name, self.equations, self._sought() - self._formula_labels()))
        )

    def _take_unlabelled(self, clause: Clause, sums: list[list[Side]], result: Result) -> None:
        unknowns = frozenset(name for sides in sums for name in sides[0].names) - self.values.meanings.keys()
        plain = [sides for sides in sums if sides[0].names.isdisjoint(unknowns)]
        both = [sides[0].node for each in clause.sides[:2] if unknowns and (sides := self._read(each, clause))]
        if len(both) == 2:
            left, right = both
            marks = clause.marks * (not plain or not result.number or bool(unknowns & self._sought()))
            self.equations.append(Equation(replace(clause, marks=marks), left, right, unknowns))
            clause = replace(clause, marks=clause.marks - marks, say=clause.say * (not marks))
        if result.value and (plain or (sums and unknowns.isdisjoint(self._sought()) and clause.marks)):
            called = clause.called or (clause.say if len(clause.say.split()) < 5 else "").rstrip(".")
            self._worked(replace(clause, called=called), sums if clause.marks else plain, result)
        elif clause.marks:
            self.values.remark(clause.line.number, "This line has marks but no result, so it makes no part.")

    def _solve_unnamed(self, equation: Equation) -> None:
        """An equation with marks, whose unknown no later line gives."""
        unknowns = sorted(equation.unknowns - self.values.meanings.keys())
        label = equation.clause.label or as_name(unknowns[0])
        if len(unknowns) > 1 and not equation.clause.label:
            raise refusal(
                equation.clause.line.number, "Add a line that says what this equation gives, such as “R = 20 kN”."
            )
        clause = Clause(equation.clause.line, label)
        self._worked(clause, [], Result(hints=tuple(dimensions_of(label))))

    def _need(self, sums: list[list[Side]], clause: Clause) -> None:
        """Gives a meaning to each letter that has none, where an equation above can, or the crib has no numbers."""
        for name in sorted({name for sides in sums for name in sides[0].names} - {spelt(clause.label)}):
            early = Clause(clause.line, as_name(name))
            if name in self.values.meanings or name in {spelt(each.label) for each in self.waiting}:
                continue
            formulas = self._formulas(early)
            if formulas and self._is_an_unknown(name, formulas[0][0], spelt(clause.label)):
                equation = formulas[0][0]
                early = Clause(
                    equation.clause.line, equation.clause.label or early.label, called=equation.clause.called
                )
                self._worked(early, [], Result(hints=tuple(dimensions_of(early.label))))
            elif self.in_letters:
                self._declare(name, clause)

    def _is_an_unknown(self, name: str, equation: Equation, wanted: str) -> bool:
        others = equation.unknowns - self.values.meanings.keys() - {name}
        return (name == spelt(equation.clause.label) and wanted not in others) or not (
            others or self.in_letters or equation.clause.label
        )

    def _declare(self, letter: str, clause: Clause) -> None:
        name = as_name(letter)
        terms = terms_for_letter(name)
        before = " ".join(re.findall(rf"((?:\w+ ){{1,2}})\$?\\?(?:{name}|{re.escape(letter)})\b", self.statement))
        terms = [term for term in terms if term in dict(terms_in(before))] or sorted(
            terms, key=lambda term: term.letters[0] != name and term.called != "load"
        )
        if not terms:
            raise refusal(clause.line.number, f"{letter} has no value. Give it a line of its own, with its unit.")
        unit = units_for(terms[0].dimension, False)[0][0] if terms[0].unit else NO_UNIT
        size = math.e ** (-0.1 * len(self.values.by_key) - 0.05) * (3 if name in "Ll" else 1)
        self.values.add(Value(size, read_unit(terms[0].unit) if unit.text else unit, label=name, is_a_letter=True))

    def _worked(self, clause: Clause, sums: list[list[Side]], result: Result) -> Value:
        formulas = self._formulas(clause) if clause.label else []
        texts = [*(sides for _, sides in formulas[:3]), *sums]
        if not texts:
            raise refusal(
                clause.line.number, f"The equations above cannot be solved for {clause.label}. Write its sum out."
            )
        self._need(texts, clause)
        match = self._match(texts, result, clause)
        if formulas:
            equation = next((each for each, sides in formulas if match.side in sides), formulas[0][0])
            say = " ".join(dict.fromkeys(filter(None, (equation.clause.say, clause.say))))
            called = clause.called or equation.clause.called
            clause = replace(clause, say=say, called=called, marks=clause.marks + equation.clause.marks)
            equation.clause.marks, equation.clause.say = 0, ""
        return self._add_step(clause, match, result)

    def _match(self, texts: list[list[Side]], result: Result, clause: Clause) -> Match:
        line, matcher = clause.line.number, Matcher(self.values, self.reader)
        match = choose(texts, result, matcher, line)
        if match is None:
            raise refusal(line, self._why_not(texts, result, matcher))
        if match.needs_a_unit:
            raise refusal(line, "Give the unit of this result, so that its numbers can be traced.")
        if not math.isfinite(self.values.si(match.best.formula)):
            raise refusal(line, f"{prettily(match.side.text)} has no value.")
        return match

    def _why_not(self, texts: list[list[Side]], result: Result, matcher: Matcher) -> str:
        side = texts[-1][0]
        if unknown := sorted(side.names - self.values.meanings.keys() - {"g"}):
            return f"{max(unknown, key=matcher.least_cost)} has no value. Give it, with its unit, on a line above."
        if result.unit and (other := matcher.best_of(texts[-1], Result())):
            wanted, found = describe(result.unit.dimension), describe(other.best.dimension)
            return f"{prettily(side.text)} gives {found}, but {result.unit.text} measures {wanted}."
        return f"{side.text} has no value, or its dimensions do not add up. Check it, and the units of its data."

    def _add_step(self, clause: Clause, match: Match, result: Result) -> Value:
        sense = _sense_in(clause.after)
        if not match.agrees and sense and result.is_met_by(-match.best.si / match.unit.factor):
            turned = [replace(each, formula=tidied(negated(each.formula))) for each in match.readings]
            match = replace(match, readings=turned, agrees=True)
        si, said = self.values.si(match.best.formula), result.value * match.unit.factor
        if not match.agrees:
            sizes = written(match.best.si, match.unit, 4), written(said, match.unit), written(si, match.unit, 4)
            comes_to = f"{prettily(match.side.text)} {'gives' if '=' in match.side.text else 'comes to'}"
            self.values.remark(
                clause.line.number, f"{comes_to} {sizes[0]}, not {sizes[1]}. The question's answer is {sizes[2]}.", True
            )
        old = self.values.by_key.get(getattr(match.best.formula, "name", ""))
        if old and old.formula and old.label == clause.label and not old.marks:
            # The same result, in another unit.
            old.unit, old.marks = match.unit, clause.marks
            return old
        if (
            old
            and not (old.formula or old.label or clause.marks)
            and clause.label
            and match.agrees
            and not match.readings[1:]
        ):
            self.values.label(old, clause.label)
            return old
        step = Value(
            si, match.unit, clause.line.number, clause.label, match.best.formula, said, bool(said), sense=sense
        )
        step.called, step.say, step.heading, step.marks = clause.called, clause.say, clause.line.heading, clause.marks
        self.matches[step] = match
        return self.values.add(step)

    def _given(self, clause: Clause, result: Result) -> Value | None:
        if result.number is None:
            raise refusal(clause.line.number, f"{clause.label} is given neither a value nor a sum that can be read.")
        meaning = self.values.meanings.get(spelt(clause.label))
        old = self.values.by_key[meaning.name] if isinstance(meaning, tree.Symbol) else None
        if old and givens.is_given_as(old, result) and (old.formula or not clause.marks):
            old.marks += clause.marks
            old.sense = old.sense or _sense_in(clause.after)
            old.unit = result.unit if result.unit and old.formula else old.unit
            return old
        if not result.value:
            return self._zero(clause, result)
        if not clause.marks and (
            datum := givens.from_statement(clause, result, self.values, self.statement, self.labels)
        ):
            return datum
        if step := self._worked_in_the_head(clause, result, old):
            return step
        if clause.marks:
            raise refusal(clause.line.number, f"{clause.label} has marks but no working. Write the sum that gives it.")
        unit = result.unit or NO_UNIT
        datum = Value(result.value * unit.factor, unit, clause.line.number, clause.label, called=clause.called)
        datum.after, datum.fixed = (
            clause.after.strip("()"),
            bool(self.values.steps) and any(each.places for each in self.values),
        )
        return self.values.add(datum)

    def _zero(self, clause: Clause, result: Result) -> Value | None:
        unit = result.unit or next((each.unit for each in self.values if each.dimension in result.hints), None)
        if unit is None:
            return None
        step = Value(0.0, unit, clause.line.number, clause.label, ZERO, called=clause.called, say=clause.say)
        step.marks, step.heading = clause.marks, clause.line.heading
        return self.values.add(step)

    def _worked_in_the_head(self, clause: Clause, result: Result, old: Value | None) -> Value | None:
        """`y = 90 mm` is no datum, if the statement gives a depth of 180 mm."""
        has_begun = any(not each.is_listed for each in self.values.steps)
        is_free = (not clause.in_words and givens.is_named_in(clause.label, self.statement)) or not any(
            each.places for each in self.values
        )
        is_material = result.unit is None or result.unit.dimension in (STRESS, DIMENSIONLESS)
        if not clause.marks and not has_begun and (is_free or is_material):
            return None
        is_again = old and old.formula and (result.unit or NO_UNIT) == old.unit
        if old and is_again and (formula := givens.rounded_up(old, result.value * old.unit.factor)):
            return self._add_size(clause, old, formula)
        sides = self.reader.readings(clause.sides[-1])
        match = Matcher(self.values, self.reader).best_of([each for each in sides if not each.unit], result)
        origin = match and next(iter(match.best.picks.values()), None)
        if (
            not match
            or not origin
            or not match.agrees
            or origin.how not in (How.COPIED, How.DERIVED)
            or origin.cost > 4.7
        ):
            return None
        if (
            origin.how is How.COPIED
            and not clause.marks
            and not self.values.behind(origin.node) & set(self.values.steps)
        ):
            return None
        step = self._add_step(clause, match, result)
        step.is_listed = not (
            has_begun or clause.marks or clause.in_words or givens.is_worked_out(clause.label, clause.called, step)
        )
        return step

    def _choose_a_size(self, clause: Clause, result: Result) -> None:
        last = next(reversed(self.values.steps), None)
        if last is None or result.number is None:
            return
        si = result.value * (result.unit or last.unit).factor
        if formula := givens.rounded_up(last, si):
            self._add_size(clause, last, formula)
        else:
            last.marks += clause.marks
            self.values.remark(
                clause.line.number,
                f"The choice of {written(si, last.unit)} is left out: it follows no rule of rounding up.",
            )

    def _add_size(self, clause: Clause, exact: Value, formula: tree.Node) -> Value:
        step = Value(self.values.si(formula), exact.unit, clause.line.number, exact.label, formula, called=exact.called)
        step.say, step.marks, step.heading = clause.say or "Round up.", clause.marks, clause.line.heading
        return self.values.add(step)


def _other_labels(clause: Clause) -> list[str]:
    """The RB of `RA = RB = wL/2`."""
    alike = (each for each in clause.sides[:-1] if is_symbol(each) and len(each) > 1 and clause.label)
    return [
        as_name(each)
        for each in alike
        if as_name(each)[:1] == clause.label[0] and len(as_name(each)) == len(clause.label)
    ]


def _is_a_comment(clause: Clause) -> bool:
    """Words that happen to have an equals sign among them, or a function of x."""
    is_a_function = bool(re.search(r"\w\(x\)\s*=", clause.line.text))
    return (clause.in_words or is_a_function) and not any(map(bare, clause.sides))


def _sense_in(words: str) -> str:
    words = {"(T)": "tension", "(C)": "compression", "T": "tension", "C": "compression"}.get(words.strip(" ."), words)
    senses = [
        word
        for pair in SENSES
        for word in pair
        if re.search(rf"(?i)\b{word.removesuffix('wards')}(?:wards?)?\b", words)
    ]
    return senses[0] if len(senses) == 1 else ""
