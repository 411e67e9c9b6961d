"""The table with the cases side by side, the summary, and what each depth of book holds."""

import re
import shutil
from functools import cache
from io import BytesIO
from pathlib import Path

import pytest
from pypdf import PdfReader

from rcreport import load_project, solve
from rcreport.book import compose
from rcreport.book.layout.translator import plain
from tests.support.book import book_of, copy_of

RELEASED = Path(__file__).parents[1] / "compatibility" / "format-1"


@cache
def culvert():
    results = solve(load_project(RELEASED / "culvert"), workings=True)
    return results, compose(results, "ja")


def rows_of(html, caption):
    """The rows of the first table with this caption, as lists of their cells' markup."""
    table = re.split(f'class="caption">[^<]*{caption}</p>', html, maxsplit=1)[1].partition("</table>")[0]
    rows = re.findall("<tr.*?</tr>", table.partition("</thead>")[2], re.S)
    return [re.findall(r'<td(?! class="again")[^>]*>(.*?)</td>', row, re.S) for row in rows]


def texts(rows):
    return [[plain(cell).replace("\xa0", " ").strip() for cell in row] for row in rows]


def with_keys(folder, keys):
    with (folder / "project.toml").open("a", encoding="utf-8") as file:
        file.write(f"\n{keys}\n")
    return folder


def test_one_table_has_a_cases_forces_and_stresses():
    rows = {row[-8]: row[-7:] for row in reversed(texts(rows_of(culvert()[1].html, "断面力と照査結果")))}
    assert rows["N (kN)"][:3] == ["72.4", "48.9", "88.1"]
    assert rows["Mx (kN·m)"][:3] == ["−92.6", "131.2", "−141.8"]
    assert rows["σs (N/mm²)"] == ["139.2", "151.6", "220.4", "", "", "", ""]
    # 178.5 kN on 1000 × 400 mm, against 1.343 × 1.097 × 1.065 × 0.23.
    assert (rows["τm (N/mm²)"][0], rows["τa (N/mm²)"][0]) == ("0.446", "0.361")
    assert rows["補強の要否"][:3] == ["要せん断補強", "", "補強不要"]


def test_every_verdict_stands_in_the_table_of_its_section():
    results, book = culvert()
    for chapter, member in zip(book.html.split("<h1")[3:], results.members, strict=True):
        cells = [cell for row in texts(rows_of(chapter, "断面力と照査結果")) for cell in row if "OK" in cell]
        ratios = [each.ratio for each in results.records() if each.section == member.member.name]
        assert sorted(float(cell.split()[0]) for cell in cells) == pytest.approx(sorted(ratios), abs=5.1e-4)


def test_the_summary_has_the_worst_check_of_each_condition():
    results, book = culvert()
    worst = {}
    for record in results.records():
        key = record.section, record.load.split()[0]
        worst[key] = max(worst.get(key, 0), record.ratio)
    rows = texts(rows_of(book.html, "荷重状態ごとの決定ケース"))
    assert [row[-3] for row in rows] == [f"{ratio:.3f}" for ratio in worst.values()]
    assert "要せん断補強" in book.html.split("<h1")[2]


def test_the_released_culvert_has_at_most_35_pages():
    assert len(PdfReader(BytesIO(culvert()[1].pdf("weasyprint"))).pages) <= 35


def test_full_detail_adds_what_the_standard_book_leaves_out(tmp_path):
    shutil.copytree(RELEASED / "culvert", tmp_path, dirs_exist_ok=True)
    full = plain(book_of(with_keys(tmp_path, '[book]\ndetail = "full"'), "ja").html)
    standard = plain(culvert()[1].html)
    for words in ("ここに、", "中立軸比の方程式", "収束状況", "鉄筋座標", "応力度の照査結果"):
        assert words in full and words not in standard


def test_a_load_that_is_asked_for_is_solved_once_in_closed_form():
    working = plain(book_of(RELEASED / "wall").html.split("Load: L2</h")[1].partition("<h3")[0])
    assert "Equation of the neutral axis" in working
    assert "Internal forces" not in working


