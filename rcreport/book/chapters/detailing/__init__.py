"""Design conditions, shear, compression limits, crack width, and least and most reinforcement."""

from rcreport.analyses.detailing import compression as limits
from rcreport.book.blocks import Part
from rcreport.book.chapters.detailing import amounts, compression, cracks, shear_capacity, shear_stress
from rcreport.book.chapters.detailing.criteria import conditions
from rcreport.book.chapters.detailing.webs import description
from rcreport.book.context import Context, Method
from rcreport.model.criteria import Criteria
from rcreport.model.section import Section
from rcreport.results.project import MemberResults
from rcreport.words import phrase

__all__ = ["axial_cap", "conditions", "description", "methods", "parts"]

_METHODS = {
    "compression": ("bar_compression", "axial_stress", "axial_cap"),
    "shear_stress": ("shear_stress_x", "shear_stress_y"),
    "shear_capacity": ("shear_capacity_x", "shear_capacity_y"),
    "biaxial_shear": ("shear_stress_xy", "shear_capacity_xy"),
    "crack_width": ("crack_width",),
    "min_steel": ("min_steel",),
    "max_steel": ("max_total_steel",),
}


def methods(context: Context) -> list[Method]:
    """For 設計条件: the methods that this project uses."""
    return [
        Method(phrase(f"working.method.{name}.title"), phrase(f"working.method.{name}.text"))
        for name, records in _METHODS.items()
        if context.has(*records)
    ]


def parts(context: Context, results: MemberResults) -> list[Part]:
    """The end of a section's chapter: results and working of every record but the `CORE_CHECKS`."""
    return [
        each.part(context, results) for each in (compression, shear_stress, shear_capacity, cracks, amounts)
    ]


def axial_cap(section: Section, criteria: Criteria) -> float | None:
    """The greatest N that a load may have under these criteria, to draw across the N-M diagram."""
    return limits.axial_cap(section, criteria) / criteria.gamma_i if "axial_cap" in criteria.checks else None
