"""The fonts of the text: how wide it is, and subsets of them to embed."""

import base64
import io
import re
import unicodedata
from functools import cache, lru_cache, partial
from html import unescape
from pathlib import Path
from typing import Any

from fontTools.ttLib import TTFont

from rcreport.book import fonts
from rcreport.book.layout.notation import ITALICS
from rcreport.book.store import kept
from rcreport.results.numbers import MINUS
from rcreport.words import Phrase, phrase

_GETA = "〓"
"""The printer's mark for a missing glyph."""
_ALWAYS = frozenset(map(chr, range(0x20, 0x7F))) | frozenset("\xa0•")
"""Counters and list marks come from the stylesheet."""
_REFERENCE = re.compile(r"&#?\w+;?")
_DROPPED = ("GPOS", "GSUB", "GDEF", "BASE", "MATH", "FFTM", "kern", "meta", "vhea", "vmtx", "VORG")
_NEVER = frozenset("\u2028\ufff9\ufffa\ufffb")
"""Pango prints these as missing glyphs, although a font has them."""
_MOST_NAMED = 20
_MINUS_WIDTH = 0.75
"""Three spaces, so that spaces can align numbers exactly."""
_WIDENED = {
    fonts.SERIF: {MINUS: _MINUS_WIDTH},
    fonts.SERIF_BOLD: {MINUS: _MINUS_WIDTH},
    fonts.SERIF_ITALIC: {"f": 0.38},  # or a prime after it would be lost in its hook
}


def _renumbered(font: Any) -> Any:
    """A Japanese OpenType font with each glyph's CID equal to its index, which a subset no longer has.

    WeasyPrint writes the index where PDF wants the CID, and a strict viewer would show no kanji.
    """
    font.save(saved := io.BytesIO())
    # Read anew, so that no other table has learnt the old names.
    font = TTFont(saved, recalcTimestamp=False, recalcBBoxes=False)
    top = font["CFF "].cff[0]
    top.charset = [".notdef", *(f"cid{index:05}" for index in range(1, len(top.charset)))]
    top.ROS, top.CIDCount = ("Adobe", "Identity", 0), len(top.charset)
    return font


def _subset(face: fonts.Typeface, characters: frozenset[str]) -> bytes:
    from fontTools import subset

    # Without kerning and ligatures, text is exactly as wide as it was measured.
    options = subset.Options(layout_features=[], hinting=False, notdef_outline=True)
    font = TTFont(io.BytesIO(face.data), fontNumber=0, lazy=True, recalcTimestamp=False, recalcBBoxes=False)
    for tag in filter(font.__contains__, _DROPPED):  # The subsetter would read some before it dropped them.
        del font[tag]
    subsetter = subset.Subsetter(options)
    subsetter.populate(unicodes=map(ord, characters))
    subsetter.subset(font)
    for character, width in _WIDENED.get(face.path, {}).items():
        if name := font.getBestCmap().get(ord(character)):
            font["hmtx"][name] = round(width * font["head"].unitsPerEm), font["hmtx"][name][1]
    # With one ascent and descent for all, a line is as high whichever fonts it mixes.
    ascent, descent = (round(share * font["head"].unitsPerEm) for share in (0.86, 0.2))
    font["hhea"].ascent, font["hhea"].descent, font["hhea"].lineGap = ascent, -descent, 0
    if "OS/2" in font:
        metrics = font["OS/2"]
        metrics.sTypoAscender, metrics.sTypoDescender, metrics.sTypoLineGap = ascent, -descent, 0
        metrics.usWinAscent, metrics.usWinDescent = ascent, descent
    if "CFF " in font and hasattr(font["CFF "].cff[0], "ROS"):
        font = _renumbered(font)
    font.flavor = "woff"
    font.save(out := io.BytesIO())
    return out.getvalue()


@lru_cache(maxsize=32)
def _encoded(face: fonts.Typeface, characters: frozenset[str]) -> str:
    inputs = repr((face.digest, _WIDENED.get(face.path), sorted(map(ord, characters))))
    return base64.b64encode(kept("fonts", inputs.encode(), lambda: _subset(face, characters))).decode()


