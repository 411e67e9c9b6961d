"""The calls of PlutoPrint. It tells where an element lies only by a link's destination in a PDF."""

import io
from collections.abc import Iterable, Iterator, Sequence
from html import escape
from typing import Any, NamedTuple

import plutoprint
from pypdf import PdfReader

from rcreport.printing import drawings

_ENDLESS = 4_000_000
"""Points, about 5,600 pages. Cairo's coordinates reach twice as far."""
_UNBROKEN = "* { break-before: auto !important; break-after: auto !important }"
_END = "the-end"
_HAIR = 0.1
_SPARE = 1.0
"""Points at the foot of a page, for rounding."""


class Place(NamedTuple):
    page: int
    """From 0."""
    x: float
    y: float
    """In points, from the lower left corner."""


class Printed(NamedTuple):
    reader: PdfReader
    places: dict[str, Place]


class Sheet(NamedTuple):
    size: plutoprint.PageSize
    room: float
    """The height of a page's text, in points."""
    top: float
    """Where the text begins, as a `Place`'s y."""


class _NoFetching(plutoprint.ResourceFetcher):
    """PlutoPrint reads ``data:`` addresses itself, and asks here for all others."""

    def fetch_url(self, url: str) -> plutoprint.ResourceData:
        return plutoprint.ResourceData(b"")


def mark(name: str) -> str:
    """An element to measure by. It has a height, so that margins do not meet through it."""
    return f'<div id="{escape(name)}" style="height:0.01px;margin:0;padding:0;border:0"></div>'


def _loaded(html: str, style: str, anchors: Iterable[str], elsewhere: Iterable[str] = ()) -> plutoprint.Book:
    """Only an anchor that has a link gets a destination, and only a link that has an anchor is kept."""
    hidden = "".join([*(f'<a href="#{escape(name)}"></a>' for name in anchors), *map(mark, elsewhere)])
    book = plutoprint.Book()
    book.custom_resource_fetcher = _NoFetching()
    # Without a base address there are no links.
    book.load_html(f'{html}<div style="display:none">{hidden}</div>', user_style=style, base_url="book:/")
    return book


def _destinations(node: Any) -> Iterator[tuple[str, Any]]:
    for kid in node.get("/Kids", ()):
        yield from _destinations(kid.get_object())
    names = node.get("/Names", ())
    yield from zip(names[::2], names[1::2], strict=True)


def _beginning(places: Sequence[Place], top: float) -> Place:
    """Through rounding, what opens a page may reach the one before it by a hair."""
    later = next((place for place in places if place.page > places[0].page), None)
    return later if later and abs(later.y - top) < _HAIR else places[0]


class Printer:
    """One PDF, to which the pages of several layouts are added."""

    def __init__(self, size: plutoprint.PageSize, drawing: bool = True) -> None:
        self.count = 0
        self._file = io.BytesIO()
        self._canvas = plutoprint.PDFCanvas.create_for_stream(self._file, size)
        self._canvas.scale(plutoprint.UNITS_PX, plutoprint.UNITS_PX)
        if not drawing:
            self._canvas.clip_rect(0, 0, 0, 0)

    def add(
        self, html: str, style: str, anchors: Iterable[str], elsewhere: Iterable[str] = (), skipped: int = 0
    ) -> None:
        """``anchors`` are to be placed. Links may also lead ``elsewhere``: to those of another layout."""
        book = _loaded(html, style, anchors, elsewhere)
        for page in range(skipped, book.get_page_count()):
            book.render_page(self._canvas, page)
            self._canvas.show_page()
            self.count += 1

    def done(self, top: float = 0.0) -> Printed:
        """``top`` is the `Sheet`'s."""
        self._canvas.finish()
        reader = PdfReader(self._file)
        root: Any = reader.root_object
        numbers = {page.indirect_reference: number for number, page in enumerate(reader.pages)}
        reached: dict[str, list[Place]] = {}
        # An element has a destination on every page that it reaches.
        for name, (page, _, x, y, *_) in _destinations(root["/Names"]["/Dests"]):
            reached.setdefault(str(name), []).append(Place(numbers[page], float(x), float(y)))
        places = {name: _beginning(sorted(each), top) for name, each in reached.items()}
        return Printed(reader, places)


def _measured(html: str, size: plutoprint.PageSize, style: str, anchors: Iterable[str]) -> dict[str, Place]:
    printer = Printer(size, drawing=False)
    printer.add(html + mark(_END), style, [*anchors, _END])
    return printer.done().places


def sheet(head: str) -> Sheet:
    """That of a page with this head."""
    size, height = _loaded(head + mark("top"), "", ()).get_page_size_at(0), 20_000
    found = _measured(f'{head}{mark("top")}<div style="height:{height}pt"></div>', size, "", ["top"])
    return Sheet(
        size, (height - (found["top"].y - found[_END].y)) / found[_END].page - _SPARE, found["top"].y
    )


def tops(html: str, sheet: Sheet, anchors: Iterable[str]) -> tuple[dict[str, float], float]:
    """How far down each element begins on an endless page, and where the text ends, in points."""
    size = plutoprint.PageSize(sheet.size.width, _ENDLESS)
    page = (
        f"size: {size.width}pt {_ENDLESS}pt !important; margin-top: 0 !important; margin-bottom: 0 !important"
    )
    found = _measured(drawings.emptied(html), size, f"{_UNBROKEN} @page {{ {page} }}", anchors)
    depths = {name: (place.page + 1) * _ENDLESS - place.y for name, place in found.items()}
    return depths, depths[_END]
