"""Moment-curvature relations."""

from rcreport.book.blocks import Part
from rcreport.book.context import Context, Method


def methods(context: Context) -> list[Method]:
    """For 設計条件: the methods that this project uses."""
    return []


def chapters(context: Context) -> list[Part]:
    return []


def appendices(context: Context) -> list[Part]:
    return []
