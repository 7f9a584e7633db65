"""Reads the examples out of the manual's pages."""

import re
from pathlib import Path

DOCS = Path(__file__).parents[2] / "docs"


def page(name):
    return (DOCS / name).read_text(encoding="utf-8")


def yaml_blocks(name):
    return re.findall(r"^```yaml\n(.*?)^```", page(name), re.DOTALL | re.MULTILINE)


def cribs_in(name):
    return re.findall(r"^```text\n(.*?)^```", page(name), re.DOTALL | re.MULTILINE)


def table_under(heading, name):
    """The rows of the first table in a section, with the backticks taken off."""
    section = page(name).partition(f"\n## {heading}\n")[2]
    lines = re.search(r"(^\|.*\n)+", section, re.MULTILINE)[0].splitlines()[2:]
    return [[cell.strip().strip("`") for cell in line.strip("|").split("|")] for line in lines]


def tutorial_stages():
    """The file after each of the tutorial's examples, which replace or add whole top-level keys."""
    sections, stages = {}, []
    for block in yaml_blocks("tutorial.md"):
        sections |= {found[1]: found[0] for found in re.finditer(r"^(\w+):.*\n(?: .*\n)*", block, re.MULTILINE)}
        stages.append("".join(sections.values()))
    return stages
