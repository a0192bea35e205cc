"""Words in a heading or a name that change what its numbers mean, and words that are known to change nothing."""

import re

from workbench.engine.studies.laboratory import OXYGEN_LEVEL


def _words(latin: str, others: str = "") -> re.Pattern[str]:
    """Thai and Chinese put no spaces round a word."""
    whole = rf"(?<![a-z])(?:{latin})(?![a-z])"
    return re.compile(f"{whole}|{others}" if others else whole, re.IGNORECASE)


BASES = {"wet": _words("wet", "(?:ที่สภาวะ)?เปียก|[濕溼]基"), "dry": _words("dry", "(?:ที่สภาวะ)?แห้ง|乾基")}
_MULTIPLIER = re.compile(
    r"(?<![a-z])(?:[x×] ?10[\d,^³⁶]*|(?:thousand|million)s?(?![a-z]))|'000|(?<=[(\[])1?,?000s?(?=[)\]])"
    r"|10(?:\^\d|[³⁶])|พัน(?!ธ)|ล้าน|百萬|[千萬](?![瓦克卡])",
    re.IGNORECASE,
)
CORRECTED = _words("corrected|corr|at reference O2", "ปรับค่า|ปรับแก้|校正值?")
REFERENCE_TEMPERATURE = re.compile(
    r"(?<![\w.])(\d{1,3}(?:\.\d+)?) ?(?:[°º˚] ?|deg ?|o)?(C|F|K|℃|องศาเซลเซียส)(?![a-z])", re.IGNORECASE
)
STANDARD_PRESSURE = _words(r"1 ?atm|760 ?mm\.? ?Hg|101\.3(?:25)? ?kPa|1013(?:\.25)? ?(?:hPa|mbar)")
GROSS = _words("gross|higher|HHV|GCV", "毛(?=[重發])|高位|ขั้นสูง")
NET = _words("net|lower|LHV|NCV", "สุทธิ|淨|低位|ขั้นต่ำ")
GAUGE = _words(r"gauge|gage|relative", r"\(g\)|เกจ|錶壓|表壓")
ABSOLUTE = _words("abs|absolute", r"\(a\)|สัมบูรณ์|絕對")
TEQ = _words(r"(?:(?:I|WHO(?:[ -]?\d{2,4})?)[ -]?)?TEQ", "毒性當量")
PER_CENT = _words(r"per ?cent(?:age)?|pct", "[%﹪]|ร้อยละ(?:ของ)?|เปอร์เซ็?นต์|百分[比率]")
BY_VOLUME = _words(r"by volume|v/v|vol", "โดยปริมาตร|體積")
BY_MASS = _words(r"by (?:weight|mass)|w/w|m/m|wt", "โดยน้ำหนัก|โดยมวล")
PERIODS = {
    "month": _words("monthly|per month", "ต่อเดือน|รายเดือน|每月"),
    "day": _words("daily|per day", "ต่อวัน|รายวัน|每日"),
    "h": _words("hourly|per hour", "ต่อชั่วโมง|每小時"),
}
LOW_END = _words("min|minimum|low|from", "(?:ค่า)?ต่ำสุด|下限|最[小低]值?")
HIGH_END = _words("max|maximum|high|upper|to$", "(?:ค่า)?สูงสุด|上限|最[大高]值?")
_IDLE = _words(
    r"at|basis|annual|yearly|per year|avg|average|mean|measured|optional|required|FY ?\d+|(?:19|20|25)\d\d",
    r"@|ที่(?= *$)|ต่อปี|รายปี|ปี ?\d+|เฉลี่ย|每年|平均|實測值|\d+年",
)
_ALL = [
    *(OXYGEN_LEVEL, CORRECTED, REFERENCE_TEMPERATURE, STANDARD_PRESSURE, *BASES.values(), GROSS, NET, GAUGE),
    *(ABSOLUTE, TEQ, BY_VOLUME, BY_MASS, PER_CENT, *PERIODS.values(), LOW_END, HIGH_END, _MULTIPLIER, _IDLE),
]


def without_qualifiers(text: str) -> str:
    for pattern in _ALL:
        text = pattern.sub(" ", text)
    return " ".join(text.split()).strip(" ,;:-_/")


def without_oxygen_level(text: str) -> str:
    """The `ng-TEQ/Nm3` of `ng-TEQ/Nm3 at 7 % O2`."""
    return _IDLE.sub(" ", OXYGEN_LEVEL.sub(" ", text)).strip(" ,;")


def basis_in(text: str) -> str:
    """`wet`, `dry` or nothing."""
    return next((basis for basis, words in BASES.items() if words.search(text)), "")


def without_basis(unit: str) -> str:
    return re.sub(r"\(?\b(?:wet|dry)\b\)?", "", unit).strip()


def multiplier_in(text: str) -> str:
    return found[0] if (found := _MULTIPLIER.search(text)) else ""


def celsius_of(temperature: re.Match[str]) -> int:
    """A match of `REFERENCE_TEMPERATURE`, to the nearest degree."""
    number, scale = float(temperature[1]), temperature[2].upper()
    return round({"F": (number - 32) / 1.8, "K": number - 273.15}.get(scale, number))
