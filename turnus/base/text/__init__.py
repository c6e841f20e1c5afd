"""Reading tables as people save them: any encoding, separator or spreadsheet. No Django here."""
