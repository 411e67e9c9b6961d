"""The PDF of each engine, read back."""

import io
import re

import numpy as np
import pypdfium2
import pytest
from pypdf import PdfReader, PdfWriter

from rcreport.book import figures, pdf
from rcreport.book.blocks import Column, Part, Table
from rcreport.book.chapters import contents
from rcreport.printing import NAMES, drawings
from rcreport.results.steps import Calculation, Mark, Paragraph, Quantity, Step
from tests.support import sections
from tests.support.book import PROJECTS, book_of, copy_of, small
from tests.support.cli import finished
from tests.support.pages import layout_faults, links_of

OUR_FONTS = "rcreport|STIXGeneral|IPAexGothic|DejaVuSans"


@pytest.fixture(scope="module", params=NAMES)
def engine(request):
    return request.param


@pytest.fixture(scope="module")
def written(engine):
    return small("both").pdf(engine)


@pytest.fixture(scope="module")
def reader(written):
    return PdfReader(io.BytesIO(written))


@pytest.fixture(scope="module")
def pages(written):
    return [page.get_textpage().get_text_bounded() for page in pypdfium2.PdfDocument(written)]


def squeezed(text):
    return re.sub(r"\s", "", text)


def bookmarks(reader, outline=None, level=1):
    for item in reader.outline if outline is None else outline:
        if isinstance(item, list):
            yield from bookmarks(reader, item, level + 1)
        else:
            yield level, item.title, reader.get_destination_page_number(item) + 1


def test_the_contents_and_the_bookmarks_give_each_headings_page(reader, pages):
    marks = list(bookmarks(reader))
    assert {level for level, _, _ in marks} == {1, 2, 3}
    assert [int(page) for page in re.findall(r"\.{4,} *(\d+)", pages[1])] == [page for _, _, page in marks]
    for _, title, page in marks:
        assert squeezed(title.partition(" / ")[0]) in squeezed(pages[page - 1])


def test_the_summary_gives_the_page_of_each_working(reader, pages):
    marks = list(bookmarks(reader))
    summary = next(page for _, title, page in marks if "Summary" in title)
    said = " ".join(pages[summary - 1 : summary + 1])
    stress, *others = (
        next(at for at, page in enumerate(pages[summary:], summary + 1) if squeezed(words) in squeezed(page))
        for words in (
            "3.3 応力度の照査",
            *(title.partition(" / ")[0] for _, title, _ in marks if "Governing" in title),
        )
    )
    # The one NG, then the governing case of each check.
    assert [int(page) for page in re.findall(r"p\.\s(\d+)", said)] == [stress, stress, stress, *others]
    assert len(reader.pages[summary - 1]["/Annots"]) >= 5


def test_pages_are_a4_and_marked(reader, pages):
    assert {(round(page.mediabox.width), round(page.mediabox.height)) for page in reader.pages} == {
        (595, 842)
    }
    assert "- 1 -" not in pages[0]
    for number, text in enumerate(pages[2:], 3):
        assert f"- {number} -" in text
        assert "梁 断面計算書" in text


def fonts_of(reader):
    """The descriptor of every font that a page uses."""
    for page in reader.pages:
        for font in page["/Resources"]["/Font"].values():
            yield font.get_object().get("/DescendantFonts", [font])[0].get_object()["/FontDescriptor"]


def test_it_has_its_own_fonts_and_metadata(reader):
    assert not reader.is_encrypted
    assert reader.metadata.title == "梁 断面計算書 / Beam checks"
    assert reader.metadata.creation_date.date().isoformat() == "2024-03-05"
    assert reader.root_object["/Lang"] == "ja"
    for descriptor in fonts_of(reader):
        assert re.search(OUR_FONTS, descriptor["/FontName"])
        assert descriptor["/FontFile2"].get_data()


def test_only_weasyprint_claims_pdf_a(reader, engine):
    claims = "/Metadata" in reader.root_object and reader.root_object["/Metadata"].get_data()
    assert bool(claims and re.search(rb"pdfaid:part\W+2", claims)) == (engine == "weasyprint")
    assert ("/OutputIntents" in reader.root_object) == (engine == "weasyprint")


def test_every_link_leads_to_a_place_on_a_page(reader):
    links = [link for page in links_of(reader) for link in page]
    assert len(links) > 20
    assert all(0 < top < 842 for _, top in links)
    named = {(reader.get_destination_page_number(to), to.top) for to in reader.named_destinations.values()}
    assert set(links) <= named


