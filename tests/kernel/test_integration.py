"""The kernel's integration against fibres, closed forms and finite differences."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from rcreport.analyses import limits, proof
from rcreport.analyses.solver.section import SectionSolver
from rcreport.model import shapes
from rcreport.model.laws import Laws
from tests.support.fibres import fibre_forces, fibre_grid
from tests.support.sections import pier, pile, random_section, section, square


def every_law(s):
    plain = Laws.nonlinear(s, replace(s.criteria, gamma_c=1.3, gamma_s=1.05))
    return [plain, replace(plain, ft=s.concrete.ft), replace(plain, concrete="block"), Laws.linear(s)]


def random_planes(rng, s, count):
    return rng.normal(0, 1, (count, 3)) * [1e-3, 4e-3 / s.shape.height, 4e-3 / s.shape.width]


def scales(s):
    lever = max(s.shape.width, s.shape.height) / 1e3
    return s.concrete.fck * s.shape.area / 1e3 * np.array([1, lever, lever])


@pytest.mark.parametrize("seed", range(20))
def test_forces_agree_with_fibres_and_with_slices(seed):
    rng = np.random.default_rng(seed)
    s = random_section(rng, deduct_bars=bool(seed % 2), moment_about=["gross", "transformed"][seed % 3 % 2])
    grid = fibre_grid(s.shape)
    for laws in every_law(s):
        planes = random_planes(rng, s, 3)
        for plane, forces in zip(planes, SectionSolver(s, laws).integrate(planes)[0], strict=True):
            assert forces / scales(s) == approx(fibre_forces(s, laws, plane, grid) / scales(s), abs=2e-3)
            slices = proof.integrate(s, laws, proof.Plane(*plane))[0]
            assert forces / scales(s) == approx(slices / scales(s), abs=1e-7)


@pytest.mark.parametrize("seed", range(10))
def test_tangent_is_the_derivative_of_the_forces(seed):
    rng = np.random.default_rng(seed)
    s = random_section(rng, deduct_bars=bool(seed % 2))
    steps = 1e-9 / np.array([1, s.shape.height, s.shape.width])
    for laws in every_law(s):
        solver, plane = SectionSolver(s, laws), random_planes(rng, s, 1)
        tangent = solver.integrate(plane)[1][0] * steps / scales(s)[:, None]
        change = solver.integrate(plane + np.diag(steps))[0] - solver.integrate(plane - np.diag(steps))[0]
        assert tangent == approx(change.T / 2 / scales(s)[:, None], abs=1e-11)


def test_given_fibres_replace_the_exact_concrete():
    s, plane = square(), (1e-4, 1e-5, 2e-5)
    laws, grid = Laws.nonlinear(s, s.criteria), fibre_grid(s.shape, 5)
    assert SectionSolver(s, laws, grid).integrate(plane)[0][0] == approx(fibre_forces(s, laws, plane, grid))


@pytest.mark.parametrize("r", [0.4, 1.0, 1.75])
def test_a_compressed_corner_gives_the_closed_forms_of_the_biaxial_report(r):
    """Its equations 3.3.1(8), 3.3.2(12) and 3.3.3(17, 18)."""
    s = section(shapes.rectangle(600, 400), [(1e-9, [(0, 0)])])
    x, alpha, top, peak = 150, math.radians(35), 0.002 * r, 0.85 * 24
    i1 = peak * 0.002 * (r**2 * (4 - r) / 12 if r < 1 else (6 * r**2 - 4 * r + 1) / (12 * r))
    i2 = peak * 0.002**2 * (r**3 * (10 - 3 * r) / 60 if r < 1 else (10 * r**3 - 5 * r + 2) / (60 * r))
    cos, sin, k = math.cos(alpha), math.sin(alpha), top / x
    force, depth = x**2 / (top * sin * cos) * i1, x - x / top * i2 / i1
    expected = force / 1e3, force * (200 - depth / 2 / cos) / 1e6, force * (300 - depth / 2 / sin) / 1e6
    plane = top - k * (300 * sin + 200 * cos), k * cos, k * sin
    assert limits.ultimate(s).solver.integrate(plane)[0][0] == approx(expected, rel=1e-10)


def test_uniform_strain_on_a_kink_of_the_law_counts_once():
    s = pier()
    forces = limits.ultimate(s).solver.integrate([(0.002, 0, 0), (0, 0, 0)])[0]
    assert forces[:, 0] == approx([(0.85 * 21 * 5000 * 2200 + 295 * 182 * 794.2) / 1e3, 0])


def _arc(centre, radius, start, stop):
    angles = np.radians(np.linspace(start, stop, 3000, endpoint=stop - start < 360))
    return np.column_stack([centre + radius * np.cos(angles), radius * np.sin(angles)])


def _stadium(shift, radius):
    return np.vstack([_arc(shift, radius, -90, 90), _arc(-shift, radius, 90, 270)])


@pytest.mark.parametrize(
    ("curved", "true"),
    [
        (shapes.circle(1400), shapes.polygon(_arc(0, 700, 0, 360))),
        (shapes.ring(1400, 300), shapes.polygon(_arc(0, 700, 0, 360), [_arc(0, 400, 0, 360)])),
        (shapes.oval(3000, 1400), shapes.polygon(_stadium(800, 700))),
        (shapes.oval(3000, 1400, 300), shapes.polygon(_stadium(800, 700), [_stadium(800, 400)])),
    ],
)
def test_curved_outlines_stay_within_a_ten_thousandth(curved, true):
    ours, theirs = (replace(pile(), shape=shape) for shape in (curved, true))
    N, alpha = np.meshgrid([-6000, 0, 5000, 20000], [0, 1.40625, 20, 45, 90])
    for limit in (limits.ultimate, limits.first_yield):
        assert limit(ours).at_angle(N, alpha).M == approx(limit(theirs).at_angle(N, alpha).M, rel=1e-4)
    a, b = (SectionSolver(s, Laws.linear(s)).under([0, 3000], 800, 500) for s in (ours, theirs))
    assert a.eps_top == approx(b.eps_top, rel=1e-4)
    assert a.x == approx(b.x, rel=1e-4)
