"""Pictures, fonts and markup that a project may bring, and that PDF/A does not take as they are."""

import base64
import io

import numpy as np
from fontTools.cffLib import FDArrayIndex, FDSelect, FontDict
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.t2CharStringPen import T2CharStringPen
from PIL import Image

RAMP = np.tile(np.linspace(40, 220, 64).round().astype("uint8"), (32, 1))
"""The grey of each picture, from left to right."""


def address(data, kind):
    return f"data:image/{kind};base64,{base64.b64encode(data).decode()}"


def saved(picture, kind, **options):
    picture.save(file := io.BytesIO(), kind, **options)
    return address(file.getvalue(), kind)


def svg(content):
    return address(
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 64 32">{content}</svg>'.encode(), "svg+xml"
    )


def pictures():
    """The address of each. All look like `RAMP`."""
    grey, turned = Image.fromarray(RAMP), Image.Exif()
    turned[0x0112] = 6
    inks = saved(grey.convert("CMYK"), "jpeg")
    return {
        "alpha": saved(grey.convert("RGBA"), "png"),
        "palette": saved(grey.convert("P"), "png", transparency=0),
        "16 bits": saved(Image.fromarray(RAMP.astype("uint16") * 257), "png"),
        "16 bits, with a clear grey": saved(
            Image.fromarray(RAMP.astype("uint16") * 257), "png", transparency=0
        ),
        "grey": saved(grey, "jpeg"),
        "CMYK": inks,
        "CMYK, with a damaged profile": saved(grey.convert("CMYK"), "jpeg", icc_profile=b"none"),
        "turned": saved(grey.rotate(90, expand=True), "jpeg", exif=turned),
        "CMYK in an SVG": svg(f'<image width="64" height="32" href="{inks[:99]}&#10;{inks[99:]}"/>'),
    }


def japanese_opentype():
    """Keyed by CID, as Noto Sans CJK and Source Han are. 一, 二 and 三 are bars 200, 400 and 600 high."""
    names = [".notdef", "cid00010", "cid00200", "cid03000", "cid04000"]
    builder, outlines = FontBuilder(1000, isTTF=False), {}
    for name, height in zip(names, (10, 0, 200, 400, 600), strict=True):
        pen = T2CharStringPen(1000, None)
        if height:
            pen.moveTo((100, 0))
            for corner in ((900, 0), (900, height), (100, height)):
                pen.lineTo(corner)
            pen.closePath()
        outlines[name] = pen.getCharString()
    builder.setupGlyphOrder(names)
    builder.setupCharacterMap(dict(zip(map(ord, " 一二三"), names[1:], strict=True)))
    builder.setupCFF("Bars", {}, outlines, {})
    top = builder.font["CFF "].cff[0]
    top.ROS, top.CIDCount = ("Adobe", "Japan1", 6), 4001
    top.FDArray, top.FDSelect, part = FDArrayIndex(), FDSelect(format=3), FontDict()
    part.Private, top.FDSelect.gidArray = top.Private, [0] * len(names)
    top.FDArray.append(part)
    del top.Private
    builder.setupHorizontalMetrics(dict.fromkeys(names, (1000, 100)))
    builder.setupHorizontalHeader(ascent=880, descent=-120)
    builder.setupNameTable({"familyName": "Bars", "styleName": "Regular"})
    builder.setupOS2()
    builder.setupPost()
    builder.save(file := io.BytesIO())
    return file.getvalue()


def obstacles():
    """Markup that cannot be PDF/A, each with the reason."""
    box = '<rect width="9" height="9" {}/>'.format
    font = f"url(data:font/otf;base64,{base64.b64encode(japanese_opentype()).decode()})"
    drawn = [
        ("colour", box('fill="device-cmyk(0 1 1 0)"')),
        ("colour", '<filter id="f"><feBlend mode="plus-lighter"/></filter>' + box('filter="url(#f)"')),
        ("glyph", '<text y="20">&#x10fff0;</text>'),
        ("size", "<g>" * 30 + box("") + "</g>" * 30),
        ("size", '<path d="M0 0L3e10 9" stroke="red"/>'),
    ]
    return [
        *((reason, f'<img src="{svg(content)}">') for reason, content in drawn),
        ("colour", '<p style="color: device-cmyk(0 1 1 0)">a</p>'),
        (
            "font",
            f"<style>@font-face {{ font-family: a; src: {font} }} p {{ font-family: a }}</style><p>二</p>",
        ),
        ("form", '<input style="appearance: auto">'),
        ("form", '<a rel="attachment" href="data:text/plain,a">a</a>'),
        ("metadata", "<title>a\x07</title>"),
        ("size", "<style>@page { size: 6000mm 297mm }</style>"),
        ("size", f'<meta name="description" content="{"業" * 17_000}">'),
    ]
