"""From a returned workbook or template back to its studies."""
