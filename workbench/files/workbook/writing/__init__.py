"""From worksheets to workbooks and templates."""
