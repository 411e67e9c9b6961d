"""How the pier's quantities are declared. Their meanings are ``pier.symbol.NAME``."""

from collections.abc import Callable
from dataclasses import dataclass, fields, replace

from rcreport.checks import Work
from rcreport.model.formula import Certainty, Formula, Source, Term
from rcreport.model.terms import given
from rcreport.results.piers import unfactored


def whole(value: float) -> int:
    return given(value, 0)


def term(name: str, symbol: str, unit: str = "", digits: int | Callable[[float], int] | None = None) -> Term:
    scientific = unit in ("1/m", "mm³", "mm⁴") and digits is None
    return Term(name, symbol, unit, digits=digits, meaning=f"pier.symbol.{name}", scientific=scientific)


@dataclass(frozen=True)
class Entry(Formula):
    """Of a table. Two entries with one value stay apart, so that a project can change either."""

    case: str = ""


def rule(what: Term, expression: str, source: Source, certainty: Certainty | None = None) -> Formula:
    """``certainty`` is this formula's own, where it is not that of its topic."""
    source = source._replace(certainty=certainty or source.certainty)
    return Formula(
        expression=expression, source=source, **{f.name: getattr(what, f.name) for f in fields(Term)}
    )


def factored(work: Work, weight: Term, value: float, factor: Formula | None) -> None:
    """Takes a dead load, and shows its product with the factor, which must be held."""
    work.let(weight, value * (work[factor] if factor else 1))
    if factor and work.shown:
        plain = replace(work.quantity(weight), symbol=unfactored(weight.symbol), value=value, meaning=None)
        work.show(weight, f"{factor.name} * plain", plain=plain)


HEIGHT = term("H", "H", "mm")
PIER_HEIGHT = term("Hp", "H_p", "mm")
WU, WP = term("Wu", "W_U", "kN"), term("Wp", "W_P", "kN")
EC, ES, FY = Term("Ec", "E_c", "N/mm²"), Term("Es", "E_s", "N/mm²"), Term("fy", "f_y", "N/mm²", digits=whole)
