"""`girder_stirrups`: the least stirrups of a girder."""

from rcreport.checks import Check
from rcreport.model.formula import Formula, Source
from rcreport.standards.common import stirrups
from rcreport.standards.jra2012.min_steel import AMOUNTS

SOURCE = Source("jra-2012", "stirrups", "memory")

LEAST = Formula("Aw_min", "A_(w,min)", "mm²", "0.002 * bw * s * sin(angle)", SOURCE, digits=1)

CHECK = Check(
    "girder_stirrups",
    AMOUNTS,
    (),
    stirrups.at_least("girder_stirrups", LEAST),
    applies=lambda section, criteria: section.member == "girder",
    reads_web=True,
)
