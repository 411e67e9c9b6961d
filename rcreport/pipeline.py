"""A whole build: read, solve, lay out, and only then replace the outputs."""

from collections.abc import Callable
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from rcreport.errors import PdfUnavailable
from rcreport.inputs import load_project
from rcreport.output.diff.changes import Changes
from rcreport.output.folder import RESULTS, Content, holds, result_files, written_tables
from rcreport.output.publish import BUILD, locked, publish
from rcreport.printing import NAMES, Choice
from rcreport.results.project import Results
from rcreport.words import BookLanguage, Phrase, phrase

Progress = Callable[[Phrase], None]

HTML, PDF, OLD_PDF = f"{BUILD}/book.html", f"{BUILD}/book.pdf", f"{BUILD}/book.outdated.pdf"
NOTICE = f"{BUILD}/book.pdf-is-outdated.txt"
"""Stands beside an earlier book's PDF for as long as that cannot be renamed."""


@dataclass(frozen=True, eq=False)
class Build:
    """What `build` made."""

    results: Results
    html: Path
    pdf: Path | None
    """None where no PDF was made."""
    warnings: tuple[Phrase, ...]
    """About the book. Those about the input are ``results.project.warnings``."""
    pdf_failure: PdfUnavailable | None = None
    """Why the PDF that was asked for could not be made."""
    notes: tuple[Phrase, ...] = ()
    """Why the PDF is PlutoPrint's, where that was not asked for."""


def _book_files(folder: Path, html: Content, pdf: bytes | None) -> tuple[dict[str, Content], list[str]]:
    """What to write in ``build/``, and what to remove from it."""
    files: dict[str, Content] = {HTML: html}
    if pdf is not None:
        # First, because it is the file that a viewer is most likely to be holding.
        return {PDF: lambda: [pdf], **files}, [
            path for path in (OLD_PDF, NOTICE) if (folder / path).is_file()
        ]
    if (folder / PDF).is_file() and ((folder / NOTICE).exists() or not holds(folder / HTML, files[HTML])):
        notice = phrase("output.pdf_outdated", path="book.pdf")
        files[NOTICE] = lambda: [f"{notice.say('ja')}\n{notice.say('en')}\n".encode()]
    return files, []


def _retire_pdf(folder: Path) -> Phrase:
    """Keep the PDF of an earlier book, but not under the name of the new one."""
    try:
        (folder / PDF).replace(folder / OLD_PDF)
        (folder / NOTICE).unlink()
    except OSError:
        return phrase("output.pdf_outdated", path=folder / PDF)
    return phrase("output.pdf_retired", path=folder / OLD_PDF)


def _changes(results: Results) -> Changes | None:
    if (revision := results.project.book.changes) is None:
        return None
    from rcreport.output.diff.versions import changes_since

    return changes_since(revision, results)


def run(
    folder: Path,
    lang: BookLanguage,
    pdf: bool,
    text_results: bool,
    progress: Progress,
    engine: Choice = "auto",
) -> Build:
    if not (folder / BUILD).is_dir():
        # The lock lives in build/, which a folder gets only once it holds a sound project.
        progress(phrase("cli.progress.reading"))
        load_project(folder)
    with locked(folder, lambda: progress(phrase("cli.progress.waiting"))):
        # Under the lock, or a build that had to wait would replace newer results with older ones.
        progress(phrase("cli.progress.reading"))
        project = load_project(folder)
        progress(phrase("cli.progress.starting"))
        # Only now, so that bad input is reported without waiting for Numba.
        from rcreport.book import compose
        from rcreport.solving import solve

        progress(phrase("cli.progress.solving"))
        results = solve(project, workings=True)
        progress(phrase("cli.progress.composing"))
        book = compose(results, lang, _changes(results))
        document, failure = None, None
        notes: list[Phrase] = []
        if pdf:
            progress(phrase("cli.progress.pdf"))
            try:
                document = book.pdf(engine, notes.append)
            except PdfUnavailable as error:
                failure = error
        progress(phrase("cli.progress.writing"))
        files, stale = _book_files(folder, book.encoded, document)
        if text_results:
            texts = result_files(results)
            files |= {f"{RESULTS}/{path}": content for path, content in texts.items()}
            stale += [f"{RESULTS}/{path}" for path in written_tables(folder / RESULTS) if path not in texts]
        publish(folder, files, stale)
        warnings = (*book.warnings, _retire_pdf(folder)) if NOTICE in files else book.warnings
    return Build(
        results, folder / HTML, folder / PDF if PDF in files else None, warnings, failure, tuple(notes)
    )


def build(
    folder: str | PathLike[str], lang: BookLanguage = "both", pdf: bool = True, engine: Choice = "auto"
) -> Build:
    """Write the project's ``results/`` and ``build/``, as ``rcreport build`` does, and print nothing.

    Raises `InputError` or `Failure` with the earlier outputs as they were. `PdfUnavailable` alone is
    raised after the HTML and ``results/`` have been written.
    """
    if lang not in ("ja", "en", "both"):
        raise ValueError(f'lang is "ja", "en" or "both", not {lang!r}')
    if engine not in ("auto", *NAMES):
        raise ValueError(f'engine is "auto", "weasyprint" or "plutoprint", not {engine!r}')
    built = run(Path(folder), lang, pdf, text_results=True, progress=lambda _: None, engine=engine)
    if built.pdf_failure:
        raise built.pdf_failure
    return built
