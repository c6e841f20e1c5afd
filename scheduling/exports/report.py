"""`report.html`: a whole result in one file that loads nothing else."""

from typing import Any

from scheduling.charts.audit import audit_section
from scheduling.charts.battery import block_detail, block_summary
from scheduling.charts.blocks import block_gantt
from scheduling.charts.chargers import charger_gantt
from scheduling.charts.charging import charging_section
from scheduling.charts.cost import cost_section
from scheduling.charts.cost_verdict import cost_verdict
from scheduling.charts.fleet_mix import fleet_section
from scheduling.charts.margin import margin_section
from scheduling.charts.measures import STATUS_NAMES, label, plug_use
from scheduling.charts.night import night_section
from scheduling.charts.render import render, static_text
from scheduling.charts.scale import clock
from scheduling.engine.model.site_names import SiteNames
from scheduling.engine.result import Result
from scheduling.summaries.answer import fleet_answer
from scheduling.summaries.figures import RunFigures, counted, run_figures
from scheduling.summaries.fleet_types import fleet_heading, is_capped


def report_html(result: Result, opening: str = "") -> str:
    """`opening` is safe HTML that goes before everything else."""
    problem, schedule, figures = result.problem, result.schedule, run_figures(result)
    anchors = {block.id: f"block-{number}" for number, block in enumerate(schedule.blocks, 1)}
    bus = problem.bus

    def link(block_id: str) -> str:
        return f"#{anchors[block_id]}"

    return render(
        "report",
        css=static_text("scheduling", "charts.css", "audit.css", "margin.css", "night.css"),
        script=static_text("scheduling", "charts.js"),
        result=result,
        input_warnings=list(map(SiteNames(problem).in_sentence, result.input_warnings)),
        **_verdict(result, figures),
        bus=fleet_heading(problem)
        or f"Bus {bus.id}: {bus.battery_kwh:g} kWh, {bus.kwh_per_km:g} kWh/km in this season",
        opening=opening,
        before_blocks=[cost_section(figures), audit_section(result, link), fleet_section(result)],
        after_chargers=[charging_section(result), margin_section(result)],
        night=night_section(result),
        is_capped=is_capped(problem),
        seconds=f"{result.seconds:,.1f}",
        tiles=_tiles(figures),
        unserved=[] if result.audit else _unserved(result),
        block_gantt=block_gantt(problem, schedule, link),
        charger_gantt=charger_gantt(problem, schedule),
        blocks=[
            (anchors[block.id], block.id, block_summary(problem, block), block_detail(problem, block))
            for block in schedule.blocks
        ],
    )


def _verdict(result: Result, figures: RunFigures) -> dict[str, Any]:
    if audit := result.audit:
        limit = f"{audit.breakdown} {audit.outlook}"
        return {"headline": audit.headline, "limit": limit, "status": "Audit", "look": "audit", "notes": audit.caveats}
    if figures.minimises_cost:
        verdict = cost_verdict(figures)
        look = "partial" if result.unserved else "optimal" if verdict.is_proven else "feasible"
        words = {"headline": verdict.heading, "limit": verdict.limits, "status": verdict.status}
        return words | {"verdict": verdict, "look": look, "notes": result.notes}
    answer = fleet_answer(figures)
    return {
        "headline": answer.heading,
        "limit": " ".join(dict.fromkeys((answer.outlook, figures.limit))).strip(),
        "status": STATUS_NAMES[result.status],
        "look": result.status,
        "notes": result.notes,
    }


def _tiles(run: RunFigures) -> list[tuple[str, str, str]]:
    lowest_share = f"{run.text('lowest_percent')} of the battery"
    plugs_used = f"{run.plugs_used:,} of {counted(run.plugs, 'plug')} used"
    return [
        ("Trips served", f"{run.trips - run.unserved:,}", f"of {run.trips:,}"),
        (label("deadhead_km"), run.text("deadhead_km", 0), f"{run.text('service_km')} in service"),
        (label("energy_kwh"), run.text("energy_kwh"), "by the electric blocks" if run.is_audit else "by all buses"),
        (label("charged_kwh"), run.text("charged_kwh"), f"in {counted(run.sessions, 'session')}"),
        (label("lowest_kwh"), run.text("lowest_kwh"), "" if run.lowest_kwh is None else lowest_share),
        (label("plug_use_percent"), plug_use(run), plugs_used if run.plugs else ""),
        *((name, text, "") for name, text in run.listed()),
    ]


def _unserved(result: Result) -> list[tuple[str, ...]]:
    trips, places = result.problem.trips, result.problem.places
    reasons, names = dict(result.unserved), SiteNames(result.problem)
    return [
        (
            trip_id,
            trips.routes[trip],
            clock(trips.passenger_departure[trip]),
            f"{places[trips.origin[trip]].name} → {places[trips.destination[trip]].name}",
            names.in_sentence(reasons[trip_id]),
        )
        for trip, trip_id in enumerate(trips.ids)
        if trip_id in reasons
    ]
