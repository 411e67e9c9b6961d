"""Working stresses of a rectangle with one or two layers of bars, in closed form.

The neutral-axis ratio k = x/d1 is a root of a cubic, which a report solves by Cardano's method and credits to
吉川弘道・富山潤「鉄筋コンクリートの設計 第2版」. Nothing here uses the kernel.
"""

import math
from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from rcreport.errors import ProofError
from rcreport.model.bars import Face
from rcreport.model.loads import Load
from rcreport.model.section import Section
from rcreport.results.closed_form import ClosedForm, Cubic, Rectangle, Uncracked
from rcreport.words import phrase

AGREEMENT = 1e-5
"""Between the closed form and the solver, of the largest stress (the concrete's times n)."""
_NEGLIGIBLE_N = 1e7
"""From an eccentricity of this many depths, N changes no printed digit, and the quadratic is used."""
_NOISE = 1e-9
_OPPOSITE: dict[Face, Face] = {"top": "bottom", "bottom": "top", "left": "right", "right": "left"}


@lru_cache(maxsize=16)
def _rectangle(section: Section, face: Face) -> Rectangle | None:
    """The section seen from the top or the right; None unless its axis stays parallel to that face."""
    shape, bars = section.shape, section.bars
    if shape.kind != "rectangle" or (bars.Es != section.steel.Es).any():
        return None
    b, h, along, across = shape.width, shape.height, bars.y, bars.x
    if face == "right":
        b, h, along, across = h, b, across, along
    depths, layer = np.unique(np.round(h / 2 - along, 9), return_inverse=True)
    areas = np.bincount(layer, bars.area)
    if len(depths) > 2 or (np.abs(np.bincount(layer, bars.area * across)) > _NOISE * b * areas).any():
        return None
    d2, As2 = (float(depths[0]), float(areas[0])) if len(depths) == 2 else (0.0, 0.0)
    yc = h / 2 - section.reference[face == "top"]
    return Rectangle(face, b, h, float(depths[-1]), float(areas[-1]), d2, As2, section.n, yc, 0.0, 0.0)


def has_closed_form(section: Section) -> bool:
    """In bending about one axis or the other."""
    return bool(_rectangle(section, "top") or _rectangle(section, "right"))


def _turned_over(s: Rectangle) -> Rectangle:
    s = s._replace(face=_OPPOSITE[s.face], yc=s.h - s.yc, M=-s.M + 0.0)
    if not s.As2:
        return s._replace(d1=s.h - s.d1)
    return s._replace(d1=s.h - s.d2, As1=s.As2, d2=s.h - s.d1, As2=s.As1)


def cardano(s: Rectangle) -> Cubic:
    """The cubic of a cracked section, with all its real roots."""
    e = 1e3 * s.M / s.N
    delta = round((e - s.yc) / s.d1, 14)  # A load on the far layer has δ = −1, and no noise beside it.
    A = 3 * delta
    B = 6 * s.n * (s.p1 * (1 + delta) + s.p2 * (delta + s.gamma))
    C = -6 * s.n * (s.p1 * (1 + delta) + s.p2 * s.gamma * (delta + s.gamma))
    P = B - A**2 / 3
    Q = 2 * A**3 / 27 - A * B / 3 + C
    # (Q/2)² + (P/3)³ multiplied out, because its terms in A⁶ cancel and would take every digit with them.
    D = A**3 * C / 27 - (A * B) ** 2 / 108 - A * B * C / 6 + B**3 / 27 + C**2 / 4
    if D > 0:
        large = -Q / 2 - math.copysign(math.sqrt(D), Q)
        r2, r1 = sorted((large, -((P / 3) ** 3) / large))
        return Cubic(e, delta, A, B, C, P, Q, D, r1, r2, None, (math.cbrt(r1) + math.cbrt(r2) - A / 3,))
    r, theta = math.sqrt((Q / 2) ** 2 - D), math.atan2(math.sqrt(-D), -Q / 2)
    turns = ((1, 0.0), (-1, -math.pi), (-1, math.pi))
    roots = tuple(2 * sign * math.cbrt(r) * math.cos((theta + turn) / 3) - A / 3 for sign, turn in turns)
    return Cubic(e, delta, A, B, C, P, Q, D, r, r, math.degrees(theta), roots)


