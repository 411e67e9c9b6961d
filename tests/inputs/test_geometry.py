"""Shapes, and where rows and rings put their bars."""

import math

import numpy as np
import pytest

from rcreport.inputs import load_project
from tests.support import sections
from tests.support.cli import ROOT
from tests.support.folders import BEAM, LOAD, edited, load, outcome, problems

RECTANGLE = 'shape = "rectangle"\nb = 1000\nh = 600'
TEE = 'shape = "T"\nb = 800\nh = 500\nbw = 300\ntf = 120'
GIRDER = 'shape = "I"\nb = 800\nh = 1000\nbw = 200\ntf = 150\nb_bottom = 500\ntf_bottom = 200'
BOX = 'shape = "box"\nb = 2000\nh = 1000\ntw = 300\ntf = 250'
OVAL = 'shape = "oval"\nb = 3000\nh = 1000'
STANDING = 'shape = "oval"\nb = 1000\nh = 3000'
CIRCLE = 'shape = "circle"\nd = 1000'
SQUARE = "[[0, 0], [900, 0], [900, 900], [0, 900]]"
R = 400 / math.sqrt(2)


def polygon(outline, holes="[]"):
    return f'shape = "polygon"\noutline = {outline}\nholes = {holes}'


def project(shape, bars):
    head = BEAM[: BEAM.index("bars = [")]
    return edited(head, 'shape = "rectangle"\nb = 400\nh = 600', shape) + f"bars = [{{ {bars} }}]\n" + LOAD


def points(section):
    return np.column_stack([section.bars.x, section.bars.y])


def level(y, *xs):
    return [(x, y) for x in xs]


def upright(x, *ys):
    return [(x, y) for y in ys]


@pytest.mark.parametrize(
    ("shape", "keys", "expected"),
    [
        (RECTANGLE, "face = 'top', count = 3", level(200, -400, 0, 400)),
        (RECTANGLE, "face = 'bottom', count = 2, edge = 250", level(-200, -250, 250)),
        (RECTANGLE, "face = 'top', count = 1", level(200, 0)),
        (RECTANGLE, "face = 'top', count = 1, edge = 900", level(200, 400)),
        (RECTANGLE, "face = ['left', 'right'], count = 1, edge = 130", level(170, -400, 400)),
        (RECTANGLE, "face = 'top', spacing = 250", level(200, -375, -125, 125, 375)),
        (RECTANGLE, "face = 'top', spacing = 300", level(200, -300, 0, 300)),
        (RECTANGLE, "face = 'top', spacing = 200, edge = 100", level(200, -400, -200, 0, 200, 400)),
        (RECTANGLE, "face = 'top', spacing = 150, count = 2", level(200, -75, 75)),
        (RECTANGLE, "face = 'left', spacing = 150, count = 2, edge = 50", upright(-400, 250, 100)),
        (TEE, "face = 'top', count = 2", level(150, -300, 300)),
        (TEE, "face = 'top', count = 2, cover = 120, edge = 50", level(130, -100, 100)),
        (TEE, "face = 'bottom', count = 2", level(-150, -50, 50)),
        (TEE, "face = 'right', count = 3", upright(50, 150, 0, -150)),
        (GIRDER, "face = ['top', 'bottom'], count = 2", level(400, -300, 300) + level(-400, -150, 150)),
        (GIRDER, "face = 'left', count = 2, cover = 50, edge = 250", upright(-50, 250, -250)),
        (BOX, "face = 'top', count = 2", level(400, -900, 900)),
        (BOX, "face = 'left', count = 2, cover = 220, edge = 180", upright(-780, 320, -320)),
        (OVAL, "face = 'top', count = 3", level(400, -1000, 0, 1000)),
        (OVAL, "face = 'top', count = 2, edge = 700", level(400, -800, 800)),
        (OVAL, "face = 'bottom', spacing = 1000", level(-400, -1000, 0, 1000)),
        (OVAL, "face = 'left', count = 3", [(-1000 - R, R), (-1400, 0), (-1000 - R, -R)]),
        (STANDING, "face = 'right', count = 2", upright(400, 1000, -1000)),
        (STANDING, "face = 'top', count = 3", [(-R, 1000 + R), (0, 1400), (R, 1000 + R)]),
        (OVAL, "ring = true, count = 4", [(0, 400), (1400, 0), (0, -400), (-1400, 0)]),
        (STANDING, "ring = true, count = 4", [(0, 1400), (400, 0), (0, -1400), (-400, 0)]),
        (CIRCLE, "ring = true, spacing = 600", [(0, 400), (400, 0), (0, -400), (-400, 0)]),
        (CIRCLE, "face = 'bottom', count = 2", level(-400, -200, 200)),
        ('shape = "ring"\nd = 1000\nt = 300', "ring = true, count = 2, cover = 240", upright(0, 260, -260)),
        (
            polygon("[[0, 0], [1000, 0], [800, 400], [200, 400]]"),
            "face = 'top', count = 2",
            level(300, 250, 750),
        ),
    ],
)
def test_rows(tmp_path, shape, keys, expected):
    bars = f"size = 'D25', {keys}" + ("" if "cover" in keys else ", cover = 100")
    np.testing.assert_allclose(
        points(load(tmp_path, project(shape, bars)).sections["beam"]), expected, atol=1e-8
    )


