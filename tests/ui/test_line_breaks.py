"""Thai in the window where Qt has no dictionary of its words, as on Windows."""

import pytest

from workbench import line_breaks
from workbench.ui.widgets.text import RichLabel, link, plain_label

THAI = "ค่าเริ่มการสุ่มเดียวกันให้ตัวเลขเหมือนเดิม"


@pytest.fixture(autouse=True)
def without_a_dictionary(application, monkeypatch):
    monkeypatch.setattr(line_breaks, "knows_thai_words", lambda: False)


def test_help_may_break_before_each_leading_vowel():
    pieces = plain_label(THAI, muted=True).text().split("\u200b")
    assert pieces == ["ค่า", "เริ่มการสุ่ม", "เดียวกัน", "ให้ตัว", "เลข", "เหมือน", "เดิม"]


def test_a_links_text_may_break_and_its_target_is_untouched():
    label = RichLabel()
    label.show_markup(link(THAI, THAI))
    assert label.text() == link(THAI, line_breaks.breakable(THAI)) != link(THAI, THAI)
