"""Slender columns."""

from dataclasses import replace

from rcreport.book.blocks import Part
from rcreport.book.chapters.columns import appendix, member
from rcreport.book.context import Context
from rcreport.model.columns import METHODS, ContourDiagram
from rcreport.results.columns import ColumnStudy
from rcreport.results.steps import Paragraph
from rcreport.results.workings import Method
from rcreport.words import phrase


def methods(context: Context, studies: list[ColumnStudy]) -> list[Method]:
    """For 設計条件: the methods that this project uses."""
    columns = [each.column for each in context.project.members if each.column]
    drawn = context.project.column_diagrams
    used = {each.method for each in (*columns, *drawn) if not isinstance(each, ContourDiagram)}
    used |= set(METHODS if any(column.compare for column in columns) else ())
    paper = phrase("columns.source.paper")
    found = [Method(phrase("columns.method.title"), phrase("columns.method.text"), [paper])] if used else []
    found += [
        Method(phrase(f"columns.method.name.{method}"), phrase(f"columns.method.how.{method}"), [paper])
        for method in METHODS
        if method in used
    ]
    return found


def chapters(context: Context, studies: list[ColumnStudy]) -> list[Part]:
    solved = {study.column: study for study in studies}
    loaded = ((each, each.member.column) for each in context.results.members if each.member.column)
    return [
        replace(
            member.chapter(context, each, column, solved.get(column)),
            section=column.section,
            subject=column.name,
        )
        for each, column in loaded
    ]


def appendices(context: Context, studies: list[ColumnStudy]) -> list[Part]:
    parts = [
        Part(context.heading(member), blocks)
        for member, shown in context.workings.columns.items()
        if (blocks := appendix.blocks(shown))
    ]
    intro = Paragraph(phrase("columns.appendix.intro"))
    return [Part(phrase("columns.appendix.title"), [intro, *parts])] if parts else []
