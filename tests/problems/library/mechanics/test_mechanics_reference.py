import re
from pathlib import Path

from problems.library import mechanics, tables
from problems.library.registry import FUNCTIONS

PAGE = Path(__file__).parents[4] / "docs" / "mechanics.md"


def test_the_reference_gives_every_function_with_its_arguments():
    documented = dict(re.findall(r"^\| `(\w+)\((.*?)\)` \|", PAGE.read_text(encoding="utf-8"), re.MULTILINE))
    offered = {
        name: ", ".join(key + "=" * (part.default is not part.empty) for key, part in item.signature.parameters.items())
        for name, item in FUNCTIONS.items()
        if item.call.__module__.startswith((mechanics.__name__, tables.__name__))
    }
    assert documented == offered
