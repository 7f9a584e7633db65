"""Inline SVG, coloured by the report's style sheet. Each chart's text alternative gives all of its figures."""

from collections.abc import Sequence
from xml.etree.ElementTree import Element, SubElement, tostring

from assess.reports.cohort.statistics import histogram
from assess.reports.cohort.wording import listed, mark, percent

WIDTH, MARGIN = 400, 14
TALLEST, HEADROOM, FOOT = 80, 18, 38
ROW, BAR = 32, 8
LONGEST_LABEL = 54
BANDS = 10


def distribution(marks: Sequence[float], out_of: float) -> str:
    counts = histogram(marks, out_of, BANDS)
    edges = [mark(out_of * band / BANDS, 2) for band in range(BANDS + 1)]
    bands = (f"{count} from {edges[n]} to {edges[n + 1]}" for n, count in enumerate(counts) if count)
    floor, step = HEADROOM + TALLEST, (WIDTH - 2 * MARGIN) / BANDS
    chart = _chart(WIDTH, floor + FOOT, f"Distribution of marks out of {edges[-1]}: {listed(bands)}.")
    for band, count in enumerate(counts):
        if count:
            left, height = MARGIN + band * step, max(1, TALLEST * count / max(counts))
            _add(chart, "rect", "mass", x=left + 1, y=floor - height, width=step - 2, height=height)
            _add(chart, "text", "middle", f"{count:,}", x=left + step / 2, y=floor - height - 4)
    _add(chart, "line", "axis", x1=MARGIN, x2=WIDTH - MARGIN, y1=floor, y2=floor)
    for band in range(0, BANDS + 1, 2):
        _add(chart, "text", "middle", edges[band], x=MARGIN + band * step, y=floor + 15)
    _add(chart, "text", "middle quiet", f"Mark out of {edges[-1]}", x=WIDTH / 2, y=floor + FOOT - 5)
    return tostring(chart, encoding="unicode")


def losses(rows: Sequence[tuple[str, float]]) -> str:
    """Each row is a cause's title, and the marks that it cost."""
    told = (f"{title}, {mark(cost, 2)}" for title, cost in rows)
    chart = _chart(WIDTH, ROW * len(rows), f"Where the marks went: {'; '.join(told)}.")
    dearest = max(cost for _, cost in rows) or 1
    for index, (title, cost) in enumerate(rows):
        top, length = index * ROW, max(1, (WIDTH - 50) * cost / dearest)
        label = title if len(title) <= LONGEST_LABEL else f"{title[: LONGEST_LABEL - 1].rstrip()}…"
        _add(chart, "text", "", label, x=0, y=top + 13)
        _add(chart, "rect", "loss", x=0, y=top + 18, width=length, height=BAR)
        _add(chart, "text", "quiet", mark(cost, 2 if cost < 10 else 1), x=length + 5, y=top + 18 + BAR)
    return tostring(chart, encoding="unicode")


def gauge(share: float) -> str:
    chart = _chart(60, BAR, percent(share), "gauge")
    _add(chart, "rect", "track", width=60, height=BAR)
    _add(chart, "rect", "mass", width=60 * share, height=BAR)
    return tostring(chart, encoding="unicode")


def _chart(width: int, height: int, alternative: str, kind: str = "chart") -> Element:
    return Element("svg", {"class": kind, "viewBox": f"0 0 {width} {height}", "role": "img", "aria-label": alternative})


def _add(chart: Element, tag: str, classes: str, text: str | None = None, **places: float) -> None:
    SubElement(chart, tag, {"class": classes} | {name: f"{at:.1f}" for name, at in places.items()}).text = text
