"""What the forms do to a file. Expected texts are written out, and read back by another YAML loader."""

from difflib import SequenceMatcher

import pytest
from ruamel.yaml import YAML

from assess.authoring.editing.changes import Change, apply_changes
from assess.authoring.editing.fields import forms_of
from assess.authoring.editing.values import live_values
from assess.authoring.models import top_level
from problems import parse_question
from problems.files import BANK_FOLDER
from problems.kinds import KINDS
from problems.question import pinned

FILE = """\
# Mine
id: joist
title: A joist  # for now
later: {kept: as it is}

parameters:
  # The span
  L: {from: 4 m, to: 8 m, step: 1 m, paper: 6 m}
  w: 10 kN/m  # dead load

statement: |
  A joist of span $L = \\value{L}$ ({L in mm}) carries {w}.
  It is simply supported.
hints: Draw it.

working:
  R: wL/2  # each end
  # At midspan
  M:
    is: R L / 4
    mistakes:
      arm: {is: R L / 2, comment: 'You have {M}.'}

parts:
  M: {ask: Find it., unit: kN m}
tests:
  - {answers: {M: 90 kN m}, expect: {M: arm}}
"""
SOUND = FILE.replace("later: {kept: as it is}\n", "")
PROSE = [
    "Note: a, b # c",
    'it\'s "so" \\sigma\\',
    "{L} at the start",
    "- [one] & *two* | > 50%:",
    "two\n\n  paragraphs: # here",
    "no",
    "word " * 40 + "end: #1",
    "tab\there\N{NO-BREAK SPACE}and ünï 😀",
]


def read(text):
    return YAML(typ="base").load(text)


def at(content, path):
    for key in path:
        content = content[key]
    return content


def changed(source, do, path, keep_parts=False, **rest):
    edited, refused = apply_changes(source, [Change(do=do, path=path, **rest)], keep_parts)
    assert refused == []
    return edited


def nodes_in(node):
    yield node
    for inner in (*node.get("fields", ()), *node.get("more", ()), *node.get("entries", ())):
        yield from nodes_in(inner)


def fields_of(source):
    return {node["path"]: node for section in forms_of(source) for node in nodes_in(section) if "value" in node}


@pytest.mark.parametrize(
    ("do", "path", "rest", "before", "after"),
    [
        ("set", ("title",), {"value": "Joists: #1"}, "A joist  #", "'Joists: #1'  #"),
        ("set", ("parameters", "L", "to"), {"value": "9 m"}, "to: 8 m", "to: 9 m"),
        ("set", ("parameters", "L", "paper"), {}, ", paper: 6 m", ""),
        ("set", ("parameters", "w", "is"), {"value": "12 kN/m"}, "10 kN/m", "12 kN/m"),
        ("set", ("parameters", "w", "unit"), {"value": "N/mm"}, "10 kN/m", "{is: 10 kN/m, unit: N/mm}"),
        ("set", ("working", "R", "is"), {}, "R: wL/2", "R:"),
        (
            "set",
            ("working", "R", "unit"),
            {"value": "kN"},
            " wL/2  # each end\n",
            "\n    is: wL/2  # each end\n    unit: kN\n",
        ),
        ("set", ("working", "M", "say"), {"value": "Cut it."}, "/ 4\n", "/ 4\n    say: Cut it.\n"),
        ("set", ("tags",), {"value": ["a b", "c"]}, "for now\n", "for now\ntags: [a b, c]\n"),
        ("set", ("hints", 0), {"value": "Look."}, "Draw it.", "Look."),
        (
            "set",
            ("parts", "M", "words", "positive"),
            {"value": "up"},
            "unit: kN m}\ntests",
            "unit: kN m, words: {positive: up}}\ntests",
        ),
        ("add", ("hints",), {}, " Draw it.\n", "\n  - Draw it.\n  - ''\n"),
        ("add", ("parameters",), {"name": "σ y"}, "dead load\n", "dead load\n  sigma_y:\n"),
        ("add", ("parts",), {"name": "R"}, "kN m}\ntests", "kN m}\n  R:\n    ask:\ntests"),
        (
            "add",
            ("working", "R", "mistakes"),
            {"name": "arm"},
            " wL/2  # each end\n",
            "\n    is: wL/2  # each end\n    mistakes:\n      arm:\n",
        ),
        ("remove", ("parameters", "w"), {}, "w: 10 kN/m  #", "#"),
        (
            "remove",
            ("working", "M", "mistakes", "arm"),
            {},
            "    mistakes:\n      arm: {is: R L / 2, comment: 'You have {M}.'}\n",
            "",
        ),
        ("remove", ("hints", 0), {}, "hints: Draw it.\n", ""),
        ("vary", ("parameters", "w"), {"value": "one_of"}, "10 kN/m", "{one_of: [10 kN/m], paper: 10 kN/m}"),
        ("vary", ("parameters", "L"), {"value": "is"}, "{from: 4 m, to: 8 m, step: 1 m, paper: 6 m}", "6 m"),
    ],
)
def test_a_change_touches_only_its_own_text(do, path, rest, before, after):
    assert FILE.count(before) == 1
    assert changed(FILE, do, path, **rest) == FILE.replace(before, after)


