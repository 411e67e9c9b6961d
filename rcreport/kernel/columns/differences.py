"""Deflections by central differences, (−w₋ + 2w − w₊)/h² = φ: a tridiagonal system of 2 × 2 blocks.

The half cosine wave, w·π²/L² = φ at mid-height, is the case of one inner node with h² = 2L²/π².
"""

from rcreport.kernel.columns.data import WX, WY, ColumnData, Work
from rcreport.kernel.data import Array
from rcreport.kernel.jit import inlined, inner


@inner
def _substitute(h2: float, inverse: Array, state: Array) -> None:
    top = len(state) - 1
    state[0, WY] = state[0, WX] = state[top, WY] = state[top, WX] = wy = wx = 0.0
    for at in range(1, top):
        y, x = h2 * state[at, 1] + wy, h2 * state[at, 2] + wx
        wy, wx = inverse[at, 0] * y + inverse[at, 1] * x, inverse[at, 1] * y + inverse[at, 2] * x
        state[at, WY], state[at, WX] = wy, wx
    for at in range(top - 2, 0, -1):
        y, x = state[at + 1, WY], state[at + 1, WX]
        state[at, WY] += inverse[at, 0] * y + inverse[at, 1] * x
        state[at, WX] += inverse[at, 1] * y + inverse[at, 2] * x


@inlined
def eliminate(column: ColumnData, work: Work) -> bool:
    """The deflections of ``fix`` and ``rate``, and whether the column is stable: every pivot positive."""
    h2, inverse = column.spacing * column.spacing, work.first
    stable = True
    p = q = r = 0.0
    for at in range(1, len(inverse) - 1):
        a, b, d = 2 - h2 * work.by_wy[at, 1] - p, -h2 * work.by_wy[at, 2] - q, 2 - h2 * work.by_wx[at, 2] - r
        determinant = a * d - b * b
        if not (a > 0 and determinant > 0):
            stable = False
        p, q, r = d / determinant, -b / determinant, a / determinant
        inverse[at, 0], inverse[at, 1], inverse[at, 2] = p, q, r
    _substitute(h2, inverse, work.fix)
    _substitute(h2, inverse, work.rate)
    return stable
