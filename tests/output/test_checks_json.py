import json
from dataclasses import replace

import numpy as np
import pytest

from rcreport.model.criteria import Criteria
from rcreport.model.loads import Load, Loads
from rcreport.model.project import Member
from rcreport.output import cells
from rcreport.output.checks import checks_json
from tests.support.results import results_of
from tests.support.sections import member, pier, square, unequal

STRESS = Criteria(("stress", "yield"), sigma_ca=11, sigma_sa=196)
NAMES = ['say "hi"\\', "常時, 満水", "tab\tnul\0", "{0} %s", "𠮷" * 300]


def text(*members):
    return b"".join(checks_json(results_of(*members))).decode()


def mixed(count=60):
    """Loads of three kinds, some beyond the section and some with no moment."""
    rng = np.random.default_rng(3)
    kinds = [Criteria(), STRESS, Criteria(gamma_b=1.1)]
    forces = rng.uniform((-900, -60, -60), (2400, 60, 60), (count, 3)) * (rng.random((count, 3)) > 0.3)
    return [Load(f"{NAMES[n % 5]}{n}", kinds[rng.integers(3)], *row) for n, row in enumerate(forces)]


def test_the_pier_has_its_reference_capacity():
    head, first, *_, end = text(member(pier(), (11087, 30000, 0))).splitlines()
    assert head == '{"format": 1, "verdict": "OK", "checks": ['
    assert first == (
        '{"section": "S", "load": "L1", "check": "ultimate", "demand": 30000, "capacity": 50826.3, '
        '"ratio": 0.590245, "verdict": "OK", "unit": "kN·m", "x": 294.727, "alpha": 0},'
    )
    assert end == "]}"


@pytest.mark.parametrize("chunk_bytes", [1, 30_000, 1 << 21])
def test_each_line_is_the_record_that_the_api_gives(chunk_bytes, monkeypatch):
    monkeypatch.setattr(cells, "_CHUNK_BYTES", chunk_bytes)
    other = member(replace(unequal(), name="断面 B"), (-350, 0, 0), (500, 100, 0))
    results = results_of(
        member(replace(square(), name="unloaded")), Member(square(), Loads.of(mixed())), other
    )
    written = b"".join(checks_json(results)).decode()
    document, records = json.loads(written), list(results.records())
    assert document["verdict"] == "NG"
    assert written.count("\n") == len(records) + 2
    assert any(record.ratio is None for record in records)
    for line, record in zip(document["checks"], records, strict=True):
        named = ("section", "load", "check", "demand", "capacity", "ratio", "verdict", "unit")
        expected = {name: getattr(record, name) for name in named} | dict(record.fields)
        if record.reason:
            expected["reason"] = record.reason.say("en")
        assert line == {
            name: pytest.approx(value, rel=5.1e-6, abs=0) if isinstance(value, float) else value
            for name, value in expected.items()
        }


def test_no_loads_is_still_json():
    assert json.loads(text(member(square()))) == {"format": 1, "verdict": "OK", "checks": []}


def test_a_ratio_just_below_one_is_written_below_one():
    capacity = next(results_of(member(square(), (0, 1, 0))).records()).capacity
    loaded = member(square(), (0, capacity * (1 - 1e-8), 0), (0, capacity * (1 + 1e-8), 0))
    ultimate = [line for line in json.loads(text(loaded))["checks"] if line["check"] == "ultimate"]
    assert [(line["ratio"], line["verdict"]) for line in ultimate] == [(0.999999, "OK"), (1, "NG")]


@pytest.mark.parametrize("at", [0, 1, 7])
def test_a_load_owns_its_lines(at):
    loads = mixed(12)

    def others(loads):
        lines = text(Member(square(), Loads.of(loads))).split("\n")
        return [line for line in lines if f'"load": {name}' not in line]

    name = json.dumps(loads[at].name, ensure_ascii=False)
    changed = [replace(load, Mx=load.Mx + 5) if load is loads[at] else load for load in loads]
    assert others(loads) == others(changed) == others(loads[:at] + loads[at + 1 :])
