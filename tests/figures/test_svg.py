"""The writer's paths, and the ticks, against matplotlib, which gives the fonts and is otherwise not used."""

import math

import numpy as np
import pytest
import shapely
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.t2CharStringPen import T2CharStringPen
from matplotlib.ft2font import FT2Font, LoadFlags
from matplotlib.path import Path
from matplotlib.ticker import MaxNLocator

from rcreport.book import fonts
from rcreport.book.figures.canvas import MARGIN, Canvas
from rcreport.book.figures.frame import ticks
from rcreport.book.figures.svg import render
from tests.support.figures import paths

CODES = {"M": [Path.MOVETO], "L": [Path.LINETO], "Q": [Path.CURVE3] * 2, "C": [Path.CURVE4] * 3, "z": []}


def assert_as_freetype_reads_it(path, characters):
    font = FT2Font(str(path))
    font.set_size(1000, 72)
    for character in characters:
        font.load_char(ord(character), LoadFlags.NO_HINTING | LoadFlags.NO_BITMAP)
        verbs, points = fonts.typeface(path).outline(character)
        own = Path(1000 * points, [code for verb in verbs for code in CODES[verb]])
        rings = (shapely.MultiLineString(each.to_polygons()) for each in (own, Path(*font.get_path())))
        assert shapely.hausdorff_distance(*rings) < 1, character


@pytest.mark.parametrize(
    ("path", "characters"),
    [(fonts.SERIF, "8gσ−Å"), (fonts.SERIF_ITALIC, "fε"), (fonts.JAPANESE, "橋ぱ。〓"), (fonts.SANS, "Oǻ½")],
)
def test_glyphs_have_their_outlines_also_those_made_of_others(path, characters):
    assert_as_freetype_reads_it(path, characters)


def test_a_font_of_cubic_curves_has_its_outlines(tmp_path):
    pen, builder = T2CharStringPen(600, None), FontBuilder(1000, isTTF=False)
    pen.moveTo((50, 0))
    pen.curveTo((50, 700), (400, 900), (550, 0))
    pen.closePath()
    builder.setupGlyphOrder(names := [".notdef", "A"])
    builder.setupCharacterMap({ord("A"): "A"})
    builder.setupCFF("Own", {}, {name: pen.getCharString() for name in names}, {})
    builder.setupHorizontalMetrics(dict.fromkeys(names, (600, 50)))
    builder.setupHorizontalHeader()
    builder.save(own := tmp_path / "own.otf")
    assert_as_freetype_reads_it(own, "A")


def test_ticks_are_those_of_matplotlib():
    random = np.random.default_rng(0)
    for _ in range(500):
        size, count = 10 ** random.uniform(-5, 6), int(random.integers(2, 13))
        low = random.choice([0, -size * random.random(), size * random.random()])
        values = MaxNLocator(count, steps=[1, 2, 5, 10]).tick_values(low, low + size)
        inside = values[(values >= low) & (values <= low + size)]
        assert [value for value, _ in ticks((low, low + size), count)] == pytest.approx(
            inside, abs=1e-9 * size
        )


def test_ticks_reach_round_ends_and_are_written_in_full():
    assert [text for _, text in ticks((-0.1, 0.3), 4)] == ["−0.1", "0", "0.1", "0.2", "0.3"]


def test_a_point_that_is_no_number_leaves_a_gap():
    canvas = Canvas("en")
    canvas.line([(0, 0), (10, 0), (math.nan, 0), (0, 5), (10, 5), (math.inf, 5)])
    canvas.dots([(math.nan, 1)], 1)
    expected = np.array([[(0, 0), (10, 0)], [(0, 5), (10, 5)]]) + MARGIN
    assert np.array(paths(render(canvas))) == pytest.approx(expected, abs=0.002)
