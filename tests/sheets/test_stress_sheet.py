import numpy as np
from pytest import approx

from rcreport.output.folder import result_files
from tests.support.sheets import loads, sheet, solved, text

FORCES = [(69, 34), (199, 8), (-103, -2), (0, 0), (0, 200), (100, 20, 30)]


def test_states_and_verdicts():
    study = sheet("stress", "wall", loads("wall", *FORCES))
    table = study["stresses"]
    assert list(table["state"]) == ["cracked", "compression", "tension", "unloaded", "cracked", "cracked"]
    assert list(table["verdict_steel"]) == ["OK", "OK", "OK", "OK", "NG", "OK"]
    assert list(study["closed_form"]["load"]) == ["L1", "L2", "L3", "L4", "L5"]


def test_a_circle_is_all_compressed_within_its_kern():
    # Ig/(Ag·r) of the transformed section, whose 24 bars lie on a circle of 450.
    added, gross = 15 * 24 * 956.6, np.pi * 700**2
    kern = (gross * 700**2 / 4 + added * 450**2 / 2) / (gross + added) / 700
    study = sheet("stress", "pile", loads("pile", (1000, 0.999 * kern), (1000, 0, -1.001 * kern)))
    assert list(study["stresses"]["state"]) == ["compression", "cracked"]
    assert [table.name for table in study.tables] == ["stresses"]


def test_the_sheet_repeats_the_checks_and_takes_no_load_without_them():
    more = loads("wall", *FORCES, increase=1.25) + loads("wall", (0, 900), first=9, checks=["ultimate"])
    results = solved(text("stress", "wall", more))
    table = results.study("S")["stresses"]
    records = [record for record in results.records() if record.check == "stress_steel"]
    assert list(table["load"]) == [record.load for record in records]
    assert list(table["ratio_steel"]) == [record.ratio for record in records]
    assert table["sigma_sa"] == approx(200)


def test_named_loads_only():
    study = sheet("stress", "wall", loads("wall", *FORCES), loads=["L3", "L1"])
    assert list(study["stresses"]["load"]) == ["L1", "L3"]


def test_changing_one_load_changes_only_its_lines():
    def lines(N):
        more = loads("wall", (69, 34), (N, 20), (0, 30), checks=["stress", "yield", "ultimate"])
        more += (
            '[sheets.M]\nkind = "mn"\nsection = "wall"\nN = 0\nstrips = 10\nlog.loads = ["L1", "L2", "L3"]\n'
        )
        files = result_files(solved(text("stress", "wall", more, log=True)))
        return {(path, line) for path, content in files.items() for line in b"".join(content()).split(b"\n")}

    changed = lines(50) ^ lines(900)
    assert all(b"L2" in line for _, line in changed)
    assert len({path for path, _ in changed}) == 8
