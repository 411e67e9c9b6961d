"""WeasyPrint: the stylesheet as it is written, and PDF/A-2b. It needs Pango, which pip does not supply."""

import re
import zlib
from functools import cache
from importlib.resources import files
from typing import Any

import weasyprint
from weasyprint.text.fonts import FontConfiguration

from rcreport.printing import Listener, drawings, weasy_breaks, weasy_memory, weasy_pdfa

_ZLIB_LEVEL = 5


def version() -> str:
    return str(weasyprint.__version__)


@cache
def _page_class() -> Any:
    """WeasyPrint's default stylesheet gives every element six pseudo-elements, for footnotes and the like.
    A book has no use for them, and they take a third of its memory."""
    defaults = files("weasyprint.css").joinpath("html5_ua.css").read_text(encoding="utf-8")
    defaults = re.sub(r"(?m)^(::(foot)?note-|@counter-style).*\}$", "", defaults)
    stylesheets = [
        weasyprint.CSS(string=re.sub(r"(?m)^::marker", "li::marker", defaults) + weasy_breaks.STYLE)
    ]
    return type("Page", (weasyprint.HTML,), {"_ua_stylesheets": lambda *_, **__: stylesheets})


def laid_out(html: str, images: dict[str, drawings.Drawing] | None = None) -> Any:
    """WeasyPrint's document."""
    fetcher = weasyprint.URLFetcher(allowed_protocols=("data",), allow_redirects=False)
    # Browsers ignore the medium "pdf", so the stylesheet keeps under it what they cannot do.
    page = _page_class()(string=html, url_fetcher=fetcher, media_type="pdf")
    with weasy_breaks.applied():
        document = page.render(FontConfiguration(), cache=images, pdf_variant=weasy_pdfa.VARIANT)
    for sheet in document.pages:
        weasy_breaks.add_captions(sheet._page_box, sheet._page_box)
    return document


def _compress(pdf: Any) -> None:
    """WeasyPrint would compress each stream twice at zlib's slowest level, for a file 3 % smaller."""
    for item in pdf.objects:
        if getattr(item, "compress", False):
            item.compress = False
            content = item.data.partition(b"\nstream\n")[2].removesuffix(b"\nendstream")
            item.stream, item.extra["Filter"] = [zlib.compress(content, _ZLIB_LEVEL)], "/FlateDecode"


def _direct_links(pdf: Any) -> None:
    names = pdf.catalog.get("Names", {}).get("Dests", {}).get("Names", [])
    places = {name.string: place for name, place in zip(names[::2], names[1::2], strict=True)}
    for item in pdf.objects:
        if isinstance(item, dict) and item.get("Subtype") == "/Link" and "Dest" in item:
            item["Dest"] = places[item["Dest"].string]


def write(html: str, tell: Listener = lambda _: None) -> bytes:
    def finish(document: Any, pdf: Any) -> None:
        _direct_links(pdf)
        for obstacle in weasy_pdfa.settle(document, pdf):
            tell(obstacle)
        _compress(pdf)

    html, images = drawings.extracted(html)  # which frees most of the text
    with weasy_memory.applied():
        return bytes(laid_out(html, images).write_pdf(pdf_variant=weasy_pdfa.VARIANT, finisher=finish))
