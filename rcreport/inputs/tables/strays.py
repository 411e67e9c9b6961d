"""Columns that no key claims. Most are harmless; one that holds a force must not pass for zero."""

import re
from collections.abc import Callable, Collection

from rcreport.inputs.criteria import LoadCriteria
from rcreport.inputs.spelling import nearest, shown
from rcreport.inputs.tables.headings import Heading, plain
from rcreport.inputs.tables.layout import Layout
from rcreport.inputs.units import kind_of
from rcreport.words import phrase

# These match headings as `plain` writes them: lower case, no spaces, and ー as a hyphen.
_TORSION = re.compile(r"^(t|mt|tx|tz)$|tors|torq|ねじり|捩")
_SHEAR = re.compile(r"^[qsv][xyz123]?d?$|shear|せん断|剪断")
_FORCE = re.compile(
    r"^[nmpf]['’]?-?([xyz]{1,2}|\d{1,2})?-?[du]?\.?(max|min|top|bottom|[ij])?$"
    r"|moment|axial|force|bending|normal|thrust|軸力|軸方向|モ-メント|曲げ|断面力|鉛直力"
)
_LABEL = re.compile(
    r"^(no\.?|id|#|№|[xyzi]|t|row|index|seq|)$|(no\.?|id|number)$"
    r"|node|elem|member|step|time|date|year|station|position|dist|note|remark|comment|memo"
    r"|番号|節点|要素|部材|ステップ|時刻|時間|日付|位置|距離|測点|備考|メモ|コメント|着目"
)


def check_strays(layout: Layout, numeric: Collection[int]) -> Callable[[], None]:
    """``numeric``: the columns without a key in which a number was seen.

    Returns what to call if the loads turn out to be checked in shear.
    """
    absent = [key for key in ("N", "Mx", "My") if key not in layout.columns]
    shears = []
    for index, heading in enumerate(layout.headings):
        if heading.key or heading.ignored:
            continue
        name = shown(heading.typed)
        fix = phrase("load_table.stray.fix", header=name)
        near = _near_key(heading)
        if near and near not in layout.columns:
            layout.at.error(phrase("load_table.stray.near", header=name, key=near), fix)
        elif index not in numeric:
            continue
        elif not name and index > 0:
            cause = phrase("load_table.stray.unnamed", number=index + 1)
            layout.at.error(cause, phrase("load_table.row.quote"))
        elif (shear := _SHEAR.search(heading.stem)) or _TORSION.search(heading.stem):
            layout.at.warn(phrase("load_table.stray.unused", header=name), fix)
            shears += [(phrase("load_table.stray.shear", header=name), fix)] if shear else []
        elif _is_force(heading):
            layout.at.error(phrase("load_table.stray.force", header=name), fix)
        elif _LABEL.search(heading.stem):
            continue
        elif absent:
            layout.at.error(phrase("load_table.stray.numbers", header=name, keys=", ".join(absent)), fix)
        else:
            layout.at.warn(phrase("load_table.stray.unused", header=name), fix)

    def refuse_shears() -> None:
        for cause, fix in shears:
            layout.at.error(cause, fix)

    return refuse_shears


def _near_key(heading: Heading) -> str | None:
    """A misspelt key, which would leave the loads with their section's criteria."""
    keys = {plain(key): key for key in LoadCriteria.model_fields}
    close = nearest(heading.stem, keys, cutoff=0.85)
    return keys[close] if close and heading.stem != "check" else None


def _is_force(heading: Heading) -> bool:
    unit = kind_of(heading.unit or heading.unit_below)
    return unit in ("force", "moment") or _FORCE.search(heading.stem) is not None
