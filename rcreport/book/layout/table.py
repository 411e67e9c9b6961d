"""Tables that fit the page. Left to itself, the PDF library would overprint numbers or lose columns."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, groupby, pairwise, takewhile

from markupsafe import Markup

from rcreport.book.blocks import Column, Table
from rcreport.book.layout import View
from rcreport.book.layout.cells import PADDING, SPACE, Entry, Measured, Ruler
from rcreport.book.layout.translator import Translator, unbroken
from rcreport.book.layout.typefaces import Typefaces
from rcreport.results.steps import Math, Styled

_PAGE = 56.5
"""170 mm, in em of the full-sized type."""
_SCALES = (1.0, 0.94, 0.88, 0.82, 0.76)
_BULK_CELLS = 500
_MOST_MERGED, _WIDEST_MERGED = 10, 12.0
_FIRST_ROWS, _LAST_ROWS = 4, 6
"""No fewer rows begin a table at the foot of a page, or end it at the head of one."""
_LONGEST_HELD_BAND = 26
_FOLD, _GUTTER = 10, 5.0
_KEPT_WHOLE, _MERGED_KEPT_WHOLE = 11, 22
"""A table no higher than so many rows stays on one page. The PDF library may cut a merged cell."""
_LAST_WORD = re.compile(r'(?:(?<=.)（[^（）<>]{1,12}）|(?<=[ぁ-ー])[一-鿿]{2,5})(?=$| <span class="en")')
"""In brackets, or in kanji after kana."""


class Tables:
    def __init__(self, translator: Translator, typefaces: Typefaces, last_page: str) -> None:
        """``last_page`` is as wide as any page number of the book."""
        self.translator, self._ruler = translator, Ruler(translator, typefaces, last_page)

    def _heads(self, columns: Sequence[Measured]) -> list[list[View]]:
        grouped = any(each.column.group is not None for each in columns)
        upper: list[View] = []
        lower: list[View] = []
        for group, run in groupby(columns, lambda each: each.column.group):
            heads = [{"html": each.head, "unit": each.column.unit, "columns": 1, "rows": 1} for each in run]
            if group is None:
                upper += [head | {"rows": 1 + grouped} for head in heads]
            else:
                upper.append({"html": self.translator(group), "unit": "", "columns": len(heads), "rows": 1})
                lower += heads
        return [upper, lower] if grouped else [upper]

    def _grid(
        self,
        table: Table,
        columns: list[Measured],
        bands: dict[int, Markup],
        folded: bool = False,
        first: bool = False,
    ) -> View:
        scale, widths = _fitted(columns)
        rows = [list(row) for row in zip(*map(_wrapped, columns, widths), strict=True)]
        strong = {row % len(rows) for row in table.strong if not folded}
        bulk = table.bulk or (len(rows) * len(columns) > _BULK_CELLS and not table.sections)
        merged = 0 if bulk or bands else len(list(takewhile(lambda each: each.column.merge, columns)))

        # A page that began within a band would not say whose rows it has. The first stays with the caption.
        banded = [range(start + 1, end) for start, end in pairwise([*bands, len(rows)]) if start]
        short = (
            band for band in banded if sum(_height(rows[at], widths) for at in band) < _LONGEST_HELD_BAND
        )
        held = {at for band in short for at in band}

        ng = [any(entry.ng for entry in row) for row in rows]
        failing_bands = {start for start, end in pairwise([*bands, len(rows)]) if any(ng[start:end])}

        def view(at: int, run: range) -> View:
            marks = {
                "ng": ng[at],
                "strong": at in strong,
                "tied": at in held or (at > 0 and (at < _FIRST_ROWS or at > len(rows) - _LAST_ROWS)),
                "end": (folded and at % _FOLD == _FOLD - 1) or (table.sections and at == run[-1]),
                "last": at == len(rows) - 1,
            }
            row: View = {"style": " ".join(name for name, on in marks.items() if on), "band": bands.get(at)}
            target = (
                self.translator.targets.get(table.row_anchors[at]) if table.row_anchors and first else None
            )
            row |= {"id": target and target.id, "band_ng": at in failing_bands}
            # A merged cell cannot stay when rows that it spans are hidden, so an NG row has its own copy.
            row["again"] = [entry.html for entry in rows[at][:merged]] if marks["ng"] else []
            return row | (
                {"line": _line(rows[at], widths)} if bulk else {"cells": list(_cells(rows, at, run, merged))}
            )

        runs = _runs(columns[0].entries) if merged else [range(len(rows))]
        return {
            # Tables of one class share their computed styles; those with a style of their own cannot.
            "size": f"size{round(100 * scale)}" + " sections" * table.sections,
            "scale": None if scale in _SCALES else scale,
            "widths": widths,
            "notes_width": round(min(max(scale * sum(widths), 0.62 * _PAGE), _PAGE), 2),
            "heads": self._heads(columns),
            "bodies": [[view(at, run) for at in run] for run in runs],
            "bulk": bulk,
            "grouped": bool(merged),
            "ng": any(ng),
            "whole": sum(_height(row, widths) for row in rows)
            <= (_MERGED_KEPT_WHOLE if merged else _KEPT_WHOLE),
        }

    def _named(self, columns: Sequence[Column]) -> Iterator[Column]:
        """The name of its direction goes under a force. Without Mx beside it, My may be a yield moment."""
        heads = [column.head.notation if isinstance(column.head, Math) else "" for column in columns]
        for column, symbol in zip(columns, heads, strict=True):
            name = self.translator.names.of_force(symbol) if column.unit in ("kN", "kN·m") else None
            if name and (symbol != "M_y" or "M_x" in heads):
                column = replace(column, head=(column.head, Styled("line", ""), name))
            yield column

    def grids(self, table: Table) -> list[View]:
        """One, unless the columns do not fit across the page even in the smallest type."""
        columns, keys = [self._ruler.measure(column) for column in self._named(table.columns)], table.keys
        first, bands = columns[0], {}
        count, runs = len(first.entries), _runs(first.entries)
        if (
            first.column.merge
            and not table.sections
            and (first.body > _WIDEST_MERGED or any(len(run) > _MOST_MERGED for run in runs))
        ):
            # Too much for one cell: it becomes a band across the table.
            bands = {run.start: first.entries[run.start].html for run in runs}
            columns, keys = columns[1:], keys - 1
        elif (across := min(table.across, int(_PAGE / sum(each.body for each in columns)), count // 5)) > 1:
            return [self._grid(table, _folded(columns, across), bands, folded=True)]
        parts = _parts(columns[:keys], columns[keys:])
        if table.sections and len(parts) > 1:
            parts = [_without_blank_sections(part, keys) for part in parts]
        return [self._grid(table, part, bands, first=part is parts[0]) for part in parts]


def _parts(keys: list[Measured], others: list[Measured]) -> list[list[Measured]]:
    """As few as fit, and about equal, so that one is not in the smallest type and the next half empty."""

    def filled(most: int) -> list[list[Measured]]:
        parts = [[*keys]]
        for each in others:
            count, width = len(parts[-1]) - len(keys), sum(column.least for column in [*parts[-1], each])
            if count and (count == most or width > _PAGE / _SCALES[-1]):
                parts.append([*keys])
            parts[-1].append(each)
        return parts

    fewest = filled(len(others))
    return fewest if len(fewest) == 1 else min(filled(math.ceil(len(others) / len(fewest))), fewest, key=len)


def _without_blank_sections(columns: list[Measured], keys: int) -> list[Measured]:
    """Those that only the columns of another part fill."""
    runs = _runs(columns[0].entries)
    filled = (run for run in runs if any(each.entries[at].html for each in columns[keys:] for at in run))
    rows = [at for run in filled for at in run]
    return [replace(each, entries=[each.entries[at] for at in rows]) for each in columns] if rows else columns


def _wrapped(column: Measured, width: float) -> list[Entry]:
    """A cell that takes two lines breaks before its English and its last word, not within them."""

    def wrapped(entry: Entry) -> Entry:
        html = Markup(_LAST_WORD.sub(lambda match: unbroken(match[0]), str(entry.html)))
        return entry._replace(html=html, style=entry.style.removesuffix(" short"))

    if column.body <= width:
        return column.entries
    return [wrapped(entry) if entry.most > width - PADDING else entry for entry in column.entries]


def _height(row: list[Entry], widths: list[float]) -> float:
    """Roughly, in rows of one line."""
    lines = (
        math.ceil(entry.most / (width - PADDING)) * entry.lines
        for entry, width in zip(row, widths, strict=True)
    )
    return 0.3 + 0.7 * max(1, *lines)


def _folded(columns: list[Measured], across: int) -> list[Measured]:
    """Each fold runs in order from its first row to its last, over however many pages."""
    count = len(columns[0].entries)
    height = math.ceil(count / across)
    folds = [range(at * height, (at + 1) * height) for at in range(across)]
    blank = Entry(Markup(), "l", 0, 0)
    return [
        replace(
            each,
            entries=[each.entries[row] if row < count else blank for row in fold],
            most=each.most + _GUTTER * (each is columns[0]),
        )
        for fold in folds
        for each in columns
    ]


def _fitted(columns: list[Measured]) -> tuple[float, list[float]]:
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
    edges = [round(sum(widths[:at]) / SPACE) * SPACE for at in range(len(widths) + 1)]
    return round(scale, 3), [right - left for left, right in pairwise(edges)]


def _runs(entries: list[Entry]) -> list[range]:
    """The rows that share an entry."""
    ends = accumulate(len(list(same)) for _, same in groupby(entry.html for entry in entries))
    return [range(*pair) for pair in pairwise([0, *ends])]


def _cells(rows: list[list[Entry]], at: int, run: range, merged: int) -> Iterator[View]:
    for index, entry in enumerate(rows[at]):
        span = 1
        if index < merged:
            if at > run.start and rows[at - 1][: index + 1] == rows[at][: index + 1]:
                continue
            while at + span < run.stop and rows[at + span][: index + 1] == rows[at][: index + 1]:
                span += 1
        marks = " merged" * (index < merged) + " last" * (span > 1 and at + span == len(rows))
        yield {"html": entry.html, "style": entry.style + marks, "rows": span}


def _line(entries: list[Entry], widths: list[float]) -> Markup:
    """A row as one cell: numbers are placed by spaces, and words in boxes of their column's width."""
    parts, at, edge = [], 0.0, 0.0
    for entry, width in zip(entries, widths, strict=True):
        edge += width
        if entry.style == "n" and "<" not in entry.html:
            spaces = max(round((edge - PADDING / 2 - entry.most - at) / SPACE), 1)
            parts.append(" " * spaces + str(entry.html))
            at += spaces * SPACE + entry.most
        elif entry.html:
            box = f"margin-left:{edge - width + PADDING / 2 - at:.2f}em;width:{width - PADDING:g}em"
            parts.append(f'<span class="{entry.style}" style="{box}">{entry.html}</span>')
            at = edge - PADDING / 2
    return Markup("".join(parts))
