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

_FEATURES = (detailing, columns, sheets, curvature)
"""Each has ``methods``, ``chapters`` and ``appendices``, which return nothing where it is not used."""


def chapters(context: Context) -> list[Part]:
    methods = [method for feature in _FEATURES for method in feature.methods(context)]
    return [
        conditions.chapter(context, methods),
        summary.chapter(context),
        *section.chapters(context),
        *(chapter for feature in _FEATURES for chapter in feature.chapters(context)),
    ]


def appendices(context: Context) -> list[Part]:
    return [
        appendix.coordinates(context),
        appendix.logs(context),
        *(part for feature in _FEATURES for part in feature.appendices(context)),
    ]
