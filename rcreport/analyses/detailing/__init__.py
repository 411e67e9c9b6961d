"""Shear, compression limits, crack width, and least and most reinforcement."""

from collections.abc import Callable

from rcreport.model.loads import LoadBatch
from rcreport.model.section import Section
from rcreport.results.checks import CheckTable

CHECKS: dict[str, Callable[[Section, LoadBatch], list[CheckTable]]] = {}
"""By the name that asks for each in ``checks``."""
