"""However a valid project is damaged, the command answers with a verdict or with a located error."""

import random
import re

import pytest

from tests.support.cli import run
from tests.support.folders import BEAM, LOAD, with_table, write

OTHERS = """
[steel.own]
fy = "3000 kgf/cm2"
Es = 200000

[concrete.C30]
fck = 30
Ec = 28000
ft = 2.2
k1 = 0.85
eps0 = 0.002
eps_cu = 0.0035
law = "block"

[sections.pier]
shape = "oval"
b = "3 m"
h = 1200
t = 300
concrete = "C30"
steel = "own"
checks = ["yield", "ultimate"]
gamma_c = 1.3
deduct_bars = true
bars = [
  { size = "D32", ring = true, spacing = 250, clear_cover = 70 },
  { size = "D19", face = ["top", "left"], count = 5, cover = 220, steel = "SD295" },
]

[sections."壁"]
shape = "polygon"
outline = [[0, 0], [900, 0], [800, 700], [0, 600]]
holes = [[[300, 200], [500, 200], [400, 400]]]
concrete = "C30"
steel = "SD345"
n = 15
concrete_tension = true
moment_about = "transformed"
bars = [{ area = 900, at = [[80, 80], [700, 90], [400, 550]] }]

[columns.C1]
section = "beam"
length = 6000

[conditions.wind]
increase = 1.25

[book]
working = ["L1"]
max_loads = 20

[[loads]]
name = "L1"
column = "C1"
N = 900
Mx = 40
"""
TABLE = """\
断面力
ケース名,断面,N (kN),Mx [kN·m],My,condition,gamma_i,備考
,,,,kN·m,,,
常時,pier,"1,200.5",300,-80,,1.1,
L2,壁,100,-40,15,,,"a, b"
L3,beam,-20,60,0,wind,,
"""
PROJECT = {
    "project": with_table("tension_positive = false", BEAM + LOAD),
    "more_toml": OTHERS,
    "frame_csv": TABLE,
}

VALUES = [
    *(
        "0",
        "-1",
        "1",
        "3",
        "0.5",
        "1e-300",
        "1e-9",
        "1e9",
        "1e12",
        "1e308",
        "19999",
        "nan",
        "-inf",
        "9" * 400,
    ),
    *(
        "true",
        "false",
        "[]",
        "{}",
        "[[]]",
        "[[0, 0]]",
        "[1, 2]",
        "[{}]",
        "{ ja = 1 }",
        "2026-01-01",
        "07:00:00",
    ),
    *(
        '""',
        '" "',
        '"x"',
        '"1 m"',
        '"0.001 mm"',
        '"1e7 mm"',
        '"５"',
        '"{0}"',
        '"\\u0000"',
        '"../.."',
        '"D51"',
    ),
    *('"T"', '"circle"', '"box"', '"beam"', '"C1"', '"right"', '["stress"]', '["yield"]'),
]
CHARACTERS = "\"'[]{}=,.;#\\\n\r\t\0 \u3000”＂，－１²%-e0"
ATOM = re.compile(r'"[^"\n]*"|-?\d[\d.]*|true|false|\[[^][\n]*\]', re.ASCII)
KEY = re.compile(r"\w+(?= =)")


def mutated(text, rng):
    lines = text.split("\n")
    place, line = rng.randrange(len(text) + 1), rng.randrange(len(lines))
    atoms, keys = list(ATOM.finditer(text)), list(KEY.finditer(text))
    numbers = [atom for atom in atoms if atom[0][-1].isdigit()]

    def swap(match, new):
        return text[: match.start()] + new + text[match.end() :]

    kind = rng.choices(range(8), (6, 6, 2, 2, 1, 2, 1, 0.3))[0]
    if kind == 0 and atoms:
        return swap(rng.choice(atoms), rng.choice(VALUES))
    if kind == 1 and numbers:
        number = rng.choice(numbers)
        scale = rng.choice([-1, 0.001, 0.1, 0.5, 2, 10, 1000])
        return swap(number, f"{float(re.match(r'-?[0-9]+[.]?[0-9]*', number[0])[0]) * scale:g}")
    if kind == 2 and keys:
        return swap(rng.choice(keys), rng.choice(keys)[0])
    if kind == 3:
        return "\n".join(lines[:line] + lines[line + 1 :])
    if kind == 4:
        return "\n".join([*lines[:line], rng.choice(lines), *lines[line:]])
    if kind == 5:
        return text[:place] + rng.choice(CHARACTERS) + text[place:]
    return text[:place] + text[place + rng.randint(1, 4) :] if kind == 6 else text[:place]


def damaged(rng):
    files = dict(PROJECT)
    for _ in range(rng.choice([1, 1, 1, 2, 4])):
        name = rng.choices(list(files), (2, 4, 2))[0]
        files[name] = mutated(files[name], rng)
    if rng.random() < 0.05:
        data = bytearray(files[name].encode(rng.choice(["utf-8", "utf-16", "cp932"]), "replace") or b" ")
        data[rng.randrange(len(data))] = rng.randrange(256)
        files[name] = bytes(data)
    return files


def test_the_undamaged_project_passes(tmp_path):
    assert run("check", write(tmp_path, **PROJECT)).code == 0


@pytest.mark.parametrize("seed", range(4))
def test_damage_gives_exit_0_1_or_2(tmp_path, seed):
    rng, codes = random.Random(seed), set()
    for _ in range(100):
        files = damaged(rng)
        ran = run("check", write(tmp_path, **files), "--json", RCREPORT_LANG=rng.choice(["ja", "en"]))
        assert ran.code in (0, 1, 2), (ran.err, files)
        assert "Traceback" not in ran.err
        if ran.code == 2:
            assert re.search(r"\.(toml|csv)", ran.err)
            assert not ran.out
        codes.add(ran.code)
    assert codes == {0, 1, 2}