def test_links_and_bookmarks_survive_a_merge_with_another_book(reader):
    (merged := PdfWriter()).append(reader)
    merged.append(PdfReader(io.BytesIO(reader.stream.getvalue())))
    merged.write(file := io.BytesIO())
    both, count = PdfReader(file), len(reader.pages)
    assert links_of(both)[count:] == [[(to + count, top) for to, top in page] for page in links_of(reader)]
    marks = list(bookmarks(reader))
    assert list(bookmarks(both)) == marks + [(level, title, page + count) for level, title, page in marks]
    assert not any("/StructParents" in page for page in reader.pages)


def test_another_process_writes_the_same_bytes_and_leaves_nothing_behind(written, engine, tmp_path):
    (temporary := tmp_path / "temporary").mkdir()
    environment = {"PYTHONHASHSEED": "7", "TZ": "Asia/Tokyo", "TMPDIR": str(temporary)}
    ran = finished("build", copy_of("small", tmp_path / "small"), "--engine", engine, environment=environment)
    assert ran.code == 0 and "PDF/A" not in ran.err
    assert (tmp_path / "small/build/book.pdf").read_bytes() == written
    assert list(temporary.iterdir()) == []


def test_nothing_is_clipped_or_stranded_in_an_awkward_project(tmp_path, engine):
    keys = copy_of("awkward", tmp_path) / "project.toml"
    keys.write_text(re.sub("working = .*", "", keys.read_text(encoding="utf-8")), encoding="utf-8")
    assert layout_faults(book_of(tmp_path, "both").html, [engine]) == []


def book_with(monkeypatch, *blocks):
    monkeypatch.setattr(contents, "chapters", lambda context, appended: [Part("Trial", blocks)])
    monkeypatch.setattr(contents, "appendices", lambda context: [])
    return book_of(PROJECTS / "small")


def text_of(book, engine):
    return [page.get_textpage().get_text_bounded() for page in pypdfium2.PdfDocument(book.pdf(engine))]


@pytest.mark.parametrize("bulk", [False, True])
def test_a_table_too_wide_for_the_page_loses_no_number(monkeypatch, bulk, engine):
    values = -np.arange(1, 76).reshape(25, 3) * 12345678.9
    names = Column("name", ["W" * 200, "名" * 200, ""])
    columns = [Column(f"head{at}", column, "kN") for at, column in enumerate(values)]
    book = book_with(monkeypatch, Table("wide", [names, *columns, Column("", [Mark("NG")] * 3)], bulk=bulk))
    assert [fault for fault in layout_faults(book.html, [engine]) if "empty" not in fault] == []
    printed = re.findall(r"−\d+\.\d", " ".join(text_of(book, engine)))
    assert sorted(printed) == sorted(f"−{-value:.1f}" for value in values.ravel())


def test_a_long_table_repeats_its_head(monkeypatch, engine):
    book = book_with(
        monkeypatch, Table("long", [Column("Heading", range(150)), Column("b", range(150))], bulk=True)
    )
    pages = text_of(book, engine)[2:]
    assert len(pages) > 2
    assert all("Heading" in page for page in pages)


def test_rows_that_follow_their_notes_to_the_next_page_leave_no_rule_behind(monkeypatch, engine):
    tables = [
        Table("long", [Column("a", range(rows))], notes=["A note. " * 150]) for rows in (40, 42, 44, 46)
    ]
    for table in tables:
        assert [
            fault for fault in layout_faults(book_with(monkeypatch, table).html, [engine]) if "rule" in fault
        ] == []


def test_a_long_formula_breaks(monkeypatch, engine):
    terms = {f"a{at}": Quantity(f"a_{at}", 123456.789 + at) for at in range(40)}
    total = " + ".join(terms)
    formulas = (total, f"({total}) / 2", f"sqrt({total})", f"a0 * (a1 / a2 + {total})")
    book = book_with(
        monkeypatch, Calculation([Step(Quantity("S", None), each, **terms) for each in formulas])
    )
    assert [fault for fault in layout_faults(book.html, [engine]) if "empty" not in fault] == []


