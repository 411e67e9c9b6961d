"""Changing one load changes only that load's lines of checks.json, whichever checks are asked for."""

import numpy as np
import pytest

from tests.support.cli import run
from tests.support.folders import BEAM, write

SECTION = (
    BEAM
    + """preset = "allowable_seismic"
environment = "normal"
stirrups = { size = "D13", legs = 2, spacing = 150 }
"""
)
CHECKS = [
    "stress",
    "yield",
    "ultimate",
    "shear_stress",
    "shear_capacity",
    "min_steel",
    "max_steel",
    "axial_cap",
]


def random_load(rng, name):
    forces = rng.uniform(-150, 150, 5).round(1) * (rng.random(5) < 0.6)
    keys = dict(zip(("N", "Mx", "My", "Sx", "Sy"), forces.tolist(), strict=True))
    keys |= {
        "name": name,
        "section": "beam",
        "checks": [check for check in CHECKS if rng.random() < 0.8] or CHECKS,
    }
    keys |= {"pt_min": 0.2} if rng.random() < 0.5 else {}
    return "[[loads]]\n" + "".join(f"{key} = {value!r}\n" for key, value in keys.items())


@pytest.mark.parametrize("seed", range(12))
def test_the_other_loads_keep_their_lines(tmp_path, seed):
    rng = np.random.default_rng(seed)
    others = "".join(random_load(rng, name) for name in "BCD")

    def lines(first):
        ran = run("check", write(tmp_path, SECTION + first + others), "--json")
        assert ran.code in (0, 1), ran.err
        return [line for line in ran.out.splitlines()[1:] if '"load": "A"' not in line]

    assert lines(random_load(rng, "A")) == lines(random_load(rng, "A")) == lines("")
