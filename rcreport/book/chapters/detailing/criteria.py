"""The design conditions: which loads are checked for what, with which values, and where each came from."""

from collections import defaultdict
from typing import NamedTuple

from rcreport.book.blocks import Block, Cell, Column, Math, Paragraph, Part, Table, Words
from rcreport.book.chapters.detailing.quantities import SETTINGS, setting
from rcreport.book.context import Context
from rcreport.model.criteria import USES, Criteria, used_keys
from rcreport.model.loads import LoadBatch
from rcreport.model.project import Member
from rcreport.words import phrase

_BENDING = {"stress", "yield", "ultimate"}
_MARKS = {"preset": "P", "default": "D"}
_MOST_NAMES = 8


class _Use(NamedTuple):
    """Criteria, and the values of them that are read."""

    criteria: Criteria
    keys: tuple[str, ...]
    column: bool


def _uses(context: Context) -> dict[_Use, list[tuple[Member, LoadBatch]]]:
    found = defaultdict(list)
    for member in context.project.members:
        stirrups = member.section.detailing.stirrups is not None
        for batch in member.loads.by_criteria():
            keys = USES["ultimate"] if member.column else tuple(used_keys(batch.criteria, stirrups))
            found[_Use(batch.criteria, keys, member.column is not None)].append((member, batch))
    return found


def _some(names: list[str], count: int) -> Words:
    shown = ", ".join(names[:_MOST_NAMES])
    return phrase("conditions.more", names=shown, count=count - _MOST_NAMES) if count > _MOST_NAMES else shown


def _loads(batches: list[tuple[Member, LoadBatch]]) -> Words:
    names = list(dict.fromkeys(batch.loads.names[row] for _, batch in batches for row in batch.rows.tolist()))
    return _some(names, len(names))


def _checks(use: _Use) -> Words:
    first, *others = (
        phrase(f"conditions.check.{c}") for c in (["column"] if use.column else use.criteria.checks)
    )
    for other in others:
        first = phrase("conditions.and", first=first, second=other)
    return first


def _condition(criteria: Criteria) -> Words | None:
    return criteria.title or criteria.condition


def _cell(use: _Use, key: str) -> Cell:
    if key not in use.keys:
        return None
    return setting(key, use.criteria).number, "\xa0", _MARKS.get(use.criteria.origin(key), "U")


def _values(uses: list[_Use]) -> Table:
    keys = [key for key in SETTINGS if any(key in use.keys for use in uses)]
    columns = [
        Column(phrase("conditions.item"), [phrase(f"conditions.value.{key}") for key in keys]),
        Column(phrase("conditions.symbol"), [Math(SETTINGS[key][0]) for key in keys]),
        Column(phrase("book.unit"), [SETTINGS[key][1] for key in keys], align="center"),
    ]
    for number, use in enumerate(uses, 1):
        columns.append(Column(f"({number})", [_cell(use, key) for key in keys], align="center"))
    notes = [phrase("conditions.origins")]
    notes += [phrase("conditions.secondary")] if any(use.criteria.preset for use in uses) else []
    return Table(phrase("conditions.values"), columns, notes=notes, keys=3)


def _preset(criteria: Criteria) -> Words | None:
    if criteria.preset is None:
        return None
    name = phrase(f"conditions.preset.{criteria.preset}")
    wet = criteria.underwater and criteria.preset.startswith("allowable") and not criteria.seismic
    return phrase("conditions.underwater", preset=name) if wet else name


def conditions(context: Context) -> list[Block]:
    """For 設計条件. Nothing where the plain tables of allowables and factors say it all."""
    found = _uses(context)
    if not any(c.condition or c.preset or not _BENDING.issuperset(c.checks) for c, _, _ in found):
        return []
    uses = list(found)[: context.project.book.max_loads]
    members = [[member.name for member, _ in found[use]] for use in uses]
    listing = [
        Column("", [f"({number})" for number in range(1, len(uses) + 1)], align="center"),
        Column(phrase("conditions.condition"), [_condition(use.criteria) for use in uses]),
        Column(phrase("book.member"), [_some(names, len(names)) for names in members]),
        Column(phrase("book.load"), [_loads(found[use]) for use in uses]),
        Column(phrase("conditions.checks"), [_checks(use) for use in uses]),
    ]
    if any(use.criteria.preset for use in uses):
        listing.insert(2, Column(phrase("conditions.preset.head"), [_preset(use.criteria) for use in uses]))
    blocks: list[Block] = [Table(phrase("conditions.listing"), listing), _values(uses)]
    if len(uses) < len(found):
        blocks.append(Paragraph(phrase("conditions.shortened", count=len(found), listed=len(uses)), "note"))
    return [Part(phrase("conditions.title"), blocks)]
