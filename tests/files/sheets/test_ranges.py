import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

from workbench.files.sheets.characters import plain
from workbench.files.sheets.ranges import content_of

QUICK = settings(max_examples=200, deadline=None, database=None)
FIGURES = st.decimals(0, 100, places=3).map(lambda figure: f"{figure.normalize():f}")
SPACES = st.sampled_from(["", " "])
SCRIPTS = st.sampled_from(
    [
        {},
        str.maketrans(".", ","),
        str.maketrans("0123456789", "๐๑๒๓๔๕๖๗๘๙"),
        str.maketrans("0123456789.<>%~", "０１２３４５６７８９．＜＞％～"),
    ]
)


@pytest.mark.parametrize(
    ("text", "content"),
    [
        ("≥10 - <25", (10, 25)),
        ("70 ~ 80", (70, 80)),
        (".1 - 1", (0.1, 1)),
        ("2,5-<5", (2.5, 5)),
        ("60-40", (40, 60)),
        ("99+", (99, None)),
        ("23.5 未満", (None, 23.5)),
        ("10以上20未満", (10, 20)),
        ("<1-30", (1, 30)),
        ("10 <= x % < 25", (10, 25)),
        (">= 1 < 5", (1, 5)),
        ("40 ± 2.5 %", (37.5, 42.5)),
        ("ไม่เกิน 5", (None, 5)),
        ("ไม่น้อยกว่า 5", (5, None)),
        ("not less than 98 %", (98, None)),
        ("5 % max.", (None, 5)),
        ("ca. 30 wt%", (30, 30)),
        *((text, None) for text in ("", "-", "108-88-3", "R36/38", "C12-15", "10 mg/m3", "1.2.3", "5 -")),
    ],
)
def test_a_content(text, content):
    assert content_of(text) == content


@seed(1)
@QUICK
@given(
    FIGURES,
    FIGURES,
    st.sampled_from(["", ">", ">=", "≥", "≧"]),
    st.sampled_from(["-", "–", "—", "~", "to", "至"]),
    st.sampled_from(["", "<", "<=", "≤"]),
    st.sampled_from(["", "%"]),
    SPACES,
    SCRIPTS,
)
def test_a_range_gives_its_bounds_in_order_however_it_is_written(
    first, second, above, dash, below, unit, space, script
):
    text = space.join(filter(None, [above, first, unit, dash, below, second, unit])).translate(script)
    assert content_of(plain(text)) == tuple(sorted([float(first), float(second)]))


@seed(2)
@QUICK
@given(FIGURES, SPACES, SCRIPTS)
def test_one_bound_leaves_the_other_open(figure, space, script):
    def read(*parts):
        return content_of(plain(space.join(parts).translate(script)))

    value = float(figure)
    assert read("<", figure, "%") == read(figure, "%", "以下") == (None, value)
    assert read(">", figure, "%") == read(figure, "+") == (value, None)
    assert read(figure) == (value, value)


@seed(3)
@QUICK
@given(st.text("0123456789.,-~<>=≤≥%+± x", max_size=12) | st.text(max_size=8))
def test_any_text_gives_nothing_or_bounds_in_order(text):
    if content := content_of(plain(text)):
        bounds = [bound for bound in content if bound is not None]
        assert bounds
        assert 0 <= bounds[0] <= bounds[-1]
