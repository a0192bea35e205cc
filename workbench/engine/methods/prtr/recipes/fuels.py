"""The make-up of Thai fuels (appendix ข of the manual), as rows of a study."""

from workbench.engine.methods.prtr.materials import material_key
from workbench.engine.reference.library import shipped
from workbench.engine.studies.study import Study

_TABLE = "prtr/fuels"


def fuel_names() -> list[str]:
    return list(dict.fromkeys(row["name"] for row in shipped(_TABLE)))


def with_fuel(study: Study, fuel: str) -> Study:
    """The study with the fuel's contents, and a material for it whose purchases are still to be entered."""
    rows, key = [row for row in shipped(_TABLE) if row["name"] == fuel], material_key(fuel)
    if all(material_key(row.get("name", "")) != key for row in study.rows("materials")):
        material = {"name": fuel, "density": f"{rows[0]['density_g_ml']} kg/L"}
        study = study.with_input("materials", [*study.rows("materials"), material])
    contents = [{"material": fuel, "substance": row["component"], "content": f"{row['content']} %"} for row in rows]
    return study.with_input(
        "contents", [*study.rows("contents"), *(c for c in contents if c not in study.rows("contents"))]
    )
