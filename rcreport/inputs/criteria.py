"""What loads are checked against: the keys that sections, ``[conditions.NAME]`` and loads share."""

from typing import Annotated, Any, Literal

from pydantic import Field

from rcreport.inputs.context import Context
from rcreport.inputs.fields import Factor, Name, Quantity, Table
from rcreport.inputs.places import Place
from rcreport.model.columns import Column
from rcreport.model.criteria import Criteria
from rcreport.model.section import Section
from rcreport.words import phrase

CheckName = Literal["stress", "yield", "ultimate"]

_KGF = ("kgf/cm2", "kN/m2")
ConcreteAllowable = Annotated[float, Quantity("stress", least=0.01, most=300, usual=(0.5, 45), slips=_KGF)]
SteelAllowable = Annotated[float, Quantity("stress", least=1, most=5000, usual=(20, 1000), slips=_KGF)]


class CriteriaKeys(Table):
    """A key that is left out keeps the value from the level below: section, then condition, then load."""

    checks: Annotated[list[CheckName], Field(min_length=1)] | None = None
    sigma_ca: ConcreteAllowable | None = None
    sigma_sa: SteelAllowable | None = None
    increase: Factor | None = None
    gamma_c: Factor | None = None
    gamma_s: Factor | None = None
    gamma_b: Factor | None = None
    gamma_i: Factor | None = None


class SectionCriteria(CriteriaKeys):
    """Part of every ``[sections.NAME]``."""


class LoadCriteria(CriteriaKeys):
    """Part of every ``[[loads]]``. Each key may also be a column of a load table."""

    condition: Name | None = None


TABLES = {"conditions": CriteriaKeys}
"""The top-level ``[table.NAME]`` that this module reads."""

HEADERS = {
    "condition": ("荷重状態", "荷重条件"),
    "checks": ("照査項目",),
    "increase": ("割増し係数", "割増係数", "割り増し係数"),
    "sigma_ca": ("σca",),
    "sigma_sa": ("σsa",),
    "gamma_c": ("γc",),
    "gamma_s": ("γs",),
    "gamma_b": ("γb", "部材係数"),
    "gamma_i": ("γi", "構造物係数"),
}
"""Other headers under which a load table may give a key."""


def _given(keys: CriteriaKeys) -> dict[str, Any]:
    return {name: value for name in CriteriaKeys.model_fields if (value := getattr(keys, name)) is not None}


def _criteria(values: dict[str, Any]) -> Criteria:
    allowables = "sigma_ca" in values or "sigma_sa" in values
    checks = values.get("checks", ("stress", "ultimate") if allowables else ("ultimate",))
    return Criteria(**(values | {"checks": tuple(dict.fromkeys(checks))}))


class CriteriaResolver:
    """Made after the materials are read, and before the sections."""

    def __init__(self, context: Context) -> None:
        self._conditions = context.read("conditions", CriteriaKeys, lambda name, keys, at: _given(keys))
        self._sections: dict[str, dict[str, Any]] = {}

    def of_section(self, keys: SectionCriteria, section: Section, at: Place) -> Criteria:
        """``section`` is complete but for its criteria."""
        self._sections[section.name] = _given(keys)
        return _criteria(_given(keys))

    def of_load(
        self, keys: LoadCriteria, section: Section, column: Column | None, at: Place
    ) -> Criteria | None:
        """Called once for each distinct combination of member and keys, with the first such load's place."""
        condition = self._conditions.find(keys.condition, at / "condition") if keys.condition else {}
        if condition is None:
            return None
        criteria = _criteria(self._sections[section.name] | condition | _given(keys))
        if "stress" in criteria.checks and not column:
            for name in ("sigma_ca", "sigma_sa"):
                if getattr(criteria, name) is None:
                    cause = phrase("input.criteria.no_allowable", key=name, section=section.name)
                    at.error(cause, phrase("input.criteria.give_allowable", key=name))
        return criteria
