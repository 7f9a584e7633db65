import json

import pytest

from assess.cli.main import main
from tests.problems.manual import cribs_in, page

IN_DOUBT = cribs_in("cribs.md")[1]


@pytest.fixture
def draft(tmp_path, capsys):
    def run(crib, *words):
        (path := tmp_path / "crib.txt").write_bytes(crib if isinstance(crib, bytes) else crib.encode())
        return main(["draft", str(path), *words]), *capsys.readouterr()

    return run


def test_a_question_is_asked_as_the_manual_shows_and_can_be_answered(draft):
    status, out, err = draft(IN_DOUBT)
    assert status == 0
    assert "a: {is: L/2" in out
    assert "\n".join(err.splitlines()[1:3]) in page("cribs.md")
    _, out, err = draft(IN_DOUBT, "--choose", "4.3=1")
    assert "a: {from" in out
    assert "question" not in err


@pytest.mark.parametrize(("choice", "cause"), [("4.3=9", "no choice 9"), ("7.1=1", "no question 7.1")])
def test_an_answer_to_nothing_is_refused(draft, choice, cause):
    status, out, err = draft(IN_DOUBT, "--choose", choice)
    assert (status, out) == (1, "")
    assert cause in err


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_crib_from_windows_is_read(draft, encoding):
    crib = "A tie of area 250 mm² carries 30 kN. Find the stress.\r\n\r\nf = 30×10³/250 = 120 N/mm² [2]\r\n"
    assert "is: P/A\n" in json.loads(draft(crib.encode(encoding), "--json")[1])["source"]


def test_an_unreadable_crib_prints_no_file_and_names_its_line(draft):
    status, out, err = draft("A beam spans 6 m.\n\nL = 6 m\nM = 6 x / 2 = 3 kNm [1]")
    assert (status, out) == (1, "")
    assert "line 4" in err
