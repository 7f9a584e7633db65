import re

from problems.library import cutting, linear, mechanics, tables
from problems.library.registry import FUNCTIONS
from tests.problems.manual import page

PAGES = page("mechanics.md") + page("structures.md")


def test_the_reference_gives_every_function_with_its_arguments():
    documented = dict(re.findall(r"^\| `(\w+)\((.*?)\)` \|", PAGES, re.MULTILINE))
    offered = {
        name: ", ".join(key + "=" * (part.default is not part.empty) for key, part in item.signature.parameters.items())
        for name, item in FUNCTIONS.items()
        if name.isidentifier()
        and item.call.__module__.startswith((mechanics.__name__, tables.__name__, linear.__name__, cutting.__name__))
    }
    assert documented == offered
