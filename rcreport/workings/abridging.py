"""What a book of standard detail leaves out of its workings: what repeats, and no step of a verdict."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import TypeGuard

from rcreport.results.cases import Selection, is_plain
from rcreport.results.steps import Anchor, Line, Paragraph, Proof, Step
from rcreport.results.workings import Working
from rcreport.words import Phrase

LIGHT = 0.1
"""Below this ratio a working has no drawing, and no step that its chapter has had."""
_PLAIN_HEADINGS = {
    "book.working.check",
    *(f"book.working.{name}" for name in ("strengths", "demand", "capacity")),
    *(f"check.stress_{name}" for name in ("concrete", "steel")),
}
"""They say no more than the steps under them."""


def _told(step: Step) -> Hashable:
    return step.result.symbol, step.formula, *((term.symbol, term.value) for term in step.terms.values())


def _steps(lines: Sequence[Line]) -> set[Hashable]:
    return {_told(line) for line in lines if isinstance(line, Step)}


def _opens(line: Line) -> TypeGuard[Paragraph]:
    """What is said of the load runs on from its forces."""
    return isinstance(line, Paragraph) and line.style in ("plain", "lead")


class Abridger:
    """Of one member's chapter."""

    def __init__(self, selection: Selection) -> None:
        self.selection = selection
        self._drawn: set[Hashable] = set()
        self._shown: set[Anchor] = set()
        self._told: set[Hashable] = set()

    def _draws(self, proof: Proof, working: Working) -> bool:
        """A rectangle bent about an axis looks alike under every load, so each kind is drawn once.

        A strip of slab has one drawing in all.
        """
        state = proof.state
        if self.selection.asks_for(working.cases[0]):
            return True
        if not any(case.governing and case.severity >= LIGHT for case in working.cases):
            return False
        kind = state.laws.concrete, state.eps_top >= state.laws.eps_cu * (1 - 1e-9)
        first = not self._drawn if is_plain(working.cases[0].member) else kind not in self._drawn
        self._drawn.add(kind)
        return first or bool(state.resultant.zones)

    def _lines(self, working: Working, above: set[Hashable]) -> list[Line]:
        """``above`` has the steps that need not be repeated."""
        lines: list[Line] = []
        for before, line in zip([None, *working.lines], working.lines, strict=False):
            if (
                isinstance(line, Phrase)
                and isinstance(before, Step)
                and lines
                and isinstance(lines[-1], Phrase)
            ):
                lines.pop()  # A heading whose steps were all left out.
            if isinstance(line, Proof):
                if line.anchor not in self._shown:
                    lines.append(replace(line, drawn=line.drawn and self._draws(line, working)))
                self._shown.update(filter(None, [line.anchor]))
            elif isinstance(line, Step):
                lines += [line] * (not line.formula or _told(line) not in above | _steps(lines))
            elif _opens(line) and len(lines) == 1 and _opens(lines[0]):
                lines[0] = Paragraph((lines[0].text, "\u2003", line.text), "lead")
            elif not (isinstance(line, Phrase) and line.key in _PLAIN_HEADINGS):
                lines.append(line)
        return lines

    def topic(self, workings: Sequence[Working]) -> list[Working]:
        if self.selection.full:
            return list(workings)
        found: list[Working] = []
        for working in workings:
            worst = max(case.severity for case in working.cases)
            # The working before is in sight, but not to whoever follows the link from an NG.
            above = _steps(found[-1].lines) if found and worst < 1 else set()
            above = self._told if worst < LIGHT else above
            asked = self.selection.asks_for(working.cases[0])
            found.append(working._replace(lines=self._lines(working, set() if asked else above)))
            self._told |= _steps(found[-1].lines)
        return found