@pytest.mark.parametrize(
    ("fault", "style"),
    [
        ("leaves its box", "col { width: 2em !important }"),
        ("leaves its box", ".grid { margin-left: 140mm !important }"),
        ("ends with a heading", ".caption { break-after: page !important }"),
        ("has a rule below", ".table { padding-bottom: 9mm; border-bottom: 1px solid }"),
        ("nearly empty", "h1 { break-after: page !important }"),
    ],
)
def test_the_layout_test_sees_a_fault(monkeypatch, engine, fault, style):
    table = Table("t", [Column("a", [-123456789.0] * 9), Column("b", [123456789.0] * 9)])
    html = book_with(monkeypatch, table).html.replace("</head>", f"<style>{style}</style></head>")
    assert any(fault in found for found in layout_faults(html, [engine]) if "page 3" in found)


def test_a_character_that_no_font_has_prints_as_the_printers_mark(monkeypatch, engine):
    said = "a𠮷b\ue123c葛\U000e0100d\x07e\u2028f"
    book = book_with(monkeypatch, Part(said, [Paragraph(said), Table(said, [Column(said, [said])])]))
    assert "𠮷" in book.html and "U+20BB7" in book.warnings[0].say("en")
    document = book.pdf(engine)
    page = pypdfium2.PdfDocument(document)[2].get_textpage().get_text_bounded()
    assert squeezed(page).count("a〓b〓c葛def") == 5
    reader = PdfReader(io.BytesIO(document))
    assert any("𠮷" in title for _, title, _ in bookmarks(reader))
    assert all(re.search(OUR_FONTS, font["/FontName"]) for font in fonts_of(reader))


def test_both_engines_draw_the_signs_that_are_no_letters(monkeypatch):
    """Brackets, roots and bars are backgrounds and borders, which no test of the text would miss."""
    a, b = Quantity("a", 2.0), Quantity("b", 3.0)
    tall = "(a + b) / (a * b + 1)"
    formulas = (f"({tall} + 1) ** 2", f"sqrt({tall})", f"abs({tall} - 1)")
    book = book_with(
        monkeypatch, *(Calculation([Step(Quantity("S", None), each, a=a, b=b)]) for each in formulas)
    )
    html = book.html.replace(
        "</head>",
        "<style>main * { color: white !important; border-color: red !important }</style></head>",
    )

    def strokes(engine):
        """How many separate marks each band of ink holds, from left to right."""
        page = pypdfium2.PdfDocument(pdf.write(html, engine))[2]
        ink = page.render(scale=3, crop=(0, 70, 0, 70), grayscale=True).to_numpy() < 200
        edges = np.flatnonzero(np.diff(ink.any(axis=1))).reshape(-1, 2)
        return [np.diff(ink[top : foot + 1].any(axis=0)).sum() // 2 for top, foot in edges]

    first, second = map(strokes, NAMES)
    assert first == second == [1, 6, 2, 6]  # the heading's rule, and the three formulas


def test_figures_are_drawn_as_the_svg_reader_draws_them():
    loads = figures.LoadPoints(
        *np.random.default_rng(0).normal(size=(2, 600)), ["L"] * 600, np.arange(600) > 5
    )
    plot = figures.contour_plot(
        [figures.Line([-2, 0, 2], [0, 2, 0], "線", "dashed")], loads, "both", height=60
    )
    for figure in (figures.section_drawing(sections.pile(), "both"), plot):
        html = f'<img class="drawing" src="{figure.data_uri}" style="width:150mm">'
        assert len(drawings.extracted(html)[1]) == 1
        blank = drawings.emptied(html)
        assert len(blank) < 400
        sizes = [
            (each.width, each.height)
            for page in (html, blank)
            for each in drawings.extracted(page)[1].values()
        ]
        assert sizes[0] == sizes[1]
        direct, usual = (
            pypdfium2.PdfDocument(pdf.write(page, "weasyprint"))[0].render(scale=2).to_numpy().astype(int)
            for page in (html, html.replace("drawing", "other"))
        )
        assert (np.abs(direct - usual) > 96).sum() < 0.01 * (usual < 128).sum()


def test_weasyprint_still_takes_the_lighter_default_stylesheet():
    from rcreport.printing import weasy

    page = weasy.laid_out("<p>text</p>").pages[0]._page_box
    assert "_ua_stylesheets" in vars(weasy._page_class().__base__)
    assert page.children[0].children[0].children[0].margin_top == 16
