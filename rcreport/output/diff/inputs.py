"""Two projects' inputs compared by meaning: "2.2 m" is 2200, and a load may move from TOML to a CSV."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from difflib import SequenceMatcher
from itertools import zip_longest
from typing import Any

import numpy as np
from pydantic import BaseModel

from rcreport.inputs.schema import SINGLE_TABLES, named_tables, table_names
from rcreport.inputs.text.files import Folder
from rcreport.inputs.text.places import Report
from rcreport.inputs.toml.document import Document
from rcreport.inputs.toml.validation import parse
from rcreport.model.bars import BarSize
from rcreport.model.criteria import Criteria
from rcreport.model.loads import FORCES, Loads
from rcreport.model.project import Member, Project
from rcreport.output.diff.changes import InputChange
from rcreport.words import Phrase, Text, phrase

_LONGEST = 100


@dataclass(frozen=True)
class Inputs:
    tables: Mapping[str, BaseModel | None]
    """Every table but the loads, validated, by its dotted name."""
    members: Mapping[tuple[bool, str], Member]


def read_inputs(project: Project) -> Inputs:
    document = Document(Report(), table_names())
    document.read(Folder(project.folder))
    tables: dict[str, BaseModel | None] = {}
    model: Any
    for kind, model in SINGLE_TABLES.items():
        tables[kind] = parse(model, document.tables[kind], document.root)
    for kind, model in named_tables().items():
        for name, data in document.tables[kind].items():
            tables[f"{kind}.{name.strip()}"] = parse(model, data, document.root)
    return Inputs(tables, {(member.column is not None, member.name): member for member in project.members})


def _toml(value: object) -> str:
    match value:
        case None:
            return ""
        case BaseModel():
            return _toml({key: item for key, item in value if key in value.model_fields_set})
        case BarSize():
            return _toml(value.name)
        case Text():
            return _toml(value.ja if value.ja == value.en else vars(value))
        case dict():
            return "{ " + ", ".join(f"{key} = {_toml(item)}" for key, item in value.items()) + " }"
        case list() | tuple():
            return "[" + ", ".join(map(_toml, value)) + "]"
        case float():
            return "" if np.isnan(value) else f"{value:.15g}"
        case str() | bool():
            return json.dumps(value, ensure_ascii=False)
    return str(value)


def _change(what: Phrase | str, old: object, new: object) -> Iterator[InputChange]:
    texts = _toml(old), _toml(new)
    if texts[0] != texts[1]:
        # A whole table that came or went needs only enough to be recognised.
        cut = not all(texts) and max(map(len, texts)) > _LONGEST
        yield InputChange(what, *(f"{text[:_LONGEST]}..." if cut and text else text for text in texts))


def _items(key: str, old: list[Any], new: list[Any]) -> Iterator[InputChange]:
    """Lined up first, so that one more row of bars does not seem to change every later row."""
    matcher = SequenceMatcher(None, list(map(_toml, old)), list(map(_toml, new)))
    for kind, *ends in matcher.get_opcodes():
        if kind != "equal":
            for before, after in zip_longest(range(*ends[:2]), range(*ends[2:])):
                yield from _values(
                    f"{key}[{(before if after is None else after) + 1}]",
                    None if before is None else old[before],
                    None if after is None else new[after],
                )


def _values(key: str, old: object, new: object) -> Iterator[InputChange]:
    if isinstance(old, BaseModel) and isinstance(new, BaseModel):
        before, after = dict(old), dict(new)
        for name in before | after:
            yield from _values(f"{key}.{name}", before.get(name), after.get(name))
    elif isinstance(old, list) and isinstance(new, list) and _nested([*old, *new]):
        yield from _items(key, old, new)
    else:
        yield from _change(key, old, new)


def _nested(items: list[Any]) -> bool:
    return any(isinstance(item, BaseModel | list | tuple) for item in items)


def _criteria(old: Criteria, new: Criteria) -> list[InputChange]:
    """The load's own keys. What it inherits is told once, as a change to its section or condition."""
    own = dict.fromkeys(key for key, origin in (*old.origins, *new.origins) if origin == "load")
    keys = dict.fromkeys(("condition", *own))
    return [change for key in keys for change in _change(key, old.get(key), new.get(key))]


def _forces(loads: Loads, row: int) -> dict[str, float]:
    forces = {name: float(getattr(loads, name)[row]) for name in FORCES}
    return {name: value for name, value in forces.items() if name == "N" or abs(value) > 0}


def _kept_loads(old: Member, new: Member, before: list[int], after: list[int]) -> Iterator[InputChange]:
    """The changes to the loads in these rows of both members."""
    differs = np.zeros(len(after), bool)
    for force in FORCES:
        a, b = getattr(old.loads, force)[before], getattr(new.loads, force)[after]
        differs |= (a != b) & ~(np.isnan(a) & np.isnan(b))
    indices = old.loads.criteria_index[before].tolist(), new.loads.criteria_index[after].tolist()
    kinds = list(zip(*indices, strict=True))
    own = {(a, b): _criteria(old.loads.criteria[a], new.loads.criteria[b]) for a, b in set(kinds)}
    for old_row, row, kind, moved in zip(before, after, kinds, differs.tolist(), strict=True):
        changes = [
            change
            for force in (FORCES if moved else ())
            for change in _change(force, getattr(old.loads, force)[old_row], getattr(new.loads, force)[row])
        ]
        for change in (*changes, *own[kind]):
            what = phrase("diff.load_key", load=new.loads.names[row], member=new.name, key=change.what)
            yield change._replace(what=what)


def _loads(member: str, old: Member | None, new: Member | None) -> Iterator[InputChange]:
    before, after = ({name: row for row, name in enumerate(m.loads.names if m else ())} for m in (old, new))
    if old and new:
        kept = [name for name in after if name in before]
        yield from _kept_loads(old, new, [before[name] for name in kept], [after[name] for name in kept])
    for name in before | after:
        if name not in before or name not in after:
            yield from _change(
                phrase("diff.load", load=name, member=member),
                _forces(old.loads, before[name]) if old and name in before else None,
                _forces(new.loads, after[name]) if new and name in after else None,
            )


def compare_inputs(old: Inputs, new: Inputs) -> list[InputChange]:
    changes: list[InputChange] = []
    for key in {**old.tables, **new.tables}:
        changes += _values(key, old.tables.get(key), new.tables.get(key))
    for member in {**old.members, **new.members}:
        changes += _loads(member[1], old.members.get(member), new.members.get(member))
    return changes
