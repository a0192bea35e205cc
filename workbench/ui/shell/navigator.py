"""The project's studies, and the steps of the current one."""

from PySide6.QtCore import QRectF, QSignalBlocker, Qt
from PySide6.QtGui import QColor, QGuiApplication, QIcon, QPainter, QPen, QPixmap, QPolygonF
from PySide6.QtWidgets import QHBoxLayout, QListWidget, QMenu, QPushButton, QVBoxLayout, QWidget

from workbench.engine.findings import MISSING, Finding, Level
from workbench.engine.methods.registry import METHODS
from workbench.i18n import _
from workbench.ui.state.calculator import Calculator
from workbench.ui.state.document import Document
from workbench.ui.widgets import theme
from workbench.ui.widgets.text import heading, tooltip

_STUDIES_IN_VIEW = 6


def _mark(state: str) -> QIcon:
    icon = QIcon(_shape(state, QColor(theme.colour(state))))
    icon.addPixmap(_shape(state, QGuiApplication.palette().highlightedText().color()), QIcon.Mode.Selected)
    return icon


def _shape(state: str, colour: QColor) -> QPixmap:
    """Each state has a shape of its own, so that colour is not needed to tell them apart."""
    pixmap = QPixmap(48, 48)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QPen(colour, 5, c=Qt.PenCapStyle.RoundCap))
        if state == "good":
            painter.drawLine(10, 26, 20, 36)
            painter.drawLine(20, 36, 38, 13)
        elif state == "error":
            painter.drawLine(13, 13, 35, 35)
            painter.drawLine(13, 35, 35, 13)
        elif state == "warning":
            box = QRectF(8, 9, 32, 29)
            painter.drawPolygon(QPolygonF([box.bottomLeft(), (box.topLeft() + box.topRight()) / 2, box.bottomRight()]))
        else:
            painter.drawEllipse(15, 15, 18, 18)
    return pixmap


def _state(findings: list[Finding], complete: bool) -> str:
    if any(finding.level is Level.ERROR and finding.code != MISSING for finding in findings):
        return "error"
    if not complete or any(finding.level is Level.ERROR for finding in findings):
        return "note"
    return "warning" if any(finding.level is Level.WARNING and not finding.reason for finding in findings) else "good"


class _MarkedList(QListWidget):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setSpacing(1)
        self._words = {"good": _("done"), "error": _("has an error"), "warning": _("has a warning"), "note": _("to do")}
        self._marks = {state: _mark(state) for state in self._words}

    def show_items(self, items: list[tuple[str, str | None]], current: int) -> None:
        """Each item is a text and a state. With no state, the item keeps the mark that it has."""
        with QSignalBlocker(self):
            while self.count() > len(items):
                self.takeItem(self.count() - 1)
            self.addItems([""] * (len(items) - self.count()))
            for row, (text, state) in enumerate(items):
                item = self.item(row)
                if state or item.text() != text:
                    item.setText(text)
                    item.setIcon(self._marks[state or "note"])
                    item.setToolTip(tooltip(f"{text}\n({self._words[state or 'note']})"))
                    item.setData(Qt.ItemDataRole.AccessibleDescriptionRole, self._words[state or "note"])
            self.setCurrentRow(current)


class Navigator(QWidget):
    def __init__(self, document: Document, calculator: Calculator, new_study: QMenu) -> None:
        super().__init__()
        self._document = document
        self._calculator = calculator
        add = QPushButton(_("Add"))
        add.setAccessibleName(_("Add a study"))
        add.setMenu(new_study)
        self.studies = _MarkedList(_("Studies"))
        self.steps = _MarkedList(_("Steps"))
        self.studies.currentRowChanged.connect(document.go_to_study)
        self.steps.currentRowChanged.connect(document.go_to_page)
        self.studies.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.studies.addAction(_("Duplicate")).triggered.connect(document.duplicate_study)
        self.studies.addAction(_("Remove")).triggered.connect(document.remove_study)
        top = QHBoxLayout()
        top.addWidget(heading(_("Studies")), 1)
        top.addWidget(add)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(8, 6, 2, 8)
        layout.addLayout(top)
        layout.addWidget(self.studies)
        layout.addWidget(heading(_("Steps")))
        layout.addWidget(self.steps, 1)
        self.setMinimumWidth(160)

    def refresh(self) -> None:
        state, study = self._document.state, self._document.study
        studies: list[tuple[str, str | None]] = []
        for each in state.project.studies:
            found = self._calculator.worksheet(each)
            studies.append((each.title or _("Untitled"), _state(found.findings, True) if found else None))
        self.studies.show_items(studies, state.study)
        rows = max(2, min(len(studies), _STUDIES_IN_VIEW))
        self.studies.setFixedHeight(rows * (self.studies.sizeHintForRow(0) + 2) + 6)

        pages = METHODS[study.method].load().pages if study.method in METHODS else ()
        states: dict[str, str] = {}
        if worksheet := self._calculator.worksheet(study):
            reached = True
            for section in worksheet.sections:
                findings = [finding for finding in worksheet.findings if finding.page == section.page.id]
                # A page of optional inputs is not "done" while it is blank and an earlier page is still open.
                begun = reached or any(study.inputs.get(field.name) for field in section.page.fields)
                states[section.page.id] = _state(findings, section.complete and begun)
                reached = reached and section.complete
        self.steps.show_items([(page.heading, states.get(page.id)) for page in pages], state.page)
        in_use = METHODS[study.method].load().pages_in_use(study) if pages else []
        for index in range(len(pages)):
            self.steps.setRowHidden(index, index not in (*in_use, state.page))
