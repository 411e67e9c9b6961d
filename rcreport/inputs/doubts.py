"""Carry each other reading of a load table through to the members, so that it can be solved."""

from collections.abc import Iterator, Sequence
from copy import copy
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from rcreport.inputs.criteria.resolver import CriteriaResolver
from rcreport.inputs.loads.combinations import Combinations
from rcreport.inputs.loads.listed import LoadRows
from rcreport.inputs.members import gather_members
from rcreport.inputs.text.places import Place
from rcreport.inputs.toml.context import Context
from rcreport.model.loads import FORCES, Loads
from rcreport.model.project import Doubt, Member
from rcreport.words import Phrase

if TYPE_CHECKING:
    from rcreport.inputs.tables.doubts import TableDoubt
    from rcreport.inputs.tables.sources import ReadTable


def doubts_of(
    tables: Sequence["ReadTable"],
    sources: Sequence[LoadRows],
    members: Sequence[Member],
    context: Context,
    resolver: CriteriaResolver,
    combinations: Combinations,
) -> Iterator[Doubt]:
    """Warns of each likely doubt. The other readings are made only when they are asked for."""

    def others(table: "ReadTable", doubt: "TableDoubt") -> Iterator[tuple[Phrase, tuple[Member, ...]]]:
        for words, read in doubt.others:
            if (rows := read()) is None:
                continue
            quiet = copy(context)
            root = quiet.root = context.root.quiet()
            changed = [_unheard(rows if source is table.rows else source, root) for source in sources]
            other = gather_members(changed, quiet, resolver, combinations.reporting_to(root))
            if not root.report.faults:  # A reading that makes no valid project is not plausible.
                yield (
                    words,
                    tuple(
                        new
                        for old, new in zip(members, other, strict=True)
                        if not _same(old.loads, new.loads)
                    ),
                )

    for table in tables:
        for doubt in table.doubts:
            if doubt.likely:
                doubt.at.warn(doubt.cause, doubt.fix)
            yield Doubt(doubt.at.problem(doubt.cause, doubt.fix), partial(others, table, doubt))


def _unheard(source: LoadRows, at: Place) -> LoadRows:
    return replace(source, at=lambda _: at, unread_shear=None)


def _same(first: Loads, second: Loads) -> bool:
    return first.criteria == second.criteria and all(
        np.array_equal(getattr(first, name), getattr(second, name), equal_nan=True)
        for name in ("criteria_index", *FORCES)
    )
