"""Each example as a list of comparisons."""

import csv
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import numpy as np

from tests.support.sheets import SECTIONS, loads, rows, sheet, solved


class Comparison(NamedTuple):
    what: str
    reference: np.ndarray
    computed: np.ndarray
    tolerance: float
    relative: bool

    @property
    def differences(self):
        return np.abs(self.computed - self.reference) / (np.abs(self.reference) if self.relative else 1)

    @property
    def holds(self):
        return bool((self.differences <= self.tolerance).all())


def compared(what, reference, computed, within=None, rel=None):
    reference, computed = (np.ravel(np.asarray(values, float)) for values in (reference, computed))
    assert reference.shape == computed.shape and len(reference), what
    return Comparison(what, reference, computed, within or rel, within is None)


def _printed(name, **values):
    with (Path(__file__).parent / name).open(encoding="utf-8") as file:
        return [row for row in csv.DictReader(file) if all(row[key] == values[key] for key in values)]


def _numbers(printed, name):
    return np.array([float(row[name]) for row in printed])


def _records(section, *forces):
    return {record.check: record for record in solved(SECTIONS + loads(section, forces)).records()}


def square_rows():
    for state in ("yield", "allowable_concrete", "allowable_steel"):
        printed = _printed("biaxial-square.csv", state=state)
        N, alpha = _numbers(printed, "N_kN"), _numbers(printed, "alpha_deg")
        study = sheet("biaxial", "square", states=state, N=N, alpha=alpha, dimensionless=True)
        found = [rows(study[f"{state}_by_N"], N=n, alpha=a) for n, a in zip(N, alpha, strict=True)]
        yield compared(f"`{state}` x", 10 * _numbers(printed, "x_cm"), [row["x"] for row in found], rel=5e-5)
        for name in ("mx", "my"):
            yield compared(f"`{state}` {name}", _numbers(printed, name), [row[name] for row in found], 2e-6)


def square_points():
    table = sheet("biaxial", "square", states="allowable", alpha=[0, 10], dimensionless=True)["balanced"]
    for name, printed in (
        ("nb", (0.031444, 0.016437)),
        ("mxb", (0.116147, 0.097484)),
        ("myb", (0, 0.017698)),
    ):
        yield compared(f"Allowable balanced {name}, α 0° and 10°", printed, table[name], 2e-6)
    table = sheet("biaxial", "square", N_divisions=1, alpha=[0, 1, 45])["ultimate_by_N"]
    printed = (0.16114, 1.21949, 6.52785)
    yield compared("Ultimate x at 0.999 Nmin, α 0°, 1° and 45°", printed, table["x"][:3], rel=5e-5)


def square_peers():
    table = sheet("biaxial", "square", N=[0, 500], alpha=[0, 22.5, 45])["ultimate_by_N"]
    yield compared("Mx", (66.8490, 64.3190, 47.2617, 97.9643, 79.8086, 53.3971), table["Mx"], 5e-5)
    yield compared("My", (0, 26.4050, 47.2617, 0, 24.3676, 53.3971), table["My"], 5e-5)


def _slab(**keys):
    more = loads("slab1", (1400, 130), (1800, -130)) + loads("slab2", (1400, 110), (1700, -100), first=3)
    return sheet("mn", ["slab1", "slab2"], more, **keys)


def _slab_curves(study, moment, depth):
    for state in ("cracking", "yield", "ultimate"):
        printed, found = _printed("mn-slab.csv", state=state), []
        for row in printed:
            curve = rows(study[state], section=f"slab{row['case']}", sign="positive", point="")
            (at,) = np.flatnonzero(np.abs(curve["N"] - float(row["N_kN"])) < 1e-3)
            found.append((curve["M"][at], curve["x"][at]))
        M, x = np.transpose(found)
        yield compared(f"`{state}` M", _numbers(printed, "M_kNm"), M, moment)
        yield compared(f"`{state}` x", 10 * _numbers(printed, "x_cm"), x, depth)


def _slab_checks(study, column, within):
    for check, printed in (
        ("yield", (151.5, 172.5, 152.7, 146.3)),
        ("ultimate", (158.5, 176.9, 159.0, 152.7)),
        ("ultimate_ray", (184.9, 215.5, 207.8, 209.7)),
    ):
        yield compared(
            f"`{check}` capacity of the loads", printed, rows(study["checks"], check=check)[column], within
        )


def slab_exact():
    study = _slab()
    yield from _slab_curves(study, 0.25, 0.6)
    yield from _slab_checks(study, "capacity", 0.25)


def slab_strips():
    study = _slab(strips=50, log={"states": "yield", "sign": "positive"})
    yield from _slab_curves(study, 0.051, 0.0056)
    yield from islice(_slab_checks(study, "capacity_strips", 0.051), 2)
    for state, name, printed in (
        ("ultimate", "least", (-874.2, -655.7)),
        ("ultimate", "balanced", (2896.2, 2752.7)),
        ("ultimate", "whole_compression", (7139.3, 6939.6)),
        ("ultimate", "greatest", (8831.3, 8631.6)),
        ("yield", "whole_tension", (-640.2, -546.5)),
        ("yield", "whole_compression", (5585.0, 5385.3)),
        ("cracking", "whole_tension", (-350.1, -347.4)),
    ):
        found = rows(study["axial_forces"], state=state, sign="positive")[name]
        yield compared(f"`{state}` axial force `{name}`", printed, found, 0.1)
    centroid = rows(study["centroids"], section="slab2", of="transformed")["y"]
    yield compared("Depth of the centroid, case 2", 100.521, 100 - centroid, 5e-4)
    # From step 40 the concrete crushes first, and the workbook too prints no moment.
    printed = [row["x_m"].split() for row in _printed("mn-iterates.csv") if int(row["step"]) < 40]
    logs = [solve.log.x for solve in study.solves[1:39]]
    yield compared("Bisection: steps to each point", [*map(len, printed)], [*map(len, logs)], 0.5)
    yield compared(
        "Bisection: every iterate x",
        1e3 * np.concatenate(printed).astype(float),
        np.concatenate(logs),
        0.0051,
    )


