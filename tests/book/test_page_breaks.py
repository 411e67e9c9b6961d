"""The rules of paged media on small pages whose breaks can be counted by hand. Each holds ten lines."""

import io

import pytest
from pypdf import PdfReader

from rcreport.book import pdf
from rcreport.printing import NAMES, pluto
from rcreport.printing.pluto import volumes
from tests.support.pages import links_of

STYLE = """
@page { size: 100mm 142mm; margin: 20mm; @bottom-center { content: "A-" counter(page) "/" counter(pages) } }
* { margin: 0; padding: 0; border-spacing: 0; font: 9pt/10mm sans-serif }
tr { break-inside: avoid }
@media print { p { display: none } }
@media pdf {
  @page { @top-left { content: string(head) } }
  h1 { string-set: head "in " attr(data-head) }
  a::after { content: "@" target-counter(attr(href), page) }
}
"""


@pytest.fixture(params=NAMES)
def engine(request):
    return request.param


def page(body, style=""):
    return f"<!DOCTYPE html><html><head><style>{STYLE}{style}</style></head><body>{body}</body></html>"


def words(document):
    return [set(sheet.extract_text().split()) for sheet in PdfReader(io.BytesIO(document)).pages]


def lines(count, name="line", tag="<p>{}</p>"):
    return "".join(tag.format(f"{name}{at}") for at in range(count))


def rows(count):
    return lines(count, "row", "<tr><td>{}</td></tr>")


def page_of(word, pages):
    (number,) = (number for number, found in enumerate(pages, 1) if word in found)
    return number


@pytest.mark.parametrize(("before", "expected"), [(7, 1), (8, 2), (9, 2)])
def test_headings_stay_with_what_follows(engine, before, expected):
    body = lines(before) + "<section><h2>two</h2><section><h3>three</h3><p>text</p></section></section>"
    pages = words(pdf.write(page(body), engine))
    assert [page_of(word, pages) for word in ("two", "three", "text")] == [expected] * 3


@pytest.mark.parametrize(("before", "expected"), [(5, 1), (7, 2)])
def test_a_heading_asks_for_room(engine, before, expected):
    pages = words(
        pdf.write(page(lines(before) + "<h2>two</h2><p>a</p>", "h2 { --room-needed: 45mm }"), engine)
    )
    assert page_of("two", pages) == expected


def test_a_margin_between_chapters_counts(engine):
    style = "section + section { margin-top: 30mm } h1 { --room-needed: 20mm }"
    body = f"<section>{lines(2)}</section><section><h1>one</h1>{lines(3, 'a')}<h2>two</h2><p>b</p></section>"
    pages = words(pdf.write(page(body, style), engine))
    assert [page_of(word, pages) for word in ("one", "a2", "two", "b")] == [1, 1, 2, 2]


@pytest.mark.parametrize("style", ["h2 { margin: 8mm 0 0 }", "p:last-child { margin-bottom: 8mm }"])
def test_a_margin_need_not_fit_at_the_foot_of_a_page(engine, style):
    body = f"<section>{lines(10)}</section><section><h2>two</h2>{lines(2, 'a')}</section>"
    pages = words(pdf.write(page(body, style), engine))
    assert [page_of(word, pages) for word in ("line9", "two")] == [1, 2]


def test_a_table_resumes_under_its_head_and_caption_and_takes_a_row_to_its_note(engine):
    table = f"<table><thead><tr><th>head</th></tr></thead><tbody>{rows(25)}</tbody></table>"
    caption = '<template class="continued"><p>again</p></template>'
    body = f'<div>{caption}{table}<p style="break-before: avoid">note</p></div>'
    pages = words(pdf.write(page(body), engine))
    assert [page_of(f"row{at}", pages) for at in range(25)] == [1] * 9 + [2] * 8 + [3] * 7 + [4]
    assert [("head" in found, "again" in found) for found in pages] == [(True, False)] + [(True, True)] * 3
    assert page_of("note", pages) == 4


def test_the_foot_of_a_table_stands_only_under_its_last_part(engine):
    table = f'<table style="padding-bottom: 5mm; border-bottom: 1px solid"><tbody>{rows(15)}</tbody></table>'
    pages = words(pdf.write(page(table), engine))
    assert [page_of(f"row{at}", pages) for at in (9, 10, 14)] == [1, 2, 2]


