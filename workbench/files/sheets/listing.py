"""Read sheets as `workbench sds` prints them."""

from collections.abc import Iterator

from workbench.engine.reference.data_sheets import Component, DataSheet
from workbench.i18n import _


def as_json(sheet: DataSheet) -> dict[str, object]:
    return {
        "file": sheet.file,
        "product": sheet.product,
        "supplier": sheet.supplier,
        "revised": sheet.revised.isoformat() if sheet.revised else None,
        "density": {"value": sheet.density.value, "unit": "kg/L"} if sheet.density else None,
        "findings": [
            {"level": each.level.value, "code": each.code, "field": each.field, "message": each.message}
            for each in sheet.findings
        ],
        "components": [
            {
                "name": row.name,
                "cas": row.cas,
                "low": row.low,
                "high": row.high,
                "page": row.page,
                "doubt": " ".join(doubt.message for doubt in row.doubts) or None,
            }
            for row in sheet.components
        ],
    }


def as_lines(sheet: DataSheet) -> Iterator[str]:
    yield sheet.file
    facts = {
        _("Product"): sheet.product,
        _("Supplier"): sheet.supplier,
        _("Revised"): sheet.revised,
        _("Density"): f"{sheet.density.value:g} kg/L" if sheet.density else None,
    }
    yield from (f"  {label}: {fact}" for label, fact in facts.items() if fact)
    for row in sheet.components:
        yield f"  {row.cas or '-':>12}  {_content(row):>14}  {row.name}"
        yield from (f"{'':32}! {doubt.message}" for doubt in row.doubts)
    yield from (f"  {finding.level.label}: {finding.message}" for finding in sheet.findings)


def _content(row: Component) -> str:
    if row.low is None:
        return "-" if row.high is None else f"≤ {row.high:g} %"
    if row.high is None:
        return f"≥ {row.low:g} %"
    return f"{row.low:g} %" if row.low == row.high else f"{row.low:g}–{row.high:g} %"
