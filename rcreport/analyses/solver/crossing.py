"""Where a growing load first meets a limit surface.

The surface of a thin flanged section can fold close to its plastic limit, so that a ray crosses it three
times and Newton's method may find a far crossing. Before a load counts as inside, its own strains must agree.
"""

from dataclasses import fields, replace

import numpy as np

from rcreport.analyses.solver.surface import Surface
from rcreport.model.arrays import Floats
from rcreport.results.batches import States

_DEEP_INSIDE = 0.5
"""No fold reaches this far in: those found lie within 10 % of the surface."""
_HALVINGS = 40


def _utilisation(surface: Surface, states: States) -> Floats:
    """The largest strain over its limit; infinite where no plane carries the forces, NaN where unknown."""
    used = states.eps_top / surface.data.crush
    eps, phi_x, phi_y = states.planes.T
    rim = surface.data.pivot_radius * np.hypot(phi_x, phi_y)
    for x, y, limit in surface.data.pivots:
        used = np.maximum(used, (rim - eps - phi_x * y - phi_y * x) / limit)
    return np.where(states.out_of_range, np.inf, used)


def first_crossing(surface: Surface, loads: Floats, factor: float = 1.0, log: bool = False) -> States:
    """`Surface.along_ray` for the rows N, Mx, My, but never beyond a crossing short of factor × load."""
    states = surface.along_ray(*loads.T, log=log)
    weights = np.array([surface.solver.data.size / 1e3, 1, 1])
    reached = np.column_stack([states.N, states.Mx, states.My])
    ratio = factor * np.linalg.norm(loads * weights, axis=1) / np.linalg.norm(reached * weights, axis=1)
    rows = np.flatnonzero((ratio > _DEEP_INSIDE) & (ratio < 1))
    if len(rows):
        rows = rows[_utilisation(surface, surface.solver.under(*(factor * loads[rows]).T)) > 1 + 1e-6]
    if not len(rows):
        return states

    low, high = np.zeros(len(rows)), np.full(len(rows), factor)
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        inside = _utilisation(surface, surface.solver.under(*loads[rows].T * middle)) < 1
        low, high = np.where(inside, middle, low), np.where(inside, high, middle)
    nearer = surface.solver.under(*loads[rows].T * low, log=log)
    # Cracking can make the strains jump past their limit. The state just before the jump is then the limit.
    nearer = replace(nearer, crushes=nearer.eps_top / surface.data.crush >= _utilisation(surface, nearer))
    for field in fields(States):
        if field.name != "log":
            getattr(states, field.name)[rows] = getattr(nearer, field.name)
    return replace(states, log=nearer.log)
