"""The words of an audit."""

# By `findings.Verdict`.
VERDICT_NAMES = {
    "electric": "Electric",
    "battery": "Battery too small",
    "plugs": "Plugs busy",
    "no_bus": "No bus left",
    "route": "Route barred",
    "timing": "Times clash",
}
VERDICT_MEANINGS = {
    "electric": "charged on the shared plugs, and verified",
    "battery": "flat even with every plug to itself",
    "plugs": "flat only because other blocks are on the plugs",
    "no_bus": "could go electric, but the buses or depot places are taken",
    "route": "no electric type may run all its routes",
    "timing": "two trips overlap, or leave no time for the deadhead or layover",
}


def headline(electrifiable: int, total: int) -> str:
    if total == 1:
        return f"{electrifiable} of 1 block can go electric as it is"
    return f"{electrifiable:,} of {total:,} blocks can go electric as they are"


def minutes(seconds: int) -> str:
    """Exact, since a clash may be a matter of seconds."""
    whole, rest = divmod(seconds, 60)
    if not rest:
        return f"{whole:,} min"
    return f"{whole:,} min {rest} s" if whole else f"{rest} s"
