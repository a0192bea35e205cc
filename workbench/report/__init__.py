"""The printed report. It is laid out once, as marks on A4 pages, so the PDF, the preview and the printer agree.

No markup is ever parsed, so whatever a user typed is only drawn.
"""

from workbench.report.contents import form_pages, report_pages
from workbench.report.output import print_pages, write_form_pdf, write_pdf

__all__ = ["form_pages", "print_pages", "report_pages", "write_form_pdf", "write_pdf"]
