"""Both forms of the shear check, on a slab whose faces differ."""

import math

import pytest
from pytest import approx

from rcreport import solve
from tests.support.detailing import HOOPS, SLAB, errors, project, records, warnings

ALLOWABLE = 'preset = "allowable_normal"\nchecks = ["shear_stress"]\n'
LIMIT = 'preset = "limit_ultimate"\nchecks = ["shear_capacity", "ultimate"]\n'
BOTTOM_ONLY = "\n".join(line for line in SLAB.split("\n") if "D16" not in line)
PILE = 'shape = "circle"\nd = 1000\nbars = [{ size = "D25", count = 16, ring = true, cover = 150 }]\n'

BOTTOM = (1.4 - 0.4 / 7) * (1.2 + 0.6 * (0.7742 - 0.5))
TOP = (1.4 - 0.6 / 7) * (0.7 + 2 * (79.44 / 450 - 0.1))
"""ce·cpt with each face in tension."""
VCD = 2.5**0.25 * 0.7742 ** (1 / 3) * 0.2 * (24 / 1.3) ** (1 / 3) * 400 / 1.3


def test_the_face_follows_the_moment_and_without_one_is_the_weaker(tmp_path):
    found = records(tmp_path, SLAB + ALLOWABLE, "Mx = 50; Sy = -140", "Mx = -50; Sy = 140", "Sy = 140")
    sagging, hogging, neither = (each["shear_stress_y"] for each in found)
    assert (sagging.demand, sagging.capacity, sagging.verdict) == (approx(0.35), approx(BOTTOM * 0.23), "OK")
    for record in (hogging, neither):
        assert (record.demand, record.capacity, record.verdict) == (
            approx(140 / 450),
            approx(TOP * 0.23),
            "NG",
        )
        assert record.fields["face"] == 180


@pytest.mark.parametrize("residue", ["Mx = 1e-12", "Mx = 9e-7; My = -3e-9; Sx = 1e-11; N = -2e-10"])
def test_a_frame_programs_round_off_does_not_choose_the_stronger_face(tmp_path, residue):
    clean, noisy, real = records(
        tmp_path, SLAB + ALLOWABLE, "Sy = 140", f"Sy = 140; {residue}", "Sy = 140; Mx = 1e-3"
    )
    assert list(noisy) == list(clean)
    record = noisy["shear_stress_y"]
    assert (record.capacity, record.verdict) == (approx(TOP * 0.23), "NG")
    assert real["shear_stress_y"].capacity == approx(BOTTOM * 0.23)


def test_shear_along_x_is_shear_along_y_of_the_turned_section(tmp_path):
    turned = (
        SLAB.replace("b = 1000\nh = 500", "b = 500\nh = 1000")
        .replace("bottom", "left")
        .replace("top", "right")
    )
    for form in (ALLOWABLE, LIMIT):
        for moment in (60, -60):
            (y,) = records(tmp_path, SLAB + form + HOOPS, f"N = 300; Mx = {moment}; Sy = 250")
            (x,) = records(tmp_path, turned + form + HOOPS, f"N = 300; My = {moment}; Sx = 250")
            assert [r.ratio for r in x.values()] == approx([r.ratio for r in y.values()])
            assert [check.replace("_x", "_y") for check in x] == list(y)


def test_compression_helps_by_the_moment_that_cancels_it(tmp_path):
    loads = (
        "N = 600; Mx = 200",
        "N = 600; Mx = 200; My = 400",
        "N = 600; Mx = 200; cN = 1",
        "N = -50; Mx = 9; cN = 2",
    )
    found = records(tmp_path, SLAB + ALLOWABLE, *(f"{load}; Sy = 100" for load in loads))
    # N/A = 1.2; the moments stretch the corner by 4.8 each.
    assert [each["shear_stress_y"].fields["cN"] for each in found] == approx([1.25, 1.125, 1, 1])


def test_the_increase_applies_to_tau_a1_but_never_to_tau_c(tmp_path):
    loads = ('preset = "allowable_wind"', 'preset = "allowable_seismic"', "tau_c = 0.9")
    found = records(tmp_path, SLAB + ALLOWABLE, *(f"Mx = 50; Sy = 100; {load}" for load in loads))
    assert [each["shear_stress_y"].capacity / BOTTOM for each in found] == approx([0.23 * 1.25, 0.35, 0.23])


