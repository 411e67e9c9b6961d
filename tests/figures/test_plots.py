import re

import numpy as np
import pytest
import shapely

from rcreport.book.figures import (
    FULL,
    HALF,
    Line,
    LoadPoints,
    Note,
    contour_plot,
    interaction_plot,
    line_plot,
    surface_plot,
)
from tests.support.figures import assert_legible, box_of, paths, texts

ANGLES = np.linspace(0, 2 * np.pi, 145)
SOLID, CROSS, SMALL_CROSS = 0.42, 0.48, 0.264


def ellipse(a=1000, b=1000, label="capacity", **options):
    return Line(a * np.cos(ANGLES), b * np.sin(ANGLES), label, **options)


def loads(x, y, **options):
    return LoadPoints(x, y, [f"L{i}" for i in range(len(x))], np.hypot(x, y) < 1000, **options)


def plot(lines, **options):
    return line_plot(lines, "en", x_label="x", y_label="y", **options)


def values(figure, points):
    """Paper to values, by the drawn circle of radius 1000."""
    curve = max(paths(figure, SOLID), key=len)
    return (points - (curve.min(axis=0) + curve.max(axis=0)) / 2) / np.ptp(curve, axis=0) * 2000


def crosses(figure, width=CROSS):
    """The centres of the NG marks."""
    centres = np.array([stroke.mean(axis=0) for stroke in paths(figure, width)[::2]])
    return values(figure, centres)


def test_a_curve_lies_where_the_ticks_say():
    figure = plot([Line([0, 40], [1000, 3000])])
    ((start, end),) = paths(figure, SOLID)
    assert end == pytest.approx([box_of(figure, "40").middle[0], box_of(figure, "3000").middle[1]], abs=0.02)
    assert start[1] == pytest.approx(box_of(figure, "1000").middle[1], abs=0.02)


@pytest.mark.parametrize("width", [FULL, HALF])
def test_a_circle_stays_round(width):
    figure = contour_plot([ellipse()], None, "both", width=width)
    assert_legible(figure, width)
    across, up = np.ptp(max(paths(figure, SOLID), key=len), axis=0)
    assert across == pytest.approx(up, abs=0.05)


def test_ticks_are_whole_numbers_with_true_minus_signs():
    figure = plot([Line([-2e-6, 2e-6], [5_000_001, 5_000_009])], y_range=(5_000_000.5, 5_000_009.5))
    assert {"−0.0000010", "0", "5000004"} <= set(texts(figure))
    assert not re.search("[-+e]", "".join(texts(figure)))


@pytest.mark.parametrize("width", [FULL, HALF])
@pytest.mark.parametrize("spread", [5, 100, 900])
def test_every_one_of_a_few_loads_is_named_and_none_is_hidden(width, spread):
    x, y = np.random.default_rng(spread).normal(700, spread, (2, 14))
    figure = interaction_plot([ellipse()], loads(x, y), "both", width=width, cap=800)
    assert_legible(figure, width)
    said = " ".join(texts(figure))
    shared = sum(int(more) for more in re.findall(r" \[\+(\d+)\]", said))
    assert len(set(re.findall(r"L\d+", said))) + shared == 14
    marks = shapely.MultiPoint([stroke.mean(axis=0) for stroke in paths(figure, CROSS)])
    assert not any(shapely.box(*box).intersects(marks) for _, box in figure.texts)


def test_long_names_hide_no_curve_and_none_is_lost():
    names = [f"{n} D+TH+EQ (+0.5 temperature, +0.5 EQy)" for n in range(5)]
    points = LoadPoints([-200, -100, 0, 100, 200], [0] * 5, names, [True] * 5)
    figure = contour_plot([ellipse(), ellipse(600, 600, style="solid")], points, "en", width=HALF)
    curves = shapely.MultiLineString(paths(figure, SOLID))
    assert not any(shapely.box(*box).intersects(curves) for _, box in figure.texts)
    assert sorted(text[0] for text in texts(figure) if "D+TH" in text) == list("01234")


def test_names_at_one_spot_are_counted_where_they_would_wrap():
    names = ["2 D+L (+0.75 temperature)", "5 D+L+TH (-0.75 temperature)", "c"]
    figure = interaction_plot([ellipse()], LoadPoints([1] * 3, [2] * 3, names, [True] * 3), "en")
    assert f"{names[0]} [+2]" in texts(figure)


def test_ng_is_a_cross_and_says_so():
    figure = interaction_plot([ellipse()], loads([300, 1200], [100, -400]), "en")
    assert {"L0", "L1 NG", "Load OK", "Load NG"} <= set(texts(figure))
    assert crosses(figure) == pytest.approx(np.array([[1200, -400]]), abs=1)


def test_the_name_of_an_ng_keeps_away_from_an_ok_load():
    pair = LoadPoints([1030, 550], [330, 260], ["a load with a long name", "b"], [False, True])
    figure = interaction_plot([ellipse()], pair, "en", width=HALF)
    label = shapely.box(*box_of(figure, "a load with a long name NG"))
    circle = next(path for path in paths(figure, fill="#ffffff") if len(path) == 13)
    assert label.distance(shapely.Point(circle[:12].mean(axis=0))) > 2.5


def test_loads_at_one_spot_share_a_label_unless_their_verdicts_differ():
    same = LoadPoints([1, 1, 1], [2, 2, 2], ["a", "b", "c"], [True, True, False])
    assert {"a, b", "c NG"} <= set(texts(interaction_plot([ellipse()], same, "en")))


