"""Working, with digits enough for a calculator to repeat it."""

import ast
import math
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from markupsafe import Markup
from rich.cells import cell_len

from rcreport.book.layout import View, notation
from rcreport.book.layout.formula import Piece, atom, needs_stacking, numeral, symbol, typeset
from rcreport.book.layout.translator import Translator, plain
from rcreport.model.formula import evaluate, names_in, parsed
from rcreport.results.numbers import Number, all_compressed, compared
from rcreport.results.steps import Calculation, Judgement, Mark, Quantity, Ref, Step, Words
from rcreport.results.symbols import bounded
from rcreport.words import phrase

_LINE = 43
"""The room for one line of working, in em."""
_ROW = 45.0
"""The room for steps that share a line. It is all there is, as they cannot wrap."""
_STOP, _GAP = 5.6, 1.8
"""Steps that share a line begin at multiples of the first, and are at least the second apart."""
_PADDING = 1.2
"""The stylesheet's, after such a step. WeasyPrint adds it to the least width whatever ``box-sizing`` says."""
_SHORT_LIST = 7
"""A longer list of symbols takes two columns, where one language leaves room."""
_SLIP = 2e-4
"""A result may differ from a calculator's by one in its last place, or else by this fraction."""


def _gives(formula: str, values: dict[str, float], result: Number) -> bool:
    printed = result.printed
    allowed = max(result.last_place, _SLIP * abs(printed))
    return bool(abs(evaluate(formula, values) - printed) <= allowed)


def holds(step: Step) -> bool:
    """Whether the formula gives the stated result from the unrounded terms."""
    values = {name: term.value for name, term in step.terms.items() if term.value is not None}
    if not step.formula or len(values) < len(step.terms):
        return True
    result = step.result.number
    return not math.isfinite(result.printed) or _gives(step.formula, values, result)


def printed_terms(step: Step) -> dict[str, Number]:
    """The terms, with a digit added to the one that helps most until they give the result."""
    result, numbers = step.result.number, {name: term.number for name, term in step.terms.items()}
    if not all(number.exists for number in (result, *numbers.values())):
        return numbers
    exact = {name: float(number.value or 0) for name, number in numbers.items()}
    printed = {name: number.printed for name, number in numbers.items()}
    if _gives(step.formula, printed, result):
        return numbers
    target = evaluate(step.formula, exact)

    def harm(name: str) -> float:
        error = abs(evaluate(step.formula, exact | {name: printed[name]}) - target)
        return math.inf if math.isnan(error) else float(error)

    harms = {name: harm(name) for name in numbers}
    for _ in range(12 * len(numbers)):
        worst = max(harms, key=harms.__getitem__)
        numbers[worst] = numbers[worst].finer()
        printed[worst] = numbers[worst].printed
        if _gives(step.formula, printed, result):
            break
        harms[worst] = harm(worst)
    return numbers


def _with_unit(number: Number, unit: str) -> Piece:
    gap = "" if unit in ("", "°") else "\xa0"
    digits = notation.digits(number)
    return atom(f"{digits}{gap}{notation.upright(unit)}" if number.exists else digits)


def _lines(pieces: list[Piece], room: float) -> list[Markup]:
    """Each piece follows an equals sign, on the same line while there is room."""
    lines, used = [], math.inf
    for piece in pieces:
        if used + piece.width + 1.5 > room:
            lines.append("")
            used = 0
        lines[-1] += f" =\xa0{piece.html}"
        used += piece.width + 1.5
    return [Markup(line.lstrip()) for line in lines]


class _Equation(NamedTuple):
    left: Markup
    lines: tuple[Markup, ...]
    width: float
    """On one line."""


def _equation(left: Piece, pieces: list[Piece]) -> _Equation:
    width = left.width + sum(piece.width + 1.2 for piece in pieces)
    return _Equation(Markup(left.html), tuple(_lines(pieces, _LINE - left.width)), width)


def _line(equation: _Equation, remark: Markup | None, verdict: Markup | None = None) -> View:
    aside = 2 + 0.43 * cell_len(plain(remark or verdict or "")) if remark or verdict else 0
    return {
        "left": equation.left,
        "lines": list(equation.lines),
        "width": equation.width + aside,
        "remark": remark,
        "verdict": verdict,
    }


