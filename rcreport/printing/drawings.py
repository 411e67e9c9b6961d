"""The book's own figures as PDF operators.

WeasyPrint takes a fifth of a second to draw one as SVG, mostly for its lettering. The figures use only paths
and stamped glyphs, which PDF writes almost as SVG does. Any other picture is left to WeasyPrint.
"""

import base64
import re
from functools import lru_cache
from typing import Any
from xml.etree import ElementTree

_SOURCE = re.compile(r'data:image/svg\+xml;base64,(?<=<img class="drawing" src=".{26})([\w+/=]+)', re.ASCII)
"""It looks back for the tag over its own 26 characters: a pattern that begins with text is quicker."""
_STEP = re.compile(r"([A-Za-df-z])([^A-Za-df-z]*)")
_OPERATORS = {"M": "m", "L": "l", "C": "c", "z": "h"}
_CAPS = {"butt": 0, "round": 1}
_PAINT = {(True, True): "B", (True, False): "f", (False, True): "S", (False, False): "n"}
_PIXELS = 96 / 72


def _outline(data: str) -> str:
    steps, x, y = [], 0.0, 0.0
    for verb, text in _STEP.findall(data):
        values = [float(value) for value in text.split()]
        if verb == "Q":
            cx, cy, x1, y1 = values
            verb, values = (
                "C",
                [(x + 2 * cx) / 3, (y + 2 * cy) / 3, (x1 + 2 * cx) / 3, (y1 + 2 * cy) / 3, x1, y1],
            )
        x, y = values[-2:] or (x, y)
        steps.append("%.2f " * len(values) % tuple(values) + _OPERATORS[verb])
    return " ".join(steps)


_glyph = lru_cache(4096)(_outline)
"""The figures share most of their lettering."""


@lru_cache
def _colour(code: str) -> str:
    return " ".join(f"{part / 255:.3f}" for part in bytes.fromhex(code.removeprefix("#")))


def _painted(outline: str, style: str, origin: str = "") -> str:
    pen = dict(rule.split(": ") for rule in style.split("; ") if rule)
    fill, stroke = pen.pop("fill", "#000000"), pen.pop("stroke", "none")
    state = [origin, "" if fill == "none" else _colour(fill) + " rg"]
    if stroke != "none":
        dashes = pen.pop("stroke-dasharray", "").replace(",", " ")
        state += [_colour(stroke), "RG", pen.pop("stroke-width", "1"), "w"]
        state += [f"[{dashes}] 0 d {_CAPS[pen.pop('stroke-linecap', 'butt')]} J"]
    if pen:
        raise ValueError(f"no operator for {pen}")
    return f"q {' '.join(filter(None, state))} {outline} {_PAINT[fill != 'none', stroke != 'none']} Q"


class Drawing:
    """An image, as WeasyPrint uses one. Raises ValueError or KeyError for an SVG that holds anything else."""

    def __init__(self, svg: bytes) -> None:
        root = ElementTree.fromstring(svg)
        _, _, self.width, self.height = map(float, root.attrib["viewBox"].split())
        glyphs, operators = {}, ["1 j"]
        for element in list(root.iter())[1:]:
            values = {name.rpartition("}")[2]: value for name, value in element.attrib.items()}
            style = values.pop("style", "")
            match element.tag.rpartition("}")[2], sorted(values):
                case "defs", []:
                    pass
                case "path", ["d", "id"]:
                    glyphs["#" + values["id"]] = _glyph(values["d"])
                case "path", ["d"]:
                    operators.append(_painted(_outline(values["d"]), style))
                case "use", ["href", "x", "y"]:
                    origin = f"1 0 0 1 {float(values['x']):.2f} {float(values['y']):.2f} cm"
                    operators.append(_painted(glyphs[values["href"]], style, origin))
                case _:
                    raise ValueError(f"no operator for {element.tag} with {sorted(values)}")
        self.operators = "\n".join(operators).encode()

    def get_intrinsic_size(self, *_: object) -> tuple[float, float, float]:
        return self.width * _PIXELS, self.height * _PIXELS, self.width / self.height

    def draw(self, stream: Any, width: float, height: float, *_: object) -> None:
        stream.transform(a=width / self.width, d=height / self.height)
        stream.stream.append(self.operators)


def extracted(html: str) -> tuple[str, dict[str, Drawing]]:
    """The page with a short address for each figure, and WeasyPrint's image cache holding them."""
    images: dict[str, Drawing] = {}

    def address(match: re.Match[str]) -> str:
        try:
            drawing = Drawing(base64.b64decode(match[1]))
        except (ValueError, KeyError, ElementTree.ParseError):
            return match[0]
        images[name := f"data:,figure{len(images)}"] = drawing
        return name

    return _SOURCE.sub(address, html), images


def emptied(html: str) -> str:
    """The page with each figure as large as it was, but blank. That is enough to measure it."""

    def blank(match: re.Match[str]) -> str:
        root = re.match(rb"<svg [^>]*[^/]>", base64.b64decode(match[1][:1000]))
        return (
            f"data:image/svg+xml;base64,{base64.b64encode(root[0] + b'</svg>').decode()}"
            if root
            else match[0]
        )

    return _SOURCE.sub(blank, html)
