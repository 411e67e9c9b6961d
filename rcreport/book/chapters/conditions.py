"""設計条件: the methods, assumptions, signs, materials and factors that the project uses, and no others."""

from collections.abc import Iterator, Sequence

from rcreport.book.blocks import Block, Column, Facts, Items, Paragraph, Part, Picture, Table, Words
from rcreport.book.chapters import detailing, materials
from rcreport.book.chapters.symbols import given
from rcreport.book.context import Context, Method
from rcreport.book.figures import sign_convention
from rcreport.model.criteria import Criteria
from rcreport.model.project import Member
from rcreport.words import Phrase, phrase

_LIMIT_STATES = ("yield", "ultimate", "column")
_MOST_NAMES = 4


def _methods(context: Context) -> Iterator[Method]:
    yield Method(phrase("book.method.integration.title"), phrase("book.method.integration.text"))
    for check, sources in (
        ("stress_concrete", [phrase("source.working_stress")]),
        ("yield", [phrase("source.mn_interaction"), phrase("source.biaxial_capacity")]),
        ("ultimate", [phrase("source.mn_interaction"), phrase("source.biaxial_capacity")]),
    ):
        if context.has(check):
            yield Method(phrase(f"book.method.{check}.title"), phrase(f"book.method.{check}.text"), sources)


def _assumptions(context: Context) -> Iterator[Words]:
    yield phrase("book.assumption.plane")
    if context.has("stress_concrete"):
        yield phrase("book.assumption.linear")
    if context.has(*_LIMIT_STATES):
        yield phrase("book.assumption.nonlinear")
        yield phrase("book.assumption.ultimate")
    yield phrase("book.assumption.per_section")
    if context.results.members and any(results.tables for results in context.results.members):
        yield phrase("book.assumption.verdict")
    yield phrase("book.assumption.rounding")


def _criteria_rows(member: Member, most: int) -> Iterator[tuple[Words, Criteria]]:
    loads = member.loads
    for batch in list(loads.by_criteria())[:most]:
        names = ", ".join(loads.names[row] for row in batch.rows[:_MOST_NAMES])
        more = len(batch.rows) - _MOST_NAMES
        whole = len(batch.rows) == len(loads)
        said = (
            phrase("book.factors.all")
            if whole
            else phrase("book.factors.more", names=names, count=more)
            if more > 0
            else names
        )
        yield said, batch.criteria


def _factors(context: Context) -> Iterator[Block]:
    most, members = context.project.book.max_loads, context.project.members
    rows = [(member, *row) for member in members for row in _criteria_rows(member, most)]
    stress = [row for row in rows if "stress" in row[2].checks and not row[0].column]
    factored = [row for row in rows if row[0].column or {*row[2].checks} - {"stress"}]

    def table(caption: Phrase, chosen: list[tuple[Member, Words, Criteria]], columns: list[Column]) -> Table:
        names = Column(phrase("book.member"), [member.name for member, _, _ in chosen], merge=True)
        return Table(
            caption, [names, Column(phrase("book.load"), [loads for _, loads, _ in chosen]), *columns]
        )

    def values(chosen: list[tuple[Member, Words, Criteria]], name: str) -> list[float]:
        return [getattr(criteria, name) for _, _, criteria in chosen]

    def column(
        chosen: list[tuple[Member, Words, Criteria]], name: str, head: Words, unit: str = "", least: int = 2
    ) -> Column:
        numbers = values(chosen, name)
        return Column(head, numbers, unit, max(given(value, least) for value in numbers))

    if stress:
        yield table(
            phrase("book.factors.allowables"),
            stress,
            [
                column(stress, "sigma_ca", phrase("book.factors.sigma_ca"), "N/mm²"),
                column(stress, "sigma_sa", phrase("book.factors.sigma_sa"), "N/mm²", 1),
                column(stress, "increase", phrase("book.factors.increase")),
            ],
        )
    if factored:
        names = ("gamma_c", "gamma_s", "gamma_b", "gamma_i")
        columns = [column(factored, name, phrase(f"book.factors.gamma.{name}")) for name in names]
        yield table(phrase("book.factors.partial"), factored, columns)
    if any(len(member.loads.criteria) > most for member in members):
        yield Paragraph(phrase("book.factors.shortened", count=most), "note")


def chapter(context: Context, further: Sequence[Method]) -> Part:
    methods = [*_methods(context), *further]
    sources: list[Phrase] = []
    rows = []
    for method in methods:
        sources += [source for source in method.sources if source not in sources]
        cited = ", ".join(str(number) for number in sorted(sources.index(s) + 1 for s in method.sources))
        rows.append((method.title, (method.text, f"\xa0[{cited}]" if cited else "")))
    signs = [
        Items(
            [
                phrase("book.signs.units"),
                phrase("book.signs.forces"),
                phrase("book.signs.angles"),
                phrase("book.signs.stresses"),
            ]
        ),
        Picture(phrase("book.signs.figure"), sign_convention(context.lang)),
    ]
    return Part(
        phrase("book.conditions"),
        [
            Part(phrase("book.methods"), [Facts(rows)]),
            Part(phrase("book.assumptions"), [Items(list(_assumptions(context)), numbered=True)]),
            Part(phrase("book.signs.title"), signs),
            Part(phrase("book.materials.title"), materials.blocks(context)),
            *(detailing.conditions(context) or [Part(phrase("book.factors.title"), list(_factors(context)))]),
            Part(phrase("book.literature"), [Items(sources, numbered=True)] if sources else []),
        ],
    )
