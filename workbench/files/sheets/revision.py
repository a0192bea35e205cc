"""The date of a sheet's revision, in any of the calendars and orders that sheets use."""

import re
from collections.abc import Iterator, Sequence
from datetime import date

from workbench.files.sheets.characters import says, skeleton, wording
from workbench.files.sheets.labels import labelled
from workbench.files.sheets.lines import Line

_LABELS = (
    wording(
        r"revis(?:ion|ed)|\brev\.? date|updated|reviewed|uberarbeitet|(?:uber|be)arbeitungsdatum|mise a jour",
        "แก้ไข|ปรับปรุง|ทบทวน|修[訂订改]|改[訂版定]|更新|개정",
    ),
    wording(
        r"issu(?:e|ed|ing)\b|effective|version|ausgabe|\bstand\b|\bvom\b|emission|edition|วันที่ออก|[發发発][行布佈]",
        r"製表日期",
        r"발행",
    ),
    wording(r"prepar(?:ed|ation)|creat(?:ed|ion)|m?sds date|^date\b|erstell|จัดทำ|[編编][製制]|作成|制定|작성"),
)
"""The surest first."""
_ANOTHER_DATE = wording(
    r"super[sc]ede|previous|prior|replaces|print|initial|first|last issue|ersetzt|druck|remplace|แทน|ครั้งแรก|[前上]次",
    r"前回|前一|이전|최초",
)
_MONTHS = (
    *(
        "jan|ม\\.?ค|มกร",
        "feb|fev|ก\\.?พ|กุมภ",
        "mar|มีนา",
        "apr|avr|เม\\.?ย|เมษ",
        "ma[yi]|พ\\.?ค|พฤษภ",
        "jun|juin|มิ\\.?ย|มิถุ",
    ),
    *(
        "jul|juil|ก\\.?ค|กรกฎ",
        "aug|aou|ส\\.?ค|สิงห",
        "sep|ก\\.?ย|กันย",
        "o[ck]t|ต\\.?ค|ตุล",
        "nov|พ\\.?ย|พฤศจ",
        "de[cz]|ธ\\.?ค|ธันว",
    ),
)
_CHINESE_MONTHS = [f"{number}月" for number in (*"一二三四五六七八九十", "十一", "十二")]
_MONTH_NAMES = [wording(*names) for names in zip(_MONTHS, _CHINESE_MONTHS, strict=True)]
_MARCH_IN_THAI = re.compile("มี ?\\.ค")
"""Without its vowel it is January."""
_NAME = rf"(?:{wording(*_MONTHS, *_CHINESE_MONTHS).pattern})[a-zก-๙]{{0,8}}?"
_DATE = re.compile(
    rf"(?<![\d.])(?:(?P<era>民[國国]|平成|令和)?\s?(?P<y>\d{{1,4}})\s?[年년]\s?(?P<m>\d\d?)\s?[月월]\s?(?P<d>\d\d?)"
    rf"|(?P<a>\d{{1,4}})\s?(?P<mark>[-/.])\s?(?P<b>\d\d?)\s?(?P=mark)\s?(?P<c>\d{{1,4}})"
    rf"|(?:(?P<day>\d\d?)(?:st|nd|rd|th)?[-/. ]{{0,2}}(?P<name>{_NAME})"
    rf"|(?P<name_first>{_NAME})[-/. ]{{1,2}}(?P<day_after>\d\d?)(?:st|nd|rd|th)?(?=\D))"
    rf"[-/., ]{{0,3}}(?:[พค]\.?ศ\.? ?)?(?P<year>\d{{4}}|\d\d))(?!\d)"
)
_ERAS = {"民國": 1911, "民国": 1911, "平成": 1988, "令和": 2018}
_BUDDHIST_ERA = 543
_YEARS = range(1970, 2100)
_FARTHEST = 32
"""Signs between a label and its date."""


def revision_of(lines: Sequence[Line], is_american: bool) -> tuple[date | None, bool]:
    """The date, and whether its day and month could be the other way round.

    Where no date on the sheet shows their order, the month comes first on American paper.
    """
    for labels in _LABELS:
        for text in _texts(lines, labels):
            found = _DATE.search(skeleton(_MARCH_IN_THAI.sub("มีนาคม", text))[0])
            if not found or found.start() > _FARTHEST or says(_ANOTHER_DATE, found.string[: found.start()]):
                continue
            script = "".join(line.text for line in lines[:40])
            readings = list(dict.fromkeys(_readings(found, script)))
            if len(readings) == 1:
                return readings[0], False
            if readings:
                is_buddhist = int(found["c"]) > _YEARS.stop
                is_month_first = False if is_buddhist else _order(lines, found["mark"])
                return readings[is_american if is_month_first is None else is_month_first], is_month_first is None
    return None, False


def states_revision(lines: Sequence[Line]) -> bool:
    """Whether these lines have a date under the surest of labels."""
    return any(_DATE.search(skeleton(text)[0]) for text in _texts(lines, _LABELS[0]))


def _texts(lines: Sequence[Line], labels: re.Pattern[str]) -> Iterator[str]:
    for found in labelled(lines, labels):
        if not says(_ANOTHER_DATE, found.label.before[-20:]):
            beside = found.beside()
            own = found.label.after
            yield own if re.search(r"\d", own) else "\t".join(found.rest.text.replace(":\t", ":").split("\t")[:2])
            if not re.search(r"\d", beside.text if beside else ""):
                yield from (cell.text for cell in found.under() if _DATE.match(skeleton(cell.text)[0]))


def _readings(found: re.Match[str], script: str) -> Iterator[date]:
    """With the day first, and then with the month first."""
    if found["y"]:
        orders = [(int(found["y"]) + _ERAS.get(found["era"], 0), found["m"], found["d"])]
    elif found["year"]:
        name = found["name"] or found["name_first"]
        months = [str(number) for number, names in enumerate(_MONTH_NAMES, 1) if names.match(name)]
        orders = [(int(found["year"]), month, found["day"] or found["day_after"]) for month in months[:1]]
    elif len(found["a"]) > 2 or (len(found["c"]) < 3 and re.search("[一-鿿가-힣]", script)):
        orders = [(int(found["a"]), found["b"], found["c"])]
    elif len(found["c"]) in (2, 4):
        orders = [(int(found["c"]), found["b"], found["a"]), (int(found["c"]), found["a"], found["b"])]
    else:
        orders = []
    for year, month, day in orders:
        try:
            read = date(_gregorian(year, script), int(month), int(day))
        except ValueError:
            continue
        if read.year in _YEARS:
            yield read


def _gregorian(year: int, script: str) -> int:
    if year < 100 and year > 40 and re.search("[ก-๙]", script):
        year += 2500
    if year > _YEARS.stop:
        return year - _BUDDHIST_ERA
    if 100 <= year < 200 or (70 < year < 100 and re.search("[一-鿿]", script)):
        return year + _ERAS["民國"]
    return year if year >= 100 else year + (1900 if year >= 70 else 2000)


def _order(lines: Sequence[Line], mark: str) -> bool | None:
    """Whether the sheet's dates have the month first, if any of them shows it. With full stops the day is first."""
    dates = re.compile(rf"(?<![\d/.-])(\d\d?){re.escape(mark)}(\d\d?){re.escape(mark)}(?:\d\d){{1,2}}(?![\d/-])")
    pairs = [(int(first), int(second)) for line in lines for first, second in dates.findall(line.text)]
    shown = {second > 12 for first, second in pairs if min(first, second) <= 12 < max(first, second) <= 31}
    return shown.pop() if len(shown) == 1 else False if mark == "." else None
