"""bw, d and the tension steel of each shape."""

import math

import pytest
from pytest import approx

from rcreport.model.webs import web_of
from tests.support.detailing import SLAB, errors, project, records

SQUARE = math.sqrt(math.pi) / 2
RING = "bars = [{ area = 100, count = 8, ring = true, cover = 100 }]"
QUARTER = 400 * (1 + math.sqrt(2)) / 3
"""The centroid of the three bars of a ring of eight, radius 400, that lie within 45°."""
CORNERS = "bars = [{ area = 100, at = [[-350, -250], [350, -250], [-350, 250], [350, 250]] }]"
FLANGED = "b = 800\nh = 600\nbw = 300\ntf = 120\n"
FLANGED += "bars = [{ area = 100, at = [[-300, 250], [300, 250], [-90, -240], [90, -240]] }]"
OVAL = 'shape = "oval"\nb = 3000\nh = 1000\n'
OVAL += "bars = [{ area = 100, at = [[0, -400], [0, 400], [-1400, 0], [-1000, -400]] }]"
OVAL_AREA = 2e6 + math.pi * 500**2
POLYGON = f'shape = "polygon"\noutline = [[-400, -300], [400, -300], [420, 300], [-420, 300]]\n{CORNERS}\n'
SHEAR = 'preset = "limit_ultimate"; checks = ["shear_capacity"]; Mx = 10; Sy = 10'


@pytest.mark.parametrize(
    ("section", "face", "expected"),
    [
        (SLAB, "bottom", (1000, 400, 3096.8, 3096.8)),
        (SLAB, "top", (1000, 450, 794.4, 794.4)),
        (SLAB, "left", (500, 750, 1945.6, 1945.6)),
        (f'shape = "circle"\nd = 1000\n{RING}', "top", (SQUARE * 1000, SQUARE * 500 + QUARTER, 300, 300)),
        (
            f'shape = "ring"\nd = 1000\nt = 200\n{RING}',
            "left",
            (SQUARE * 400, SQUARE * 500 + QUARTER, 300, 300),
        ),
        (f'shape = "box"\nb = 800\nh = 600\ntw = 120\ntf = 100\n{CORNERS}', "bottom", (240, 550, 200, 200)),
        (f'shape = "box"\nb = 800\nh = 600\ntw = 120\ntf = 100\n{CORNERS}', "right", (200, 750, 200, 200)),
        (f'shape = "T"\n{FLANGED}', "bottom", (300, 540, 200, 200)),
        (f'shape = "T"\n{FLANGED}', "left", (120, 700, 100, 100)),
        (f'shape = "I"\n{FLANGED}', "left", (240, 595, 200, 200)),
        (f'shape = "I"\nb_bottom = 500\n{FLANGED}', "left", (120, 700, 100, 100)),
        (OVAL, "bottom", (OVAL_AREA / 1000, 900, 200, 200)),
        (OVAL, "left", (1000, OVAL_AREA / 2000 + 1400, 200, 100)),
        (OVAL + "\nt = 200", "left", (400, OVAL_AREA / 2000 + 1400, 200, 100)),
        (OVAL + "\nt = 200", "top", (SQUARE * 400, 900, 100, 100)),
        (
            'shape = "rectangle"\nb = 1000\nh = 200\nbars = [{ area = 500, at = [[0, 0]] }]',
            "top",
            (1000, 100, 500, 500),
        ),
        (
            SLAB + "web = { y = { bw = 900, d = 380 }, top = { d = 420, pt = 0.2 } }",
            "bottom",
            (900, 380, 3096.8, 3096.8),
        ),
        (
            SLAB + "web = { y = { bw = 900, d = 380 }, top = { d = 420, pt = 0.2 } }",
            "top",
            (900, 420, 756, 756),
        ),
    ],
)
def test_the_equivalent_rectangle(tmp_path, section, face, expected):
    web = web_of(project(tmp_path, section, "").sections["S"], face)
    assert (web.bw, web.d, web.As, web.As_main) == approx(expected)


def test_side_rows_count_in_pt_but_not_in_d(tmp_path):
    sides = SLAB.replace(
        "bars = [", 'bars = [{ area = 100, count = 2, face = ["left", "right"], cover = 50, edge = 200 },'
    )
    web = web_of(project(tmp_path, sides, "").sections["S"], "bottom")
    assert (web.d, web.As, web.As_main) == approx((400, 3296.8, 3096.8))


def test_a_polygon_must_give_its_web(tmp_path):
    assert "web.y = { bw" in errors(tmp_path, POLYGON, SHEAR)
    assert "web.y = { bw" in errors(tmp_path, POLYGON + "web.y = { bw = 800 }", 'checks = ["max_steel"]')
    assert "web.x = { bw" in errors(tmp_path, POLYGON + "web.y = { bw = 800, d = 550 }", SHEAR + "; Sx = 1")
    (found,) = records(tmp_path, POLYGON + "web.y = { bw = 800, d = 550 }", SHEAR)
    assert found["shear_capacity_y"].fields["pw"] == approx(100 * 200 / (800 * 550))


def test_a_web_larger_than_the_section_is_refused(tmp_path):
    assert "d = 900 mm is more" in errors(tmp_path, SLAB + "web.y = { d = 900 }", SHEAR)
    assert "bw = 1000 mm is more" in errors(tmp_path, SLAB + "web.left = { bw = 1000 }", SHEAR)
