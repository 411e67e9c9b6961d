import shutil

import pytest
from fontTools.ttLib import TTFont

from rcreport.book import fonts
from rcreport.book.figures import Line, line_plot, quantity, symbol
from rcreport.book.figures.labels import runs
from rcreport.book.figures.lettering import Typesetter
from rcreport.book.figures.placing import spread
from rcreport.errors import InputError
from rcreport.words import Text, entries, phrase
from tests.support.figures import assert_legible, texts


def titled(title):
    return line_plot([Line([0, 1], [0, 1])], "en", x_label=title, y_label="y")


def test_symbols_are_italic_with_upright_scripts():
    assert runs(symbol("f'_cd^(-2) cos"), "en") == [
        ("f", "italic"),
        ("′", "upright"),
        ("cd", "sub"),
        ("−2", "sup"),
        (" ", "upright"),
        ("cos", "upright"),
    ]


@pytest.mark.parametrize("name", ["$M_x$ \\frac{1}{2", '</svg><script>"&', "{count} 1.23456 M 5"])
def test_users_text_stays_text(name):
    for label in (name, Text(name, name), phrase("figure.more_bars", count=name)):
        assert {run.style for run in runs(label, "en")} == {"text"}
        assert_legible(figure := titled(label))
        assert any(name in text for text in texts(figure))


def test_both_languages_share_one_symbol_and_unit():
    title = quantity("N", "kN", phrase("figure.axial_force"))
    assert Typesetter("both").set(title).text == "軸力 Axial force  N (kN)"
    assert Typesetter("both").set(Text("L1", "L1")).text == "L1"


def test_long_text_wraps_and_then_ends_in_an_ellipsis():
    lettering = Typesetter("ja").set("地震時 longitudinal " * 20, width=30, max_lines=2)
    assert lettering.width <= 30 and lettering.text.endswith("…")
    assert len({glyph.y for glyph in lettering.glyphs}) == 2


def test_a_label_is_never_cut_within_a_number():
    cuts = {
        Typesetter("en").set("D (+0.75 T, +0.125 EQ)", width=w / 4, max_lines=1).text for w in range(60, 140)
    }
    assert cuts == {"D (+0.75 T, …", "D (+0.75 …", "D (+0.75 T, +0.125 …", "D (+0.75 T, +0.125 EQ)"}


def test_spreading_moves_only_what_collides():
    assert spread([0, 1, 10], [2, 2, 2]).tolist() == [-0.5, 1.5, 10]


def test_characters_without_a_glyph_are_named_and_drawn_as_a_mark():
    assert fonts.missing_characters("橋脚 σ ≤ 𠮷\n葛\U000e0100 ก𠮷") == ["ก", "𠮷"]
    assert titled("𠮷").svg == titled("〓").svg


def test_every_word_of_the_figures_has_its_glyphs():
    assert not fonts.missing_characters("".join(text.ja + text.en for text in entries("figure").values()))


def test_the_projects_font_comes_first_and_a_changed_file_is_seen(tmp_path):
    own, plain = tmp_path / "own.ttf", titled("Title")
    drawn = {plain.svg}
    for source in (fonts.SANS, fonts.SANS_BOLD):
        shutil.copy(source, own)
        with fonts.preferring(own):
            drawn.add(titled("Title").svg)
    assert len(drawn) == 3 and titled("Title") == plain


def test_the_projects_font_supplies_missing_glyphs(tmp_path):
    font = TTFont(fonts.SERIF_BOLD)
    for table in font["cmap"].tables:
        if table.isUnicode():
            table.cmap[ord("ก")] = "A"
    font.save(own := tmp_path / "own.ttf")
    assert fonts.missing_characters("ก𠮷", own) == ["𠮷"]
    with fonts.preferring(own):
        assert titled("ก").svg == titled("A").svg


@pytest.mark.parametrize("keep", [0, 40, 30_000, 400_000])
def test_a_damaged_font_is_an_input_error(tmp_path, keep):
    (own := tmp_path / "own.ttf").write_bytes(fonts.SANS.read_bytes()[:keep])
    with pytest.raises(InputError, match=r"book\.font: own\.ttf cannot be read"):
        fonts.missing_characters("a", own)
