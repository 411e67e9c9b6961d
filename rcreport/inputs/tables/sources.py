"""One file of load tables, from its bytes to the rows of each sheet."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from rcreport.inputs.loads.listed import LoadRows
from rcreport.inputs.tables.doubts import TableDoubt, find_doubts
from rcreport.inputs.tables.header_errors import check_header, check_options, no_header
from rcreport.inputs.tables.headings import FORCE_KINDS
from rcreport.inputs.tables.layout import Layout, find_layout
from rcreport.inputs.tables.options import LoadFileTable
from rcreport.inputs.tables.reader import read_table
from rcreport.inputs.tables.recorders import recorder_layout
from rcreport.inputs.tables.records import Records, Source, overlong_line
from rcreport.inputs.tables.scales import find_scales
from rcreport.inputs.text import limits
from rcreport.inputs.text.files import WORKBOOKS, Folder
from rcreport.inputs.text.places import Invalid, Place, Report, Spot, too_many
from rcreport.inputs.text.spelling import folded, shown, suggestion
from rcreport.inputs.toml.context import Context
from rcreport.words import phrase


class ReadTable(NamedTuple):
    rows: LoadRows
    doubts: Sequence[TableDoubt]


def sources_in(
    folder: Folder, name: str, options: LoadFileTable, listed: Sequence[str], at: Place
) -> Iterator[Source]:
    """The file's text, or that of its chosen sheets. ``listed`` are the sheets that any entry names."""
    if (data := folder.read_bytes(name, at)) is None:
        return
    if not data.startswith(WORKBOOKS):
        if options.sheet:
            (at / "sheet").error(phrase("load_table.workbook.is_text"), phrase("input.key.remove"))
        elif (text := folder.decoded(name, data, at)) is not None:
            del data
            yield Source(name, text)
        return
    from rcreport.inputs.tables.workbook import Workbook  # Most projects need not wait for the library.

    report, sheet = at.report, None
    try:
        book = Workbook(data)
        by_fold = {folded(each): each for each in book.sheets}
        chosen = [by_fold[folded(each)] for each in options.sheet or () if folded(each) in by_fold]
        for each in options.sheet or ():
            if folded(each) not in by_fold:
                (at / "sheet").error(
                    phrase("load_table.workbook.no_sheet", name=shown(each)), suggestion(each, book.sheets)
                )
        if not options.sheet and len(book.sheets) == 1:
            chosen = book.sheets
        texts = {}
        for sheet in chosen:
            texts[sheet] = book.text(sheet)
        others = {}
        for sheet in book.sheets:
            if sheet not in texts and folded(sheet) not in map(folded, listed):
                with suppress(*([Invalid] if options.sheet else [])):
                    if holds_loads(Source(name, text := book.text(sheet), sheet), options, report):
                        others[sheet] = text
    except Invalid as fault:
        report.at(Spot(name, sheet=sheet)).reject(fault)
        return
    if not (options.sheet or texts):
        if len(others) != 1:
            cause = phrase("load_table.workbook.which", count=len(others))
            at.error(
                cause,
                phrase("load_table.workbook.give_sheet", sheets=shown(", ".join(others or book.sheets), 300)),
            )
            return
        texts, others = others, {}
    for sheet in others:
        report.at(Spot(name, sheet=sheet)).warn(
            phrase("load_table.workbook.unlisted"), phrase("load_table.workbook.list_it")
        )
    for sheet, text in texts.items():
        folder.record(name, text, sheet)
        yield Source(name, text, sheet)


def read_source(source: Source, options: LoadFileTable, at: Place, context: Context) -> ReadTable | None:
    report = at.report
    faults = report.faults
    check_options(options, at)
    for key, names in (("section", context.sections), ("column", context.columns)):
        if member := getattr(options, key):
            names.find(member, at / key)
    for member in options.sections:
        context.sections.find(member.strip(), at / "sections" / member)
    if line := overlong_line(source.text, limits.LINE_LENGTH):
        spot = Spot(source.file, line, sheet=source.sheet)
        report.at(spot).reject(too_many(phrase("input.limit.line_length"), limits.LINE_LENGTH))
    if report.faults > faults:
        return None
    if options.program == "opensees":
        layout = recorder_layout(source, options, at)
    elif (layout := find_layout(source, options, report)) is None:
        no_header(source, options, report)
    if layout is None:
        return None
    check_header(layout, options, at)
    scales = find_scales(layout, options)
    if report.faults > faults or (table := read_table(layout, options, scales, at)) is None:
        return None

    def reread(layout: Layout, options: LoadFileTable) -> LoadRows | None:
        quiet = at.quiet()
        records = Records(layout.records.source, layout.records.delimiter, quiet.report)
        other = read_table(replace(layout, records=records), options, scales, quiet)
        return other.rows if other and not quiet.report.faults else None

    return ReadTable(table.rows, find_doubts(table, layout, options, scales, reread))


def holds_loads(source: Source, options: LoadFileTable, report: Report) -> bool:
    layout = find_layout(source, options, report)
    return layout is not None and not layout.columns.keys().isdisjoint(FORCE_KINDS)
