"""The designer's names for axes and faces."""

import re
from pathlib import Path

import pytest

from rcreport import load_project
from rcreport.model.names import DirectionNames
from rcreport.words import Text, entries, phrase, topics
from tests.support.book import book_of, copy_of

NAMES = DirectionNames(
    {"x": Text("橋軸直角方向", "transverse"), "y": Text("橋軸方向", "longitudinal")},
    {"top": Text("地山側", "earth side")},
)


def test_every_check_along_an_axis_takes_its_name():
    keys = [key for key in entries("check") if re.search("_[xy]$", key)]
    assert keys
    for key in keys:
        said, name = NAMES.text(phrase(key)), NAMES.axes[key[-1]]
        assert name.ja in said.say("ja") and name.en in said.say("en"), key


def test_an_entry_names_a_direction_in_both_languages_or_in_neither():
    def named(key, language):
        return "{along_" in NAMES.template(phrase(key, axis="x"), language)[0]

    keys = [key for topic in set(topics()) & {"book", "check", "working"} for key in entries(topic)]
    assert [key for key in keys if named(key, "ja") != named(key, "en")] == []


def test_without_names_a_phrase_is_as_it_was():
    said = phrase("check.shear_stress_y")
    assert DirectionNames().text(said) is said
    assert DirectionNames({"x": Text("甲", "A")}).text(said) is said


def test_a_section_replaces_the_books_names_and_they_stay_text(tmp_path):
    path = copy_of("small", tmp_path) / "project.toml"
    keys = path.read_text(encoding="utf-8").replace("gamma_c", 'faces.bottom = "<i>{in}$side$"\ngamma_c')
    path.write_text(keys + '[book]\nfaces.top = "outside"\naxes.y = "span"\n', encoding="utf-8")
    names = load_project(tmp_path).sections["beam"].names
    assert (list(names.faces), names.of_force("M_x").en, names.of_force("M_y")) == (["bottom"], "span", None)
    html = book_of(tmp_path).html
    assert 'ottom (<span class="unbroken">&lt;i&gt;{in}$side$</span>)' in html
    assert re.search(r"Moment \(span\)</td>", html)


@pytest.mark.parametrize(("example", "bare"), [("pier1", "[xy] 方向|下縁<"), ("culvert", "y 方向|[上下]縁<")])
def test_the_examples_use_their_names_in_every_table_and_heading(example, bare):
    html = book_of(Path(__file__).parents[2] / "projects" / example, "ja").html
    chapters = html[html.index(">計算結果一覧</h1>") :]
    assert re.findall(f".{{30}}(?:{bare})", chapters) == []
