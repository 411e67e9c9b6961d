"""What sizing the bars of a section found."""

from dataclasses import dataclass

from rcreport.model.section import Section
from rcreport.results.checks import Record


@dataclass(frozen=True, eq=False)
class Trial:
    """A section with some choice of bars, under every check of every load on it and on its columns."""

    section: Section
    governing: Record
    """The first record without a ratio, or else the one with the largest."""

    @property
    def passes(self) -> bool:
        return self.governing.verdict == "OK"


@dataclass(frozen=True, eq=False)
class RequiredArea:
    """The least steel that passes, with every bar kept in its place and scaled alike."""

    area: float | None
    """None where no amount passes."""
    governing: Record | None
    """What fails with any less, or with the most that was tried. None where the least tried passes."""
