"""The cases of the manual's chapter 4. Each asks what it needs, and makes the streams for a process."""

from workbench.engine.methods.prtr.recipes.draft import Draft, draft
from workbench.engine.methods.prtr.recipes.plant import Plant, plant_of
from workbench.engine.methods.prtr.recipes.processes import PROCESSES, Process
from workbench.engine.methods.prtr.recipes.questions import Case

__all__ = ["PROCESSES", "Case", "Draft", "Plant", "Process", "draft", "plant_of"]
