"""The HTML in headless Chromium."""

import shutil

import pypdfium2
import pytest
from playwright.sync_api import Error, sync_playwright

from tests.support.book import small


@pytest.fixture(scope="module")
def opened(tmp_path_factory):
    """The page, every address that it asked for, and what it complained of."""
    path = tmp_path_factory.mktemp("browser") / "book.html"
    path.write_text(small("both").html, encoding="utf-8")
    with sync_playwright() as playwright:
        program = next(
            filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None
        )
        try:
            browser = playwright.chromium.launch(executable_path=program)
        except Error as error:
            if program:
                raise
            pytest.skip(f"no Chromium: {error.message.splitlines()[0]}")
        page = browser.new_page(viewport={"width": 1400, "height": 900}, offline=True)
        asked, complaints = [], []
        page.on("request", lambda request: asked.append(request.url))
        page.on("console", lambda message: complaints.append(message.text))
        page.goto(path.as_uri())
        page.evaluate("document.fonts.ready")
        yield page, [url for url in asked if url != path.as_uri()], complaints
        browser.close()


def test_no_request_leaves_the_page_and_everything_loads(opened):
    page, asked, complaints = opened
    assert [url for url in asked if not url.startswith("data:")] == []
    assert complaints == []
    assert (
        page.evaluate("[...document.images].map(image => image.naturalWidth > 0)")
        == [True] * page.locator("img").count()
    )
    assert "rcreport japanese" in page.evaluate(
        "[...document.fonts].filter(f => f.status == 'loaded').map(f => f.family).join()"
    )


def test_nothing_overflows(opened):
    page = opened[0]
    script = (
        "[...document.querySelectorAll('td, th, .step, main')].filter(e => e.scrollWidth > e.clientWidth + 1)"
    )
    assert page.evaluate(script + ".map(e => e.textContent)") == []


def test_the_contents_stay_at_the_side_and_lead_to_their_headings(opened):
    page = opened[0]
    page.click("nav a[href='#s3-3']")
    side, heading = (page.locator(name).bounding_box() for name in ("nav", "#s3-3"))
    assert side["y"] == 0
    assert side["x"] + side["width"] < heading["x"]
    assert 0 <= heading["y"] < 100


def test_the_browser_prints_it_on_a4_with_part_numbers_for_page_numbers(opened):
    printed = pypdfium2.PdfDocument(opened[0].pdf(prefer_css_page_size=True))
    assert [round(length) for length in printed[0].get_size()] == [595, 842]
    pages = [page.get_textpage().get_text_bounded() for page in printed]
    assert "3.3.2" in next(page for page in pages if "総合判定" in page)
