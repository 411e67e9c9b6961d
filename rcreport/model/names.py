"""What the designer calls a section's axes and faces, such as 橋軸方向 and 地山側."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache

from rcreport.words import Language, Phrase, Text, entry

_FACES = {"上縁": "top", "下縁": "bottom", "左縁": "left", "右縁": "right"}
_FORCES = {"M_x": "y", "S_y": "y", "M_y": "x", "S_x": "x"}
"""The direction in which each bends or shears the member."""
_AXIS = r"\$?(?P<axis>[xy]|\{axis\})\$?"
_DIRECTIONS = {
    "ja": re.compile(rf"(?: |(?<![A-Za-z_$])){_AXIS} 方向"),
    "en": re.compile(rf"(?P<before>\b[Aa]long |, (?=\$?[xy]\$?$)){_AXIS}(?!\w)"),
}


@lru_cache(maxsize=4096)
def _names_a_direction(template: str, language: Language) -> bool:
    return _DIRECTIONS[language].search(template) is not None


@dataclass(frozen=True)
class DirectionNames:
    axes: Mapping[str, Text] = field(default_factory=dict)
    faces: Mapping[str, Text] = field(default_factory=dict)

    def of_force(self, symbol: str) -> Text | None:
        """The name of the direction of ``M_x``, ``M_y``, ``S_x`` or ``S_y``."""
        return self.axes.get(_FORCES.get(symbol, ""))

    def template(self, said: Phrase, language: Language) -> tuple[str, Mapping[str, object]]:
        """The phrase's entry and values, with these names wherever it speaks of a face or a direction.

        An entry names a face by being just 上縁, 下縁, 左縁 or 右縁, and a direction by "x 方向" or
        "{axis} 方向"; in English, by "along x", "along {axis}" or a closing ", x".
        """
        text = entry(said.key)
        if face := self.faces.get(_FACES.get(text.ja, "")):
            return "{face}" if language == "ja" else text.en + " ({face})", {"face": face}
        if not (self.axes and _names_a_direction(text.say(language), language)):
            return text.say(language), said.values

        def named(match: re.Match[str]) -> str:
            axis = str(said.values["axis"]) if match["axis"] == "{axis}" else match["axis"]
            if axis not in self.axes:
                return match[0]
            if language == "ja":
                return f"{{along_{axis}}}"
            return f", {{along_{axis}}}" if match["before"] == ", " else f"{match[0]} ({{along_{axis}}})"

        names = {f"along_{axis}": name for axis, name in self.axes.items()}
        return _DIRECTIONS[language].sub(named, text.say(language)), {**said.values, **names}

    def text(self, said: Phrase) -> Text | Phrase:
        """A phrase without symbols, such as the name of a check, for a table that mixes sections."""

        def say(language: Language) -> str:
            template, values = self.template(said, language)
            return template.format_map(
                {
                    key: each.say(language) if isinstance(each, Text | Phrase) else each
                    for key, each in values.items()
                }
            )

        return said if say("ja") == said.say("ja") else Text(say("ja"), say("en"))
