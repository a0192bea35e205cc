"""Layouts that mislead a reader who goes line by line."""

from itertools import zip_longest

import pytest

from tests.files.sheets.made import TABLE, codes, read, read_pdf, rows, sheet_text
from tools.made_pdf import made_pdf

BOTH = [("Toluene", "108-88-3", 50, 60), ("Acetone", "67-64-1", None, 5)]


def test_a_page_in_two_columns_is_read_column_by_column():
    left = ["1. Identification", "Product name: Thinner T-1", "Use: thinning", "2. Hazards identification", "Burns."]
    right = ["3. Composition/information on ingredients", *TABLE.strip().splitlines(), "4. First aid measures", "Air."]
    page = "\n".join(f"{one:50}{other.strip()}" for one, other in zip_longest(left, right, fillvalue=""))
    sheet = read_pdf(made_pdf(page))
    assert (sheet.product, rows(sheet), codes(sheet)) == ("Thinner T-1", BOTH, [])


def test_a_title_that_a_label_points_to_starts_no_column():
    table = """
        Chemical name        CAS No.                      Weight %
        Toluene              108-88-3                     50 - 60
        Acetone              67-64-1                      <5
        Limits:                                           8. Exposure controls and personal protection
    """
    assert rows(read(table)) == BOTH


def test_a_remark_in_a_name_does_not_outweigh_the_column_of_contents():
    table = """
                         Naphtha                      10-25%
                         Aromatic content: <0.5%
        CAS: 108-88-3    Toluene                      50-60%
    """
    assert rows(read(table))[-1] == BOTH[0]


def test_a_content_can_lead_the_name_above_the_number():
    table = """
        Gehalt [%] Bestandteil
          50 - <60 Toluene
                   CAS: 108-88-3, EINECS: 203-625-9
                <5 Acetone
                   CAS: 67-64-1, EINECS: 200-662-2
    """
    assert rows(read(table)) == BOTH


@pytest.mark.parametrize("words", ["", "Total", "合計", "รวม"])
def test_the_total_is_no_component(words):
    sheet = read(f"{TABLE}    {words:36}100 %")
    assert (rows(sheet), codes(sheet)) == (BOTH, [])


@pytest.mark.parametrize(("content", "read_as"), [("25 g/kg", (2.5, 2.5)), ("25 g/L", (None, None, "no-content"))])
def test_a_content_in_grams_does_not_take_the_next_rows(content, read_as):
    table = f"""
        Chemical name        CAS No.        Proportion
        Toluene              108-88-3       {content}
        Other things                        Balance
    """
    assert rows(read(table)) == [("Toluene", "108-88-3", *read_as), ("Other things", None, None, None, "balance")]


@pytest.mark.parametrize(("more", "doubts"), [("", ("by-volume",)), ("Those of liquids are by weight.", ())])
def test_a_remark_can_put_the_contents_by_volume(more, doubts):
    table = f"""
        Chemical name        CAS No.        %
        Propane              74-98-6        90 - 100

        The concentrations are given by volume for gases. {more}
    """
    assert rows(read(table)) == [("Propane", "74-98-6", 90, 100, *doubts)]


def test_a_synonym_in_a_name_leaves_its_number_a_row():
    table = """
        Chemical name             Identifier     Weight %
        Toluene                   CAS No.        50 - 60
        (pure) (synonym toluol)   108-88-3
    """
    assert [row[1:] for row in rows(read(table))] == [("108-88-3", 50, 60)]


@pytest.mark.parametrize(
    ("printed", "name"), [("A mixture of: two esters",) * 2, ("Two esters (3:1)",) * 2, ("가. 에스터", "에스터")]
)
def test_a_name_keeps_its_colon_and_loses_its_letter_in_the_list(printed, name):
    table = f"{'Chemical name':30}CAS No.        Weight %\n{printed:30}88230-35-7     1 - 5"
    assert rows(read(table)) == [(name, "88230-35-7", 1, 5)]


def test_the_components_listed_again_without_contents_are_no_second_product():
    again = "\n3. Ingredients that have limits\nToluene     108-88-3     TWA 20 ppm"
    sheet = read_pdf(made_pdf(sheet_text() + again))
    assert (rows(sheet), codes(sheet)) == (BOTH, [])


