"""What is known about the items, kept for next year when this year's files are left behind."""

from workbench.engine.methods.prtr.ledger.items import Decision, read_items
from workbench.engine.studies.study import Study


def with_items_carried(last: Study, new: Study) -> Study:
    """Each material gets its item's code, and the sizes from the stock sheet become rows of `packs`."""
    materials, packs = list(new.rows("materials")), list(new.rows("packs"))
    for item in read_items(last).having(Decision.MATERIAL):
        if item.code:
            materials[item.material - 1] = {**materials[item.material - 1], "item": item.code}
        sizes = {size.pack: size for pack in item.packs if (size := item.size(pack)) and size.source == "stock"}
        packs += [{"item": item.reference, "pack": pack, "size": size.text} for pack, size in sizes.items()]
    return new.with_input("materials", materials).with_input("packs", packs)
