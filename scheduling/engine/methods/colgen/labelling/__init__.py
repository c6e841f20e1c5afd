"""The default pricer: label setting with dominance, on timelines."""
