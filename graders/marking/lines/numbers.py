"""What the digits of a number say: how exact it is, and whether it is another number in some other unit."""

from math import floor, isfinite, log10

from graders.expressions import tree


def figures_of(number: tree.Number) -> int:
    """The zeros that end a whole number need not be meant."""
    return number.figures if number.figures and number.value.denominator != 1 else len(digits_of(float(number.value)))


def digits_of(value: float) -> str:
    return f"{abs(value):.11e}".partition("e")[0].replace(".", "").rstrip("0") or "0"


def doubt_of(number: tree.Number, is_result: bool) -> float:
    """How far, as a share of itself, it may be from the value that it was rounded from."""
    value, figures = float(number.value), figures_of(number)
    if not value:
        return 0.0
    if is_result:
        figures = max(figures, 2)
    elif figures == 1 or (number.figures is None and value < 100):
        return 0.0
    elif number.figures is None:
        figures = max(figures, 3)
    return 0.5 * 10.0 ** (floor(log10(value)) + 1 - figures) / value


def power_between(one: float, other: float, tolerance: float) -> int | None:
    """The power of ten by which `one` is `other`, signs aside."""
    ratio = abs(one / other) if other else 0.0
    if not ratio or not isfinite(ratio):
        return None
    power = round(log10(ratio))
    return power if abs(power) < 300 and abs(ratio / 10.0**power - 1) <= tolerance else None


def is_miscopy(typed: float, source: float) -> bool:
    """Two digits exchanged, or one changed, dropped or doubled."""
    one = digits_of(typed)
    for other in {digits_of(source), digits_of(float(f"{source:.{max(len(one), 2) - 1}e}"))}:
        size = max(len(one), len(other))
        first, second = one.ljust(size, "0"), other.ljust(size, "0")
        differ = [index for index in range(size) if first[index] != second[index]]
        if (len(differ) == 1 and size > 1) or is_exchange(typed, source):
            return True
        longer, shorter = sorted((one, other), key=len, reverse=True)
        if len(shorter) > 1 and any(longer[:at] + longer[at + 1 :] == shorter for at in range(len(longer) - 1)):
            return True
    return False


def is_exchange(typed: float, source: float) -> bool:
    for size in {len(digits_of(typed)), len(digits_of(typed)) + 1} - {1}:
        first, second = (f"{abs(each):.{size - 1}e}".partition("e")[0].replace(".", "") for each in (typed, source))
        differ = [index for index in range(size) if first[index] != second[index]]
        if len(differ) == 2 and differ[1] == differ[0] + 1 and sorted(first) == sorted(second):
            return True
    return False
