"""Option chains in spreadsheets: listing them, and giving them fair values."""
