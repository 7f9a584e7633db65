import tomllib
from pathlib import Path

import pytest

from assess.cli.main import main

PROJECT = tomllib.loads((Path(__file__).parents[3] / "pyproject.toml").read_text(encoding="utf-8"))["project"]


@pytest.mark.parametrize("words", [["--version"], ["version"], ["backup", "--version"]], ids=" ".join)
def test_the_version_is_that_of_assess(words, capsys):
    assert main(words) == 0
    assert capsys.readouterr().out == f"assess {PROJECT['version']}\n"
