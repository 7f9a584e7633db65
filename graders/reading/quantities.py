"""Reading a quantity: a value with its unit, and perhaps a label, a sense word or a remark."""

import math
import re
from dataclasses import dataclass, replace

from graders.errors import Unreadable, WrongDimension
from graders.expressions.tree import Unit
from graders.reading import framing, labels
from graders.reading.arithmetic import Value, read_value
from graders.reading.latex import respelt
from graders.reading.numerals import Numeral
from graders.reading.senses import SenseWords, any_sense_word, sense_of_label, take_sense
from graders.reading.typed import blanked
from graders.reading.units import NO_UNIT, is_unit, might_be_unit, unit_for
from graders.units.dimensions import DIMENSIONLESS
from graders.units.naming import describe
from graders.units.quantity import Quantity
from graders.units.scales import measured_as
from graders.units.table import ANGLES, SHARES

CHAIN_TOLERANCE = 0.02

# Most answers are a plain number and a plain unit, and need none of the rest of this module.
_ORDINARY = re.compile(
    r"(-?)(\d{1,15})(?:\.(\d{1,15}))?(?:[eE]([-+]?\d\d?))? ?([A-Za-z]{1,3}(?:[*/][A-Za-z]{1,3})?(?:\^?[2-4])?)"
)
_PLUS_MINUS = re.compile(r"\s*(?:±|∓|\+ ?/ ?-|\+-|(?i:plus or minus))")
_SIGN_WORD = re.compile(r"(?i)\s*(?:minus|negative)\b")
_SIGN_REMARK = re.compile(r"(?i)(?<=[^\W\d]|[\d°%)]),? *(?:\( *([-+]ve|negative|positive) *\)| ([-+]ve))\s*$")
_RESTATED = re.compile(r"(?<=[(\[]) *[=≈]")
_OR = re.compile(r"(?i),? (?:or|i\.?e\.?,?|which is) ")
# As in `150 MPa < 275 MPa, so OK`.
_CHECKED = re.compile(r"(?<=[^\W\d]|[\d)]),? *\(?(?:which is )?[<>≤≥]=?[^<>≤≥]*\d[^<>≤≥]*$")
_BRACKETED = re.compile(r"[(\[]([^()\[\]]*)[)\]]\s*$")
_ENDS_IN_UNIT = re.compile(r"(?:[^\W\d]\S*|[°%]) $")
_LEAD_IN = re.compile(
    r"(?i)(?:at|on|for|from|by|about|along|because|since|as|so|which|when|where|using|assuming|i think|exactly|roughly"
    r"|in the|max|maximum|minimum|total|dia|diameter|long|wide|deep|thick|force|moment|stress"
    r"|act(?:s|ing)|applied|point load|udl|dc)\b"
)
_REMARK = re.compile(rf"(?i)(?:, | - | )(?={_LEAD_IN.pattern.removeprefix('(?i)')})")
_EMPTIED = re.compile(r"[(\[]\s*[)\]]|[,:-](?=\s*$)|^\s*[,:]")
_LABEL_UNIT = re.compile(r"[(\[]\s*(?:in )?([^()\[\]]+)[)\]]\s*$|\s(?:in|/) (\S+)\s*$")
_LIMIT = re.compile(r"[<>≤≥≠]|!=")
# Each respelling keeps its length, so that positions hold.
_HABITS = (
    (re.compile(r"(?<![\d.,])0·(?=\d)"), "0."),
    (re.compile(r"(?<=\d)\^[oO°](?!\w)"), " °"),
    (re.compile(r"[(\[]-[)\]]\s*$"), ""),
)
# Spellings that could be read, but most likely not as they were meant.
_TRAPS = (
    (
        re.compile(r"\d ?[x×] ?10(?: ?-\d\d?|[2-9]|1\d)(?![\d.,^*])"),
        "If that is a power of ten, write it with ^, as in 2×10^6.",
    ),
    (re.compile(r"^\s*[-+]?\d+·\d+(?![\d.,^*·×/]| ?\^)"), "Use a point for a decimal, as in 17.3, or * to multiply."),
    (re.compile(r"(?<![\d.,/])\d+-\d+/\d+(?= ?(?:in|\"))"), "Write a mixed number with a space, as in 1 1/2."),
    (
        re.compile(r"(?i)\d ?(?:exp|ee) ?[-+]?\d"),
        "For a power of ten write 2e6 or 2×10^6; for the exponential, 2*exp(6).",
    ),
    (_LIMIT, "Give a value, not a limit."),
)


def read_quantity(
    text: str,
    wanted: Unit | None = None,
    *,
    words: SenseWords | None = None,
    decimal_mark: str = ".",
    is_temperature: bool = False,
) -> Quantity:
    """Raises `Unreadable`, or `WrongDimension` if the unit does not measure what `wanted` does.

    With `is_temperature` the value is on the scale of `wanted`; without it, degrees are a difference.
    """
    may_be_ordinary = not is_temperature and (decimal_mark == "." or "." not in text)
    if wanted and may_be_ordinary and (found := _ORDINARY.fullmatch(text)) and (quantity := _ordinary(found, wanted)):
        return quantity
    return respelt(text).read(_QuantityReader(wanted, words, decimal_mark, is_temperature).answer)


