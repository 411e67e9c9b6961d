"""Have veraPDF, which must be on the PATH, validate books that claim PDF/A-2b."""

import base64
import json
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from rcreport.book import pdf
from tests.support import awkward_pages
from tests.support.book import book_of, copy_of, small

LOGO = """{% extends "rcreport/cover.html" %}{% block top %}<img src="{{ image('0.png') }}">{% endblock %}"""


def awkward(folder: Path) -> Path:
    """With a logo, every kind of picture, a font of its own, and characters that no font has."""
    (copy_of("small", folder) / "templates").mkdir()
    (folder / "templates/cover.html").write_text(LOGO, encoding="utf-8")
    (folder / "bars.otf").write_bytes(awkward_pages.japanese_opentype())
    note = "# 一二三 𠮷 😀 <&>\\n\\n"
    for number, address in enumerate(awkward_pages.pictures().values()):
        name = f"templates/{number}.{address.removeprefix('data:image/')[:3].replace('jpe', 'jpg')}"
        (folder / name).write_bytes(base64.b64decode(address.partition(",")[2]))
        note += f"![]({name})\\n\\n"
    with (folder / "project.toml").open("a", encoding="utf-8") as keys:
        keys.write(f'[book]\nfont = "bars.otf"\n[[book.notes]]\ntext = "{note}"\n')
    return folder


with TemporaryDirectory() as scratch:
    documents = {
        "ja": small("ja").pdf("weasyprint"),
        "en": small("en").pdf("weasyprint"),
        "both": book_of(awkward(Path(scratch, "project")), "both").pdf("weasyprint"),
        "plain": pdf.write("<p>It must fail.</p>", "plutoprint"),
    }
    files = [Path(scratch, f"{name}.pdf") for name in documents]
    for file in files:
        file.write_bytes(documents[file.stem])
    command = ["verapdf", "--flavour", "2b", "--format", "json", *map(str, files)]
    jobs = json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=False).stdout)["report"]["jobs"]

passed = set()
for job in jobs:
    name, (result,) = Path(job["itemDetails"]["name"]).stem, job["validationResult"]
    print(f"{name}: {result['statement']}")
    if result["compliant"]:
        passed.add(name)
    elif name != "plain":
        print(
            *(f"  {rule['clause']}: {rule['description']}" for rule in result["details"]["ruleSummaries"]),
            sep="\n",
        )
sys.exit(passed != {"ja", "en", "both"})
