"""LibreOffice recalculates samples and manifests, and the workbook imports again. The figures are worked by hand."""

import pytest

from tests.engine.methods.prtr.sites import PAINT, assert_kg, held, stream, study
from tests.files.workbook.edited import imported
from tests.files.workbook.exported import export, input_cell
from tests.spreadsheet import editable, named, recalculate
from workbench.engine.projects.calculation import calculate

GAS = {"outlet": "Booth", "substance": "Toluene", "o2_reference": "7 %", "o2_measured": "13.95 %"}
PLANT = study(
    stream("waste", "measurement", manifest="Sludge"),
    stream("waste", "measurement", manifest="Sludge", material="Primer"),
    stream("water", "measurement", samples="Drain Toluene"),
    stream("air", "measurement", samples="Booth Toluene", molar_mass="92 g/mol"),
    materials=[PAINT, {"name": "Primer", "purchased": "30 t"}],
    contents=[held(), held(content="10 %", material="Primer")],
    manifests=[
        {"date": f"{year}-03-15", "waste": waste, "amount": "400 kg"}
        for year in (2024, 2024, 2023, 2024, 2024, 2024)
        for waste in ("Sludge", "Rags")
    ],
    samples=[
        *(
            {"outlet": "Drain", "substance": "Toluene", "concentration": result, "flow": "1000 m3"}
            for result in ("ND", "2 mg/L", "<1 mg/L")
        ),
        GAS | {"concentration": "2 ppm", "flow": "24465000 Nm3@25C"},
        {"substance": "Ni", "concentration": "ND", "flow": "1000 m3"},
    ],
    detection_limits=[{"series": "Drain Toluene", "limit": "0.2 mg/L"}],
)
EXPORTED = {"waste": 2000 * 0.15, "water": 2.6, "air": 92}
EDITED = {"waste": 3000 * 0.15, "water": 3, "air": 92}


@pytest.mark.exhaustive
def test_the_totals_are_live_and_import_again(tmp_path):
    path = export([PLANT], tmp_path / "plant.xlsx")
    books = {"exported": editable(path), "edited": editable(path)}
    input_cell(books["edited"], "manifests", 3, "amount").value = 1400
    input_cell(books["edited"], "detection_limits", 1, "limit").value = 1
    recalculated = recalculate(books, tmp_path)
    for name, expected in (("exported", EXPORTED), ("edited", EDITED)):
        found = {part: named(recalculated[name], f"result.substance.96.{part}").value for part in expected}
        assert found == pytest.approx(expected)
        assert_kg(calculate(imported(books[name], tmp_path)[0]), **expected)
