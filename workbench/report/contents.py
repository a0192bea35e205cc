"""The order of a report: the cover, then each study with its signature lines and its forms."""

from collections.abc import Callable, Iterator, Sequence
from datetime import date
from functools import partial
from itertools import count

from workbench import __version__
from workbench.engine.methods.registry import METHODS
from workbench.engine.progress import Progress
from workbench.engine.quantities.dates import shown_date
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.files.errors import FileError
from workbench.files.workbook import Cover
from workbench.i18n import _
from workbench.report import form, layout, records
from workbench.report.layout import HEIGHT, LEFT, TOP, WIDTH, Mark, Page, Rule, Strip, paragraph, set_lines
from workbench.report.lettering import BODY, GREY, SMALL, STRONG, Style, wrapped
from workbench.report.steps import item_strips
from workbench.report.tables import table


def _method_title(worksheet: Worksheet) -> str:
    listing = METHODS.get(worksheet.study.method)
    return _(listing.title) if listing else worksheet.study.method


def title_of(worksheet: Worksheet) -> str:
    return worksheet.study.title or _method_title(worksheet)


def _cover(cover: Cover, worksheets: Sequence[Worksheet], starts: Sequence[int]) -> list[Page]:
    strips = [Strip(130, [Rule(0, 120, WIDTH)]), *paragraph(_("Emission estimates"), Style(26, bold=True)), Strip(24)]
    for label, text in (
        (_("Client"), cover.client),
        (_("Prepared by"), cover.preparer),
        (_("Date"), shown_date(cover.date)),
        (_("Program"), f"Emission Workbench {__version__}"),
    ):
        if text:
            strips += [*paragraph(label, Style(colour=GREY)), *paragraph(text, Style(12)), Strip(8)]
    rows = [
        [
            title_of(each),
            f"{each.headline.label}: {each.headline_text}" if each.headline is not None else _("No result."),
            str(page),
        ]
        for each, page in zip(worksheets, starts, strict=True)
    ]
    return layout.paginate([*strips, Strip(24), *table([_("Study"), _("Result"), _("Page")], rows, [2])])


def _signatures(preparer: str) -> Strip:
    marks: list[Mark] = []
    half = WIDTH / 2 - 15
    for x, role, name in ((0.0, _("Prepared by"), preparer), (WIDTH - half, _("Reviewed by"), "")):
        marks += set_lines([role], STRONG, x, 20, half)
        for y, label in ((68, _("Signature")), (106, _("Name")), (144, _("Date"))):
            marks += [Rule(x, y, half), *set_lines([label], SMALL, x, y, half)]
        if len(lines := wrapped(name, BODY, half)) <= 2:  # A longer one is on the cover, and is written in by hand.
            marks += set_lines(lines, BODY, x, 105 - len(lines) * BODY.leading, half)
    return Strip(158, marks)


def _study(worksheet: Worksheet, cover: Cover, step: Callable[[], None], tick: Callable[[], None]) -> Iterator[Strip]:
    yield from paragraph(title_of(worksheet), Style(16, bold=True))
    yield from paragraph(_method_title(worksheet), Style(colour=GREY))
    yield from paragraph(worksheet.study.notes)
    yield from records.summary(worksheet)
    yield from records.findings(worksheet)
    if worksheet.method:
        yield from records.inputs(worksheet, worksheet.method)
    for section in worksheet.sections:
        strips: list[Strip] = []
        for item in section.items:
            step()
            strips += item_strips(worksheet, item, tick)
        if strips:
            yield from (*layout.heading(section.page.heading), *strips)
    yield from records.sources(worksheet)
    yield _signatures(cover.preparer)


def footer(title: str, number: int, pages: int) -> list[Mark]:
    y, (first, *rest) = TOP + HEIGHT + 14, wrapped(title, SMALL, WIDTH - 120)
    return [
        Rule(LEFT, y, WIDTH, colour=layout.HAIRLINE),
        *set_lines([first + "…" * bool(rest)], SMALL, LEFT, y + 2, WIDTH),
        *set_lines([_("Page {page} of {pages}").format(page=number, pages=pages)], SMALL, LEFT, y + 2, WIDTH, "right"),
    ]


def report_pages(
    worksheets: Sequence[Worksheet], progress: Progress | None = None, *, cover: Cover | None = None
) -> list[Page]:
    cover, tell = cover or Cover("", "", date.today()), progress or (lambda done, parts: None)
    parts, done = sum(len(section.items) for each in worksheets for section in each.sections), 0

    def advance(by: int) -> None:
        nonlocal done
        done += by
        tell(done, parts)

    body: list[tuple[Page, str | None]] = []  # A form's page has no footer.
    starts = []
    for worksheet in worksheets:
        starts.append(len(body) + 1)
        foot = title_of(worksheet) if worksheet.results else f"{_('No result.')} {title_of(worksheet)}"
        strips = _study(worksheet, cover, partial(advance, 1), partial(advance, 0))
        body += [(page, foot) for page in layout.paginate(strips)]
        if not worksheet.errors:
            body += [(page, None) for page in form.pages_of(worksheet)]
    covers = (_cover(cover, worksheets, [start + length for start in starts]) for length in count(1))
    front = next(pages for length, pages in enumerate(covers, 1) if len(pages) <= length)
    whole: list[tuple[Page, str | None]] = [*((page, "") for page in front), *body]
    return [
        page if title is None else page + footer(title, number, len(whole))
        for number, (page, title) in enumerate(whole, 1)
    ]


def form_pages(worksheets: Sequence[Worksheet]) -> list[Page]:
    """The official forms alone. Raises FileError when there is none that can be signed."""
    for worksheet in worksheets:
        if worksheet.errors:
            said = _("No form was written, because “{title}” has no result. {error}")
            raise FileError(said.format(title=title_of(worksheet), error=worksheet.errors[0].message))
    if pages := [page for worksheet in worksheets for page in form.pages_of(worksheet)]:
        return pages
    raise FileError(_("No form was written, because only a PRTR report has an official form."))
