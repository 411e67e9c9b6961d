import numpy as np
import pytest
from pytest import approx

from rcreport.analyses import limits
from tests.support.sections import square
from tests.support.sheets import loads, rows, sheet


def test_newtons_log_is_the_solve_that_made_the_table():
    study = sheet("biaxial", "square", N=[0, 900], alpha=[0, 30], log={"states": ["ultimate", "yield"]})
    log = study["log"]
    assert list(log["status"]) == ["solved"] * 4 + ["solved", "crushes_first"] * 2
    solved = limits.ultimate(square()).at_angle([0, 900, 0, 900], [0, 0, 30, 30])
    assert list(log["iterations"][:4]) == list(solved.iterations)
    assert log["x"][:4] == approx(study["ultimate_by_alpha"]["x"], rel=1e-12)
    steps = rows(study["iterates"], state="ultimate", N=900, alpha=30)
    assert steps["N_reached"][-1] == 900 and steps["residual"][-1] == 0 < steps["residual"][-2]
    assert len(study["iterates"]) == log["iterations"].sum()


def test_bisection_starts_from_the_biaxial_workbooks_brackets():
    study = sheet("biaxial", "square", N=0, alpha=0, solver="bisection", log=True)
    first = {solve.state: solve.log.x[0] for solve in study.solves}
    assert first["ultimate"] == first["allowable_concrete"] == approx((0.01 + 2200) / 2)
    assert first["yield"] == first["allowable_steel"] == first["allowable"] == approx((-4400 + 199.98) / 2)
    assert all(solve.log.residual[-1] < 1e-5 <= solve.log.residual[-2] for solve in study.solves)


def test_a_root_outside_the_bracket_is_left_to_newton():
    log = sheet("mn", "slab1", states="yield", strips=50, log={"sign": "negative"})["log"]
    assert list(log["method"][:2]) == ["newton", "bisection"] and log["x"][0] < -2000
    assert set(log["alpha"]) == {180}


@pytest.mark.parametrize("solver", ["newton", "bisection"])
def test_logs_of_loads_end_on_their_checks(solver):
    more = loads(
        "pier", (11087, 30000, 40000), (1e6, 0), (200_000, 100), checks=["stress", "yield", "ultimate"]
    )
    study = sheet("biaxial", "pier", more, N=0, alpha=0, solver=solver, log={"loads": ["L1", "L2", "L3"]})
    assert list(rows(study["log"], load="L1")["method"]) == [solver, solver, "newton"]
    assert list(rows(study["log"], load="L2")["status"]) == ["out_of_range", "out_of_range", "solved"]
    last = rows(study["iterates"], load="L1", state="ultimate")
    assert np.hypot(last["Mx"][-1], last["My"][-1]) == approx(74013.2, rel=2e-5)

    study = sheet("stress", "pier", more, solver=solver, log=True)
    assert list(study["log"]["method"]) == [solver, "newton", "newton"]
    assert study["log"]["x"] == approx(study["stresses"]["x"], rel=1e-5, nan_ok=True)
    last = rows(study["iterates"], load="L1")
    assert [last[name][-1] for name in ("N_reached", "Mx", "My")] == approx([11087, 30000, 40000], rel=1e-4)
