"""A standard as a project adopts it: its formulas and values, their sources, and who has confirmed them."""

import datetime
import hashlib
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import TYPE_CHECKING, Literal, NamedTuple, TypeVar, cast, get_args

import numpy as np

from rcreport.model.formula import Certainty, Formula, Interpolation, Source, Term
from rcreport.words import Phrase, Text, phrase

if TYPE_CHECKING:
    from rcreport.model.section import Section

Points = tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class Value:
    """What a standard gives to a setting. Where several apply, the last one stands."""

    term: Term
    given: float | Points
    source: Source
    _: KW_ONLY
    by: Literal["fck", "fy", "fwy"] | None = None
    """What a table goes by. Strengths of concrete are interpolated; a grade of steel must be listed."""
    conditions: tuple[str, ...] = ()
    """Empty for all."""
    when: str = ""
    """It holds only under water, for one kind of member, or in one environment."""
    case: str = ""
    """Tells it from the setting's other values."""

    @property
    def name(self) -> str:
        return self.term.name

    def of(self, section: "Section") -> float | None:
        """Nothing is extrapolated."""
        if not isinstance(self.given, tuple):
            return self.given
        if self.by == "fck":
            (xs, ys), fck = zip(*self.given, strict=True), section.concrete.fck
            return round(float(np.interp(fck, xs, ys)), 10) if xs[0] <= fck <= xs[-1] else None
        stirrups, table = section.detailing.stirrups, dict(self.given)
        main = [group.steel for group in section.groups] or [section.steel]
        steels = main if self.by == "fy" else [stirrups.steel if stirrups else section.steel]
        return float(min(table[each.fy] for each in steels)) if all(s.fy in table for s in steels) else None

    def applies(self, condition: str | None, situation: Collection[object]) -> bool:
        return (not self.conditions or condition in self.conditions) and self.when in ("", *situation)


Rule = Formula | Interpolation | Value
R = TypeVar("R", Formula, Interpolation, Formula | Interpolation)


def content(rule: Rule) -> str | float | Points:
    """What a project may replace."""
    if isinstance(rule, Value):
        return rule.given
    return rule.expression if isinstance(rule, Formula) else rule.points


def spelled(given: str | float | Points) -> str:
    """As a project would write it, but for the quotes."""
    if isinstance(given, tuple):
        return "[" + ", ".join(f"[{x:g}, {y:g}]" for x, y in given) + "]"
    if isinstance(given, bool):
        return str(given).lower()
    return given if isinstance(given, str) else f"{given:g}"


def weakest(certainties: Iterable[Certainty]) -> Certainty:
    return max(certainties, key=get_args(Certainty).index)


class Provision(NamedTuple):
    """One line of a standard's sheet."""

    key: str
    built_in: Rule
    rule: Rule
    """In force."""
    source: Source
    may_name: frozenset[str] = frozenset()
    """The terms that a project's own form of the formula may use."""

    @property
    def term(self) -> Term:
        return self.rule.term if isinstance(self.rule, Value) else self.rule

    @property
    def changed(self) -> bool:
        return content(self.rule) != content(self.built_in)


class Confirmation(NamedTuple):
    by: Text
    date: datetime.date | Text | None
    topics: Mapping[str, str]
    """The `Adoption.seal` that each topic had."""

    @property
    def when(self) -> Text | str | None:
        return self.date.isoformat() if isinstance(self.date, datetime.date) else self.date


class Edition:
    """A standard, or one that the project derives from it.

    ``base`` is the id of the standard whose checks it has. ``clauses`` are the designer's, by topic or by
    the key of a provision.
    """

    def __init__(
        self,
        id: str,
        base: str,
        provisions: Sequence[Provision],
        title: Text | None = None,
        clauses: Mapping[str, str] | None = None,
        confirmations: Sequence[Confirmation] = (),
    ) -> None:
        self.id, self.base, self.provisions, self.title = id, base, provisions, title
        self.clauses, self.confirmations = clauses or {}, confirmations
        self._by_rule = {rule: each for each in provisions for rule in (each.rule, each.built_in)}

    @property
    def name(self) -> Text | Phrase | str:
        return self.title or (phrase(f"standard.title.{self.id}") if self.id == self.base else self.id)

    def provision(self, rule: Rule) -> Provision | None:
        return self._by_rule.get(rule)

    def in_force(self, rule: R) -> R:
        return cast(R, found.rule) if (found := self.provision(rule)) else rule

    def clause(self, provision: Provision) -> str | None:
        return self.clauses.get(provision.key) or self.clauses.get(provision.source.topic)

    def supplies(
        self, condition: str | None, section: "Section", situation: Collection[object] = ()
    ) -> dict[str, tuple[float, Provision]]:
        """The values of a condition, by their settings. Without one, those that all conditions share."""
        return {
            value.name: (number, each)
            for each in self.provisions
            if isinstance(value := each.rule, Value) and value.applies(condition, situation)
            if (number := value.of(section)) is not None
        }

    def value(self, name: str, condition: str | None, section: "Section") -> float | None:
        found = self.supplies(condition, section).get(name)
        return found[0] if found else None


Status = Literal["confirmed", "lapsed", "unconfirmed"]


@dataclass(frozen=True, eq=False)
class Adoption:
    """An edition, and what one project does with it."""

    edition: Edition
    sections: Sequence["Section"]
    topics: Sequence[str]
    """Those that the project's results rest on."""
    unchecked: Sequence[Phrase]
    """What the standard requires and nothing here checks."""
    departures: Mapping[str, Sequence[float]]
    """By the key of a provision: the other values that sections, conditions and loads give in its place."""
    idle: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """By the name of a check: the sections that need it, and have no load of a condition that has it."""

    def provisions(self, topic: str) -> list[Provision]:
        return [each for each in self.edition.provisions if each.source.topic == topic]

    def certainty(self, topic: str) -> Certainty:
        """Of its least certain provision."""
        return weakest(each.source.certainty for each in self.provisions(topic))

    def seal(self, topic: str) -> str:
        """Changes with any number or formula of the topic."""
        lines = [self.edition.base]
        for each in sorted(self.provisions(topic), key=lambda each: each.key):
            rule, said = each.rule, content(each.rule)
            scope = (rule.conditions, rule.when) if isinstance(rule, Value) else ()
            said = said if isinstance(said, str) else np.asarray(said, float).tolist()
            lines.append(repr((each.key, said, scope, list(self.departures.get(each.key, ())))))
        return hashlib.sha256("\n".join(lines).encode()).hexdigest()[:8]

    def confirmation(self, topic: str) -> Confirmation | None:
        given = (each for each in self.edition.confirmations if topic in each.topics)
        return next((each for each in given if each.topics[topic] == self.seal(topic)), None)

    def status(self, topic: str) -> Status:
        if self.confirmation(topic):
            return "confirmed"
        return "lapsed" if any(topic in each.topics for each in self.edition.confirmations) else "unconfirmed"

    @property
    def unconfirmed(self) -> list[str]:
        return [topic for topic in self.topics if not self.confirmation(topic)]
