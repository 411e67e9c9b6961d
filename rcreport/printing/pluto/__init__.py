"""PlutoPrint: quick, and installed by pip alone. It writes plain PDF, not PDF/A.

It lacks page references, running heads, bookmarks and most rules for page breaks. This package supplies
them from the same stylesheet that WeasyPrint reads.
"""

import plutoprint

from rcreport.printing import Listener
from rcreport.printing.pluto.book import Book

_MOST_PASSES = 4


def version() -> str:
    return plutoprint.__version__


def write(html: str, tell: Listener = lambda _: None) -> bytes:
    book = Book(html)
    pages = book.planned()
    # The first pass is right, unless PlutoPrint had to break a block that is taller than a page.
    for _ in range(_MOST_PASSES):
        printed = book.printed(pages)
        found = {name: place.page for name, place in printed.places.items()}
        if found.items() <= pages.items():
            return book.finished(printed)
        pages = found
    raise RuntimeError("the page references do not settle")
