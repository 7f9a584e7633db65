"""How far a long command has got. It is shown on standard error, and only if that is a terminal."""

import sys
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any, Self, TypeVar

# A job that is over in this time shows nothing.
DELAY_SECONDS = 0.5
REDRAW_SECONDS = 0.2
WITH_A_TOTAL = "{desc}: {percentage:3.0f}%|{bar}| {n:,}/{total:,} {unit} [{elapsed}, {remaining} left]"
WITHOUT = "{desc} [{elapsed}]"

T = TypeVar("T")


class Progress:
    """Set `done` as the work goes on. A thread draws it, so the clock runs even during one long step."""

    def __init__(self, doing: str, total: int = 0, unit: str = "") -> None:
        self.done = 0
        self._settings = {"desc": doing, "total": total, "unit": unit, "bar_format": WITH_A_TOTAL if total else WITHOUT}
        self._bar: Any = None
        self._lock = threading.Lock()
        self._finished = threading.Event()
        self._painter = threading.Thread(target=self._paint, daemon=True)

    def __enter__(self) -> Self:
        if is_shown():
            self._painter.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._finished.set()
        if self._painter.is_alive():
            self._painter.join()

    def counting(self, items: Iterable[T]) -> Iterator[T]:
        for item in items:
            yield item
            self.done += 1

    @contextmanager
    def aside(self) -> Iterator[None]:
        """Keep the bar off the screen while a result is printed."""
        with self._lock:
            in_the_way = self._bar is not None and sys.stdout.isatty()
            if in_the_way:
                self._bar.clear()
            yield
            if in_the_way:
                self._bar.refresh()

    def _paint(self) -> None:
        if self._finished.wait(DELAY_SECONDS):
            return
        from tqdm import tqdm

        with self._lock:
            self._bar = tqdm(initial=self.done, leave=False, dynamic_ncols=True, smoothing=0, **self._settings)
        while not self._finished.wait(REDRAW_SECONDS):
            with self._lock:
                self._bar.n = self.done
                self._bar.refresh()
        self._bar.close()


def is_shown() -> bool:
    return sys.stderr is not None and sys.stderr.isatty()
