"""How much of a substance a stream can draw on: its material's, or its process's share of that."""

from collections.abc import Sequence
from contextlib import suppress

from workbench.engine.findings import Unavailable
from workbench.engine.formulas.formula import Constant, Expr
from workbench.engine.formulas.functions import left_over, sum_of, sum_of_run
from workbench.engine.methods.prtr.materials import material_key, named_material
from workbench.engine.methods.prtr.records import Flow, Material, Materials
from workbench.engine.studies.inputs import Inputs
from workbench.engine.worksheets.sheet import Sheet
from workbench.i18n import _


class Portions:
    def __init__(self, sheet: Sheet, materials: Materials) -> None:
        self._uses: dict[Material, dict[str, Inputs]] = {}
        self.rows = sheet.inputs.rows("uses")
        for row in self.rows:
            with suppress(Unavailable):  # Each row reports its own trouble.
                self._add(sheet, materials, row)

    def _add(self, sheet: Sheet, materials: Materials, row: Inputs) -> None:
        process, share = material_key(row.text("process")), row["share"]
        if (material := named_material(materials.by_key, row)) is None:
            return
        if process in self._uses.setdefault(material, {}):
            raise row.refuse("duplicate", "process", _("it already has a share of this material."))
        self._uses[material][process] = row
        rule = _("The shares of {material} add up to 100 % at most.").format(material=material.name)
        message = _("with this {share}, the shares of “{material}” add up to more than 100 %.")
        message = message.format(share=share.text(), material=material.name)
        sheet.require(self._rest(material) >= 0, rule, row, "share", "over-100", message)

    def _rest(self, material: Material) -> Expr:
        shares: list[Expr] = [row["share"] for row in self._uses[material].values()]
        return left_over(Constant(1.0), sum_of(shares))

    def uses_of(self, material: Material | None) -> list[Inputs]:
        return list(self._uses[material].values()) if material and material in self._uses else []

    def use_of(self, flow: Flow) -> Inputs | None:
        uses = self._uses.get(flow.material) if flow.material else None
        return uses.get(material_key(flow.process)) if uses else None

    def available(self, flow: Flow) -> Expr:
        assert flow.material
        amounts = [content.amount for content in flow.material.contents[flow.substance]]
        whole = sum_of_run(f"{amounts[0].name}.all", amounts[0].label, amounts, "kg")
        if flow.material not in self._uses:
            return whole
        use = self.use_of(flow)
        return whole * (use["share"] if use else self._rest(flow.material))

    def doubt_idle_uses(self, flows: Sequence[Flow]) -> None:
        drawn_on = {self.use_of(flow) for flow in flows if not flow.formed} if self._uses else set()
        for row in (row for uses in self._uses.values() for row in uses.values() if row not in drawn_on):
            row.warn("not-used", "process", _("no stream of this process names this material."))

    def doubt_empty_rest(self, flow: Flow) -> None:
        if flow.material in self._uses and not self.use_of(flow) and not self._rest(flow.material).value:
            flow.inputs.warn("no-share", "process", _("other processes use all of the material, so it has none."))
