"""A brute-force oracle: the section as a fine grid of fibres. It shares nothing with the product's sums."""

import numpy as np
import shapely


def fibre_grid(shape, cells=300):
    """Rows x, y, area: the centres of the grid's cells that lie in the concrete."""
    left, bottom, right, top = shape.bounds
    # An irrational offset keeps the errors along straight edges from adding up.
    rows = (np.arange(cells) + 0.5) / cells
    across = (np.arange(cells)[None, :] + (np.arange(cells)[:, None] * 0.618034) % 1) / cells
    up = (rows[:, None] + ((np.arange(cells)[None, :] * 0.414214) % 1 - 0.5) / cells) % 1
    x, y = (left + across * (right - left)).ravel(), (bottom + up * (top - bottom)).ravel()
    inside = shapely.contains_xy(shapely.Polygon(shape.outline, shape.holes), x, y)
    return np.column_stack([x, y, np.full(len(x), shape.width * shape.height / cells**2)])[inside]


def concrete_stress(laws, strain):
    if laws.concrete == "linear":
        stress = laws.Ec * strain
    elif laws.concrete == "block":
        stress = np.where(strain > (1 - laws.beta) * laws.eps_cu, laws.fc, 0)
    else:
        stress = np.where(
            strain < laws.eps0, laws.fc * strain / laws.eps0 * (2 - strain / laws.eps0), laws.fc
        )
    return np.where(strain > 0, stress, np.where(-strain * laws.Ec <= laws.ft, laws.Ec * strain, 0))


def fibre_forces(section, laws, plane, grid):
    """N, Mx, My in kN and kN·m."""
    bars, (x0, y0) = section.bars, section.reference
    x, y = np.r_[grid[:, 0], bars.x] - x0, np.r_[grid[:, 1], bars.y] - y0
    strain = plane[0] + plane[1] * y + plane[2] * x
    stress = concrete_stress(laws, strain)
    limit = bars.fy / laws.gamma_s if laws.steel_yields else np.inf
    steel = np.clip(bars.Es * strain[len(grid) :], -limit, limit)
    stress[len(grid) :] = steel - section.deduct_bars * stress[len(grid) :]
    force = stress * np.r_[grid[:, 2], bars.area]
    return np.array([force.sum() / 1e3, force @ y / 1e6, force @ x / 1e6])
