import numpy as np
import pytest
from pytest import approx

from tests.support.sheets import loads, rows, sheet, solved, text

ELL = """
[sections.ell]
shape = "polygon"
outline = [[0, 0], [600, 0], [600, 200], [200, 200], [200, 600], [0, 600]]
concrete = "C24"
steel = "SD345"
bars = [
  { size = "D22", at = [[50, 50], [550, 50], [50, 550], [150, 550]] },
  { size = "D22", at = [[550, 150]], steel = "SD490" },
]
"""


def test_curves_end_exactly_where_crushing_comes_first():
    study = sheet("mn", "square")
    curve, balanced = rows(study["yield"], sign="positive"), rows(study["ultimate"], point="balanced")
    (end,) = np.flatnonzero(curve["point"] == "end")
    assert set(curve["status"][: end + 1]) == {"solved"} and set(curve["status"][end + 1 :]) == {
        "crushes_first"
    }
    assert np.isnan(curve["M"][end + 1 :]).all() and set(curve["tension_bar"][end + 1 :]) == {""}
    # xb = 200·0.0035/(0.0035 + 0.0021); both layers yield, and the parabola's block is 17/21 of k1·f'ck·b·x.
    assert (curve["x"][end], curve["N"][end]) == approx((125, 17 / 21 * 25.5 * 220 * 125 / 1e3))
    assert balanced["M"] == approx([curve["M"][end], -curve["M"][end]])
    cracking = rows(study["cracking"], point="end", sign="positive")
    assert cracking["x"] == approx(220 * 0.0035 / (0.0035 + 0.23 * 30 ** (2 / 3) / 28000))


def test_the_bars_state_as_printed():
    curve = rows(sheet("mn", "slab1", strips=50)["ultimate"], sign="positive", point="")
    assert list(curve["compression_bar"][[0, 13, 14, 49]]) == ["yields_in_tension"] * 2 + ["elastic"] * 2
    assert list(curve["tension_bar"][[38, 39, 100]]) == [
        "yields_in_tension",
        "elastic",
        "yields_in_compression",
    ]


def test_forces_outside_the_range_have_a_status_and_no_number():
    curve = rows(sheet("mn", "square", N=[-5000, 0, 9000])["ultimate"], sign="negative", point="")
    assert list(curve["status"]) == ["out_of_range", "solved", "out_of_range"]
    assert curve["M"] == approx([np.nan, -66.8490, np.nan], nan_ok=True, abs=1e-4)


def test_factors_and_the_stress_block():
    study = sheet("mn", "tee", N=0)
    assert rows(study["ultimate"], sign="positive", point="")["M"] == approx(302.56, rel=5e-4)
    assert study["axial_forces"]["greatest"] == approx((0.85 * 30 / 1.3 * 210_000 + 345 * 2719.8) / 1e3)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("keys", [{}, {"strips": 50}])
def test_without_tensile_strength_cracking_is_decompression(keys):
    study = solved(text("mn", "slab1", N=1000, **keys).replace("ft = 2.46", "ft = 0")).study("S")
    assert rows(study["cracking"], point="")["x"] == approx(200)
    assert list(rows(study["axial_forces"], state="cracking")["whole_tension"]) == [0, 0]


def test_about_y():
    curve = rows(sheet("mn", "pier", N=11087, axis="y", strips=400)["ultimate"], point="")
    assert curve["M_exact"] == approx([110724, -110724], rel=5e-6)
    assert curve["M"] == approx(curve["M_exact"], rel=1e-4)


def test_strips_as_printed():
    table = sheet("mn", "slab2", N=0, strips=50)["strips"]
    assert 100 + table["y"] == approx(2 + 4 * np.arange(50))
    assert table["net_area"][[13, 14, 15, 34, 35]] == approx([5400, 4766.5, 4766.5, 5083.25, 5083.25])


@pytest.mark.parametrize("name", ["pile", "tee", "ell"])
def test_many_strips_give_the_exact_curves_of_any_shape(name):
    study = sheet("mn", name, ELL, N_divisions=8, strips=600)
    for state in ("cracking", "yield", "ultimate"):
        curve = rows(study[state], point="", status="solved")
        assert curve["M"] == approx(curve["M_exact"], abs=2e-3 * np.abs(curve["M"]).max())


@pytest.mark.parametrize("axis", ["x", "y"])
def test_whole_compression_at_first_yield_is_all_plastic_above_the_bars(axis):
    forces = rows(sheet("mn", "ell", ELL, N=0, axis=axis)["axial_forces"], state="yield", sign="positive")
    # Beyond the two bars at 50 lie all but 600 × 50 of the concrete, and the other three bars.
    assert forces["whole_compression"] == approx((20.4 * 170_000 + 387.1 * 490) / 1e3)


def test_an_unsymmetric_section_shows_its_cross_moment_and_is_checked_without_it():
    study = sheet("mn", "ell", ELL + loads("ell", (500, 100)), N=500)
    curve = rows(study["ultimate"], sign="positive", point="")
    assert abs(curve["M_cross"][0]) > 20
    assert rows(study["checks"], check="ultimate")["capacity"] < 0.97 * curve["M"]


def test_checks_are_those_of_the_project():
    more = loads("unequal", (-350, 0), (500, 300), (500, -170), (9000, 10), (10, 5, 5), gamma_b=1.1)
    more += loads("unequal", (0, 100), first=6, checks=["yield"])
    results = solved(text("mn", "unequal", more, N=0, strips=20))
    table = results.study("S")["checks"]
    records = [record for record in results.records() if record.load != "L5"]
    shown = zip(table["load"], table["check"], table["unit"], table["verdict"], strict=True)
    assert list(shown) == [(record.load, record.check, record.unit, record.verdict) for record in records]
    assert table["capacity"] == approx(np.array([record.capacity for record in records], float), nan_ok=True)
    assert results.study("S").sheet.subjects[0].left_out == 1
    again = rows(table, check="ultimate", load="L2")
    assert again["capacity_strips"] == approx(again["capacity"], rel=2e-3)
