"""Seeded properties of the solvers, on every shape and with bars anywhere."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from rcreport.analyses import limits, proof
from rcreport.analyses.solver.section import SectionSolver
from rcreport.model import shapes
from rcreport.model.laws import Laws
from rcreport.model.materials import Steel
from tests.support.sections import pier, random_section, records, section, slab, wall


def axial_forces(rng, surface, count):
    """Spread over the whole range, and crowded towards both ends."""
    near = 10 ** rng.uniform(-3.5, -1, count // 4)
    fractions = np.concatenate([rng.uniform(0, 1, count // 2), near, 1 - near])
    return surface.N_min + fractions * (surface.N_max - surface.N_min)


@pytest.mark.parametrize("seed", range(40))
@pytest.mark.parametrize("limit", [limits.ultimate, limits.first_yield, limits.cracking])
def test_every_limit_state_is_in_equilibrium_and_at_its_limit(seed, limit):
    rng = np.random.default_rng(seed)
    s = random_section(rng, deduct_bars=seed % 4 == 1, concrete_tension=seed % 3 == 1)
    surface = limit(s)
    N, alpha = axial_forces(rng, surface, 80), rng.uniform(-180, 180, 80)
    states, span = surface.at_angle(N, alpha), surface.N_max - surface.N_min
    assert states.solved.all()
    assert states.N == approx(N, abs=1e-9 * span)
    assert states.alpha == approx(alpha, abs=1e-4)
    second = proof.integrate(s, surface.solver.laws, proof.Plane(*states.planes[0]))[0]
    assert second == approx((N[0], states.Mx[0], states.My[0]), abs=1e-6 * span)
    used = states.eps_top / s.concrete.eps_cu
    if limit is limits.first_yield:
        used = np.maximum(used, -surface.solver.bar_strains(states.planes).min(1) * 2e5 / s.steel.fy)
    if limit is limits.cracking:
        depth = np.array([np.ptp(s.shape.extent(angle)) for angle in alpha])
        bottom = states.eps_top - np.hypot(*states.planes[:, 1:].T) * depth
        used = np.maximum(used, -bottom * s.concrete.Ec / s.concrete.ft)
    assert used == approx(1, abs=1e-8)


@pytest.mark.parametrize("seed", range(40))
@pytest.mark.parametrize("limit", [limits.ultimate, limits.first_yield])
def test_a_ray_comes_back_to_the_point_it_was_aimed_at(seed, limit):
    rng = np.random.default_rng(seed)
    surface = limit(random_section(rng, deduct_bars=seed % 4 == 1))
    points = surface.at_angle(axial_forces(rng, surface, 80), rng.uniform(0, 360, 80))
    scale, span = rng.uniform(0.01, 5, 80), surface.N_max - surface.N_min
    aimed = np.array([points.N, points.Mx, points.My])
    found = surface.along_ray(*aimed * scale)
    reached = np.array([found.N, found.Mx, found.My])
    length = np.linalg.norm(reached, axis=0) / np.linalg.norm(aimed, axis=0)
    assert reached == approx(aimed * length, abs=1e-6 * span)
    # Where a surface folds, the same ray has other crossings; the checks guard against the far ones.
    assert np.mean(np.abs(length - 1) < 1e-6) > 0.95


@pytest.mark.parametrize("seed", range(40))
def test_the_capacity_in_a_direction_points_that_way(seed):
    rng = np.random.default_rng(seed)
    surface = limits.ultimate(random_section(rng, deduct_bars=seed % 4 == 1, concrete_tension=seed % 3 == 1))
    N, theta = rng.uniform(*surface.axis_range, 60), rng.uniform(-179, 179, 60)
    states = surface.in_direction(N, np.cos(np.radians(theta)), np.sin(np.radians(theta)))
    assert states.N == approx(N, abs=1e-9 * (surface.N_max - surface.N_min))
    assert states.theta == approx(theta, abs=1e-3)


@pytest.mark.parametrize("seed", range(40))
def test_the_plane_found_for_some_forces_gives_those_forces(seed):
    rng = np.random.default_rng(seed)
    s = random_section(rng, deduct_bars=bool(seed % 2))
    s = replace(s, groups=(replace(s.groups[0], points=s.groups[0].points[: 1 + seed]),))
    laws = Laws.linear(s)
    loads = rng.normal(0, 1000, (40, 3)) * rng.integers(0, 2, (40, 3))
    for load, plane in zip(loads, SectionSolver(s, laws).under(*loads.T).planes, strict=True):
        assert proof.integrate(s, laws, proof.Plane(*plane))[0] == approx(tuple(load), abs=1e-4)


def test_forces_beyond_the_section_have_no_plane():
    states = limits.ultimate(pier()).solver.under([11087, 11087, 3e5], [50000, 60000, 0], 0)
    assert states.solved.tolist() == [True, False, False]
    assert states.out_of_range.tolist() == [False, True, True]


def test_pure_tension_on_one_central_layer_is_carried_by_it():
    found = records(wall([(1000, [(0, 0)])]), N=-100)
    assert (found["stress_steel"].demand, found["stress_concrete"].demand) == (approx(100), 0)


def transformed(s, matrix, shift=(0, 0)):
    def moved(points):
        return np.asarray(points) @ matrix.T + shift

    area = s.groups[0].area * abs(np.linalg.det(matrix))
    shape = shapes.polygon(moved(s.shape.outline), [moved(hole) for hole in s.shape.holes])
    return section(shape, [(area, moved(s.groups[0].points))], s.concrete, s.steel, criteria=s.criteria)


@pytest.mark.parametrize("seed", range(25))
def test_moving_rotating_mirroring_or_rescaling_changes_no_ratio(seed):
    rng = np.random.default_rng(seed)
    criteria = replace(wall().criteria, checks=("stress", "yield", "ultimate"))
    s = transformed(random_section(rng, criteria=criteria), np.eye(2))
    surface = limits.ultimate(s)
    point = surface.at_angle(rng.uniform(surface.N_min, surface.N_max), rng.uniform(0, 360))
    N, Mx, My = rng.uniform(0.3, 1.2) * np.array([point.N[0], point.Mx[0], point.My[0]])
    before = {check: record.ratio for check, record in records(s, N, Mx, My).items()}
    cos, sin = np.cos(angle := rng.uniform(0, 7)), np.sin(angle)
    for matrix, shift in [
        (np.eye(2), (1e5, -3e4)),
        (np.array([[cos, -sin], [sin, cos]]), (0, 0)),
        (np.diag([-1.0, 1]), (0, 0)),
        (np.eye(2) * rng.choice([0.02, 30]), (0, 0)),
    ]:
        area = abs(np.linalg.det(matrix))
        my, mx = matrix @ (My, Mx) * area
        after = records(transformed(s, matrix, shift), N * area, mx, my)
        assert {check: record.ratio for check, record in after.items()} == approx(before, rel=1e-6)


def test_the_root_finder_ends_cleanly_where_a_deducted_bar_cracks():
    surface = limits.ultimate(slab(1))
    cracking = 2.46 / 29_500
    x = 0.0035 * 60 / (0.0035 + cracking) * np.array([1 - 1e-5, 1 + 1e-5])
    sides = surface.solver.integrate(np.column_stack([0.0035 * (1 - 100 / x), 0.0035 / x, 0 * x]))[0]
    assert np.diff(sides[:, 0])[0] == approx(1267 * 2.46 / 1e3, rel=0.02)
    N = np.linspace(*sides[:, 0], 20)
    states = surface.at_angle(N, 0)
    assert states.N == approx(N, abs=1e-5)
    assert states.x == approx(x.mean(), rel=2e-5)


def test_with_two_grades_the_weaker_bar_may_yield_first_though_it_lies_further_in():
    bars = [(500, [(0, -250)], Steel("SD490", 490)), (500, [(0, -200)], Steel("SD295", 295))]
    surface = limits.first_yield(section(shapes.rectangle(400, 600), bars))
    outer, inner = -surface.solver.bar_strains(surface.at_angle(0, 0).planes)[0] * 2e5
    assert inner == approx(295)
    assert 295 < outer < 490


def test_a_log_holds_the_iterates_of_the_same_solve():
    surface = limits.ultimate(pier())
    for solve, query, round_off in [
        (surface.at_angle, (11087, 45), 1e-14),  # Without a log, it sums the bars by rows.
        (surface.in_direction, (11087, 3e4, 4e4), 0),
        (surface.along_ray, (11087, 3e4, 4e4), 0),
    ]:
        logged, plain = solve(*query, log=True), solve(*query)
        log = logged.log
        assert logged.planes == approx(plain.planes, rel=round_off, abs=0)
        assert len(log.x) == plain.iterations[0] > 2
        assert log.residual[-1] <= log.tolerance < log.residual[0]
        assert (log.x[-1], log.Mx[-1]) == (logged.x[0], logged.Mx[0])


def test_a_result_does_not_depend_on_its_batch_or_on_the_threads(monkeypatch):
    rng = np.random.default_rng(1)
    surface, loads = limits.ultimate(pier()), rng.normal(0, 3e4, (3, 20_000))
    found = []
    for threads in ("1", "3"):
        monkeypatch.setenv("RCREPORT_THREADS", threads)
        found.append(surface.along_ray(*loads).planes)
    assert found[0].tobytes() == found[1].tobytes()
    assert surface.along_ray(*loads[:, 12_345]).planes.tobytes() == found[0][12_345].tobytes()
