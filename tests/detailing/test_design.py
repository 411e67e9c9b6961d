"""`rcreport design`, judged by pasting what it prints and checking the project again."""

import re
import tomllib

import pytest

from rcreport.model.bars import JIS_SIZES
from tests.support import folders
from tests.support.cli import run, tree
from tests.support.detailing import HOOPS, SLAB, text

NORMAL = 'preset = "allowable_normal"\n'
COLUMN = """
shape = "rectangle"
b = 300
h = 300
bars = [{ size = "D13", count = 2, face = ["top", "bottom"], clear_cover = "4 cm" }]
"""
ON_COLUMN = '[columns.C1]\nsection = "S"\nlength = 9000\nmethod = "cosine"\n'
ON_COLUMN += '[[loads]]\nname = "P"\ncolumn = "C1"\nN = 1100\nMx = 20\n'


def design(folder, project, *options):
    before = tree(folders.write(folder, project))
    ran = run("design", folder, "--lang", "en", *options)
    assert tree(folder) == before
    return ran, tomllib.loads(ran.out).get("sections", {})


def pasted(project, printed):
    bars = re.search(r"(?ms)^bars = \[.*?^\]", printed)[0]
    return re.sub(r"(?ms)^bars = \[.*?\]$(?!,)", lambda _: bars, project, count=1)


def verdict(folder, project):
    return run("check", folders.write(folder, project)).code


@pytest.mark.parametrize(
    ("project", "governing"),
    [
        (text(SLAB + NORMAL, "Mx = 200", "Mx = -90"), "stress_steel, L1"),
        (text(SLAB, "N = 500; Mx = 300; My = 500"), "ultimate(_ray)?, L1"),
        (text(SLAB, 'Mx = 130; preset = "limit_service"; environment = "severe"'), "crack_width, L1"),
        (text(SLAB + NORMAL, 'Mx = 20; Sy = 150; checks = ["stress", "shear_stress"]'), "shear_stress_y, L1"),
        (text(COLUMN, "Mx = 5", extra=ON_COLUMN), "column, P on column C1"),
    ],
)
def test_the_proposed_size_passes_and_the_next_smaller_fails(tmp_path, project, governing):
    ran, sections = design(tmp_path, project)
    (size,) = {entry["size"] for entry in sections["S"]["bars"]}
    smaller = list(JIS_SIZES)[list(JIS_SIZES).index(size) - 1]
    assert ran.code == 0 and re.search(rf"# {smaller} .* NG +{governing}", ran.out)
    assert verdict(tmp_path, pasted(project, ran.out)) == 0
    assert verdict(tmp_path, pasted(project, ran.out.replace(size, smaller))) == 1
    area = folders.load(tmp_path, pasted(project, ran.out)).sections["S"].steel_area
    assert re.search(rf"# {size} +{area:.1f} ", ran.out)
    assert float(re.search(r"Required area: ([\d.]+)", ran.out)[1]) <= area


def test_each_entry_gets_the_lightest_size_that_it_can_have(tmp_path):
    project = text(SLAB + NORMAL, "Mx = 200", "Mx = -40")
    ran, sections = design(tmp_path, project, "--each")
    assert [entry["size"] for entry in sections["S"]["bars"]] == ["D25", "D13"]
    assert verdict(tmp_path, pasted(project, ran.out)) == 0
    for size, smaller in (("D25", "D22"), ("D13", "D10")):
        assert verdict(tmp_path, pasted(project, ran.out.replace(size, smaller))) == 1


def test_a_size_between_too_little_and_too_much(tmp_path):
    checks = 'checks = ["stress", "max_steel"]\n'
    ran, sections = design(tmp_path, text(SLAB + NORMAL + checks + "pt_max = 1.1", "Mx = 200"))
    assert {entry["size"] for entry in sections["S"]["bars"]} == {"D25"}
    ran, sections = design(tmp_path, text(SLAB + NORMAL + checks + "pt_max = 0.8", "Mx = 200"))
    assert (ran.code, sections) == (1, {})
    assert "No size fits" in ran.out and "max_tension_steel" in ran.out and "Required area: " in ran.out


