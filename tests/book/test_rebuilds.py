"""A watched project is built again and again in one process. Nothing that this keeps may show in the book."""

import shutil
import subprocess
import sys
from pathlib import Path

from rcreport import build
from rcreport.book import fonts

ROOT = Path(__file__).parents[2]
PROJECT = """format = 1

[project]
title = "Beam"
standard = "own"

[standards.own]
base = "jra-2012"

[book]
notes = [{ file = "note.md" }]

[concrete.C]
fck = 24

[sections.beam]
shape = "rectangle"
b = 400
h = 600
concrete = "C"
steel = "SD345"
bars = [
  { size = "D22", count = 4, face = "bottom", cover = 60, edge = 60 },
  { size = "D22", count = 2, face = "top", cover = 60, edge = 60 },
]
stirrups = { size = "D13", legs = 2, spacing = 200 }

[[loads]]
name = "Dead and live"
section = "beam"
condition = "normal"
Mx = 100
Sy = 90
"""


def _key(old, new):
    def edit(folder):
        text = (folder / "project.toml").read_text(encoding="utf-8")
        assert text.count(old) == 1
        (folder / "project.toml").write_text(text.replace(old, new), encoding="utf-8")

    return edit


def _file(name, content):
    return lambda folder: (folder / name).write_bytes(content)


def _first_version(folder):
    shutil.rmtree(folder / "templates", ignore_errors=True)
    (folder / "templates" / "blocks").mkdir(parents=True)
    (folder / "project.toml").write_text(PROJECT, encoding="utf-8")
    (folder / "note.md").write_text("A first note.", encoding="utf-8")
    shutil.copyfile(fonts.SANS, folder / "own.ttf")


PARAGRAPH = "templates/blocks/paragraph.html"
EDITS = [
    ("first", _first_version, "both"),
    ("load", _key("Mx = 100", "Mx = 100.2"), "both"),
    ("overload", _key("Mx = 100.2", "Mx = 160"), "both"),
    ("bars", _key('"D22", count = 4', '"D29", count = 4'), "both"),
    ("material", _key("fck = 24", "fck = 30"), "both"),
    ("stirrups", _key("spacing = 200", "spacing = 150"), "both"),
    (
        "formula",
        _key('base = "jra-2012"', 'base = "jra-2012"\nvalues.surface_steel.skin_gap_max = 600'),
        "both",
    ),
    ("axes", _key("b = 400", 'b = 400\naxes.y = "vertical"'), "both"),
    ("language", lambda folder: None, "en"),
    ("wording", _key("[book]", '[book]\nterms = { "concrete" = "béton" }'), "en"),
    ("note", _file("note.md", b"A second note."), "en"),
    ("template", _file(PARAGRAPH, b"<p>one {{ block.text }}</p>"), "en"),
    ("template again", _file(PARAGRAPH, b"<p>two {{ block.text }}</p>"), "en"),
    ("font", _key("[book]", '[book]\nfont = "own.ttf"'), "en"),
    ("font file", _file("own.ttf", fonts.SANS_BOLD.read_bytes()), "en"),
    ("undone", _first_version, "both"),
]


def test_after_any_edit_the_book_is_that_of_a_fresh_build(tmp_path):
    folder, books, verdicts, fresh = tmp_path / "watched", {}, {}, []
    for name, edit, lang in EDITS:
        edit(folder)
        fresh += [shutil.copytree(folder, tmp_path / name, ignore=shutil.ignore_patterns("build")), lang]
        built = build(folder, lang, pdf=False)
        books[name] = built.html.read_bytes()
        verdicts[name] = next(r.verdict for r in built.results.governing() if r.check == "stress_steel")
    subprocess.run([sys.executable, "-m", "tests.support.fresh_builds", *fresh], cwd=ROOT, check=True)

    assert [name for name in books if books[name] != (tmp_path / name / "build/book.html").read_bytes()] == []
    assert books["undone"] == books["first"]
    assert len(set(books.values())) == len(EDITS) - 1
    assert [verdicts[name] for name in ("load", "overload", "bars")] == ["OK", "NG", "OK"]
