"""The keys of a section that the shear, crack-width and reinforcement checks need."""

from rcreport.inputs.context import Context
from rcreport.inputs.fields import Table
from rcreport.inputs.places import Place
from rcreport.model.detailing import Detailing
from rcreport.model.section import Section


class DetailingKeys(Table):
    """Part of every ``[sections.NAME]``. A key may be a `Table` of its own; `materials.BarName` is a size."""


def read_detailing(keys: DetailingKeys, section: Section, at: Place, context: Context) -> Detailing:
    """``section`` has its shape, materials and bars. ``context.steels.find`` follows a steel's name."""
    return Detailing()
