import json
import re
import subprocess
import sys

import pytest

from assess.cli.main import main

MIRRORED = {"question": "principal-axes", "variant": "paper", "answers": {"angle": "+30.1°"}}
RIGHT = MIRRORED | {"answers": {"angle": "-30.1°"}}
BLANK = MIRRORED | {"answers": {}}


@pytest.fixture
def file_of(tmp_path):
    def write(rows):
        path = tmp_path / "scripts.jsonl"
        path.write_text("\n".join(json.dumps({"student": f"s{n}"} | row) for n, row in enumerate(rows)))
        return str(path)

    return write


def lines(capsys):
    return [json.loads(line) for line in capsys.readouterr().out.splitlines()]


def test_json_gives_a_line_for_each_question(file_of, capsys):
    other = {"question": "support-settlement", "variant": "paper", "answers": {"MB": "1000 kN m"}}

    assert main(["report", file_of([MIRRORED] * 6 + [RIGHT] * 14 + [BLANK] * 4 + [other]), "--json"]) == 0

    axes, settlement = lines(capsys)
    assert (axes["question"], axes["scripts"], axes["proposals"]) == ("principal-axes", 20, [])
    assert axes["mistakes"] == {"mohr-sign": {"students": 6, "share": 0.3, "cost": 12}}
    assert "12 marks went because six candidates (30%) turned the wrong way" in axes["text"]
    assert (settlement["question"], settlement["scripts"], settlement["mistakes"]) == ("support-settlement", 1, {})


def test_unusable_rows_are_errors_and_the_others_are_still_reported(file_of, capsys):
    rows = [RIGHT, RIGHT | {"question": "nothing"}, MIRRORED | {"student": "s0"}]

    assert main(["report", file_of(rows), "--json"]) == 1

    unknown, repeated, question = lines(capsys)
    assert unknown["error"].startswith("line 2: there is no question")
    assert repeated == {"error": "line 3: “s0” already has a script for principal-axes, on line 1"}
    assert question["scripts"] == 1


def test_html_is_self_contained_keeps_text_as_text_and_needs_no_site(file_of, tmp_path):
    hostile = "<script>alert(1)</script>"
    rows = [MIRRORED | {"student": hostile}, RIGHT | {"question": hostile}, *[RIGHT] * 10]
    command = [sys.executable, "-c", "import sys; from assess.cli.main import main; sys.exit(main())"]

    done = subprocess.run(
        [*command, "report", file_of(rows), "--title", hostile],
        capture_output=True,
        encoding="utf-8",
        env={"ASSESS_DATA_DIR": str(tmp_path / "site")},
    )

    assert done.returncode == 1
    assert "<script" not in done.stdout
    assert '<dt id="q1-mistake-mohr-sign">' in done.stdout
    assert "<dd>&lt;script&gt;alert(1)&lt;/script&gt;</dd>" in done.stdout
    assert not re.search(r'src=|<link|url\((?!#)|href="[^#]', done.stdout)
    assert not (tmp_path / "site").exists()