def wall():
    N = (69.25827, 101.0427, -82.3881, 198.5356, -103.08)
    M = (34.131827, -24.47264, 22.93878, 8.4932242, -1.8841059)
    study = sheet("stress", "wall", loads("wall", *zip(N, M, strict=True)))
    for name, table in (("Solver", study["stresses"]), ("Closed form", study["closed_form"])):
        yield compared(f"{name}: x, cracked cases", (105.42, 133.55, 67.74), table["x"][:3], 5e-3)
        yield compared(f"{name}: σc", (3.167, 2.034, 2.478, 0.763, 0), table["sigma_c"], 5e-4)
        yield compared(f"{name}: σs", (78.669, 33.462, 116.457, -5.021, 55.249), table["sigma_s"], 5e-4)
        yield compared(f"{name}: σs'", (6.569, -3.096, 28.671, -8.691, 34.698), table["sigma_s2"], 5e-4)
    table = study["closed_form"]
    for name, printed, within in (
        ("delta", (1.0458, 0.1507, -1.7087), 5e-5),
        ("A", (3.1374, 0.4522, -5.1260), 5e-5),
        ("B", (1.2967, 0.6373, -0.7326), 5e-5),
        ("C", (-0.9863, -0.5153, 0.4631), 5e-5),
        ("P", (-1.9843, 0.5691, -9.4911), 5e-5),
        ("Q", (-0.0549, -0.6045, -10.7654), 5e-5),
        ("D", (-0.28863, 0.09819, -2.69160), 1e-5),
        ("k1", (0.377, 0.477, 5.249), 5e-4),
    ):
        yield compared(f"Cubic: {name.replace('delta', 'δ')}", printed, table[name][:3], within)
    yield compared("Cubic: k2", (-2.4404, -0.3647), table["k2"][[0, 2]], 5e-5)
    yield compared("Cubic: k3", (-1.07346, 0.241939), table["k3"][[0, 2]], 5e-6)
    yield compared("Uncracked: Ag", (434380, 34380), table["Ag"][3:], 5)
    yield compared("Uncracked: Ig", (5553365000, 220032000), table["Ig"][3:], 500)


def independent():
    more = loads("wall", (200, 17)) + loads("lopsided_wall", (-200, 2))
    table = sheet("stress", ["wall", "lopsided_wall"], more)["closed_form"]
    yield compared(
        "Wall, axis beyond the bars; far face compressed: σc", (1.1007, 0.5891), table["sigma_c"], 5e-5
    )
    yield compared("The same: σs", (-2.7359, 309.62), table["sigma_s"], rel=2e-5)
    study = sheet("biaxial", "pier", N=11087, alpha=[0, 45, 90])
    for state, x, Mx, My in (
        ("ultimate", (294.727, 1595.18, 1038.23), (50826.3, 26000.6), (95633.7, 110724)),
        ("yield", (732.005, 1961.78, 1673.59), (43497.8, 15646.6), (60372.5, 75808.9)),
    ):
        table = study[f"{state}_by_N"]
        yield compared(f"Pier, `{state}` x at α 0°, 45° and 90°", x, table["x"], rel=5e-6)
        yield compared(f"Pier, `{state}` Mx and My", Mx + My, [table["Mx"][:2], table["My"][1:]], rel=5e-6)
    found = _records("pier", 11087, 30000, 40000)
    capacities = [found[check].capacity for check in ("ultimate", "yield")]
    yield compared("Pier, ultimate and yield towards Mx : My = 3 : 4", (74013.2, 49103.6), capacities, 0.05)
    curve = rows(sheet("mn", "unequal", N=[-350, 500])["ultimate"], point="")
    yield compared(
        "Unequal steel, both ends of M at N −350 and 500", (264.10, 365.42, 4.797, -166.01), curve["M"], 0.005
    )


def programs():
    found = _records("footing", 0, 12963.75)
    yield compared("FORUM8 footing, x", 467.2, found["stress_concrete"].fields["x"], 0.05)
    yield compared("FORUM8 footing, σc", 2.16, found["stress_concrete"].demand, 0.005)
    yield compared("FORUM8 footing, σs", 126.93, found["stress_steel"].demand, 0.005)
    yield compared("FORUM8 footing, Mu", 37228.6, found["ultimate"].capacity, rel=1e-4)
    yield compared("FORUM8 pile, σs", 113.27, _records("pile", 144.1, 897.5)["stress_steel"].demand, 0.005)
    yield compared(
        "Capacita pier, Mud", 39497.2, _records("tall_pier", 15089.9, 1)["ultimate"].capacity, rel=2e-3
    )
    found = _records("tee", 0, 120)
    yield compared("rc-capacity T-beam, Mud", 302.56, found["ultimate"].capacity, rel=5e-4)
    yield compared("rc-capacity T-beam, σse", 128.6, found["stress_steel"].demand, rel=1e-3)
