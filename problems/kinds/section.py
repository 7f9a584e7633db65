"""A part that asks for a steel section from a table."""

from typing import Any

from pydantic import Field

from graders.kinds.section import Section
from graders.reading import read_unit
from graders.units.printing import pretty_unit
from problems.errors import WorkingError
from problems.format.schema import Keys, Words
from problems.formulas.scope import Scope
from problems.kinds.base import Asked, Marked, PartKind
from problems.kinds.registry import register
from problems.library.tables import Row, table_named

_COLUMNS = {
    "A": ("Area", "cm^2"),
    "I_major": ("I major", "cm^4"),
    "I_minor": ("I minor", "cm^4"),
    "web": ("Web", "mm"),
    "flange": ("Flange", "mm"),
    "wall": ("Wall", "mm"),
}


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
            return row.designation

        return Marked(Section(table.name, tuple(row.designation for row in table.rows)), present, table.find)

    def help(self) -> str:
        return "Its designation, from the table"

    def widget_settings(self, scope: Scope) -> dict[str, Any]:
        table = self.table
        shown = {field: (words, read_unit(unit)) for field, (words, unit) in _COLUMNS.items() if field in table.fields}
        headings = (f"{words} ({pretty_unit(unit.text)})" for words, unit in shown.values())
        rows = [
            (row.designation, *(f"{getattr(row, field) / unit.factor:.10g}" for field, (_, unit) in shown.items()))
            for row in table.rows
        ]
        return {"table": {"headings": (f"{table.name} section", *headings), "rows": rows}}
