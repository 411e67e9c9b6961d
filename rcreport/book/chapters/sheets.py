"""Stress, M-N and biaxial sheets."""

from rcreport.book.blocks import Block, Part
from rcreport.book.context import Case, Context, Method
from rcreport.results.states import ConvergenceLog, SectionState


def methods(context: Context) -> list[Method]:
    """For 設計条件: the methods that this project uses."""
    return []


def chapters(context: Context) -> list[Part]:
    return []


def appendices(context: Context) -> list[Part]:
    return []


def stress_working(context: Context, case: Case, state: SectionState) -> list[Block]:
    """Blocks that find the state of a stress check in closed form. They stand before its proof."""
    return []


def log_of(context: Context, case: Case) -> ConvergenceLog | None:
    """A log to print in place of the solver's own, for a record of one of the `CORE_CHECKS`."""
    return None
