"""What the shear, crack-width and reinforcement checks need to know of a section."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Detailing:
    pass
