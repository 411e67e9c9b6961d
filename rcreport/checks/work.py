"""The sheet on which a check works.

A procedure is written once. Run on a batch, it works on arrays and gives the records. Run on one load with a
`Page`, the same steps also write themselves down, and that is the working which the book prints.
"""

import math
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, TypeVar

import numpy as np

from rcreport.checks.settings import Setting
from rcreport.errors import ProofError
from rcreport.model import terms
from rcreport.model.arrays import Bools, Floats
from rcreport.model.formula import MECHANICS, Formula, Interpolation, Term, Values, evaluate, names_in
from rcreport.model.loads import Load, LoadBatch
from rcreport.model.section import Section
from rcreport.results.checks import CheckTable, Reason, Record
from rcreport.results.states import ConvergenceLog
from rcreport.results.steps import Anchor, Judgement, Line, Mark, Math, Paragraph, Quantity, Step, Words
from rcreport.results.symbols import cited, quantity
from rcreport.results.workings import Finding
from rcreport.words import Phrase, phrase

T = TypeVar("T")
Mask = Bools | np.bool_ | bool
Reasons = Sequence[tuple[Mask, Phrase | Reason]]
"""Remarks on records. Where several apply, the last one stands."""


class RecordKind(NamedTuple):
    """A line of ``checks.json``."""

    name: str
    unit: str
    fields: Sequence[Term] = ()
    """Further numbers of the record."""
    columns: Sequence[Term] = ()
    """Of its table in the book: fields, forces or θ."""
    covers: Sequence[Term] = ()
    """The forces that it checks the section for."""
    heads: tuple[str, str] | None = None
    """Of the demand and the capacity in that table, in place of their symbols."""
    signed: bool = False
    """The demand and the capacity may both be negative. Otherwise only a positive capacity is one."""
    caps_N: bool = False
    """Its capacity is a limit on γi·N, to draw across N-M diagrams."""
    of_detailing: bool = False
    """A rule that is often met exactly, and so is no measure of how hard the section works."""
    upper_limit: bool = False
    """It says how much steel is too much, so `design` cannot meet it by adding some."""
    finding: Callable[[Record], Finding | None] | None = None
    """What its ratio alone would hide, for the book's tables."""


@dataclass
class Page:
    """The working of one load."""

    records: Mapping[str, Record]
    """All that the load has, by kind."""
    anchor: Anchor
    earlier: Mapping[str, Anchor]
    """Where the workings of its other records stand, by kind, if the book has shown them."""
    lines: list[Line] = field(default_factory=list)
    remarks: list[Paragraph] = field(default_factory=list)
    """They close the working."""
    judged: set[str] = field(default_factory=set)
    log: ConvergenceLog | None = None
    full: bool = False
    """The book is to have every detail."""
    closed_form: bool = False
    """A closed form is preferred to the solver's state, where there is one."""


class _Judged(NamedTuple):
    table: CheckTable
    where: Bools | slice
    kind: RecordKind
    work: "Work"


def _first(value: Any) -> float:
    """Of a held value, that of the first load."""
    return float(value if isinstance(value, float) else value[0])


class _Quantities(Mapping[str, Quantity]):
    """Each is made when it is asked for, as few ever are."""

    def __init__(self, held: Mapping[str, tuple[Term, Any]]) -> None:
        self._held = held

    def __getitem__(self, name: str) -> Quantity:
        term, value = self._held[name]
        return quantity(term, _first(value))

    def __iter__(self) -> Iterator[str]:
        return iter(self._held)

    def __len__(self) -> int:
        return len(self._held)


