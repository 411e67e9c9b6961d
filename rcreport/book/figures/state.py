"""The proof figure: a solved state on the section, beside its strains and stresses.

The section is turned until the neutral axis is level and the compressed side is up, so that every
depth in it runs straight across to the diagrams, whatever α is.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import ArrayLike

from rcreport.book.figures import drafting
from rcreport.book.figures.cache import figure
from rcreport.book.figures.canvas import CENTRE_LINE, GUIDE, MEDIUM, PALE, THICK, WHITE, Canvas, Pen, arc
from rcreport.book.figures.figure import Box
from rcreport.book.figures.labels import Label, Lang, equation, number, scale_note, symbol
from rcreport.book.figures.legend import Entry, draw_legend, line_entry
from rcreport.book.figures.lettering import SMALL
from rcreport.book.figures.loads import thinned
from rcreport.model.arrays import Floats, Point
from rcreport.results.states import SectionState
from rcreport.words import Phrase, phrase

_WIDEST, _TALLEST, _FLATTEST = 63.0, 45.0, 18.0
"""Of the section on the paper. A flatter one is drawn with its depth enlarged."""
_PANEL, _DIAGRAM = 30.0, 20.0
_CLOCKWISE = ("top", "right", "bottom", "left")


@dataclass(frozen=True)
class _View:
    """The turned section on the paper, with its most compressed fibre at y = 0 and its left end at x = 0."""

    turn: Floats
    corner: Floats
    scale: Floats
    """Across, and in depth."""
    box: Box

    @classmethod
    def of(cls, state: SectionState) -> "_View":
        sin, cos = math.sin(math.radians(state.alpha)), math.cos(math.radians(state.alpha))
        (left, right), (low, high) = (state.section.shape.extent(state.alpha + turn) for turn in (90, 0))
        across = deep = next(drafting.round_scales(max((right - left) / _WIDEST, (high - low) / _TALLEST)))
        if (high - low) / across < _FLATTEST:
            deep = next(drafting.round_scales((high - low) / (1.4 * _FLATTEST)))
        box = Box(0, (low - high) / deep, (right - left) / across, 0)
        return cls(np.array([[cos, sin], [-sin, cos]]), np.array([left, high]), np.array([across, deep]), box)

    def paper(self, points: ArrayLike) -> Floats:
        return np.asarray((np.asarray(points, dtype=np.float64) @ self.turn - self.corner) / self.scale)


def _resultant(state: SectionState, view: _View) -> Point | None:
    """Where the concrete's resultant acts. With concrete tension that may be nowhere near the section."""
    N, Mx, My = state.concrete
    if not N:
        return None
    x, y = view.paper(np.add(state.section.reference, (1e3 * My / N, 1e3 * Mx / N)))
    box = view.box.grown(0.1)
    return (x, y) if box.left <= x <= box.right and box.bottom <= y <= box.top else None


def _compass(canvas: Canvas, view: _View, alpha: float, centre: Point) -> None:
    """The section's own axes as they lie after turning, and α from y to the compressed side."""
    at = centre - np.array(Box.around([(0, 0), (0, 5), *(7 * view.turn)]).middle)
    for name, direction in zip("xy", view.turn, strict=True):
        canvas.arrow([at, at + 5.5 * direction], head=1.5)
        canvas.text(symbol(name), tuple(at + 7.3 * direction), size=SMALL)
    if alpha:
        canvas.line([at, at + np.array([0, 3.2 if 40 < abs(alpha) < 60 else 4.6])], GUIDE)
        canvas.line(sweep := arc(at, 2.6, 90 + alpha, 90))
        if abs(alpha) > 40:
            canvas.arrow(sweep[-5:], head=1.1)
            # Over the arc, and clear of the arrows: beyond 90°, that of x crosses it too.
            aside = alpha - 45 if alpha > 90 else min(abs(alpha) / 2, abs(alpha) - 30)
            way = math.radians(math.copysign(aside, alpha))
            canvas.text(symbol("α"), (at[0] - 4.2 * math.sin(way), at[1] + 4.2 * math.cos(way)), size=SMALL)


