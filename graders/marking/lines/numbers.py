"""What the digits of a number say: how exact it is, and whether it is another number in some other unit."""

from bisect import bisect, insort
from collections.abc import Iterable
from functools import lru_cache
from math import floor, inf, isfinite, log10

from graders.expressions import tree


def size_of(number: tree.Number) -> float:
    top, bottom = number.value.as_integer_ratio()
    return top / bottom


def figures_of(number: tree.Number) -> int:
    """The zeros that end a whole number need not be meant."""
    top, bottom = number.value.as_integer_ratio()
    return number.figures if number.figures and bottom != 1 else len(digits_of(top / bottom))


@lru_cache(maxsize=512)  # A number is looked at many times on one page.
def digits_of(value: float) -> str:
    return f"{abs(value):.11e}".partition("e")[0].replace(".", "").rstrip("0") or "0"


def doubt_of(number: tree.Number, is_result: bool) -> float:
    """How far, as a share of itself, it may be from the value that it was rounded from."""
    value, figures = size_of(number), figures_of(number)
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


class SlideRule:
    """Numbers in the order of their digits, to find those that are near a given one but for a power of ten."""

    def __init__(self, numbers: Iterable[tuple[int, float]] = ()) -> None:
        """Each has a key, and is finite and not zero."""
        self._marks = sorted((log10(abs(number)) % 1, key, number) for key, number in numbers)

    def add(self, key: int, number: float) -> None:
        insort(self._marks, (log10(abs(number)) % 1, key, number))

    def near(self, value: float, tolerance: float) -> list[tuple[int, float]]:
        """In the order of their keys: all that `power_between` would take, and perhaps a few more."""
        if not 0 < abs(value) < inf:
            return []
        marks, place = self._marks, log10(abs(value)) % 1
        if tolerance < 0.1:
            reach = tolerance / 2 + 1e-9
            start, end = bisect(marks, ((place - reach) % 1,)), bisect(marks, ((place + reach) % 1,))
            marks = marks[start:end] if reach <= place < 1 - reach else marks[start:] + marks[:end]
        return sorted([mark[1:] for mark in marks])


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