def font_rule(family: str, path: Path, characters: frozenset[str], style: str = "") -> str:
    # Pango sets a space in the font of the character before it.
    data = _encoded(fonts.typeface(path), characters | {" ", "\xa0"})
    return (
        f'@font-face {{ font-family: "rcreport {family}";{style} src: url(data:font/woff;base64,{data}); }}'
    )


def _covered(path: Path, characters: frozenset[str]) -> frozenset[str]:
    return frozenset(filter(fonts.typeface(path).__contains__, characters))


def _characters(html: str) -> frozenset[str]:
    # Nearly all of a page is printable ASCII, which is embedded anyway and is quickly dropped from bytes.
    rest = html.encode().translate(None, bytes(range(0x20, 0x7F))).decode()
    return _ALWAYS.union(rest, *map(unescape, set(_REFERENCE.findall(html))))


class Typefaces:
    """Widths are in em. Numbers and symbols are always in the serif; words try the project's font first.

    Two are equal if the project's fonts have the same bytes.
    """

    def __init__(self, own: Path | None) -> None:
        self._own, self._digest = own, own and fonts.typeface(own).digest
        self._in_words = cache(partial(_width, faces=tuple(map(fonts.typeface, fonts.text_fonts(own)))))
        self._in_numbers = cache(partial(_width, faces=(fonts.typeface(fonts.SERIF),)))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Typefaces) and self._digest == other._digest

    def __hash__(self) -> int:
        return hash(self._digest)

    def width(self, text: str) -> float:
        return sum(map(self._in_words, text))

    def number_width(self, text: str) -> float:
        return sum(map(self._in_numbers, text))

    def embedded(self, html: str) -> tuple[str, frozenset[str]]:
        """The ``@font-face`` rules for the characters of the page, and those that have no glyph."""
        used = _characters(html)
        absent = used.difference("\t\n\r", *(_covered(path, used) for path in fonts.text_fonts(self._own)))
        absent |= used & _NEVER
        used |= {_GETA} if absent else set()
        used |= {"\N{HYPHEN}"} if "\N{SOFT HYPHEN}" in used else set()
        serif = _covered(fonts.SERIF, used)
        own = _covered(self._own, used) if self._own else frozenset()
        japanese = _covered(fonts.JAPANESE, used - serif - own)
        other = _covered(fonts.SANS, used - serif - own - japanese)
        faces = [
            font_rule("serif", fonts.SERIF, serif),
            font_rule("letters", fonts.SERIF_ITALIC, ITALICS & serif),
            font_rule("serif", fonts.SERIF_BOLD, _covered(fonts.SERIF_BOLD, serif), " font-weight: bold;"),
            font_rule("mark", fonts.SANS_BOLD, frozenset("OKNG "), " font-weight: bold;"),
            *([font_rule("own", self._own, own)] if self._own and own else []),
            *([font_rule("japanese", fonts.JAPANESE, japanese)] if japanese else []),
            *([font_rule("other", fonts.SANS, other)] if other else []),
        ]
        return "\n".join(faces), absent


def glyph_warnings(unprintable: frozenset[str]) -> list[Phrase]:
    missing = sorted(character for character in unprintable if not fonts.is_invisible(character))
    named = ", ".join(f"{character} (U+{ord(character):04X})" for character in missing[:_MOST_NAMED])
    warning = phrase("book.warning.glyph", characters=named + " …" * (len(missing) > _MOST_NAMED))
    return [warning] if missing else []


def printable(html: str, unprintable: frozenset[str]) -> str:
    """The page with a stand-in for each such character. A PDF would show a blank, which PDF/A forbids."""

    def stand_in(match: re.Match[str]) -> str:
        character = unescape(match[0])
        if character not in unprintable:
            return match[0]
        return _GETA if not fonts.is_invisible(character) else " " * character.isspace()

    if not unprintable:
        return html
    # A viewer sets the title and the bookmarks in fonts of its own.
    spared = r'<title>.*?</title>|<meta [^>]*>| data-text="[^"]*"'
    return re.sub(rf"{spared}|&#?\w+;|[{re.escape(''.join(unprintable))}]", stand_in, html)


@lru_cache(maxsize=8192)
def _width(character: str, faces: tuple[fonts.Typeface, ...]) -> float:
    if face := fonts.first_with(character, faces):
        return _MINUS_WIDTH if character == MINUS else face.advance(character)
    return 0.0 if unicodedata.category(character) == "Cf" else 1.0
