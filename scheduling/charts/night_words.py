"""A night in sentences, for the page and the command line. All of it is plain text."""

from collections.abc import Iterator

from scheduling.engine.night.plan import DepotNight, Night
from scheduling.summaries.figures import counted, money


def night_lines(night: Night) -> list[str]:
    """The verdict, what it rests on, and the bill."""
    return [f"{verdict(night)}.", *findings(night), *([bill_line(night)] if night.depots else [])]


def verdict(night: Night) -> str:
    if not night.depots:
        return "No electric bus runs, so there is nothing to charge"
    if night.fits:
        assumed = any(depot.plugs is None or depot.power_kw is None for depot in night.depots)
        return f"Every bus is full for its next pull-out{', on assumed plugs' if assumed else ''}"
    plugs = sum(depot.missing_plugs for depot in night.depots)
    kw = sum(depot.missing_grid_kw for depot in night.depots)
    buses = sum(depot.unfilled_buses for depot in night.depots)
    if not night.timed:  # the power of charging on arrival says little about what is needed
        kw = 0.0
        if not (plugs or buses):
            return "The time ran out before a night within the grid limit was found"
    lacks = [f"{counted(plugs, 'more plug')}"] * (plugs > 0) + [f"{kw:,.0f} kW more from the grid"] * (kw > 0)
    parts = [f"this plan takes {' and '.join(lacks)}"] * bool(lacks)
    parts += [f"{counted(buses, 'bus', 'buses')} cannot be filled"] * (buses > 0)
    return f"The night does not fit: {', and '.join(parts)}"


def findings(night: Night) -> list[str]:
    """A paragraph for each depot."""
    paragraphs = [" ".join((*_plugs(depot), *_grid(depot), *_unfilled(depot))) for depot in night.depots]
    return (
        paragraphs if night.fits else [*paragraphs, "What is proven holds for the day's charging as it is scheduled."]
    )


def bill_line(night: Night) -> str:
    peaks = "a peak of" if len(night.bill.sites) == 1 else "site peaks that add up to"
    amount = f"{night.bill.kwh:,.0f} kWh with {peaks} {night.bill.peak_kw:,.0f} kW"
    if night.cost is not None:
        amount += f", for {money(night.cost, night.currency)}"
    if not night.timed:
        return f"No better timing was found in the time allowed, so buses charge on arrival. A day takes {amount}."
    if night.saving is None:
        return f"A day takes {amount}, against {night.on_arrival.peak_kw:,.0f} kW when buses charge on arrival."
    return f"A day takes {amount}: {money(night.saving, night.currency)} less than charging on arrival."


def _plugs(depot: DepotNight) -> Iterator[str]:
    buses, power = counted(depot.buses, "electric bus", "electric buses"), f"{depot.planned_power_kw:g} kW"
    if depot.plugs is None:
        yield f"{depot.name} has {buses} and states no plugs, so each bus is assumed to have its own, of {power}."
    else:
        assumed = "an assumed " if depot.power_kw is None else ""
        yield f"{depot.name} has {buses} and {counted(depot.plugs, 'plug')} of {assumed}{power}."
    enough = f"{counted(depot.enough_plugs, 'plug')} would do"
    if depot.plugs is not None and depot.missing_plugs:
        if depot.least_plugs >= depot.enough_plugs:
            yield f"{counted(depot.missing_plugs, 'plug is', 'plugs are')} missing: {enough}, and fewer cannot."
        elif depot.least_plugs > depot.plugs:
            yield f"That is too few: {enough}, and at least {depot.least_plugs:,} are proven necessary."
        else:
            yield f"No order of the buses was found that fits, though none is ruled out; {enough}."
    elif depot.enough_plugs < depot.planned_plugs:
        proof = (
            "fewer cannot" if depot.least_plugs >= depot.enough_plugs else f"no fewer than {depot.least_plugs:,} can"
        )
        yield f"With buses taking turns{', and the grid aside' if depot.grid_kw else ''}, {enough}, and {proof}."


def _grid(depot: DepotNight) -> Iterator[str]:
    if depot.grid_kw and depot.planned_grid_kw and depot.missing_grid_kw:
        limit, enough = f"{depot.grid_kw:,g} kW", f"{depot.planned_grid_kw:,g} kW would do"
        if depot.grid_kw < depot.least_grid_kw <= depot.planned_grid_kw:
            least = f"at least {depot.least_grid_kw:,.0f} kW are proven necessary"
            yield f"Its grid limit of {limit} is too low: {enough}, and {least}."
        else:
            yield f"No timing was found within its grid limit of {limit}; {enough}."


def _unfilled(depot: DepotNight) -> Iterator[str]:
    if depot.unfilled_buses:
        yield (
            f"No number of such plugs can fill {depot.unfilled_buses:,} of its buses, whichever blocks they take next. "
            "That takes faster plugs, more charging by day, or a spare bus."
        )
