"""A chapter for each column."""

import math
from collections.abc import Iterator

from rcreport.book import blocks
from rcreport.book.blocks import Block, Facts, Part, Table
from rcreport.book.chapters.columns.working import working
from rcreport.book.chapters.records import check_name, load_blocks, record_table, working_part
from rcreport.book.chapters.section import topic_part
from rcreport.book.context import Context, section_anchor
from rcreport.model.columns import Column
from rcreport.results.cases import Case
from rcreport.results.checks import CheckTable
from rcreport.results.columns import AXES, ColumnStudy
from rcreport.results.project import MemberResults
from rcreport.results.steps import Cell, Math, Paragraph, Quantity, Ref, Words
from rcreport.words import phrase


def _description(column: Column) -> Iterator[Block]:
    section, shape = column.section, column.section.shape
    facts: list[Quantity | tuple[Words, Cell]] = [
        (phrase("columns.facts.section"), (section.name, "\u2002(", Ref(section_anchor(section)), ")")),
        (phrase("columns.facts.support"), phrase(f"columns.support.{column.support}")),
        Quantity("L", column.length, "mm", phrase("columns.symbol.L")),
        Quantity("L/D", column.length / min(shape.width, shape.height), "", phrase("columns.facts.L_D"), 1),
        Quantity(f"{2 * column.cantilever or ''}L/i", column.slenderness, "", phrase("columns.facts.L_r"), 1),
        (phrase("columns.facts.method"), phrase(f"columns.method.name.{column.method}")),
    ]
    for (_, about, _), stiffness in zip(AXES, column.springs, strict=True):
        if math.isfinite(stiffness):
            facts.append(
                Quantity(f"K_{about}", stiffness, "kN·m/rad", phrase("columns.symbol.K", axis=Math(about)))
            )
    if column.method != "cosine" or column.compare:
        facts.append((phrase("columns.facts.segments"), str(column.segments)))
    facts.append(Quantity("δ_0", column.crookedness, "mm", phrase("columns.symbol.a")))
    if column.crookedness and column.crookedness_angle is None:
        facts.append((phrase("columns.symbol.theta_a"), phrase("columns.facts.worst")))
    elif column.crookedness:
        facts.append(Quantity("θ_0", column.crookedness_angle, "°", phrase("columns.symbol.theta_a")))
    yield Facts(facts)
    for note in (column.support, "signs", "sections"):
        yield Paragraph(phrase(f"columns.facts.{note}"), "note")
    if section.concrete_tension:
        yield Paragraph(phrase("columns.facts.no_tension"), "note")
    if section.concrete.law == "block":
        yield Paragraph(phrase("columns.facts.no_block"), "note")


def _results(context: Context, results: MemberResults, table: CheckTable, study: ColumnStudy) -> Table:
    def peaks(cases: list[Case]) -> list[blocks.Column]:
        found = [study.peaks.get(case.row) for case in cases]
        governs: list[Cell] = [phrase(f"columns.event.{peak.governs}") if peak else None for peak in found]
        return [
            blocks.Column(Math("N_u"), [peak.N if peak else None for peak in found], "kN"),
            blocks.Column(phrase("columns.table.governs"), governs),
        ]

    in_compression = len(study.peaks) == len(table)
    heads = (Math("γ_i·N"), Math("N_u/γ_b")) if in_compression else (None, None)
    return record_table(context, results, table, peaks, *heads)


def _second_order(cases: list[Case], study: ColumnStudy) -> Iterator[Table]:
    """What the design load itself does to the column."""
    cases = [case for case in cases if case.row in study.peaks]
    found = [study.at_load[case.row] for case in cases]
    if not any(found):
        return
    columns = [
        blocks.Column(phrase("book.load"), [case.load.name for case in cases]),
        blocks.Column(Math("γ_i·N"), [case.record.demand for case in cases], "kN"),
        blocks.Column(Math("z_s"), [at.z if at else None for at in found], "mm", 0),
    ]
    first, total = phrase("columns.table.first_order"), phrase("columns.table.total")
    for axis, _, along in AXES:
        columns.append(
            blocks.Column(Math(f"δ_{along}"), [at.deflection[axis] if at else None for at in found], "mm", 1)
        )
    for axis, about, _ in AXES:
        moments = [at.forces.N * at.eccentricity[axis] / 1e3 if at else None for at in found]
        columns.append(blocks.Column(Math(f"M_{about}"), moments, "kN·m", group=first))
    for axis, about, _ in AXES:
        moments = [at.forces[1 + axis] if at else None for at in found]
        columns.append(blocks.Column(Math(f"M_{about}"), moments, "kN·m", group=total))
    notes = [phrase("columns.table.at_critical"), *([] if all(found) else [phrase("columns.table.beyond")])]
    yield Table(phrase("columns.table.second_order"), columns, notes=notes)


def _check(context: Context, results: MemberResults, table: CheckTable, study: ColumnStudy) -> Part:
    tables = [_results(context, results, table, study), *_second_order(context.cases(results, table), study)]
    worked = [
        working_part([case], working(context, case, each))
        for case, each in context.workings.columns[results.member].worked
    ]
    return Part(check_name(table.check), [Part(phrase("book.results"), tables), *worked])


def chapter(context: Context, results: MemberResults, column: Column, study: ColumnStudy | None) -> Part:
    """A column without loads has no study."""
    return Part(
        context.heading(results.member),
        [
            Part(phrase("columns.facts.title"), list(_description(column))),
            Part(phrase("book.loads.title"), load_blocks(context, results)),
            *(
                _check(context, results, table, study)
                for table in results.tables
                if study and table.check == "column"
            ),
            *(topic_part(context, topic) for topic in context.workings.columns[results.member].topics),
        ],
    )
