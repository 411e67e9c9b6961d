"""From results to a book."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date

from markupsafe import Markup

from rcreport import __version__
from rcreport.book import fonts, pdf
from rcreport.book.blocks import Column, Table
from rcreport.book.chapters import contents
from rcreport.book.context import Context
from rcreport.book.layout import View
from rcreport.book.layout.outline import Outline
from rcreport.book.layout.sketches import lettered
from rcreport.book.layout.translator import BookLanguage, Translator, shortened
from rcreport.book.layout.typefaces import Typefaces, glyph_warnings, printable
from rcreport.book.render import Templates, is_picture
from rcreport.model.notes import Revision
from rcreport.model.project import BookOptions, Project
from rcreport.output.diff.changes import Changes
from rcreport.printing import Choice
from rcreport.results.numbers import Number
from rcreport.results.project import Results
from rcreport.results.steps import Mark, Words
from rcreport.words import Phrase, Text, phrase, reworded

_FIELDS = ("job", "route", "location", "client", "contractor")
_SIGNATURES = ("prepared_by", "checked_by", "approved_by")
_CONTENTS_LINES = 40
_FONTS = "/* <fonts> */"
"""Stands in for the fonts until all characters are known. A user's text cannot hold it unescaped."""
_MONTHS = "January February March April May June July August September October November December"


@dataclass(frozen=True)
class Book:
    pieces: tuple[str, ...]
    """Of the HTML. Joined to text with italic letters, the pictures would take four times the memory."""
    warnings: tuple[Phrase, ...] = ()
    unprintable: frozenset[str] = frozenset()
    """Characters of the page that none of its fonts has."""

    @property
    def html(self) -> str:
        """One file that needs nothing else."""
        return "".join(self.pieces)

    def encoded(self) -> Iterator[bytes]:
        return map(str.encode, self.pieces)

    def pdf(self, engine: Choice = "auto", tell: pdf.Tell = lambda _: None) -> bytes:
        """The same bytes each time; ``tell`` hears why it is not PDF/A-2b. Raises `PdfUnavailable`."""
        return pdf.write([printable(piece, self.unprintable) for piece in self.pieces], engine, tell)


def _dated(day: date) -> Words:
    month = Text(str(day.month), _MONTHS.split()[day.month - 1])
    return phrase("book.cover.day", year=day.year, month=month, day=day.day)


def _cover(project: Project, translator: Translator) -> View:
    cover = project.cover

    def field(name: str) -> View:
        value = getattr(cover, name)
        return {
            "name": name,
            "label": translator(phrase(f"book.cover.field.{name}")),
            "value": translator(value or ""),
        }

    return {
        "title": translator(cover.title),
        "crowded": sum(bool(getattr(cover, name)) for name in (*_FIELDS, "date", "note")) > 3,
        "long": shortened(cover.title.say(translator.first), 80).endswith("…"),
        "fields": [field(name) for name in _FIELDS if getattr(cover, name)],
        "signatures": [field(name) for name in _SIGNATURES],
        "date": translator(_dated(cover.date) if isinstance(cover.date, date) else cover.date or ""),
        "note": translator(cover.note or ""),
    }


def _revisions(revisions: Sequence[Revision]) -> Table:
    def days(each: Revision) -> Words:
        return _dated(each.date) if isinstance(each.date, date) else each.date or ""

    columns = [
        Column(phrase("book.revisions.mark"), [each.mark for each in revisions], align="center"),
        Column(phrase("book.revisions.date"), list(map(days, revisions)), align="center"),
        Column(phrase("book.revisions.description"), [each.description for each in revisions]),
    ]
    for name in _SIGNATURES:
        names = [getattr(each, name) or "" for each in revisions]
        columns.append(Column(phrase(f"book.cover.field.{name}"), names, align="center"))
    return Table(None, columns)


def _review(results: Results, outline: Outline) -> View | None:
    """The bar at the head of the screen."""
    tables = [table for member in results.checked for table in member.tables]
    count, ng = sum(map(len, tables)), sum(int((~table.ok).sum()) for table in tables)
    if not count:
        return None
    return {
        "summary": next((each["id"] for each in outline.chapters if each["subject"] == "summary"), ""),
        "verdict": outline.translator(Mark(results.verdict)),
        "count": outline.translator(phrase("book.review.count", count=count, ng=ng)),
        "ng": ng,
    }


def _binding(options: BookOptions) -> View:
    return {
        "cover": options.cover,
        "contents": options.contents,
        "first_sheet": None if options.first_page is None else options.first_page - options.cover,
        # Within a stylesheet, where the escapes of HTML mean nothing. Kanji stay, for the fonts to hold.
        "css_prefix": "".join(
            f"\\{ord(each):06x}" if each.isascii() and not (each.isalnum() or each in "-.") else each
            for each in options.page_prefix
        ),
    }


def _contents_depth(chapters: list[View]) -> int:
    """In print, three levels if they fit on one page."""
    lines = sum(1 + sum(1 + len(part["parts"]) for part in chapter["parts"]) for chapter in chapters)
    return 3 if lines <= _CONTENTS_LINES else 2


def compose(results: Results, lang: BookLanguage = "both", changes: Changes | None = None) -> Book:
    """Raises `InputError` for a fault in the project's own templates or font, and `ProofError` for a state
    that the second integration does not confirm."""
    with fonts.preferring(results.project.book.font), reworded(results.project.book.wording):
        return _composed(Context(results, lang, changes))


def _composed(context: Context) -> Book:
    results, project, lang = context.results, context.project, context.lang
    typefaces = Typefaces(project.book.font)
    appendices = contents.appendices(context)
    outline = Outline(contents.chapters(context, appendices), appendices, lang, typefaces, project.book)
    translator, cover = outline.translator, project.cover
    values = {
        "lang": lang,
        "language": translator.first,
        "word": lambda key, **values: translator(phrase(key, **values)),
        "say": lambda words: translator(words),
        "number": Number,
        "results": results,
        "cover": _cover(project, translator),
        "revisions": outline.loose(_revisions(project.book.revisions)) if project.book.revisions else None,
        "review": _review(results, outline),
        "binding": _binding(project.book),
        "chapters": outline.chapters,
        "contents_depth": _contents_depth(outline.chapters),
        "title": translator.text(cover.title),
        "running_title": shortened(cover.title.say(translator.first)),
        "author": translator.text(cover.contractor or cover.prepared_by or ""),
        "subject": translator.text(cover.job or ""),
        "date": cover.date.isoformat()[:10] if isinstance(cover.date, date) else "",
        "program": f"rcreport {__version__}",
        "fingerprint": project.fingerprint,
        "fonts": Markup(_FONTS),
    }
    templates = Templates(project.folder)
    pieces, sketch_face = lettered(templates.render("book.html", values))
    faces, unprintable = typefaces.embedded("".join(piece for piece in pieces if not is_picture(piece)))
    warnings = *templates.unused(), *glyph_warnings(unprintable)
    return Book(
        tuple(
            piece.replace(_FONTS, faces + sketch_face, 1) if _FONTS in piece else piece for piece in pieces
        ),
        warnings,
        unprintable,
    )