def _cracked(s: Rectangle) -> Iterator[ClosedForm]:
    """The roots in equilibrium: those with the axis inside the section and the top face in compression."""
    cubic = cardano(s) if abs(s.N) * s.h * _NEGLIGIBLE_N > 1e3 * abs(s.M) else None
    half = s.n * (s.p1 + s.p2)
    for k in cubic.roots if cubic else [math.sqrt(half**2 + 2 * s.n * (s.p1 + s.p2 * s.gamma)) - half]:
        if not 0 < k * s.d1 <= s.h * (1 + _NOISE):
            continue
        upper = s.n * s.p2 * (k - s.gamma) / k
        forces = (k / 2, -s.n * s.p1 * (1 - k) / k, upper)
        moments = (k / 2 * (1 - k / 3), upper * (1 - s.gamma))
        force_left, moment_left = (
            abs(sum(terms)) / (sum(map(abs, terms)) or 1) for terms in (forces, moments)
        )
        by_moment = not cubic or force_left < min(0.1, moment_left)
        factor = sum(moments if by_moment else forces)
        force = 1e3 * (1e3 * s.M + s.N * (s.d1 - s.yc)) / s.d1 if by_moment else 1e3 * s.N
        if force * factor > 0:
            sigma_c = force / (s.b * s.d1 * factor)
            bars = s.n * sigma_c * (1 / k - 1), s.n * sigma_c * (s.gamma / k - 1) if s.As2 else None
            yield ClosedForm(s, "cracked", sigma_c, *bars, k, cubic, by_moment, factor)


def _uncracked(s: Rectangle) -> Iterator[ClosedForm]:
    """The state without a neutral axis in the section, if there is one with the top the more compressed."""
    concrete = s.b * s.h if s.N > 0 else 0.0
    Ag = concrete + s.n * (s.As1 + s.As2)
    yg = (concrete * s.h / 2 + s.n * (s.As1 * s.d1 + s.As2 * s.d2)) / Ag if concrete or s.As2 else s.d1
    Ig = concrete * (yg**3 + (s.h - yg) ** 3) / (3 * s.h)
    Ig += s.n * (s.As1 * (s.d1 - yg) ** 2 + s.As2 * (yg - s.d2) ** 2)
    Mg = s.M + s.N * (yg - s.yc) / 1e3
    if abs(Mg) <= _NOISE * abs(s.N) * s.h / 1e3:
        Mg = 0.0
    if Mg < 0 or (Mg and not Ig):
        return
    mean, slope = 1e3 * s.N / Ag, 1e6 * Mg / Ig if Mg else 0.0
    top, bottom, lower, upper = (mean + slope * (yg - depth) for depth in (0, s.h, s.d1, s.d2))
    if (bottom if concrete else -top) >= -_NOISE * abs(mean):
        yield ClosedForm(
            s,
            "compression" if concrete else "tension",
            top if concrete else 0.0,
            -s.n * lower,
            -s.n * upper if s.As2 else None,
            uncracked=Uncracked(Ag, Ig, yg, Mg, top, bottom),
        )


def _candidates(s: Rectangle, deduct: bool) -> Iterator[ClosedForm]:
    """Which layers are compressed is not known beforehand, so with deducted bars each case is tried."""
    share = (s.n - 1) / s.n
    for net in ((False, True), (False, False), (True, True)) if deduct else ((False, False),):
        trial = s._replace(As1=s.As1 * share ** net[0], As2=s.As2 * share ** net[1], net=net)
        for found in (*(_uncracked(trial) if s.N else ()), *_cracked(trial)):
            stresses = (found.sigma_s, found.sigma_s2 or 0.0)
            margin = _NOISE * s.n * found.sigma_c
            if not deduct or all((-x if on else x) >= -margin for x, on in zip(stresses, net, strict=True)):
                yield found


def closed_form(section: Section, N: float, Mx: float, My: float) -> ClosedForm | None:
    """None unless the section is such a rectangle, bent about the axis that its layers are parallel to."""
    if Mx and My:
        return None
    upright = None if My else _rectangle(section, "top")
    if not (s := upright or (None if Mx else _rectangle(section, "right"))):
        return None
    s = s._replace(N=N, M=Mx + My)
    if not (s.N or s.M):
        return ClosedForm(s, "unloaded", 0.0, 0.0, 0.0 if s.As2 else None)
    # The face that the moment points at is not always the compressed one.
    sides = (s, _turned_over(s)) if s.M >= 0 else (_turned_over(s), s)
    return next((found for side in sides for found in _candidates(side, section.deduct_bars)), None)


def confirmed_closed_form(section: Section, load: Load, sigma_c: float, sigma_s: float) -> ClosedForm | None:
    """The load's closed form, if it has one. Raises `ProofError` unless it gives the solver's stresses."""
    form = closed_form(section, load.N, load.Mx, load.My)
    if form is None or np.isnan(sigma_c):
        return None
    scale = max(section.n * form.sigma_c, abs(form.sigma_s))
    # A sliver of concrete carries a force in proportion to σc², so equilibrium fixes only that square.
    concrete = section.n**2 * abs(form.sigma_c**2 - sigma_c**2)
    if concrete > AGREEMENT * scale**2 or abs(form.sigma_s - sigma_s) > AGREEMENT * scale:
        one, other = (f"σc {c:.6g}, σs {s:.6g}" for c, s in ((sigma_c, sigma_s), form[2:4]))
        raise ProofError(phrase("proof.mismatch", section=section.name, first=one, second=other))
    return form
