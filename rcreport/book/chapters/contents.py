"""The order of the book."""

from rcreport.book.blocks import Part
from rcreport.book.chapters import (
    appendix,
    columns,
    conditions,
    curvature,
    detailing,
    section,
    sheets,
    summary,
)
from rcreport.book.context import Context


def chapters(context: Context) -> list[Part]:
    """A feature returns nothing where the project does not use it."""
    methods = [
        method for feature in (detailing, columns, sheets, curvature) for method in feature.methods(context)
    ]
    return [
        conditions.chapter(context, methods),
        summary.chapter(context),
        *(
            chapter
            for feature in (section, columns, sheets, curvature)
            for chapter in feature.chapters(context)
        ),
    ]


def appendices(context: Context) -> list[Part]:
    return [
        appendix.coordinates(context),
        appendix.logs(context),
        sheets.appendix(context),
        *columns.appendices(context),
        *curvature.appendices(context),
    ]
