"""The layout of a project file as a whole, and its JSON Schema."""

from collections.abc import Collection, Mapping
from importlib import import_module
from typing import Annotated, Any

from pydantic import create_model
from pydantic.json_schema import GenerateJsonSchema
from pydantic_core import core_schema

from rcreport.inputs.criteria import editions
from rcreport.inputs.criteria import resolver as criteria
from rcreport.inputs.loads import combinations
from rcreport.inputs.loads.listed import LoadTable
from rcreport.inputs.project_keys import BookTable, ProjectTable
from rcreport.inputs.sections import materials
from rcreport.inputs.sections import reader as sections
from rcreport.inputs.sections.bars import BarTable
from rcreport.inputs.studies import columns
from rcreport.inputs.tables.options import LoadFileTable
from rcreport.inputs.toml.fields import TomlTable, Whole, key_words
from rcreport.model.project import FORMAT
from rcreport.model.studies import KINDS
from rcreport.standards import SETTINGS
from rcreport.words import entries, phrase

SINGLE_TABLES = {"project": ProjectTable, "book": BookTable}

_OWN_TABLES = {
    **editions.TABLES,
    **materials.TABLES,
    **sections.TABLES,
    **criteria.TABLES,
    **combinations.TABLES,
}


def table_names() -> list[str]:
    """Without loading any study's reader."""
    return [*SINGLE_TABLES, *_OWN_TABLES, *KINDS]


def named_tables() -> dict[str, Any]:
    """The keys of each ``[table.NAME]``."""
    return _OWN_TABLES | {name: import_module(kind.reader).TABLE for name, kind in KINDS.items()}


_HOMES: Mapping[str, type[TomlTable]] = {
    "[project]": ProjectTable,
    "[book]": BookTable,
    "[concrete.NAME]": materials.ConcreteTable,
    "[steel.NAME]": materials.SteelTable,
    "[sections.NAME]": sections.SectionTable,
    "bars": BarTable,
    "[[loads]]": LoadTable,
    "[combinations.NAME]": combinations.CombinationTable,
    "[columns.NAME]": columns.ColumnTable,
    "load_files": LoadFileTable,
}


def homes_of(key: str, known: Collection[str]) -> list[str]:
    """Which everyday tables take a key that was found among ``known``, at the top or under a [header]."""
    headed = [set(key_words(table)) for home, table in _HOMES.items() if home.startswith("[")]
    if "format" not in known and set(known) not in headed:
        return []
    return [home for home, table in _HOMES.items() if key in key_words(table)]


class _ForToml(GenerateJsonSchema):
    """TOML has no null: an optional key is one that is left out."""

    def nullable_schema(self, schema: core_schema.NullableSchema) -> dict[str, Any]:
        return self.generate_inner(schema["schema"])

    def default_schema(self, schema: core_schema.WithDefaultSchema) -> dict[str, Any]:
        if schema.get("default") is None:
            return self.generate_inner(schema["schema"])
        return super().default_schema(schema)

    def field_title_should_be_set(self, schema: object) -> bool:
        return False


_SHARING = {
    **dict.fromkeys(("LoadByAxis", "PeriodByAxis", "SpringsByAxis", "CellByAxis"), ("HeightByAxis",)),
    "CombinationTable": ("LoadTable",),
    "CrackTable": ("CrackValues", "WebTable"),
    "InteractionTable": ("ColumnTable",),
    "MNSheetKeys": ("StressSheetKeys",),
    "BiaxialSheetKeys": ("MNSheetKeys", "StressSheetKeys"),
    "MNLogKeys": ("LogKeys",),
    "BiaxialLogKeys": ("MNLogKeys", "LogKeys"),
}
"""Tables whose other keys are described with those of another."""


def _describe(name: str, table: dict[str, Any]) -> None:
    """Give the keys the catalogue's descriptions, which an editor shows, in place of docstrings."""
    table.pop("description", None)
    words = entries("schema")
    for key, field in table.get("properties", {}).items():
        entries_of_key = (
            words.get(f"schema.{owner}.{key}") for owner in (name, *_SHARING.get(name, ()), "ConditionTable")
        )
        if text := next(filter(None, entries_of_key), None):
            field["description"] = f"{text.ja} / {text.en}"
        elif setting := SETTINGS.get(key):
            said, unit = phrase(setting.key), f" ({setting.unit})" * bool(setting.unit)
            field["description"] = f"{said.say('ja')}{unit} / {said.say('en')}"


def json_schema() -> dict[str, Any]:
    """The JSON Schema of any TOML file of a project, for completion and checking in an editor."""
    fields: dict[str, Any] = {
        "format": (Annotated[int, Whole(1, FORMAT)], FORMAT),
        **{name: (table | None, None) for name, table in SINGLE_TABLES.items()},
        **{name: (dict[str, table] | None, None) for name, table in named_tables().items()},  # type: ignore[valid-type]
        "loads": (list[LoadTable] | None, None),
    }
    schema = create_model("rcreport", __base__=TomlTable, **fields).model_json_schema(
        schema_generator=_ForToml
    )
    for name, table in {"root": schema, **schema["$defs"]}.items():
        _describe(name, table)
    return {"$schema": _ForToml.schema_dialect, **schema}
