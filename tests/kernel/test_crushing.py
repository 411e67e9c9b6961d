"""Eight ultimate states at a time, against the solver that takes one query and one bar after another."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from rcreport.analyses import limits, proof
from rcreport.analyses.solver.packing import pack_lines
from rcreport.kernel import surface as general
from rcreport.model import shapes
from rcreport.model.materials import Concrete, Steel
from tests.kernel.test_solvers import axial_forces
from tests.support.sections import pier, pile, random_section, section, square


def in_rows(rng, seed):
    """Rows of any length and slope, of two steels, far from the origin or about it."""
    shift = rng.uniform(-1e5, 1e5, 2) * (seed % 2)
    ends = rng.uniform(-400, 400, (6, 2, 2))
    ends[0, :, 1], ends[1, :, 0] = 400, -400
    rows = [
        (rng.uniform(100, 900), np.linspace(*line, rng.integers(1, 30)) + shift, Steel("S", fy))
        for line, fy in zip(ends, rng.choice([295, 490], 6), strict=True)
    ]
    outline = np.array([(-500, -500), (500, -500), (600, 500), (-500, 450)]) + shift
    concrete = replace(Concrete.of("C", 30), law="block" if seed % 3 == 1 else "parabola")
    return section(shapes.polygon(outline), rows, concrete, concrete_tension=seed % 5 == 1)


def one_by_one(s):
    surface = limits.ultimate(s)
    surface.__dict__["_lines"] = None
    return surface


@pytest.mark.parametrize("seed", range(40))
def test_lanes_take_the_iterates_of_the_general_solver(seed):
    rng = np.random.default_rng(seed)
    s = in_rows(rng, seed) if seed < 30 else random_section(rng)
    surface = limits.ultimate(s)
    N = axial_forces(rng, surface, 200)
    alpha = np.where(rng.random(200) < 0.3, 90 * rng.integers(0, 4, 200), rng.uniform(0, 360, 200))
    ours, theirs = surface.at_angle(N, alpha), one_by_one(s).at_angle(N, alpha)
    span = surface.N_max - surface.N_min
    assert ours.solved.all()
    assert ours.crushes.all()
    assert ours.iterations.tolist() == theirs.iterations.tolist()
    for name in ("N", "Mx", "My"):
        assert getattr(ours, name) == approx(getattr(theirs, name), abs=1e-13 * span)
    assert np.array([ours.x, ours.eps_top]) == approx(np.array([theirs.x, theirs.eps_top]), rel=1e-11)
    second = proof.integrate(s, surface.solver.laws, proof.Plane(*ours.planes[0]))[0]
    assert second == approx((N[0], ours.Mx[0], ours.My[0]), abs=1e-6 * span)


@pytest.mark.parametrize("s", [square(), pier()])
def test_round_off_chooses_no_iterate_at_round_numbers(s):
    """With no N and every bar yielded, Newton's step divides by a difference that is exactly zero."""
    N, alpha = np.arange(-5, 15)[:, None] * 100, np.arange(0, 360, 15)
    ours, theirs = limits.ultimate(s).at_angle(N, alpha), one_by_one(s).at_angle(N, alpha)
    assert ours.iterations.tolist() == theirs.iterations.tolist()
    assert ours.M == approx(theirs.M, rel=1e-13)


@pytest.mark.parametrize("count", [1, 7, 8, 9, 61])
def test_an_answer_does_not_depend_on_its_neighbours(count):
    rng, surface = np.random.default_rng(count), limits.ultimate(pier())
    N, alpha = rng.uniform(1.1 * surface.N_min, 1.1 * surface.N_max, count), rng.uniform(0, 360, count)
    together = surface.at_angle(N, alpha)
    alone = [surface.at_angle(*query) for query in zip(N, alpha, strict=True)]
    for name in ("planes", "Mx", "My", "iterations", "out_of_range"):
        assert getattr(together, name).tobytes() == b"".join(getattr(one, name).tobytes() for one in alone)


def test_forces_at_or_beyond_the_poles_are_out_of_range():
    surface = limits.ultimate(pier())
    states = surface.at_angle([surface.N_min - 1, 0, surface.N_max + 1e-6, np.nan, np.inf, -np.inf], 30)
    assert states.out_of_range.tolist() == [True, False, True, True, True, True]
    assert np.isnan(states.Mx).tolist() == states.out_of_range.tolist()
    assert len(surface.at_angle([], [])) == 0


@pytest.mark.parametrize("s", [pier(), pile()])
def test_ordinary_queries_need_no_second_solver(s, monkeypatch):
    rng, surface = np.random.default_rng(0), limits.ultimate(s)
    monkeypatch.delattr(general, "solve_limits")
    assert surface.at_angle(rng.uniform(0, surface.N_max / 3, 100), rng.uniform(0, 360, 100)).solved.all()


def test_a_row_ends_where_the_step_the_size_or_the_steel_changes():
    def counts(s):
        return pack_lines(s, limits.ultimate(s).solver.laws).rows[:, 4].tolist()

    def at(*xs):
        return [(x, 100) for x in xs]

    assert counts(pier()) == [37] * 4 + [13, 2, 2] * 2
    bars = [(300, at(0, 50, 100, 150.001)), (200, at(200, 250)), (200, at(300), Steel("S", 490))]
    assert counts(section(shapes.rectangle(1000, 400), bars)) == [3, 1, 2, 1]
