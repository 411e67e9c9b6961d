"""Read a project folder from end to end."""

from dataclasses import replace
from importlib import import_module
from pathlib import Path

from rcreport.inputs.assumed_modulus import warn_of_assumed_modulus
from rcreport.inputs.criteria.adoptions import adoptions
from rcreport.inputs.criteria.editions import read_standards
from rcreport.inputs.criteria.resolver import CriteriaResolver
from rcreport.inputs.doubts import doubts_of
from rcreport.inputs.loads.combinations import Combinations
from rcreport.inputs.loads.listed import read_loads
from rcreport.inputs.members import gather_members
from rcreport.inputs.project_keys import BookTable, LoadFiles, ProjectTable, read_book, read_cover
from rcreport.inputs.schema import homes_of, table_names
from rcreport.inputs.sections.materials import read_concretes, read_steels
from rcreport.inputs.sections.reader import read_sections
from rcreport.inputs.studies.columns import read_columns
from rcreport.inputs.tables import read_load_tables
from rcreport.inputs.text.files import Folder, unreadable
from rcreport.inputs.text.places import Report, Spot
from rcreport.inputs.toml.context import Context
from rcreport.inputs.toml.document import MAIN, Document
from rcreport.inputs.toml.validation import parse
from rcreport.model.project import Project
from rcreport.model.studies import KINDS
from rcreport.words import phrase


def load_project(folder: str | Path) -> Project:
    """Read and validate a project folder.

    Raises `InputError` with every problem found. What is doubtful but allowed is in ``Project.warnings``.
    """
    files = Folder(Path(folder))
    document = open_document(files)
    root, report = document.root, document.root.report
    project_keys = parse(ProjectTable, document.tables["project"], root / "project")
    book = parse(BookTable, document.tables["book"], root / "book") or BookTable()

    context = Context(document)
    read_standards(context)
    context.concretes = read_concretes(context)
    context.steels = read_steels(context)
    resolver = CriteriaResolver(context)
    context.sections = read_sections(context, resolver, book)
    context.columns = read_columns(context)

    # A fault elsewhere in [project] should not hide those of the load tables.
    listing = {"load_files": document.tables["project"].get("load_files")}
    listed = project_keys or parse(LoadFiles, listing, root.quiet())
    tables = read_load_tables(listed.load_files if listed else [], files, context)
    combinations = Combinations(context)
    sources = [read_loads(context), *(table.rows for table in tables)]
    members = gather_members(sources, context, resolver, combinations)
    studies = {
        name: tuple(import_module(kind.reader).read(context, members)) if document.tables[name] else ()
        for name, kind in KINDS.items()
    }
    options = read_book(book, files, members, document)
    if not (report.faults or any(studies.values()) or any(member.loads for member in members)):
        root.error(phrase("input.project.empty"), phrase("input.project.add_loads"))
    report.raise_errors()
    for names in (context.sections, context.columns):
        for name in names.keys() - names.used:
            (root / names.table / name).warn(phrase("input.project.unused"), phrase("input.project.use"))
    project = Project(
        files.path,
        read_cover(project_keys or ProjectTable(), files),
        dict(context.sections),
        members,
        options,
        studies,
        tuple(files.files),
        files.fingerprint,
        tables=tuple(source.table for source in sources if source.table),
        doubts=tuple(doubts_of(tables, sources, members, context, resolver, combinations)),
    )
    warn_of_assumed_modulus(project, root / "concrete")
    standards = adoptions(project, context)
    return replace(project, warnings=report.warnings, standards=standards)


def open_document(folder: Folder) -> Document:
    report = Report(homes_of)
    document = Document(report, table_names())
    at = report.at(Spot(str(folder.path)))
    try:
        if folder.path.is_dir():
            document.read(folder)
            return document
        if folder.path.exists():
            at.error(phrase("input.folder.is_file"), phrase("input.folder.give_folder", main=MAIN))
        else:
            at.error(phrase("input.folder.missing"), phrase("input.folder.init"))
    except OSError as failure:
        at.reject(unreadable(failure))
    report.raise_errors()
    return document
