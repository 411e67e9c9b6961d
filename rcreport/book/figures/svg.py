"""A canvas as SVG: paths, and glyphs stamped on them. Lengths are points, y downward."""

from functools import lru_cache

import numpy as np

from rcreport.book.figures.canvas import MARGIN, Canvas, Dots, Pen, PlacedText, Shape
from rcreport.book.figures.figure import Figure
from rcreport.book.fonts import Typeface
from rcreport.model.arrays import Floats

_PT = 72 / 25.4
_POINTS = {"M": 1, "L": 1, "Q": 2, "C": 3, "z": 0}
_STEPS = {verb: verb + " ".join(["%.2f %.2f"] * count) for verb, count in _POINTS.items()}
_MOST_DISCS = 400
_ARM = 0.5523
"""Of the cubic curve nearest to a quarter of a unit circle."""
_HALF_CIRCLE = np.array([(1, _ARM), (_ARM, 1), (0, 1), (-_ARM, 1), (-1, _ARM), (-1, 0)])
_MARKS = {
    "circle": ("MCCCCz", np.vstack([(1, 0), _HALF_CIRCLE, -_HALF_CIRCLE])),
    "square": ("MLLLz", np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])),
    "triangle": ("MLLz", np.array([(0, 1), (-1, -1), (1, -1)])),
    "diamond": ("MLLLz", np.array([(0, -1), (1, 0), (0, 1), (-1, 0)]) * np.sqrt(2)),
    "plus": ("MLML", np.array([(-1, 0), (1, 0), (0, -1), (0, 1)])),
    "cross": ("MLML", np.array([(-1, -1), (1, 1), (-1, 1), (1, -1)])),
    "speck": ("ML", np.array([(-0.02, 0), (0.02, 0)])),
}
"""The verbs and the points of each, at a radius of 1."""


def _data(verbs: str, points: Floats) -> str:
    return "".join([_STEPS[verb] for verb in verbs]) % tuple(points.ravel().tolist())


def _colour(grey: float) -> str:
    return "#" + f"{round(255 * grey):02x}" * 3


@lru_cache(maxsize=256)
def _style(pen: Pen | None, fill: float | None, round_ends: bool = False) -> str:
    """The attribute, without what SVG takes by default: a black fill and no stroke."""
    rules = ["fill: none"] if fill is None else [f"fill: {_colour(fill)}"] if fill else []
    if pen:
        rules += [f"stroke: {_colour(pen.grey)}", f"stroke-width: {pen.width * _PT:.2f}"]
        if pen.dashes:
            rules.append("stroke-dasharray: " + ",".join(f"{dash * _PT:.2f}" for dash in pen.dashes))
        if round_ends:
            rules.append("stroke-linecap: round")
    return f' style="{"; ".join(rules)}"' if rules else ""


def _polylines(shape: Shape) -> tuple[str, Floats, str]:
    """Their verbs, their points and their style."""
    verbs = "".join(["M" + "L" * (len(line) - 1) + "z" * shape.closed for line in shape.lines])
    return verbs, np.concatenate(shape.lines), _style(shape.pen, shape.fill)


def _dots(dots: Dots) -> tuple[str, Floats, str]:
    """All of them as one path."""
    if not dots.rim and len(dots.points) > _MOST_DISCS:
        # A very short stroke with round ends is a disc too, rougher on a screen, in a sixth of the bytes.
        (verbs, mark), style = _MARKS["speck"], _style(Pen(dots.diameter, (), dots.grey), None, True)
    else:
        verbs, mark = _MARKS[dots.marker]
        style = _style(dots.rim, dots.grey if verbs.endswith("z") else None)
    return verbs * len(dots.points), dots.points[:, None] + mark * (dots.diameter / 2), style


@lru_cache(maxsize=4096)
def _outline(face: Typeface, character: str, size: float, upright: bool) -> str:
    """The glyph as the data of a path."""
    verbs, points = face.outline(character)
    turned = points * (1, -1) if upright else -points[:, ::-1]
    return _data(verbs, turned * (size * _PT) + 0.0)  # no -0.00


def _lettering(words: list[PlacedText], left: float, top: float) -> tuple[str, str]:
    """Each glyph defined once, and stamped wherever it is used."""
    ids: dict[str, int] = {}
    stamps = []
    for lettering, box, upright, grey in words:
        # As NumPy's scalars, they would take three times as long.
        across, down = float((box.left if upright else box.right) - left), float(top - box.bottom)
        for face, character, size, x, y, own_grey in lettering.glyphs:
            if outline := _outline(face, character, size, upright):
                x, y = (across + x, down - y) if upright else (across - y, down - x)
                name, style = ids.setdefault(outline, len(ids)), _style(None, max(grey, own_grey))
                stamps.append(f'<use xlink:href="#g{name}" x="{x * _PT:.2f}" y="{y * _PT:.2f}"{style}/>')
    return "".join(f'<path id="g{at}" d="{outline}"/>' for outline, at in ids.items()), "".join(stamps)


def render(canvas: Canvas) -> Figure:
    bounds = canvas.bounds.grown(MARGIN)
    width, height = round(bounds.width, 1), round(bounds.height, 1)
    corner, scale = np.array([bounds.left, bounds.bottom + height]), np.array([_PT, -_PT])
    paths, words = [], []
    for item in canvas.items:
        if isinstance(item, PlacedText):
            words.append(item)
        elif isinstance(item, Dots) or item.lines:
            verbs, points, style = _dots(item) if isinstance(item, Dots) else _polylines(item)
            paths.append(f'<path d="{_data(verbs, (points - corner) * scale)}"{style}/>')
    glyphs, stamps = _lettering(words, *corner)
    across, down = f"{width * _PT:.2f}", f"{height * _PT:.2f}"
    svg = (
        '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" '
        f'width="{across}pt" height="{down}pt" viewBox="0 0 {across} {down}" stroke-linejoin="round">'
        f"<defs>{glyphs}</defs>{''.join(paths)}{stamps}</svg>"
    )
    texts = tuple((word.lettering.text, word.box.moved(-bounds.left, -bounds.bottom)) for word in words)
    return Figure(svg.encode(), width, height, texts)
