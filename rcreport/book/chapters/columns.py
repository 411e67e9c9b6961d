"""Slender columns, and their interaction diagrams."""

from rcreport.book.blocks import Part
from rcreport.book.chapters.records import check_part, load_blocks
from rcreport.book.context import Context, Method, member_anchor
from rcreport.words import phrase


def methods(context: Context) -> list[Method]:
    """For 設計条件: the methods that this project uses."""
    return []


def chapters(context: Context) -> list[Part]:
    return [
        Part(
            results.member.name,
            [
                Part(phrase("book.loads.title"), load_blocks(context, results)),
                *(check_part(context, results, table, lambda case: []) for table in results.tables),
            ],
            [member_anchor(results.member)],
        )
        for results in context.results.members
        if results.member.column
    ]


def appendices(context: Context) -> list[Part]:
    return []
