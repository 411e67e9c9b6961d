"""What a working is made of: words, quantities and steps. They hold no language and no layout.

In a catalogue entry, ``$σ_ca$`` is typeset like `Math`. The values of a phrase may be any `Words`.
"""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from rcreport.results.checks import Record, Verdict
from rcreport.results.numbers import Number, measured
from rcreport.results.states import Forces, SectionState
from rcreport.words import Phrase, Text

Anchor: TypeAlias = tuple[Hashable, ...]
"""Names a part, table or figure, for a `Ref`. Begin it with your topic: ``("sheets", name, "rows")``."""


@dataclass(frozen=True)
class Math:
    """Symbols in a line of text: ``f'_cd``, ``M_u/γ_b``, ``x^2``, ``ε_(s,max)``, ``d^(2/3)``.

    Single letters are italic, and runs such as ``cos`` upright: write ``b·d``, not ``bd``.
    """

    notation: str


@dataclass(frozen=True)
class Ref:
    """A link that reads "表 3.1", "Figure 3.1" or "3.2"; a dash if the book has no such anchor."""

    anchor: Anchor
    page: bool = False
    """Reads "p. 12" instead, in the PDF."""


@dataclass(frozen=True)
class Mark:
    """A verdict. NG is white on black, and shades its row of a table."""

    verdict: Verdict


@dataclass(frozen=True)
class Styled:
    """What a designer's note stresses or sets apart. A line begins a new one."""

    style: Literal["strong", "em", "code", "verbatim", "line"]
    words: "Words"


@dataclass(frozen=True)
class Paired:
    """Other words in each language."""

    ja: "Words"
    en: "Words"


Words: TypeAlias = str | Text | Phrase | Math | Ref | Mark | Number | Styled | Paired | tuple["Words", ...]
"""Anything that can be said. A ``str`` is the user's own text, printed as typed; a tuple runs together."""

Cell: TypeAlias = Words | float | None
"""None and NaN print a dash, and "" nothing."""


@dataclass(frozen=True)
class Quantity:
    """A symbol with its value. One with a ``meaning`` joins the book's list of symbols."""

    symbol: str
    """In the notation of `Math`."""
    value: float | None
    unit: str = ""
    meaning: Words | None = None
    digits: int | None = None
    """Decimals; by default those of `numbers.measured`."""
    scientific: bool = False

    @property
    def number(self) -> Number:
        if self.scientific:
            return Number(self.value, 4 if self.digits is None else self.digits, scientific=True)
        return measured(self.value, self.unit, self.digits)


class Step:
    """One line of working: the formula, the formula with numbers, and the result.

    ``formula`` is an expression of `model.formula` in the names of ``terms``. Without one, the result is
    only stated.

    The book evaluates the formula. Terms get more digits where the printed ones would not give the printed
    result, and a formula that does not give ``result.value`` at all fails the build.
    """

    def __init__(
        self, result: Quantity, formula: str = "", remark: Words | None = None, /, **terms: Quantity
    ) -> None:
        self.result, self.formula, self.remark, self.terms = result, formula, remark, terms
        self.source: Words | None = None


@dataclass(frozen=True)
class Judgement:
    """The last line of a check: demand/capacity = numbers = ratio < 1.0, and the verdict.

    The numbers are the record's; the quantities give the symbols, their meanings and the decimals.
    """

    record: Record
    demand: Quantity
    capacity: Quantity


@dataclass(frozen=True)
class Calculation:
    """Steps. Each symbol that has a meaning joins the book's list. Words between steps are small headings."""

    steps: Sequence[Step | Judgement | Words]
    symbols: bool = True
    """In a book of full detail, ここに、 follows."""

    def quantities(self) -> Iterator[Quantity]:
        for step in self.steps:
            if isinstance(step, Step):
                yield from (step.result, *step.terms.values())
            elif isinstance(step, Judgement):
                yield from (step.demand, step.capacity)


@dataclass(frozen=True)
class Paragraph:
    text: Words
    style: Literal["plain", "lead", "note", "alert", "verdict", "comparison"] = "plain"
    """A lead stays on the page of what follows it, and a note, which is small, on that of what it follows.
    An alert is boxed, and a verdict boxed and large. A comparison stands among the steps of a working."""
    mark: Mark | None = None
    """Follows the text, once whatever the languages."""


@dataclass(frozen=True)
class Proof:
    """A solved state: its drawing, and the table of its internal forces."""

    state: SectionState
    name: Words
    """Ends the captions."""
    applied: Forces | None = None
    """The forces that the sums must equal."""
    drawn: bool = True
    anchor: Anchor | None = None


Line: TypeAlias = Step | Judgement | Words | Paragraph | Proof
"""Of a working. Words alone are a small heading."""