@pytest.mark.parametrize("shape", [OVAL, STANDING, OVAL + "\nt = 200"])
def test_a_ring_follows_an_oval_at_equal_steps(tmp_path, shape):
    section = load(tmp_path, project(shape, "size = 'D25', ring = true, count = 101, cover = 100")).sections[
        "beam"
    ]
    xy = points(section)
    along, across = np.abs(xy).T[:: 1 if section.shape.width > 1000 else -1]
    np.testing.assert_allclose(np.hypot(np.maximum(along - 1000, 0), across), 400)
    steps = np.hypot(*(xy - np.roll(xy, 1, axis=0)).T)
    np.testing.assert_allclose(steps, (4000 + 800 * math.pi) / 101, rtol=2e-3)  # chords, not arcs


def test_clear_cover_is_to_the_surface_of_the_bar(tmp_path):
    bars = "size = 'D32', face = 'top', count = 2, clear_cover = 70"
    [group] = load(tmp_path, project(RECTANGLE, bars)).sections["beam"].groups
    assert (group.cover, group.edge, group.points[0]) == (85.9, 85.9, (-414.1, 214.1))


def test_round_bars_and_a_steel_of_their_own(tmp_path):
    section = load(tmp_path, project(CIRCLE, "size = 'Φ22', steel = 'SR235', at = [[0, 0]]")).sections["beam"]
    assert (section.bars.area[0], section.bars.fy[0]) == (pytest.approx(380.13, abs=0.01), 235)
    assert section.steel.fy == 345


@pytest.mark.parametrize(
    ("shape", "bars"),
    [
        (RECTANGLE, "size = 'D25', at = [[0, 0], [25.4, 0], [487.3, 287.3]]"),
        (RECTANGLE, "area = 20000, at = [[0, 299], [0, 298]]"),
        (CIRCLE, "size = 'D25', ring = true, count = 77, cover = 12.7"),
    ],
)
def test_bars_may_touch_and_layers_need_only_a_centre(tmp_path, shape, bars):
    assert load(tmp_path, project(shape, bars)).sections["beam"].groups


def test_a_polygon_in_either_winding_open_or_closed(tmp_path):
    hole, bars = (
        "[[[300, 300], [500, 300], [500, 600]]]",
        "size = 'D25', face = 'bottom', count = 5, cover = 80",
    )
    forward = load(tmp_path, project(polygon(SQUARE, hole), bars))
    closed = polygon('[[0, 0], [0, "0.9 m"], [900, 900], [900, 0], [0, 0]]', hole)
    assert outcome(load(tmp_path, project(closed, bars))) == outcome(forward)
    assert forward.sections["beam"].shape.area == 900**2 - 30_000


@pytest.mark.parametrize(
    ("shape", "bars", "said"),
    [
        (BOX, "at = [[0, 0]]", "in a void"),
        (BOX, "face = 'top', count = 5, cover = 300, edge = 100", "in a void"),
        (TEE, "face = 'bottom', count = 9, cover = 60", "needs a width of 323.2 mm, but there is 300 mm"),
        (CIRCLE, "ring = true, count = 100, cover = 100", "need a length of 2540.0 mm"),
        (CIRCLE, "ring = true, count = 4, cover = 500", "not within"),
        (OVAL, "face = 'left', count = 3, cover = 100, edge = 100", "round end"),
        (edited(BOX, "300", "1000"), "", "2 tw = 2000 must be less than b = 2000"),
        (edited(TEE, "120", "500"), "", "tf = 500 must be less than h"),
        (edited(GIRDER, "bw = 200", "bw = 600"), "", "less than b_bottom"),
        (OVAL + "\nt = 500", "", "less than h"),
        (polygon("[[0, 0], [900, 900], [900, 0], [0, 900]]"), "", "crosses or touches itself at (450, 450)"),
        (polygon("[[0, 0], [450, 450], [900, 900]]"), "", "no area"),
        (polygon("[[0, 0], [5, 0], [5, 2.2]]"), "", "only 5 × 2.2 mm"),
        (polygon(SQUARE, "[[[800, 100], [900, 100], [800, 200]]]"), "", "not wholly inside"),
        (polygon(SQUARE, "[[[1, 1], [99, 1], [1, 99]], [[9, 9], [20, 9], [9, 20]]]"), "", "hole 1"),
        (
            polygon("[[0, 0], [900, 0], [900, 900], [450, 300], [0, 900]]"),
            "face = 'top', count = 2, cover = 200",
            "separate parts",
        ),
    ],
)
def test_faults(tmp_path, shape, bars, said):
    [problem] = problems(tmp_path, project(shape, f"size = 'D25', {bars or 'at = [[0, 0]]'}"))
    assert said in problem.say("en")


def test_pier1_is_the_reference_pier_and_passes():
    pier1 = load_project(ROOT / "projects" / "pier1")
    section, reference = pier1.sections["base"], sections.pier()
    np.testing.assert_allclose(sorted(points(section).tolist()), sorted(points(reference).tolist()))
    assert (section.steel_area, section.steel.fy) == (reference.steel_area, 295)
    assert (section.shape.dimensions, section.concrete.fck) == (reference.shape.dimensions, 21)
    assert all(float(ratio) < 1 for *_, ratio in outcome(pier1))
    assert pier1.warnings == ()
