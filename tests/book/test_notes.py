"""The designer's notes: where they go, what they may hold, and what they may read."""

import base64
import io
import re

import pytest
from PIL import Image

from rcreport import load_project
from rcreport.errors import InputError
from tests.support.book import book_of, copy_of, layout_faults

SKETCH = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 192 96"><rect width="9" height="9"/></svg>'
EVERYTHING = """\
# Loads

The **dead** load is *fixed*, `D`, with $M_x$ from
the frame; it costs $5 or $6. See [the guide](https://example.org/a).

## Cases

Table: Reactions

| Case | R (kN) | Kind |
|---|--:|:-:|
| D | 1,200.50 | a \\| b |

![A sketch](../pictures/sketch.svg)

![](../pictures/写真%201.png "60 mm")

3. third
   - inner
4. fourth

> Mind the cover.

    two  spaces
"""


@pytest.fixture
def project(tmp_path):
    folder = copy_of("small", tmp_path / "project")
    for name in ("notes", "pictures"):
        (folder / name).mkdir()
    (folder / "pictures/sketch.svg").write_text(SKETCH)
    Image.new("RGB", (3000, 1500), "grey").save(folder / "pictures/写真 1.png")
    (tmp_path / "outside.svg").write_text(SKETCH)
    return folder


def noted(project, text, keys="", encoding="utf-8"):
    (project / "notes/a.md").write_text(text, encoding=encoding)
    (project / "book.toml").write_text(f'[[book.notes]]\nfile = "notes/a.md"\n{keys}', encoding="utf-8")
    return project


def headings(html):
    return re.findall(r'<h\d id="[^"]*" data-text="([^"]*)"', html)


def test_markdown_becomes_the_books_own_numbered_parts_tables_and_figures(project):
    html = book_of(noted(project, EVERYTHING)).html
    assert headings(html)[:3] == ["1 Loads", "1.1 Cases", "2 Design conditions"]
    for said in (
        "The <strong>dead</strong> load is <em>fixed</em>, <code>D</code>, with ",
        '<span class="math">M<sub>x</sub></span> from the frame; it costs $5 or $6.',
        'the guide <span class="unbroken">(https://example.org/a)</span>.',
        "Table 1.1\u2003Reactions",
        '<td class="r">1,200.50</td><td class="c">a | b</td>',
        "Figure 1.1\u2003A sketch",
        'style="width:50.8mm"',
        'style="width:60.0mm"',
        'start="3"',
        '<li>third<ol class="items"><li>inner</li></ol></li>',
        '<p class="alert">Mind the cover.</p>',
        "two  spaces",
    ):
        assert said in html
    assert "Figure 1.2" not in html
    assert layout_faults(html) == []


def test_a_note_stays_text(project):
    text = '<script>alert(1)</script>\n\n<img src="x"> {{ 7 * 7 }} {number} [a](javascript:b) <b class="ng">'
    html = book_of(noted(project, text)).html
    note = html[html.index("Design notes</h1>") : html.index('id="s2"')]
    assert "&lt;script&gt;alert(1)" in note and "{{ 7 * 7 }} {number}" in note
    assert not re.search("<(script|img|a|b) ?", note)


@pytest.mark.parametrize(
    ("keys", "before", "after"),
    [
        ('section = "beam"', "3 Section beam", "3.1 Why"),
        ('chapter = "conditions"', "1 Design conditions", "1.1 Why"),
        ('chapter = "summary"', "2 Summary of results", "2.1 Why"),
    ],
)
def test_a_note_opens_its_chapter(project, keys, before, after):
    found = headings(book_of(noted(project, "# Why\n\nBecause.", keys)).html)
    assert found[found.index(after) - 1].split()[0] == before.split()[0]


def test_a_note_may_be_an_appendix_in_shift_jis_whose_lines_run_on(project):
    html = book_of(noted(project, "# 資料\n\n橋軸\n方向", 'chapter = "appendix"', "cp932"), "ja").html
    assert re.fullmatch("付録. 資料", headings(html)[-1]) and "橋軸方向" in html