@pytest.mark.parametrize("width", [FULL, HALF])
def test_a_far_load_is_held_at_the_edge_outside_the_curve_with_its_values(width):
    figure = interaction_plot([ellipse()], loads([9e6, 0], [250, -4e9]), "en", width=width)
    assert_legible(figure, width)
    assert {"L0 NG (9000000, 250)", "L1 NG (0, −4000000000)", "Beyond the axes"} <= set(texts(figure))
    (x0, y0), (x1, y1) = crosses(figure)
    assert x0 > 1050 and y1 < -1050 and (y0, x1) == pytest.approx((250, 0), abs=1)


def test_a_cloud_is_thinned_but_no_ng_leaves_the_view():
    x, y = np.random.default_rng(1).normal(0, 380, (2, 200_000))
    figure = contour_plot([ellipse()], loads(x, y, labelled=[5, 7]), "en")
    assert_legible(figure)
    assert len(figure.svg) < 160_000
    failed = np.column_stack([x, y])[np.hypot(x, y) >= 1000]
    assert f"Load NG ({len(failed)})" in texts(figure)
    assert sorted(re.findall(r"L\d+", " ".join(texts(figure)))) == ["L5", "L7"]
    marks = shapely.multipoints(crosses(figure, SMALL_CROSS))
    one_mm = np.ptp(values(figure, np.array([(0, 0), (1, 0)]))[:, 0])
    assert shapely.distance(marks, shapely.points(failed)).max() < 3 * one_mm


def test_one_ng_among_many_is_drawn_and_named():
    x, y = np.random.default_rng(2).uniform(-500, 500, (2, 50_000))
    x[31_000], y[31_000] = 1001, 0
    figure = contour_plot([ellipse()], loads(x, y), "en")
    assert "L31000 NG" in texts(figure)
    assert crosses(figure) == pytest.approx(np.array([[1001, 0]]), abs=1)


def test_many_curves_all_differ_and_the_legend_is_under_the_frame():
    figure = plot([Line([0, 1], [0, slope], f"curve {slope}") for slope in range(1, 13)], width=HALF)
    assert_legible(figure, HALF)
    assert len(set(re.findall(rb"stroke-dasharray: ([\d.,]*)", figure.svg))) == 5
    assert all(box_of(figure, f"curve {slope}").top < box_of(figure, "x").bottom for slope in range(1, 13))


@pytest.mark.parametrize("count", [6, 40])
def test_nested_contours_carry_their_own_labels(count):
    radii = np.linspace(300, 1000, count)
    lines = [ellipse(r, r, f"N = {r:.0f}", direct=True, style="solid") for r in radii]
    figure = contour_plot(lines, None, "ja")
    assert_legible(figure)
    every = np.vstack(paths(figure, SOLID))
    centre, unit = (every.min(axis=0) + every.max(axis=0)) / 2, np.ptp(every[:, 0]) / 2000
    for radius in radii:
        distance = np.hypot(*(box_of(figure, f"N = {radius:.0f}").middle - centre))
        assert count > 6 or distance == pytest.approx(radius * unit, abs=0.5)


def test_a_range_clips_and_nan_breaks_a_curve():
    figure = plot([Line([0, 1, np.nan, 2, 1e9], [0, 1, 1, 1, 1])], x_range=(0, 3), notes=[Note(7, 1, "out")])
    assert_legible(figure)
    assert len(paths(figure, SOLID)) == 2 and "out" not in texts(figure)


@pytest.mark.parametrize(
    "lines",
    [
        [],
        [Line([], [], "empty")],
        [Line([np.nan] * 3, [np.nan] * 3, "none", direct=True)],
        [Line([0, 0], [0, 0], "point", direct=True)],
        [Line([5], [5], "one", "none", "circle")],
        [Line([0, 1e15], [0, 1e-12], "extreme")],
        [Line([0, np.inf, 1], [0, 1, -np.inf], "infinite")],
        [ellipse(label="とても長い名前 and a very long name " * 30)],
    ],
)
def test_odd_curves(lines):
    assert_legible(plot(lines, width=HALF), HALF)
    assert_legible(contour_plot(lines, loads([np.nan, 0], [0, 0]), "both"))
    assert_legible(interaction_plot(lines, loads([], []), "both", cap=1))


@pytest.mark.parametrize("width", [FULL, HALF])
@pytest.mark.parametrize("size", [3, 700, 90_000])
def test_the_surface_is_drawn_the_same_whichever_way_its_grid_runs(width, size):
    levels = np.linspace(-1, 1, 11)
    radius = size * np.sqrt(1 - levels**2)[:, None]
    Mx, My, N = radius * np.cos(ANGLES), 2 * radius * np.sin(ANGLES), size * (levels + 0.6)
    fronts = []
    for rows, columns in ((1, 1), (-1, 1), (1, -1)):
        figure = surface_plot(Mx[::rows, ::columns], My[::rows, ::columns], N[::rows], "en", width=width)
        assert_legible(figure, width)
        fronts.append(np.vstack(paths(figure, 0.25)).mean(axis=0))
    assert np.ptp(fronts, axis=0).max() < 0.3


def test_a_surface_with_gaps():
    Mx = np.outer([1, np.nan, 2], np.cos(ANGLES))
    for rows in (slice(None), slice(1), slice(1, 2)):
        assert_legible(surface_plot(Mx[rows], np.roll(Mx, 30, axis=1)[rows], np.arange(3)[rows], "ja"))


def test_names_that_are_alike_when_cut_are_whole_or_left_out():
    names = [f"9 D+TH+EQ (+0.5 temperature, +0.5 live load, {end})" for end in ("first", "second", "third")]
    points = LoadPoints([0, 500, -1200], [0, 500, 0], names, [True, True, False], range(3))
    written = " ".join(texts(contour_plot([ellipse()], points, "en")))
    assert "first" in written and "third" in written
    assert "second" not in written and "…" not in written
