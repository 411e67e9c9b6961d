"""The claim of PDF/A, and the pictures and fonts that bear on it. `.ci/pdfa.py` has veraPDF confirm these."""

import io

import numpy as np
import pypdfium2
import pytest
from fontTools.ttLib import TTFont
from pypdf import PdfReader

from rcreport.book import fonts, pdf
from rcreport.book.layout.typefaces import Typefaces, printable
from rcreport.printing import NAMES
from rcreport.words import phrase
from tests.support import awkward_pages
from tests.support.book import copy_of
from tests.support.cli import run


def written(html):
    """Its reader, and what stood in the way of PDF/A."""
    from rcreport.printing import weasy

    told = []
    return PdfReader(io.BytesIO(weasy.write(html, told.append))), told


def claims(reader):
    return "/Metadata" in reader.root_object and b"pdfaid:part" in reader.root_object["/Metadata"].get_data()


def typeset(body, own=None):
    faces, absent = Typefaces(own).embedded(body)
    families = ", ".join(f'"rcreport {name}"' for name in ("own", "serif", "japanese", "other"))
    return printable(f"<style>{faces} html {{ font-family: {families} }}</style>{body}", absent)


@pytest.mark.parametrize("engine", NAMES)
def test_every_kind_of_picture_is_printed_as_it_looks(engine):
    pictures = awkward_pages.pictures()
    style = "@page { size: 64pt 33pt; margin: 0 } body { margin: 0 } img { display: block; width: 64pt }"
    html = f"<style>{style}</style>" + "".join(f'<div><img src="{each}"></div>' for each in pictures.values())
    document = pdf.write(html, engine, pytest.fail)
    for name, page in zip(pictures, pypdfium2.PdfDocument(document), strict=True):
        seen = page.render(grayscale=True).to_numpy()[16, :64].astype(int)
        assert np.abs(seen - awkward_pages.RAMP[16]).max() < 8, name
    if engine == "weasyprint":
        assert claims(PdfReader(io.BytesIO(document)))
        assert b"/Interpolate" not in document and b"/DeviceCMYK" not in document


@pytest.mark.parametrize(("reason", "html"), awkward_pages.obstacles(), ids=lambda text: text[:8])
def test_what_cannot_be_pdf_a_does_not_claim_it(reason, html):
    reader, told = written(html)
    assert told == [reason]
    assert not claims(reader) and len(reader.pages) == 1
    assert phrase(f"book.pdf.obstacle.{reason}").say("ja")


def test_a_build_says_why_its_pdf_is_not_pdf_a(tmp_path):
    project = copy_of("small", tmp_path)
    (project / "templates").mkdir()
    (project / "templates/book.html").write_text('<p style="color: device-cmyk(0 1 1 0)">a</p>')
    ran = run("build", project)
    assert ran.code == 0 and "not PDF/A" in ran.err and "CMYK" in ran.err
    assert not claims(PdfReader(project / "build/book.pdf"))


def test_the_cids_of_a_japanese_opentype_font_lead_to_its_glyphs(tmp_path):
    (own := tmp_path / "bars.otf").write_bytes(awkward_pages.japanese_opentype())
    reader, told = written(typeset("三二", own))
    assert told == [] and claims(reader)
    page = reader.pages[0]
    (font,) = (each.get_object() for each in page["/Resources"]["/Font"].values())
    file = font["/DescendantFonts"][0].get_object()["/FontDescriptor"]["/FontFile3"].get_data()
    outlines = TTFont(io.BytesIO(file))["CFF "].cff[0].CharStrings
    ((shown,),) = (values[0] for values, operator in page.get_contents().operations if operator == b"TJ")
    codes = np.frombuffer(shown.original_bytes, ">u2")
    assert [outlines[f"cid{code:05}"].calcBounds(outlines)[3] for code in codes] == [600, 400]


def test_no_invisible_character_needs_a_glyph_that_the_book_lacks():
    codes = (*range(1, 0x20000), *range(0xE0000, 0xE0110))
    invisible = "".join(f"a{each}あ{each} " for each in map(chr, codes) if fonts.is_invisible(each))
    reader, told = written(typeset(f'<p>{invisible}</p><p style="width: 3em">abcde\xadfghijk</p>'))
    assert told == [] and claims(reader)
    assert all(
        "rcreport" in font.get_object()["/BaseFont"]
        for font in reader.pages[0]["/Resources"]["/Font"].values()
    )
