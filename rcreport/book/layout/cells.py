"""The cells of a table as markup, and how wide each is. Widths are in em of the table's type."""

import math
import re
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from markupsafe import Markup

from rcreport.book.blocks import Column
from rcreport.book.layout import notation
from rcreport.book.layout.translator import NG, Translator, plain, together
from rcreport.book.layout.typefaces import Typefaces
from rcreport.results.numbers import NOTHING, Number, measured
from rcreport.results.steps import Cell, Mark, Math, Ref

PADDING = 1.0
SPACE = 0.25
"""In the font of the numbers. A digit is two spaces wide, and a decimal point one."""
_SECOND_LANGUAGE = 0.88
_ONE_LINE = 10.5
"""Both languages share a line if together they are shorter than this."""
_LONGEST_WORD = 9.0
"""Longer words break anywhere."""
_WORD = re.compile(r"[^\s\u2e80-\U0002ffff]+|[ァ-ー]{1,7}|[\u2e80-\U0002ffff]{1,4}")


class Entry(NamedTuple):
    html: Markup
    style: str
    least: float
    most: float
    ng: bool = False
    lines: int = 1
    """Two where the English stands below the Japanese."""


@dataclass(frozen=True)
class Measured:
    column: Column
    head: Markup
    entries: list[Entry]
    least: float
    """With every word wrapped."""
    body: float
    """With no cell wrapped."""
    most: float
    """With the head on one line too."""


def _numbers(column: Column, cells: list[Cell]) -> list[Cell]:
    floats = {at: float(cell) for at, cell in enumerate(cells) if hasattr(cell, "__float__")}  # type: ignore[arg-type]
    digits = column.digits
    if digits is None:
        shown = [measured(value, column.unit) for value in floats.values()]
        if not any(number.parts()[1] for number in shown):
            digits = max((number.decimals for number in shown), default=0)
    numeric = bool(floats) or any(isinstance(cell, Number) for cell in cells)
    missing = Number(None) if numeric or column.unit else str(Number(None))
    return [
        Number(floats[at], digits) if at in floats else missing if cell is None else cell
        for at, cell in enumerate(cells)
    ]


def _tail(text: str) -> int:
    """The decimal point and what follows it, in spaces."""
    return 2 * len(text.partition(".")[2]) + ("." in text)


# Most cells recur: in a long book, and from one rebuild to the next.


@lru_cache(maxsize=8192)
def _of_words(versions: tuple[Markup, ...], style: str, typefaces: Typefaces) -> Entry:
    least, lines = 0.0, []
    for version, scale in zip(versions, (1, _SECOND_LANGUAGE), strict=False):
        text = plain(str(version).replace("<br>", "\n"))
        lines.append(scale * max(map(typefaces.width, text.split("\n"))))
        least = max(least, scale * max(map(typefaces.width, ["", *_WORD.findall(text)])))
    most = max(lines)
    if style and len(lines) > 1 and sum(lines) < _ONE_LINE:
        lines, style = [most := sum(lines) + 0.3], style + " short"
    html = together(versions)
    return Entry(html, style, min(least, _LONGEST_WORD), most, NG in html, len(lines))


@lru_cache(maxsize=8192)
def _of_number(text: str, power: int, tail: int, typefaces: Typefaces) -> Entry:
    """From `Number.parts`. Spaces fill it up to the column's longest ``tail``."""
    pad = "" if power or text == NOTHING else "\xa0" * (tail - _tail(text))
    html = notation.scaled(text + pad, power)
    width = typefaces.number_width(plain(html))
    return Entry(html, "n", width, width)


class Ruler:
    def __init__(self, translator: Translator, typefaces: Typefaces, last_page: str) -> None:
        self.translator, self.typefaces = translator, typefaces
        self._page = typefaces.width(f"p. {last_page}")

    def _words(self, cell: Cell, style: str = "") -> Entry:
        assert not isinstance(cell, int | float | None)
        entry = _of_words(self.translator.versions(cell, capital=style == "l"), style, self.typefaces)
        if isinstance(cell, Mark | Ref):
            most = max(entry.most, 2.75, self._page if isinstance(cell, Ref) and cell.page else 0)
            return entry._replace(least=min(most, _LONGEST_WORD), most=most)
        return entry

    def measure(self, column: Column) -> Measured:
        cells = _numbers(column, list(column.cells))
        parts = [cell.parts() if isinstance(cell, Number) else None for cell in cells]
        longest = max((_tail(part[0]) for part in parts if part and not part[1]), default=0)
        entries = []
        for cell, part in zip(cells, parts, strict=True):
            if part:
                entries.append(_of_number(*part, longest, self.typefaces))
            else:
                align = column.align or ("center" if isinstance(cell, Mark | Ref | Math) else "left")
                entries.append(self._words(cell, align[0]))
        for at, anchors in enumerate(column.links):
            entries[at] = entries[at]._replace(html=self.translator.linked(entries[at].html, anchors))
        head = self._words(column.head)
        unit = self.typefaces.width(f"({column.unit})") if column.unit else 0
        least = max(head.least, unit, *(entry.least for entry in entries))
        body = max([least, *(entry.most for entry in entries)])
        least = least if column.wraps else body
        widths = (
            math.ceil((w * 1.02 + PADDING + 0.1) / SPACE) * SPACE for w in (least, body, max(body, head.most))
        )
        return Measured(column, head.html, entries, *widths)