def test_stirrups_carry_the_excess_up_to_tau_a2(tmp_path):
    loads = (f"Mx = 50; Sy = {S}" for S in (100, 240, 260, 700))
    light, enough, short, crushed = records(tmp_path, SLAB + ALLOWABLE + HOOPS, *loads)
    assert light["shear_bars_y"].demand == 0
    assert enough["shear_bars_y"].demand == approx(1.15 * (240 - BOTTOM * 92) * 1e3 * 200 / (180 * 400))
    assert enough["shear_bars_y"].capacity == approx(253.4)
    assert [each["shear_bars_y"].verdict for each in (enough, short)] == ["OK", "NG"]
    assert (crushed["shear_stress_y"].capacity, crushed["shear_stress_y"].verdict) == (1.7, "NG")


def test_without_stirrups_the_record_says_how_many_are_needed(tmp_path):
    (found,) = records(tmp_path, SLAB + ALLOWABLE, "Mx = 50; Sy = 240")
    assert list(found) == ["shear_stress_y"]
    assert found["shear_stress_y"].fields["Aw_per_m"] == approx(1.15e6 * (240 - BOTTOM * 92) / (180 * 400))


def test_tension_in_the_allowable_form(tmp_path):
    slight, through = records(
        tmp_path, SLAB + ALLOWABLE, *(f"N = {N}; Mx = 50; Sy = 20" for N in (-100, -1000))
    )
    assert slight["shear_stress_y"].capacity == approx(BOTTOM * 0.23)
    assert "no reduction" in slight["shear_stress_y"].reason.say("en")
    assert (through["shear_stress_y"].capacity, through["shear_stress_y"].verdict) == (None, "NG")
    (hooped,) = records(tmp_path, SLAB + ALLOWABLE + HOOPS, "N = -1000; Mx = 50; Sy = 20")
    assert hooped["shear_bars_y"].fields["Sca"] == 0


@pytest.mark.parametrize("stirrups", ["", HOOPS])
def test_below_the_table_of_cpt_the_user_is_asked(tmp_path, stirrups):
    light = SLAB.replace("D16", "D10") + ALLOWABLE + stirrups
    asked, given = records(tmp_path, light, "Mx = -5; Sy = 5", "Mx = -5; Sy = 5; cpt = 0.6")
    assert ["give cpt" in r.reason.say("en") for r in asked.values() if r.verdict == "NG"] == [True]
    assert all(record.verdict == "OK" for record in given.values())


def test_each_capacity_has_its_own_member_factor(tmp_path):
    factors = "gamma_bc = 1.5; gamma_bs = 1.2; gamma_bw = 1.4; gamma_b = 3; gamma_s = 1.05; gamma_i = 1.1"
    (found,) = records(tmp_path, SLAB + LIMIT + HOOPS, f"Mx = 50; Sy = 100; {factors}")
    record = found["shear_capacity_y"]
    assert record.demand == approx(110)
    assert record.capacity == approx(VCD * 1.3 / 1.5 + 253.4 * 345 / 1.05 * 2 / 1.15 / 1.2e3)
    assert found["web_crushing_y"].capacity == approx(1.25 * math.sqrt(24 / 1.3) * 400 / 1.4)


def test_beta_n_in_compression_and_tension(tmp_path):
    pure, *others, spent = records(
        tmp_path, SLAB + LIMIT, *(f"N = {N}; Mx = 50; Sy = 9" for N in (0, 600, -600, -1300))
    )
    Mud = pure["ultimate"].capacity
    assert [each["shear_capacity_y"].capacity / VCD for each in others] == approx(
        [1 + 100 / Mud, 1 - 200 / Mud]
    )
    assert (spent["shear_capacity_y"].capacity, spent["shear_capacity_y"].verdict) == (None, "NG")


def test_the_strength_of_stirrups_is_capped(tmp_path):
    found = records(
        tmp_path, SLAB + LIMIT + HOOPS, "Mx = 5; Sy = 9", "Mx = 5; Sy = 9; fwyd_max = 800", steel="SD490"
    )
    assert [each["shear_capacity_y"].fields["Vsd"] * 1.15 * 1.1e3 / (253.4 * 2) for each in found] == approx(
        [400, 490]
    )


@pytest.mark.parametrize(
    "stirrups", [HOOPS.replace("200", "410"), HOOPS.replace("legs = 2", "legs = { x = 4 }")]
)
def test_stirrups_that_cross_no_crack_do_not_count(tmp_path, stirrups):
    (found,) = records(tmp_path, SLAB + LIMIT + stirrups, "Mx = 50; Sy = 100")
    assert found["shear_capacity_y"].capacity == approx(VCD)
    (found,) = records(tmp_path, SLAB + ALLOWABLE + stirrups, "Mx = 50; Sy = 100")
    assert [record.capacity for record in found.values()] == approx([BOTTOM * 0.23])


