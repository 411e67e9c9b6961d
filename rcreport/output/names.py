"""Users' names as file names that mean the same on Windows, macOS and Linux."""

import hashlib
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable

_RESERVED = re.compile(r"(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[0-9¹²³]) *(\.|$)", re.IGNORECASE)
_FORBIDDEN = re.compile(r'[<>:"/\\|?*~]|^[.\s]+|[.\s]+$')
_LONGEST = 48
"""Characters. Twice this, and a project's own path, stay within the 260 of Windows."""


def _cleaned(name: str) -> str:
    text = unicodedata.normalize("NFC", name)[:_LONGEST]
    text = "".join("_" if unicodedata.category(c) in ("Cc", "Cf", "Cs", "Zl", "Zp") else c for c in text)
    text = _FORBIDDEN.sub("_", text)
    return "_" + text if not text or _RESERVED.match(text) else text


def file_names(names: Iterable[str]) -> dict[str, str]:
    """For each name, itself where that is safe; otherwise a safe likeness, a tilde and a hash of the name.

    Names that differ only by case would share a file on Windows and macOS, so they take the hash too.
    """
    cleaned = {name: _cleaned(name) for name in names}
    alike = Counter(text.upper().casefold() for name, text in cleaned.items() if text == name)
    return {
        name: name
        if text == name and alike[text.upper().casefold()] == 1
        else f"{text}~{hashlib.sha256(name.encode(errors='surrogatepass')).hexdigest()[:8]}"
        for name, text in cleaned.items()
    }
