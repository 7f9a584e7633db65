"""Marking that stores nothing has no person to ask."""

import json

from assess.cli.main import main
from assess.integrations.api.tokens import issue_token
from tests.written import written_source

ROW = {"question": "essay", "variant": "paper", "answers": {"W": "60 kN", "why": "The shear is zero."}}


def test_the_commands_give_no_mark_for_a_written_answer(tmp_path, capsys):
    (tmp_path / "essay.yaml").write_text(written_source(), encoding="utf-8")
    (tmp_path / "scripts.jsonl").write_text(json.dumps(ROW), encoding="utf-8")
    files = [str(tmp_path / "scripts.jsonl"), "--question", str(tmp_path / "essay.yaml")]
    main(["mark", *files, "--json"])
    row = json.loads(capsys.readouterr().out)
    assert (row["marks"], row["pending"], row["marks_so_far"]) == (None, True, 2)
    assert (row["parts"]["why"]["marks"], row["parts"]["why"]["verdict"]) == (None, None)
    main(["mark", *files])
    assert "2 out of 10 so far, and 4 more for a person to mark" in capsys.readouterr().out
    assert main(["report", *files, "--json"]) == 1
    assert "a person must mark" in capsys.readouterr().out


def test_the_api_gives_no_mark_for_a_written_answer(essay, lecturer, client):
    headers = {"Authorization": f"Bearer {issue_token(lecturer.user, 'Marks')}"}
    reply = client.post("/api/v1/mark", ROW, content_type="application/json", headers=headers).json()
    assert [reply["marks"], reply["parts"]["why"]["marks"], reply["parts"]["W"]["marks"]] == [None, None, 2]
