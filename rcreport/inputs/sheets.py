"""``[sheets.NAME]``."""

from collections.abc import Sequence

from rcreport.inputs.context import Context
from rcreport.inputs.fields import Name, Table
from rcreport.inputs.places import Place
from rcreport.model.project import Member
from rcreport.model.sheets import Sheet


class SheetTable(Table):
    section: Name


TABLES = {"sheets": SheetTable}
"""The top-level ``[table.NAME]`` that this module reads."""


def read_sheets(context: Context, members: Sequence[Member]) -> tuple[Sheet, ...]:
    def build(name: str, keys: SheetTable, at: Place) -> Sheet | None:
        section = context.sections.find(keys.section, at / "section")
        return Sheet(name) if section else None

    return tuple(context.read("sheets", SheetTable, build).values())