def _section(canvas: Canvas, state: SectionState, view: _View, axis: float | None) -> Iterator[Entry]:
    box, concrete = view.box, drafting.concrete_of(state.section, view.paper)
    if state.eps_top > 0:
        lost = (state.x or 0) / view.scale[1] * max(1 - state.laws.lost_beyond / state.eps_top, 0)
        zone = shapely.box(-1, box.bottom - 1 if axis is None else axis, box.right + 1, -lost or 1)
        drafting.hatch(canvas, shapely.make_valid(concrete) & zone)
        yield drafting.COMPRESSED_ZONE
    drafting.draw_concrete(canvas, concrete, None)
    reference = view.paper(state.section.reference)
    for direction in view.turn / view.scale:
        reach = 200 * direction / np.hypot(*direction)
        line = shapely.clip_by_rect(shapely.LineString([reference - reach, reference + reach]), *box)
        canvas.line(shapely.get_coordinates(line & concrete.convex_hull), CENTRE_LINE)
    drafting.draw_bars(canvas, state.section, view.paper, view.scale[0], 0.5)
    drafting.reference_mark(canvas, tuple(reference))
    if axis is not None:
        drafting.dimension_chain(canvas, [axis, 0], [symbol("x")], -3, [0, 0], vertical=True)
        yield line_entry(phrase("figure.neutral_axis"), drafting.NEUTRAL_AXIS)
    yield Entry(phrase(f"figure.reference.{state.section.moment_about}"), drafting.reference_mark, 2.2)
    if resultant := _resultant(state, view):
        canvas.markers(resultant, "diamond", 2.0)
        yield line_entry((phrase("figure.resultant"), " ", symbol("C")), None, "diamond")


def _abscissae(values: ArrayLike, middle: float) -> tuple[float, Floats]:
    """Where a diagram's zero and its values go: compression to the right, the whole centred in its panel."""
    array = np.asarray(values, dtype=np.float64)
    low, high = min(array.min(), 0), max(array.max(), 0)
    factor = (_DIAGRAM if np.ptp(array) else _DIAGRAM / 2) / (high - low) if high > low else 0.0
    zero = middle - factor * (low + high) / 2
    return zero, zero + factor * array


class _Panel(NamedTuple):
    """What is written over and under a diagram."""

    title: Phrase
    above: "Label | None"
    below: list[Label]


def _strains(canvas: Canvas, state: SectionState, view: _View, middle: float) -> _Panel:
    bottom, lowest = view.box.bottom, int(np.argmin(state.bar_strain))
    zero, (top_x, bottom_x) = _abscissae([state.eps_top, state.eps_bottom], middle)
    canvas.area([[(zero, 0), (top_x, 0), (bottom_x, bottom), (zero, bottom)]], PALE, MEDIUM)
    level = drafting.bar_centres(state.section, view.paper)[lowest, 1]
    bar = (top_x + (bottom_x - top_x) * level / bottom, level)
    canvas.lines([[(zero, level), bar], [(zero, 1), (zero, bottom - 1)]], MEDIUM)
    canvas.dots([bar, (top_x, 0)], 0.9)
    concrete, steel = number(state.eps_top, 6), number(-state.bar_strain[lowest], 6)
    return _Panel(phrase("figure.strain"), equation("ε′_c", concrete), [equation("ε_s", steel)])


def _concrete_stresses(canvas: Canvas, state: SectionState, view: _View, middle: float) -> _Panel:
    bottom, (depths, stresses) = view.box.bottom, state.profile
    zero, xs = _abscissae(stresses, middle)
    block = np.vstack([(zero, 0), np.column_stack([xs, -depths / view.scale[1]]), (zero, bottom)])
    drafting.hatch(canvas, shapely.Polygon(np.maximum(block, (zero, -np.inf))).buffer(0))
    canvas.lines([block, [(zero, 1), (zero, bottom - 1)]], MEDIUM)
    if resultant := _resultant(state, view):
        arrow = [(zero + 9, resultant[1]), (zero, resultant[1])][:: 1 if state.concrete.N > 0 else -1]
        canvas.line(
            [(zero + 0.2, resultant[1]), (min(zero + 9, xs.max()), resultant[1])], Pen(0.9, (), WHITE)
        )
        canvas.arrow(arrow, THICK, 2.2)
    below = [equation("σ_ct", number(stresses.min(), 2), "N/mm²")] if stresses.min() < 0 else []
    below.append(equation("C", number(state.concrete.N, 1), "kN"))
    above = equation("σ_c", number(max(stresses.max(), 0), 2), "N/mm²")
    return _Panel(phrase("figure.concrete_stress"), above, below)


