"""From a spreadsheet, however it is laid out, to rows of typed values. Start at `sheet.py`."""
