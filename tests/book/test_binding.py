"""A book that is bound into a report, and how it lies on its pages."""

import io
import re

import numpy as np
import pypdfium2
import pytest
from pypdf import PdfReader

from rcreport.errors import InputError
from tests.support.book import book_of, copy_of
from tests.support.pages import layout_faults

ENGINES = ["weasyprint", "plutoprint"]
MANY_BARS = """
[sections.pile]
shape = "circle"
d = 3000
concrete = "C24"
steel = "SD345"
bars = [{ size = "D16", count = 200, ring = true, cover = 150 }]
"""


def book_with(folder, keys, lang="en"):
    (copy_of("small", folder) / "book.toml").write_text(keys, encoding="utf-8")
    return book_of(folder, lang)


def pages_of(book, engine):
    pages = pypdfium2.PdfDocument(book.pdf(engine))
    return [
        page.get_textpage().get_text_bounded().replace("\xa0", " ").replace("\ufffe", "-") for page in pages
    ]


@pytest.mark.parametrize("engine", ENGINES)
def test_numbers_begin_where_the_report_needs_them(tmp_path, engine):
    book = book_with(tmp_path, '[book]\nfirst_page = 101\nfirst_chapter = 5\npage_prefix = "II-"')
    cover, *pages = pages_of(book, engine)
    assert "II-" not in cover
    assert [re.search(r"- II-(\d+) -", page)[1] for page in pages] == [
        str(101 + at) for at in range(len(pages))
    ]
    summary = next(at for at, page in enumerate(pages) if "Overall verdict" in page)
    assert re.search(rf"6\s+Summary[^\n]*II-{101 + summary}\b", pages[0])
    assert "Table 6.1" in pages[summary] and re.search(r"p\. II-1\d\d", pages[summary])
    assert layout_faults(book.html, [engine]) == []


@pytest.mark.parametrize("engine", ENGINES)
def test_without_cover_and_contents_the_first_chapter_is_on_the_first_page(tmp_path, engine):
    book = book_with(
        tmp_path, "[book]\ncover = false\ncontents = false\nfirst_page = 7\npage_prefix = '\"</参'"
    )
    first = pages_of(book, engine)[0]
    assert "Design conditions" in first and "Contents" not in first
    assert re.search(r'- "</\s?参\s?7 -', first)
    assert PdfReader(io.BytesIO(book.pdf(engine))).outline


@pytest.mark.parametrize("engine", ENGINES)
def test_coordinates_run_in_order_down_each_column_under_a_continued_caption(tmp_path, engine):
    pages = pages_of(book_with(tmp_path, MANY_BARS, "ja"), engine)
    pages = re.split(r"A\.\d\s*断面\s*pile", "\f".join(pages))[-1].split("\f")
    row = re.compile(r"^\s*(\d+)\s+1\s+\S+\s+\S+\s+(\d+)\s+1\s", re.MULTILINE)
    rows = [
        (at, int(found[1]), int(found[2])) for at, page in enumerate(pages) for found in row.finditer(page)
    ]
    assert [(first, second) for _, first, second in rows] == [(n, n + 67) for n in range(1, 68)]
    later = sorted({at for at, *_ in rows})[1:]
    assert later and all(re.search(r"表 A\.\d\s*鉄筋座標\s*（続き）", pages[at]) for at in later)


def test_the_revisions_stand_before_the_contents(tmp_path):
    keys = '[[book.revisions]]\nmark = 1\ndate = 2026-04-01\ndescription = "鉄筋を <D22> に変更"\n'
    html = book_with(tmp_path, keys, "ja").html
    table = html[html.index("改訂履歴</p>") : html.index("<nav")]
    assert "2026年4月1日" in table and "鉄筋を &lt;D22&gt; に変更" in table


@pytest.mark.parametrize("line", ["first_page = 0", "first_chapter = 1.5", "page_prefix = 3", "cover = 1"])
def test_a_wrong_value_names_its_key(tmp_path, line):
    with pytest.raises(InputError, match=rf"book\.toml:2: book\.{line.split()[0]}"):
        book_with(tmp_path, f"[book]\n{line}")


@pytest.mark.parametrize("engine", ENGINES)
def test_no_page_is_half_blank_and_no_verdict_opens_one(tmp_path, engine):
    book = book_with(tmp_path, '[book]\nworking = "all"' + MANY_BARS)
    for page in list(pypdfium2.PdfDocument(book.pdf(engine)))[2:-1]:
        # One pixel a millimetre; the text lies between 24 and 276.
        inked = (np.asarray(page.render(scale=25.4 / 72).to_pil().convert("L"))[24:276] < 250).any(axis=1)
        assert np.flatnonzero(inked).max() > 0.5 * len(inked)
        top = page.get_textpage().get_text_bounded(bottom=(297 - 24 - 20) / 25.4 * 72)
        assert not re.search(r"[<≥]\s*1\.0\s*(OK|NG)", top)
