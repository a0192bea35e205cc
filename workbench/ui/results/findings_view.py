"""Findings, listed where they arose."""

from collections.abc import Sequence

from workbench.engine.findings import MISSING, Finding, Level
from workbench.engine.folding import FOLDED, folded
from workbench.i18n import _
from workbench.ui.state.context import Context
from workbench.ui.state.evidence_actions import acknowledge
from workbench.ui.widgets.text import RichLabel, coloured, escape, link

_LONGEST_MESSAGE = 900
_MORE, _LINES_A_CLICK = "more", 50


def role_of(finding: Finding) -> str:
    """What is only not typed yet is a prompt, not an alarm."""
    return "link" if finding.code == MISSING else "note" if finding.reason else finding.level.value


class FindingsView(RichLabel):
    def __init__(self, context: Context, most: int = 6, *, linked: bool = True) -> None:
        super().__init__()
        self._context = context
        self._fewest = self._most = most
        self._linked = linked
        self.findings: Sequence[Finding] = ()
        self._listed: Sequence[Finding] = ()
        self._title = self._without = ""
        self.linkActivated.connect(self._follow)

    def show_findings(self, findings: Sequence[Finding], title: str = "", without: str = "") -> None:
        """`without` is a label that the messages start with, and that already stands beside them."""
        self.findings, self._listed = findings, folded(findings)
        self._title, self._without = title, without
        if len(self._listed) <= self._fewest:
            self._most = self._fewest
        self._show_lines()

    def _show_lines(self) -> None:
        lines = [self._line(index, finding, self._without) for index, finding in enumerate(self._listed[: self._most])]
        if (hidden := len(self._listed) - self._most) > 0:
            lines.append(link(_MORE, escape(_("… and {count} more.").format(count=hidden))))
        if self._title and lines:
            lines.insert(0, f"<b>{escape(self._title)}</b>")
        self.show_markup("".join(f'<div style="margin-bottom:3px">{line}</div>' for line in lines))

    def _line(self, index: int, finding: Finding, without: str) -> str:
        message = finding.message.removeprefix(f"{without}: ")[:_LONGEST_MESSAGE]
        markup = escape(message[:1].upper() + message[1:] if finding.code == MISSING else message)
        if finding.code != MISSING and (finding.level is not Level.NOTE or without):
            markup = f"<b>{finding.level.label}:</b> {markup}"
        role = role_of(finding)
        line = link(index, markup, role) if self._linked and finding.field else coloured(markup, role)
        if finding.level is not Level.WARNING or finding.code == FOLDED:
            return line
        answer = _("Acknowledged: {reason}").format(reason=finding.reason) if finding.reason else _("Acknowledge…")
        return f"{line} {link(f'reason:{index}', escape(answer))}"

    def _follow(self, target: str) -> None:
        if target == _MORE:
            self._most += _LINES_A_CLICK
            self._show_lines()
            return
        finding = self._listed[int(target.removeprefix("reason:"))]
        if target.startswith("reason:"):
            acknowledge(self, self._context.document, finding)
            return
        self._context.page_wanted.emit(finding.page)
        self._context.field_wanted.emit(finding.field)
