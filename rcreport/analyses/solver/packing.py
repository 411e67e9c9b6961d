"""A section and its laws as the kernel's arrays."""

import math

import numpy as np
import shapely

from rcreport.kernel.data import LineData, SectionData, Tangent
from rcreport.kernel.simd import WIDTH
from rcreport.model.arrays import Floats, Ints
from rcreport.model.laws import JUMP_WIDTH, Laws
from rcreport.model.section import Section

TO_KERNEL = np.array([1e3, 1e6, 1e6])
"""kN and kN·m to N and N·mm."""

# The corners of a curve's polygon stand a hair outside its true extreme fibre. Ending the plateau at an
# absurd strain lets their force vanish as x → 0, so that the surface reaches Nmin.
_PLATEAU_END = 1.0


def concrete_pieces(laws: Laws) -> Floats:
    """The concrete law as `SectionData.pieces`."""
    fc, eps0 = laws.fc, laws.eps0
    if laws.concrete == "linear":
        pieces = [(0.0, math.inf, 0.0, 0.0, laws.Ec, 0.0)]
    elif laws.concrete == "confined":
        # The kernel takes a power of the strain off the first piece.
        ends = np.minimum([eps0, eps0 + fc / laws.descent], laws.lost_beyond)
        pieces = [(0.0, ends[0], 0.0, 0.0, laws.Ec, 0.0), (ends[0], ends[1], eps0, fc, -laws.descent, 0.0)]
    elif laws.concrete == "parabola":
        pieces = [(0.0, eps0, 0.0, 0.0, 2 * fc / eps0, -fc / eps0**2), (eps0, _PLATEAU_END, 0, fc, 0, 0)]
    else:
        foot, width = (1 - laws.beta) * laws.eps_cu, JUMP_WIDTH * laws.eps_cu
        low, high = foot - width / 2, foot + width / 2
        pieces = [(low, high, low, 0.0, fc / width, 0.0), (high, _PLATEAU_END, 0.0, fc, 0.0, 0.0)]
    if laws.ft:
        cracking = -laws.ft / laws.Ec
        pieces.append((cracking, 0.0, 0.0, 0.0, laws.Ec, 0.0))
        if math.isfinite(cracking):
            end = cracking * (1 + JUMP_WIDTH)
            pieces.append((end, cracking, end, 0.0, -laws.ft / (cracking - end), 0.0))
    return np.array(pieces)


def concrete_stress(laws: Laws, strain: Floats) -> Floats:
    """The kernel's concrete law at the given strains."""
    stress = np.zeros_like(strain)
    for low, high, origin, c0, c1, c2 in concrete_pieces(laws):
        d = strain - origin
        stress = np.where((low <= strain) & (strain < high), c0 + (c1 + c2 * d) * d, stress)
    if laws.concrete == "confined":
        rising = np.where(strain < min(laws.eps0, laws.lost_beyond), np.maximum(strain, 0) / laws.eps0, 0)
        stress = stress - laws.Ec * laws.eps0 / laws.power * rising**laws.power
    return stress


def yield_strains(section: Section, laws: Laws) -> Floats:
    """Of each bar; infinite where bars stay linear."""
    bars = section.bars
    return bars.fy / laws.gamma_s / bars.Es if laws.steel_yields else np.full(len(bars), np.inf)


def outer_bars(section: Section) -> Ints:
    """The corners of each steel's convex hull: whatever α is, the most stressed bar is one of them."""
    bars = section.bars
    places = bars.x + 1j * bars.y
    outer = np.zeros(len(bars), bool)
    for steel in np.unique(bars.fy + 1j * bars.Es):
        same = bars.fy + 1j * bars.Es == steel
        hull = shapely.convex_hull(shapely.multipoints(np.column_stack([bars.x[same], bars.y[same]])))
        x, y = shapely.get_coordinates(hull).T
        outer |= same & np.isin(places, x + 1j * y)
    return np.flatnonzero(outer)


def _elastic(section: Section, laws: Laws, x: Floats, y: Floats) -> Tangent:
    shape = section.shape
    modulus = laws.Ec if laws.concrete == "linear" else 2 * laws.fc / laws.eps0
    ix, iy, ixy = shape.inertia
    cx, cy = np.subtract(shape.centroid, section.reference)
    x, y = np.append(x, cx), np.append(y, cy)
    stiffness = np.append(section.bars.Es * section.bars.area, modulus * shape.area)
    a, sy, sx, iyy, ixy_bars, ixx = (math.fsum(stiffness * f) for f in (1, y, x, y * y, x * y, x * x))
    return a, sy, sx, iyy + modulus * ix, ixy_bars + modulus * ixy, ixx + modulus * iy


def _in_blocks(table: Floats) -> Floats:
    """Each column of eight rows after the other, starting on a cache line so that no load straddles two."""
    blocks = np.pad(table, ((0, -len(table) % WIDTH), (0, 0))).reshape(-1, WIDTH, table.shape[1])
    room = np.empty(blocks.size + WIDTH)
    aligned = room[-room.ctypes.data // room.itemsize % WIDTH :][: blocks.size]
    aligned[:] = blocks.transpose(0, 2, 1).ravel()
    return aligned


def _from_reference(section: Section, edges: Floats) -> Floats:
    return np.hstack([edges[:, :2] - section.reference, edges[:, 2:] - edges[:, :2]])


def pack_lines(section: Section, laws: Laws) -> LineData:
    """Bars make a row for as long as they follow each other at one step."""
    bars, (x0, y0) = section.bars, section.reference
    places = (bars.x - x0 + 1j * (bars.y - y0)).tolist()
    steels = np.column_stack([bars.Es * bars.area, yield_strains(section, laws)]).tolist()
    round_off = 4 * math.ulp(max(np.abs(bars.x).max(), np.abs(bars.y).max(), abs(x0), abs(y0)))
    rows, first = [], 0
    while first < len(places):
        start, step, count = places[first], 0j, 1
        while (last := first + count) < len(places) and steels[last] == steels[first]:
            if count > 1 and abs(start + count * step - places[last]) > round_off:
                break
            step, count = (places[last] - start) / count, count + 1
        rows.append((start.real, start.imag, step.real, step.imag, count, *steels[first]))
        first += count
    return LineData(_from_reference(section, section.shape.edges), np.array(rows))


def pack(
    section: Section, laws: Laws, fibres: Floats | None = None, edges: Floats | None = None
) -> SectionData:
    """``fibres``, rows x, y, area in the section's coordinates, replace the exact concrete altogether:
    what the bars displace must already be taken off them. ``edges`` replace those of the shape."""
    shape, bars = section.shape, section.bars
    x0, y0 = section.reference
    x, y = bars.x - x0, bars.y - y0
    pieces = concrete_pieces(laws)
    if fibres is not None:
        edges, points = np.empty((0, 4)), fibres - (x0, y0, 0)
    else:
        edges = _from_reference(section, shape.edges if edges is None else edges)
        points = np.column_stack([x, y, -bars.area]) if section.deduct_bars else np.empty((0, 3))
    return SectionData(
        edges=_in_blocks(
            np.hstack([np.repeat(edges, len(pieces), axis=0), np.tile(pieces, (len(edges), 1))])
        ),
        pieces=pieces,
        bars=_in_blocks(np.column_stack([x, y, bars.Es * bars.area, yield_strains(section, laws)])),
        points=np.ascontiguousarray(points),
        core=np.ascontiguousarray(shape.core - (x0, y0)),
        radius=float(shape.radius),
        size=max(shape.width, shape.height),
        elastic=_elastic(section, laws, x, y),
    )
