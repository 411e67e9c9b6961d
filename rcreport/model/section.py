"""A reinforced-concrete cross-section."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from rcreport.model.arrays import Floats, Point
from rcreport.model.bars import BarGroup, Bars
from rcreport.model.criteria import Criteria
from rcreport.model.detailing import Detailing, MemberKind
from rcreport.model.materials import Concrete, Steel
from rcreport.model.names import DirectionNames
from rcreport.model.once import once
from rcreport.model.shape import Shape
from rcreport.model.standards import Edition, Provision, R
from rcreport.words import Text


@dataclass(frozen=True, eq=False)
class Section:
    name: str
    shape: Shape
    concrete: Concrete
    steel: Steel
    """The default of the bar groups, and the Es of the modular ratio n."""
    groups: tuple[BarGroup, ...]
    """Every centre is strictly inside the concrete. Plain concrete has none."""
    criteria: Criteria = field(default_factory=Criteria)
    """The section's own values: the defaults of its loads, and those of its sheets."""
    n: float = 15.0
    deduct_bars: bool = False
    concrete_tension: bool = False
    moment_about: Literal["gross", "transformed"] = "gross"
    detailing: Detailing = field(default_factory=Detailing)
    title: Text | None = None
    names: DirectionNames = field(default_factory=DirectionNames)
    standard: Edition | None = None

    @property
    def one_is_ok(self) -> bool:
        return self.standard is not None

    def in_force(self, rule: R) -> R:
        """The formula or table, or what the project has put in its place."""
        return self.standard.in_force(rule) if self.standard else rule

    @property
    def member(self) -> MemberKind:
        """As given, or else as the section suggests."""
        if self.detailing.member:
            return self.detailing.member
        kind = self.shape.named.kind
        if kind in ("T", "I"):
            return "girder"
        hooped = self.detailing.stirrups and all(self.detailing.stirrups.legs.values())
        return (
            "slab"
            if kind == "rectangle" and not self.shape.rotation and self.shape.width >= 1000 and not hooped
            else "column"
        )

    def supplied(self, criteria: Criteria) -> Mapping[str, tuple[float, Provision]]:
        """What the standard gives to these loads, before any value of the user's."""
        situation = (self.member, criteria.environment, criteria.underwater and "underwater")
        return self._supplied(criteria.base, situation)

    @once
    def _supplied(
        self, base: str | None, situation: tuple[object, ...]
    ) -> Mapping[str, tuple[float, Provision]]:
        return self.standard.supplies(base, self, situation) if self.standard else {}

    @cached_property
    def bars(self) -> Bars:
        return Bars.of(self.groups)

    @property
    def steel_area(self) -> float:
        return float(self.bars.area.sum())

    @property
    def added_area(self) -> Floats:
        """What each bar adds to the uncracked transformed section, with n = Es/Ec."""
        return self.bars.area * (self.bars.Es / self.concrete.Ec - self.deduct_bars)

    @cached_property
    def transformed_centroid(self) -> Point:
        added, (x, y) = self.added_area, self.shape.centroid
        total = self.shape.area + added.sum()
        return (
            x + float((added * (self.bars.x - x)).sum() / total),
            y + float((added * (self.bars.y - y)).sum() / total),
        )

    @property
    def reference(self) -> Point:
        """The point where N acts and about which moments are taken."""
        return self.shape.centroid if self.moment_about == "gross" else self.transformed_centroid
