"""`schedule.xlsx`: a result's summary, blocks, activities and charging sessions."""

import io
from collections.abc import Callable, Iterator

from openpyxl import Workbook

from scheduling.charts.measures import label, status_name
from scheduling.charts.wording import KIND_NAMES, PassengerTimes
from scheduling.engine.figures.batteries import bus_of, lowest_percent
from scheduling.engine.figures.catalogue import FIGURE_BY_KEY, figures_for
from scheduling.engine.figures.figure import Figure, Use
from scheduling.engine.figures.plug_use import sessions_by_plug
from scheduling.engine.model.site_names import SiteNames
from scheduling.engine.problem import Problem
from scheduling.engine.result import Result
from scheduling.engine.schedule import Block, Kind
from scheduling.exports.cost_sheet import add_cost_sheet
from scheduling.exports.worksheet import (
    DECIMAL,
    PERCENT,
    TEXT,
    TIME,
    WHOLE,
    Field,
    FigureRow,
    Value,
    add_figures,
    add_table,
    number_row,
)
from scheduling.summaries.charger_use import has_session_details, session_draw
from scheduling.summaries.cost_wording import cost_lines, run_headline
from scheduling.summaries.figures import RunFigures, run_figures
from scheduling.summaries.fleet_mix import fleet_mix
from scheduling.summaries.fleet_types import fleet_heading, has_fleet_rules

Rows = Iterator[tuple[Value, ...]]

_BLOCK = Field("Block", width=10)
_PERIOD = (Field("Start", TIME, 11), Field("End", TIME, 11))
_BATTERY = (Field("Battery before, kWh", DECIMAL, 17), Field("Battery after, kWh", DECIMAL, 17))
_BLOCKS = (
    *(_BLOCK, Field("Vehicle type", width=18), Field("Depot", width=28), Field("Routes", width=28), *_PERIOD),
    *(Field("Trips", WHOLE, 10), Field("In service, km", DECIMAL, 15), Field("Empty, km", DECIMAL)),
    *(Field("Used, kWh", DECIMAL), Field("Charged, kWh", DECIMAL, 14)),
    *(Field("Lowest battery, kWh", DECIMAL, 17), Field("Lowest battery, %", PERCENT, 15)),
)
_ACTIVITIES = (
    *(_BLOCK, Field("Step", WHOLE, 9), *_PERIOD, Field("km", DECIMAL, 9), Field("Activity"), Field("Route", width=10)),
    *(Field("Trip", width=24), Field("From", width=30), Field("To", width=30), Field("Charger")),
    *(Field("Plug", WHOLE, 9), *_BATTERY),
)
_CHARGING = (
    *(Field("Charger"), Field("Place", width=30), _BLOCK, Field("Plug", WHOLE, 9), *_PERIOD),
    *(Field("Minutes", DECIMAL), Field("Power, kW", DECIMAL), Field("Charged, kWh", DECIMAL, 14), *_BATTERY),
)
_SESSION_DETAILS = (Field("Vehicle type", width=18), Field("Connecting, s", WHOLE, 15), Field("Draw, kW", DECIMAL))
_FLEET = (
    *(Field("Vehicle type", width=24), Field("Drive"), Field("Buses", WHOLE), Field("Available", WHOLE)),
    *(Field("In service, km", DECIMAL, 15), Field("Empty, km", DECIMAL), Field("Used, kWh", DECIMAL)),
)


def schedule_xlsx(result: Result, add_sheets: Callable[[Workbook], None] = lambda workbook: None) -> bytes:
    """Returns the workbook. `add_sheets` may put further sheets before the schedule's."""
    workbook, content = Workbook(write_only=True), io.BytesIO()
    workbook.properties.creator = "Turnus"
    add_sheets(workbook)
    run = run_figures(result)
    add_figures(workbook, "Summary", _summary(result, run))
    if run.breakdown:
        add_cost_sheet(workbook, run)
    _add_schedule(workbook, result)
    if has_fleet_rules(result.problem):
        add_table(workbook, "Fleet", _FLEET, _fleet(result))
    if result.unserved:
        add_table(workbook, "Unserved trips", (Field("Trip", width=24), Field("Reason", width=120)), result.unserved)
    workbook.save(content)
    return content.getvalue()


def _add_schedule(workbook: Workbook, result: Result) -> None:
    """Each row ends with the user's name of its site, which has a column if any site has such a name."""
    problem = result.problem
    has_names = any(depot.name for depot in problem.depots) or any(charger.name for charger in problem.chargers)
    charging = _CHARGING + _SESSION_DETAILS if has_session_details(problem) else _CHARGING
    for title, fields, name_heading, rows in (
        ("Blocks", _BLOCKS, "Depot name", _blocks(result)),
        ("Activities", _ACTIVITIES, "Depot or charger", _activities(result)),
        ("Charging", charging, "Charger name", _charging(result)),
    ):
        shown = (*fields, Field(name_heading, width=28)) if has_names else fields
        cells = [(*row[: len(fields)], row[-1])[: len(shown)] for row in rows]
        add_table(workbook, title, shown, cells)


