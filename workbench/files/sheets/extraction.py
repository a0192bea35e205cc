"""What the child process takes from one PDF."""

from workbench.engine.reference.data_sheets import DataSheet
from workbench.files.sheets.pdfium import opened, sizes


def extract(data: bytes) -> DataSheet:
    with opened(data) as document:
        return DataSheet("", page_sizes=sizes(document))
