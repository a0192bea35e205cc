"""One composition, in the layouts that suppliers use."""

import pytest

from tests.files.sheets.made import CHINESE, THAI, codes, read, rows

EXPECTED = [("Toluene", "108-88-3", 50, 60), ("Acetone", "67-64-1", None, 5)]
LAYOUTS = {
    "content first": """
        %          Name          CAS number
        50-60      Toluene       108-88-3
        < 5        Acetone       67-64-1
    """,
    "no header": """
        Toluene       108-88-3     50-60%
        Acetone       67-64-1      <5%
    """,
    "single spaces": """
        Component CAS Percent
        Toluene 108-88-3 50-60
        Acetone 67-64-1 <5
    """,
    "single spaces, content first": """
        Name % CAS
        Toluene 50 - 60 108-88-3
        Acetone <5 67-64-1
    """,
    "in brackets": """
        Toluene (CAS 108-88-3): 50-60 %
        Acetone (CAS 67-64-1): <5 %
    """,
    "among limits": """
        Ingredient    CAS No.     PEL    TLV    Wt %      Vapor pressure
        Toluene       108-88-3    200    20     50-60     22
        Acetone       67-64-1     -      50     <5        180
    """,
    "least and most": """
                                     Concentration (%)
        Name          CAS No.        Min        Max
        Toluene       108-88-3       50         60
        Acetone       67-64-1                   5
    """,
    "set wide": """
        Name          CAS No.        Weight %
        Toluene       108-88-3       50   -   60
        Acetone       67-64-1             <    5
    """,
    "withheld figure": """
        Ingredient    C.A.S. No.     % by Wt
        Toluene       108-88-3       50 - 60 Trade Secret *
        Acetone       67-64-1        < 5 Trade Secret *
    """,
    "footnote marks": """
        Name          CAS No.        Weight %
        Toluene       108-88-3*      50 - 60*
        Acetone       67-64-1        <5 (1)
    """,
    "numbered rows": """
        No.   Name          CAS No.        Content (%)
        1     Toluene       108-88-3       50~60
        2     Acetone       67-64-1        <5
    """,
    "number below content": """
        Name          Identifiers              %           Classification
        Toluene       REACH #:                 ≥50 - ≤60   Flam. Liq. 2, H225
                      01-2119471310-51                     Repr. 2, H361d
                      EC: 203-625-9
                      CAS: 108-88-3
        Acetone       EC: 200-662-2            <5          Flam. Liq. 2, H225
                      Index: 606-001-00-8
                      CAS: 67-64-1
    """,
    "centred content": """
        Identification       Name          Concentration
        CAS: 108-88-3        Toluene
        EC: 203-625-9                      50 - <60 %
        Index: 601-021-00-3

        CAS: 67-64-1         Acetone
        EC: 200-662-2                      <5 %
        Index: 606-001-00-8
    """,
    "specific limits": """
        Name       CAS No.     Content      Classification     Specific Conc. Limits
        Toluene    108-88-3    50 - 60 %    Skin Irrit. 2      C >= 25 %
                                            H315               10 - 25 %
        Acetone    67-64-1     < 5 %        Eye Irrit. 2       >= 10 %
    """,
    "limits in the classification": """
        Chemical name    CAS-No.      Classification         Concentration
                         EC-No.                              (% w/w)
        Toluene          108-88-3     Skin Irrit. 2; H315    >= 50 - < 60
                         203-625-9    specific concentration
                                      limit
                                      10 - < 25 %
        Acetone          67-64-1      Eye Irrit. 2; H319     < 5
                         200-662-2    >= 10 %
    """,
    "wrapped": """
        Name          CAS No.      Weight %
        Toluene       108-88-      >= 50 - <
                      3            60
        Acetone       67-64-1      <5
    """,
    "wrapped before the dash": """
        Name          CAS No.      Weight %
        Toluene       108-88-3     >= 50
                                   - < 60
        Acetone       67-64-1      <5
    """,
    "records": """
        Chemical name: Toluene
        CAS number: 108-88-3
        Molecular weight: 92.14
        Concentration: 50 - 60 %

        Chemical name: Acetone
        CAS number: 67-64-1
        Molecular weight: 58.08
        Concentration: < 5 %
    """,
    "records, content first": """
        Ingredient name      Toluene
        Weight percent       50 - 60
        CAS number           108-88-3
        Ingredient name      Acetone
        Weight percent       < 5
        CAS number           67-64-1
    """,
    "a name over each record": """
        Toluene
        Content (W/W): >= 50 % - <= 60 %      Flam. Liq. 2
        CAS Number: 108-88-3                  H225

        Acetone
        Content (W/W): < 5 %                  Flam. Liq. 2
        CAS Number: 67-64-1                   H225
    """,
    "a bar for each": """
        Toluene                                                       50-60%
        CAS number: 108-88-3        EC number: 203-625-9
        M factor (Acute) = 1
        Classification
        Flam. Liq. 2 - H225

        Acetone                                                          <5%
        CAS number: 67-64-1         EC number: 200-662-2
    """,
    "x between bounds": """
        Identification         x = Conc. %        Classification
        Toluene
        CAS  108-88-3          50 ≤ x < 60        Flam. Liq. 2 H225
        EC   203-625-9
        Acetone
        CAS  67-64-1           x < 5              Flam. Liq. 2 H225
    """,
    "a column for each component": """
        Chemical name       Toluene        Acetone
        CAS No.             108-88-3       67-64-1
        Content (%)         50-60          <5
    """,
    "over a page": "Name       CAS No.     Weight %\nToluene    108-88-3    50-60\n\f"
    "Name       CAS No.     Weight %\nAcetone    67-64-1     <5",
    "content before the name": """
        >= 50% - < 60% Toluene
            REACH No.: 01-2119471310-51, CAS: 108-88-3, EC: 203-
            625-9
        < 5% Acetone
            REACH No.: 01-2119471330-49, CAS: 67-64-1, EC: 200-662-
            2
    """,
    "leaders and bars": """
        Name..........CAS No........Percent
        Toluene.......108-88-3......50-60
        | Acetone | 67-64-1 |       <5 |
    """,
    "synonyms": """
        Name       Synonyms                         %          CAS number
        Toluene    Methylbenzene; blend of 40 %     50 - 60    108-88-3
                   acetone (CAS 67-64-1) and 60 %
        Acetone    Propanone                        <5         67-64-1
    """,
    "a list of numbers in a remark": """
        * The oil contains one of these: 64742-53-6,
        64742-54-7, 64742-55-8,
        64742-56-9

        Name       CAS No.      Weight %
        Toluene    108-88-3     50-60
        Acetone    67-64-1      <5
    """,
    "bracketed after the name": """
        Chemical name (Concentration)
        CAS-No.          Registration number       Classification
        Toluene (>= 50 % - < 60 % )
        108-88-3         01-2119471310-51-XXXX     Flam. Liq. 2, H225

        Acetone (< 5 % )
        67-64-1          01-2119471330-49-XXXX     Flam. Liq. 2, H225
    """,
    "a name above, limits beside": """
        Component                  Classification            Concentration
        Toluene
          CAS-No.    108-88-3      Flam. Liq. 2; H225        >= 50 - < 60
          EC-No.     203-625-9     Concentration limits:     %
                                   >= 25 %: Skin Corr. 1B
                                   10 - < 25 %: Irrit. 2
        Acetone
          CAS-No.    67-64-1       Flam. Liq. 2; H225        < 5 %
    """,
    "a figure of the whole under the table": """
        Name       CAS No.      Weight %
        Toluene    108-88-3     50-60
        Acetone    67-64-1      <5
        VOC content: 65 %
    """,
    "full width": """
        Name          CAS No.        Weight %
        Toluene       １０８－８８－３       ５０～６０％
        Acetone       ６７－６４－１        ＜５
    """,
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_layout_gives_its_rows_without_doubt(layout):
    sheet = read(LAYOUTS[layout])
    assert rows(sheet) == EXPECTED
    assert not sheet.is_doubted


def test_a_thai_sheet_with_thai_digits():
    table = """
        ชื่อสารเคมี        หมายเลข CAS      ร้อยละโดยน้ำหนัก
        โทลูอีน           ๑๐๘-๘๘-๓         ๕๐ - ๖๐
        อะซิโตน          67-64-1          น้อยกว่า 5
    """
    sheet = read(table, "ชื่อผลิตภัณฑ์ : ทินเนอร์ 3A\nผู้ผลิต : บริษัท สีสยาม จำกัด", "ความถ่วงจำเพาะ (น้ำ = 1) : 0.87", THAI)
    assert rows(sheet) == [("โทลูอีน", "108-88-3", 50, 60), ("อะซิโตน", "67-64-1", None, 5)]
    assert (sheet.product, sheet.supplier, sheet.density.value) == ("ทินเนอร์ 3A", "บริษัท สีสยาม จำกัด", 0.87)


def test_a_taiwanese_mixture():
    table = """
        危害成分之中英文名稱     濃度或濃度範圍(成分百分比)    化學文摘社登記號碼(CAS No.)
        甲苯 Toluene        50~60%           108-88-3
        丙酮 Acetone        5%以下             67-64-1
    """
    sheet = read(table, "化學品名稱：香蕉水", "蒸氣密度：3.1（空氣=1）     密度：0.86（水=1）", CHINESE)
    assert rows(sheet) == [("甲苯 Toluene", "108-88-3", 50, 60), ("丙酮 Acetone", "67-64-1", None, 5)]
    assert (sheet.product, sheet.density.value, codes(sheet)) == ("香蕉水", 0.86, [])


@pytest.mark.parametrize("content", ["危害成分（成分百分比）：99.5", "危害物質成分(成分百分比)： 99.5%"])
def test_a_taiwanese_pure_substance(content):
    table = f"純物質：\n中英文名稱：甲苯\n同義名稱：Methylbenzene\n化學文摘社登記號碼（CAS No.）：108-88-3\n{content}"
    assert rows(read(table, titles=CHINESE)) == [("甲苯", "108-88-3", 99.5, 99.5)]


def test_a_sheet_in_another_language_is_read_by_its_numbers_with_a_warning():
    sheet = read(titles=("1. Tunnistetiedot", "3. Koostumus ja tiedot", "4. Ensiaputoimenpiteet", "9. Ominaisuudet"))
    assert (rows(sheet), codes(sheet)) == (EXPECTED, ["no-composition-heading"])


def test_bare_numbers_under_less_than_are_upper_bounds():
    table = """
                                 Weight %
        Name       CAS No.       Less than
        Toluene    108-88-3      60.0
    """
    assert rows(read(table)) == [("Toluene", "108-88-3", None, 60)]


def test_a_row_without_a_number_does_not_shift_the_contents():
    table = """
        Name / CAS No.       Weight %
        Toluene              50-60
        108-88-3
        Acetone              <5
        67-64-1
        Resin                10-20
    """
    assert rows(read(table)) == [*EXPECTED, ("Resin", None, 10, 20)]


def test_digits_in_names_and_other_registers_numbers_are_passed_over():
    table = """
        Name                        Index No.       EC No.       CAS No.        %
        Alcohols, C12-15 (3-5 EO)   603-004-00-6    500-195-7    0068131-39-5   2,5-<5
        Pigment Blue 15                                          147-14-8       .1 - 1
    """
    assert rows(read(table)) == [
        ("Alcohols, C12-15 (3-5 EO)", "68131-39-5", 2.5, 5),
        ("Pigment Blue 15", "147-14-8", 0.1, 1),
    ]


def test_a_name_on_several_lines_is_whole():
    table = """
        Name                  CAS No.        %
        Propylene glycol
        ^                     107-98-2       10
        ^methyl ether
        Water                 7732-18-5      90
    """
    assert [row.name for row in read(table).components] == ["Propylene glycol methyl ether", "Water"]


@pytest.mark.parametrize(
    "title", ["SECTION 2 - HAZARDOUS INGREDIENTS", "Composition / Information on Ingredients", "II. INGREDIENTS"]
)
def test_the_composition_is_found_by_its_title(title):
    sheet = read(titles=("Identification", title, "First aid measures", "Physical data"))
    assert (rows(sheet), codes(sheet)) == (EXPECTED, [])
