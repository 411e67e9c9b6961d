"""Shear, compression limits, crack width, and least and most reinforcement."""

from collections.abc import Callable

from rcreport.analyses.detailing.amounts import check_max_steel, check_min_steel
from rcreport.analyses.detailing.compression import check_axial_cap, check_axial_stress, check_bar_compression
from rcreport.analyses.detailing.cracks import check_crack_width
from rcreport.analyses.detailing.shear_capacity import check_shear_capacity
from rcreport.analyses.detailing.shear_stress import check_shear_stress
from rcreport.model.loads import LoadBatch
from rcreport.model.section import Section
from rcreport.results.checks import CheckTable

CHECKS: dict[str, Callable[[Section, LoadBatch], list[CheckTable]]] = {
    "bar_compression": check_bar_compression,
    "axial_stress": check_axial_stress,
    "axial_cap": check_axial_cap,
    "shear_stress": check_shear_stress,
    "shear_capacity": check_shear_capacity,
    "crack_width": check_crack_width,
    "min_steel": check_min_steel,
    "max_steel": check_max_steel,
}
"""By the name that asks for each in ``checks``."""

RECORDS = (
    *("bar_compression", "axial_stress", "axial_cap"),
    *("shear_stress_y", "shear_bars_y", "shear_stress_x", "shear_bars_x", "shear_stress_xy"),
    *("shear_capacity_y", "web_crushing_y", "shear_capacity_x", "web_crushing_x", "shear_capacity_xy"),
    *("crack_width", "min_steel", "min_tension_steel", "max_tension_steel", "max_total_steel"),
)
"""Every kind of record that these checks make, in the order in which a load's records are listed."""
