"""The cells of a table as markup, and how wide each is. Widths are in em of the table's type."""

import math
import re
from dataclasses import dataclass
from typing import NamedTuple

from markupsafe import Markup

from rcreport.book.blocks import Column
from rcreport.book.layout import notation
from rcreport.book.layout.translator import NG, Translator, plain, together
from rcreport.book.layout.typefaces import Typefaces
from rcreport.results.numbers import Number, measured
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


class Ruler:
    def __init__(self, translator: Translator, typefaces: Typefaces, last_page: str) -> None:
        self.translator, self.typefaces = translator, typefaces
        self._page = typefaces.width(f"p. {last_page}")
        self._known: dict[tuple[tuple[Markup, ...], str], Entry] = {}

    def _widths(self, html: Markup) -> tuple[float, float]:
        """Of the longest line and of the longest word."""
        text, width = plain(str(html).replace("<br>", "\n")), self.typefaces.width
        return max(map(width, text.split("\n"))), max(map(width, ["", *_WORD.findall(text)]))

    def _sized(self, versions: tuple[Markup, ...], style: str) -> Entry:
        least, lines = 0.0, []
        for version, scale in zip(versions, (1, _SECOND_LANGUAGE), strict=False):
            whole, word = self._widths(version)
            lines.append(scale * whole)
            least = max(least, scale * word)
        most = max(lines)
        if style and len(lines) > 1 and sum(lines) < _ONE_LINE:
            lines, style = [most := sum(lines) + 0.3], style + " short"
        html = together(versions)
        return Entry(html, style, min(least, _LONGEST_WORD), most, NG in html, len(lines))

    def _words(self, cell: Cell, style: str = "") -> Entry:
        assert not isinstance(cell, int | float | None)
        said = self.translator.versions(cell, capital=style == "l"), style
        # Most cells of a long book recur.
        entry = self._known.get(said) or self._known.setdefault(said, self._sized(*said))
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
            if isinstance(cell, Number) and part:
                pad = "" if part[1] or not cell.exists else "\xa0" * (longest - _tail(part[0]))
                html = notation.digits(cell) + pad if part[1] else Markup(part[0] + pad)
                width = self.typefaces.number_width(plain(html) if part[1] else html)
                entries.append(Entry(html, "n", width, width))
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
