"""Rays that Newton's method alone gets wrong, and loads that only seem to be past a limit."""

import numpy as np
import pytest
from pytest import approx

from rcreport.analyses import limits
from rcreport.analyses.solver.crossing import first_crossing
from rcreport.analyses.working import working_of
from rcreport.model import shapes
from rcreport.model.materials import Concrete, Steel
from tests.support.sections import member, random_section, records, section


@pytest.mark.parametrize("share", [0.99, 0.999])
def test_a_wide_lightly_reinforced_slab_is_ok_right_up_to_its_capacity(share):
    slab = section(shapes.rectangle(8000, 300), [(1986, [(0, -100)])], Concrete.of("C", 24))
    pull = 1986 * 345
    x = pull / (17 / 21 * 0.85 * 24 * 8000)
    Mu = pull * (250 - 99 / 238 * x) / 1e6
    for check in ("ultimate", "ultimate_ray"):
        found = records(slab, 0, share * Mu)[check]
        assert (found.verdict, found.reason, found.ratio) == ("OK", None, approx(share, rel=1e-6))


@pytest.mark.parametrize("law", ["parabola", "block"])
def test_beside_the_pole_of_high_strength_bars_the_capacity_lies_on_the_ray(law):
    bars = [(1500, [(-140, -240), (140, -240)]), (126, [(-140, 240), (140, 240)])]
    of = section(shapes.rectangle(400, 600), bars, Concrete.of("C", 80, law), Steel("S", 685))
    top = np.divide(limits.ultimate(of).data.top, (1e3, 1e6, 1e6))
    for turn in np.radians(np.arange(0, 360, 15)):
        forces = 0.9 * (top + 10 * np.array([0, np.cos(turn), np.sin(turn)]))
        found = records(of, *forces)["ultimate_ray"]
        state = working_of(of, member(of, forces).loads[0], "ultimate_ray").state
        assert state.eps_top == approx(of.concrete.eps_cu, rel=1e-5)
        assert np.multiply(state.forces, found.ratio) == approx(forces, abs=1e-3)
        newton = limits.ultimate(of).along_ray(*forces)
        assert not newton.solved[0] or newton.M / newton.N == approx(np.hypot(*forces[1:]) / forces[0])


def test_a_second_plane_of_cracking_concrete_is_not_taken_for_a_fold():
    of = random_section(np.random.default_rng(5), concrete_tension=True)
    load = np.array([[-7168.71, -3505.98, 2312.03]])
    state = first_crossing(limits.first_yield(of), load)
    # All the concrete is cracked, so elastic bars alone carry the load, up to the first that yields.
    bars, (x0, y0) = of.bars, of.reference
    arms = np.array([np.ones(len(bars)), bars.y - y0, bars.x - x0])
    plane = np.linalg.solve((arms * bars.area * bars.Es) @ arms.T, load[0] * (1e3, 1e6, 1e6))
    assert load[0, 0] / state.N[0] == approx((-bars.Es * (plane @ arms) / bars.fy).max(), rel=1e-6)
