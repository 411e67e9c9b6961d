"""The HTML as PDF: which engine lays it out, and what to say where one cannot."""

import sys
from collections.abc import Callable, Sequence

from rcreport.errors import PdfUnavailable
from rcreport.printing import NAMES, Choice, Engine, worker
from rcreport.words import Phrase, phrase

Tell = Callable[[Phrase], None]

MOST_TAGS = 160_000
"""About 300 pages, for which WeasyPrint takes a minute and 1.3 GB."""


def _explained(engine: Engine, error: worker.EngineError) -> Phrase:
    if not isinstance(error, worker.NotLoaded):
        return phrase("book.pdf.stopped", engine=NAMES[engine], cause=str(error))
    if isinstance(error, worker.NotInstalled) or engine == "plutoprint":
        how = phrase("book.pdf.library", package=engine)
    else:
        system = {"win32": "windows", "darwin": "macos"}.get(sys.platform, "linux")
        how = phrase(f"book.pdf.pango.{system}")
    return phrase("book.pdf.not_loaded", engine=NAMES[engine], cause=str(error), how=how)


def described(engine: Engine) -> str:
    """Its name and version. Raises `PdfUnavailable`, with what to install, where it does not load."""
    try:
        return f"{NAMES[engine]} {worker.version(engine)}"
    except worker.EngineError as error:
        raise PdfUnavailable(_explained(engine, error)) from error


def write(html: str | Sequence[str], engine: Choice = "auto", tell: Tell = lambda _: None) -> bytes:
    """The page may come in pieces. Raises `PdfUnavailable`.

    ``tell`` hears why the PDF is not PDF/A, unless PlutoPrint was asked for.
    """
    pieces = [html] if isinstance(html, str) else html
    order: list[Engine] = ["weasyprint", "plutoprint"] if engine == "auto" else [engine]
    reason = None
    if engine == "auto" and sum(piece.count("<") for piece in pieces) > MOST_TAGS:
        order, reason = order[::-1], phrase("book.pdf.too_long")
    causes: list[Phrase] = []
    for each in order:
        try:
            document, obstacles = worker.write(each, pieces)
        except worker.EngineError as error:
            causes.append(_explained(each, error))
            reason = phrase("book.pdf.no_pango") if isinstance(error, worker.NotLoaded) else causes[-1]
            continue
        if reason and each == "plutoprint":
            tell(phrase("book.pdf.second_engine", reason=reason))
        for obstacle in obstacles:
            tell(phrase("book.pdf.plain", reason=phrase(f"book.pdf.obstacle.{obstacle}")))
        return document
    cause = causes[0] if len(causes) == 1 else phrase("book.pdf.neither", first=causes[0], second=causes[1])
    raise PdfUnavailable(phrase("book.pdf.unavailable", cause=cause))
