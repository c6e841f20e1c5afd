"""The parts of a problem: vehicles, sites, the tariff, the rules, and the schemas of their files."""
