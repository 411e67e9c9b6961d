"""Columns that no key claims. Most are harmless; one that holds a force must not pass for zero."""

import re
from collections.abc import Collection

from rcreport.inputs.criteria import LoadCriteria
from rcreport.inputs.spelling import nearest, shown
from rcreport.inputs.tables.headings import Heading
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


def check_strays(layout: Layout, numeric: Collection[int]) -> None:
    """``numeric``: the columns without a key in which a number was seen."""
    absent = [key for key in ("N", "Mx", "My") if key not in layout.columns]
    for index, heading in enumerate(layout.headings):
        if heading.key or heading.ignored:
            continue
        name = shown(heading.typed) or f"#{index + 1}"
        fix = phrase("load_table.stray.fix", header=shown(heading.typed))
        if key := nearest(heading.stem, LoadCriteria.model_fields, cutoff=0.8):
            if key not in layout.columns and (index in numeric or heading.stem != "check"):
                layout.at.error(phrase("load_table.stray.near", header=name, key=key), fix)
        elif index not in numeric:
            continue
        elif not heading.typed and index > 0:
            layout.at.error(
                phrase("load_table.stray.unnamed", number=index + 1), phrase("load_table.row.quote")
            )
        elif _SHEAR.search(heading.stem) or _TORSION.search(heading.stem):
            layout.at.warn(phrase("load_table.stray.unused", header=name), fix)
        elif _is_force(heading):
            layout.at.error(phrase("load_table.stray.force", header=name), fix)
        elif absent and not _LABEL.search(heading.stem):
            layout.at.error(phrase("load_table.stray.numbers", header=name, keys=", ".join(absent)), fix)


def _is_force(heading: Heading) -> bool:
    unit = kind_of(heading.unit or heading.unit_below)
    return unit in ("force", "moment") or _FORCE.search(heading.stem) is not None
