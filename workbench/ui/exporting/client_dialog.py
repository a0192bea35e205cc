"""What goes into a client's workbook."""

from datetime import date

from PySide6.QtCore import QDate, Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QDateEdit,
    QDialog,
    QFormLayout,
    QHBoxLayout,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QPushButton,
    QWidget,
)

from workbench.engine.studies.study import Project
from workbench.files.workbook import LABELS, Contents, Cover
from workbench.i18n import _


class ClientDialog(QDialog):
    def __init__(self, parent: QWidget, project: Project) -> None:
        super().__init__(parent)
        self.setWindowTitle(_("Client workbook"))
        self.client, self.preparer = QLineEdit(project.client), QLineEdit(project.preparer)
        self.date = QDateEdit(QDate.currentDate())
        self.date.setDisplayFormat("yyyy-MM-dd")
        self.studies = QListWidget()
        for study in project.studies:
            QListWidgetItem(study.title, self.studies).setCheckState(Qt.CheckState.Checked)
        self.parts = {name: QCheckBox(_(label)) for name, label in LABELS.items()}
        layout = QFormLayout(self)
        rows: dict[str, QWidget] = {
            _("Client"): self.client,
            _("Prepared by"): self.preparer,
            _("Date"): self.date,
            _("Studies"): self.studies,
        }
        for label, control in rows.items():
            control.setAccessibleName(label)
            layout.addRow(label, control)
        for name, box in self.parts.items():
            box.setChecked(getattr(Contents(), name))
            layout.addRow("", box)
        export, cancel = QPushButton(_("Export…"), default=True), QPushButton(_("Cancel"))
        export.clicked.connect(self.accept)
        cancel.clicked.connect(self.reject)
        self.studies.itemChanged.connect(lambda: export.setEnabled(bool(self.chosen)))
        buttons = QHBoxLayout()
        buttons.addStretch()
        buttons.addWidget(export)
        buttons.addWidget(cancel)
        layout.addRow(buttons)
        self.resize(520, 420)

    @property
    def chosen(self) -> list[int]:
        return [n for n in range(self.studies.count()) if self.studies.item(n).checkState() == Qt.CheckState.Checked]

    @property
    def cover(self) -> Cover:
        return Cover(self.client.text(), self.preparer.text(), date.fromisoformat(self.date.text()))

    @property
    def contents(self) -> Contents:
        return Contents(**{name: box.isChecked() for name, box in self.parts.items()})
