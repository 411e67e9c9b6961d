import json
import shutil

import pytest

from tests.support.cli import Folder, run, tree


@pytest.fixture
def committed(project, git):
    project.write_results()
    git("add", "-A")
    git("commit", "-m", "Start")
    return project


def parts(*arguments):
    """The rows under each title, with single spaces."""
    ran = run("diff", *arguments)
    assert ran.code == 0, ran.err
    opening, *blocks = (
        [" ".join(line.split()) for line in block.splitlines()] for block in ran.out.split("\n\n")
    )
    return {"": opening[1:]} | {block[0].partition(" (")[0].partition(",")[0]: block[2:] for block in blocks}


def copy(project, name):
    return Folder(shutil.copytree(project.path, project.path.with_name(name)))


def test_nothing_changed(committed):
    assert parts(committed) == {"": ["Verdict: OK", "No changes."]}
    assert "out of date" not in run("diff", committed).err


def test_flips_come_first_and_nothing_is_written(committed, git, tmp_path):
    committed.edit("Mx = 60", "Mx = 70")
    committed.edit("Mx = 49", "Mx = 90")
    before = tree(tmp_path)
    found = parts(committed)
    assert list(found) == ["", "Flipped verdicts", "Changed checks", "Changed inputs"]
    assert found[""] == ["Verdict: OK → NG"]
    assert "square ultimate L1 60 → 70 66.849 0.897545 → 1.04714 OK → NG" in found["Flipped verdicts"]
    assert found["Changed checks"][0] == "square ultimate L2 49 → 90 97.9643 0.500182 → 0.918702 OK"
    assert found["Changed inputs"] == ["load L1 (square): Mx 60 70", "load L2 (square): Mx 49 90"]
    assert "out of date" in run("diff", committed).err
    assert tree(tmp_path) == before


def test_a_lost_capacity_is_the_largest_change(committed):
    committed.edit("Mx = 60", "Mx = 700")
    committed.edit("N = 500", "N = 5000")
    first = parts(committed)["Flipped verdicts"][0]
    assert first.startswith("square ultimate L2 49 97.9643 → - 0.500182 → - OK → NG")
    assert "N is outside the range" in first


def test_added_and_removed(committed):
    committed.edit('"L1"', '"常時"')
    committed.add_section("top")
    found = parts(committed)
    assert [row.split()[2] for row in found["Added checks"]] == ["常時"] * 3
    assert [row.split()[2] for row in found["Removed checks"]] == ["L1"] * 3
    assert found["Changed inputs"][0].startswith("sections.top - { ")
    assert found["Changed inputs"][1:] == [
        "load L1 (square) { N = 0, Mx = 60 } -",
        "load 常時 (square) - { N = 0, Mx = 60 }",
    ]
    assert found["Tables in results/"] == ["sections/top/bars.csv added", "sections/top/corners.csv added"]


@pytest.mark.parametrize(
    ("old", "new", "told"),
    [
        ("h = 220", 'h = "0.25 m"', "sections.square.h 220 250"),
        ("fck = 30", "fck = 36", "concrete.C30.fck 30 36"),
        ("area = 484", "area = 500", "sections.square.bars[1].area 484 500"),
        ("[90, 90]", "[90, 85]", "sections.square.bars[1].at[3] [90, 90] [90, 85]"),
        (
            "bars = [",
            'bars = [{ size = "D13", at = [[0, 0]] }, ',
            'sections.square.bars[1] - { size = "D13", at = [[0, 0]] }',
        ),
        ("h = 220", "h = 220\ngamma_b = 1.05", "sections.square.gamma_b - 1.05"),
        ("Mx = 49", "Mx = 49\ngamma_i = 1.1", "load L2 (square): gamma_i 1 1.1"),
        ("Mx = 49", 'Mx = 49\nchecks = ["yield"]', 'load L2 (square): checks ["ultimate"] ["yield"]'),
        ('"Test"', '"Pier"', 'project.title "Test" "Pier"'),
    ],
)
def test_one_changed_input_is_one_row(committed, old, new, told):
    committed.edit(old, new)
    assert parts(committed)["Changed inputs"] == [told]


def test_another_spelling_of_the_same_inputs_is_no_change(committed):
    head, first, second = committed.read("project.toml").split("[[loads]]")
    text = "[[loads]]".join([head, second, first]).replace("h = 220", 'h = "２２ cm"  # 高さ')
    (committed / "project.toml").write_bytes(text.replace("\n", "\r\n").encode("cp932"))
    assert parts(committed) == {"": ["Verdict: OK", "No changes."]}


