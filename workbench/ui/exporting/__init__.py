"""Writing workbooks and reports from the window."""
