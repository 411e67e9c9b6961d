"""Loads on a plot, from one to a million."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from typing import Self

import numpy as np

from rcreport.book.figures.canvas import THICK, Canvas
from rcreport.book.figures.frame import Frame
from rcreport.book.figures.labels import length
from rcreport.book.figures.legend import Entry, line_entry
from rcreport.book.figures.lettering import SMALL
from rcreport.book.figures.placing import Room
from rcreport.book.figures.series import LoadPoints
from rcreport.model.arrays import Bools, Floats, Ints
from rcreport.words import phrase

FEW = 24
"""No more loads than this are named."""
_CROWD = 150
"""More loads than this are drawn as a cloud."""
_CLOUD_GREY = 0.55


def thinned(points: Floats, cell: float, most: int) -> Floats:
    """One point from each occupied square of a grid, made coarser than ``cell`` if too many would be left."""
    while len(points) > 1:
        column, row = np.floor(points / cell).astype(np.int64).T
        points = points[np.sort(np.unique(column * 100_003 + row, return_index=True)[1])]
        if len(points) <= most:
            break
        cell *= 1.2
    return points


def _crosses(points: Floats) -> Floats:
    return thinned(points, 0.6, 700)


@dataclass(frozen=True, eq=False)
class Cloud:
    """`LoadPoints` as arrays, with only the names that will be printed: quick to cache by."""

    x: Floats
    y: Floats
    ok: Bools
    named: Ints
    names: tuple[str, ...]

    @classmethod
    def of(cls, loads: LoadPoints | None) -> Self:
        loads = loads or LoadPoints([], [], [], [])
        x, y, ok = np.asarray(loads.x, float), np.asarray(loads.y, float), np.asarray(loads.ok, bool)
        shown = np.isfinite(x) & np.isfinite(y)
        if loads.labelled is not None:
            wanted = [int(row) for row in loads.labelled]
        else:
            wanted = (np.argsort(ok, kind="stable") if len(x) <= FEW else np.flatnonzero(~ok)[:8]).tolist()
        rows = [row for row in dict.fromkeys(wanted) if shown[row]][:FEW]
        named = (np.cumsum(shown) - 1)[rows]
        return cls(x[shown], y[shown], ok[shown], named, tuple(str(loads.names[row]) for row in rows))

    def _placed(self, frame: Frame) -> tuple[Floats, Floats, Bools]:
        """Where each load is drawn, the way on to it if it is held at the edge, and whether it is."""
        points, box, inner = frame.paper(self.x, self.y), frame.box.grown(1e-6), frame.box.grown(-5)
        way = (points > box[2:]).astype(float) - (points < box[:2])
        points = np.where(way == 0, points, np.clip(points, inner[:2], inner[2:]))
        return points, way / np.maximum(np.hypot(*way.T), 1)[:, None], np.asarray(way.any(axis=1))

    def draw_crowd(self, canvas: Canvas, frame: Frame) -> None:
        """The part that goes under the curves."""
        if len(self.x) > _CROWD:
            canvas.dots(thinned(self._placed(frame)[0][self.ok], 0.5, 1800), 0.8, _CLOUD_GREY)

    def draw(self, canvas: Canvas, frame: Frame) -> list[Entry]:
        points, direction, beyond = self._placed(frame)
        crowded, failed = len(points) > _CROWD, int((~self.ok).sum())
        for point in thinned(points[beyond], 2.5, 60):
            way = direction[np.argmax((points == point).all(axis=1))]
            canvas.arrow([point + 1.2 * way, point + 4.8 * way], THICK, 2)
        named = points[self.named]
        canvas.markers(named[self.ok[self.named]] if crowded else points[self.ok], "circle")
        canvas.markers(_crosses(points[~self.ok]), "cross", 1.1 if failed > _CROWD else 2.0)
        if failed > _CROWD:
            canvas.dots(named[~self.ok[self.named]], 3.0, 1.0)
            canvas.markers(named[~self.ok[self.named]], "cross", 2.0)

        entries = []
        if passed := len(points) - failed:
            label = phrase("figure.load"), f" OK ({passed})" if crowded else " OK"
            speck = Entry(label, lambda canvas, at: canvas.dots(at, 0.8, _CLOUD_GREY), 2)
            entries.append(speck if crowded else line_entry(label, None, "circle"))
        if failed:
            label = phrase("figure.load"), f" NG ({failed})" if crowded else " NG"
            entries.append(line_entry(label, None, "cross"))
        if beyond.any():
            entries.append(Entry(phrase("figure.off_scale"), _arrow_sample, 4))
        return entries

    def keep_clear(self, room: Room, frame: Frame) -> None:
        """No label may hide an NG load, nor any load while they are few."""
        points = self._placed(frame)[0]
        room.forbid(_crosses(points[~self.ok]), 1.0)
        room.forbid(points[self.named] if len(points) > _CROWD else points, 0.8)

    def name(self, room: Room, frame: Frame) -> Iterator[Entry]:
        """Loads at one spot share a label. Those that find no room are listed in the legend instead.

        Only the label of an NG load may hide a curve, and only where there is no other room.
        """
        points, _, beyond = self._placed(frame)
        widest = min(42, frame.box.width / 2)
        spots: list[tuple[int, list[str]]] = []
        for row, name in zip(self.named.tolist(), self.names, strict=True):
            for first, names in spots:
                alike = self.ok[first] == self.ok[row] and not (beyond[first] or beyond[row])
                if alike and math.dist(points[first], points[row]) < 0.4:
                    names.append(name)
                    break
            else:
                spots.append((row, [name]))
        rivals = points[self.named] if len(points) > FEW else points
        cut = {name: room.canvas.set(name, SMALL, widest, max_lines=1).text for name in self.names}
        alike_when_cut = Counter(cut.values())
        for row, names in spots:
            # A cut name that fits several loads tells none. The first load and an NG get the whole of theirs.
            first, ok = row == spots[0][0], bool(self.ok[row])
            told = [name for name in names if first or not ok or alike_when_cut[cut[name]] == 1][:3]
            if not told:
                continue
            while len(told) > 1 and room.canvas.set(", ".join(told), SMALL).width > widest:
                told.pop()  # Cut or wrapped, the names could not be told apart.
            whole = ", ".join(told)
            may_cut = len(told) == 1 and alike_when_cut[cut[whole]] == 1
            wordings = [whole] * (first or not may_cut) + [cut[told[0]]] * may_cut
            rest = f" [+{len(names) - len(told)}]" * (len(names) > len(told)) + " NG" * (not ok)
            place = f" ({length(self.x[row])}, {length(self.y[row])})"
            for clear, wording in product([True] if ok else [True, False], dict.fromkeys(wordings)):
                lettering = room.canvas.set(wording + rest + place * bool(beyond[row]), SMALL, widest + 7, 4)
                if room.beside(lettering, tuple(points[row]), framed=not ok, rivals=rivals, clear=clear):
                    break
            else:
                yield Entry(whole + rest + place)


def _arrow_sample(canvas: Canvas, at: tuple[float, float]) -> None:
    canvas.arrow([(at[0] - 2, at[1]), (at[0] + 2, at[1])], THICK, 2)
