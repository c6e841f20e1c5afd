"""The figures by which a run is summed up and compared."""

from typing import Any

from pydantic import BaseModel, ConfigDict

from scheduling.engine.night.plan import Night
from scheduling.engine.problem import Problem, VehicleType
from scheduling.engine.result import Result, Status
from scheduling.engine.schedule import Block
from scheduling.summaries.plug_use import operating_day, plugged_seconds, sessions_by_plug, use_percent


class RunFigures(BaseModel):
    model_config = ConfigDict(frozen=True)

    label: str = ""
    season: str
    method: str
    status: Status
    vehicles: int
    lower_bound: int
    diesel_vehicles: int
    trips: int
    unserved: int
    service_km: float
    deadhead_km: float
    energy_kwh: float
    charged_kwh: float
    lowest_kwh: float | None  # None when no electric bus runs
    lowest_percent: float | None  # of the season's battery
    sessions: int
    plugs: int
    plugs_used: int
    plug_hours: float
    plug_use_percent: float  # of all plugs over the operating day
    busiest_plug_percent: float
    seconds: float
    diesel_blocks: int = 0
    diesel_km: float = 0.0  # in service
    blocks_total: int | None = None  # of an audit, whose other figures cover the blocks that can go electric
    day_cost: float | None = None  # of the electricity; these three need a tariff
    day_cost_on_arrival: float | None = None
    currency: str | None = None
    night_fits: bool | None = None  # None unless there is a tariff, or a depot says what it has for the night

    @property
    def title(self) -> str:
        return self.label or self.season

    @property
    def is_audit(self) -> bool:
        return self.blocks_total is not None

    @property
    def electric_percent(self) -> float:
        """Of the km in service."""
        return 100 * (1 - self.diesel_km / self.service_km) if self.service_km else 0.0

    @property
    def limit(self) -> str:
        if self.is_audit:
            return "This is an audit of today's blocks, not a fleet size."
        return what_limits(self.vehicles, self.lower_bound, self.diesel_vehicles)


def counted(number: int, singular: str, plural: str = "") -> str:
    return f"{number:,} {singular if number == 1 else plural or singular + 's'}"


def money(amount: float, currency: str | None) -> str:
    return f"{amount:z,.2f} {currency}"


def headline(vehicles: int | None, lower_bound: int | None, diesel_vehicles: int | None) -> str:
    """`29 buses; at least 28 are needed; diesel needs 28`, less whatever is not known yet."""
    parts = ["No schedule yet" if vehicles is None else counted(vehicles, "bus", "buses")]
    if lower_bound is not None:
        parts.append(f"at least {lower_bound:,} {'is' if lower_bound == 1 else 'are'} needed")
    if diesel_vehicles is not None:
        parts.append(f"diesel needs {diesel_vehicles:,}")
    return "; ".join(parts)


def what_limits(vehicles: int, lower_bound: int, diesel_vehicles: int) -> str:
    """In a sentence, whether the timetable or charging sets the fleet, as far as that is proven."""
    if vehicles == 0:
        return "No trip can be served."
    if vehicles < (needed := max(lower_bound, diesel_vehicles)):
        return f"The fleet is too small: all trips take at least {needed:,} buses, and this schedule has {vehicles:,}."
    if vehicles == diesel_vehicles:
        return "The timetable's peak limits the fleet: diesel buses would need as many."
    if lower_bound > diesel_vehicles:
        extra = counted(lower_bound - diesel_vehicles, "bus", "buses")
        return (
            f"Charging limits the fleet: with these batteries and plugs it takes "
            f"{'' if vehicles == lower_bound else 'at least '}{extra} more than the timetable's peak."
        )
    return (
        f"The timetable's peak takes {counted(diesel_vehicles, 'bus', 'buses')}; charging takes "
        f"{vehicles - diesel_vehicles:,} more in this schedule, but that is not proven to be needed."
    )


def lowest_percent(problem: Problem, block: Block) -> float:
    return 100 * max(block.lowest_kwh, 0) / bus_of(problem, block).battery_kwh


def bus_of(problem: Problem, block: Block) -> VehicleType:
    return next(bus for bus in problem.vehicle_types if bus.id == block.vehicle_type)


def run_figures(result: Result, label: str = "") -> RunFigures:
    problem, schedule = result.problem, result.schedule
    day = operating_day(schedule)
    busy = [plugged_seconds(lane) for lanes in sessions_by_plug(schedule).values() for lane in lanes.values()]
    plugs = sum(charger.plugs for charger in problem.chargers)
    electric = [block for block in schedule.blocks if not bus_of(problem, block).diesel]
    return RunFigures(
        label=label,
        season=problem.season,
        method=result.method,
        status=result.status,
        vehicles=schedule.vehicles,
        lower_bound=result.lower_bound,
        diesel_vehicles=result.diesel_vehicles,
        trips=len(problem.trips),
        unserved=len(result.unserved),
        service_km=schedule.service_km,
        deadhead_km=schedule.deadhead_km,
        energy_kwh=schedule.energy_kwh,
        charged_kwh=schedule.charged_kwh,
        lowest_kwh=min((max(block.lowest_kwh, 0) for block in electric), default=None),
        lowest_percent=min((lowest_percent(problem, block) for block in electric), default=None),
        sessions=sum(1 for _ in schedule.sessions()),
        plugs=plugs,
        plugs_used=len(busy),
        plug_hours=sum(busy) / 3600,
        plug_use_percent=use_percent(sum(busy), day, plugs),
        busiest_plug_percent=use_percent(max(busy, default=0), day),
        seconds=result.seconds,
        diesel_blocks=schedule.vehicles - len(electric),
        diesel_km=schedule.service_km - result.electric_km,
        blocks_total=result.blocks_total,
        **night_figures(result.night),
    )


def night_figures(night: Night | None) -> dict[str, Any]:
    if night is None:
        return {}
    on_arrival = None if night.cost is None else night.on_arrival.cost
    return {
        "day_cost": night.cost,
        "day_cost_on_arrival": on_arrival,
        "currency": night.currency,
        "night_fits": night.fits,
    }
