"""The window's language, and that of its reports."""

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QLocale, QTranslator
from PySide6.QtWidgets import QApplication

from workbench import i18n
from workbench.ui.widgets import preferences

# Left to itself, Qt may take Chinese letters from a Japanese or a Simplified Chinese font, whose forms differ.
_CHINESE_FAMILIES = ("Microsoft JhengHei UI", "Noto Sans CJK TC")


def window_language() -> str:
    chosen = preferences.choice("language")
    return chosen if chosen in i18n.LANGUAGES else i18n.nearest_language(QLocale.system().uiLanguages())


def report_language() -> str:
    chosen = preferences.choice("report-language")
    return chosen if chosen in i18n.LANGUAGES else i18n.current_language()


def apply_window_language() -> None:
    """Qt's own few texts follow too, where Qt has them."""
    code, application = window_language(), QCoreApplication.instance()
    i18n.use_language(code)
    assert application
    font = QApplication.font()
    font.setFamilies([font.family(), *(_CHINESE_FAMILIES if code == "zh-TW" else ())])
    QApplication.setFont(font)
    translator = application.findChild(QTranslator) or QTranslator(application)
    application.removeTranslator(translator)
    if translator.load(
        f"qtbase_{code.replace('-', '_')}", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)
    ):
        application.installTranslator(translator)