def _summary(result: Result, run: RunFigures) -> list[FigureRow]:
    bus = result.problem.bus
    fleet, has_diesel = fleet_heading(result.problem), any(bus.diesel for bus in result.problem.buses)

    def rows(*keys: str) -> list[FigureRow]:
        return [_figure_row(FIGURE_BY_KEY[key], result, run) for key in keys]

    return [
        ("Result", run_headline(run) if run.minimises_cost else None, TEXT),
        *rows("problem", "season", "vehicles", "lower_bound"),
        ("Buses if all were diesel" if has_diesel else label("diesel_vehicles"), run.diesel_vehicles, WHOLE),
        (label("status"), status_name(run), TEXT),
        ("Audit", result.audit.headline, TEXT) if result.audit else ("What limits the fleet", run.limit, TEXT),
        *rows("trips", "unserved", "service_km"),
        *(rows("electric_km") if has_diesel else ()),
        *rows("deadhead_km", "energy_kwh", "charged_kwh", "sessions", "plug_use_percent", "lowest_kwh"),
        ("Battery in this season, kWh", None if fleet else bus.battery_kwh, DECIMAL),
        ("Consumption, kWh/km", None if fleet else bus.kwh_per_km, "0.00"),
        ("Fleet in this season", fleet, TEXT),
        *(_figure_row(figure, result, run) for figure in figures_for(Use.LISTED)),
        *rows("method"),
        (label("seed"), result.seed, "0"),
        *(("Note", note, TEXT) for note in (*cost_lines(run), *result.notes)),
        *(("Input warning", text, TEXT) for text in map(SiteNames(result.problem).in_sentence, result.input_warnings)),
    ]


def _figure_row(figure: Figure, result: Result, run: RunFigures) -> FigureRow:
    """Returns the figure's label with its unit, its value and its number format."""
    values = vars(run) if Use.STORED in figure.use else vars(run) | {figure.key: figure.compute(result)}
    value, unit = values[figure.key], figure.unit_in(values)
    if value is None:
        return figure.label, None, TEXT
    if isinstance(value, bool | str):
        return figure.label, figure.text(values), TEXT
    return number_row(figure.label, value, unit, figure.decimals, is_whole=figure.kind is int)


def _blocks(result: Result) -> Rows:
    names = SiteNames(result.problem)
    for block in result.schedule.blocks:
        first, last, trips = block.activities[0], block.activities[-1], list(block.of_kind(Kind.TRIP))
        routes = ", ".join(dict.fromkeys(trip.route for trip in trips if trip.route))
        yield (
            *(block.id, block.vehicle_type, names.place(first.from_place), routes, first.start, last.end, len(trips)),
            *(block.service_km, block.deadhead_km),
            *_battery_figures(result.problem, block),
            names.depot_of(block),
        )


def _battery_figures(problem: Problem, block: Block) -> tuple[Value, ...]:
    if bus_of(problem, block).diesel:
        return (None,) * 4
    return block.energy_kwh, block.charged_kwh, block.lowest_kwh, lowest_percent(problem, block) / 100


def _activities(result: Result) -> Rows:
    names = SiteNames(result.problem)
    times = PassengerTimes(result.problem)
    for block in result.schedule.blocks:
        diesel = bus_of(result.problem, block).diesel
        for number, step in enumerate(map(times.of, block.activities), 1):
            yield (
                *(block.id, number, step.start, step.end, step.km, KIND_NAMES[step.kind], step.route, step.trip_id),
                *(names.place(step.from_place), names.place(step.to_place), step.charger_id, step.plug or None),
                *((None, None) if diesel else (step.soc_start_kwh, step.soc_end_kwh)),
                names.site_of(step),
            )


def _charging(result: Result) -> Rows:
    sessions, names = sessions_by_plug(result.schedule), SiteNames(result.problem)
    for charger in result.problem.chargers:
        for plug, lane in sorted(sessions.get(charger.id, {}).items()):
            for block, session in lane:
                yield (
                    *(charger.id, result.problem.places[charger.place].name, block.id, plug),
                    *(session.start, session.end, (session.end - session.start) / 60, charger.power_kw),
                    *(session.gained_kwh, session.soc_start_kwh, session.soc_end_kwh),
                    *(block.vehicle_type, charger.connect_seconds),
                    round(session_draw(result.problem, charger, block, session).kw, 1),
                    names.of(charger),
                )


def _fleet(result: Result) -> Rows:
    for use in fleet_mix(result).types:
        drive, energy = ("Diesel", None) if use.diesel else ("Electric", use.energy_kwh)
        yield use.id, drive, use.used, use.count, use.service_km, use.deadhead_km, energy