def _ordinary(found: re.Match[str], wanted: Unit) -> Quantity | None:
    sign, whole, fractional, power, name = found.groups("")
    try:
        unit = unit_for(name, wanted.dimension)
    except Unreadable:
        return None
    if unit.dimension != wanted.dimension or unit.dimension == DIMENSIONLESS:
        return None
    unit = measured_as(unit, wanted)
    numeral = Numeral(whole + fractional, int(power or 0) - len(fractional), bool(fractional), True)
    size = float(numeral) * unit.factor
    return Quantity(-size if sign else size, unit, numeral.resolution * unit.factor, numeral.figures, -numeral.power)


@dataclass(frozen=True)
class _QuantityReader:
    wanted: Unit | None
    words: SenseWords | None
    decimal_mark: str
    is_temperature: bool

    def answer(self, text: str) -> Quantity:
        *working, result = framing.links(self._without_check(_RESTATED.sub(lambda found: " " * len(found[0]), text)))
        if working and not re.search(r"\d", result) and framing.is_label(result) and not framing.is_label(working[-1]):
            working, result = [result, *working[:-1]], working[-1]  # 12 kN = R
        dimension = self.wanted.dimension if self.wanted else None
        if working and labels.is_altered(working[0], dimension) and not self._if_readable(working[0]):
            raise labels.altered(working[0])
        label = working.pop(0) if working and framing.is_label(working[0]) else ""
        quantity = self._quantity(result, label)
        for link in working:
            if self._contradicts(link, quantity):
                raise framing.unequal_links(framing.start_of(result))
            if self._holds_another_answer(link, label, quantity):
                raise labels.two_answers(link)
        return quantity

    def _without_check(self, text: str) -> str:
        found = _CHECKED.search(text)
        value = text[: found.start()].rpartition("=")[2] if found else ""
        return (
            text[: found.start()]
            if found and not _LIMIT.search(text[: found.start()]) and self._if_readable(value)
            else text
        )

    def _if_readable(self, text: str) -> Quantity | None:
        try:
            return self._quantity(text, "", brackets=False)
        except Unreadable:
            return None

    def _holds_another_answer(self, link: str, label: str, result: Quantity) -> bool:
        if self._if_readable(link):
            return False
        for value, name in labels.before_a_label(link):
            if self._if_readable(value):
                return self._contradicts(value, result)
            other = replace(self, wanted=None)._if_readable(value)
            if other and (len(other.unit.text) > 1 or labels.are_alike(label, name) or "\n" in link):
                return len(name) < 2 or not is_unit(name)
        return False

    def _contradicts(self, link: str, result: Quantity) -> bool:
        if not (other := self._if_readable(link)):
            return False  # working in symbols, or without units
        allowed = CHAIN_TOLERANCE * abs(result.si) + min(result.resolution + other.resolution, 0.05 * abs(result.si))
        return abs(abs(other.si) - abs(result.si)) > allowed or (other.si > 0 > result.si and self.words is None)

    def _quantity(self, text: str, label: str, brackets: bool = True) -> Quantity:
        text, sense = self._without_sense(text, label)
        if found := framing.ROUNDING_REMARK.search(text):
            text = text[: found.start()]
        if brackets and (restated := self._restated(text, label)):
            return self._signed(restated, sense)
        text = self._without_remark(text, sense)
        if plus_minus := _PLUS_MINUS.match(text):
            text = blanked(text, 0, plus_minus.end())
        elif found := _SIGN_WORD.match(text):
            text = " " * (found.end() - 1) + "-" + text[found.end() :]
        for habit, spelling in _HABITS:
            text = habit.sub(spelling, text)
        for trap, advice in _TRAPS:
            if found := trap.search(text):
                raise Unreadable(advice, found.start())
        if not text.strip():
            raise Unreadable("Give a number, followed by its unit if it has one.", 0)
        value = read_value(text, self.wanted, self.decimal_mark)
        unit = self._checked_unit(value, label, len(text.rstrip()))
        if self.wanted:
            unit = measured_as(unit, self.wanted, self.is_temperature)
        if self.words and not sense and value.number > 0 and re.search(r"(?i)negative|-ve", label):
            raise Unreadable(f"Give the sign, or say {self.words.positive} or {self.words.negative}.", len(label))
        return self._signed(_measured(value, unit, bool(plus_minus)), sense)

    @staticmethod
    def _signed(quantity: Quantity, sense: int) -> Quantity:
        """A minus sign beside the negative word says the same thing twice; it does not cancel."""
        return replace(quantity, si=-abs(quantity.si), plus_minus=False) if sense < 0 else quantity

    def _without_sense(self, text: str, label: str) -> tuple[str, int]:
        sense = 0
        if self.words:
            text, sense = take_sense(text, self.words)
            sense = sense or sense_of_label(label, self.words)
            for _ in range(2):  # taking out a comma may leave brackets empty
                text = _EMPTIED.sub(lambda found: " " * len(found[0]), text)
        if not sense and (found := _SIGN_REMARK.search(text)):
            text, sense = text[: found.start()], -1 if (found[1] or found[2])[0] in "-nN" else 1
        if word := any_sense_word(text):
            how = f"a sign, or as {self.words.positive} or {self.words.negative}" if self.words else "a sign"
            raise Unreadable(f"“{word}” is not understood here. Give the direction with {how}.", text.find(word))
        return text, sense

    def _restated(self, text: str, label: str) -> Quantity | None:
        """Such as `0.5 m (500 mm)`: one answer if the two agree, and a hedge if not."""
        if (found := _OR.search(text)) and (first := self._if_readable(text[: found.start()])):
            second = self._if_readable(text[found.end() :])
            if second and second.unit != first.unit and not self._contradicts(text[found.end() :], first):
                return first
        found = _BRACKETED.search(text)
        if not found or not _ENDS_IN_UNIT.search(text[: found.start()][-20:]) or not re.match(r" *[-+.]?\d", found[1]):
            return None
        try:
            first = self._quantity(text[: found.start()], label, brackets=False)
            self._quantity(found[1], "", brackets=False)
        except Unreadable:
            return None
        if self._contradicts(found[1], first):
            raise Unreadable("Give one answer only.", found.start())
        return first

    def _without_remark(self, text: str, sense: int) -> str:
        found = _BRACKETED.search(text)
        if found and re.search(r"\d", text[: found.start()]) and framing.is_harmless(found[1]) and _is_prose(found[1]):
            # Where a direction is looked for, "(hoging)" or "(towards A)" may be an attempt at one.
            if self.words and not sense and not _LEAD_IN.match(found[1].strip()):
                advice = f"Say {self.words.positive} or {self.words.negative}, or use a sign."
                raise Unreadable(f"“{found[1].strip()}” is not understood here. {advice}", found.start())
            text = text[: found.start()]
        digit = re.search(r"\d", text)
        found = _REMARK.search(text, digit.end()) if digit else None
        if found and framing.is_harmless(remark := text[found.end() :]) and _is_prose(remark):
            return text[: found.start()]
        return text

    def _checked_unit(self, value: Value, label: str, end: int) -> Unit:
        wanted = self.wanted
        unit = value.unit or self._unit_in_label(label)
        if wanted is None:
            return unit or NO_UNIT
        if unit is None:
            return _implied_unit(value.number, wanted, end)
        clash = (unit.text in SHARES and wanted.text in ANGLES) or (unit.text in ANGLES and wanted.text in SHARES)
        if clash or unit.dimension != wanted.dimension:
            raise WrongDimension(f"That is {_kind(unit)}; {_kind(wanted)} is wanted.", max(end - 1, 0))
        return unit

    def _unit_in_label(self, label: str) -> Unit | None:
        """As in `M [kNm] = 1000`. A unit of any other dimension is more likely an argument, as in v(L)."""
        if not self.wanted or not (found := _LABEL_UNIT.search(label)):
            return None
        try:
            unit = unit_for(found[1] or found[2], self.wanted.dimension)
        except Unreadable:
            return None
        return unit if unit.dimension == self.wanted.dimension and unit.text else None


