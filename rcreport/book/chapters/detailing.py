"""Shear, compression limits, crack width, and least and most reinforcement."""

from rcreport.book.blocks import Block, Part
from rcreport.book.chapters.records import check_part
from rcreport.book.context import CORE_CHECKS, Context, Method
from rcreport.model.criteria import Criteria
from rcreport.model.section import Section
from rcreport.results.project import MemberResults


def methods(context: Context) -> list[Method]:
    """For 設計条件: the methods that this project uses."""
    return []


def chapters(context: Context) -> list[Part]:
    return []


def appendices(context: Context) -> list[Part]:
    return []


def conditions(context: Context) -> list[Block]:
    """Added to 設計条件, after the table of allowables and factors."""
    return []


def description(context: Context, section: Section) -> list[Block]:
    """Added to the section's 断面諸元, after its bars."""
    return []


def parts(context: Context, results: MemberResults) -> list[Part]:
    """The end of a section's chapter: results and working of every record but the `CORE_CHECKS`."""
    return [
        check_part(context, results, table, lambda case: [])
        for table in results.tables
        if table.check not in CORE_CHECKS
    ]


def axial_cap(section: Section, criteria: Criteria) -> float | None:
    """The greatest N that a load may have under these criteria, to draw across the N-M diagram."""
    return None
