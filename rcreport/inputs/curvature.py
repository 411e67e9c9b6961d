"""``[curvature.NAME]``."""

from rcreport.inputs.context import Context
from rcreport.inputs.fields import Force, Name, Table
from rcreport.inputs.places import Place
from rcreport.model.curvature import CurvatureSheet


class CurvatureTable(Table):
    section: Name
    N: Force = 0.0


TABLES = {"curvature": CurvatureTable}
"""The top-level ``[table.NAME]`` that this module reads."""


def read_curvatures(context: Context) -> tuple[CurvatureSheet, ...]:
    def build(name: str, keys: CurvatureTable, at: Place) -> CurvatureSheet | None:
        section = context.sections.find(keys.section, at / "section")
        return CurvatureSheet(name) if section else None

    return tuple(context.read("curvature", CurvatureTable, build).values())
