import json

from assess.marking.stored import StoredMark, read_parts, write_parts
from graders.marking.marks import Mark, Verdict

# A part as release 0.1.0 stores it.
RELEASED = {
    "verdict": "mistake",
    "marks": 2.0,
    "out_of": 4.0,
    "mistakes": ["one-support"],
    "comment": "The whole load has been put on one support.",
    "suggestion": None,
    "read_as": "60 kN",
    "text": "60kN",
    "kept": True,
}


def test_a_released_row_is_read_into_the_engines_types():
    mark = read_parts({"R": RELEASED})["R"]
    assert mark.verdict is Verdict.MISTAKE
    assert (mark.marks, mark.out_of, mark.mistakes, mark.text, mark.kept) == (2, 4, ("one-support",), "60kN", True)


def test_every_key_of_a_released_row_is_written_back_as_it_was():
    written = json.loads(json.dumps(write_parts(read_parts({"R": RELEASED}))))
    assert {key: written["R"][key] for key in RELEASED} == RELEASED


def test_missing_keys_take_their_defaults_and_unknown_ones_are_ignored():
    mark = read_parts({"R": {"verdict": "correct", "marks": 4, "out_of": 4, "from_a_later_release": [1]}})["R"]
    assert (mark.marks, mark.mistakes, mark.comment, mark.text, mark.kept) == (4, (), "", "", False)


def test_a_fresh_mark_is_stored_with_its_text():
    mark = StoredMark.of(Mark(Verdict.CORRECT, 4, 4, read_as="30 kN"), "30kN")
    assert (mark.read_as, mark.text, mark.kept) == ("30 kN", "30kN", False)
