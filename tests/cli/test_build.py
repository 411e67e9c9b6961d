import hashlib
import json
import signal
from pathlib import Path

import pytest
from pypdf import PdfReader

from rcreport import pipeline
from rcreport.output.publish import locked
from tests.support.cli import run, start, tree

OUTPUTS = [
    "build/.lock",
    "build/book.html",
    "build/book.pdf",
    "project.toml",
    "results/.rcreport-files",
    "results/checks.json",
    "results/sections/square/bars.csv",
    "results/sections/square/corners.csv",
]


@pytest.fixture
def quick_pdf(monkeypatch):
    """Laying out pages takes seconds. These tests only need a file that changes with the book."""
    monkeypatch.setattr(
        "rcreport.book.pdf.write", lambda html, *_: hashlib.sha256("".join(html).encode()).digest()
    )


@pytest.fixture
def built(project, quick_pdf):
    """A project that was built, and whose inputs have changed since."""
    assert run("build", project).code == 0
    project.edit("Mx = 60", "Mx = 61")
    return project


def test_a_whole_build(project):
    ran = run("build", project, "--lang", "ja")
    assert ran.code == 0
    assert "総合判定: OK" in ran.out
    assert list(tree(project.path)) == OUTPUTS
    assert any("66.8" in page.extract_text() for page in PdfReader(project / "build/book.pdf").pages)
    assert project.read("results/checks.json") == run("check", project, "--json").out
    assert run("check", project, "--frozen").code == 0


def test_results(project, snapshot):
    project.edit(
        "h = 220", 'h = 220\nchecks = ["stress", "yield", "ultimate"]\nsigma_ca = 11\nsigma_sa = 196'
    )
    project.add_load("二軸", N=-100, Mx=-10, My=5)
    project.add_load("crush", N=5000, checks=["ultimate"])
    run("build", project, "--no-pdf")
    assert {name: data.decode() for name, data in tree(project / "results").items()} == snapshot


def test_results_depend_on_neither_language_nor_threads_nor_place(project, tmp_path):
    run("build", project, "--no-pdf", "--lang", "ja", RCREPORT_THREADS="1")
    first = tree(project / "results")
    moved = project.path.rename(tmp_path / "elsewhere")
    run("build", moved, "--no-pdf", "--lang", "en", RCREPORT_THREADS="3")
    assert tree(moved / "results") == first


def test_an_ng_fails_only_a_strict_build(project):
    assert run("build", project, "--no-pdf", "--strict").code == 0
    project.edit("Mx = 60", "Mx = 70")
    assert run("build", project, "--no-pdf", "--strict").code == 1
    assert json.loads(project.read("results/checks.json"))["verdict"] == "NG"
    assert run("build", project, "--no-pdf").code == 0


def test_bad_input_leaves_the_outputs(built):
    built.edit("h = 220", "h = nan")
    before = tree(built.path)
    assert run("build", built).code == 2
    assert tree(built.path) == before


def test_a_faulty_template_leaves_the_outputs(built):
    (built / "templates").mkdir()
    built.write("templates/cover.html", "{% if %}")
    before = tree(built.path)
    ran = run("build", built)
    assert ran.code == 2
    assert "templates/cover.html:1" in ran.err
    assert tree(built.path) == before


def test_stale_tables_go_and_the_users_files_stay(project):
    text = project.read("project.toml")
    for name in ("gone", "annotated"):
        project.add_section(name)
    run("build", project, "--no-pdf")
    mine = ["build/memo.txt", "results/memo.csv", "results/sections/annotated/memo.csv"]
    for name in mine:
        project.write(name, "mine")
    project.write("project.toml", text)
    assert run("build", project, "--no-pdf").code == 0
    assert set(tree(project.path)) == {*OUTPUTS, *mine} - {"build/book.pdf"}
    assert not (project / "results/sections/gone").exists()


