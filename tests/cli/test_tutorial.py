import re

import pytest

from tests.support.cli import ROOT, Folder, run


@pytest.mark.parametrize(("page", "lang"), [("tutorial.md", "en"), ("tutorial.ja.md", "ja")])
def test_the_tutorial_shows_what_its_steps_print(tmp_path, git, monkeypatch, page, lang):
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    checked, error, worse, inputs = re.findall(r"```text\n(.*?)```", text, re.DOTALL)
    monkeypatch.setenv("RCREPORT_LANG", lang)
    run("init", project := Folder(tmp_path / "my-pier"))
    monkeypatch.chdir(project)
    assert run("check").out == checked

    project.edit("cover = 150, edge = 150", "covre = 150, edge = 150")
    assert error in run("check").err
    project.edit("covre", "cover")

    project.write_results()
    git("add", ".")
    git("commit", "-m", "Check the pier base")
    project.edit("Mx = 9000", "Mx = 12000")
    assert worse in run("diff").out
    project.edit('"D29", count = 19', '"D32", count = 19')
    assert inputs in run("diff").out
    assert run("check").code == 0
