import pytest

from tests.support.folders import load, problems
from tests.support.sheets import loads, text

LOADS = loads("square", (0, 10), (0, 5, 5)) + loads("square", (0, 10), first=3, checks=["stress"])
HUGE = {"N_divisions": 100_000, "alpha_divisions": 100_000}


@pytest.mark.parametrize(
    ("kind", "keys", "key", "said"),
    [
        ("mm", {}, "kind", "stress, mn, biaxial"),
        ("mn", {"section": ["square", "sqare"]}, "section", "`square`"),
        ("mn", {"section": []}, "section", "1"),
        ("mn", {"fibres": 10}, "fibres", "unknown key"),
        ("mn", {"N": [0], "N_divisions": 4}, "N_divisions", "cannot go together"),
        ("mn", {"N_divisions": 0}, "N_divisions", "1"),
        ("mn", {"states": "allowable"}, "states", "cracking"),
        ("mn", {"strips": 50, "solver": "newton"}, "solver", "bisection"),
        ("mn", {"loads": ["L11"]}, "loads", "no load `L11`"),
        ("mn", {"loads": ["L2"]}, "loads", "other axis"),
        ("mn", {"loads": ["L3"]}, "loads", '"ultimate"'),
        ("mn", {"print": "strips"}, "print", "no table `strips`"),
        ("mn", {"states": "yield", "log": {"states": "ultimate"}}, "log.states", "does not compute"),
        ("mn", {"log": {"loads": "L9"}}, "log.loads", "no load `L9`"),
        ("mn", {"log": "yes"}, "log", "table"),
        ("stress", {"section": "wall"}, "section", "no load with a stress check"),
        ("biaxial", {"section": "slab1", "states": "allowable"}, "states", "`sigma_ca`"),
        ("biaxial", {"alpha": [0], "alpha_range": "full"}, "alpha_range", "cannot go together"),
        ("biaxial", HUGE, "", "the limit is 2,000,000"),
        ("biaxial", {"N_divisions": 200, "fibres": 500}, "", "strips or fibres"),
        ("biaxial", {"N_divisions": 400, "log": True}, "log", "the limit is 20,000"),
        ("biaxial", {"N_divisions": 400, "print": "all"}, "print", "the limit is 20,000"),
    ],
)
def test_bad_input_is_named(tmp_path, kind, keys, key, said):
    (problem,) = problems(tmp_path, text(kind, **({"section": "square", "more": LOADS} | keys)))
    assert problem.key == f"sheets.S.{key}".rstrip(".") and problem.line
    assert said in problem.say("en")


def test_a_faulty_load_is_reported_once(tmp_path):
    more = loads("wall", ("3 m", 10))
    assert [each.key for each in problems(tmp_path, text("stress", "wall", more, loads="L1"))] == [
        "loads[1].N"
    ]


def test_defaults_and_units(tmp_path):
    (sheet,) = load(tmp_path, text("biaxial", "slab1", N=["2 MN", 2000, 0], log=False)).sheets
    assert (sheet.states, sheet.N, sheet.log) == (("ultimate", "yield"), (2000, 0), None)
    assert sheet.alpha == tuple(range(0, 91, 5)) and not sheet.printed
