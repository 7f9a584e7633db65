import json

import pytest

from assess.cli.main import main

ROW = {"reference": "-116.7 kN", "response": "−116,7\u2028kN", "note": "not a key of ours"}
EQUAL = {"verdict": "equal", "read_as": "−116.7 kN", "message": ""}


@pytest.fixture
def assess(capsys):
    def run(*words):
        status = main(["compare", *map(str, words)])
        output = capsys.readouterr()
        rows = [json.loads(line) for line in output.out.splitlines()] if "--json" in words else output.out
        return status, rows, output.err

    return run


@pytest.mark.parametrize(
    ("words", "line"),
    [
        (["1000 kN*m", "1 MNm"], "equal (read as 1 MN·m)"),
        (["-116.7 kN", "-350/3kN"], "equal (read as −116.667 kN)"),
        (["-w*L^2/8", "-wL^2/12"], "different (read as -w L^2/12)"),
        (["-h*b", "-hb"], "equal (read as -h b)"),
        (["--", "-h", "-h"], "equal (read as -h)"),
        (["1 kN", "1"], "invalid: Add a unit: a force is wanted."),
        (["1 kN", ""], "invalid: Type an answer."),
        (["100 kN", "104 kN", "--tolerance", "5%"], "equal (read as 104 kN)"),
        (["20 kN", "20.4 kN", "--absolute", "500 N"], "equal (read as 20.4 kN)"),
        (["-5 kN", "5 kN down", "--words", "up,down"], "equal (read as −5 kN)"),
        (["1.5 m", "1,500 m", "--decimal-mark", ","], "equal (read as 1.5 m)"),
        (["W/(2*L)", "W/2 L", "--symbols", "W=N,L=m"], "equal (read as W/(2 L))"),
        (["x", "|x|", "--domain", "real"], "different (read as abs(x))"),
        (["3-x", "|x-3|", "--ranges", "x=-1:3"], "equal (read as abs(x - 3))"),
        (["2*m", "m+m", "--kind", "expression"], "equal (read as m + m)"),
        (["[[1, a], [a, 2]]", "[1 a; a 2]"], "equal (read as [[1, a], [a, 2]])"),
    ],
)
def test_one_answer_is_compared_and_any_verdict_is_a_success(assess, words, line):
    assert assess(*words) == (0, f"{line}\n", "")


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["12 bananas", "12 kN"], "reference cannot be read"),
        (["1 kN"], "give REF and ANSWER"),
        (["1", "1", "--file", "rows"], "either"),
        (["--file", "no-such-file"], "cannot read no-such-file"),
    ],
)
def test_a_command_that_cannot_be_done_says_why(assess, words, cause):
    status, rows, errors = assess(*words, "--json")
    assert status == 1 and cause in rows[0]["error"] and cause in errors


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_a_file_is_read_however_it_was_saved(assess, tmp_path, encoding, ending):
    line = json.dumps(ROW, ensure_ascii=False)
    (tmp_path / "rows").write_bytes(ending.join([line, "", line, ""]).encode(encoding))

    assert assess("--file", tmp_path / "rows", "--json") == (0, [EQUAL, EQUAL], "")


@pytest.mark.parametrize(
    ("bad", "cause"),
    [
        (b"{not json", "not JSON"),
        (b"[" * 100_000, "not JSON"),
        (b"[1, 2]", "must be an object"),
        (b'{"reference": "1 kN"}', '"response" is missing'),
        (b'{"reference": "1 kN", "response": null}', "must be text"),
        (b'{"reference": "1 +", "response": "1"}', "reference cannot be read"),
        (b'{"reference": "1", "response": "1", "tolerance": NaN}', "tolerance"),
        (b'{"reference": "1", "response": "1", "kind": ["quantity"]}', "kind"),
    ],
    ids=lambda each: str(each)[:40],
)
def test_a_bad_row_is_reported_in_its_place_and_the_others_are_done(assess, tmp_path, bad, cause):
    good = json.dumps(ROW).encode()
    (tmp_path / "rows").write_bytes(b"\n".join([good, bad, good]))

    status, (first, error, last), _ = assess("--file", tmp_path / "rows", "--json")

    assert (status, first, last) == (1, EQUAL, EQUAL)
    assert list(error) == ["error"] and error["error"].startswith("line 2: ") and cause in error["error"]


def test_a_file_in_the_windows_code_page_is_read_and_one_that_is_not_text_is_refused(assess, tmp_path):
    (tmp_path / "rows").write_bytes('{"reference": "2000 mm^2", "response": "2×10³ mm²"}'.encode("cp1252"))
    assert assess("--file", tmp_path / "rows") == (0, "line 1: equal (read as 2000 mm²)\n", "")

    (tmp_path / "rows").write_bytes(bytes(range(32)) * 9)
    status, _, errors = assess("--file", tmp_path / "rows")
    assert status == 1 and "not text" in errors


def test_flags_are_defaults_for_a_file_and_its_results_are_numbered(assess, tmp_path):
    rows = [{"reference": 100, "response": 104}, {"reference": "100", "response": "104", "tolerance": 0}, {}]
    (tmp_path / "rows").write_text("\n".join(map(json.dumps, rows)))

    status, output, _ = assess("--file", tmp_path / "rows", "--tolerance", "0.05")

    assert status == 1
    assert output.splitlines() == [
        "line 1: equal (read as 104)",
        "line 2: different (read as 104)",
        'line 3: error: "reference" is missing',
    ]
