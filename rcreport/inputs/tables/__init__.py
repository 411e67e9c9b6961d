"""Load tables: section forces as a frame program or a spreadsheet writes them.

The readers are imported only where there is a file for them, so that other projects start sooner.
"""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from rcreport.inputs.tables.options import LoadFileTable
from rcreport.inputs.text import limits
from rcreport.inputs.text.files import Folder, decode
from rcreport.inputs.text.places import Invalid, Report, Spot, too_many
from rcreport.inputs.text.spelling import shown
from rcreport.inputs.toml.context import Context
from rcreport.words import phrase

if TYPE_CHECKING:
    from rcreport.inputs.tables.sources import ReadTable


def read_load_tables(entries: Sequence[LoadFileTable], folder: Folder, context: Context) -> "list[ReadTable]":
    at = context.root / "project" / "load_files"
    names: dict[int, str] = {}
    for index, entry in enumerate(entries):
        try:
            names[index] = folder.find(entry.file)
        except Invalid as fault:
            (at / index / "file").reject(fault)
    if not folder.check_size(list(names.values()), limits.TABLE_BYTES, at):
        return []
    _warn_of_unlisted(folder, list(names.values()), at.report)
    if not names:
        return []
    from rcreport.inputs.tables.sources import read_source, sources_in

    tables: list[ReadTable] = []
    lines, size = len(context.document.loads), 0
    for index, name in names.items():
        listed = [sheet for other in names if names[other] == name for sheet in entries[other].sheet or ()]
        for source in sources_in(folder, name, entries[index], listed, at / index):
            # Lines are counted, not loads, so that the answer comes before any row is read.
            lines += max(source.text.count("\n") - limits.TITLE_ROWS - 2, 0)
            size += len(source.text)
            for what, amount, limit in (("loads", lines, limits.LOADS), ("bytes", size, limits.TABLE_BYTES)):
                if amount > limit:
                    at.report.at(Spot(name)).reject(too_many(phrase(f"input.limit.{what}"), limit))
                    return tables
            if table := read_source(source, entries[index], at / index, context):
                tables.append(table)
    return tables


def _warn_of_unlisted(folder: Folder, listed: list[str], report: Report) -> None:
    """Loads that sit unchecked beside the project or its tables would pass for checked."""
    known = {(folder.path / name).resolve() for name in listed}
    for within in {"", *(name.rpartition("/")[0] for name in listed)}:
        with suppress(OSError, RuntimeError):
            for name in folder.listing(".csv", ".tsv", ".txt", within=within)[: limits.FILES]:
                path = folder.path / name
                if path.is_file() and path.resolve() not in known and _looks_like_loads(path, name, report):
                    fix = phrase("load_table.list_it", file=shown(name))
                    report.at(Spot(name)).warn(phrase("load_table.unlisted"), fix)


def _looks_like_loads(path: Path, name: str, report: Report) -> bool:
    from rcreport.inputs.tables.records import Source
    from rcreport.inputs.tables.sources import holds_loads

    return holds_loads(Source(name, _head(path)), LoadFileTable.model_construct(file=name), report)


def _head(path: Path) -> str:
    try:
        with path.open("rb") as file:
            return decode(file.read(16_384), partial=True)
    except (OSError, Invalid):
        return ""
