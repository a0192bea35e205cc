"""The density, the product, the supplier and the date."""

from datetime import date

import pytest

from tests.files.sheets.made import CHINESE, ENGLISH, THAI, codes, read, read_pdf, sheet_text
from tools.made_pdf import A4, LETTER, made_pdf


@pytest.mark.parametrize(
    ("text", "density"),
    [
        ("Vapour density: 3.1\nBulk density: 0.5 g/cm3\nRelative density: 0.87", 0.87),
        ("Relative density (air = 1): 3.1\nRelative density (water = 1): 0.87", 0.87),
        ("Density at 20 °C      0,86 - 0,88 g/cm³", 0.87),
        ("Density (g/cm3 at 25C):   0.87", 0.87),
        ("Density      870 kg/m3 (15.0 °C / 59.0 °F)", 0.87),
        ("Density @ 15 C, kg/m3      870", 0.87),
        ("Specific gravity (20/4 °C): approx. 0.87", 0.87),
        ("Specific gravity (H2O=1)    0.87 ± 0.02    Vapor density    3.1", 0.87),
        ("Specific Gravity (H2O = 1)       Melting point\n0.87                             12", 0.87),
        ("Density and/or relative density\nDensity      0.87 g/ml", 0.87),
        ("Relative density     0.87 [Ref Std: WATER=1]", 0.87),
        ("VOC density: 3.5 lb/gal\nWeight per gallon: 8.345 lb", 1.0),  # Water, by NIST SP 811's pound and gallon.
        ("Density: 7.26 lb/gal\nSpecific gravity: 0.87", 0.87),
        ("Specific gravity: 0.87\nVOC:    g/L:   360    lbs/gal:   3.0", 0.87),
        ("ความถ่วงจำเพาะ (Specific Gravity) (H2O=1) : 0.87 ที่ 25 °C", 0.87),
        ("ความหนาแน่น : 870 กิโลกรัมต่อลูกบาศก์เมตร", 0.87),
        ("密度：1.78 克/升", 0.00178),
        ("Density: 1 038,5 kg/m3 at 20 °C", 1.0385),
        ("Density: 1,038.5 kg/m3", 1.0385),
        ("Density: 1 030 - 1 050 kg/m3", 1.04),
        ("Specific gravity (H2O = 1) at 25 °C\nand 1 atm:      0.87", 0.87),
        ("Density\n(kg/m3)      870", 0.87),
        ("Specific gravity      Vapour density (air = 1)\n0.87                  3.1", 0.87),
        ("Relative density      3.1\n(air = 1)", None),
        ("Vapour\ndensity      3.1", None),
        ('Specific gravity (H2O=1, at 4 "C): 7.85', 7.85),
        ("Density: 7.26", None),
        ("Specific gravity: none\npH    7", None),
        ("Specific gravity:\n9.2 Other data", None),
        ("Specific gravity: > 1", None),
        ("Specific gravity: heavier than water (1.0)", None),
        ("Specific gravity: Not available      pH: 7", None),
        ("Specific gravity:       pH       7", None),
        ("Density\nViscosity     1.2", None),
    ],
)
def test_the_density(text, density):
    sheet = read(properties=f"Colour: none\n{text}")
    assert (sheet.density and sheet.density.value) == pytest.approx(density, abs=0.0001)
    assert codes(sheet) == []


@pytest.mark.parametrize("text", ["Density: 1,050 kg/m3", "Density: 1.05 g/ml\nSpecific gravity: 0.8"])
def test_a_density_that_can_be_read_in_two_ways_is_told(text):
    sheet = read(properties=f"Colour: none\n{text}")
    assert (sheet.density.value, codes(sheet)) == (1.05, ["unclear-density"])


@pytest.mark.parametrize(
    "text",
    [
        "Product code: 77\nProduct name: Thinner T-1\nSupplier: Siam Paint Ltd.",
        "1.1 Product identifier\nThinner T-1\n1.3 Details of the supplier\nSiam Paint Ltd.",
        "Product identifier\nProduct form  :  Mixture\nTrade name    :  Thinner T-1\nCompany       :  Siam Paint Ltd.",
        "ชื่อผลิตภัณฑ์ / Product name : Thinner T-1\nผู้ผลิต (Manufacturer) : Siam Paint Ltd.",
        "\ua78f Handelsname: Thinner T-1\n\ua78f Hersteller: Siam Paint Ltd.",
        "Commercial name(s).   : Thinner T-1,\nSupplier: Siam Paint Ltd.",
        "注册名称      Thinner T-1\nSupplier: Siam Paint Ltd.",
        "Nom du produit      Type de produit\nThinner T-1         Solvant\nFournisseur: Siam Paint Ltd.",
        "Manufacturer           Product name\nSiam Paint Ltd.        Thinner T-1",
    ],
)
def test_the_product_and_the_supplier(text):
    sheet = read(identity=text)
    assert (sheet.product, sheet.supplier) == ("Thinner T-1", "Siam Paint Ltd.")


@pytest.mark.parametrize(
    ("first", "product"), [("Thinner for all kinds of", "Thinner for all kinds of lacquer"), ("Thinner", "Thinner")]
)
def test_a_products_name_runs_on_only_from_a_full_line(first, product):
    text = f"Product name:   {first}\n                lacquer\nUse:            for thinning paint in shops"
    text += "\nCode: 1" * 10
    assert read(identity=text).product == product


@pytest.mark.parametrize(
    ("text", "titles"),
    [
        ("Print date: 2025-01-20     Revision date: 2024-03-05", ENGLISH),
        ("Supersedes revision: 1 May 2020\nRevised: March 5, 2024", ENGLISH),
        ("Issue date: 01-Jan-2020\nRevision date     05-Mar-24", ENGLISH),
        ("Revision: 05.03.2024", ENGLISH),
        ("Revision date: 03/05/2024\nPrinted 12/31/2024", ENGLISH),
        ("วันที่แก้ไข : 5 มีนาคม 2567", THAI),
        ("วันที่ปรับปรุง 5 มี.ค. 67", THAI),
        ("วันที่จัดทำ: ๕ มีนาคม พ.ศ. ๒๕๖๗", THAI),
        ("วันที่แก้ไข : 05/03/2567", THAI),
        ("製表日期：民國113年3月5日", CHINESE),
        ("修訂日期：113/03/05", CHINESE),
        ("修订日期    5 三月 2024\n上次发行日期    2018/2/11", CHINESE),
        ("改訂日 令和6年3月5日", CHINESE),
    ],
)
def test_the_date(text, titles):
    sheet = read(identity=text, titles=titles)
    assert (sheet.revised, codes(sheet)) == (date(2024, 3, 5), [])


@pytest.mark.parametrize(("paper", "revised"), [(A4, date(2024, 3, 5)), (LETTER, date(2024, 5, 3))])
def test_a_day_that_could_be_the_month_goes_by_the_paper_and_is_told(paper, revised):
    sheet = read_pdf(made_pdf(sheet_text(identity="Revision date: 05/03/2024"), paper))
    assert (sheet.revised, codes(sheet)) == (revised, ["unclear-date"])


def test_a_date_of_printing_is_no_revision():
    assert read(identity="Revision: 4     Print date: 2025-01-20").revised is None
