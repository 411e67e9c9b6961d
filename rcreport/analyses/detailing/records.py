"""What these checks share in making their records."""

from collections.abc import Mapping, Sequence

import numpy as np

from rcreport.model.arrays import Bools, Floats, Ints
from rcreport.results.checks import CheckTable, Reason
from rcreport.words import Phrase, phrase

Fields = dict[str, Floats]
"""Numbers of one check by name, a row for each load."""

NO_BARS = phrase("detailing.reason.no_bars")


def spread(count: int, **values: Floats | float) -> Fields:
    """Scalars and arrays, all as ``count`` rows."""
    return {name: np.broadcast_to(np.asarray(value, np.float64), count) for name, value in values.items()}


def chosen(options: Sequence[Fields], index: Ints | Bools) -> Fields:
    """Each row from the option that ``index`` names."""
    which = index.astype(np.intp)
    return {name: np.choose(which, [option[name] for option in options]) for name in options[0]}


def table(
    check: str,
    unit: str,
    rows: Ints,
    demand: Floats,
    capacity: Floats | float,
    reasons: Sequence[tuple[Bools, Phrase]] = (),
    fields: Mapping[str, Floats] | None = None,
    only: Bools | slice = slice(None),
) -> CheckTable:
    """A capacity that is not positive is no capacity: its ratio could otherwise come out below 1."""
    capacity = np.broadcast_to(capacity, demand.shape)
    lacking = ~(capacity > 0)
    said = [(lacking, phrase("detailing.reason.no_capacity")), *reasons]
    return CheckTable.of(
        check,
        unit,
        rows[only],
        demand[only],
        np.where(lacking, np.nan, capacity)[only],
        [(where[only], Reason(text)) for where, text in said],
        {name: values[only] for name, values in (fields or {}).items()},
    )


def picked(fields: Fields, *names: str) -> Fields:
    return {name: fields[name] for name in names}
