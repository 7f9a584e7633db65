import math

import pytest
from sectionproperties.analysis import Section
from sectionproperties.pre.library import circular_hollow_section, i_section
from structuralcodes.geometry.profiles import UB, UC

from problems import bank
from problems.errors import WorkingError
from problems.library.tables import TABLES, nearest_section, steel_section
from problems.rendering.paper import set_paper

ROLLED = (*TABLES["UB"].rows, *TABLES["UC"].rows)


def test_the_sections_of_the_examination_papers():
    beam, tube = steel_section("UB", "356x171x67"), steel_section("CHS", "168.3x12.5")
    assert (beam.I_major, beam.I_minor, beam.A, beam.web) == (19460e-8, 1362e-8, 85.5e-4, 9.1e-3)
    assert (tube.I_major, tube.A, tube.diameter, tube.wall) == (1868e-8, 61.2e-4, 168.3e-3, 12.5e-3)


@pytest.mark.parametrize(("designation", "width"), [("406x178x85", 181.9), ("533x165x85", 166.5)])
def test_two_flanges_have_the_widths_of_the_uk_section_tables(designation, width):
    assert steel_section("UB", designation).width * 1e3 == pytest.approx(width)


def test_a_scan_made_before_its_section_was_corrected_keeps_its_answer_and_says_which_area_to_use():
    before, other = (bank()["principal-axes"].variant(number) for number in (20, 21))
    assert (before.answer("section"), before.answer("hole")) == ("406x178x85 UB", "120 mm")  # As first released.
    assert ["centimetre less" in set_paper(each).parts[-1].ask_html for each in (before, other)] == [True, False]


def rounded_from(value, exact, figures):
    """Within half a unit of the last figure, and a little more for the facets of the mesh's curves."""
    return abs(value - exact) <= 0.5 * 10 ** (math.floor(math.log10(value)) + 1 - figures) + 1e-4 * exact


@pytest.mark.parametrize("table", ["UB", "UC", "CHS"])
def test_every_row_agrees_with_sectionproperties(table):
    for row in TABLES[table].rows:
        if table == "CHS":
            scale = 100 * math.sqrt(math.tau / (48 * math.sin(math.tau / 48)))  # 48 sides, with the circle's area
            geometry = circular_hollow_section(row.diameter * scale, row.wall * scale, n=48)
        else:
            geometry = i_section(
                *(100 * size for size in (row.depth, row.width, row.flange, row.web, row.root_radius)), 24
            )
        section = Section(geometry.create_mesh(mesh_sizes=0, coarse=True))
        section.calculate_geometric_properties()
        for ours, theirs in (
            (row.A * 1e4, section.get_area()),
            (row.mass, section.get_area() * 0.785),
            *zip((row.r_major * 100, row.r_minor * 100), section.get_rc(), strict=True),
        ):
            assert rounded_from(ours, theirs, 3), row.designation
        for ours, theirs in (
            *zip((row.I_major * 1e8, row.I_minor * 1e8), section.get_ic()[:2], strict=True),
            (row.Z_major * 1e6, section.get_ic()[0] / (50 * row.depth)),
            (row.Z_minor * 1e6, section.get_ic()[1] / (50 * row.width)),
        ):
            assert rounded_from(ours, theirs, 4 if ours >= 1000 else 3), row.designation


def test_each_designation_gives_the_mass():
    assert [row.designation for row in ROLLED if abs(row.mass - int(row.designation.split("x")[2])) > 0.55] == []


def test_the_dimensions_agree_with_structuralcodes():
    theirs = UB.parameters | UC.parameters
    del theirs["UB406x178x85"]  # Its flange is too narrow there.
    shared = [(row, theirs[row.table + row.designation]) for row in ROLLED if row.table + row.designation in theirs]
    assert len(shared) >= 99
    for row, sizes in shared:
        assert (row.depth * 1e3, row.width * 1e3) == pytest.approx((sizes["h"], sizes["b"]), abs=0.51)
        assert (row.web * 1e3, row.flange * 1e3) == pytest.approx((sizes["tw"], sizes["tf"]))


@pytest.mark.parametrize("table", TABLES)
def test_every_row_is_found_by_its_designation(table):
    assert all(TABLES[table].find(row.designation) is row for row in TABLES[table].rows)


@pytest.mark.parametrize(
    ("table", "typed", "designation"),
    [
        ("UB", "356 × 171 × 67 UB", "356x171x67"),
        ("UC", "uc203X203X46", "203x203x46"),
        ("CHS", "273x10", "273.0x10.0"),
        ("W", "W12 X 26", "W12x26"),
    ],
)
def test_a_designation_may_be_written_loosely(table, typed, designation):
    assert TABLES[table].find(typed).designation == designation


def test_the_nearest_section_weighs_both_second_moments():
    assert nearest_section("UB", 194.0e-6, 13.2e-6).designation == "356x171x67"
    assert nearest_section("UB", 194.0e-6, 10.2e-6).designation == "406x178x54"
    assert nearest_section("CHS", 1870e-8).designation == "168.3x12.5"


@pytest.mark.parametrize(
    ("work", "message"),
    [
        (lambda: steel_section("UB", "356x171x68"), "did you mean 356x171x67"),
        (lambda: steel_section("IPE", "300"), "the tables are UB, UC, CHS"),
        (lambda: steel_section("CHS", "168.3x12.5").web, "a CHS section has no web"),
        (lambda: nearest_section("UB", 1e-4, -1e-6), "positive numbers"),
    ],
)
def test_a_look_up_that_fails_says_why(work, message):
    with pytest.raises(WorkingError, match=message):
        work()
