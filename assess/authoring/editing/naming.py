"""The names that an author gives to parameters, steps, mistakes and the rest."""

import re
import unicodedata
from typing import Any

from assess.authoring.editing.shapes import shape_at
from graders.expressions.symbols import GREEK_NAMES
from problems.errors import Where
from problems.format.splicing import refusal, value_at

SECTIONS = ("parameters", "symbols", "working")
_NAME = re.compile(r"(?!(pi|and|or|if|in)$)[A-Za-z][A-Za-z0-9]*(_[A-Za-z0-9]+)*")


def mapping_at(content: Any, *where: str | int) -> dict[str, Any]:
    return found if isinstance(found := value_at(content, where), dict) else {}


def names_in(content: Any) -> list[str]:
    """All that a formula may use."""
    names = [name for section in SECTIONS for name in mapping_at(content, section)]
    for parameter in mapping_at(content, "parameters"):
        cases = mapping_at(content, "parameters", parameter, "cases")
        names += [name for case in cases for name in mapping_at(cases, case)]
    return list(dict.fromkeys(names))


def is_for_formulas(owner: Where) -> bool:
    """Whether formulas use the names of the entries here."""
    return (len(owner) == 1 and owner[0] in SECTIONS) or (len(owner) == 4 and owner[::2] == ("parameters", "cases"))


def checked_name(typed: str, owner: Where, content: Any) -> str:
    """A new name among the entries at `owner`, from what was typed. Raises `QuestionError`."""
    name = " ".join(typed.split())
    if shape_at(owner).first("patternProperties"):
        plain = unicodedata.normalize("NFKD", _spelt(name)).encode("ascii", "ignore").decode().replace("'", "")
        name = "-".join(re.findall(r"[a-z0-9]+", plain.lower()))[:60].rstrip("-")
    elif name and (is_for_formulas(owner) or owner == ("parts",)):
        name = _spelt(name).replace(" ", "_")
        if not _NAME.fullmatch(name):
            raise refusal(f"“{typed.strip()}” cannot be a name. Use letters, digits and _, such as sigma_y.")
    if not name:
        raise refusal("Type a name first, with letters or digits in it.")
    if name in mapping_at(content, *owner) or (len(owner) == 1 and owner[0] in SECTIONS and name in names_in(content)):
        raise refusal(f"The name {name} is already in use.")
    return name


def _spelt(name: str) -> str:
    return "".join(GREEK_NAMES.get(letter, letter) for letter in name)
