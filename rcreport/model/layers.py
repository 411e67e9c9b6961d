"""Which bars count when a face is in tension. It follows from where they are, not from how they were typed.

The bars behind a face fall into levels of equal cover. The outermost is a layer of main bars, and so is each
further level but for side bars and a mat near the centroid. The mat of a wall's far face, where it is in
tension too, counts for d, but is no layer that narrows this face's cracks.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np
import shapely

from rcreport.model.arrays import Bools, Floats, Ints
from rcreport.model.bars import BarGroup, Bars, Face
from rcreport.model.detailing import FACES, axis_of
from rcreport.model.once import once
from rcreport.model.section import Section
from rcreport.model.shape import Shape
from rcreport.model.surfaces import Surface, seen_from, surfaces_towards

CLOSE = 200.0
"""mm. The most that one layer of a stack lies behind another."""
_TIGHT = 100.0
"""mm. Closer than this, bars are a further layer even if they are thinner, or nearer to the far face."""
_BREAK = 2.5
"""A gap of so many times another is a break in a row. Two rows at different pitches make gaps of 1 to 2."""
SAME = 1.0
"""mm. Covers and pitches that differ by less are equal."""
_SLACK = 1e-3
"""mm. A bar this close to a boundary is on it."""

Doubt = Literal["no_layer", "far_behind"]


class Layer(NamedTuple):
    bars: Ints
    """In order along the face."""
    cover: float
    """The least, to a bar's centre."""
    stacked: bool
    """The outer layer, or one that lies close behind it and so shares its cracks."""


class Stack(NamedTuple):
    """The layers behind one surface, the outermost first. A round shape has no straight surface."""

    surface: Surface | None
    layers: list[Layer]
    cover: Floats
    """Of every bar of the section."""


@dataclass(frozen=True, eq=False)
class TensionBars:
    side: Bools
    """On the tension side of the centroid, but for a flange's mats near it."""
    main: Bools
    stacks: list[Stack]
    doubt: Doubt | None = None
    """Why another engineer might choose other main bars."""


def flanges(whole: Shape, bars: Bars) -> tuple[float, Bools]:
    """Sideways, a T or an I has its widest flanges for a web: their thickness, and the bars in them."""
    shape, y = whole.named, bars.y
    size, thickness, inside = shape.dimensions, 0.0, np.zeros(len(y), bool)
    for width, tf, level in (
        (size["b"], size["tf"], y),
        (size.get("b_bottom"), size.get("tf_bottom", 0), -y),
    ):
        if width == shape.width:
            thickness += tf
            inside |= level >= size["h"] / 2 - tf - _SLACK
    return thickness, inside


def _is_far_mat(gap: float, far: float) -> bool:
    """The level lies ``gap`` behind the last layer, and ``far`` from the far face."""
    return gap > max(far, _TIGHT) - _SLACK


