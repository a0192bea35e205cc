"""Which of a log's minutes go into its workbook."""

from PySide6.QtCore import QDate
from PySide6.QtWidgets import QDateEdit, QDialog, QHBoxLayout, QRadioButton, QWidget

from workbench.engine.quantities.clock import time_text
from workbench.engine.studies.log import Log
from workbench.files.workbook import MinuteChoice
from workbench.i18n import _
from workbench.ui.widgets import dialogs
from workbench.ui.widgets.text import plain_label


class MinutesDialog(QDialog):
    def __init__(self, parent: QWidget, log: Log) -> None:
        super().__init__(parent)
        self.none = QRadioButton(_("None: daily and monthly totals only"))
        self.some = QRadioButton(_("These days:"))
        self.everything = QRadioButton(_("The whole log ({count} rows)").format(count=f"{len(log):,}"))
        self.some.setChecked(True)
        start, end = (QDate.fromString(time_text(time)[:10], "yyyy-MM-dd") for time in (log.time[0], log.time[-1]))
        days = QHBoxLayout()
        days.addWidget(self.some)
        self.first, self.last = QDateEdit(start), QDateEdit(start)
        for edit, name in ((self.first, _("First day")), (self.last, _("Last day"))):
            edit.setAccessibleName(name)
            edit.setDisplayFormat("yyyy-MM-dd")
            edit.setDateRange(start, end)
            edit.dateChanged.connect(lambda: self.some.setChecked(True))
            days.addWidget(edit)
        self.first.dateChanged.connect(self.last.setMinimumDate)
        days.addStretch()
        layout = dialogs.titled(self, _("Minute rows"))
        layout.addWidget(
            plain_label(
                _(
                    "Which minutes should the workbook work through with live formulas? "
                    "A whole year makes a large file that is slow to open."
                )
            )
        )
        layout.addWidget(self.none)
        layout.addLayout(days)
        layout.addWidget(self.everything)
        layout.addWidget(dialogs.buttons(self, _("Export…")))

    @property
    def choice(self) -> MinuteChoice:
        if self.some.isChecked():
            return MinuteChoice(f"{self.first.text()}..{self.last.text()}")
        return MinuteChoice("all" if self.everything.isChecked() else "none")
