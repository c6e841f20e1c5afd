"""Reading lists of depots and chargers. No Django here."""
