import pytest

from tests.verification.cases import compared
from tests.verification.page import EXAMPLES, PAGE, comparisons, page


@pytest.mark.parametrize("title", EXAMPLES)
def test_every_value_is_within_its_limit(title):
    assert [(each.what, each.differences.max()) for each in comparisons(title) if not each.holds] == []


def test_every_printed_row_is_compared():
    def count(title, ending):
        return sum(len(each.reference) for each in comparisons(title) if each.what.endswith(ending))

    assert count("Square: biaxial bending", "` mx") == 135
    assert count("Slab: M-N by exact integration", "` M") == 271


def test_a_missing_value_does_not_hold():
    assert not compared("x", [1, 2], [1, float("nan")], 0.1).holds


def test_the_page_is_current():
    assert PAGE.read_text(encoding="utf-8") == page(), "run: python -m tests.verification"
