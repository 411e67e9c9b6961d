"""Crack width: which face, which bars, and what has to be given."""

import math

import pytest
from pytest import approx

from rcreport.model.crack_faces import crack_face_of
from tests.support.detailing import SLAB, errors, project, records

SERVICE = 'preset = "limit_service"\nenvironment = "normal"\n'
K2 = 15 / 44 + 0.7


def rectangle(bars, b=1000):
    return f'shape = "rectangle"\nb = {b}\nh = 500\nbars = [{bars}]\n{SERVICE}'


def crack(folder, section, *loads):
    return [each["crack_width"] for each in records(folder, section, *loads)]


def test_against_the_closed_form_of_a_singly_reinforced_slab(tmp_path):
    slab = rectangle('{ size = "D22", spacing = 125, face = "bottom", cover = 100 }')
    for n, keys in ((8, ""), (15, "crack.n = 15")):
        (record,) = crack(tmp_path, slab + keys, "Mx = 150")
        np_ = n * 3096.8 / 400_000
        stress = 150e6 / (3096.8 * 400 * (1 - (math.sqrt(2 * np_ + np_**2) - np_) / 3))
        assert record.demand == approx(1.1 * K2 * (4 * 88.9 + 0.7 * 102.8) * (stress / 2e5 + 150e-6))
        assert record.capacity == approx(0.005 * 88.9)


def test_each_face_has_its_own_bars_and_limit(tmp_path):
    hogging, fixed = crack(
        tmp_path, SLAB + SERVICE, 'Mx = -40; environment = "severe"', "Mx = 40; crack_limit = 0.2"
    )
    assert [hogging.fields[key] for key in ("face", "c", "cs", "diameter")] == approx([180, 42.05, 250, 15.9])
    assert (hogging.capacity, fixed.capacity) == approx((0.0035 * 42.05, 0.2))


@pytest.mark.parametrize(
    ("bars", "expected"),
    [
        (
            '{ size = "D19", at = [[-400, -200], [-300, -200], [0, -200], [400, -200]] }',
            (40.45, 400, 19.1, 1),
        ),
        ('{ size = "D19", at = [[-50, -200], [50, -200]] }', (40.45, 400, 19.1, 1)),
        ('{ size = "D19", at = [[0, -200]] }', (40.45, 1000, 19.1, 1)),
        (
            '{ size = "D19", spacing = 200, face = "bottom", cover = 50 }, '
            '{ size = "D19", spacing = 200, face = "bottom", cover = 150 }',
            (40.45, 200, 19.1, 2),
        ),
        (
            '{ size = "D19", spacing = 200, face = "bottom", cover = 50 }, '
            '{ size = "D19", count = 2, face = "bottom", cover = 150 }',
            (40.45, 200, 19.1, 1),
        ),
        (
            '{ size = "D29", count = 3, face = "bottom", clear_cover = 40, edge = 100 }, '
            '{ size = "D16", count = 2, face = "bottom", clear_cover = 40, edge = 300 }',
            (40, 200, 15.9, 1),
        ),
    ],
)
def test_the_outer_layer(tmp_path, bars, expected):
    layer = crack_face_of(project(tmp_path, rectangle(bars), "Mx = 1").sections["S"], "bottom")
    assert (layer.c, layer.cs, layer.diameter, layer.layers) == approx(expected)


def test_a_pile_cracks_alike_in_every_direction(tmp_path):
    pile = SERVICE + 'shape = "circle"\nd = 1000\n'
    pile += 'bars = [{ size = "D25", count = 16, ring = true, cover = 100 }]'
    found = crack(tmp_path, pile, "Mx = 200", "My = -200", f"Mx = {-200 / 2**0.5}; My = {200 / 2**0.5}")
    assert found[0].fields["cs"] == approx(800 * math.sin(math.pi / 16))
    assert [record.ratio for record in found] == approx([found[0].ratio] * 3, rel=1e-4)


def test_each_side_of_an_oval_has_its_own_bars(tmp_path):
    oval = SERVICE + 'shape = "oval"\nb = 3000\nh = 1000\nbars = ['
    oval += '{ size = "D25", count = 21, face = "top", cover = 60 }, '
    oval += '{ size = "D19", count = 11, face = "bottom", cover = 100 }]'
    found = crack(tmp_path, oval, "Mx = 300", "Mx = -300")
    assert [record.fields[key] for record in found for key in ("c", "cs")] == approx([90.45, 200, 47.3, 100])


def test_two_moments_use_the_corner_bar_and_the_worse_face(tmp_path):
    bars = '{ size = "D22", count = 5, face = ["top", "bottom"], cover = 60 }'
    plain, slight, diagonal = crack(
        tmp_path, rectangle(bars, 500), "Mx = 60", "Mx = 60; My = 2", "Mx = 60; My = 50"
    )
    assert (slight.fields["face"], slight.fields["cs"]) == (0, 95)
    assert slight.fields["sigma_se"] > plain.fields["sigma_se"]
    assert (diagonal.fields["face"], diagonal.fields["cs"]) == (90, 380)


def test_a_tie_is_checked_on_both_faces_and_a_strut_has_no_crack(tmp_path):
    tie, strut, unloaded = crack(tmp_path, SLAB + SERVICE, "N = -400; Mx = 30", "N = 2000; Mx = 20", "")
    assert tie.fields["face"] == 180 and tie.demand > 0
    assert (strut.demand, strut.verdict, unloaded.demand, unloaded.verdict) == (0, "OK", 0, "OK")


def test_a_face_without_bars_never_passes(tmp_path):
    slab = rectangle('{ size = "D22", spacing = 125, face = "bottom", cover = 100 }')
    hogging, strut = crack(tmp_path, slab, "Mx = -1", "N = 2000; Mx = -20")
    assert (hogging.verdict, hogging.capacity) == ("NG", None) and "no bar" in hogging.reason.say("en")
    assert strut.verdict == "OK"


def test_what_the_bars_do_not_tell_is_asked_for(tmp_path):
    by_area = rectangle("{ area = 3096.8, at = [[0, -150]] }")
    assert "needs c, cs, diameter" in errors(tmp_path, by_area, "Mx = 150")
    assert "needs k1" in errors(tmp_path, SLAB.replace("D22", "φ22") + SERVICE, "Mx = 150")
    (unknown,) = crack(tmp_path, by_area, "Mx = 150; My = 1")
    assert unknown.verdict == "NG" and "give it" in unknown.reason.say("en")
    (given,) = crack(tmp_path, by_area + "crack = { cs = 125, bottom = { diameter = 22.2 } }", "Mx = 150")
    (sized,) = crack(
        tmp_path, rectangle('{ size = "D22", spacing = 125, face = "bottom", cover = 100 }'), "Mx = 150"
    )
    assert given.ratio == approx(sized.ratio)
