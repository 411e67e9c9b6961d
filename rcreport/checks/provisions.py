"""Every formula, table and value of a standard, found where its folder declares them."""

import pkgutil
import sys
from collections.abc import Iterator
from functools import cache
from importlib import import_module
from types import ModuleType

from rcreport.checks.declarations import Check, Standard
from rcreport.model.formula import Certainty, Formula, Interpolation, Source, names_in
from rcreport.model.standards import Provision, Rule, weakest
from rcreport.model.terms import FCK


def _declared(module: ModuleType) -> Iterator[tuple[Formula | Interpolation, str, str]]:
    """With the name of its variable, and the key under which a mapping holds it."""
    for variable, value in vars(module).items():
        held = value if isinstance(value, dict) else {"": value}
        for case, rules in held.items():
            for rule in rules if isinstance(rules, tuple | list) else [rules]:
                if isinstance(rule, Formula | Interpolation) and rule.source.topic:
                    yield rule, variable, "_".join(map(str, case if isinstance(case, tuple) else [case]))


@cache
def _module_of(check: Check) -> ModuleType:
    ours = (module for name, module in list(sys.modules.items()) if name.startswith("rcreport.standards."))
    return next(module for module in ours if getattr(module, "CHECK", None) is check)


@cache
def topics_of(check: Check) -> frozenset[str]:
    """Of the formulas in its file."""
    return frozenset(rule.source.topic for rule, _, _ in _declared(_module_of(check)))


def _source(standard: Standard, source: Source) -> Source:
    """That a rule of another document holds under this one too is itself not confirmed."""
    if source.document in (standard.id, "rcreport"):
        return source
    doubt: Certainty = "doubtful" if source.topic in standard.doubts else "memory"
    return Source(standard.id, source.topic, weakest([source.certainty, doubt]))


def _modules(standard: Standard) -> list[ModuleType]:
    package = import_module(standard.package)
    own = (
        import_module(f"{package.__name__}.{each.name}") for each in pkgutil.iter_modules(package.__path__)
    )
    return list(dict.fromkeys([*map(_module_of, standard.required), *own, *standard.borrowed]))


@cache
def provisions_of(standard: Standard) -> tuple[Provision, ...]:
    """By topic: the values, and then the formulas in the order of their files."""
    found: dict[Rule, Provision] = {}

    def add(rule: Rule, cases: list[str], may_name: frozenset[str] = frozenset()) -> None:
        if known := found.get(rule):
            found[rule] = known._replace(may_name=known.may_name & may_name)
            return
        taken = {each.key for each in found.values()}
        keys = [f"{rule.source.topic}.{case}".replace("-", "_") for case in cases]
        keys += [f"{keys[0]}_{number}" for number in range(2, 100)]
        key = next(key for key in keys if key not in taken)
        found[rule] = Provision(key, rule, rule, _source(standard, rule.source), may_name)

    def terms(rule: Formula | Interpolation) -> set[str]:
        return set(names_in(rule.expression)) if isinstance(rule, Formula) else set()

    for rule in standard.concrete:
        add(rule, [rule.name], frozenset({FCK.name, *terms(rule)}))
    if standard.modular_ratio:
        add(standard.modular_ratio, [standard.modular_ratio.name])
    for value in standard.values:
        add(value, [f"{value.name}_{value.case}".rstrip("_")])
    for module in _modules(standard):
        check: Check | None = getattr(module, "CHECK", None)
        held = {term.name for term in (FCK, *check.offers)} if check else set()
        for rule, variable, case in _declared(module):
            # The standard's own rules of concrete stand in for any that a check names.
            if rule.source.topic != "concrete":
                cases = [f"{rule.name}_{case}"] if case else [rule.name, variable.lower().strip("_")]
                add(rule, cases, frozenset(held | terms(rule)))
    for rule in standard.shared:
        add(rule, [rule.name], frozenset(terms(rule)))
    topics = list(dict.fromkeys(each.source.topic for each in found.values()))
    return tuple(sorted(found.values(), key=lambda each: topics.index(each.source.topic)))
