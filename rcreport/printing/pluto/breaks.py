"""Where pages break.

PlutoPrint does not know ``break-before: avoid`` or ``break-after: avoid``, and would leave headings and
captions at the foot of a page. So the blocks are measured on one endless page, the breaks are chosen here by
the stylesheet's rules, and PlutoPrint is told to make them.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from rcreport.printing.pluto.source import Block, Edit, nameless

STYLE = """
[data-opens-page] { break-before: page !important }
[data-at-top] { margin-top: 0 !important }
[data-ends-page] { margin-bottom: 0 !important }
[data-at-foot] { margin-bottom: 0 !important; padding-bottom: 0 !important; border-bottom: 0 !important }
[data-broken] { break-inside: auto !important }
"""
_FORCED = ("page", "always", "left", "right", "recto", "verso")
_AVOID = ("avoid", "avoid-page")
_LINES = 48.0
"""Points. A paragraph begins on no less, and may lose as much where PlutoPrint breaks it."""
_ROWSPAN = re.compile(r"""\srowspan=["']?(\d+)""")


class Cost(IntEnum):
    FORCED = -1
    FREE = 0
    INSIDE = 1
    """Of a block that should stay whole, but is taller than a page."""
    TIED = 2


@dataclass(frozen=True, slots=True)
class Gap:
    """Where a page may break: between this block and its sibling above."""

    above: Block
    block: Block
    cost: Cost
    table: Block | None
    """The one that the break would split."""
    room: float = 0.0
    """In points: with less than this left, the page breaks here."""
    band: tuple[Block, Block] | None = None
    """The row that heads the rows on both sides, to be repeated, and the row after it."""

    @property
    def opens_chapter(self) -> bool:
        return self.table is None and (self.cost == Cost.FORCED or self.room > 0)

    @property
    def margin(self) -> float:
        """In points: at least so much of it is blank, and need not fit on the page above."""
        return max(_margin(self.above, -1), _margin(self.block, 0)) if self.table is None else 0.0


@lru_cache(maxsize=256)
def _points(value: str) -> float:
    """Of a length in mm. Any other counts as none."""
    length = re.fullmatch(r"(\d*\.?\d+)mm", value)
    return float(length[1]) * 72 / 25.4 if length else 0.0


def _room(block: Block) -> float:
    return _points(block.style.get("--room-needed", ""))


def _margin(block: Block, side: int) -> float:
    """Above it (``side`` 0) or below it (-1). A section shares those of what it holds."""
    own = _points(block.style.get("margin-bottom" if side else "margin-top", ""))
    return max(own, _margin(block.children[side], side)) if block.tag == "section" and block.children else own


def _is_band(block: Block) -> bool:
    return block.tag == "tr" and "band" in block.attrib.get("class", "").split()


def _flows(block: Block) -> bool:
    """Whether it begins with text that PlutoPrint is to break between two lines."""
    *_, first = block.edge(0)
    return first.tag != "tr" and first.style.get("break-inside") == "auto"


def gaps(parent: Block, html: str, whole: bool = False, table: Block | None = None) -> Iterator[Gap]:
    """All of them, from top to bottom."""
    whole = whole or parent.style.get("break-inside") in _AVOID
    table = parent if parent.tag == "table" else table
    blocks = [block for block in parent.children if block.tag not in ("caption", "thead", "tfoot")]
    spanned, band = 0, None
    for at, block in enumerate(blocks):
        band = (
            None if _is_band(block) else (blocks[at - 1], block) if at and _is_band(blocks[at - 1]) else band
        )
        if at and not spanned:
            rules = {inner.style.get("break-after") for inner in blocks[at - 1].edge(-1)}
            rules |= {inner.style.get("break-before") for inner in block.edge(0)}
            cost = Cost.TIED if rules.intersection(_AVOID) else Cost.INSIDE if whole else Cost.FREE
            yield Gap(
                blocks[at - 1],
                block,
                Cost.FORCED if rules.intersection(_FORCED) else cost,
                table,
                max(map(_room, block.edge(0))),
                band,
            )
        if block.tag == "tr":
            spanned = max(spanned, 1, *map(int, _ROWSPAN.findall(html, block.inner, block.end))) - 1
        yield from gaps(block, html, whole, table)


def first_rows(table: Block) -> Block:
    """What follows the table's head."""
    return next(block for block in table.children if block.tag in ("tbody", "tr"))


class Measured(NamedTuple):
    """A gap on the endless page, in points from its top."""

    gap: Gap
    end: float
    """Of the page that would break here."""
    start: float
    """Of the page after it, less the height of a table's repeated head."""


def chosen(gaps: Sequence[Measured], length: float, room: float) -> Iterator[Gap]:
    """The last of the cheapest gaps of each page, which holds ``room``. The text ends at ``length``."""
    foot, best, at = room, None, 0
    while True:
        if (gaps[at].end if at < len(gaps) else length) > foot:
            # PlutoPrint breaks a block between two lines if it is taller than the page, or free to run over.
            if best is None or (_flows(gaps[at - 1].gap.block) and gaps[at - 1].end + _LINES < foot):
                foot, best = foot + max(room - _LINES, room / 2), None
                continue
            at = best
        elif at == len(gaps):
            return
        elif (gap := gaps[at].gap).cost != Cost.FORCED and gaps[at].end + gap.room <= foot:
            best = at if best is None or gap.cost <= gaps[best].gap.cost else best
            at += 1
            continue
        yield gaps[at].gap
        foot, best, at = gaps[at].start + room, None, at + 1


def made(gap: Gap, html: str, last: bool) -> Iterator[Edit]:
    """The edits that break the page there. PlutoPrint takes no order to break a table, so it becomes two.

    ``last`` tells whether this is the last break in its table.
    """
    block, table = gap.block, gap.table
    yield from (outer.marked("data-broken") for outer in block.ancestors() if "break-inside" in outer.style)
    if table is None:
        if gap.cost != Cost.FORCED:
            yield block.marked("data-opens-page")
            yield from (inner.marked("data-at-top") for inner in block.edge(0))
            yield from (inner.marked("data-ends-page") for inner in gap.above.edge(-1))
        return
    yield table.marked("data-at-foot")
    group = block.parent if block.parent is not table else None
    head = html[table.start + len("<table") : first_rows(table).start]
    head += "" if group is None else html[group.start : group.inner]
    head += "" if gap.band is None else html[gap.band[0].start : gap.band[0].end]
    marks = "data-at-top data-broken" + ("" if last else " data-at-foot")
    caption = f'<div data-opens-page style="padding-top:0.01px">{table.continued}</div>'
    yield block.start, "</table>" + nameless(f"{caption}<table {marks}{head}")