class Work:
    """Holds terms by name. The forces, f'ck, Ac, Ast and the check's settings are there from the start."""

    def __init__(
        self,
        section: Section,
        batch: LoadBatch,
        settings: Sequence[Setting],
        page: Page | None = None,
        memo: dict[Hashable, Any] | None = None,
    ) -> None:
        self.section, self.batch, self.criteria, self.page = section, batch, batch.criteria, page
        self._memo = {} if memo is None else memo
        self._judged: list[_Judged] = []
        self._where: Bools | None = None
        self._silent = page is None
        known: list[tuple[Term, float | None]] = [
            (terms.FCK, section.concrete.fck),
            (terms.AC, section.shape.area),
            (terms.AST, section.steel_area),
            *((setting, setting.value(batch.criteria)) for setting in settings),
        ]
        self._terms: dict[str, tuple[Term, Any]] = {
            term.name: (term, np.float64(math.nan if value is None else value)) for term, value in known
        }

    # The loads

    def _held(self, name: str) -> tuple[Term, Any]:
        if name not in self._terms:
            self._terms[name] = terms.FORCE_TERMS[name], self.batch.forces(name)[0]
        return self._terms[name]

    def __getitem__(self, term: Term) -> Any:
        """An array with a value for each load, or one value for all."""
        return self._held(term.name)[1]

    def each(self, values: Values | Mask) -> Any:
        """With a value for each load."""
        return (
            values
            if isinstance(values, np.ndarray) and values.ndim
            else np.full(len(self.batch.rows), values)
        )

    def once(self, key: Hashable, solve: Callable[[], T]) -> T:
        """Share a solve between the procedures of a check."""
        if key not in self._memo:
            self._memo[key] = solve()
        return self._memo[key]  # type: ignore[no-any-return]

    @contextmanager
    def where(self, chosen: Mask) -> Iterator[None]:
        """A case of a formula: what follows is set, printed and judged for these loads alone."""
        before = self._where
        self._where = self.each(chosen) if before is None else before & chosen
        with self.quiet(~self._where):
            yield
        self._where = before

    @contextmanager
    def quiet(self, chosen: Mask = True) -> Iterator[None]:
        """What follows is worked out for all loads, but not printed for these."""
        before = self._silent
        self._silent = before or bool(np.count_nonzero(chosen))
        yield
        self._silent = before

    def only(self, chosen: Mask, trial: bool = False) -> Iterator["Work"]:
        """A sheet of their own for these loads, if there are any. A trial prints and judges nothing."""
        chosen = self.each(chosen) if self._where is None else self._where & chosen
        if chosen.any():
            rows = slice(None) if chosen.all() else chosen
            part = Work(self.section, replace(self.batch, rows=self.batch.rows[rows]), ())
            part._terms = {
                name: (term, value if isinstance(value, float) else value[rows])
                for name, (term, value) in self._terms.items()
            }
            if not trial:
                part.page, part._silent, part._judged = self.page, self._silent, self._judged
            yield part

    # Steps

    def let(self, term: Term, value: Values) -> Any:
        """Take a value, and print nothing."""
        if self._where is not None and not self._where.all():
            before, old = self._terms.get(term.name, (term, math.nan))
            term, value = term if self._where.any() else before, np.where(self._where, value, old)
        self._terms[term.name] = term, value if np.ndim(value) else np.float64(value)
        return self[term]

    def state(self, term: Term, value: Values, remark: Words | None = None) -> Any:
        """Take a value, and print it."""
        value = self.let(term, value)
        # It does not follow from the formula or table, and must not cite it.
        self.show(
            replace(term, source=MECHANICS) if isinstance(term, Formula | Interpolation) else term, "", remark
        )
        return value

    def calculate(self, formula: Formula, remark: Words | None = None, adapted: str = "") -> Any:
        """By the formula that is in force, or by an expression ``adapted`` from that."""
        formula = self.section.in_force(formula)
        expression = adapted or formula.expression
        value = evaluate(expression, {name: self._held(name)[1] for name in names_in(expression)})
        value = self.let(formula, value)
        self.show(formula, expression, remark)
        return value

    def interpolate(self, table: Interpolation) -> Any:
        table = self.section.in_force(table)
        argument, x = self._held(table.argument)
        value = self.let(table, table(**{table.argument: x}))
        if self.shown:
            (low, _), *_, (high, _) = table.points
            at = float(self.each(x)[0])
            sign, end = ("≤", low) if at <= low else ("≥", high)
            beyond = Math(argument.symbol), f"\xa0{sign}\xa0{end:g}\xa0{argument.unit}"
            self.show(table, table.between(at), None if table.between(at) else beyond)
        return value

    # The page

    @property
    def shown(self) -> bool:
        """Whether this is being printed. There is then one load."""
        return not self._silent

    @property
    def full(self) -> bool:
        """Whether this is being printed, with what a book of standard detail does without."""
        return self.shown and self.page is not None and self.page.full

    @property
    def load(self) -> Load:
        return self.batch.loads[int(self.batch.rows[0])]

    def quantity(self, name: Term | str) -> Quantity:
        term, value = self._held(name if isinstance(name, str) else name.name)
        return quantity(term, _first(value))

    def quantities(self) -> Mapping[str, Quantity]:
        """All that is held now, for the first load."""
        return _Quantities(dict(self._terms))

    def say(self, *lines: Line) -> None:
        if self.page and self.shown:
            self.page.lines += lines

    def show(self, term: Term, expression: str, remark: Words | None = None, /, **more: Quantity) -> None:
        """Print how a held value follows from others. The build fails if it does not."""
        if self.shown and (result := self.quantity(term)).number.exists:
            named = {name: more.get(name) or self.quantity(name) for name in names_in(expression or "0")}
            step = Step(result, expression, remark, **named)
            step.source = self._source(term, expression, list(named))
            self.say(step)

    def _source(self, term: Term, expression: str, named: Sequence[str]) -> Words | None:
        """That of the formula, or else of the standard's values that it names."""
        if isinstance(term, Formula | Interpolation) and term.source.topic:
            followed = isinstance(term, Interpolation) or expression
            return cited(self.section, term) if followed else None
        supplied = self.section.supplied(self.criteria)
        names = (name for name in (term.name, *named) if self.criteria.origin(name) == "standard")
        return cited(self.section, *(supplied[name][1].rule for name in names if name in supplied))

    # Records

    def judge(
        self,
        kind: RecordKind,
        demand: Term,
        capacity: Term,
        reasons: Reasons = (),
        void: Mask = False,
        tie_break: Values | None = None,
    ) -> Floats:
        """Make the records, and return their ratios. A load that is ``void`` has no capacity, and is NG."""
        if self._where is not None and not self._where.any():
            return np.empty(0)
        where = slice(None) if self._where is None or self._where.all() else self._where
        limit = self.each(self[capacity])
        if not kind.signed:
            # Its ratio could otherwise come out below 1.
            void = void | ~(limit > 0)
            reasons = [(void, phrase("reason.no_capacity")), *reasons]
        table = CheckTable.of(
            kind.name,
            kind.unit,
            self.batch.rows[where],
            self.each(self[demand])[where],
            (np.where(void, np.nan, limit) if np.count_nonzero(void) else limit)[where],
            [
                (self.each(on)[where], said if isinstance(said, Reason) else Reason(said))
                for on, said in reasons
            ],
        )
        ties = None if tie_break is None else self.each(tie_break)[where]
        table = replace(
            table,
            tie_break=ties,
            symbols=((self._held(demand.name)[0].symbol, capacity.symbol),),
            of_detailing=kind.of_detailing,
            one_is_ok=self.section.one_is_ok,
        )
        self._judged.append(_Judged(table, where, kind, self))
        if self.page:
            self._close(self.page, table, demand, capacity)
        return table.ratio

    def _close(self, page: Page, table: CheckTable, demand: Term, capacity: Term) -> None:
        record = page.records[table.check]
        if not np.isclose(table.ratio[0], math.nan if record.ratio is None else record.ratio, equal_nan=True):
            raise ProofError(phrase("proof.other_ratio", check=record.check, load=record.load))
        if record.capacity is None:
            said = Paragraph(phrase("book.working.failed", reason=record.reason, verdict=Mark("NG")), "alert")
        else:
            said = Paragraph(phrase("book.working.remark", reason=record.reason), "note")
            self.say(Judgement(record, self.quantity(demand), self.quantity(capacity)))
        if record.capacity is None or self.shown:
            page.judged.add(record.check)
        if record.reason and said not in page.remarks and replace(said, style="alert") not in page.lines:
            page.remarks.append(said)

    def _field(self, term: Term, where: Bools | slice) -> Floats:
        """One value for all loads takes no memory."""
        values: Floats = np.broadcast_to(self[term], len(self.batch.rows))[where]
        return values

    def tables(self) -> list[CheckTable]:
        """Only now are the fields read, so a record may carry what was worked out after its verdict."""
        return [
            replace(table, fields={term.name: work._field(term, where) for term in kind.fields})
            for table, where, kind, work in self._judged
        ]
