"""``[columns.NAME]`` and ``[column_diagrams.NAME]``."""

from collections.abc import Callable
from typing import Literal

from rcreport.inputs.context import Context, Names
from rcreport.inputs.fields import Bilingual, Name, Size, Table
from rcreport.inputs.places import Place
from rcreport.model.columns import Column, ColumnDiagram
from rcreport.model.loads import Loads
from rcreport.words import phrase


class ColumnTable(Table):
    title: Bilingual | None = None
    section: Name
    length: Size
    method: Literal["shooting", "finite_difference", "cosine"] = "shooting"


class ColumnDiagramTable(Table):
    column: Name


TABLES = {"columns": ColumnTable, "column_diagrams": ColumnDiagramTable}
"""The top-level ``[table.NAME]`` that this module reads."""


def read_columns(context: Context) -> Names[Column]:
    def build(name: str, keys: ColumnTable, at: Place) -> Column | None:
        if name in context.sections.declared:  # Results name a member without saying which kind it is.
            at.error(phrase("input.name.of_section", name=name), phrase("input.name.rename"))
        section = context.sections.find(keys.section, at / "section")
        return Column(name, section, keys.length, title=keys.title) if section else None

    return context.read("columns", ColumnTable, build)


def read_column_diagrams(context: Context) -> tuple[ColumnDiagram, ...]:
    def build(name: str, keys: ColumnDiagramTable, at: Place) -> ColumnDiagram | None:
        column = context.columns.find(keys.column, at / "column")
        return ColumnDiagram(name) if column else None

    return tuple(context.read("column_diagrams", ColumnDiagramTable, build).values())


def check_column_loads(column: Column, loads: Loads, at: Callable[[int], Place]) -> None:
    """Report the loads that a column cannot take: ``(at(row) / "N").error(cause, fix)``."""
