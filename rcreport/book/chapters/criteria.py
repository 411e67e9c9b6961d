"""The design conditions: which loads are checked for what, with which values, and where each came from."""

from collections.abc import Iterable, Mapping, Sequence

from rcreport.book.blocks import Block, Column, Part, Table
from rcreport.book.context import Context
from rcreport.model.formula import Term
from rcreport.results.steps import Math, Paragraph, Styled, Words
from rcreport.results.symbols import quantity
from rcreport.results.workings import Use, Users
from rcreport.words import Text, phrase

_MARKS = {"preset": "", "default": "", "standard": "†"}
_SIGNS = {"checked": "○", "implied": "△", "idle": "◇", "omitted": "×", "none": "–"}
_MOST_NAMES = 8
_SIDE_BY_SIDE = 6


def _some(names: Iterable[str] | None) -> Words:
    if names is None:
        return phrase("conditions.all")
    distinct = list(dict.fromkeys(names))
    listed, more = distinct[:_MOST_NAMES], len(distinct) - _MOST_NAMES
    shown: Words = ", ".join(listed)
    if any("," in name for name in listed):  # Commas would not tell where one ends.
        shown = (listed[0], *(Styled("line", name) for name in listed[1:]))
    return phrase("conditions.more", names=shown, count=more) if more > 0 else shown


def _members(context: Context, names: Sequence[str]) -> Words:
    members = [each for each in context.project.members if each.name in names]
    shown = tuple((", " * bool(at), context.name(each)) for at, each in enumerate(members[:_MOST_NAMES]))
    more = len(members) - _MOST_NAMES
    return phrase("conditions.more", names=shown, count=more) if more > 0 else shown


def _coverage(checks: Sequence[str], uses: Mapping[Use, Users]) -> Table:
    def kind(use: Use, check: str) -> str:
        if check in use.checks:
            return "idle" if check in uses[use].idle else "checked"
        return "implied" if check in use.implied else "omitted" if check in dict(use.omitted) else "none"

    titles = {check: phrase(f"method.{check}.title") for check in checks}
    columns = [Column(phrase("conditions.checks"), list(titles.values()))]
    reasons: dict[tuple[str, Text], list[str]] = {}
    for number, use in enumerate(uses, 1):
        columns.append(Column(f"({number})", [_SIGNS[kind(use, check)] for check in checks], align="center"))
        for omitted in use.omitted:
            reasons.setdefault(omitted, []).append(f"({number})")
    notes = [
        phrase("coverage.omitted", number="".join(numbers), check=titles[check], reason=reason)
        for (check, reason), numbers in reasons.items()
    ]
    used = {kind(use, check) for use in uses for check in checks}
    key = tuple((sign, phrase(f"coverage.sign.{name}")) for name, sign in _SIGNS.items() if name in used)
    return Table(phrase("coverage.table"), columns, notes=[(*key, phrase("coverage.key")), *notes])


def _preset(use: Use) -> Words | None:
    if use.preset is None:
        return None
    name = phrase(f"preset.{use.preset}")
    return phrase("conditions.underwater", preset=name) if use.underwater else name


def _values(
    settings: Mapping[str, Term], uses: list[Use], first: int, notes: list[Words], alone: bool
) -> Table:
    cells = [
        {
            key: (quantity(settings[key], value).number, _MARKS.get(origin, "*"))
            for key, value, origin in use.values
        }
        for use in uses
    ]
    terms = [term for key, term in settings.items() if any(key in each for each in cells)]
    columns = [
        Column(phrase("book.item"), [quantity(term, None).meaning for term in terms]),
        Column(phrase("book.symbol"), [Math(term.symbol) for term in terms]),
        Column(phrase("book.unit"), [term.unit for term in terms], align="center"),
        *(
            Column(f"({number})", [each.get(term.name) for term in terms], align="center")
            for number, each in enumerate(cells, first)
        ),
    ]
    caption = phrase("conditions.values")
    numbers = "–".join(f"({number})" for number in dict.fromkeys((first, first + len(uses) - 1)))
    return Table(
        caption if alone else (caption, " ", numbers),
        columns,
        notes=notes,
        keys=3,
        symbols=[quantity(term, None) for term in terms],
    )


def part(context: Context) -> Part:
    found, settings = context.workings.uses, context.workings.settings
    if not (uses := list(found)[: context.project.book.max_loads]):
        return Part(phrase("conditions.title"), [])
    listing = [
        Column("", [f"({number})" for number in range(1, len(uses) + 1)], align="center"),
        Column(phrase("book.member"), [_members(context, found[use].members) for use in uses]),
        Column(phrase("book.load"), [_some(found[use].loads) for use in uses]),
    ]
    notes: list[Words] = [phrase("conditions.origins")]
    if any(origin == "standard" for use in uses for _, _, origin in use.values):
        notes.insert(0, phrase("conditions.of_standard"))
    if any(use.preset for use in uses):
        listing.insert(1, Column(phrase("conditions.preset"), [_preset(use) for use in uses]))
        notes.append(phrase("conditions.secondary"))
    if any(use.condition for use in uses):
        listing.insert(1, Column(phrase("book.condition"), [use.condition for use in uses]))
    blocks: list[Block] = [
        Table(phrase("conditions.listing"), listing),
        _coverage(context.workings.checks, {use: found[use] for use in uses}),
    ]
    for at in range(0, len(uses), _SIDE_BY_SIDE):
        blocks.append(
            _values(settings, uses[at : at + _SIDE_BY_SIDE], at + 1, notes, len(uses) <= _SIDE_BY_SIDE)
        )
    if len(uses) < len(found):
        blocks.append(Paragraph(phrase("conditions.shortened", count=len(found), listed=len(uses)), "note"))
    return Part(phrase("conditions.title"), blocks)