def _bar_stresses(canvas: Canvas, state: SectionState, view: _View, middle: float) -> _Panel:
    zero, xs = _abscissae(-state.bar_stress, middle)
    extremes = [int(np.argmin(state.bar_stress)), int(np.argmax(state.bar_stress))]
    tips = np.column_stack([xs, drafting.bar_centres(state.section, view.paper)[:, 1]])
    tips = thinned(np.vstack([tips[extremes], tips]), 0.7, 200)
    apart = np.unique(np.floor(tips[:, 1] / 0.6), return_index=True)[1]  # closer lines would print as a blot
    canvas.lines([[(zero, y), (x, y)] for x, y in tips[apart]], Pen(0.16))
    canvas.dots(tips, 0.7)
    canvas.line([(zero, 1), (zero, view.box.bottom - 1)], MEDIUM)
    least, most = (equation("σ_s", number(state.bar_stress[bar], 1), "N/mm²") for bar in extremes)
    return _Panel(phrase("figure.bar_stress"), least if least != most else None, [most])


def _diagrams(canvas: Canvas, state: SectionState, view: _View, left: float) -> None:
    titles, top = [(phrase("figure.section"), view.box.middle[0])], 0.0
    for position, draw in enumerate((_strains, _concrete_stresses, _bar_stresses)):
        middle = left + _PANEL * (position + 0.5)
        title, above, below = draw(canvas, state, view, middle)
        if above:
            top = max(top, canvas.text(canvas.set(above, width=_PANEL - 1), (middle, 1.6), (0.5, 0)).top)
        _column(canvas, below, middle, view.box.bottom - 1.8, _PANEL - 1)
        titles.append((title, middle))
    for title, middle in titles:
        canvas.title(title, (middle, top + 1.6))


def _column(canvas: Canvas, labels: list[Label], middle: float, top: float, width: float) -> None:
    for label in labels:
        top = canvas.text(canvas.set(label, width=width), (middle, top), (0.5, 1)).bottom - 0.6


def _name_faces(canvas: Canvas, state: SectionState, box: Box) -> float:
    """Over and under the section, where a face lies level. Returns the foot of what is written."""
    turns, foot = round(state.alpha / 90), box.bottom
    if abs(state.alpha - 90 * turns) < 0.5:
        up, down = (state.section.names.faces.get(_CLOCKWISE[(turns + more) % 4]) for more in (0, 2))
        if up:
            canvas.text(canvas.set(up, SMALL, 45, 1), (box.middle[0], 0.8), (0.5, 0))
        if down:
            foot = canvas.text(canvas.set(down, SMALL, 45, 1), (box.middle[0], foot - 0.8), (0.5, 1)).bottom
    return foot


@figure
def state_drawing(state: SectionState, lang: Lang) -> Canvas:
    canvas, view = Canvas(lang), _View.of(state)
    box = view.box
    left = max(box.right + 4, box.middle[0] + 26)
    right = left + 3 * _PANEL
    inside = state.x is not None and 0 < state.x / view.scale[1] < box.height
    axis = -state.x / view.scale[1] if state.x and inside else None
    canvas.lines([[(box.middle[0], y), (right - 3, y)] for y in (0, box.bottom)], GUIDE)
    entries = list(_section(canvas, state, view, axis))
    _diagrams(canvas, state, view, left)
    below = _name_faces(canvas, state, box)
    if axis is not None:
        canvas.line([(-1, axis), (right - 3, axis)], drafting.NEUTRAL_AXIS)

    facts: list[Label] = [phrase("figure.uniform_strain")]
    if state.x is not None:
        facts = [equation("x", number(state.x, 1), "mm"), equation("α", number(state.alpha, 2) + "°")]
        facts += [] if inside else [phrase("figure.axis_outside")]
    _column(canvas, facts, box.middle[0] + 7, below - 1.8, 36)
    _compass(canvas, view, state.alpha, (box.middle[0] - 20, below - 7.5))

    across, deep = view.scale
    scale = scale_note(across)
    if deep != across:
        scale = scale, ",  ", phrase("figure.depth_scale"), f" 1:{number(deep, 3, trim=True)}"
    notes = [Entry(scale)]
    if state.alpha:
        notes.append(Entry(phrase("figure.turned")))
    names = state.section.names
    notes += [Entry((symbol(axis), ": ", name)) for axis, name in names.axes.items()]
    notes.append(Entry((symbol("ε′_c, σ_c"), ": ", phrase("figure.compression_positive"))))
    notes.append(Entry((symbol("ε_s, σ_s"), ": ", phrase("figure.tension_positive"))))
    draw_legend(canvas, entries)
    draw_legend(canvas, notes, gap=0.9)
    return canvas
