"""A part that asks for a steel section from a table."""

import re
from typing import Any

from pydantic import Field

from graders.expressions import tree
from graders.kinds.section import Designation, Section
from graders.reading import read_unit
from graders.units.printing import pretty_unit
from problems.errors import WorkingError
from problems.format.schema import Keys, Words
from problems.formulas.scope import Scope
from problems.kinds.base import Asked, Marked, PartKind
from problems.kinds.registry import register
from problems.library.tables import Row, table_named

_COLUMNS = {
    "mass": ("Mass", "kg/m"),
    "depth": ("Depth", "mm"),
    "width": ("Width", "mm"),
    "diameter": ("Diameter", "mm"),
    "web": ("Web", "mm"),
    "flange": ("Flange", "mm"),
    "wall": ("Wall", "mm"),
    "root_radius": ("Root radius", "mm"),
    "A": ("Area", "cm^2"),
    "I_major": ("I major", "cm^4"),
    "I_minor": ("I minor", "cm^4"),
    "r_major": ("r major", "cm"),
    "r_minor": ("r minor", "cm"),
    "Z_major": ("Elastic modulus", "cm^3"),
    "Z_minor": ("Elastic modulus, minor", "cm^3"),
    "plastic": ("Plastic modulus", "cm^3"),
}
# A phone shows only the first few, so those that decide the choice come first.
_USUAL = ("I_major", "I_minor", "A", "web", "flange", "wall")
# For choosing the lightest section that will do. The order never depends on which of them matters.
_FOR_DESIGN = ("mass", "Z_major", "plastic", "I_major", "I_minor", "r_minor", "A", "depth")


class SectionKeys(Keys):
    table: Words | None = Field(None, description="The table from which a section is picked")


@register
class SectionPart(PartKind):
    name = "section"
    own_keys = SectionKeys
    implied_by = ("table",)
    widget = "table"

    def __init__(self, asked: Asked) -> None:
        super().__init__(asked)
        self.table = table_named(self.needed("table"))

    def check_dimensions(self) -> None:
        self.require(Row)

    def marked(self, scope: Scope) -> Marked:
        table = self.table

        def present(row: Row, _: bool) -> str:
            if row.table != table.name:
                raise WorkingError(f"it gives a {row.table} section, but the part's table is {table.name}")
            designation = Designation(row.designation)
            designation.as_good = row.as_good
            return designation

        return Marked(Section(table.name, tuple(row.designation for row in table.rows)), present, table.find)

    def help(self) -> str:
        return "Its designation, from the table"

    def widget_settings(self, scope: Scope) -> dict[str, Any]:
        table = self.table
        columns = {field: _COLUMNS[field] for field in self._fields()}
        shown = {
            field: (words, read_unit(_in_inches(unit) if table.in_inches else unit))
            for field, (words, unit) in columns.items()
        }
        headings = (f"{words} ({pretty_unit(unit.text)})" for words, unit in shown.values())
        rows = [
            (row.designation, *(f"{getattr(row, field) / unit.factor:.10g}" for field, (_, unit) in shown.items()))
            for row in table.rows
        ]
        return {"table": {"headings": (f"{table.name} section", *headings), "rows": rows}}

    def _fields(self) -> list[str]:
        """The usual ones, and any other that the working takes from the chosen section."""
        calls = {node.name for node in tree.walk(self.asked.formula) if isinstance(node, tree.Call)}
        usual = _FOR_DESIGN if "lightest_section" in calls else [each for each in _USUAL if each in self.table.fields]
        working = self.asked.question.model_dump_json(include={"working"})
        used = set(re.findall(rf"\b{re.escape(self.asked.step)}\.(\w+)", working))
        return [*usual, *(field for field in _COLUMNS if field in used and field not in usual and self._has(field))]

    def _has(self, field: str) -> bool:
        return field in (*self.table.fields, "plastic")


def _in_inches(unit: str) -> str:
    return "lbm/ft" if unit == "kg/m" else unit.replace("mm", "in").replace("cm", "in")
