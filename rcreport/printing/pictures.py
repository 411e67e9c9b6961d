"""Pictures in the forms that both engines print and that PDF/A allows: upright, 8 bits deep, grey or RGB.

PlutoPrint leaves out a CMYK picture, WeasyPrint garbles 16 bits of grey, and only it turns a photograph.
"""

import base64
import io
import re

_IN_PAGE = re.compile(r"data:image/([\w+]+);base64,([\w+/=]+)", re.ASCII)
_IN_SVG = re.compile(r"data:image/([\w+]+);base64,((?:[\w+/=\s]+|&#\w+;)+)", re.ASCII)
"""Drawing programs break these addresses into lines."""
_ORIENTATION = 0x0112


def _raster(data: bytes) -> bytes:
    from PIL import Image, ImageCms, ImageOps

    original = Image.open(io.BytesIO(data), formats=("PNG", "JPEG"))
    deep = original.mode.startswith("I")
    if not deep and original.mode != "CMYK" and original.getexif().get(_ORIENTATION, 1) == 1:
        return data
    picture = ImageOps.exif_transpose(original)
    if deep:
        picture = picture.convert("I").point(lambda value: value / 257).convert("L")
        if "transparency" in picture.info:
            picture.info["transparency"] = original.info["transparency"] // 257
    elif picture.mode == "CMYK":
        try:
            inks, screen = io.BytesIO(picture.info["icc_profile"]), ImageCms.createProfile("sRGB")
            picture = ImageCms.profileToProfile(picture, inks, screen, outputMode="RGB") or picture
        except (KeyError, ImageCms.PyCMSError):
            picture = picture.convert("RGB")
    picture.save(
        out := io.BytesIO(), "PNG" if original.format == "PNG" else "JPEG", quality=95, subsampling=0
    )
    return out.getvalue()


def _svg(data: bytes) -> bytes:
    if b"data:image" not in data:
        return data
    # Latin-1 carries the bytes through, whatever their encoding.
    return _IN_SVG.sub(_address, data.decode("latin-1")).encode("latin-1")


def _address(match: re.Match[str]) -> str:
    try:
        data = base64.b64decode(re.sub(r"&#\w+;", "", match[2]))
        plain = _svg(data) if match[1] == "svg+xml" else _raster(data)
    except Exception:  # A damaged file raises whatever its decoder ran into. The engine may yet read it.
        return match[0]
    return match[0] if plain == data else f"data:image/{match[1]};base64,{base64.b64encode(plain).decode()}"


def plain(html: str) -> str:
    """The page with every picture so, also those within an SVG."""
    return _IN_PAGE.sub(_address, html)
