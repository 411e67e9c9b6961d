"""Labels set as glyph outlines, with the font chosen character by character."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from rcreport.book import fonts
from rcreport.book.figures.labels import Label, Lang, Run, runs

SIZE = 2.9
"""The em of ordinary lettering, in mm: a little over 8 pt."""
SMALL = 2.6
SECOND_GREY = 0.27
"""Of the English that follows the Japanese."""
_ASCENT, _DESCENT, _LEADING = 0.8, 0.24, 1.2
_STYLES = {"second": (0.9, 0.0), "sub": (0.72, -0.16), "sup": (0.72, 0.36)}
"""Size and rise, in em."""
_JAPANESE_SIZE = 0.9
"""Kanji fill their em, and would dwarf the Latin letters beside them."""
_WORD = re.compile(r"[!-\u2fff]+[、。）]*\s*|[（]?.[、。）ー]*\s*", re.DOTALL)


class Glyph(NamedTuple):
    face: fonts.Typeface
    character: str
    size: float
    x: float
    y: float
    grey: float = 0.0


class _Letter(NamedTuple):
    character: str
    glyph: Glyph | None
    advance: float


@dataclass(frozen=True)
class Lettering:
    """A label, set from the lower left corner of its box."""

    text: str
    glyphs: tuple[Glyph, ...]
    width: float
    height: float


class _Faces(NamedTuple):
    """For each style, in the order in which a character is looked for."""

    text: tuple[fonts.Typeface, ...]
    upright: tuple[fonts.Typeface, ...]
    italic: tuple[fonts.Typeface, ...]
    japanese: fonts.Typeface


class Typesetter:
    """Sets the labels of one figure."""

    def __init__(self, lang: Lang) -> None:
        self.lang = lang
        text = tuple(map(fonts.typeface, fonts.text_fonts()))
        upright = fonts.typeface(fonts.SERIF), *text
        italic = fonts.typeface(fonts.SERIF_ITALIC), *upright
        self._faces = _Faces(text, upright, italic, fonts.typeface(fonts.JAPANESE))

    def set(self, label: Label, size: float = SIZE, width: float = 160, max_lines: int = 3) -> Lettering:
        """The label in lines no wider than ``width``. An ellipsis stands for what the last cannot hold."""
        return _set(self._faces, tuple(runs(label, self.lang)), size, width, max_lines)


@lru_cache(maxsize=4096)
def _letter(faces: _Faces, character: str, style: str, size: float) -> _Letter:
    if fonts.is_invisible(character):
        return _Letter(character, None, 0.28 * size * character.isspace())
    tried = (
        faces.text if style in ("text", "second") else faces.italic if style == "italic" else faces.upright
    )
    face = fonts.first_with(character, tried)
    face, drawn = (face, character) if face else (faces.japanese, "〓")  # the printer's mark for no glyph
    factor, rise = _STYLES.get(style, (1.0, 0.0))
    em = size * factor * (_JAPANESE_SIZE if unicodedata.east_asian_width(character) in "WF" else 1)
    glyph = Glyph(face, drawn, em, 0, rise * size, SECOND_GREY * (style == "second"))
    return _Letter(character, glyph, (face.advance(drawn) + 0.04 * (style == "italic")) * em)


@lru_cache(maxsize=1024)
def _set(faces: _Faces, said: tuple[Run, ...], size: float, width: float, max_lines: int) -> Lettering:
    """The figures of a book share most of their labels."""
    letters = [
        _letter(faces, character, run.style, size)
        for run in said
        for character in unicodedata.normalize("NFC", run.text)[:1000]
    ]
    lines = _broken(letters, width)
    if len(lines) > max_lines:
        lines, dots = lines[:max_lines], _letter(faces, "…", "text", size)
        lines[-1] = [*_broken(lines[-1], width - dots.advance)[0], dots]  # never half a number
    glyphs = []
    for row, line in enumerate(reversed(lines)):
        x, y = 0.0, (_DESCENT + row * _LEADING) * size
        for _, glyph, advance in line:
            if glyph:
                glyphs.append(Glyph(glyph.face, glyph.character, glyph.size, x, y + glyph.y, glyph.grey))
            x += advance
    text = "".join(letter.character for line in lines for letter in line)
    height = (_ASCENT + _DESCENT + (len(lines) - 1) * _LEADING) * size
    return Lettering(text, tuple(glyphs), max(map(_width, lines)), height)


def _width(letters: list[_Letter]) -> float:
    end = max((index + 1 for index, letter in enumerate(letters) if letter.glyph), default=0)
    return sum(letter.advance for letter in letters[:end])


def _broken(letters: list[_Letter], width: float) -> list[list[_Letter]]:
    if _width(letters) <= width:
        return [letters]
    lines: list[list[_Letter]] = [[]]
    for match in _WORD.finditer("".join(letter.character for letter in letters)):
        word = letters[match.start() : match.end()]
        for piece in [word] if _width(word) <= width else [[letter] for letter in word]:
            if lines[-1] and _width(lines[-1] + piece) > width:
                lines.append([])
            lines[-1] += piece
    return lines
