"""Named conditions and presets: which value wins, where it came from, and when the user is asked."""

import pytest
from pytest import approx

from tests.support import folders
from tests.support.detailing import HOOPS, SLAB, errors, project, text, warnings

ALL = 'checks = ["stress", "bar_compression", "axial_stress", "shear_stress"]; Sy = 10'


def criteria(folder, section, load, **options):
    return project(folder, SLAB + section, load, **options).members[0].loads[0].criteria


@pytest.mark.parametrize(
    ("fck", "expected"),
    [
        (21, (7, 5.5, 0.22, 1.6, 0.33)),
        (24, (8, 6.5, 0.23, 1.7, 0.35)),
        (25.5, (8.5, 7, 0.235, 1.75, 0.355)),
        (27, (9, 7.5, 0.24, 1.8, 0.36)),
        (30, (10, 8.5, 0.25, 1.9, 0.37)),
    ],
)
def test_allowables_of_the_concrete(tmp_path, fck, expected):
    c = criteria(tmp_path, "", 'preset = "allowable_normal"', concrete=f"fck = {fck}")
    assert (c.sigma_ca, c.sigma_ca_axial, c.tau_a1, c.tau_a2, c.tau_c) == expected


@pytest.mark.parametrize(
    ("preset", "section", "steel", "expected"),
    [
        ("normal", "", "SD345", (1.0, 180, 200, 180, False)),
        ("normal", "underwater = true", "SD490", (1.0, 160, 290, 160, False)),
        ("temperature", "", "SD390", (1.15, 180, 230, 180, False)),
        ("wind", "", "SD345", (1.25, 180, 200, 180, False)),
        ("seismic", "underwater = true", "SD345", (1.5, 200, 200, 200, True)),
        ("seismic", "", "SD490", (1.5, 290, 290, 200, True)),
    ],
)
def test_allowables_of_the_steel(tmp_path, preset, section, steel, expected):
    c = criteria(tmp_path, section, f'preset = "allowable_{preset}"', steel=steel)
    assert (c.increase, c.sigma_sa, c.sigma_sa_compression, c.sigma_wa, c.seismic) == expected
    assert c.checks == ("stress",)


def test_the_weakest_grade_decides(tmp_path):
    mixed = SLAB.replace('"D16",', '"D16", steel = "SD345",')
    found = project(tmp_path, mixed, 'preset = "allowable_seismic"', steel="SD490")
    assert found.members[0].loads[0].criteria.sigma_sa == 200


def test_each_level_overrides_the_one_below_and_is_remembered(tmp_path):
    condition = '[conditions."地震時"]\npreset = "allowable_seismic"\nsigma_sa = 190\ntau_a2 = 1.5\n'
    c = criteria(
        tmp_path, "sigma_ca = 7.5\nsigma_sa = 170", 'condition = "地震時"; tau_a2 = 1.4', extra=condition
    )
    keys = ("increase", "sigma_ca", "sigma_sa", "tau_a2", "gamma_i")
    assert [getattr(c, key) for key in keys] == [1.5, 7.5, 190, 1.4, 1]
    assert [c.origin(key) for key in keys] == ["preset", "section", "condition", "load", "default"]
    assert c.condition == "地震時"


@pytest.mark.parametrize(
    ("section", "load", "checks"),
    [
        ("", "", ("ultimate",)),
        ('checks = "yield"', "", ("yield",)),
        ("sigma_ca = 8\nsigma_sa = 180", "", ("stress", "ultimate")),
        ("sigma_ca = 8\nsigma_sa = 180", 'preset = "limit_ultimate"', ("ultimate",)),
        ('checks = ["max_steel"]', 'preset = "allowable_wind"', ("max_steel", "stress")),
        ('preset = "allowable_wind"', 'checks = ["max_steel"]', ("max_steel",)),
        ('preset = "allowable_wind"\nchecks = ["max_steel"]', "", ("max_steel",)),
    ],
)
def test_which_checks_apply(tmp_path, section, load, checks):
    assert criteria(tmp_path, section, load).checks == checks


def test_a_preset_keeps_the_values_of_one_below_it_that_it_does_not_set(tmp_path):
    c = criteria(tmp_path, 'preset = "limit_ultimate"', 'preset = "allowable_wind"')
    assert (c.gamma_c, c.increase) == (1.3, 1.25)


def test_a_higher_environment_replaces_a_lower_crack_limit(tmp_path):
    c = criteria(tmp_path, "crack_limit = 0.4", 'preset = "limit_service"; environment = "severe"; Mx = 50')
    assert (c.environment, c.crack_limit) == ("severe", None)


def test_a_table_of_loads_names_conditions_and_overrides_them(tmp_path):
    conditions = '[project]\nload_files = ["a.csv"]\n[conditions."常時"]\npreset = "allowable_normal"\n'
    table = "name,section,荷重状態,Mx,Sy,τa1,checks\nA,S,常時,50,0,,\nB,S,常時,50,20,0.2,shear_stress\n"
    first, second = folders.load(tmp_path, text(SLAB, extra=conditions), a_csv=table).members[0].loads
    assert (first.criteria.checks, first.criteria.tau_a1) == (("stress",), 0.23)
    assert (second.criteria.checks, second.criteria.tau_a1) == (("shear_stress",), 0.2)


