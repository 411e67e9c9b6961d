"""WeasyPrint writes the same bytes with a memory as without."""

from contextlib import nullcontext

import pytest

from tests.support.book import small

AWKWARD = """<style>
p { width: 9em } .cut { overflow: hidden; white-space: nowrap; text-overflow: ellipsis }
.first::first-line { font-size: 2em } .first::first-letter { color: red }
a::after { content: target-counter(attr(href), page) } td { padding: 2%; border: 1px solid }
</style>""" + "".join(
    f"""<section id="s{at}"><h1 id="h {at}">the same words</h1>
<p>the same words</p><p style="color: red">the same words</p><p style="visibility: hidden">the same words</p>
<p lang="en" style="font-size: {9 + at}pt">the same words</p><p><u>the same words</u></p>
<p style="width: {at + 1}em; overflow-wrap: anywhere">the same words</p>
<p style="letter-spacing: {at}px">the same words</p>
<p style="text-align: justify">the same words the same words</p>
<p class="cut" style="width: {at + 3}em">the same words</p><p class="first">the same words the same words</p>
<p style="max-lines: 1; block-ellipsis: auto">the same words the same words</p>
<p dir="rtl">the same שלום words </p><pre>the\tsame\nwords</pre>
<p>un\xadbreak\xadable\xadword\xadthat\xadis\xadlong</p>
<p><b style="float: left; width: 3em">the</b><i style="position: absolute">same</i> <span>words</span></p>
<div style="width: {at + 9}em"><span style="margin-left: 10%; padding-left: calc(5% + 1px)">words</span></div>
<div style="display: flex; width: {at + 5}em"><span>the same</span> words
<span style="flex: 1">words</span></div>
<div style="display: grid; grid: auto / 1fr {at + 1}fr"><div>the same</div><div>words</div></div>
<div style="columns: {at + 1}"><div>the same</div><div>words</div></div><ul><li>words</ul>
<table style="width: {at + 9}em; border-collapse: {"collapse" if at else "separate"}">
<tr><td>the<td>same</table>
<a href="#s{2 - at}" name="n{at}" id="a{at}">see</a> <a href="#n{2 - at}">see</a></section>"""
    for at in range(3)
)


@pytest.mark.parametrize("page", [lambda: AWKWARD, lambda: small("both").html], ids=["awkward", "book"])
def test_the_pdf_is_the_same(monkeypatch, page):
    from weasyprint.text.line_break import Layout

    from rcreport.printing import weasy, weasy_memory

    shaped, usual = [], Layout.setup
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "0")
    monkeypatch.setattr(Layout, "setup", lambda *arguments: (shaped.append(1), usual(*arguments)))
    quick, count = weasy.write(page()), len(shaped)
    monkeypatch.setattr(weasy_memory, "applied", nullcontext)
    assert weasy.write(page()) == quick
    assert count < len(shaped) - count
