"""Where a sheet's sections begin and end. Their numbers and their order vary, so their titles decide."""

import re
from collections import defaultdict
from collections.abc import Sequence
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from workbench.files.sheets.cas_numbers import CAS
from workbench.files.sheets.characters import says, skeleton, wording
from workbench.files.sheets.lines import Line


class Topic(Enum):
    COMPOSITION = auto()
    IDENTITY = auto()
    HAZARDS = auto()
    FIRST_AID = auto()
    PROPERTIES = auto()
    LATER = auto()
    """Any other. Their CAS numbers are no components."""


_TITLES = {
    Topic.COMPOSITION: wording(
        r"(?:(?:chemical|product|material|hazardous) )?comp\w{1,3}ition(?! comment)",
        r"(?:information|data) (?:on|about) (?:hazardous )?(?:ingredients|components)",
        r"(?:hazardous|product) (?:ingredients?|components?)",
        r"ingredients?(?! name)|components|zusammensetzung|angaben zu (?:den )?bestandteilen|composicion",
        r"informations? sur les composants|informacion sobre los (?:componentes|ingredientes)",
        "องค์ประกอบ|สารประกอบ|ส่วนประกอบ|ส่วนผสม|ข้อมูล(?:เกี่ยวกับ)?(?:ส่วนผสม|ส่วนประกอบ|องค์ประกอบ)",
        "成[分份](?:辨[識识]|[/、及與与和]| /|資|资|信息)|[組组]成|危害成[分份]|主要成[分份]|구성성분",
    ),
    Topic.IDENTITY: wording(
        r"(?:chemical )?(?:product|material|substance)s? (?:(?:and|&|/) company )?(?:identification|information)",
        r"identification(?! (?:of (?:the )?hazards|des (?:dangers|risques)|n))|chemical product|bezeichnung des|stoff-",
        "การบ่งชี้(?!ความ)|การระบุ(?!ความ|อันตราย)|ข้อมูลเกี่ยวกับสาร|(?:化[學学]品|物品|製品|產品|产品)[與与及和]|화학제품과",
    ),
    Topic.HAZARDS: wording(
        r"hazard(?:s|\(s\)|ous)? identification|identification (?:of (?:the )?hazards|des (?:dangers|risques))",
        r"health hazards? (?:data|information)",
        "mogliche gefahren|การ(?:บ่งชี้|ชี้บ่ง|ระบุ)(?:ความเป็น)?อันตราย|危害辨[識识]|危[險险]性概述|危険有害性の要約",
        "유해성?.?위험성",
    ),
    Topic.FIRST_AID: wording(
        r"(?:emergency (?:and|&) )?first -? aid|erste -? hilfe|premiers (?:secours|soins)|mesures de premiers",
        r"primeros auxilios",
        "(?:มาตรการ)?(?:ใน)?(?:การ)?ปฐมพยาบาล|急救|応急[措処]置|응급(?:조치|처치)",
    ),
    Topic.PROPERTIES: wording(
        r"physical (?:(?:and|&|/) chemical|data|properties|characteristics)|chemical (?:and|&) physical",
        r"physikalische und",
        "proprietes physi|(?:คุณ)?สมบัติทาง(?:กายภาพ|เคมี|ฟิสิกส์)|物理(?:[及和與与]|性|的)|理化[特性]|물리.?화학적",
    ),
    Topic.LATER: wording(
        r"fire -? fighting|fire (?:and|&) explosion|accidental release|handling (?:and|&) storage|exposure controls?",
        r"stability (?:and|&) reactivity|reactivity data|(?:toxicolog|ecolog)ical information|disposal considerations",
        r"(?:transport(?:ation)?|regulatory|other) information|ma(?:ss|ß)nahmen (?:zur|bei)|begrenzung und",
        r"stabilitat und",
        "mesures de lutte|controles? de l.exposition|stabilite et|มาตรการ(?:ใน)?(?:การ)?(?:ผจญ|ดับ)เพลิง",
        "การควบคุมการรับสัมผัส|ความเสถียร|ความคงตัว",
        "[滅灭]火措施|消防措施|火災時の措置|暴露預防|接触控制|ばく露防止|安定性及|稳定性和|폭발.?화재|노출방지",
        "안정성및",
    ),
}
_ASIAN = r"\u0e00-\u0e7f\u3041-\ud7ff"
_ORDINAL = r"\d{1,2}|[ivx]{1,4}(?![a-z])|[一二三四五六七八九十]{1,3}"
_LEAD = wording(
    rf"[^\w{_ASIAN}]*(?:(?:section|abschnitt|rubrique|seccion|part|chapter|หมวด(?:ที่)?|ส่วนที่|หัวข้อ(?:ที่)?|ข้อ(?:ที่)?|第"
    rf"|제|항목)\s*)?"
    rf"(?:(?P<number>{_ORDINAL})(?:\.0)?\s*(?:部[分份]|[節节項项章]|항|장)?)?[^\w{_ASIAN}]*"
)
_LONGEST_TITLE = 140
_UNNUMBERED_TITLE = 62
_FULL_TITLE = wording(r"information|angaben|identification|measures|data|[\u0e00-\ud7ff]")
_MARGIN = 0.2
"""The share of a page's height, at its top and at its foot, that can hold running heads."""
_NUMBERED = re.compile(r"(?:[^\d\s]+ )?(\d\d?)[\s.:)-]+[^\d\s%]\D{5,}$")
_DIGITS = re.compile(r"\d+")
_TABLE_HEADING = wording(r"\bcas\b|%")


