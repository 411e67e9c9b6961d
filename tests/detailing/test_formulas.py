"""A worked value for each formula, and each of its limits."""

import inspect
import math

import numpy as np
import pytest

from rcreport.analyses.detailing import formulas as f

WORKED = [
    (f.mean_axial_stress, (1200, 400_000), 3.0),
    (f.decompression_moment, (1200, 400_000, 4e7), 120.0),
    (f.mean_shear_stress, (180, 1000, 400), 0.45),
    (f.depth_correction, (200,), 1.4),
    (f.depth_correction, (650,), 1.2),
    (f.depth_correction, (2300,), 0.805),
    (f.depth_correction, (4000,), 0.65),
    (f.depth_correction, (7500,), 0.55),
    (f.depth_correction, (12_000,), 0.5),
    (f.steel_correction, (0.0999,), math.nan),
    (f.steel_correction, (0.1,), 0.7),
    (f.steel_correction, (0.25,), 0.95),
    (f.steel_correction, (0.4,), 1.1),
    (f.steel_correction, (0.75,), 1.35),
    (f.steel_correction, (2.0,), 1.5),
    (f.axial_correction, (30, -120), 1.25),
    (f.axial_correction, (300, 120), 2.0),
    (f.axial_correction, (30, 0), 2.0),
    (f.axial_correction, (-30, 120), 1.0),
    (f.axial_correction, (0, 0), 1.0),
    (f.concrete_shear_stress, (1.2, 1.1, 1.25, 0.23), 0.3795),
    (f.shear_force, (0.38, 1000, 400), 152.0),
    (f.required_stirrups, (250, 150, 200, 180, 400, 90), 319.4444),
    (f.required_stirrups, (250, 150, 200, 180, 400, 45), 225.8813),
    (f.required_stirrups, (100, 150, 200, 180, 400, 90), 0.0),
    (f.stirrup_shear, (230, 345, 200, 400, 90, 1.1), 125.4545),
    (f.stirrup_shear, (230, 345, 200, 400, 45), 195.1615),
    (f.shear_strength, (27,), 0.6),
    (f.shear_strength, (64,), 0.72),
    (f.depth_factor, (16_000,), 0.5),
    (f.depth_factor, (150,), 1.5),
    (f.steel_factor, (0.512,), 0.8),
    (f.steel_factor, (4,), 1.5),
    (f.axial_factor, (25, 250), 1.2),
    (f.axial_factor, (200, 250), 2.0),
    (f.axial_factor, (-25, 250), 0.6),
    (f.axial_factor, (-100, 250), 0.0),
    (f.concrete_shear_capacity, (1.25, 0.8, 1.3, 0.6, 1000, 400, 1.3), 240.0),
    (f.web_strength, (16,), 5.0),
    (f.web_strength, (49,), 7.8),
    (f.web_crushing_capacity, (5.2, 300, 500, 1.3), 600.0),
    (f.biaxial_shear_capacity, (30, 40, 100, 100), 100.0),
    (f.biaxial_shear_capacity, (60, 160, 100, 200), 170.8801),
    (f.axial_cap, (0.85, 20, 200_000, 500, 1.3), 3000.0),
    (f.concrete_quality_factor, (40,), 0.95),
    (f.layer_factor, (1,), 1.0),
    (f.layer_factor, (2,), 0.9090909),
    (f.crack_spacing, (50, 125, 25), 270.0),
    (f.crack_width, (1.3, 0.95, 0.9, 270, 6e-4, 1.5e-4), 0.2475866),
    (f.allowable_crack_width, ("normal", 60), 0.3),
    (f.allowable_crack_width, ("corrosive", 60), 0.24),
    (f.allowable_crack_width, ("severe", 60), 0.21),
    (f.allowable_crack_width, ("normal", 150), 0.5),
    (f.cracking_moment, (4e7, 1.9, 400, 400_000), 116.0),
    (f.cracking_moment, (4e7, 1.9, -800, 400_000), 0.0),
]


@pytest.mark.parametrize(("formula", "arguments", "expected"), WORKED)
def test_worked_value_for_a_scalar_and_an_array(formula, arguments, expected):
    assert formula(*arguments) == pytest.approx(expected, rel=1e-6, nan_ok=True)
    arrays = [value if isinstance(value, str) else np.full(2, value, float) for value in arguments]
    assert formula(*arrays) == pytest.approx([expected] * 2, rel=1e-6, nan_ok=True)


def test_every_formula_has_a_worked_value():
    public = {function for name, function in inspect.getmembers(f, inspect.isfunction) if name[0] != "_"}
    assert public == {formula for formula, _, _ in WORKED}