class _Sorter:
    """The bars of a section in the axes of one face."""

    def __init__(self, shape: Shape, groups: tuple[BarGroup, ...], face: Face) -> None:
        self.shape, self.groups, self.face, self.bars = shape, groups, face, Bars.of(groups)
        self.along, self.out = seen_from(face, self.bars.x, self.bars.y)
        self.middle, centroid = seen_from(face, *np.array(self.shape.centroid))
        self.beyond = self.out - centroid
        # Bars of several sizes on one stirrup have their centres a little apart.
        self.play = np.nan_to_num(self.bars.diameter / 2, nan=SAME)
        flanged = self.shape.named.kind in ("T", "I") and axis_of(face) == "x" and not self.shape.rotation
        self.counted = flanges(shape, self.bars)[1] if flanged else np.ones(len(self.bars), bool)
        self.side = self.counted & (self.beyond > _SLACK)
        if not self.side.any():
            # One layer in the middle of a thin wall serves both faces.
            self.side = self.counted & (self.beyond > -_SLACK)
        self.near = np.abs(self.beyond) < self.beyond[self.side].max(initial=0) / 2 - _SLACK
        """Nearer to the centroid than to the outermost bar."""
        self.main = np.zeros(len(self.bars), bool)
        self.doubts: dict[Doubt, Bools] = {}

    def sort(self) -> TensionBars:
        stacks = []
        if self.side.any():
            stacks = [self._round()] if self.shape.radius else list(self._straight())
        main = self.main if self.main.any() else self.side
        said = [group.main for group in self.groups]
        told = np.array([faces is not None for faces in said], bool)[self.bars.group]
        chosen = np.array([self.face in (faces or ()) for faces in said], bool)[self.bars.group]
        main = np.where(told, chosen & (self.beyond > -_SLACK), main)
        doubt = next((why for why, bars in self.doubts.items() if (bars & ~told).any()), None)
        return TensionBars((self.side | main) & main.any(), main, stacks, doubt)

    def _levels(self, bars: Bools, cover: Floats) -> list[Ints]:
        order = np.flatnonzero(bars)[np.argsort(cover[bars], kind="stable")]
        levels: list[list[int]] = []
        for bar in order.tolist():
            if not levels or cover[bar] > cover[levels[-1][0]] + self.play[bar]:
                levels.append([])
            levels[-1].append(bar)
        return [np.array(level)[np.argsort(self.along[level], kind="stable")] for level in levels]

    def _round(self) -> Stack:
        """Rings of bars. The main ones lie within 45° of the direction of tension."""
        along, out = seen_from(self.face, *self.shape.from_core(self.bars.x, self.bars.y))
        cover = self.shape.radius - np.hypot(along, out)
        wall = self.shape.named.dimensions.get("t", np.inf)
        quarter, layers = out >= np.abs(along) - _SLACK, list[Layer]()
        for level in self._levels(self.side, cover):
            own = float(cover[level].min())
            gap = own - layers[-1].cover if layers else 0.0
            if self.main.any() and self.near[level].all() and gap > CLOSE:
                continue
            self.main[level] = quarter[level]
            # A straight row across a circle has a pair of bars at each cover, and these are no rings.
            close = gap <= CLOSE and own < wall / 2 and len(level) > 2
            layers.append(Layer(level, own, not layers or (close and layers[-1].stacked)))
        return Stack(None, layers, cover)

    def _behind(self, surfaces: list[Surface], along: Floats, out: Floats) -> tuple[Ints, Floats]:
        """The first surface that each bar meets on its way out, or -1, and its cover from it."""
        first, least = np.full(len(along), -1), np.full(len(along), np.inf)
        for number, surface in enumerate(surfaces):
            under = np.flatnonzero(surface.beside(along) <= _SLACK)
            cover = surface.cover(along[under], out[under])
            nearer = (cover > 0) & (cover < least[under])
            first[under[nearer]], least[under[nearer]] = number, cover[nearer]
        return first, least

    @cached_property
    def _to_far_face(self) -> Floats:
        (opposite,) = set(FACES[axis_of(self.face)]) - {self.face}
        return self._behind(surfaces_towards(self.shape, opposite), -self.along, -self.out)[1]

    def _straight(self) -> Iterator[Stack]:
        """A stack for each tension face: there are two under a pair of webs."""
        surfaces = surfaces_towards(self.shape, self.face)
        behind, faces = self._behind(surfaces, self.along, self.out)[0], []
        outermost = self.out[self.side].max()
        for number, surface in enumerate(surfaces):
            own = self.side & (behind == number)
            if not surface.of_hole and (surface.out.max() > outermost or (own & ~self.near).any()):
                faces.append(surface)
            elif own.any() and self.near[own].all():
                # The underside of a flange. Its mats run on over the web.
                self.side = self.side & (self.out > self.out[own].max() + self.play)
        if not faces:  # A corner points this way.
            along, out = seen_from(self.face, *self.shape.core.T)
            faces = [Surface(np.array([along.min(), along.max()]), np.full(2, out.max()))]
        owner = np.argmin([surface.beside(self.along) for surface in faces], axis=0)
        for number, surface in enumerate(faces):
            cover = surface.cover(self.along, self.out)
            own = self.counted & (owner == number) & (cover > 0)
            yield Stack(surface, self._layers(surface, own, cover), cover)

    def _layers(self, surface: Surface, own: Bools, cover: Floats) -> list[Layer]:
        levels = self._levels(own & self.side, cover)
        if not levels:
            return []
        further = self._levels(own & ~self.side, cover)
        rows = _SideRows(self, [level for level in (*levels, *further) if not self.spans(level)], cover)
        outer = levels[0]
        layers, spanned = [Layer(outer, float(cover[outer].min()), True)], self.spans(outer)
        last = layers[0]
        for level in levels[1:]:
            depth = float(cover[level].min())
            gap, near = depth - last.cover, self.near[level].all()
            # A mat runs on over webs and haunches, where there is no far face behind it.
            far = np.sort(self._to_far_face[level])[len(level) // 4]
            spans, far_mat = self.spans(level), _is_far_mat(gap, float(far))
            if (near and (gap > CLOSE or far_mat)) or (far_mat and not spans):
                continue
            if not spans:
                thinner = self.bars.area[level].max() < self.bars.area[outer].min()
                if rows.hold(level, gap, thinner) or surface.beside(self.along[level]).min() > gap:
                    continue
            if gap > CLOSE and (not spans or len(level) == 1):
                self._doubt("far_behind", level)
            if spans or gap <= CLOSE:
                layers.append(Layer(level, depth, bool(last.stacked and gap <= CLOSE and depth < far)))
                spanned |= spans
                last = last if far_mat else layers[-1]
        for layer in layers:
            self.main[self._without_strays(layer.bars)] = True
        rest = own & self.side & ~self.main
        # Between the ends of the side rows, a face may have a few bars of its own.
        ends = (np.abs(self.along[outer, None] - self.along[rest]) < self.play[outer, None]).any(axis=1)
        bare = not spanned and rest.any() and (len(outer) <= 2 or ends.all())
        if bare and (pitch := rows.pitch_behind(outer)):
            # A row at the other end makes it a beam, whose hanger bars are no bigger than its side bars.
            beam = bool(further) and self.spans(further[-1])
            # Rows that stop half a pitch short are a strip of a wall, and leave no doubt.
            strip = abs(layers[0].cover - pitch / 2) <= SAME
            dense = 2 * pitch <= (np.ptp(self.along[outer]) or np.inf)
            wall = not beam and (strip or dense or len(self._levels(rest, cover)) > 1)
            if not (wall and strip):
                self._doubt("no_layer", np.flatnonzero(rest))
            if wall:
                # A wall in its own plane: no bar is more of a main bar than another.
                self.main |= rest
                return layers[:1]
        return layers

    def _doubt(self, why: Doubt, bars: Ints) -> None:
        self.doubts.setdefault(why, np.zeros(len(self.bars), bool))[bars] = True

    def spans(self, level: Ints) -> bool:
        """Whether a level runs across the concrete that it lies in, and is not just at its sides."""
        if len(level) == 1:  # A bar given by area, on the centre line, stands for a whole layer.
            (bar,) = level
            return bool(np.isnan(self.bars.diameter[bar]) and abs(self.along[bar] - self.middle) < SAME)
        if len(level) == 2:
            return False
        points = np.column_stack([self.bars.x[level], self.bars.y[level]])
        links = shapely.linestrings(np.stack([points[:-1], points[1:]], axis=1))
        shapely.prepare(self.shape.region)
        breaks = np.flatnonzero(~shapely.covers(self.shape.region, links)) + 1
        along = self.along[level].tolist()
        parts = (along[start:end] for start, end in pairwise([0, *breaks, len(level)]) if end - start > 2)
        return any(
            max(b - a for a, b in pairwise(part)) <= (max(part) - min(part)) / 2 + SAME for part in parts
        )

    def _without_strays(self, layer: Ints) -> Ints:
        """A corner bar that breaks the layer's pitch belongs to the side row, if that comes nearer to it."""
        gaps = np.diff(self.along[layer])
        if len(gaps) < 4 or np.ptp(gaps[1:-1]) > SAME:
            return layer
        keep = np.ones(len(layer), bool)
        for end in (0, -1):
            bar = layer[end]
            row = (np.abs(self.along - self.along[bar]) < SAME) & (self.bars.area == self.bars.area[bar])
            row[bar] = False
            if abs(gaps[end] - gaps[1]) > SAME and (row & self.near).any():
                keep[end] = np.abs(self.out[row] - self.out[bar]).min() > gaps[end] - SAME
        return np.asarray(layer[keep])


class _SideRows:
    """The levels that do not span the section, by the area of their bars."""

    def __init__(self, sorter: _Sorter, levels: list[Ints], cover: Floats) -> None:
        self.area, self.cover = sorter.bars.area, cover
        bars = np.concatenate([np.zeros(0, int), *levels])
        self.bars = bars[np.argsort(cover[bars], kind="stable")]
        self.past, self.near, self.play = sorter.beyond <= _SLACK, sorter.near, sorter.play

    def _like(self, level: Ints) -> Ints:
        like = self.bars[self.area[self.bars] == self.area[level].max()]
        return np.asarray(like[self.cover[like] >= self.cover[level].min()])

    def _gaps(self, level: Ints) -> Floats:
        """Between the levels of like bars, from this one to the centroid; infinite if they stop short."""
        like = self._like(level)
        if not self.past[like].any():
            return np.array([np.inf])
        gaps = np.diff(self.cover[like[: self.past[like].argmax() + 1]])
        return np.asarray(gaps[gaps > self.play[like[0]]])

    def hold(self, level: Ints, gap: float, thinner: bool) -> bool:
        """Whether the level, ``gap`` behind the last layer, is part of rows that go on up the sides."""
        if thinner and (gap > _TIGHT or self.near[self._like(level)].any()):
            return True
        gaps = self._gaps(level)
        even = len(gaps) > 1 and np.ptp(gaps) < SAME
        return bool(even or gaps.max(initial=0) < _BREAK * gap)

    def pitch_behind(self, level: Ints) -> float | None:
        """The widest gap of the rows, if they are unbroken and the level is no more than their end."""
        gaps = self._gaps(level)
        return float(gaps.max()) if len(gaps) and gaps.max() < _BREAK * gaps.min() else None


@once
def _sorted(shape: Shape, groups: tuple[BarGroup, ...], face: Face) -> TensionBars:
    return _Sorter(shape, groups, face).sort()


def tension_side(section: Section, face: Face) -> TensionBars:
    return _sorted(section.shape, section.groups, face)


def spans(section: Section, face: Face, layer: Layer) -> bool:
    return _Sorter(section.shape, section.groups, face).spans(layer.bars)
