"""Small studies whose purchases come from a ledger. Expected figures are worked out by hand beside each test."""

from workbench.engine.methods.prtr.ledger.fields import LEDGER, STOCK
from workbench.engine.methods.prtr.records import AmountsUsed
from workbench.engine.projects.calculation import calculate
from workbench.engine.studies.attachments import ReadOptions
from workbench.engine.studies.study import Study
from workbench.files.projects.attaching import with_file

HEAD = "Date,Document no.,Item code,Description,Qty,Unit,Amount\n"
STOCK_HEAD = "Item code,Description,Unit,Pack size,Opening stock,Closing stock\n"
THINNER = {"item": "T1", "name": "Thinner"}


def with_records(study, ledger="", stock="", name="ledger.csv"):
    for field, file, text in ((LEDGER, name, ledger), (STOCK, "stock.csv", stock)):
        if text:
            study = with_file(study, field, file, text if isinstance(text, bytes) else text.encode(), ReadOptions())
    return study


def plant(ledger_file="", stock_file="", **inputs):
    contents = [{"material": "Thinner", "substance": "Toluene", "content": "50 %"}]
    usual = {"year": "2025", "materials": [THINNER], "contents": contents}
    return with_records(Study("prtr", "Plant 2025", usual | inputs), ledger_file, stock_file)


def used(study, name="thinner"):
    worksheet = calculate(study)
    assert [error.message for error in worksheet.errors] == []
    return worksheet.recall(AmountsUsed).by_key[name].used.value


def told(study, code):
    return [finding for finding in calculate(study).findings if finding.code == code]


def doubts(study):
    """The codes of the errors and warnings about the records."""
    found = (each for each in calculate(study).findings if each.level != "note")
    return [each.code for each in found if each.input_name in ("ledger", "stock", "packs", "materials")]
