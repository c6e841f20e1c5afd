"""A run's figures in words, for the comparison table and the report."""

from collections.abc import Callable, Sequence

from scheduling.summaries.figures import RunFigures, counted, money

STATUS_NAMES = {"optimal": "Proven fewest buses", "feasible": "Best found", "partial": "Some trips unserved"}


def lowest_battery(run: RunFigures) -> str:
    return "–" if run.lowest_kwh is None else f"{run.lowest_kwh:,.1f} kWh ({run.lowest_percent:.0f}%)"


def plug_use(run: RunFigures) -> str:
    return f"{run.plug_use_percent:.0f}%" if run.plugs else "No chargers"


def fleet(run: RunFigures) -> str:
    return (
        f"{run.vehicles:,}" if run.blocks_total is None else f"{run.vehicles:,} of {counted(run.blocks_total, 'block')}"
    )


def electric_share(run: RunFigures) -> str:
    return "–" if run.is_audit else f"{run.electric_percent:.0f}%"


def day_cost(run: RunFigures) -> str:
    return "–" if run.day_cost is None else money(run.day_cost, run.currency)


def further_measures(runs: Sequence[RunFigures]) -> dict[str, list[str]]:
    """The rows that only some comparisons have."""
    rows: dict[str, Callable[[RunFigures], str]] = {}
    if any(run.diesel_blocks for run in runs):
        rows["Electric share of km in service"] = electric_share
    if any(run.night_fits is not None for run in runs):
        rows["The night"] = lambda run: {True: "Fits", False: "Does not fit", None: "–"}[run.night_fits]
    if any(run.day_cost is not None for run in runs):
        rows |= {"Electricity for the day": day_cost, "Saved against charging on arrival": _saving}
    return {name: [measure(run) for run in runs] for name, measure in rows.items()}


def _saving(run: RunFigures) -> str:
    if run.day_cost is None or run.day_cost_on_arrival is None:
        return "–"
    return money(run.day_cost_on_arrival - run.day_cost, run.currency)


def measures(run: RunFigures) -> dict[str, str]:
    return {
        "Season": run.season,
        "Buses": fleet(run),
        "Lower bound": "–" if run.is_audit else f"{run.lower_bound:,}",
        "Diesel buses": "–" if run.is_audit else f"{run.diesel_vehicles:,}",
        "Status": "Audit: only the blocks that can go electric" if run.is_audit else STATUS_NAMES[run.status],
        "Trips served": f"{run.trips - run.unserved:,} of {run.trips:,}",
        "In service": f"{run.service_km:,.0f} km",
        "Empty running": f"{run.deadhead_km:,.1f} km",
        "Energy used": f"{run.energy_kwh:,.0f} kWh",
        "Charged during the day": f"{run.charged_kwh:,.0f} kWh in {counted(run.sessions, 'session')}",
        "Lowest battery": lowest_battery(run),
        "Plug use": plug_use(run),
        "Busiest plug": f"{run.busiest_plug_percent:.0f}%" if run.plugs else "–",
        "Plugs used": f"{run.plugs_used:,} of {run.plugs:,}",
        "Method": f"{run.method}, {run.seconds:,.1f} s",
    }