@pytest.mark.parametrize("form", [ALLOWABLE, LIMIT])
def test_no_bars_on_the_tension_side(tmp_path, form):
    section = BOTTOM_ONLY + form + HOOPS + "web.y = { d = 400, pt = 0.5 }"
    hogging, unbent = records(tmp_path, section, "Mx = -1; Sy = 1; Sx = 1", "Sy = 1")
    along_y = [record for check, record in hogging.items() if check.endswith("y") and "ultimate" not in check]
    assert len(along_y) == 3
    assert all(r.verdict == "NG" and "no bar" in r.reason.say("en") for r in along_y)
    assert all(record.verdict == "OK" for record in unbent.values())


@pytest.mark.parametrize(("form", "name"), [(ALLOWABLE, "shear_stress"), (LIMIT, "shear_capacity")])
def test_a_pile_is_no_stronger_along_its_diagonal(tmp_path, form, name):
    (probe,) = records(tmp_path, PILE + form + HOOPS, "N = 500; Mx = 300; My = 400; Sx = 1; Sy = 1")
    S = 1.05 * probe[f"{name}_xy"].capacity
    loads = (f"N = 500; Mx = 500; Sy = {S}", f"N = 500; Mx = 300; My = 400; Sy = {0.6 * S}; Sx = {0.8 * S}")
    (
        straight,
        diagonal,
    ) = records(tmp_path, PILE + form + HOOPS, *loads)
    assert [check for check, r in diagonal.items() if r.verdict == "NG"] == [f"{name}_xy"]
    assert diagonal[f"{name}_xy"].ratio == approx(1.05)
    assert any(r.verdict == "NG" for r in straight.values()) and f"{name}_xy" not in straight
    (just,) = records(tmp_path, PILE + form + HOOPS, f"N = 500; Mx = 500; Sy = {S / 1.051}")
    assert all(record.verdict == "OK" for record in just.values())


def test_idle_shear_input_is_pointed_out(tmp_path):
    assert "shear is not checked for 2" in warnings(tmp_path, SLAB, "Sy = 5", "Sx = 5", "Mx = 5")
    assert "none of its loads has a shear force" in warnings(tmp_path, SLAB + LIMIT, "Mx = 5")
    assert warnings(tmp_path, SLAB + LIMIT, "Mx = 5", "Sy = 5") == ""


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ('size = "D13", legs = 4, spacing = 200', "legs = { y = 4 }"),
        ("legs = 2, spacing = 200", "size, area"),
        ('size = "D13", area = 100, legs = 2, spacing = 200', "cannot go together"),
        ('size = "D13", legs = 2, spacing = 0.2', "0.2 m"),
        ('size = "D13", legs = 2, spacing = 200, angle = 30', "at least 45"),
        ('size = "D13", legs = 2, spacing = 200, steel = "SD999"', "SD999"),
    ],
)
def test_faulty_stirrups(tmp_path, keys, said):
    assert said in errors(tmp_path, f"{SLAB}stirrups = {{ {keys} }}", "")


@pytest.mark.parametrize(
    ("forces", "advice"),
    [
        ("Mx = 50; Sx = 300", "give it as Sy"),
        ("My = 50; Sy = 300", "give it as Sx"),
        ("Mx = 50; Sy = 300", None),
        ("Mx = 50; Sx = 30; Sy = 300", None),
        ("Sx = 300", None),
    ],
)
def test_a_shear_paired_with_the_wrong_moment_is_pointed_out(tmp_path, forces, advice):
    said = warnings(tmp_path, SLAB, f'checks = ["shear_capacity"]; {forces}')
    assert advice in said if advice else not said


def test_of_loads_that_need_no_stirrups_the_nearest_to_needing_them_governs(tmp_path):
    section = SLAB + HOOPS + 'preset = "allowable_normal"\nchecks = ["shear_stress", "max_steel"]'
    loads = ("Mx = -10; Sy = 20", "Mx = 10; Sy = 150; increase = 1.5", "Mx = 10; Sy = 120")
    governing = {record.check: record for record in solve(project(tmp_path, section, *loads)).governing()}
    assert (governing["shear_bars_y"].ratio, governing["shear_bars_y"].load) == (0, "L3")
    assert governing["max_total_steel"].load == governing["max_tension_steel"].load == "L2"


def test_a_load_that_gets_no_record_is_pointed_out(tmp_path):
    section = SLAB + 'checks = ["shear_capacity"]'
    assert "nothing is checked for 1 of" in warnings(tmp_path, section, "Mx = 900", "Mx = 9; Sy = 3")
    assert not warnings(tmp_path, section, 'Mx = 900; preset = "limit_ultimate"', "Mx = 9; Sy = 3")