def test_bars_that_would_pass_but_do_not_fit(tmp_path):
    beam = 'shape = "rectangle"\nb = 200\nh = 900\n'
    beam += 'bars = [{ size = "D13", count = 6, face = "bottom", cover = 50 }]'
    ran, sections = design(tmp_path, text(beam, "Mx = 520"))
    assert (ran.code, sections) == (1, {})
    assert re.search(r"# D19 .* NG", ran.out) and re.search(r"# D22 .*does not fit", ran.out)


def test_what_no_steel_can_cure_is_named(tmp_path):
    ran, _ = design(tmp_path, text(SLAB + NORMAL + HOOPS, 'Mx = 20; Sy = 900; checks = ["shear_stress"]'))
    assert ran.code == 1 and "is not enough (shear_" in ran.out


def test_bars_given_by_area_get_an_area(tmp_path):
    layers = (
        'shape = "rectangle"\nb = 1000\nh = 500\nbars = [{ area = "5 cm2", at = [[0, -150], [0, 150]] }]\n'
    )
    # The tie governs with little steel, and the bent load with the steel that the section has.
    project = text(layers, "Mx = 90", "N = -1500", *(f"N = {N}; Mx = 60" for N in range(0, 900, 100)))
    ran, sections = design(tmp_path, project)
    assert sections["S"]["bars"][0]["area"] == 2174
    assert f"Required area: {1500e3 / 345:.1f}" in ran.out
    assert verdict(tmp_path, pasted(project, ran.out)) == 0


def test_the_load_that_sets_the_area_need_not_govern_the_present_bars(tmp_path):
    layers = 'shape = "rectangle"\nb = 1000\nh = 500\nbars = [{ area = 9000, at = [[0, -150], [0, 150]] }]\n'
    loads = ("N = 3000; Mx = 600", "Mx = 200", "N = 6000")
    project = text(layers, *loads)
    ran, _ = design(tmp_path, project)
    assert re.search(r"present .* L[13]\n", ran.out) and re.search(r"Required area.*L2", ran.out)
    assert verdict(tmp_path, pasted(project, ran.out)) == 0


def test_names_are_quoted_and_fixed_values_pointed_out(tmp_path):
    name = '頂版 "A".1'
    project = text(SLAB + "web.y = { pt = 1 }", "Mx = 50").replace("sections.S", f"sections.'{name}'")
    ran, sections = design(tmp_path, project.replace('"S"', f"'{name}'"))
    assert list(sections) == [name] and "Caution: pt" in ran.out


def test_a_section_without_loads_is_left_alone(tmp_path):
    spare = f'[sections.spare]\nconcrete = "C"\nsteel = "SD345"\n{SLAB}'
    ran, sections = design(tmp_path, text(SLAB, "Mx = 50", extra=spare))
    assert (ran.code, list(sections)) == (0, ["S"]) and "nothing to size" in ran.out


def test_the_room_that_the_proposed_bars_leave(tmp_path):
    ran, _ = design(tmp_path, text(SLAB + NORMAL, "Mx = 200"))
    assert "clear cover: 37.3 mm" in ran.out and "between bars: 99.6 mm" in ran.out
    for wall, cover in ((400, "120.0"), (200.05, "73.7")):
        ring = f'shape = "ring"\nd = 1200\nt = {wall}\n'
        ring += 'bars = [{ size = "D22", count = 12, ring = true, clear_cover = 120 }]'
        assert f"clear cover: {cover} mm" in design(tmp_path, text(ring, "Mx = 5"))[0].out


@pytest.mark.parametrize("options", [(), ("--each",)])
def test_among_many_loads_one_that_governs_only_lighter_bars_is_not_missed(tmp_path, options):
    heavy = SLAB.replace("D22", "D51").replace("D16", "D51")
    project = text(heavy, "N = 3000; Mx = 650", "N = 6000", "Mx = 320", *["Mx = 10"] * 20)
    ran, sections = design(tmp_path, project, *options)
    assert re.search(r"present .* L[12]\n", ran.out)
    # 8 D19 yield at 791 kN, on a lever arm of about 380: short of 320 kN·m.
    assert sections["S"]["bars"][0]["size"] == "D22"
    assert verdict(tmp_path, pasted(project, ran.out)) == 0
    assert re.search(r"# D19 .* NG +ultimate(_ray)?, L3", ran.out)
