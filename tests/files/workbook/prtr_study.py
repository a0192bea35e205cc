"""A PRTR study that takes every path to a workbook: runs, ranges, devices, samples, uses, zinc and a link."""

from tests.files.studies import BOILER
from workbench.engine.studies.study import Study


def rows(columns, *lines):
    return [dict(zip(columns.split(), line.split("|"), strict=False)) for line in lines]


PAINTS = [f"Paint {number}" for number in range(1, 7)]
PLANT = Study(
    "prtr",
    "Plant",
    {
        "year": "2024",
        "facility.name": "บริษัท ตัวอย่างชิ้นส่วนยานยนต์ จำกัด",
        "facility.registration": "00770000125",
        "facility.province": "ระยอง",
        "receiving_water": "river",
        "waste_disposal": "other",
        "waste_disposal_other": "เตาเผาปูนซีเมนต์",
        "materials": rows(
            "name purchased opening closing density",
            *(f"{name}|{number} t|200 kg|100 kg" for number, name in enumerate(PAINTS, 1)),
            "Thinner|5000 L|||0.8 kg/L",
            "Nickel salt|20 t",
            "Ingot|300 t",
            "Cleaner|900 kg",
        ),
        "contents": rows(
            "material substance content formula",
            *(f"{name}|Toluene|10-20 %" for name in PAINTS),
            "Paint 1|Lead|<0.1 %",
            "Thinner|Xylenes|500 g/L",
            "Nickel salt|Nickel|98 %|NiSO4·6H2O",
            "Ingot|Zinc|95 %",
            "Cleaner|Acetone|100 %",
        ),
        "uses": rows("process material share", "Washing|Thinner|30 %", "Painting|Thinner|70 %"),
        "samples": rows("series concentration flow", "Drain|2 mg/L|100 m3/day", "Drain|<0.1 mg/L|150 m3/day"),
        "streams": [
            *rows(
                "process material to by amount",
                *(f"Painting|{name}|waste|measurement|100 kg" for name in PAINTS),
                *(f"Booth {number}|Paint 2|waste|measurement|{number}0 kg" for number in range(1, 6)),
                "Washing|Thinner|waste|remainder",
                "Plating|Nickel salt|product|remainder",
                "Casting|Ingot|product|remainder",
                "Cleaning|Cleaner|air|remainder",
            ),
            *rows("process material to by", *(f"Painting|{name}|air|remainder" for name in PAINTS)),
            *rows("process material to by devices", "Painting|Thinner|air|remainder|activated-carbon + combustion"),
            *rows("process material to by samples", "Plating|Nickel salt|water|measurement|Drain"),
            *rows("process material to by share outlet", "Plating|Nickel salt|onsite|share|2 %|impoundment"),
            *rows(
                "process material to by amount concentration density",
                "Plating|Nickel salt|wastewater|measurement|40 m3|100-300 mg/kg|1.1 kg/L",
            ),
            *rows(
                "process material to by amount temperature removal",
                "Casting|Ingot|air|calculation|100 Nm3|750 degC|90 %",
            ),
            *rows("process to by amount row formed", "Moulding|air|factor|40 t|phenolic-no-bake-benzene|yes"),
        ],
        "links": rows("study", BOILER.title),
    },
    linked=(BOILER,),
)