def test_a_load_in_a_table_is_named(committed, git):
    (committed / "解析").mkdir()
    committed.write("解析/frame.out", "name,section,N,Mx\nA,square,10,1\nB,square,20,2\n")
    committed.edit('title = "Test"', 'load_files = ["解析/frame.out"]')
    git("add", "-A")
    git("commit", "-m", "Add a table")
    committed.write("解析/frame.out", "name,section,N,Mx\nB,square,25,2\nA,square,10,1\n")
    assert parts(committed)["Changed inputs"] == ["load B (square): N 20 25"]


def test_an_earlier_revision_from_within_the_folder(committed, git, monkeypatch):
    git("tag", "v1")
    committed.edit("Mx = 49", "Mx = 50")
    committed.write_results()
    git("commit", "-am", "Change")
    monkeypatch.chdir(committed)
    assert "No changes." in parts()[""]
    assert parts(".", "v1") == parts(".", "HEAD~1")
    assert parts(".", "v1")["Changed inputs"] == ["load L2 (square): Mx 49 50"]


def test_a_revision_without_results(project, git):
    git("commit", "--allow-empty", "-m", "Nothing")
    git("add", "-A")
    git("commit", "-m", "Inputs")
    project.edit("Mx = 49", "Mx = 50")
    for revision in ("HEAD", "HEAD~1"):
        found = parts(project, revision)
        assert "no results/checks.json" in found[""][1]
        assert len(found["Added checks"]) == 6
        assert ("Changed inputs" in found) is (revision == "HEAD")


@pytest.mark.parametrize("revision", ["nowhere", "--output=made", "HEAD:設計 2026", ""])
def test_an_unknown_revision_is_bad_input(committed, revision):
    ran = run("diff", "--", committed, revision)
    assert (ran.code, ran.out) == (2, "")
    assert "no commit" in ran.err


def test_outside_a_repository(project, tmp_path):
    ran = run("diff", project, GIT_CEILING_DIRECTORIES=str(tmp_path.parent))
    assert ran.code == 2
    assert "OLD_DIR NEW_DIR" in ran.err


def test_without_git(committed):
    ran = run("diff", committed, PATH="")
    assert ran.code == 3
    assert "git was not found" in ran.err


def test_two_projects_built_or_not(project):
    new = copy(project, "new")
    new.edit("Mx = 60", "Mx = 70")
    unbuilt = parts(project, new)
    project.write_results()
    new.write_results()
    assert parts(project, new) == unbuilt
    assert parts(project / "results", new / "results")["Flipped verdicts"] == unbuilt["Flipped verdicts"]
    assert parts(new, project)[""] == ["Verdict: NG → OK"]


def test_records_in_another_order_and_layout(project):
    project.add_load("crush", N=5000)
    project.write_results()
    other = copy(project, "other")
    document = json.loads(other.read("results/checks.json"))
    document["checks"].reverse()
    other.write("results/checks.json", json.dumps(document, indent=2))
    assert "No changes." in parts(project / "results", other / "results")[""]


@pytest.mark.parametrize(
    ("old", "new"),
    [("]}", "<<<<<<< HEAD\n]}"), ('"ratio": 0.5', '"ratio": x'), ('"load"', '"lead"'), ("\n]}", "")],
)
def test_damaged_results_are_bad_input(project, old, new):
    project.write_results()
    other = copy(project, "other")
    project.edit(old, new, "results/checks.json")
    ran = run("diff", project, other)
    assert (ran.code, ran.out) == (2, "")
    assert "checks.json" in ran.err


def test_long_lists_are_cut_with_a_count(committed):
    for number in range(10):
        committed.add_load(f"N{number}", Mx=number)
    assert parts(committed)["Added checks"][20:] == ["and 10 more (--limit 0 lists all)"]
    assert len(parts(committed, "--limit", 0)["Added checks"]) == 30


def test_markdown(project, snapshot, monkeypatch):
    new = copy(project, "new")
    new.edit("Mx = 60", "Mx = 70")
    new.add_load("D|L *<1>*", Mx=10)
    monkeypatch.chdir(project.path.parent)
    assert run("diff", "橋脚 P1", "new", "--markdown").out == snapshot
