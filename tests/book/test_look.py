"""What a checker would have to touch up, and each engine must get right alike."""

import base64
import re

import numpy as np
import pypdfium2
import pytest

from rcreport.book import pdf
from rcreport.book.blocks import Column, Facts, Part, Photo, Picture, Table
from rcreport.book.chapters import contents
from rcreport.printing import NAMES
from rcreport.results.steps import Calculation, Math, Paragraph, Quantity, Step, Styled
from rcreport.words import Text
from tests.support.book import PROJECTS, book_of
from tests.support.pages import layout_faults


@pytest.fixture(params=NAMES)
def engine(request):
    return request.param


@pytest.fixture
def book(monkeypatch):
    """The HTML of a book with these blocks alone."""

    def html(*blocks, lang="en", style=""):
        monkeypatch.setattr(contents, "chapters", lambda context, appended: [Part("Trial", blocks)])
        monkeypatch.setattr(contents, "appendices", lambda context: [])
        page = re.sub(r"(?s)<body>.*?<main", "<body><main", book_of(PROJECTS / "small", lang).html)
        return page.replace("</head>", f"<style>{style}</style></head>")

    return html


def pages(html, engine):
    """The lines of each."""
    document = pypdfium2.PdfDocument(pdf.write(html, engine))
    return [list(map(str.strip, page.get_textpage().get_text_bounded().splitlines())) for page in document]


def ink(html, engine, scale):
    """Of the first page, below its running head: 0 is white and 255 black."""
    page = pypdfium2.PdfDocument(pdf.write(html, engine))[0]
    return 255 - page.render(scale=scale, crop=(0, 70, 0, 66), grayscale=True).to_numpy().astype(int)


def test_strong_japanese_is_underlined(book, engine):
    def longest_stroke(words):
        dark = ink(book(Paragraph(words), lang="ja", style="h1 { display: none }"), engine, 3) > 100
        return dark.sum(axis=1).max() / 3

    assert longest_stroke("い" * 10) < 60
    assert longest_stroke(Styled("strong", "い" * 10)) > 85  # ten letters of 9.5 pt


def test_no_word_or_number_is_cut_after_a_symbol(book, engine):
    said = [("i" * 9 + " ") * 15 + "i " * count for count in range(0, 26, 2)]
    html = book(*(Paragraph((each, Math("M_x"), " 123456.789 minimum")) for each in said))
    words = " ".join(pages(html, engine)[0]).split()
    assert words.count("123456.789") == words.count("minimum") == len(said)


def test_a_word_too_long_for_its_line_is_cut_and_a_minus_sign_stays_with_its_word(book, engine):
    names = [f"{'i ' * count}{name}" for count in range(78, 92, 2) for name in ("(-wind)", "(-地震)")]
    html = book(
        *map(Paragraph, names), Paragraph((Math("M"), " ", "Z" * 200)), Facts([("Q" * 50, "X" * 150)])
    )
    text = "\n".join(pages(html, engine)[0])
    assert len(re.findall(r"\(-(wind|地震)\)", text)) == len(names)
    assert [text.count(letter) for letter in "ZQX"] == [200, 50, 150]
    assert layout_faults(html, [engine]) == []


def test_a_cell_breaks_before_its_last_word_and_before_its_english(book, engine):
    names = [
        Text("平均せん断応力度（y 方向）", "Shear"),
        Text("最小鉄筋量", "Minimum steel"),
        "コンクリート圧縮応力度",
    ]
    columns = [Column(f"h{at}", [-123456.5] * 3) for at in range(11)]
    lines = pages(book(Table(None, [Column("", names), *columns]), lang="both"), engine)[0]
    for start in ("（y方向）", "圧縮応力度", "Minimumsteel"):
        assert any(line.replace(" ", "").startswith(start) for line in lines)


def test_a_remark_that_does_not_fit_beside_its_step_goes_below_it_whole(book, engine):
    remark = "the poorest stretch of the whole surface, between bars No. 38 and No. 39"
    step = Step(Quantity("S", None), "a * a + a", remark, a=Quantity("a", 12345.678))
    assert remark in pages(book(Calculation([step])), engine)[0]