def test_a_range_can_wrap_around_its_dash():
    table = """
        Qty      Name         Number
        50%      Toluene      CAS: 108-88-3
        ~                     EC: 203-625-9
        60%
        <5%      Acetone      CAS: 67-64-1
    """
    assert rows(read(table)) == BOTH


def test_a_dash_for_no_content_joins_no_rows():
    table = """
        Chemical name        CAS No.        Weight %
        Resin                               10
        Pigment                             -
        Toluene              108-88-3       50
    """
    assert rows(read(table))[-1][1:] == ("108-88-3", 50, 50)


def test_a_range_that_has_lost_its_dash_is_doubted():
    assert rows(read(TABLE.replace("50 - 60", "50 60 %")))[0][-1] == "unclear-content"


@pytest.mark.parametrize("rest", ["To 100%", "to 100.00"])
def test_to_a_hundred_is_the_balance(rest):
    sheet = read(f"{TABLE}    Water                7732-18-5      {rest}")
    assert rows(sheet) == [*BOTH, ("Water", "7732-18-5", None, None, "balance")]


def test_the_same_table_twice_is_one_product():
    sheet = read(f"{TABLE}\n\n{TABLE}")
    assert (rows(sheet), codes(sheet)) == (BOTH, [])


def test_names_can_stand_under_their_numbers():
    table = """
        Identification       Classification       %
        CAS: 108-88-3        GHS02, GHS08         50 <= x % < 60
        EC: 203-625-9        Dgr
        Toluene
        CAS: 67-64-1         GHS02                <5
        Acetone
    """
    assert rows(read(table)) == BOTH


@pytest.mark.parametrize(
    ("content", "bounds"),
    [
        ("มากกว่าร้อยละ 99", (99, None)),
        ("ไม่เกินร้อยละ 5", (None, 5)),
        ("น้อยกว่าหรือเท่ากับ 5", (None, 5)),
        ("นอยกวา 5", (None, 5)),
        ("ไม่น้อยกว่ า 5", (5, None)),
        ("ร้อยละ 10 ถึง 20", (10, 20)),
        ("小於或等於5", (None, 5)),
        ("不超过5%", (None, 5)),
    ],
)
def test_a_bound_in_thai_or_chinese_words(content, bounds):
    assert rows(read(TABLE.replace("50 - 60", content)))[0] == ("Toluene", "108-88-3", *bounds)


@pytest.mark.parametrize(
    ("identity", "product"),
    [
        ("Product name: Thinner (toluene,\nacetone)", "Thinner (toluene, acetone)"),
        ("MATERIAL    SAFETY    DATA\n1. Product identification\nGeneric name: Thinner", "Thinner"),
    ],
)
def test_a_products_name_is_whole_and_no_title(identity, product):
    assert read(identity=identity).product == product


def test_a_running_head_does_not_cut_the_products_name_short():
    assert read(identity="Product name: Thinner\nUse: paint\nProduct name: Thinner T-1").product == "Thinner T-1"


def test_a_table_drawn_in_type_has_no_bars_in_its_names():
    table = "│Name      │CAS No.    │Weight %  │\n│Toluene   │108-88-3   │50 - 60   │"
    assert rows(read(table)) == BOTH[:1]


def test_a_content_can_start_with_its_decimal_comma():
    assert rows(read(TABLE.replace("<5", ",016 %")))[1] == ("Acetone", "67-64-1", 0.016, 0.016)


def test_a_name_can_wrap_after_its_locants():
    table = """
        Chemical name        CAS No.        Weight %
        1,2-                 107-06-2       10
        Dichloroethane
        Toluene              108-88-3       50 - 60
    """
    assert rows(read(table)) == [("1,2-Dichloroethane", "107-06-2", 10, 10), BOTH[0]]


def test_a_second_product_in_a_list_is_no_more_of_the_first():
    text = "Product name:   Thinner for all lacquers\n                Thinner for enamels\n"
    text += "Use:            for thinning paint in shops" + "\nCode: 1" * 10
    assert read(identity=text).product == "Thinner for all lacquers"
