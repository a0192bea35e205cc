"""What goes into a client's workbook."""

from datetime import date

from PySide6.QtCore import QDate, Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QDateEdit,
    QDialog,
    QFormLayout,
    QGridLayout,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QSizePolicy,
    QWidget,
)

from workbench.engine.studies.study import Project
from workbench.files.workbook import LABELS, Contents, Cover
from workbench.i18n import _
from workbench.ui.widgets import dialogs, theme


class ClientDialog(QDialog):
    def __init__(self, parent: QWidget, project: Project) -> None:
        super().__init__(parent)
        self.client, self.preparer = QLineEdit(project.client), QLineEdit(project.preparer)
        self.date = QDateEdit(QDate.currentDate())
        self.date.setDisplayFormat("yyyy-MM-dd")
        self.date.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
        self.studies = theme.dress(QListWidget(), "contents")
        for study in project.studies:
            QListWidgetItem(study.title, self.studies).setCheckState(Qt.CheckState.Checked)
        self.parts = {name: QCheckBox(_(label)) for name, label in LABELS.items()}
        layout = QFormLayout()
        layout.setSpacing(theme.GAP)
        rows: dict[str, QWidget] = {
            _("Client"): self.client,
            _("Prepared by"): self.preparer,
            _("Date"): self.date,
            _("Studies"): self.studies,
        }
        for label, control in rows.items():
            control.setAccessibleName(label)
            layout.addRow(label, control)
        parts = QGridLayout()
        parts.setSpacing(6)
        for position, (name, box) in enumerate(self.parts.items()):
            box.setChecked(getattr(Contents(), name))
            parts.addWidget(box, *divmod(position, 2))
        layout.addRow(_("Include"), parts)
        buttons = dialogs.buttons(self, _("Export…"))
        self.studies.itemChanged.connect(lambda: buttons.buttons()[0].setEnabled(bool(self.chosen)))
        page = dialogs.titled(self, _("Client workbook"))
        page.addLayout(layout)
        page.addWidget(buttons)
        self.resize(560, 440)

    @property
    def chosen(self) -> list[int]:
        return [n for n in range(self.studies.count()) if self.studies.item(n).checkState() == Qt.CheckState.Checked]

    @property
    def cover(self) -> Cover:
        return Cover(self.client.text(), self.preparer.text(), date.fromisoformat(self.date.text()))

    @property
    def contents(self) -> Contents:
        return Contents(**{name: box.isChecked() for name, box in self.parts.items()})
