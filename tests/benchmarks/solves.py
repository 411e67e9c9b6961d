"""Solves through the Python API, beside the peers."""

import math
import time
from dataclasses import replace
from functools import partial
from timeit import timeit

import numpy as np

import rcreport
from rcreport.model.curvature import LoadPath
from rcreport.studies.columns.paths import path_of
from rcreport.studies.curvature import MomentCurvature
from rcreport.studies.piers import solve as solve_pier
from tests.benchmarks.measure import ROOT, Row, duration, fastest, threads
from tests.support import columns

BATCH = 200_000


def questions(count):
    """N stays below whole-section compression, where genkai follows Eurocode's other strain limit."""
    rng = np.random.default_rng(0)
    return rng.uniform(0, 60_000, count), rng.uniform(0, 360, count)


def seconds_per_solve(peer):
    N, alpha = questions(BATCH)
    work = partial(list_moments, peer, N[: peer.solves], alpha[: peer.solves])
    seconds, moments = fastest(work, 3 if peer.solves > 10 else 1)
    return seconds / peer.solves, moments


def list_moments(peer, N, alpha):
    return np.array([peer.ultimate(*question) for question in zip(N.tolist(), alpha.tolist(), strict=True)])


def ultimate_solves(section, peers):
    N, alpha = questions(BATCH)
    surface = rcreport.ultimate_surface(section)
    with threads(1):
        one, states = fastest(lambda: surface.at_angle(N, alpha), 9)
    yield Row("Ultimate solve at given (N, α), one thread", duration(one / BATCH))
    for peer in peers:
        # In turns, so that a slow minute of the machine hits both.
        ours, seconds = math.inf, math.inf
        for _ in range(5 if peer.solves > 100 else 1):
            with threads(1):
                ours = min(ours, fastest(lambda: surface.at_angle(N, alpha))[0] / BATCH)
            once, theirs = seconds_per_solve(peer)
            seconds = min(seconds, once)
        same = rcreport.ultimate_surface(replace(section, deduct_bars=peer.deducts))
        worst = np.abs(theirs / same.at_angle(N[: peer.solves], alpha[: peer.solves]).M - 1).max()
        ratio, times = seconds / ours, f"{duration(seconds)} to {duration(ours)}"
        row = Row(f"… against {peer.name}", f"{ratio:,.0f} × ({times}), values within {worst:.0e}")
        yield (
            row._replace(target="1,000 ×, 1e-6", met=ratio >= 1000 and worst <= 1e-6)
            if peer.name == "genkai"
            else row
        )
    with threads(1):
        one, _ = fastest(lambda: surface.at_angle(N, alpha), 9)
    with threads(2):
        two, again = fastest(lambda: surface.at_angle(N, alpha), 9)
    same = states.planes.tobytes() == again.planes.tobytes() and states.Mx.tobytes() == again.Mx.tobytes()
    measured = f"{one / two:.2f} ×, {'identical' if same else 'DIFFERENT'} results"
    yield Row("Two threads against one", measured, "1.7 ×, identical", one / two >= 1.7 and same)
    with threads(1):
        for work, solve in (
            ("in a load's direction", surface.in_direction),
            ("along a ray", surface.along_ray),
        ):
            seconds, _ = fastest(partial(solve, N, states.Mx, states.My), 3)
            yield Row(f"Ultimate solve {work}, one thread", duration(seconds / BATCH))


def curves(section, peers):
    """Every program has its section set up beforehand."""
    ours, path = MomentCurvature(section), LoadPath(11087, 0)
    seconds, _ = fastest(lambda: ours.curve(path, 40), 50)
    setting_up, _ = fastest(lambda: MomentCurvature(section), 20)
    yield Row("Nonlinear M-φ, 40 points", f"{duration(seconds)}, after {duration(setting_up)} of set-up")
    fine = ours.curve(path, 2000)
    # Up to cracking our concrete carries tension, and theirs does not.
    phi, M = (values[fine.row("cracked") :] for values in (fine.phi, fine.M))
    for peer in (peer for peer in peers if peer.curves):
        theirs, (kappa, moment) = fastest(partial(peer.curve, path.N, 40), peer.curves)
        cracked = kappa * 1e3 >= phi[0]
        worst = np.abs(moment[cracked] / np.interp(kappa[cracked] * 1e3, phi, M) - 1).max()
        measured = f"{theirs / seconds:,.0f} × ({duration(theirs)}), values within {worst:.0e}"
        yield Row(f"… against {peer.name}", measured, "20 ×", theirs >= 20 * seconds)
    column = columns.column()
    seconds, found = fastest(partial(path_of, column, columns.load(column, *columns.REFERENCE_LOAD)))
    measured = f"{duration(seconds)}, peak {found.peak.N:.1f} kN"
    yield Row("The reference column's full path, by shooting", measured, "50 ms", seconds < 0.05)


def piers():
    """Each run starts from a project that has only been read. The time is the processor's."""
    for name in ("pier1", "oval-pier"):
        read = [rcreport.load_project(ROOT / "projects" / name).studies["piers"][0] for _ in range(9)]
        seconds = min(timeit(partial(solve_pier, pier), timer=time.process_time, number=1) for pier in read)
        yield Row(f"The level-2 check of {name}, both directions", duration(seconds), "50 ms", seconds < 0.05)