def test_any_name_stays_inside_results(project, tmp_path):
    names = ["../../up", "/root", "a\\b", "Square", "柱 基部", "..", "CON", "=1+1"]
    for name in names:
        project.add_section(name)
    assert run("build", project, "--no-pdf").code == 0
    files = tree(tmp_path)
    tables = [name for name in files if name.endswith("bars.csv")]
    assert len({name.lower() for name in tables}) == len(names) + 1
    assert all(
        name.startswith("設計 2026/橋脚 P1/results/sections/") and name.count("/") == 5 for name in tables
    )
    assert len(files) == len(OUTPUTS) - 1 + 2 * len(names)


def test_an_earlier_pdf_never_passes_for_the_new_book(built):
    earlier = tree(built / "build")["book.pdf"]
    assert "book.outdated.pdf" in run("build", built, "--no-pdf").err
    assert not (built / "build/book.pdf").exists()
    assert tree(built / "build")["book.outdated.pdf"] == earlier
    run("build", built)
    assert list(tree(built.path)) == OUTPUTS
    # The book is now the same with or without the PDF, which therefore stays.
    run("build", built, "--no-pdf")
    assert list(tree(built.path)) == OUTPUTS


def test_an_earlier_pdf_that_is_held_open_is_marked_until_it_is_replaced(built, monkeypatch):
    rename = Path.replace

    def refusing(source, target):
        if built / "build/book.pdf" in (source, target):
            raise PermissionError
        return rename(source, target)

    with monkeypatch.context() as viewer:
        viewer.setattr(Path, "replace", refusing)
        before = tree(built.path)
        ran = run("build", built)
        assert (ran.code, tree(built.path)) == (3, before)
        assert "book.pdf: it is open in another program" in ran.err
        for _ in range(2):
            ran = run("build", built, "--no-pdf")
            assert ran.code == 0
            assert "still the earlier book" in ran.err
            assert "still the earlier book" in built.read("build/book.pdf-is-outdated.txt")
    run("build", built)
    assert list(tree(built.path)) == OUTPUTS


def test_a_write_that_the_system_refuses_leaves_the_outputs(built):
    resource = pytest.importorskip("resource")

    def small_files_only():
        resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, 20_000))

    before = tree(built.path)
    process = start("build", built, "--no-pdf", preexec_fn=small_files_only)
    message = process.communicate()[1].decode()
    assert process.returncode == 3
    assert "book.html" in message
    assert "earlier outputs are as they were" in message
    assert tree(built.path) == before


def test_builds_wait_their_turn_and_ctrl_c_ends_one_cleanly(built):
    before = tree(built.path)
    with locked(built.path, lambda: None):
        stopped, *others = (start("build", built, "--no-pdf") for _ in range(3))
        for process in (stopped, *others):
            assert any(b"Waiting for another build" in line for line in process.stderr)
        stopped.send_signal(signal.SIGINT)
        assert stopped.communicate()[1] == b"error: interrupted. No output was left half written.\n"
        assert stopped.returncode == 3
        assert tree(built.path) == before
    for process in others:
        process.communicate()
        assert process.returncode == 0
    assert run("check", built, "--frozen").code == 0


def test_a_build_that_waited_reads_the_input_as_it_is_when_its_turn_comes(built):
    with locked(built.path, lambda: None):
        waiting = start("build", built, "--no-pdf")
        assert any(b"Waiting for another build" in line for line in waiting.stderr)
        built.edit("Mx = 61", "Mx = 70")
    waiting.communicate()
    assert json.loads(built.read("results/checks.json"))["verdict"] == "NG"


def test_a_first_build_also_reads_under_the_lock(project):
    steps = []

    def edit_after_the_first_reading(step):
        if steps == ["cli.progress.reading"]:
            project.edit("Mx = 60", "Mx = 70")
        steps.append(step.key)

    built = pipeline.run(project.path, "en", False, True, edit_after_the_first_reading)
    assert built.results.verdict == "NG"


def test_a_folder_with_no_sound_project_gains_nothing(project):
    project.edit("h = 220", "h = nan")
    assert run("build", project).code == 2
    assert [path.name for path in project.path.iterdir()] == ["project.toml"]
