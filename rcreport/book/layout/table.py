"""Tables that fit the page. The columns are measured here, since the PDF library would overprint or clip."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise

from markupsafe import Markup

from rcreport.book.blocks import Cell, Column, Mark, Math, Ref, Table
from rcreport.book.layout import View, notation
from rcreport.book.layout.typefaces import Typefaces
from rcreport.book.layout.voice import Voice, plain
from rcreport.book.numbers import Number, measured

# Widths are in em of the table's type.
_PAGE = 56.0
"""170 mm in type of 8.5 pt."""
_SCALES = (1.0, 0.94, 0.88, 0.82, 0.76)
_PADDING = 1.0
_SPACE = 0.25
_SECOND_LANGUAGE = 0.88
_ONE_LINE = 10.5
"""In a cell, both languages share a line if they are shorter than this."""
_LONGEST_WORD = 9.0
"""Longer words break anywhere."""
_BULK_CELLS = 500
_MOST_MERGED = 14
_FIRST_ROWS, _LAST_ROWS = 3, 6
"""No fewer rows begin a table at the foot of a page, or end it at the head of one."""
_GUTTER = 5.0
_FOLD = 10
_KEPT_WHOLE = 22
"""A table of up to so many rows stays on one page."""
_WORD = re.compile(r"[^\s\u2e80-\U0002ffff]+|[ァ-ー]{1,7}|[\u2e80-\U0002ffff]{1,4}")


@dataclass(frozen=True)
class _Entry:
    html: Markup
    style: str
    least: float
    most: float
    ng: bool = False


@dataclass(frozen=True)
class _Measured:
    column: Column
    head: Markup
    entries: list[_Entry]
    least: float
    """With every word wrapped."""
    body: float
    """With no cell wrapped."""
    most: float
    """With the head on one line too."""


def _numbers(column: Column, cells: list[Cell]) -> list[Cell]:
    def is_float(cell: Cell) -> bool:
        return hasattr(cell, "__float__")

    floats = [float(cell) for cell in cells if is_float(cell)]  # type: ignore[arg-type]
    digits = column.digits
    if digits is None:
        shown = [measured(value, column.unit) for value in floats]
        if not any(number.parts()[1] for number in shown):
            digits = max((number.decimals for number in shown), default=0)
    values = iter(floats)
    numeric = bool(floats) or any(isinstance(cell, Number) for cell in cells)
    missing = Number(None) if numeric or column.unit else str(Number(None))
    return [Number(next(values), digits) if is_float(c) else missing if c is None else c for c in cells]


class Tables:
    def __init__(self, voice: Voice, typefaces: Typefaces) -> None:
        self.voice, self.typefaces = voice, typefaces

    def _words(self, cell: Cell, style: str = "") -> _Entry:
        assert not isinstance(cell, int | float | None)
        least = 0.0
        lines, capital = [], style == "l"
        for version, scale in zip(self.voice.versions(cell, capital), (1, _SECOND_LANGUAGE), strict=False):
            text = plain(version)
            lines.append(scale * self.typefaces.width(text))
            least = max(least, *(scale * self.typefaces.width(word) for word in ["", *_WORD.findall(text)]))
        most = max(lines)
        if style and len(lines) > 1 and sum(lines) < _ONE_LINE:
            most, style = sum(lines) + 0.3, style + " short"
        if isinstance(cell, Mark | Ref):
            least = most = max(most, 2.75)
        return _Entry(self.voice(cell, capital), style, min(least, _LONGEST_WORD), most, cell == Mark("NG"))

    def _measure(self, column: Column) -> _Measured:
        cells = _numbers(column, list(column.cells))
        parts = [cell.parts() if isinstance(cell, Number) else None for cell in cells]

        def tail(text: str) -> int:
            """The decimal point and what follows it, in spaces."""
            return 2 * len(text.partition(".")[2]) + ("." in text)

        longest = max((tail(part[0]) for part in parts if part and not part[1]), default=0)
        entries = []
        for cell, part in zip(cells, parts, strict=True):
            if isinstance(cell, Number) and part:
                pad = "" if part[1] or not cell.exists else "\xa0" * (longest - tail(part[0]))
                html = notation.digits(cell) + pad if part[1] else Markup(part[0] + pad)
                width = self.typefaces.number_width(plain(html) if part[1] else html)
                entries.append(_Entry(html, "n", width, width))
            else:
                align = column.align or ("center" if isinstance(cell, Mark | Ref | Math) else "left")
                entries.append(self._words(cell, align[0]))
        head = self._words(column.head)
        unit = self.typefaces.width(f"({column.unit})") if column.unit else 0
        least = max(head.least, unit, *(entry.least for entry in entries))
        body = max([least, *(entry.most for entry in entries)])
        widths = (
            math.ceil((w * 1.02 + _PADDING + 0.1) / _SPACE) * _SPACE
            for w in (least, body, max(body, head.most))
        )
        return _Measured(column, head.html, entries, *widths)

    def _heads(self, columns: Sequence[_Measured]) -> list[list[View]]:
        grouped = any(each.column.group is not None for each in columns)
        upper: list[View] = []
        lower: list[View] = []
        for group, run in groupby(columns, lambda each: each.column.group):
            heads = [{"html": each.head, "unit": each.column.unit, "columns": 1, "rows": 1} for each in run]
            if group is None:
                upper += [head | {"rows": 1 + grouped} for head in heads]
            else:
                upper.append({"html": self.voice(group), "unit": "", "columns": len(heads), "rows": 1})
                lower += heads
        return [upper, lower] if grouped else [upper]

    def _line(self, entries: list[_Entry], widths: list[float]) -> Markup:
        """A row as one cell: numbers are placed by spaces, and words in boxes of their column's width."""
        parts, at, edge = [], 0.0, 0.0
        for entry, width in zip(entries, widths, strict=True):
            edge += width
            if entry.style == "n" and "<" not in entry.html:
                spaces = max(round((edge - _PADDING / 2 - entry.most - at) / _SPACE), 1)
                parts.append(" " * spaces + str(entry.html))
                at += spaces * _SPACE + entry.most
            elif entry.html:
                box = f"margin-left:{edge - width + _PADDING / 2 - at:.2f}em;width:{width - _PADDING:g}em"
                parts.append(f'<span class="{entry.style}" style="{box}">{entry.html}</span>')
                at = edge - _PADDING / 2
        return Markup("".join(parts))

    def _grid(self, table: Table, columns: list[_Measured], strong: set[int], folded: bool = False) -> View:
        scale, widths = _fitted(columns)
        rows = [list(row) for row in zip(*(each.entries for each in columns), strict=True)]
        bulk = table.bulk or len(rows) * len(columns) > _BULK_CELLS
        merged = 0 if bulk else next((at for at, c in enumerate(columns) if not c.column.merge), len(columns))
        bodies = []
        chunks = [range(at, min(at + _FOLD, len(rows))) for at in range(0, len(rows), _FOLD)]
        for run in chunks if folded else _runs(rows, merged):
            body: list[View] = []
            for at in run:
                marks = {
                    "ng": any(entry.ng for entry in rows[at]),
                    "strong": at in strong,
                    "tied": at > 0 and (at < _FIRST_ROWS or at > len(rows) - _LAST_ROWS),
                    "end": folded and at == run[-1],
                }
                style = " ".join(name for name, on in marks.items() if on)
                if bulk:
                    body.append({"style": style, "line": self._line(rows[at], widths)})
                else:
                    body.append({"style": style, "cells": list(_cells(rows, at, run, merged))})
            bodies.append(body)
        return {
            "scale": scale,
            "width": sum(widths),
            "widths": widths,
            "notes_width": round(min(max(scale * sum(widths), 0.62 * _PAGE), _PAGE), 2),
            "heads": self._heads(columns),
            "bodies": bodies,
            "bulk": bulk,
            "grouped": bool(merged) or folded,
            "whole": len(rows) <= _KEPT_WHOLE,
        }

    def grids(self, table: Table) -> list[View]:
        """One, unless the columns do not fit across the page even in the smallest type."""
        columns = [self._measure(column) for column in table.columns]
        count = len(columns[0].entries)
        strong = {row % count for row in table.strong}
        if (across := min(table.across, int(_PAGE / sum(each.body for each in columns)), count // 5)) > 1:
            return [self._grid(table, _folded(columns, across), set(), folded=True)]
        keys, parts = columns[: table.keys], [columns[: table.keys]]
        for each in columns[table.keys :]:
            if len(parts[-1]) > len(keys) and sum(c.least for c in [*parts[-1], each]) > _PAGE / _SCALES[-1]:
                parts.append(list(keys))
            parts[-1].append(each)
        return [self._grid(table, part, strong) for part in parts]


def _folded(columns: list[_Measured], across: int) -> list[_Measured]:
    """Down ten rows, then across, so that the order holds wherever a page ends."""
    count, folds = len(columns[0].entries), [list[int]() for _ in range(across)]
    for start in range(0, count, _FOLD * across):
        height = min(_FOLD, math.ceil((count - start) / across))
        for at, fold in enumerate(folds):
            fold += range(start + at * height, start + (at + 1) * height)
    blank = _Entry(Markup(), "l", 0, 0)
    return [
        replace(
            each,
            entries=[each.entries[row] if row < count else blank for row in fold],
            most=each.most + _GUTTER * (each is columns[0]),
        )
        for fold in folds
        for each in columns
    ]


def _fitted(columns: list[_Measured]) -> tuple[float, list[float]]:
    """The size of the type, and the width of each column."""
    least = [each.least for each in columns]
    # Names and labels may take two lines before the type shrinks for them.
    easy = sum(max(each.least, min(each.body, 10.0)) for each in columns)
    scale = next((s for s in _SCALES[:3] if easy <= _PAGE / s), None)
    scale = scale or next((s for s in _SCALES[2:] if sum(least) <= _PAGE / s), _PAGE / sum(least))
    room, widths = _PAGE / scale, least
    goals = [
        [max(each.least, min(each.body, 12.0)) for each in columns],
        [max(each.least, min(each.most, 12.0)) for each in columns],
        [max(each.body, min(each.most, 12.0)) for each in columns],
        [each.most for each in columns],
        [max(each.most + 1.5, 6.0) for each in columns],
    ]
    if sum(goals[-1]) > 0.62 * room:
        goals.append([width + room for width in goals[-1]])
    for goal in goals:
        if wanted := sum(goal) - sum(widths):
            share = min(max(room - sum(widths), 0) / wanted, 1)
            widths = [width + share * (aim - width) for width, aim in zip(widths, goal, strict=True)]
    edges = [round(sum(widths[:at]) / _SPACE) * _SPACE for at in range(len(widths) + 1)]
    return round(scale, 3), [right - left for left, right in pairwise(edges)]


def _runs(rows: list[list[_Entry]], merged: int) -> Iterator[range]:
    """The rows that share their first cell, in pieces short enough to keep on one page."""
    if not merged:
        yield range(len(rows))
        return
    for _, same in groupby(range(len(rows)), lambda at: rows[at][0].html):
        run = list(same)
        size = math.ceil(len(run) / math.ceil(len(run) / _MOST_MERGED))
        yield from (range(start, min(start + size, run[-1] + 1)) for start in run[::size])


def _cells(rows: list[list[_Entry]], at: int, run: range, merged: int) -> Iterator[View]:
    for index, entry in enumerate(rows[at]):
        span = 1
        if index < merged:
            if at > run.start and rows[at - 1][: index + 1] == rows[at][: index + 1]:
                continue
            while at + span < run.stop and rows[at + span][: index + 1] == rows[at][: index + 1]:
                span += 1
        yield {"html": entry.html, "style": entry.style + " merged" * (index < merged), "rows": span}
