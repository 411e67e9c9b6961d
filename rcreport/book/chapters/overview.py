"""A section's loads side by side: their forces, and below them every check."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from rcreport.book.blocks import Column, Table
from rcreport.book.chapters.records import face_words, ratio_words, remarks
from rcreport.model.formula import Term
from rcreport.model.project import Member
from rcreport.model.terms import BW, FACE, FORCE_TERMS, D, load_decimals
from rcreport.results.cases import Case
from rcreport.results.numbers import Number, all_compressed, compared_alike, measured
from rcreport.results.steps import Anchor, Mark, Math, Quantity, Styled, Words
from rcreport.results.symbols import quantity
from rcreport.results.workings import Listing, Overview
from rcreport.words import phrase


class _Row(NamedTuple):
    item: Words
    head: Words
    cells: Mapping[int, Words]
    """By the row of their load."""
    cases: Sequence[Case] = ()
    """Where it gives their verdicts."""


def overview_anchor(member: Member, overview: Overview) -> Anchor:
    return ("overview", member, overview.rows[0])


def _head(name: Words, unit: str) -> Words:
    return (name, f"\xa0({unit})") if unit else name


def _forces(member: Member, rows: Sequence[int]) -> Iterator[tuple[Term, _Row]]:
    """N, and the others that some load has."""
    for name in ("N", "Mx", "My", "Sy", "Sx"):
        term = FORCE_TERMS[name]
        values = getattr(member.loads, name)[list(rows)].tolist()
        if name == "N" or any(values):
            item: Words = phrase(f"book.force.{name[0]}")
            if direction := member.section.names.of_force(term.symbol):
                item = phrase("book.of", what=item, name=direction)
            digits = load_decimals(values)
            cells = {row: Number(value, digits) for row, value in zip(rows, values, strict=True)}
            yield term, _Row(item, _head(Math(term.symbol), term.unit), cells)


def _adds(term: Term, values: Sequence[float | None]) -> bool:
    """The forces stand above, and tell an angle along an axis. The section's description has bw and d."""
    if term.unit == "°":
        return any(value is not None and value % 90 > 0 for value in values)
    return term.name not in FORCE_TERMS and term not in (BW, D)


def _numbers(term: Term, values: Sequence[float | None]) -> list[Words]:
    if term is FACE:
        return list(map(face_words, values))
    numbers = [measured(value, term.unit, None if callable(term.digits) else term.digits) for value in values]
    digits = max(number.decimals for number in numbers)
    return [number if number.parts()[1] else Number(number.value, digits) for number in numbers]


def _terms(listing: Listing, shown: dict[Term, Mapping[int, Words]]) -> Iterator[_Row]:
    """``shown`` has those of the topic so far, which are not repeated."""
    rows = [case.row for case in listing.verdicts[0].cases]
    for term, values in listing.columns:
        if _adds(term, values) and (
            cells := dict(zip(rows, _numbers(term, values), strict=True))
        ) != shown.get(term):
            shown[term] = cells
            head = phrase("working.face.head") if term is FACE else _head(Math(term.symbol), term.unit)
            yield _Row(listing.caption, head, cells)


def _verdicts(listing: Listing, marks: Mapping[Anchor, Words]) -> Iterator[_Row]:
    cases, demand, capacity, _, findings = listing.verdicts[0]
    numbers, units = compared_alike([case.record for case in cases]), {case.record.unit for case in cases}
    for at, (symbol, key) in enumerate(((demand, "book.demand"), (capacity, "book.capacity"))):
        cells: dict[int, Words] = {
            case.row: each[at] if len(units) == 1 else (each[at], Styled("line", case.record.unit))
            for case, each in zip(cases, numbers, strict=True)
        }
        name = Math(symbol) if symbol else phrase(key)
        yield _Row(listing.caption, _head(name, cases[0].record.unit * (len(units) == 1)), cells)
    cells = {}
    for case, each in zip(cases, numbers, strict=True):
        ratio = ratio_words(case.record, each.ratio)
        mark = (" ", marks[case.anchor]) if marks[case.anchor] else ()
        ratio = Styled("strong", ratio) if case.governing else ratio
        gap: Words = Styled("line", "") if all_compressed(case.record) else "\xa0"
        cells[case.row] = ratio, gap, Mark(case.record.verdict), *mark
    yield _Row(listing.caption, phrase("book.overview.verdict"), cells, cases)
    if found := {case.row: each for case, each in zip(cases, findings, strict=False) if each}:
        head = next(iter(found.values())).head
        yield _Row(listing.caption, head, {row: each.said for row, each in found.items()})


def _as_words(cell: Words) -> Words:
    """A column holds unlike quantities, so its numbers are not aligned as numbers."""
    return cell if isinstance(cell, tuple) else (cell,)


def table(member: Member, overview: Overview, caption: Words) -> Table:
    listings = [listing for topic in overview.listings for listing in topic]
    cases = [case for listing in listings for case in listing.verdicts[0].cases]
    signs, notes = remarks([case.record for case in cases])
    marks = {case.anchor: sign for case, sign in zip(cases, signs, strict=True)}
    forces = dict(_forces(member, overview.rows))
    rows, terms = list(forces.values()), list(forces)
    for topic in overview.listings:
        shown: dict[Term, Mapping[int, Words]] = {}
        for listing in topic:
            rows += [*_terms(listing, shown), *_verdicts(listing, marks)]
        terms += shown

    def column(row: int) -> Column:
        load = member.loads[row]
        return Column(
            load.name,
            [_as_words(each.cells[row]) if row in each.cells else "" for each in rows],
            group=load.criteria.title or load.criteria.condition,
            align="right",
            wraps=False,
            links=[[case.anchor for case in each.cases if case.row == row] for each in rows],
        )

    symbols: list[Quantity] = [quantity(term, None) for term in terms]
    return Table(
        caption,
        [
            Column(phrase("book.item"), [row.item for row in rows], merge=True),
            Column(phrase("book.symbol"), [row.head for row in rows], align="center", wraps=False),
            *map(column, overview.rows),
        ],
        anchor=overview_anchor(member, overview),
        notes=[phrase("book.overview.key"), *notes],
        keys=2,
        sections=True,
        symbols=symbols,
    )
