"""How solvers hand back their answers and their iterates."""

import math

from rcreport.kernel.data import Array, SectionData, Vector
from rcreport.kernel.integrate import extreme_fibre, polar
from rcreport.kernel.jit import inlined, inner

# The columns of an answer: the plane at 0 to 2, the forces at 3 to 5, then these.
DEPTH, TOP_STRAIN, STATUS, CRUSHES, ITERATIONS = range(6, 11)
ANSWER_COLUMNS = 11

# The columns of a log: the plane, the forces and DEPTH as above, then the residual.
# Row 0 holds the number of rows that follow; a log of one row records nothing.
RESIDUAL = 7
LOG_COLUMNS = 8

UNIFORM = 1e-9
"""A strain that changes across the section by less than this share of itself has no neutral axis."""


@inlined
def _write_state(table: Array, row: int, section: SectionData, plane: Vector, forces: Vector) -> float:
    for term in range(3):
        table[row, term], table[row, 3 + term] = plane[term], forces[term]
    k, c, s = polar(plane)
    top = plane[0] + k * extreme_fibre(section, c, s)[0]
    table[row, DEPTH] = top / k if k * section.size > UNIFORM * abs(top) else math.nan
    return top


@inlined
def write_answer(
    out: Array,
    row: int,
    section: SectionData,
    plane: Vector,
    forces: Vector,
    status: int,
    crushes: bool,
    iterations: int,
) -> None:
    out[row, TOP_STRAIN] = _write_state(out, row, section, plane, forces)
    out[row, STATUS], out[row, CRUSHES], out[row, ITERATIONS] = status, crushes, iterations


@inner
def write_iterate(log: Array, section: SectionData, plane: Vector, forces: Vector, residual: float) -> None:
    """Append to a log of more than one row. Once it is full, its last row keeps the newest iterate."""
    row = min(int(log[0, 0]) + 1, len(log) - 1)
    log[0, 0], log[row, RESIDUAL] = row, residual
    _write_state(log, row, section, plane, forces)