@pytest.mark.parametrize(("most", "listed"), [(100, 9), (3, 3), (0, 0)])
def test_each_listed_ng_leads_to_its_working(tmp_path, most, listed):
    loads = "".join(f'[[loads]]\nname = "M{M}"\nsection = "beam"\nMx = {M}\n' for M in (300, 400))
    html = book_of(with_keys(copy_of("small", tmp_path), f"{loads}[book]\nmax_ng = {most}")).html
    assert "NG in 9 of 20 checks" in html
    rows = rows_of(html, "Checks that are NG") if listed else []
    assert len(rows) == listed or len(rows) == listed + 1
    for row in (row for row in rows if len(row) > 1):
        target = re.search('href="#([^"]+)"', row[-1])[1]
        working = plain(re.split("<h[1-3]", html.split(f'id="{target}"')[1])[0]).replace("\xa0", " ")
        verdict = next(at for at, cell in enumerate(row) if plain(cell) == "NG")
        assert re.search(rf"= {plain(row[verdict - 1]).strip()} +≥ +1\.0 NG", working)
    assert ("the worst of each member are listed" in html) == (0 < listed < 9)


def test_bars_that_are_all_compressed_have_no_negative_ratio(tmp_path):
    html = book_of(
        with_keys(copy_of("small", tmp_path), '[[loads]]\nname = "P"\nsection = "beam"\nN = 900'), "ja"
    ).html
    assert "－（全圧縮）" in html
    assert not re.search(r"−0\.\d+\s+OK", plain(html))


def test_a_cell_in_both_languages_has_its_verdict_once(tmp_path):
    folder = with_keys(copy_of("small", tmp_path), '[[loads]]\nname = "P"\nsection = "beam"\nN = 900')
    cells = [plain(cell) for cell in re.findall(r"(?s)<td.*?</td>", book_of(folder, "both").html)]
    assert "－（全圧縮）OK – (all in compression)" in cells
    assert max(cell.count("OK") for cell in cells if "全圧縮" in cell) == 1


def test_a_check_with_nothing_to_check_is_not_marked_as_made(tmp_path):
    shutil.copytree(RELEASED / "culvert", tmp_path, dirs_exist_ok=True)
    table = tmp_path / "loads.csv"
    table.write_text(
        re.sub(r"(地震時,.*),[\d.]+", r"\1,0", table.read_text(encoding="utf-8")), encoding="utf-8"
    )
    rows = {row[0]: row[1:] for row in texts(rows_of(book_of(tmp_path, "ja").html, "荷重状態ごとの照査項目"))}
    assert rows["せん断応力度"] == ["○", "○", "◇", "–", "–"]


@cache
def example(name):
    return book_of(Path(__file__).parents[2] / "projects" / name, "ja").html


def test_a_shear_that_the_taper_has_changed_goes_by_its_own_symbol():
    beam = example("partial-factors").split('<h1 id="s4"')[1]
    rows = [row[-7:-5] for row in texts(rows_of(beam, "断面力と照査結果（1/4）"))]
    # 2352.0 − 4536.0/2.2 × 0.15
    assert [row for row in rows if row[0] in ("Sy (kN)", "Sh (kN)")] == [
        ["Sy (kN)", "2352.0"],
        *[["Sh (kN)", "2042.7"]] * 2,
    ]


def test_captions_set_their_symbols_and_tell_tables_apart():
    html = example("partial-factors")
    assert re.search(r'<figcaption>[^\n]*<span class="math">ξ<sub>1</sub></span>\xa0=\xa00.9', html)
    captions = re.findall(r'(?m)^<p class="caption">.*照査に用いる値 ?(.*)</p>', html)
    assert list(map(plain, captions)) == ["(1)–(6)", "(7)–(12)", "(13)"]


def test_names_that_hold_commas_are_listed_one_to_a_line():
    cells = [row[-1] for row in rows_of(example("partial-factors"), "荷重状態と荷重ケース")]
    assert {cell.count("<br>") for cell in cells} == {0, 7}


def test_a_column_with_a_title_also_has_the_name_that_the_summary_and_appendix_use():
    headings = re.findall(r'data-text="(\S+) 3 つの解法の比較（柱 C1）"', example("slender-column"))
    assert headings == ["4章", "B.1"]
    assert 'data-text="B.1 柱 P1"' in example("cantilever-pier")
