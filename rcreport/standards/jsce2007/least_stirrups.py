"""`least_stirrups`: the least stirrups of a linear member."""

from rcreport.checks import Check
from rcreport.model.formula import Formula, Source
from rcreport.standards.common import stirrups
from rcreport.standards.jra2012.min_steel import AMOUNTS

SOURCE = Source("jsce-2007", "stirrups", "memory")

LEAST = Formula("Aw_min", "A_(w,min)", "mm²", "0.0015 * bw * s", SOURCE, digits=1)

CHECK = Check(
    "least_stirrups",
    AMOUNTS,
    (),
    stirrups.at_least("least_stirrups", LEAST),
    applies=stirrups.is_linear,
    reads_web=True,
)
