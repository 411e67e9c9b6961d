"""Closed curves on a limit surface, with points placed for drawing. No verdict is ever read from them."""

from collections.abc import Callable

import numpy as np

from rcreport.analyses.solver.surface import Surface, cos_sin
from rcreport.model.arrays import Floats
from rcreport.results.batches import States
from rcreport.results.states import Curve


def _closed(states_at: Callable[[Floats], States], coordinates: Callable[[States], list[Floats]]) -> Curve:
    """Go once round, 0° to 360°, halving every step that is long on the plot."""
    angles = np.linspace(0, 360, 73)
    for _ in range(10):
        points = np.array(coordinates(states := states_at(angles)))
        if np.isnan(points).all():
            break
        span = np.nanmax(points, axis=1) - np.nanmin(points, axis=1)
        long = np.hypot(*(np.diff(points) / np.maximum(span, 1e-300)[:, None])) > 0.02
        if not long.any():
            break
        angles = np.sort(np.concatenate([angles, (angles[:-1] + angles[1:])[long] / 2]))
    return Curve(states.N, states.Mx, states.My, states.crushes)


def contour(surface: Surface, N: float) -> Curve:
    """Mx-My at one axial force; all NaN where the section cannot carry it."""
    return _closed(lambda alpha: surface.at_angle(N, alpha), lambda states: [states.Mx, states.My])


def interaction(surface: Surface, theta: float = 0.0) -> Curve:
    """N-M in the plane of the moment direction θ, for both signs: M = Mx·cos θ + My·sin θ."""
    cos, sin = cos_sin(theta)
    height = surface.N_max - surface.N_min
    width = float(np.nan_to_num(surface.along_ray(0, cos, sin).M[0], nan=1.0)) * 4

    def states_at(angles: Floats) -> States:
        across, up = cos_sin(angles)
        return surface.along_ray(up * height, across * width * cos, across * width * sin)

    return _closed(states_at, lambda states: [states.N, states.Mx * cos + states.My * sin])