def _as_keyed(step: Step) -> Step:
    """A calculator has no atan2: tan⁻¹ of the quotient, turned into its quadrant."""
    if "atan2" not in step.formula:
        return step
    formula, values = step.formula, {name: term.value or 0 for name, term in step.terms.items()}
    for node in ast.walk(parsed(step.formula)):
        if isinstance(node, ast.Call) and ast.unparse(node.func) == "atan2":
            whole, y, x = (ast.get_source_segment(step.formula, each) or "" for each in (node, *node.args))
            above, ahead = evaluate(y, values), evaluate(x, values)
            turned = "" if ahead > 0 else " + half_turn" if above >= 0 else " - half_turn"
            keyed = f"(atan(({y}) / ({x})){turned})" if ahead else f"({np.sign(above):g} * half_turn // 2)"
            formula = formula.replace(whole, keyed)
    terms = step.terms | {"half_turn": Quantity("180°", 180, "°", None, 0)}
    return Step(step.result, formula, step.remark, **{name: terms[name] for name in names_in(formula)})


def _unbounded(step: Step) -> tuple[Step, Piece]:
    """A formula with a cap, as the formula alone, and what follows its value: the cap and its effect."""
    inner, least, most = bounded(step.formula)
    if not (least or most) or any(term.value is None for term in step.terms.values()):
        return step, atom("")
    value = float(evaluate(inner, {name: term.value or 0 for name, term in step.terms.items()}))
    result, said = (
        step.result,
        f"{least} ～ {most}" if least and most else f"≤\xa0{most}" if most else f"≥\xa0{least}",
    )
    if least and value < float(least):
        said = f"&lt;\xa0{least} →\xa0{_with_unit(result.number, result.unit).html}"
    elif most and value > float(most):
        said = f"&gt;\xa0{most} →\xa0{_with_unit(result.number, result.unit).html}"
    else:
        said = f"({said})"
    return Step(replace(result, value=value), inner, step.remark, **step.terms), atom(f"\u2002{said}")


@lru_cache(maxsize=4096)
def _in_symbols(formula: str, symbols: tuple[tuple[str, str], ...], flat: bool) -> Piece:
    return typeset(formula, {name: symbol(text) for name, text in symbols}, flat=flat)


def _pieces(step: Step, cap: Piece, flat: bool) -> list[Piece]:
    pieces = []
    if step.formula and not step.formula.replace(".", "").isdigit():
        symbols = tuple((name, term.symbol) for name, term in step.terms.items())
        pieces.append(_in_symbols(step.formula, symbols, flat))
        if step.terms and step.formula not in step.terms:
            numerals = {name: numeral(n, step.terms[name].unit) for name, n in printed_terms(step).items()}
            pieces.append(typeset(step.formula, numerals, numbers=True, flat=flat))
    pieces.append(atom(_with_unit(step.result.number, step.result.unit).html + cap.html))
    left = symbol(step.result.symbol).html.replace("\xa0", "")
    return [piece for piece in pieces if piece.html.replace("\xa0", "") != left]


def _bare(each: Quantity) -> Quantity:
    """Without its meaning, which no equation prints and which cannot be hashed."""
    return Quantity(each.symbol, each.value, each.unit, None, each.digits, each.scientific)


@lru_cache(maxsize=4096)
def _worked(result: Quantity, formula: str, /, **terms: Quantity) -> _Equation:
    """Fractions are stacked, unless they are simple and the step fits on one line without.

    Like sections share steps, and an edit in `watch` leaves most as they were.
    """
    left, step = symbol(result.symbol), Step(result, formula, **terms)
    step, cap = _unbounded(_as_keyed(step)) if formula else (step, atom(""))
    if not step.formula or not needs_stacking(step.formula):
        equation = _equation(left, _pieces(step, cap, flat=True))
        if len(equation.lines) == 1:
            return equation
    return _equation(left, _pieces(step, cap, flat=False))


def _step(step: Step, translator: Translator, cited: Words | None) -> View:
    """``cited`` is the last source that the calculation has named."""
    asides = [translator(step.remark)] if step.remark is not None else []
    if step.source is not None:
        source = phrase("book.same_source") if step.source == cited else step.source
        asides.append(Markup(f'<span class="source">{translator.say(source, translator.first)}</span>'))
    terms = {name: _bare(term) for name, term in step.terms.items()}
    return _line(_worked(_bare(step.result), step.formula, **terms), Markup(" ".join(asides)) or None)


