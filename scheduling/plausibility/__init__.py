"""The plausibility step: warnings about inputs that parse but cannot be true. It changes nothing. No Django here."""
