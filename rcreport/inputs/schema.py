"""The layout of a project file as a whole, and its JSON Schema."""

from collections.abc import Mapping
from typing import Annotated, Any

from pydantic import create_model
from pydantic.json_schema import GenerateJsonSchema
from pydantic_core import core_schema

from rcreport.inputs import columns, criteria, curvature, materials, sections, sheets
from rcreport.inputs.fields import Table, Whole
from rcreport.inputs.front import BookTable, ProjectTable
from rcreport.inputs.loads import LoadTable
from rcreport.model.project import FORMAT
from rcreport.words import entries

SINGLE_TABLES = {"project": ProjectTable, "book": BookTable}
NAMED_TABLES: Mapping[str, Any] = {
    **materials.TABLES,
    **sections.TABLES,
    **criteria.TABLES,
    **columns.TABLES,
    **sheets.TABLES,
    **curvature.TABLES,
}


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


def _describe(name: str, table: dict[str, Any]) -> None:
    """Give the keys the catalogue's descriptions, which an editor shows, in place of docstrings."""
    table.pop("description", None)
    words = entries("schema")
    for key, field in table.get("properties", {}).items():
        if text := words.get(f"schema.{name}.{key}") or words.get(f"schema.ConditionTable.{key}"):
            field["description"] = f"{text.ja} / {text.en}"


def json_schema() -> dict[str, Any]:
    """The JSON Schema of any TOML file of a project, for completion and checking in an editor."""
    fields: dict[str, Any] = {
        "format": (Annotated[int, Whole(1, FORMAT)], FORMAT),
        **{name: (table | None, None) for name, table in SINGLE_TABLES.items()},
        **{name: (dict[str, table] | None, None) for name, table in NAMED_TABLES.items()},  # type: ignore[valid-type]
        "loads": (list[LoadTable] | None, None),
    }
    schema = create_model("rcreport", __base__=Table, **fields).model_json_schema(schema_generator=_ForToml)
    for name, table in {"root": schema, **schema["$defs"]}.items():
        _describe(name, table)
    return {"$schema": _ForToml.schema_dialect, **schema}