def _judgement(judgement: Judgement, translator: Translator) -> View:
    record = judgement.record
    demand, capacity, ratio = compared(record, judgement.demand.digits)
    symbols = {"a": symbol(judgement.demand.symbol), "b": symbol(judgement.capacity.symbol)}
    verdict = translator(Mark(record.verdict))
    if all_compressed(record):
        said = atom(f"{notation.digits(demand)}\xa0\xa0&lt;\xa0\xa00")
        return _line(_equation(symbols["a"], [said]), translator(phrase("book.all_compressed")), verdict)
    pieces = [typeset("a / b", {"a": numeral(demand), "b": numeral(capacity)}, flat=True)]
    if ratio.exists:
        sign = (("≥", "&lt;"), ("&gt;", "≤"))[record.one_is_ok][record.verdict == "OK"]
        pieces.append(atom(f"{notation.digits(ratio)}\xa0\xa0{sign}\xa0\xa01.0"))
    return _line(_equation(typeset("a / b", symbols, flat=True), pieces), None, verdict)


class Glossary:
    """The symbols explained so far under one heading. A further working points back to them."""

    def __init__(self) -> None:
        self._explained: dict[str, tuple[Quantity, Ref]] = {}

    def sort(self, calculation: Calculation, here: Ref) -> tuple[list[Quantity], list[Ref]]:
        """The symbols to list, which are new or have changed their meaning, and the parts with the others."""
        used: dict[str, Quantity] = {}
        for quantity in calculation.quantities() if calculation.symbols else ():
            if quantity.meaning is not None:
                used.setdefault(quantity.symbol, quantity)
        new: list[Quantity] = []
        parts: set[Ref] = set()
        for name, quantity in used.items():
            last, part = self._explained.get(name, (quantity, here))
            if part != here and (last.meaning, last.unit) == (quantity.meaning, quantity.unit):
                parts.add(part)
            else:
                new.append(quantity)
                self._explained[name] = quantity, here
        return new, sorted(parts, key=lambda part: part.anchor)


def listed(symbols: Sequence[Quantity], translator: Translator) -> list[list[View]]:
    """In rows: of two, where the list is long and one language leaves room."""
    found = [
        {"symbol": notation.math(each.symbol), "meaning": translator(each.meaning or ""), "unit": each.unit}
        for each in symbols
    ]
    rows = len(found) if translator.lang == "both" or len(found) < _SHORT_LIST else math.ceil(len(found) / 2)
    return [found[row::rows] for row in range(rows)]


def _heading(said: Markup) -> View:
    return {"heading": said, "width": 0.48 * cell_len(plain(said)) - 1.7}


def _rows(steps: list[View]) -> list[list[View]]:
    """Short steps share a line, each beginning on one of its stops; a heading begins one.

    A verdict ends one.
    """
    rows: list[list[View]] = []
    free = 0.0
    for step in steps:
        width = step["width"] if len(step.get("lines", "1")) == 1 else math.inf
        if width > free or "heading" in step:
            rows.append([])
            free = _ROW
        elif rows[-1]:
            rows[-1][-1]["room"] = round(rows[-1][-1]["stops"] - _PADDING, 1)
        rows[-1].append(step | {"room": 0, "stops": _STOP * math.ceil((min(width, _LINE) + _GAP) / _STOP)})
        free = 0 if step.get("verdict") else free - rows[-1][-1]["stops"]
    return rows


def _tied(rows: list[list[View]]) -> list[bool]:
    """Whether each row stays on the page of the next: a verdict takes the lines before it along."""
    judged = [bool(row[-1].get("verdict")) for row in rows]
    return [any(judged[at : at + (4 if at else 3)]) for at in range(len(rows))]


def view(
    calculation: Calculation, translator: Translator, symbols: list[Quantity], earlier: list[Ref], full: bool
) -> View:
    steps, cited = [], None
    for step in calculation.steps:
        if isinstance(step, Step):
            steps.append(_step(step, translator, cited))
            cited = step.source or cited
        else:
            steps.append(
                _judgement(step, translator) if isinstance(step, Judgement) else _heading(translator(step))
            )
    rows = [[step] for step in steps] if full else _rows(steps)
    parts = tuple((", " * bool(at), part) for at, part in enumerate(earlier))
    pointer = phrase("book.symbols.others" if symbols else "book.symbols.all", parts=parts)
    return {
        "steps": steps,
        "rows": rows,
        "tied": _tied(rows),
        "symbols": listed(symbols, translator),
        "earlier": translator(pointer) if earlier else None,
    }