@pytest.mark.parametrize(
    ("english", "count", "said"),
    [
        ("# Aim\\n\\nOne.", 1, '一。 <span class="en" lang="en">One.</span>'),
        ("# Aim\\n\\n- One.", 2, "<li>One."),
    ],
)
def test_both_languages_go_block_by_block_if_they_can(project, english, count, said):
    keys = f'[[book.notes]]\ntext = {{ ja = "# 目的\\n\\n一。", en = "{english}" }}'
    (project / "book.toml").write_text(keys, encoding="utf-8")
    html = book_of(project, "both").html
    assert said in html and sum("目的" in each or "Aim" in each for each in headings(html)) == count
    assert "One." not in book_of(project, "ja").html


def test_a_turned_photograph_stands_upright_and_fits_the_page(project):
    exif = Image.Exif()
    exif[0x0112] = 6
    Image.new("RGB", (4000, 1000)).save(project / "notes/p.jpg", exif=exif)
    html = book_of(noted(project, "![](p.jpg)")).html
    data, width = re.search(r'image/jpeg;base64,([^"]*)"[^>]*width:([\d.]+)mm', html).groups()
    assert Image.open(io.BytesIO(base64.b64decode(data))).size == (1000, 4000) and float(width) == 50


def test_notes_and_images_are_inputs(project):
    first = load_project(noted(project, EVERYTHING))
    assert {"notes/a.md", "pictures/sketch.svg", "pictures/写真 1.png"} <= set(first.files)
    (project / "pictures/sketch.svg").write_text(SKETCH.replace('"9"', '"8"'))
    assert load_project(project).fingerprint != first.fingerprint


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("![](../../outside.svg)", "inside the project folder"),
        ("![](/outside.svg)", "inside the project folder"),
        ("![](https://example.org/a.png)", "inside the project folder"),
        ("![](C:\\\\a.png)", "inside the project folder"),
        ("![](missing.png)", "missing.png"),
        ("![](a.md)", "cannot be read as an image"),
        ("- ![](../pictures/sketch.svg)", "paragraph of its own"),
        ("# ![](../pictures/sketch.svg)", "paragraph of its own"),
    ],
)
def test_a_fault_of_an_image_names_the_notes_line(project, line, said):
    with pytest.raises(InputError, match=said) as raised:
        load_project(noted(project, f"Text.\n\n{line}\n"))
    assert [(problem.file, problem.line) for problem in raised.value.problems] == [("notes/a.md", 3)]


def test_no_link_leads_out_of_the_project(project):
    try:
        (project / "notes/link.svg").symlink_to(project.parent / "outside.svg")
    except OSError:
        pytest.skip("this user may not make links")
    with pytest.raises(InputError, match="inside the project folder"):
        load_project(noted(project, "![](link.svg)"))


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ('file = "../outside.svg"', "inside the project folder"),
        ('file = "none.md"', "none.md"),
        ('section = "beam"', "either `file` or `text`"),
        ('text = "a"\nsection = "baem"', "Did you mean `beam`"),
        ('text = "a"\nchapter = "sumary"', "Did you mean `summary`"),
        ('text = "a"\nchapter = "summary"\nsection = "beam"', "not both"),
    ],
)
def test_a_fault_in_the_keys(project, keys, said):
    (project / "book.toml").write_text(f"[[book.notes]]\n{keys}")
    with pytest.raises(InputError, match=said):
        load_project(project)


@pytest.mark.parametrize(
    "text",
    [
        "",
        "#",
        "| a |\n|---|",
        "-",
        "***",
        "![a *![b](none.svg)*](../pictures/sketch.svg)",
        "> - a\n>\n> | a |\n> |---|",
        "Table: alone",
        "- - - a",
    ],
)
def test_odd_markdown_builds(project, text):
    assert "Design conditions" in book_of(noted(project, text)).html
