"""Published and independently computed values. tests/support/sections.py credits the sections."""

import numpy as np
import pytest
from pytest import approx

from rcreport.analyses import limits
from rcreport.analyses.working import working_of
from tests.support.sections import member, pier, pile, records, slab, square, unequal, wall


@pytest.mark.parametrize(
    ("N", "Mx", "My"),
    [
        (0, [66.8490, 64.3190, 47.2617], [0, 26.4050, 47.2617]),
        (500, [97.9643, 79.8086, 53.3971], [0, 24.3676, 53.3971]),
    ],
)
def test_square_ultimate_as_genkai_and_structuralcodes_find_it(N, Mx, My):
    states = limits.ultimate(square()).at_angle(N, [0, 22.5, 45])
    assert (states.Mx, states.My) == (approx(Mx, abs=5e-5), approx(My, abs=5e-5))


def test_square_depths_near_the_least_axial_force_as_printed():
    surface = limits.ultimate(square())
    assert surface.at_angle(0.999 * surface.N_min, [0, 1, 45]).x == approx(
        [0.16114, 1.21949, 6.52785], rel=5e-5
    )


@pytest.mark.parametrize(
    ("limit", "x", "Mx", "My"),
    [
        (limits.ultimate, [294.727, 1595.18, 1038.23], [50826.3, 26000.6, 0], [0, 95633.7, 110724]),
        (limits.first_yield, [732.005, 1961.78, 1673.59], [43497.8, 15646.6, 0], [0, 60372.5, 75808.9]),
    ],
)
def test_pier_at_three_angles_as_computed(limit, x, Mx, My):
    states = limit(pier()).at_angle(11087, [0, 45, 90])
    assert np.r_[states.x, states.Mx, states.My] == approx(x + Mx + My, rel=5e-6, abs=1e-6)


@pytest.mark.parametrize("signs", [(1, 1), (-1, 1), (1, -1), (-1, -1)])
def test_pier_in_a_load_direction_as_computed(signs):
    found = records(pier(), 11087, 30000 * signs[0], 40000 * signs[1], checks=("yield", "ultimate"))
    assert found["ultimate"].capacity == approx(74013.2, abs=0.05)
    assert found["yield"].capacity == approx(49103.6, abs=0.05)
    assert (found["ultimate"].verdict, found["yield"].verdict) == ("OK", "NG")


@pytest.mark.parametrize(
    ("M", "N", "x", "concrete", "steel", "other_steel"),
    [
        (34.131827, 69.25827, 105.42, 3.167, 78.669, 6.569),
        (-24.47264, 101.0427, 133.55, 2.034, 33.462, -3.096),
        (22.93878, -82.3881, 67.74, 2.478, 116.457, 28.671),
        (8.4932242, 198.5356, 498.85, 0.763, -5.021, -8.691),
        (-1.8841059, -103.08, -150.15, 0, 55.249, 34.698),
    ],
)
def test_wall_as_printed(M, N, x, concrete, steel, other_steel):
    found = records(wall(), N, M)
    assert found["stress_concrete"].fields["x"] == approx(x, abs=0.005)
    assert found["stress_concrete"].demand == approx(concrete, abs=5e-4)
    assert found["stress_steel"].demand == approx(steel, abs=5e-4)
    state = working_of(wall(), member(wall(), (N, M, 0)).loads[0], "stress_steel").state
    assert state.bar_stress.min() == approx(other_steel, abs=5e-4)


@pytest.mark.parametrize(
    ("s", "M", "N", "concrete", "steel"),
    [
        (wall(), 17, 200, 1.1007, -2.7359),
        (wall([(3000, [(0, -150)]), (300, [(0, 150)])]), 2, -200, 0.5891, 309.62),
    ],
)
def test_wall_as_computed(s, M, N, concrete, steel):
    found = records(s, N, M)
    assert found["stress_concrete"].demand == approx(concrete, abs=5e-5)
    assert found["stress_steel"].demand == approx(steel, rel=2e-5)


@pytest.mark.parametrize(
    ("case", "M", "N", "printed"),
    [
        (1, 130, 1400, (151.5, 158.5, 184.9)),
        (1, -130, 1800, (172.5, 176.9, 215.5)),
        (2, 110, 1400, (152.7, 159.0, 207.8)),
        (2, -100, 1700, (146.3, 152.7, 209.7)),
    ],
)
def test_slab_checks_within_the_error_of_the_printed_fifty_strips(case, M, N, printed):
    found = records(slab(case), N, M, checks=("yield", "ultimate"))
    assert [found[check].capacity for check in ("yield", "ultimate", "ultimate_ray")] == approx(
        printed, abs=0.25
    )


@pytest.mark.parametrize(("case", "printed"), [(1, (-874.2, 2896.2, 8831.3)), (2, (-655.7, 2752.7, 8631.6))])
def test_slab_axial_forces_as_printed(case, printed):
    surface = limits.first_yield(slab(case))
    assert (surface.N_min, surface.N_max) == approx(printed[::2], abs=0.05)
    # One of the 50 strips holds 13 kN of tension or none, as its centre cracks.
    assert surface.solver.integrate(surface.balanced_planes(0))[0][0, 0] == approx(printed[1], abs=6.7)


def test_slab_transformed_centroid_as_printed():
    assert 100 - slab(2).reference[1] == approx(100.521, abs=5e-4)


def test_unequal_steel_as_computed():
    surface = limits.ultimate(unequal())
    # The areas are given to 0.01 mm², which is 0.002 kN·m here.
    assert surface.at_angle(-350, [180, 0]).Mx == approx([4.797, 264.10], abs=0.002)
    assert surface.at_angle(500, [180, 0]).Mx == approx([-166.01, 365.42], abs=0.005)
    verdicts = [records(unequal(), -350, M)["ultimate"].verdict for M in (-5, 0, 4.79, 4.80, 264.09, 264.11)]
    assert verdicts == ["NG", "NG", "NG", "OK", "OK", "NG"]


def test_forum8_pile_as_published():
    found = records(pile(criteria=wall().criteria), 144.1, 897.5)
    assert found["stress_steel"].demand == approx(113.27, abs=0.005)
