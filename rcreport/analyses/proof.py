"""A second integration of a strain plane, in plain NumPy, that shares no code with the kernel.

The kernel walks round the outline. This cuts the section into slices parallel to the neutral axis, finds
the chords of each, and sums them by Gauss's rule between the levels of the corners and of the law's kinks.
"""

import numpy as np

from rcreport.errors import ProofError
from rcreport.model.arrays import Floats
from rcreport.model.laws import JUMP_WIDTH, Laws
from rcreport.model.section import Section
from rcreport.results.states import Forces, Plane, SectionState
from rcreport.words import phrase

TOLERANCE = 1e-5
"""Of the sum of the internal forces' magnitudes; for moments, times the section's size."""
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(4)


def _stress(laws: Laws, strain: Floats) -> Floats:
    if laws.concrete == "linear":
        pushed = laws.Ec * strain
    elif laws.concrete == "confined":
        rising = laws.Ec * strain * (1 - np.clip(strain / laws.eps0, 0, 1) ** (laws.power - 1) / laws.power)
        falling = np.maximum(laws.fc - laws.descent * (strain - laws.eps0), 0)
        pushed = np.where(strain < laws.eps0, rising, falling) * (strain < laws.lost_beyond)
    elif laws.concrete == "parabola":
        pushed = laws.fc * (1 - (1 - np.minimum(strain / laws.eps0, 1)) ** 2)
    else:
        pushed = laws.fc * np.clip((strain / laws.eps_cu - 1 + laws.beta) / JUMP_WIDTH + 0.5, 0, 1)
    pulled = laws.Ec * strain if laws.ft else np.zeros_like(strain)
    if 0 < laws.ft < np.inf:
        pulled = np.maximum(pulled, -laws.ft) * np.clip(1 + (pulled / laws.ft + 1) / JUMP_WIDTH, 0, 1)
    return np.where(strain > 0, pushed, pulled)


def _concrete(section: Section, laws: Laws, plane: Plane) -> tuple[Floats, Floats, Floats]:
    """Point forces, and their x and y, that stand for the concrete."""
    curvature = np.hypot(plane.phi_x, plane.phi_y)
    normal = np.array([plane.phi_y, plane.phi_x]) / curvature if curvature else np.array([0.0, 1.0])
    along = np.array([normal[1], -normal[0]])
    ends = section.shape.edges.reshape(-1, 2, 2) - section.reference
    (u1, u2), (v1, v2) = (ends @ normal).T, (ends @ along).T
    kinks = np.array([0, laws.eps0, (1 - laws.beta) * laws.eps_cu, -laws.ft / laws.Ec])
    if laws.concrete == "confined":
        # Its rising branch is no polynomial: thinner slices, the thinnest where it is least smooth.
        spent = laws.eps0 + laws.fc / laws.descent
        kinks = np.concatenate([kinks, laws.eps0 * 0.7 ** np.arange(30), [spent, laws.lost_beyond]])
    cuts = np.clip((kinks - plane.eps) / curvature, u1.min(), u1.max()) if curvature else []
    levels = np.unique(np.concatenate([u1, cuts]))
    low, high = levels[:-1, None], levels[1:, None]
    # A row for each slice, and in it the level of each of Gauss's lines.
    u = (low + high) / 2 + (high - low) / 2 * _NODES
    stress = _stress(laws, plane.eps + curvature * u) * _WEIGHTS * (high - low) / 2
    slices, edges = np.nonzero((np.minimum(u1, u2) <= low) & (np.maximum(u1, u2) >= high))
    u1, u2, v1, v2 = (each[edges, None] for each in (u1, u2, v1, v2))
    v = (v1 + (u[slices] - u1) / (u2 - u1) * (v2 - v1)).ravel()
    lines = np.arange(u.size).reshape(u.shape)[slices].ravel()
    # Along each line, the edges that it crosses lead into the concrete and out of it by turns.
    order = np.lexsort((v, lines))
    (left, right), line = v[order].reshape(-1, 2).T, lines[order[::2]]
    x, y = np.outer(normal, u.flat[line]) + np.outer(along, (left + right) / 2)
    return stress.flat[line] * (right - left), x, y


def integrate(section: Section, laws: Laws, plane: Plane) -> tuple[Forces, float]:
    """The forces of the plane, and the sum of the internal forces' magnitudes in kN."""
    bars, (x0, y0) = section.bars, section.reference
    strain = plane.eps + plane.phi_x * (bars.y - y0) + plane.phi_y * (bars.x - x0)
    stress = bars.Es * strain
    if laws.steel_yields:
        stress = np.clip(stress, -bars.fy / laws.gamma_s, bars.fy / laws.gamma_s)
    if section.deduct_bars:
        stress = stress - _stress(laws, strain)
    concrete, x, y = _concrete(section, laws, plane)
    force = np.concatenate([concrete, stress * bars.area]) / 1e3
    x, y = np.concatenate([x, bars.x - x0]) / 1e3, np.concatenate([y, bars.y - y0]) / 1e3
    return Forces(float(force.sum()), float(force @ y), float(force @ x)), float(np.abs(force).sum())


def confirm(state: SectionState, *claims: Forces) -> None:
    """Raise `ProofError` unless the state's plane gives its forces, and each of the further claims."""
    shape = state.section.shape
    second, magnitude = integrate(state.section, state.laws, state.plane)
    lever = max(shape.width, shape.height) / 1e3
    allowed = TOLERANCE * magnitude * np.array([1, lever, lever])
    for first in (state.forces, *claims):
        if not (np.abs(np.subtract(first, second)) <= allowed).all():
            one, other = ("N {:.6g}, Mx {:.6g}, My {:.6g}".format(*forces) for forces in (first, second))
            raise ProofError(phrase("proof.mismatch", section=state.section.name, first=one, second=other))
