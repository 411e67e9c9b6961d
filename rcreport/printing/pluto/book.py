"""One HTML page on its way to a PDF: measured, broken into pages, and given its page numbers."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Mapping
from html import unescape

from rcreport.printing.pluto import breaks, finishing, layout, source, styles, volumes
from rcreport.printing.pluto.breaks import Cost, Gap
from rcreport.printing.pluto.source import Block, Edit

Pages = Mapping[str, int]
"""The page of each anchor, from 0."""

_LINK = re.compile(r'<a(?=\s)(?=[^>]*?\shref="#([^"]*)")')
_ID = re.compile(r' id="([^"]*)"')
_STRING = re.compile(r'([\w-]+)\s+((?:"[^"]*"|[^,])+)')
_END = "the-last-page"
_WIDE_NUMBER = 888


def _anchor(block: Block) -> str:
    return block.attrib.get("id") or f"block{block.start}"


def _anchored(blocks: Iterable[Block]) -> list[Edit]:
    return [block.marked(f'id="{_anchor(block)}"') for block in blocks if "id" not in block.attrib]


class Book:
    def __init__(self, html: str) -> None:
        self._html = html = styles.translated(html) + layout.mark(_END)
        css, self._root = styles.stylesheet(html), source.parsed(html)
        styles.apply(css, self._root)
        self._first = styles.first_page(css)
        self._variables = set(re.findall(r"var\((--[\w-]+)", css))
        self._headings = [
            block for block in self._root.descendants() if {"string-set", "bookmark-level"} & {*block.style}
        ]
        self._links = [(link.end(), unescape(link[1])) for link in _LINK.finditer(html)]
        wanted = {_END, *(name for _, name in self._links)}
        named = [(unescape(match[1]), match.start()) for match in _ID.finditer(html)]
        self._anchors = {name: at for name, at in reversed(named) if name in wanted}
        self._anchors |= {_anchor(block): block.start for block in self._headings}
        """Where each stands in the text."""
        # The mark at the end is no reason for a break.
        gaps = [gap for gap in breaks.gaps(self._root, html) if gap.block.get("id") != _END]
        self._volumes = volumes.split(gaps, len(html))
        self._sheet = layout.sheet(source.head(html))
        self._breaks = [gap for volume in self._volumes for gap in self._chosen(volume)]
        self._breaks += filter(None, (volume.opening for volume in self._volumes))

    def _references(self, pages: Pages) -> list[Edit]:
        return [
            (at, f' {styles.TARGET_PAGE}="{pages[name] + self._first}"')
            for at, name in self._links
            if name in pages
        ]

    def _foot(self, gap: Gap) -> int:
        """Within the block above if it can be, so that a rule such as ``.chapter + .chapter`` still holds."""
        if gap.above.tag in ("section", "div", "header", "nav", "main"):
            return self._html.rfind("</", 0, gap.above.end)
        return gap.block.start

    def _chosen(self, volume: volumes.Volume) -> Iterator[Gap]:
        tables = dict.fromkeys(gap.table for gap in volume.gaps if gap.table is not None)
        bands = (gap.band[0] for gap in volume.gaps if gap.band)
        blocks = dict.fromkeys(
            [*(gap.block for gap in volume.gaps), *tables, *map(breaks.first_rows, tables), *bands]
        )
        edits = _anchored(blocks) + self._references(dict.fromkeys(self._anchors, _WIDE_NUMBER))
        names = [*map(_anchor, blocks)]

        def mark(name: str, block: Block) -> str:
            names.append(f"{name}{block.start}")
            return layout.mark(names[-1])

        # The wide margin above a chapter need not fit on the page before it.
        edits += [(self._foot(gap), mark("above", gap.block)) for gap in volume.gaps if gap.opens_chapter]
        for table in (table for table in tables if table.continued):
            caption = mark("caption", table) + table.continued + mark("below", table)
            edits.append((table.start, f'<div style="height:0">{caption}</div>'))
        tops, length = layout.tops(volume.page(self._html, edits), self._sheet, names)

        def measured(gap: Gap) -> breaks.Measured:
            start = tops[_anchor(gap.block)]
            end = tops.get(f"above{gap.block.start}", start - gap.margin)
            if (table := gap.table) is not None:
                start -= tops[_anchor(breaks.first_rows(table))] - tops[_anchor(table)]
                start -= tops.get(f"below{table.start}", 0) - tops.get(f"caption{table.start}", 0)
                if gap.band:
                    start -= tops[_anchor(gap.band[1])] - tops[_anchor(gap.band[0])]
            elif gap.cost == Cost.FORCED:
                start = end  # It keeps the margin below it.
            return breaks.Measured(gap, end, start)

        shown = [measured(gap) for gap in volume.gaps if _anchor(gap.block) in tops]
        return breaks.chosen(shown, length, self._sheet.room)

    def planned(self) -> Pages:
        starts = sorted(gap.block.start for gap in self._breaks)
        return {name: bisect_right(starts, at) for name, at in self._anchors.items()}

    def _strings(self, pages: Pages) -> list[tuple[int, str]]:
        """The running heads, each with the page from which it holds.

        A page shows the first value that it sets, and the pages after it the last. For the value at its
        start, only a block at its top counts.
        """
        on_page: dict[tuple[int, str], str] = {}
        after: dict[tuple[int, str], str] = {}
        at_top = {block for gap in self._breaks for block in gap.block.edge(0)} | {*self._root.edge(0)}
        for block in self._headings:
            if (page := pages.get(_anchor(block))) is not None:
                for name, value in _STRING.findall(block.style.get("string-set", "")):
                    text = styles.text_of(value, block, self._html)
                    for variable in self._variables & {f"--string-{name}", f"--start-{name}"}:
                        after[page + 1, variable] = text
                        if block in at_top or variable.startswith("--string"):
                            on_page.setdefault((page, variable), text)
        return [
            (page, f"{name}: {styles.quoted(text)}")
            for (page, name), text in sorted((after | on_page).items())
        ]

    def printed(self, pages: Pages) -> layout.Printed:
        """With the page references that ``pages`` gives, right or wrong."""
        last = {gap.table: gap for gap in self._breaks}
        made = (edit for gap in self._breaks for edit in breaks.made(gap, self._html, last[gap.table] is gap))
        edits = [*_anchored(self._headings), *dict.fromkeys(made), *self._references(pages)]
        strings, printer = self._strings(pages), layout.Printer(self._sheet.size)
        for volume in self._volumes:
            # The blank sheet before a later volume takes the rules of the first page, and is not printed.
            skipped = int(volume.opening is not None)
            first = printer.count - skipped
            style = f'{breaks.STYLE} html {{ --pages: "{pages[_END] + 1}" }}' + "".join(
                f"@page :nth(n+{max(page - first, 0) + 1}) {{ {value} }}" for page, value in strings
            )
            if skipped:
                style += styles.numbered_from(self._first + first)
            own = [name for name, at in self._anchors.items() if volume.holds(at)]
            others = self._anchors.keys() & {name for at, name in self._links if volume.holds(at)} - {*own}
            printer.add(volume.page(self._html, edits), style, own, sorted(others), skipped)
        return printer.done(self._sheet.top)

    def finished(self, printed: layout.Printed) -> bytes:
        places = printed.places
        headings = [(block, places[_anchor(block)]) for block in self._headings if _anchor(block) in places]
        return finishing.finished(printed, self._html, self._root, headings)