def test_every_rule_of_a_list_shows_on_a_screen(book, engine):
    html = book(Facts([("k", "v")] * 12), style="h1 { display: none }")
    shaded = ink(html, engine, 1.6)[:, 224]
    rules = shaded > np.median(shaded[shaded > 0]) + 6
    assert np.count_nonzero(rules[3:] & ~rules[2:-1]) >= 12 - 1


def test_each_cell_has_rules_of_one_colour(book):
    """PlutoPrint draws the others side by side, and Poppler then loses the thin sides."""
    sheet = book().split("@media screen")[0]
    rules = re.findall(r"(?m)^[^{\n]*\.(?:grid|bulk|sections)[^{]*\{([^}]*)", sheet)
    assert len({colour for rule in rules for colour in re.findall(r"border[^;]*(#\w+)", rule)}) == 1


def test_a_table_that_resumes_says_whose_rows_it_has(book, engine):
    members = ["first"] * 120 + ["second"] * 60
    table = Table(Text("題", "Title"), [Column("", members, merge=True), Column("n", range(1000, 1180))])
    html = book(table, lang="both")
    found, band = [], None
    for at, lines in enumerate(pages(html, engine)):
        assert bool(re.search(r"題（続き）\s*Table 1.1\s+Title \(continued\)", " ".join(lines))) == bool(at)
        for line in lines:
            band = line if line in members else band
            found += [(band, int(line))] if re.fullmatch(r"1\d\d\d", line) else []
        band = None
    assert found == list(zip(members, range(1000, 1180), strict=True))
    assert at == 3
    assert layout_faults(html, [engine]) == []


def test_a_long_paragraph_runs_on_from_its_heading(book, engine):
    listing = Styled("verbatim", "\n".join(f"line{at}" for at in range(70)))
    after = [Part(f"Next{at}", [Paragraph("text")] * 3) for at in range(8)]
    html = book(*[Paragraph("text")] * 20, Part("Listing", [Paragraph(listing)]), *after)
    printed = pages(html, engine)
    assert "line0" in printed[0]
    assert sum(line.startswith("line") for lines in printed for line in lines) == 70
    assert [
        fault for fault in layout_faults(html, [engine]) if f"{len(printed)} is nearly" not in fault
    ] == []


def test_the_parts_of_a_wide_table_are_about_equal(book):
    columns = [Column(f"h{at}", [-123456789.0]) for at in range(12)]
    html = book(Table("wide", [Column("name", ["a"]), *columns]))
    assert [part.count("123456789") for part in html.split('<table class="grid')[1:]] == [6, 6]


def test_a_part_of_a_wide_table_has_no_section_that_it_leaves_blank(book):
    columns = [Column(f"h{at}", [-123456789.0, "here" * (at > 7)]) for at in range(12)]
    html = book(Table("wide", [Column("", ["always", "seldom"], merge=True), *columns], sections=True))
    assert ["seldom" in part for part in html.split('<table class="grid')[1:]] == [False, True]


def test_japanese_text_in_a_sketch_needs_no_font_of_the_machine(book, engine):
    svg = """<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 200 30" width="200" height="30">
        <text y="20" style="font-family: Meiryo">竪壁<tspan font-family="Arial">踵版</tspan></text></svg>"""
    photo = Photo(f"data:image/svg+xml;base64,{base64.b64encode(svg.encode()).decode()}", 100, 15)
    document = pdf.write(book(Picture(None, [photo])), engine)
    assert "竪壁踵版" in re.sub(r"\s", "", pypdfium2.PdfDocument(document)[0].get_textpage().get_text_range())


def test_no_line_begins_with_a_long_vowel_or_a_small_kana(book, engine):
    html = book(*(Paragraph("あ" * count + "モーメントショック") for count in range(42, 54)), lang="ja")
    first = {line[:1] for line in pages(html, engine)[0]}
    assert {"モ", "シ"} <= first and not first & {*"ーョッ"}


def test_steps_that_share_a_line_begin_on_its_stops(book, engine):
    html = book(Calculation([Step(Quantity(name, 1.0)) for name in "ABC"]))
    text = pypdfium2.PdfDocument(pdf.write(html, engine))[0].get_textpage()
    signs = [text.get_charbox(found.start())[0] for found in re.finditer("=", text.get_text_range())]
    assert np.diff(signs) == pytest.approx([56, 56], abs=1)  # 5.6 em of 10 pt
