"""The allowables and partial factors in force, and the loads that each set of them applies to."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from rcreport.book.blocks import Block, Column, Paragraph, Part, Table, Words
from rcreport.book.chapters.symbols import given
from rcreport.book.context import Context
from rcreport.model.criteria import Criteria
from rcreport.model.loads import LoadBatch
from rcreport.model.project import Member
from rcreport.words import phrase

_MOST_NAMES = 4
_MOST_SETS = 50


class _Row(NamedTuple):
    member: Member
    loads: Words
    criteria: Criteria


def _names(batch: LoadBatch) -> Words:
    if len(batch.rows) == len(batch.loads):
        return phrase("book.factors.all")
    names, more = (
        ", ".join(batch.loads.names[row] for row in batch.rows[:_MOST_NAMES]),
        len(batch.rows) - _MOST_NAMES,
    )
    return phrase("book.factors.more", names=names, count=more) if more > 0 else names


def _column(rows: list[_Row], name: str, head: Words, unit: str = "", digits: int = 2) -> Column:
    values = [getattr(row.criteria, name) for row in rows]
    return Column(head, values, unit, max(given(value, digits) for value in values))


def _table(caption: Words, rows: list[_Row], columns: list[Column]) -> Table:
    members = Column(phrase("book.member"), [row.member.name for row in rows], merge=True)
    return Table(caption, [members, Column(phrase("book.load"), [row.loads for row in rows]), *columns])


def _blocks(members: tuple[Member, ...]) -> Iterator[Block]:
    every = [
        _Row(member, _names(batch), batch.criteria)
        for member in members
        for batch in islice(member.loads.by_criteria(), _MOST_SETS)
    ]
    if rows := [row for row in every if "stress" in row.criteria.checks and not row.member.column]:
        columns = [
            _column(rows, "sigma_ca", phrase("book.factors.sigma_ca"), "N/mm²"),
            _column(rows, "sigma_sa", phrase("book.factors.sigma_sa"), "N/mm²", 1),
            _column(rows, "increase", phrase("book.factors.increase")),
        ]
        yield _table(phrase("book.factors.allowables"), rows, columns)
    if rows := [row for row in every if row.member.column or {*row.criteria.checks} - {"stress"}]:
        names = ("gamma_c", "gamma_s", "gamma_b", "gamma_i")
        columns = [_column(rows, name, phrase(f"book.factors.gamma.{name}")) for name in names]
        yield _table(phrase("book.factors.partial"), rows, columns)
    if any(len(member.loads.criteria) > _MOST_SETS for member in members):
        yield Paragraph(phrase("book.factors.shortened", count=_MOST_SETS), "note")


def part(context: Context) -> Part:
    return Part(phrase("book.factors.title"), list(_blocks(context.project.members)))
