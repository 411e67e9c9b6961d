"""The quantities of a section and a load that many formulas share."""

import ast
import re
from functools import lru_cache

from rcreport.model import terms
from rcreport.model.formula import Formula, Term, parsed
from rcreport.model.laws import Laws
from rcreport.model.loads import Load
from rcreport.model.materials import Steel
from rcreport.model.section import Section
from rcreport.model.standards import Rule
from rcreport.results.states import SectionState
from rcreport.results.steps import Math, Paragraph, Quantity, Words
from rcreport.words import phrase


def quantity(term: Term, value: float | None) -> Quantity:
    digits = term.digits(value or 0) if callable(term.digits) else term.digits
    meaning = None if term.key is None else phrase(term.key)
    return Quantity(term.symbol, value, term.unit, meaning, digits, term.scientific)


def cited(section: Section, *rules: Rule) -> Words | None:
    """The document and the topic of these rules, or the designer's clause, for the end of a step."""
    edition, said = section.standard, []
    for rule in rules:
        provision = edition and edition.provision(rule)
        document, topic, _ = provision.source if provision else rule.source
        place: Words = (edition and provision and edition.clause(provision)) or phrase(f"provision.{topic}")
        name: Words = phrase(f"standard.short.{document}")
        if edition and provision and edition.id != edition.base:
            name = edition.id
        key = "standard.cite.changed" if provision and provision.changed else "standard.cite.plain"
        if (each := phrase(key, document=name, place=place)) not in said:
            said.append(each)
    return tuple(said) or None


@lru_cache(maxsize=4096)
def bounded(expression: str) -> tuple[str, str, str]:
    """``min(max(a, 1), 2)`` as ``a``, its least and its greatest value; "" for a bound that it lacks."""
    node, bounds = parsed(expression), {"min": "", "max": ""}
    while isinstance(node, ast.Call) and (name := ast.unparse(node.func)) in bounds and len(node.args) == 2:
        if not isinstance(node.args[1], ast.Constant) or bounds[name]:
            break
        bounds[name] = ast.unparse(node.args[1])
        node = node.args[0]
    return ast.get_source_segment(expression.strip(), node) or "", bounds["max"], bounds["min"]


def written(formula: Formula, *named: Term) -> Math:
    """The expression for a line of text, with the symbols of these terms."""
    symbols = {term.name: term.symbol for term in named}
    inner, least, most = bounded(formula.expression)
    text = " ≤ ".join(filter(None, (least, inner, most))) if most or not least else f"{inner} ≥ {least}"
    text = re.sub(r"[A-Za-z]\w*", lambda name: symbols.get(name[0], name[0]), text)
    for python, printed in (
        (" // ", "/"),
        (" / ", "/"),
        (" ** ", "^"),
        ("**", "^"),
        (" * ", "·"),
        (" - ", " − "),
    ):
        text = text.replace(python, printed)
    return Math(text)


def force(symbol: str, value: float, unit: str, meaning: Words | None = None) -> Quantity:
    return Quantity(symbol, value, unit, meaning, terms.force_decimals(value))


def stated(*quantities: Quantity) -> Words:
    """a = 1 mm, b = 2 mm"""
    return tuple(
        (
            ",\u2002" * bool(at),
            Math(each.symbol),
            "\xa0=\xa0",
            each.number,
            "\xa0" * bool(each.unit) + each.unit,
        )
        for at, each in enumerate(quantities)
    )


def forces(load: Load) -> tuple[Quantity, Quantity, Quantity]:
    return quantity(terms.N, load.N), quantity(terms.MX, load.Mx), quantity(terms.MY, load.My)


def load_line(load: Load, *more: Quantity) -> Paragraph:
    """N = …, Mx = …, My = …, without a second moment that is zero."""
    N, Mx, My = forces(load)
    return Paragraph(stated(N, *[Mx] * bool(load.Mx or not load.My), *[My] * bool(load.My), *more), "lead")


def fck(section: Section) -> Quantity:
    return quantity(terms.FCK, section.concrete.fck)


def gross_area(section: Section) -> Quantity:
    return quantity(terms.AC, section.shape.area)


def steels(section: Section) -> dict[Steel, str]:
    """The section's steels, each with what follows a symbol's subscript: "" for the only one, else 1, 2 …"""
    found = list(dict.fromkeys(group.steel for group in section.groups))
    return {steel: str(number) if len(found) > 1 else "" for number, steel in enumerate(found, 1)}


def of_steel(meaning: Words, steel: Steel, suffix: str) -> Words:
    return phrase("book.of", what=meaning, name=steel.name) if suffix else meaning


def modulus(steel: Steel, suffix: str = "") -> Quantity:
    return Quantity(f"E_s{suffix}", steel.Es, "N/mm²", of_steel(phrase("symbol.Es"), steel, suffix))


def depth(state: SectionState) -> Quantity:
    """x, of the neutral axis."""
    return Quantity("x", state.x, "mm", phrase("symbol.x"), 1)


def angle(state: SectionState) -> Quantity:
    """α, of the neutral axis."""
    return Quantity("α", state.alpha, "°", phrase("symbol.alpha"))


def width(value: float, turned: bool) -> Quantity:
    """Of a rectangle, along the neutral axis. Bent about y it is ``turned``, and that is not its b."""
    return Quantity("b'" if turned else "b", value, "mm", phrase("symbol.b_turned" if turned else "symbol.b"))


def plateau(laws: Laws) -> Quantity:
    return Quantity("k_1·f'_cd", laws.fc, "N/mm²", phrase("symbol.plateau"), 3)


def zone_moment(name: str, value: float | None, mark: str = "") -> Quantity:
    """One of `MOMENTS`. ``mark`` is p for a zone of uniform stress, and t for one in tension."""
    power = int(name[1]) + (2 if name[0] == "G" else 3)
    meaning: Words = phrase(f"symbol.moment.{name}")
    if mark:
        meaning = phrase("book.of", what=meaning, name=phrase(f"symbol.moment.{mark}"))
    return Quantity(
        f"{name[0]}_{name[1]}{mark}", value, "mm" + "²³⁴⁵"[power - 2], meaning, 4, scientific=True
    )


def strain(symbol: str, value: float, meaning: Words) -> Quantity:
    return Quantity(symbol, value, "", meaning, 7 if abs(value) < 1e-3 else 6)


def edge_strain(state: SectionState) -> Quantity:
    return strain("ε'_c", state.eps_top, phrase("symbol.eps_top"))
