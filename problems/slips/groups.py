"""Suspects that are listed one by one, on a step or on a datum in symbols."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

import numpy as np

from graders.marking.working import Suspect
from problems.slips.changes import Together


class Listed:
    """See `graders.marking.working.Suspects`."""

    def __init__(self, name: str, every: Iterable[Suspect]) -> None:
        self.name, self._every = name, tuple(every)
        self.weights = np.array([each.weight for each in self._every], float)
        self.several = np.array([bool(each.also) for each in self._every], bool)
        self.plain = np.array([each.plain for each in self._every], bool)
        self.slips = np.array([each.mistake.is_slip for each in self._every], bool)
        self.habits: Sequence[str] = [each.habit for each in self._every]

    def __len__(self) -> int:
        return len(self._every)

    def __iter__(self) -> Iterator[Suspect]:
        return iter(self._every)

    def __getitem__(self, index: int) -> Suspect:
        return self._every[index]

    @cached_property
    def values(self) -> Together:
        return Together(self.name, [each.change for each in self._every])

    @cached_property
    def in_copying(self) -> "Listed":
        copied = (each for each in self._every if each.mistake.is_slip and each.change.builds_on)
        return Listed(self.name, (each._replace(weight=each.weight / 3) for each in copied))
