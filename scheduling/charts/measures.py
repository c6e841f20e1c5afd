"""A run's figures in words, for the comparison table and the report."""

from scheduling.figures import RunFigures, counted

STATUS_NAMES = {"optimal": "Proven fewest buses", "feasible": "Best found", "partial": "Some trips unserved"}


def lowest_battery(run: RunFigures) -> str:
    return "–" if run.lowest_kwh is None else f"{run.lowest_kwh:,.1f} kWh ({run.lowest_percent:.0f}%)"


def plug_use(run: RunFigures) -> str:
    return f"{run.plug_use_percent:.0f}%" if run.plugs else "No chargers"


def measures(run: RunFigures) -> dict[str, str]:
    return {
        "Season": run.season,
        "Buses": f"{run.vehicles:,}",
        "Lower bound": f"{run.lower_bound:,}",
        "Diesel buses": f"{run.diesel_vehicles:,}",
        "Status": STATUS_NAMES[run.status],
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