def _measured(value: Value, unit: Unit, plus_minus: bool) -> Quantity:
    si = value.number * unit.factor
    if not math.isfinite(si) or (value.number and not si):
        raise Unreadable("That value is out of range.", 0)
    numeral = value.numeral
    figures, places = (numeral.figures, -numeral.power) if numeral else (None, None)
    return Quantity(
        abs(si) if plus_minus else si + unit.zero, unit, value.resolution * unit.factor, figures, places, plus_minus
    )


def _is_prose(remark: str) -> bool:
    words = re.findall(r"[^\W\d_]+", remark)
    unknown = [word for word in words if not might_be_unit(word) and word.lower() not in ("pi", "sqrt", "π")]
    return any(len(word) > 2 or word.lower() in ("at", "by", "on", "ok", "dc") for word in unknown)


def _implied_unit(number: float, wanted: Unit, position: int) -> Unit:
    if number == 0:
        return wanted
    if wanted.dimension != DIMENSIONLESS:
        raise Unreadable(f"Add a unit: {describe(wanted.dimension)} is wanted.", position)
    if wanted.text in ANGLES and wanted.text != "rad":
        raise Unreadable("Add a unit: degrees (° or deg) or rad.", position)
    if wanted.text in SHARES and abs(number) > 1:
        sign = "the % sign" if wanted.text == "%" else f"the unit, {wanted.text}"
        raise Unreadable(f"Add {sign}, or give a fraction of one.", position)
    return wanted if wanted.text == "rad" else NO_UNIT


def _kind(unit: Unit) -> str:
    if unit.text in ANGLES:
        return "an angle"
    return "a proportion" if unit.text in SHARES else describe(unit.dimension)
