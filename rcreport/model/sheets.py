"""The sheets that a project asks for."""

from dataclasses import dataclass


@dataclass(frozen=True, eq=False)
class Sheet:
    name: str
