"""Reads a step's `structure` into a formula, which is then checked and run like any other."""

import re
from collections.abc import Collection, Iterator, Mapping
from itertools import pairwise
from typing import Any

from graders.expressions import tree
from problems.errors import Complaints, Where, WorkingError, did_you_mean
from problems.figures.stage import PLAIN_NUMBER
from problems.format.schema import StepKeys
from problems.format.structure_keys import MOST_MEMBERS, LoadKeys, StructureKeys, SupportKeys
from problems.formulas.building import number
from problems.formulas.language import Language
from problems.library.mechanics.frames.elements import SUPPORTS, WAYS
from problems.model.parameters import unit_in

_JOINT = re.compile(r"[A-Za-z][A-Za-z0-9]{0,7}")


class Description:
    """Each fault is put on its own line of the file."""

    def __init__(self, step: str, working: Mapping[str, StepKeys], language: Language, names: Collection[str]) -> None:
        self.step, self.working, self.language, self.names = step, working, language, names
        self._pieces: list[tuple[Where, tree.Node]] = []
        self._keys = StructureKeys.model_validate({})
        self._owners: dict[str, str] = {}  # the step in which each key is written
        self._ends: list[tuple[str, str]] = []

    def read(self, complaints: Complaints) -> tree.Node | None:
        """None if it has a fault. Each list is read only if those that it refers to are sound."""
        self._complaints, self._sound = complaints, False
        with complaints.at("working", self.step, "structure"):
            self._keys = self._with_inherited(self.step, ())
            if not self._keys.joints or not (self._keys.bars or self._keys.members):
                raise WorkingError("a structure needs its joints, and its bars or members.")
            self._sound = True
        joints = self._each("joints", self._joint)
        self._each("hinges", self._check_hinge)
        members = self._each("bars", self._member) + self._each("members", self._member)
        self._each("joints", self._check_joined)
        supports, loads = self._each("supports", self._support), self._each("loads", self._load)
        lists = (tree.List(tuple(nodes)) for nodes in (joints, members, supports, loads))
        return tree.Call("a structure", tuple(lists)) if self._sound else None

    def adds_up(self, complaints: Complaints) -> bool:
        """Check each line's dimensions, once the steps that it uses have theirs."""
        sound = 0
        for where, node in self._pieces:
            with complaints.at(*where):
                self.language.of_tree(node)
                sound += 1
        return sound == len(self._pieces)

    def _with_inherited(self, step: str, below: tuple[str, ...]) -> StructureKeys:
        others = {name: keys.structure for name, keys in self.working.items() if keys.structure and name not in below}
        if step not in others:
            raise WorkingError(f"“like” must name another structure, not {step}.{did_you_mean(step, others)}")
        own = others[step]
        base = self._with_inherited(own.like, (*below, step)) if own.like else own
        self._owners |= dict.fromkeys(own.model_fields_set, step)
        return base.model_copy(update={key: getattr(own, key) for key in own.model_fields_set})

    def _each(self, key: str, read: Any) -> list[tree.Node]:
        entries, nodes = getattr(self._keys, key) if self._sound else [], []
        failed = len(entries)
        for place, entry in entries.items() if isinstance(entries, dict) else enumerate(entries):
            where = ("working", self._owners[key], "structure", key, place)
            with self._complaints.at(*where):
                found = list(read(place, entry) or ())
                self._pieces += [(where, node) for node in found]
                nodes += found
                failed -= 1
        self._sound &= not failed
        return nodes

    def _joint(self, name: str, place: list[str]) -> Iterator[tree.Node]:
        if not _JOINT.fullmatch(name) or name in WAYS:
            raise WorkingError(f"{name} cannot name a joint. Use a letter, or a letter and a number, such as B or L2.")
        written = tree.List(tuple(tree.Text(text) for each in place for text in (each, self._unit_of(each))))
        yield tree.Call("a joint", (tree.Text(name), written, *map(self._formula, place)))

    def _check_hinge(self, _: int, name: str) -> None:
        self._index(name)

    def _check_joined(self, name: str, _: Any) -> None:
        if not any(name in ends for ends in self._ends):
            raise WorkingError(f"no bar or member goes to the joint {name}.")

    def _member(self, _: int, keys: Any) -> Iterator[tree.Node]:
        is_bar = hasattr(keys, "bar")
        path, pinned = self._path(keys.bar if is_bar else keys.member), () if is_bar else keys.pinned_at
        if stray := [name for name in pinned if name not in path]:
            raise WorkingError(f"{keys.member} does not go to {stray[0]}, so it cannot be pinned there.")
        wanted = ("EA", "Np") if is_bar else ("EA", "EI", "Mp")
        given = self._given(**{key: getattr(keys, key) or getattr(self._keys, key) for key in wanted})
        for ends in pairwise(path):
            if ends in self._ends or ends[::-1] in self._ends:
                raise WorkingError(f"{_called(ends)} is given twice.")
            if len(self._ends) == MOST_MEMBERS:
                raise WorkingError(f"a structure has at most {MOST_MEMBERS} bars and members.")
            self._ends.append(ends)
            kinds = ("bar" if is_bar else "pinned" if end in (*pinned, *self._keys.hinges) else "rigid" for end in ends)
            lists = tree.List(tuple(map(self._index, ends))), tree.List(tuple(map(tree.Text, kinds)))
            yield tree.Call("a member", (tree.Text(_called(ends)), *lists, tree.Text(keys.label)), given)

    def _support(self, joint: str, keys: SupportKeys) -> Iterator[tree.Node]:
        if keys.support not in SUPPORTS and _JOINT.fullmatch(keys.support) and keys.support not in self.names:
            raise WorkingError(f"“{keys.support}” is not a support: use {', '.join(dict.fromkeys(SUPPORTS.values()))}.")
        kind = tree.Text(keys.support) if keys.support in SUPPORTS else self._formula(keys.support)
        given = self._given(settles=keys.settles, stiffness=keys.stiffness)
        ground = (("ground", self._direction(keys.ground)),) if keys.ground else ()
        yield tree.Call("a support", (kind, self._index(joint)), (*given, *ground))

    def _load(self, _: int, keys: LoadKeys) -> Iterator[tree.Node]:
        size = getattr(keys, keys.kind)
        sizes = [size, keys.rises_to] if keys.rises_to else [size]
        label = " to ".join(self._shown(each) for each in sizes if each != "0") if keys.label is None else keys.label
        first = tree.Text(label), self._formula(size)
        how = tree.Text(keys.sense) if keys.kind == "moment" else self._direction(keys.towards, bool(keys.along))
        if keys.along is None:
            yield tree.Call(f"a {keys.kind}", (*first, how), (("joint", self._index(keys.at or "")),))
            return
        path = self._path(keys.along)
        if len(path) > 2 and (keys.at or keys.start or keys.end or keys.rises_to):
            raise WorkingError(f"this load must be along one member, not {keys.along}.")
        distances = {key: text for key in ("at", "start", "end") if (text := getattr(keys, key))}
        written = tree.List(
            tuple(tree.Text(self._shown(text) if text else "") for text in (keys.at or keys.start, keys.end))
        )
        for index, ends in enumerate(pairwise(path)):
            if index:
                first = tree.Text(""), first[1]
            place = ("along", tree.List((self._member_index(ends, keys), self._index(ends[0]))))
            given = (place, ("written", written), *self._given(**distances))
            if keys.kind == "lengthens":
                yield tree.Call("a change of length", first, (place,))
            elif keys.kind == "spread":
                last = self._formula(keys.rises_to or size)
                yield tree.Call("a spread load", (*first, last, how, tree.Text(keys.per)), given)
            else:
                yield tree.Call(f"a {keys.kind}", (*first, how), given)

    def _member_index(self, ends: tuple[str, str], load: LoadKeys) -> tree.Node:
        if ends not in self._ends and ends[::-1] not in self._ends:
            raise WorkingError(f"there is no bar or member {_called(ends)}.")
        index = self._ends.index(ends if ends in self._ends else ends[::-1])
        bars = sum(len(self._path(each.bar)) - 1 for each in self._keys.bars)
        if index < bars and load.kind != "lengthens":
            raise WorkingError(f"the bar {_called(ends)} can be loaded only at its joints. List it under members.")
        return number(index)

    def _path(self, text: str) -> list[str]:
        """The joints in "ABC", "L1L2" or "A-B-C"."""
        longest_first = "|".join(sorted(self._keys.joints, key=len, reverse=True))
        path = re.findall(rf"{longest_first}|[^\s-]", text)
        for name in path:
            self._index(name)
        if len(path) < 2 or any(one == other for one, other in pairwise(path)):
            raise WorkingError(f"“{text}” must name two or more different joints, such as AB.")
        return path

    def _index(self, joint: str) -> tree.Node:
        if joint not in self._keys.joints:
            raise WorkingError(f"there is no joint {joint}: the joints are {', '.join(self._keys.joints)}.")
        return number(list(self._keys.joints).index(joint))

    def _direction(self, direction: str | list[str], on_member: bool = False) -> tree.Node:
        if isinstance(direction, list):
            given: tuple[str, tree.Node] = "components", tree.List(tuple(map(self._formula, direction)))
        elif direction == "square" and not on_member:
            raise WorkingError("only a load along a member can be square to it.")
        elif direction in (*WAYS, "square"):
            given = "word", tree.Text(direction)
        else:
            given = "angle", self._formula(f"{direction} deg" if PLAIN_NUMBER.fullmatch(direction) else direction)
        return tree.Call("a direction", (), (given,))

    def _formula(self, text: str) -> tree.Node:
        return self.language.parse(text, self.names)

    def _given(self, **texts: str | None) -> tuple[tuple[str, tree.Node], ...]:
        return tuple((key, self._formula(text)) for key, text in texts.items() if text is not None)

    def _unit_of(self, text: str) -> str:
        """A measurement that is written out is shown in its own unit."""
        node = self._formula(text)
        unit = None if tree.names_in(node) else unit_in(node)
        return f" in {unit.text}" if unit else ""

    def _shown(self, text: str) -> str:
        return f"{{{text}{self._unit_of(text)}}}"


def _called(ends: tuple[str, str]) -> str:
    return "".join(ends)
