"""The HTML as PDF/A. WeasyPrint is loaded only here, and only when asked for."""

import contextlib
import gc
import io
import os
import re
import sys
import zlib
from collections.abc import Iterator
from functools import cache
from importlib.resources import files
from typing import Any

from rcreport.book import drawings
from rcreport.errors import PdfUnavailable
from rcreport.words import Phrase, phrase

_VARIANT = "pdf/a-2b"
_ZLIB_LEVEL = 5


def unavailable() -> Phrase | None:
    """Why no PDF can be made on this machine, and what to install; None if one can."""
    try:
        # Without Pango, WeasyPrint prints its own advice before it raises.
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
            import weasyprint  # noqa: F401
    except (ImportError, OSError) as error:
        system = {"win32": "windows", "darwin": "macos"}.get(sys.platform, "linux")
        how = (
            phrase("book.pdf.library")
            if isinstance(error, ImportError)
            else phrase(f"book.pdf.pango.{system}")
        )
        return phrase("book.pdf.unavailable", how=how, cause=str(error).partition("\n")[0][:160])
    return None


@contextlib.contextmanager
def _quick_and_repeatable() -> Iterator[None]:
    """Layout makes millions of objects and frees few, and font files are stamped with the time."""
    collecting, epoch = gc.isenabled(), os.environ.get("SOURCE_DATE_EPOCH")
    gc.disable()
    os.environ["SOURCE_DATE_EPOCH"] = "0"
    try:
        yield
    finally:
        if epoch is None:
            del os.environ["SOURCE_DATE_EPOCH"]
        else:
            os.environ["SOURCE_DATE_EPOCH"] = epoch
        if collecting:
            gc.enable()


@cache
def _page_class() -> Any:
    """WeasyPrint's default stylesheet gives every element six pseudo-elements, for footnotes and the like.
    A book has no use for them, and they take a third of its memory."""
    from weasyprint import CSS, HTML

    defaults = files("weasyprint.css").joinpath("html5_ua.css").read_text(encoding="utf-8")
    defaults = re.sub(r"(?m)^(::(foot)?note-|@counter-style).*\}$", "", defaults)
    stylesheets = [CSS(string=re.sub(r"(?m)^::marker", "li::marker", defaults))]
    return type("Page", (HTML,), {"_ua_stylesheets": lambda *_, **__: stylesheets})


def laid_out(html: str) -> Any:
    """WeasyPrint's document. It may fetch nothing but ``data:`` addresses."""
    if cause := unavailable():
        raise PdfUnavailable(cause)
    from weasyprint import URLFetcher
    from weasyprint.text.fonts import FontConfiguration

    fetcher = URLFetcher(allowed_protocols=("data",), allow_redirects=False)
    # Browsers ignore the medium "pdf", so the stylesheet keeps under it what only WeasyPrint can do.
    with _quick_and_repeatable():
        html, images = drawings.extracted(html)
        page = _page_class()(string=html, url_fetcher=fetcher, media_type="pdf")
        return page.render(FontConfiguration(), cache=images, pdf_variant=_VARIANT)


def _compress(_document: Any, pdf: Any) -> None:
    """WeasyPrint would compress each stream twice at zlib's slowest level, for a file 3 % smaller."""
    for item in pdf.objects:
        if getattr(item, "compress", False):
            item.compress = False
            content = item.data.partition(b"\nstream\n")[2].removesuffix(b"\nendstream")
            item.stream, item.extra["Filter"] = [zlib.compress(content, _ZLIB_LEVEL)], "/FlateDecode"


def write(html: str) -> bytes:
    with _quick_and_repeatable():
        return bytes(laid_out(html).write_pdf(pdf_variant=_VARIANT, finisher=_compress))
