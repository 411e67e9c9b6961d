"""Published samples of other programs, quoted second-hand: FORUM8's, Capacita's and rc-capacity's."""

import re

from pytest import approx

from tests.support import detailing, folders
from tests.support.cli import run
from tests.support.detailing import records

FOOTING = """
shape = "rectangle"
b = 12000
h = 2500
bars = [{ area = 47629.8, count = 1, face = "bottom", cover = 200 }]
preset = "allowable_normal"
"""

TEE = """
shape = "T"
b = 800
h = 500
bw = 300
tf = 120
bars = [
  { size = "D22", count = 6, face = "bottom", cover = 60 },
  { size = "D16", count = 2, face = "top", cover = 40 },
]
stirrups = { size = "D10", legs = 2, spacing = 200, steel = "SD295" }
"""
TEE_CONCRETE = 'fck = 30\nlaw = "block"'
ULTIMATE = 'preset = "limit_ultimate"; checks = ["ultimate", "axial_cap", "shear_capacity"]'


def printed(value, digits):
    return approx(value, abs=0.5 * 10**-digits)


def test_forum8_footing(tmp_path):
    (found,) = records(tmp_path, FOOTING, 'Mx = 12963.75; checks = ["stress", "ultimate", "min_steel"]')
    assert found["stress_concrete"].fields["x"] == printed(467.2, 1)
    assert found["stress_concrete"].demand == printed(2.16, 2)
    assert found["stress_steel"].demand == printed(126.93, 2)
    assert found["ultimate"].capacity == approx(37228.6, rel=1e-4)
    assert found["min_steel"].fields == {"Mc": printed(23920.96, 2), "Mu": approx(37228.6, rel=1e-4)}
    assert found["min_steel"].verdict == "OK"


def test_forum8_footing_required_area(tmp_path):
    ran = run("design", folders.write(tmp_path, detailing.text(FOOTING, "Mx = 12963.75")), "--lang", "en")
    area = float(re.search(r"Required area: ([\d.]+)", ran.out)[1])
    # The published area gives σs = 180.01, so it is held to 0.01 %, and ours to the closed form.
    assert area == approx(33226, rel=1e-4)
    np = 15 * area / (12000 * 2300)
    assert 12963.75e6 / (area * 2300 * (1 - ((2 * np + np**2) ** 0.5 - np) / 3)) == printed(180, 3)


def test_forum8_pile(tmp_path):
    pile = 'shape = "circle"\nd = 1400\nbars = [{ size = "D35", count = 24, ring = true, cover = 250 }]'
    (found,) = records(tmp_path, pile, 'N = 144.1; Mx = 897.5; preset = "allowable_normal"')
    assert found["stress_steel"].demand == printed(113.27, 2)


def test_forum8_shear(tmp_path):
    footing = """
shape = "rectangle"
b = 14400
h = 2500
bars = [{ size = "D25", count = 114, face = "bottom", cover = 200 }]
"""
    (found,) = records(
        tmp_path, footing, 'Sy = 9132.81; preset = "allowable_normal"; checks = ["shear_stress"]'
    )
    record = found["shear_stress_y"]
    assert (record.fields["ce"], record.fields["cpt"]) == (printed(0.805, 3), printed(0.849, 3))
    assert record.demand == printed(0.276, 3)
    assert record.capacity == approx(0.805 * 0.849 * 0.23, rel=1e-3)
    assert record.verdict == "NG"


def test_capacita_pier(tmp_path):
    sides = [[x, 1350 - depth] for depth in range(350, 2351, 250) for x in (-2142, 2142)]
    pier = f"""
shape = "rectangle"
b = 4500
h = 2700
bars = [
  {{ size = "D32", count = 29, face = ["top", "bottom"], cover = 108 }},
  {{ size = "D19", at = {sides} }},
]
"""
    load = 'N = 15089.9; Mx = 30000; preset = "limit_ultimate"'
    (found,) = records(tmp_path, pier, load, concrete="fck = 27", steel="SD390")
    assert found["ultimate"].capacity == approx(39497.2, rel=2e-3)


def test_rc_capacity_tee_at_the_ultimate_state(tmp_path):
    loads = (f"{forces}; Sy = 150; gamma_i = 1.1; {ULTIMATE}" for forces in ("Mx = 200", "Mx = -20"))
    sagging, hogging = records(tmp_path, TEE, *loads, concrete=TEE_CONCRETE)
    assert sagging["ultimate"].capacity == approx(302.56, rel=5e-4)
    assert sagging["ultimate"].fields["x"] == printed(57.2, 1)
    assert sagging["axial_cap"].capacity == printed(3890.4, 1)
    shear = sagging["shear_capacity_y"]
    assert (shear.fields["Vcd"], shear.fields["Vsd"]) == (printed(85.7, 1), printed(73.2, 1))
    assert (shear.demand, shear.capacity) == (approx(165), printed(158.9, 1))
    assert hogging["ultimate"].capacity == printed(58.8, 1)
    assert hogging["shear_capacity_y"].fields["Vcd"] == printed(48.5, 1)
    assert hogging["shear_capacity_y"].capacity == printed(125.0, 1)


def test_rc_capacity_tee_in_service(tmp_path):
    (found,) = records(
        tmp_path, TEE, 'Mx = 120; preset = "limit_service"; environment = "normal"', concrete=TEE_CONCRETE
    )
    crack = found["crack_width"]
    assert (crack.fields["c"], crack.fields["cs"]) == (printed(49, 0), approx(36))
    assert crack.fields["sigma_se"] == approx(128.6, rel=1e-3)
    assert crack.demand == printed(0.179, 3)


def test_stress_block_and_two_grades_against_the_closed_form(tmp_path):
    beam = """
shape = "rectangle"
b = 400
h = 800
bars = [
  { area = 1000, at = [[0, -340]], steel = "SD490" },
  { area = 800, at = [[0, -260]] },
]
"""
    for concrete, k1, beta in (
        ("fck = 24", 0.85, 0.8),
        ("fck = 80", 0.76, 0.72),
        ("fck = 24\nbeta = 0.7", 0.85, 0.7),
    ):
        (found,) = records(tmp_path, beam, "Mx = 100", concrete=f'{concrete}\nlaw = "block"')
        block = (490_000 + 276_000) / (k1 * float(concrete[6:8]) * 400)
        assert found["ultimate"].fields["x"] == approx(block / beta)
        assert found["ultimate"].capacity == approx(0.490 * (740 - block / 2) + 0.276 * (660 - block / 2))