def test_rows_that_share_a_cell_stay_together():
    pair = '<tr><td rowspan="2">both</td><td>a</td></tr><tr><td>b</td></tr>'
    body = f"<table><tbody>{rows(9)}{pair}</tbody></table>"
    assert {"both", "a", "b"} <= words(pdf.write(page(body), "plutoprint"))[1]


def test_references_and_heads_are_right_after_a_block_taller_than_a_page(engine):
    tall = f"<p>{lines(23, 'tall', '{}<br>')}</p>"
    body = f'<p><a href="#x">see</a></p>{tall}<h1 id="x" data-head="X">target</h1>{lines(12)}'
    pages = words(pdf.write(page(body, "@page :first { counter-reset: page 101 }"), engine))
    number = page_of("target", pages)
    assert f"see@{100 + number}" in pages[0]
    assert f"A-{100 + number}/{len(pages)}" in pages[number - 1]
    assert ["X" in found for found in pages] == [at >= number for at in range(1, len(pages) + 1)]
    assert all(page_of(f"tall{at}", pages) for at in range(23))


def test_a_head_may_name_the_chapter_that_is_at_the_top_of_its_page(engine):
    chapter = '<section><h1 data-head="H{0}">C{0}</h1>{1}</section>'
    body = "".join(chapter.format(at, lines(count)) for at, count in enumerate((12, 16, 3, 3)))
    pages = words(pdf.write(page(body, "@page { @top-left { content: string(head, start) } }"), engine))
    heads = [{word for word in found if word.startswith("H")} for found in pages]
    assert heads == [{"H0"}, {"H0"}, {"H1"}, {"H2"}]


def test_a_link_to_a_long_block_leads_to_its_start(engine):
    document = pdf.write(page(f'<p><a href="#x">see</a></p><div id="x">{lines(60)}</div>'), engine)
    reader = PdfReader(io.BytesIO(document))
    assert reader.get_destination_page_number(reader.named_destinations["x"]) == 0


def test_a_heading_that_opens_a_page_is_not_found_on_the_page_before():
    """With these lengths, PlutoPrint's rounding lets the fourth reach that page by 0.003 pt."""
    style = (
        "@page { size: A4; margin: 24mm 17mm 21mm 23mm } body, h4 { margin: 0 } main { padding-top: 3.3mm }"
        "section + section { break-before: page }"
    )
    part = '<section><h4 id="h{0}">a</h4><a href="#h{0}">x</a><div style="height:{1}mm"></div></section>'
    parts = "".join(part.format(at, at * 2.37) for at in range(5))
    cover = '<div style="height:33.3mm;break-after:page"></div>'
    html = f"<style>{style}</style>{cover}<main><section><section>{parts}"
    assert [to for sheet in links_of(PdfReader(io.BytesIO(pluto.write(html)))) for to, _ in sheet] == [
        1,
        2,
        3,
        4,
        5,
    ]


def test_elements_left_open_in_a_template_still_break(engine):
    body = "<ul>" + lines(9, "item", "<li>{}") + "</ul><p>a<p>b<h2>two</h2>" + lines(9, tag="<P>{}")
    pages = words(pdf.write(page(body), engine))
    assert [page_of(word, pages) for word in ("a", "b", "two", "line7", "line8")] == [1, 2, 2, 2, 3]


@pytest.mark.parametrize("style", ["h1 { break-before: page }", "h1 { --room-needed: 99mm }"])
def test_a_book_in_volumes_is_the_same_book(monkeypatch, style):
    chapter = '<section><h1 id="c{0}" data-head="H{0}">C{0}</h1><p><a href="#c{1}">see</a></p>{2}</section>'
    body = "".join(chapter.format(at, (at + 2) % 4, lines(9 + 5 * at)) for at in range(4))
    html = page(
        f"<main>{body}</main>", style + "@page :first { counter-reset: page 7; @top-left { content: none } }"
    )

    def read():
        reader = PdfReader(io.BytesIO(document := pluto.write(html)))
        links = [[to for to, _ in sheet] for sheet in links_of(reader)]
        places = {
            name: reader.get_destination_page_number(to) for name, to in reader.named_destinations.items()
        }
        return words(document), links, places, [item.title for item in reader.outline]

    whole = read()
    monkeypatch.setattr(volumes, "CHARACTERS", 1)
    assert len(pluto.Book(html)._volumes) == 4
    assert read() == whole
    assert "see@11" in whole[0][0] and {"H3", "see@9", "A-14/10"} <= whole[0][7]
