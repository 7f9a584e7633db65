"""What a quick command must leave unimported. `benchmarks/commands.py` has the times."""

import json
import subprocess
import sys

import pytest

from assess.cli.main import main
from problems import files

HEAVY = {"sympy", "mpmath", "scipy", "django", "celery", "openpyxl", "PIL", "ziamath", "tqdm"}
RUN = "import sys; from assess.cli.main import main; main(sys.argv[1:]); print(*sys.modules, file=sys.stderr)"
SCRIPT = {"question": "column-propped-beam", "variant": "paper", "answers": {"Q": "1 kN"}}


@pytest.mark.parametrize(
    ("words", "printed", "unwanted"),
    [(["list"], "shallow-arch", HEAVY | {"numpy", "pydantic"}), (["mark", "-"], "Q = 1 kN: incorrect", HEAVY)],
)
def test_a_quick_command_imports_no_heavy_library_that_it_does_not_need(words, printed, unwanted):
    command = [sys.executable, "-c", RUN, *words]
    done = subprocess.run(command, input=json.dumps(SCRIPT), capture_output=True, encoding="utf-8", check=True)
    assert printed in done.stdout
    assert not unwanted & set(done.stderr.split())


def test_the_list_follows_the_files_wherever_their_keys_stand(tmp_path, monkeypatch, capsys):
    rest = "working: {W: 2 kN}\nparts: {W: {ask: Find it., unit: kN}}\n"
    (tmp_path / "a.yaml").write_text(f"{rest}topic: Loads\ntitle: >-\n  Two\n  lines\nid: a\n")
    (tmp_path / "b.yaml").write_text(f"id: b\ntitle: 'No: topic'\n{rest}")
    monkeypatch.setattr(files, "BANK_FOLDER", tmp_path)
    assert main(["list"]) == 0
    assert capsys.readouterr().out == "a  Two lines (Loads)\nb  No: topic (General)\n"
