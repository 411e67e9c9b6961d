"""The fonts that a page embeds."""

import base64
import re
from io import BytesIO

import pytest
from fontTools.ttLib import TTFont

from rcreport.book import fonts
from rcreport.book.layout import typefaces


def embedded(html, own=None):
    """The subset of each family, as a new process would give it."""
    typefaces._encoded.cache_clear()
    rules, _ = typefaces.Typefaces(own).embedded(html)
    found = re.findall(r'"rcreport (\w+)"; src: url\(data:font/woff;base64,([^)]*)', rules)
    return {family: base64.b64decode(data) for family, data in found}


def test_every_character_is_embedded_however_it_is_written():
    japanese = TTFont(BytesIO(embedded("橋 &#33050; &#x67f1; base64,梁 &amp;")["japanese"]))
    assert set(map(chr, japanese.getBestCmap())) == set("橋脚柱梁 \xa0")


def test_a_subset_is_made_once_and_again_for_other_characters_or_another_file(tmp_path, monkeypatch):
    (own := tmp_path / "own.ttf").write_bytes(fonts.SERIF_BOLD.read_bytes())
    first = embedded("σ", own)
    with monkeypatch.context() as patch:
        patch.setattr(typefaces, "_subset", lambda *_: pytest.fail("made again"))
        assert embedded("σ", own) == first
    assert embedded("τ", own)["own"] != first["own"]
    own.write_bytes(fonts.SERIF_ITALIC.read_bytes())
    assert embedded("σ", own)["own"] != first["own"]


def test_kerning_is_dropped_also_where_a_font_has_only_the_old_table(tmp_path):
    font = TTFont(fonts.SANS)
    del font["GPOS"]
    font.save(own := tmp_path / "own.ttf")
    assert "kern" in font and "kern" not in TTFont(BytesIO(embedded("AV", own)["own"]))
