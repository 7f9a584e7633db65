"""What stands before an equals sign, where passing over it would change the answer."""

import re
from collections.abc import Iterator

from graders.errors import Unreadable
from graders.reading import framing
from graders.reading.units import is_unit
from graders.units.dimensions import Dimension

_WAVE = r"(?:sin|cos|tan)"
_OF_AN_ANGLE = re.compile(rf"{_WAVE}(?:\^\(?2\)?)? ?(?:\([^()]*\)|[\d.]*(?:°|[^\W\d]\w*)?)")
_ARGUMENTS = re.compile(r"(?<=[\w'])(?<!sqrt)(?<!\d)\([^()]*\)|\[[^\[\]]*\]")
_NUMBERING = re.compile(r"^\s*(?:\(?\w\)|\d\.(?= ))")
_NAME = re.compile(r"(?!pi\b|sqrt|π)[^\W\d]\w*")
# Letters that are likelier a product, as wL and mg are, than one name, as RA and Mmax are.
_PRODUCT = re.compile(r"(?!.*(?:max|min|cr)$)(?:[wqpPWmkEbρ][^\W\d_]+|[^\W\d_]+L)")
_ALTERED = re.compile(r"^\s*[-\d(√]|[-+*/×·^] ?\(?[\d.√π§]|§|sqrt|[*/] ?pi\b")
_LAST_WORDS = re.compile(r"(?:[\s,&]|(?<=\d[kM]N))(?=[^\W\d][\w' ]*(?:\([^()]*\))?\s*$)")


def is_altered(label: str, wanted: Dimension | None) -> bool:
    """Such as `2R`, `-R`, `R cos 30` or `R_A + R_B`: what follows is not the value of the thing named."""
    if re.match(r"(?i)\s*(?:half|twice|double|minus) (?:of )?[^\W\d]\w?(?:_\w+)?\s*$", label):
        return True
    label = re.sub(r"(?<=\d) x | x (?=\d)", "*", label)
    bare = _ARGUMENTS.sub("", _OF_AN_ANGLE.sub("§", _NUMBERING.sub("", label))).strip()
    names = {name for name in _NAME.findall(bare) if len(name) < 2 or name[0].isupper() or not is_unit(name)}
    if any(map(_PRODUCT.fullmatch, names)):
        return False
    if len(names) > 1:
        return (
            len({name[0] for name in names}) == 1 and re.search(r"\w ?\+ ?\w|\w - \w|[A-Z]\w*-[A-Z]", bare) is not None
        )
    # A curvature is written 1/R.
    if re.fullmatch(r"1 ?/ ?\w+", bare) and not (wanted and next((each for each in wanted.powers if each), 0) > 0):
        return False
    return bool(names) and _ALTERED.search(re.sub(r"^\((\w+)\)", r"\1", bare)) is not None


def altered(label: str) -> Unreadable:
    message = f"That is the value of “{label.strip()[:30]}”. Give only what is asked for, with nothing before it."
    return Unreadable(message, framing.start_of(label))


def before_a_label(link: str) -> Iterator[tuple[str, str]]:
    """The ways in which the middle of `A = 20 kN B = 30 kN` may be one answer, and then the name of another."""
    for gap in list(_LAST_WORDS.finditer(link.rstrip()[-60:]))[:4]:
        cut = max(len(link.rstrip()) - 60, 0) + gap.start()
        if link[:cut].strip():
            yield link[:cut].rstrip(" ,&"), link[cut:].strip(" ,&\n")


def are_alike(one: str, other: str) -> bool:
    """As R_A and R_B are."""
    one, other = one.strip(), other.strip()
    return one != other and one[:1] == other[:1] and min(len(one), len(other)) > 1


def two_answers(link: str) -> Unreadable:
    return Unreadable("That is two answers. Give only the one that is asked for.", len(link.rstrip()) - 1)
