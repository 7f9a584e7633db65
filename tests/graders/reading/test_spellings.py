"""Answers as engineers type them, from the lists beside this file."""

import re
from pathlib import Path

import pytest

from graders.compare import compare

VERDICTS = {"=": "equal", "x": "different", "!": "invalid"}


def settings_of(heading):
    reference, *given = heading.split(" | ")
    settings = dict(each.split("=", 1) for each in given)
    if "words" in settings:
        settings["words"] = dict(zip(("positive", "negative"), settings["words"].split(","), strict=True))
    if "symbols" in settings:
        pairs = [each.partition("=") for each in settings["symbols"].split(",")]
        settings["symbols"] = {name: unit or None for name, _, unit in pairs}
    return reference, settings


def unescaped(response):
    spelt = re.sub(r"\\u([0-9a-f]{4})", lambda found: chr(int(found[1], 16)), response)
    return re.sub(r"\\t(?=[\dk])", "\t", re.sub(r"\\n(?=[\ds]|$)", "\n", spelt))


def cases():
    for name in ("quantity_spellings.txt", "expression_spellings.txt", "other_spellings.txt"):
        for line in Path(__file__).with_name(name).read_text(encoding="utf-8").split("\n"):
            if line.startswith("["):
                reference, settings = settings_of(line[1:-1])
            elif line and not line.startswith("#"):
                yield pytest.param(reference, settings, unescaped(line[2:]), VERDICTS[line[0]], id=line)


@pytest.mark.parametrize(("reference", "settings", "response", "verdict"), list(cases()))
def test_a_spelling_gets_its_verdict_and_its_reading_gets_the_same(reference, settings, response, verdict):
    comparison = compare(reference, response, **settings)

    assert comparison.verdict == verdict, comparison
    if verdict == "invalid":
        assert comparison.message.endswith((".", "?"))
    else:
        assert compare(reference, comparison.read_as, **settings).verdict == verdict, comparison