def test_an_empty_value_between_brackets_can_gain_a_neighbour_and_be_filled():
    source = changed("parameters:\n  L: {from: }\n", "set", ("parameters", "L", "to"), value="2")
    assert changed(source, "set", ("parameters", "L", "from"), value="1") == "parameters:\n  L: {from: 1, to: 2}\n"


def test_an_entry_moves_with_its_comments():
    span, load = "  # The span\n  L: {from: 4 m, to: 8 m, step: 1 m, paper: 6 m}\n", "  w: 10 kN/m  # dead load\n"
    assert changed(FILE, "up", ("parameters", "w")) == FILE.replace(span + load, load + span)
    assert changed(FILE, "up", ("parameters", "L")) == FILE


def test_a_list_keeps_the_lines_and_comments_of_the_items_that_stay():
    source = "constraints:\n  # Slender\n  - a > 1  # why\n  - b > 2\n  - c > 3\n"
    edited = changed(source, "set", ("constraints",), value=["a > 1", "c > 3", "d > 4"])
    assert edited == "constraints:\n  # Slender\n  - a > 1  # why\n  - c > 3\n  - d > 4\n"


def test_a_change_through_an_alias_leaves_its_twin_as_it_was():
    source = "working:\n  M: &same {is: a}\n  N: *same\n"
    for step, other in ("MN", "NM"):
        edited = read(changed(source, "set", ("working", step, "is"), value="b"))["working"]
        assert (edited[step], edited[other]) == ({"is": "b"}, {"is": "a"})


def test_a_joints_place_is_typed_with_a_comma():
    source = "working:\n  truss:\n    structure:\n      joints: {A: [0, 0]}\n"
    path = ("working", "truss", "structure", "joints", "A")
    assert fields_of(source)[path]["value"] == "0, 0"
    assert at(read(changed(source, "set", path, value="max(a, b), h")), path) == ["max(a, b)", "h"]


def test_a_drawn_figure_is_changed_item_by_item_and_gains_a_second():
    source = "figure:\n  alt: A beam  # short\n  draw:\n    - line: [A, B]\n"
    line = ("figure", 0, "draw", 0)
    assert fields_of(source)[*line, "style"]["options"][0] == ("", "thin")
    source = changed(source, "set", (*line, "line"), value="A, [0, L]")
    source = changed(changed(source, "add", line[:-1], name="support"), "add", ("figure",))
    assert source == (
        "figure:\n  - alt: A beam  # short\n    draw:\n      - line: [A, [0, L]]\n      - support:\n        at:\n"
        "  - alt:\n    draw:\n"
    )


@pytest.mark.parametrize("path", [("hints", 0), ("parts", "M", "words", "positive"), ("working", "R", "is")])
def test_a_box_that_has_been_emptied_can_be_filled_again(path):
    filled = changed(FILE, "set", path, value="up")
    emptied = changed(filled, "set", path)
    assert "words" not in emptied
    assert fields_of(changed(emptied, "set", path, value="down"))[path]["value"] == "down"


@pytest.mark.parametrize("words", PROSE, ids=range(len(PROSE)))
def test_ordinary_prose_is_read_back_as_it_was_typed(words):
    for path in (("title",), ("statement",), ("parts", "M", "ask"), ("working", "R", "say")):
        edited = changed(FILE, "set", path, value=words)
        assert at(read(edited), path).removesuffix("\n") == fields_of(edited)[path]["value"] == words
        assert all(comment in edited for comment in ("# for now", "# each end", "# At midspan"))


def test_a_drafts_title_is_listed_as_it_was_typed():
    assert top_level("title", changed(FILE, "set", ("title",), value="It's #1: a joist") + "[") == "It's #1: a joist"


@pytest.mark.parametrize("file", sorted(BANK_FOLDER.glob("*.yaml")), ids=lambda file: file.stem)
def test_a_bank_file_survives_the_forms_and_one_edit_changes_only_its_own_lines(file):
    source = file.read_text(encoding="utf-8")
    fields = [node for node in fields_of(source).values() if node["value"] and node["control"] != "select"]

    def retyped(node):
        value = [each.strip() for each in node["value"].split(node["split"])] if "split" in node else node["value"]
        return Change(do="set", path=node["path"], value=value)

    assert apply_changes(source, map(retyped, fields)) == (source, [])
    comment = next(node for node in fields if node["path"][-1] == "comment")
    edited = changed(source, "set", comment["path"], value=PROSE[0])
    old, new = source.split("\n"), edited.split("\n")
    ((_, start, end, first, last),) = [op for op in SequenceMatcher(None, old, new).get_opcodes() if op[0] != "equal"]
    assert (last - first, PROSE[0] in new[first]) == (1, True)
    assert start in (comment["line"] - 1, comment["line"])
    assert len(" ".join(old[start:end]).split()) <= len(comment["value"].split()) + 12


