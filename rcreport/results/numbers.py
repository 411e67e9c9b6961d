"""Numbers as the book prints them: rounded half-up, never −0, and never against a verdict."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import lru_cache
from typing import NamedTuple

from rcreport.results.checks import Record, passes

MINUS = "−"
NOTHING = "–"
"""In place of a number that does not exist."""

_DECIMALS = {"kN": 1, "kN·m": 1, "N/mm²": 2, "°": 2}
_MOST_DECIMALS = {"mm": 1, "mm²": 2}
_PLAIN = (1e-5, 1e10)
"""Magnitudes written without a power of ten."""
_EXACT = Context(prec=400, rounding=ROUND_HALF_UP)


@lru_cache(maxsize=16384)
def _rounded(value: float, digits: int | None, scientific: bool) -> tuple[str, int]:
    """A book asks for each of its numbers several times: to size it, to print it and to work with it."""
    size = abs(value)
    # Fifteen figures drop the binary noise that would round 2.675 down; more are there when asked for.
    exact = Decimal(f"{value:.15g}" if (digits or 0) < 12 else repr(value))
    power = 0
    if size and (scientific or size >= _PLAIN[1] or (digits is None and size < _PLAIN[0])):
        if digits is not None and not scientific:
            digits = 4
        power = (
            Context(prec=6 if digits is None else digits + 1, rounding=ROUND_HALF_UP).plus(exact).adjusted()
        )
        exact = exact.scaleb(-power, _EXACT)
    places = max(5 - exact.adjusted(), 0) if digits is None else digits
    rounded = exact.quantize(Decimal(1).scaleb(-places), context=_EXACT)
    text = f"{abs(rounded.normalize(_EXACT) if digits is None else rounded):f}"
    return (MINUS if rounded < 0 else "") + text, power


@dataclass(frozen=True)
class Number:
    """A value with ``digits`` decimals; without them, with up to six figures and no trailing zeros."""

    value: float | None
    digits: int | None = None
    scientific: bool = False
    """As 1.234×10⁵, ``digits`` being those of the mantissa. Huge and tiny values are so by themselves."""

    @property
    def exists(self) -> bool:
        return self.value is not None and not math.isnan(self.value)

    def parts(self) -> tuple[str, int]:
        """The digits with their sign, and the power of ten."""
        if self.value is None or math.isnan(self.value):
            return NOTHING, 0
        if math.isinf(self.value):
            return "∞" if self.value > 0 else MINUS + "∞", 0
        return _rounded(float(self.value), self.digits, self.scientific)

    def __str__(self) -> str:
        text, power = self.parts()
        return text + (
            "×10" + str(power).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")) if power else ""
        )

    @property
    def printed(self) -> float:
        """What a checker keys into a calculator."""
        text, power = self.parts()
        return float(f"{text.replace(MINUS, '-')}e{power}") if text[-1].isdigit() else math.nan

    @property
    def decimals(self) -> int:
        return len(self.parts()[0].partition(".")[2])

    @property
    def last_place(self) -> float:
        return float(10.0 ** (self.parts()[1] - self.decimals))

    def finer(self) -> "Number":
        """With one more digit, unless it is exact already."""
        if self.value is None or not abs(self.printed - self.value) > 1e-15 * abs(self.value):
            return self
        return self.longer()

    def longer(self) -> "Number":
        scientific = self.scientific or self.parts()[1] != 0
        return replace(self, digits=self.decimals + 1, scientific=scientific)


def measured(value: float | None, unit: str = "", digits: int | None = None) -> Number:
    """With the customary decimals of its unit: forces 1, stresses and angles 2, lengths up to 1."""
    if digits is not None or value is None or not math.isfinite(value):
        return Number(value, digits)
    if unit == "N/mm²" and abs(value) >= 1e4:
        return Number(value, 0)
    if unit in _DECIMALS:
        return Number(value, _DECIMALS[unit])
    if unit in _MOST_DECIMALS and abs(value) < _PLAIN[1]:
        most = _MOST_DECIMALS[unit] if abs(value) < 1e3 or unit == "mm" else int(abs(value) < 1e6)
        return Number(value, min(most, Number(Number(value, most).printed).decimals))
    return Number(value)


class Compared(NamedTuple):
    demand: Number
    capacity: Number
    ratio: Number


def all_compressed(record: Record) -> bool:
    """A check of the bars' tension where there is none. Its negative ratio means nothing to a reader."""
    return record.unit == "N/mm²" and (record.ratio or 0) < 0


def _usual_digits(record: Record) -> int:
    if record.unit == "N/mm²":
        # One decimal for bars, two for concrete in compression and three for shear.
        limit = abs(record.capacity or 10)
        return 1 if limit >= 60 else 2 if limit >= 3 else 3
    if record.unit == "mm" and abs(record.capacity or record.demand or 0) >= 20:
        return 1
    return _DECIMALS.get(record.unit, 1 if "mm²" in record.unit else 3)


def compared(record: Record, digits: int | None = None) -> Compared:
    """A record's numbers, with as many digits as it takes for them to show its verdict and give its ratio."""
    digits = _usual_digits(record) if digits is None else digits
    demand, capacity = Number(record.demand, digits), Number(record.capacity, digits)
    ratio, ok = Number(record.ratio, 3), record.verdict == "OK"
    if record.ratio is None:
        return Compared(demand, capacity, ratio)
    while passes(ratio.printed, record.one_is_ok) != ok and ratio.decimals < 17:
        ratio = ratio.longer()
    for _ in range(17):
        if not (demand.exists and capacity.exists):
            break
        redone = demand.printed / capacity.printed if capacity.printed else math.nan
        if passes(redone, record.one_is_ok) == ok and abs(redone - record.ratio) <= 1e-3 * max(
            1, abs(record.ratio)
        ):
            break
        demand, capacity = demand.longer(), capacity.longer()
    return Compared(demand, capacity, ratio)


def compared_alike(records: Sequence[Record]) -> list[Compared]:
    """For a table: records of one kind share their decimals, but for the many that a close verdict needs."""
    digits: dict[tuple[str, str], int] = {}
    for record in records:
        kind, usual = (record.check, record.unit), _usual_digits(record)
        needed = compared(record).demand.digits or usual
        digits[kind] = max(digits.get(kind, 0), needed if needed <= usual + 1 else usual)
    return [compared(record, digits[record.check, record.unit]) for record in records]