@pytest.mark.parametrize("fck", [18, 36])
def test_a_strength_outside_the_table_is_asked_for(tmp_path, fck):
    said = errors(tmp_path, SLAB, f'preset = "allowable_normal"; {ALL}', concrete=f"fck = {fck}")
    assert all(f"needs {key}\n" in said for key in ("sigma_ca", "sigma_ca_axial", "tau_a1", "tau_a2"))
    assert "21 to 30" in said and "needs sigma_sa" not in said and "needs tau_c" not in said
    assert (
        criteria(tmp_path, "sigma_ca = 6", 'preset = "allowable_normal"', concrete=f"fck = {fck}").sigma_ca
        == 6
    )


def test_a_grade_outside_the_table_is_asked_for(tmp_path):
    said = errors(tmp_path, SLAB, f'preset = "allowable_normal"; {ALL}', steel="SR235")
    assert "needs sigma_sa\n" in said and "needs sigma_sa_compression" in said and "SD345, SD390" in said
    weak = HOOPS.replace("legs", 'steel = "SD295", legs')
    assert "needs sigma_wa" in errors(tmp_path, SLAB + weak, f'preset = "allowable_normal"; {ALL}')


def test_an_earthquake_does_not_bypass_the_users_tau_a1(tmp_path):
    assert "needs tau_c" in errors(tmp_path, SLAB + "tau_a1 = 0.18", f'preset = "allowable_seismic"; {ALL}')


def test_the_environment_is_never_assumed(tmp_path):
    assert "needs environment" in errors(tmp_path, SLAB, 'preset = "limit_service"; Mx = 50')


def test_an_allowable_increased_twice_is_pointed_out(tmp_path):
    assert "450 N/mm² is above" in warnings(tmp_path, SLAB + "sigma_sa = 300", 'preset = "allowable_seismic"')


def test_steel_ratios_are_in_per_cent(tmp_path):
    assert criteria(tmp_path, 'p_max = "4 %"', "").p_max == approx(4)
    assert "at least" in errors(tmp_path, SLAB + "pt_max = 0.02", "")


def conditions(keys):
    return "[conditions.C]\n" + keys.replace("; ", "\n") + "\n"


@pytest.mark.parametrize(
    ("section", "condition", "said"),
    [
        (
            "gamma_b = 1",
            'preset = "limit_ultimate"',
            "gamma_b = 1 of section S overrides the stricter 1.1 of",
        ),
        ("increase = 1.5", 'preset = "allowable_normal"', "increase = 1.5 of section S overrides"),
        ("sigma_sa = 200", 'preset = "allowable_wind"', "the stricter 180 of preset allowable_wind"),
        (
            "seismic = true",
            'preset = "allowable_normal"; checks = ["shear_stress"]',
            "seismic = true of section S",
        ),
        (
            "sigma_ca = 7",
            "sigma_ca = 8; sigma_sa = 180",
            "8 of condition C overrides the stricter 7 of section",
        ),
        ('environment = "severe"', 'checks = ["crack_width"]; environment = "normal"', 'stricter "severe"'),
        ("crack_limit = 0.2", 'checks = ["crack_width"]; environment = "normal"', "place of crack_limit"),
        ("sigma_sa = 180", "sigma_ca = 30", "30 N/mm² is above 70 % of fck"),
        ("", "gamma_b = 0.85", "gamma_b = 0.85 is below 1"),
        ("pt_min = 0.3", 'checks = ["min_steel"]; pt_min = 0.2', "overrides the stricter 0.3"),
        ("underwater = true", "sigma_ca = 8; sigma_sa = 180", "does not lower the sigma_sa that is given"),
        ("sigma_ca = 12", 'preset = "allowable_seismic"', "18 N/mm² is above 70 % of fck"),
    ],
)
def test_a_limit_loosened_from_afar_is_pointed_out_once(tmp_path, section, condition, said):
    loads = ('condition = "C"', 'condition = "C"; gamma_i = 1.1')
    assert warnings(tmp_path, SLAB + section, *loads, extra=conditions(condition)).count(said) == 1


@pytest.mark.parametrize(
    ("section", "condition"),
    [
        ("gamma_b = 1.3\nsigma_ca = 8.4", 'preset = "limit_ultimate"; gamma_c = 1'),
        ("sigma_ca = 8.4\nsigma_sa = 160\nunderwater = true", 'preset = "allowable_normal"'),
        ("sigma_sa = 180\nunderwater = true", 'preset = "allowable_seismic"; sigma_sa = 200'),
        ('environment = "normal"', 'checks = ["crack_width"]; environment = "severe"'),
        ("sigma_ca = 8\nsigma_sa = 180", "sigma_sa = 160; increase = 1.5"),
    ],
)
def test_a_plain_override_is_not(tmp_path, section, condition):
    assert warnings(tmp_path, SLAB + section, 'condition = "C"', extra=conditions(condition)) == ""