class Section(NamedTuple):
    topic: Topic
    is_numbered: bool
    lines: list[Line]
    """From its heading on."""


def sections_of(lines: Sequence[Line]) -> list[Section]:
    """What stands before the first heading counts as the identity."""
    sections = [Section(Topic.IDENTITY, False, [])]
    for line in lines:
        topic, is_numbered = _heading(line.text)
        if topic and topic is not sections[-1].topic and (is_numbered or _can_follow(sections[-1], topic, line)):
            sections.append(Section(topic, is_numbered, []))
        sections[-1].lines.append(line)
    return sections


def numbered_section(lines: Sequence[Line], number: int) -> Section | None:
    """The lines from the heading with this number to the next, for a sheet whose titles are not understood."""
    numbers = [_number(line) for line in lines]
    if number not in numbers or number + 1 not in numbers[(start := numbers.index(number)) :]:
        return None
    return Section(Topic.COMPOSITION, True, list(lines[start : numbers.index(number + 1, start)]))


def _number(line: Line) -> int | None:
    found = _NUMBERED.match(line.text)
    return int(found[1]) if found and len(line.cells) <= 2 and not CAS.search(line.text) else None


def _can_follow(current: Section, topic: Topic, line: Line) -> bool:
    """Whether a title without a number is a section's, and not a label or a subheading."""
    if topic is Topic.COMPOSITION:
        is_early = current.topic in (Topic.IDENTITY, Topic.HAZARDS)
        return is_early and (not current.is_numbered or bool(line.find(_FULL_TITLE)))
    return not current.is_numbered or (topic is Topic.FIRST_AID and current.topic is Topic.COMPOSITION)


def is_numbered_title(text: str) -> bool:
    return all(_heading(text))


def has_title(text: str) -> bool:
    """Whether a line of plain text may head a section that is read."""
    topic, is_numbered = _heading(text)
    if topic is Topic.COMPOSITION:
        return is_numbered or says(_FULL_TITLE, text)
    return topic in (Topic.IDENTITY, Topic.PROPERTIES)


@lru_cache(maxsize=4096)
def _heading(text: str) -> tuple[Topic | None, bool]:
    """The topic that a line may head, and whether it has a number."""
    if len(text.strip("=-_* ")) > _LONGEST_TITLE:
        return None, False
    bare = skeleton(text)[0]
    lead = _LEAD.match(bare)
    assert lead
    title = bare[lead.end() :].strip("=-_*: ")
    is_numbered = bool(lead["number"])
    if not is_numbered and (len(title) > _UNNUMBERED_TITLE or "\t" in title or title.endswith(".")):
        return None, False
    return next((topic for topic, titles in _TITLES.items() if titles.match(title)), None), is_numbered


def without_running_heads(lines: Sequence[Line]) -> list[Line]:
    """Less what stands at the same place in the margins of several pages, so that a table runs on unbroken."""
    alike: dict[object, list[Line]] = defaultdict(list)
    for line in lines:
        if not _MARGIN < line.baseline / line.page.height < 1 - _MARGIN:
            # A table's rows can differ by their digits alone, as pages' numbers do.
            text = line.text if CAS.search(line.text) or "%" in line.text else _DIGITS.sub("0", line.text)
            if any(sign.isalpha() for sign in text) or "/" in text:
                alike[text, round(line.baseline / 4)].append(line)
    pages = len({line.page.number for line in lines})
    running = {
        line
        for group in alike.values()
        if len(group) >= max(pages / 2, 3 if group[0].find(_TABLE_HEADING) else 2)
        for line in group
    }
    return [line for line in lines if line not in running or _heading(line.text)[1]]
