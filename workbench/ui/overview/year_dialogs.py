"""The dialogs that place studies in their years, name the site and the job, and sign a year."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QDate
from PySide6.QtWidgets import (
    QCheckBox,
    QDateEdit,
    QDialog,
    QFormLayout,
    QGridLayout,
    QLineEdit,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from workbench.engine.projects.years import own_year, with_year
from workbench.engine.quantities.dates import shown_year, written_year
from workbench.engine.studies.signed import Signature
from workbench.engine.studies.study import Project, Study
from workbench.i18n import _
from workbench.ui.widgets import dialogs
from workbench.ui.widgets.text import RichLabel, coloured, escape, heading, plain_label

_ROWS_IN_VIEW = 8


def _line(name: str, text: str) -> QLineEdit:
    line = QLineEdit(text)
    line.setAccessibleName(name)
    return line


class PlacesDialog(QDialog):
    """Asks for the year and source of each study, and whether it is a scenario. `studies` then has the answers."""

    def __init__(self, parent: QWidget, studies: Sequence[Study], question: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(_("Year and source"))
        self._studies = studies
        self.years = [_line(f"{_('Year')}: {each.title}", _year_text(each)) for each in studies]
        self.sources = [_line(f"{_('Emission source')}: {each.title}", each.source) for each in studies]
        self.scenarios = [QCheckBox() for _study in studies]
        self.every_year = _line(_("Year of all"), "")
        self.every_year.textEdited.connect(self._fill_years)
        self.problem = RichLabel()
        layout = QVBoxLayout(self)
        layout.addWidget(plain_label(question))
        if len(studies) > 1:
            first = QFormLayout()
            first.addRow(_("Year of all"), self.every_year)
            layout.addLayout(first)
        layout.addWidget(self._table(), 1)
        layout.addWidget(plain_label(_("Runs of one stack share a source. A scenario is never counted."), muted=True))
        layout.addWidget(self.problem)
        layout.addWidget(dialogs.buttons(self, _("OK")))
        self.resize(620, 210 + 36 * min(len(studies), _ROWS_IN_VIEW))

    def _table(self) -> QScrollArea:
        content = QWidget()
        grid = QGridLayout(content)
        for place, title in enumerate((_("Study"), _("Year"), _("Emission source"), _("Scenario"))):
            grid.addWidget(heading(title), 0, place)
        for row, study in enumerate(self._studies):
            self.scenarios[row].setAccessibleName(f"{_('Scenario')}: {study.title}")
            self.scenarios[row].setChecked(study.scenario)
            cells = (plain_label(study.title), self.years[row], self.sources[row], self.scenarios[row])
            for place, widget in enumerate(cells):
                grid.addWidget(widget, row + 1, place)
        for line in (*self.years, self.every_year):
            line.setMaximumWidth(line.fontMetrics().horizontalAdvance("0") * 12)
        grid.setColumnStretch(0, 1)
        grid.setRowStretch(grid.rowCount(), 1)
        area = QScrollArea(widgetResizable=True)
        area.setWidget(content)
        return area

    def _fill_years(self, text: str) -> None:
        for line in self.years:
            line.setText(text)

    def accept(self) -> None:
        for line in self.years:
            if line.text().strip() and written_year(line.text()) is None:
                message = _("{text} is not a year. Write it in full, such as 2024 or 2567.").format(text=line.text())
                self.problem.show_markup(coloured(escape(message), "error"))
                line.setFocus()
                return
        super().accept()

    @property
    def studies(self) -> list[Study]:
        answers = zip(self._studies, self.years, self.sources, self.scenarios, strict=True)
        return [
            replace(with_year(study, written_year(year.text())), source=source.text().strip(), scenario=box.isChecked())
            for study, year, source, box in answers
        ]


def _year_text(study: Study) -> str:
    return shown_year(year).removeprefix("民國").removesuffix("年") if (year := own_year(study)) else ""


class DetailsDialog(QDialog):
    def __init__(self, parent: QWidget, project: Project) -> None:
        super().__init__(parent)
        self.setWindowTitle(_("Site and job"))
        self._project = project
        labels = {
            "site": _("Name of the site"),
            "address": _("Address"),
            "client": _("Client"),
            "preparer": _("Prepared by"),
            "job": _("Job number"),
        }
        self.lines = {name: _line(label, getattr(project, name)) for name, label in labels.items()}
        layout = QFormLayout(self)
        for name, label in labels.items():
            layout.addRow(label, self.lines[name])
        layout.addRow(dialogs.buttons(self, _("OK")))
        self.resize(480, self.sizeHint().height())

    @property
    def project(self) -> Project:
        site, address, client, preparer, job = (line.text().strip() for line in self.lines.values())
        return replace(self._project, site=site, address=address, client=client, preparer=preparer, job=job)


class SignDialog(QDialog):
    def __init__(self, parent: QWidget, year: int, still_open: Sequence[str]) -> None:
        super().__init__(parent)
        self.setWindowTitle(_("Sign {year}").format(year=shown_year(year)))
        self.name = _line(_("Signed by"), "")
        self.date = QDateEdit(QDate.currentDate())
        self.date.setDisplayFormat("yyyy-MM-dd")
        self.date.setAccessibleName(_("Date"))
        layout = QFormLayout(self)
        explanation = _("Signing stores the year's figures and locks its studies. Changing one then needs an unlock.")
        layout.addRow(plain_label(explanation))
        warning = RichLabel()
        layout.addRow(warning)
        warning.show_markup("<br>".join(coloured(escape(each), "warning") for each in still_open))
        layout.addRow(_("Signed by"), self.name)
        layout.addRow(_("Date"), self.date)
        buttons = dialogs.buttons(self, _("Sign"))
        layout.addRow(buttons)
        self.confirm = buttons.buttons()[0]
        self.confirm.setEnabled(False)
        self.name.textChanged.connect(lambda text: self.confirm.setEnabled(bool(text.strip())))
        self.resize(480, self.sizeHint().height())

    @property
    def signature(self) -> Signature:
        return Signature(self.name.text().strip(), self.date.date().toString("yyyy-MM-dd"))
