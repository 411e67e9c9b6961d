"""The moment-curvature relations that a project asks for."""

from dataclasses import dataclass


@dataclass(frozen=True, eq=False)
class CurvatureSheet:
    name: str