def test_a_key_that_the_forms_do_not_know_is_pointed_out():
    (unknown,) = [node for section in forms_of(FILE) for node in nodes_in(section) if node.get("known") is False]
    assert (unknown["path"], unknown["line"]) == (("later",), 4)


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_of_part_is_offered_with_its_own_keys(kind):
    source = f"parts:\n  a: {{ask: Why, kind: {kind}}}\n"
    paths = {node.get("path") for section in forms_of(source) for node in nodes_in(section)}
    assert kind in dict(fields_of(source)["parts", "a", "kind"]["options"])
    assert {("parts", "a", key) for key in KINDS[kind].own_keys.model_fields} <= paths
    assert (("parts", "a", "choices") in paths) == (kind in ("choice", "tick-all"))


def test_a_parameter_is_renamed_in_formulas_and_words_but_not_in_mathematics():
    expected = SOUND
    for old in ("  L: {", "{L}", "{L in", "R L / 4", "R L / 2"):
        expected = expected.replace(old, old.replace("L", "span"))
    assert changed(SOUND, "rename", ("parameters", "L"), name="span") == expected.replace("wL/2", "w span/2")


def test_renaming_leaves_units_fields_and_words_that_are_spelt_alike():
    source = 'parameters: {A: 2, N: 3, c: {table: UC}}\nworking:\n  x: if(q = "A", A c.A, 2 kN N)\n  q: \'"A"\'\n'
    edited = changed(changed(source, "rename", ("parameters", "A"), name="B"), "rename", ("parameters", "N"), name="n")
    assert read(edited)["working"] == {"x": 'if(q = "A", B c.A, 2 kN n)', "q": '"A"'}


def test_renaming_reaches_into_a_structure_but_leaves_a_joint_of_the_same_name():
    frame = "{joints: {D: [0, 0], E: [1, 0]}, members: [{member: DE, EI: E I}], loads: [{force: 1, at: E}]}"
    source = f"parameters: {{E: 2, I: 3}}\nworking:\n  frame: {{structure: {frame}}}\n"
    expected = source.replace("{E: 2", "{Es: 2").replace("E I", "Es I")
    assert changed(source, "rename", ("parameters", "E"), name="Es") == expected


def test_a_renamed_step_takes_its_part_with_it_until_the_question_is_published():
    fresh = read(changed(SOUND, "rename", ("working", "M"), name="Mc"))
    assert (list(fresh["parts"]), fresh["tests"][0]["expect"]) == (["Mc"], {"Mc": "arm"})
    assert fresh["working"]["Mc"]["mistakes"]["arm"]["comment"] == "You have {Mc}."
    published = read(changed(SOUND, "rename", ("working", "M"), name="Mc", keep_parts=True))
    assert published["parts"] == {"M": {"ask": "Find it.", "step": "Mc", "unit": "kN m"}}


def test_a_renamed_mistake_or_part_is_followed_by_the_tests():
    edited = changed(SOUND, "rename", ("working", "M", "mistakes", "arm"), name="Wrong arm!")
    edited = read(changed(edited, "rename", ("parts", "M"), name="moment"))
    assert edited["tests"] == [{"answers": {"moment": "90 kN m"}, "expect": {"moment": "wrong-arm"}}]
    assert edited["parts"]["moment"]["step"] == "M"


def test_renaming_does_not_move_pinned_variants():
    before = pinned(SOUND)
    after = changed(before, "rename", ("parameters", "L"), name="span")
    for label in (1, 2, 3):
        assert parse_question(after).variant(label).answers() == parse_question(before).variant(label).answers()


@pytest.mark.parametrize(
    ("do", "path", "name", "says"),
    [
        ("rename", ("parameters", "L"), "R", "already in use"),
        ("rename", ("parameters", "L"), "2L", "cannot be a name"),
        ("rename", ("working", "R"), "kN", "“10 kN/m” would mean something else"),
        ("add", ("working",), " ", "Type a name"),
        ("add", ("nonsense",), "a", "no such key"),
        ("remove", ("parts", "gone"), "", "no longer"),
    ],
)
def test_a_change_that_cannot_be_made_says_why_and_changes_nothing(do, path, name, says):
    edited, (refused,) = apply_changes(SOUND, [Change(do=do, path=path, name=name)])
    assert (edited, refused.where) == (SOUND, path)
    assert says in refused.message


def test_values_are_shown_while_other_steps_and_parts_are_unfinished():
    source = SOUND.replace("R L / 4", "R Lx").replace("ask: Find it.", "ask: ").replace("wL/2", "{is: wL/2, unit: kN}")
    values = {key: " ".join(text.split()) for key, text in live_values(source, "paper").items()}
    assert (values["name L"], values["name R"], "name M" in values) == ("6 m", "30 kN", False)
