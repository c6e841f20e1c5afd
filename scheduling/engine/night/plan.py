"""A planned night. It names everything by id, so it stands alone. Units: seconds of the service day, kWh, kW."""

from dataclasses import asdict, dataclass
from typing import Any, NamedTuple

from scheduling.engine.problem import Problem

QUARTER = 900  # the interval over which a site's power is averaged for its peak
DAYS_A_MONTH = 30


class Step(NamedTuple):
    """A setting of a plug, within one quarter of an hour and one price."""

    start: int
    end: int
    kw: float  # the bus draws this, or less where its curve is lower
    kwh: float


@dataclass(frozen=True)
class Session:
    block_id: str
    place: str
    charger_id: str  # empty on a depot's plug
    plug: int  # from 1
    start: int
    end: int
    soc_start_kwh: float
    steps: tuple[Step, ...]  # those in which energy flows

    @property
    def kwh(self) -> float:
        return sum(step.kwh for step in self.steps)


@dataclass(frozen=True)
class Stay:
    """An electric bus in its depot, from a block's pull-in to the pull-out of its block on the next day."""

    block_id: str
    next_block_id: str
    place: str
    pull_in: int
    pull_out: int
    short_kwh: float = 0.0  # what it lacks then, though it charged at full power all the while


@dataclass(frozen=True)
class DepotNight:
    """What a depot has, None where it does not say, and what the plan uses."""

    place: str
    name: str
    buses: int
    plugs: int | None
    power_kw: float | None
    grid_kw: float | None
    planned_plugs: int
    planned_power_kw: float
    planned_grid_kw: float | None
    # Both of these hold for the day's charging as it is scheduled.
    least_plugs: int  # proven necessary
    least_grid_kw: float  # proven necessary
    enough_plugs: int  # the fewest found to suffice, the grid limit aside
    unfilled_buses: int  # no number of plugs of this power leaves fewer

    @property
    def missing_plugs(self) -> int:
        return 0 if self.plugs is None else self.planned_plugs - self.plugs

    @property
    def missing_grid_kw(self) -> float:
        return (self.planned_grid_kw or 0.0) - (self.grid_kw or 0.0)

    @property
    def fits(self) -> bool:
        return not (self.missing_plugs or self.missing_grid_kw or self.unfilled_buses)


@dataclass(frozen=True)
class SiteBill:
    """A day of all the plugs at one place. Without a tariff the costs are None."""

    place: str
    name: str
    kwh: float
    peak_kw: float
    energy_cost: float | None
    demand_cost: float | None
    kw: tuple[float, ...]  # the mean of each quarter of an hour from midnight

    @property
    def cost(self) -> float | None:
        return None if self.energy_cost is None else self.energy_cost + (self.demand_cost or 0.0)


@dataclass(frozen=True)
class Bill:
    sites: tuple[SiteBill, ...]

    @property
    def kwh(self) -> float:
        return sum(site.kwh for site in self.sites)

    @property
    def peak_kw(self) -> float:
        """The sites' peaks added up, as a demand charge counts them."""
        return sum(site.peak_kw for site in self.sites)

    @property
    def cost(self) -> float:
        return sum(site.cost or 0.0 for site in self.sites)


@dataclass(frozen=True)
class Night:
    depots: tuple[DepotNight, ...]  # those with electric buses
    stays: tuple[Stay, ...]
    sessions: tuple[Session, ...]  # the day's too, as the plan times them
    bill: Bill
    on_arrival: Bill  # of the same sites
    currency: str | None  # None without a tariff
    timed: bool = True  # False if no timing was found in time, so that the plan charges on arrival

    @property
    def fits(self) -> bool:
        return all(depot.fits for depot in self.depots)

    @property
    def cost(self) -> float | None:
        return None if self.currency is None else self.bill.cost

    @property
    def saving(self) -> float | None:
        return None if self.currency is None else self.on_arrival.cost - self.bill.cost

    def summary(self) -> dict[str, Any]:
        """The content of `bill.json`, and of `night` in `summary.json`."""
        return _rounded(
            {
                "fits": self.fits,
                "timed": self.timed,
                "currency": self.currency,
                "cost": self.cost,
                "cost_on_arrival": None if self.currency is None else self.on_arrival.cost,
                "saving": self.saving,
                "kwh": self.bill.kwh,
                "depots": [
                    asdict(depot) | {key: getattr(depot, key) for key in ("missing_plugs", "missing_grid_kw", "fits")}
                    for depot in self.depots
                ],
                "unfilled": [asdict(stay) for stay in self.stays if stay.short_kwh],
                "sites": [
                    {"place": site.place, "name": site.name, "planned": _amounts(site), "on_arrival": _amounts(other)}
                    for site, other in zip(self.bill.sites, self.on_arrival.sites, strict=True)
                ],
            }
        )


def asks_for_night(problem: Problem) -> bool:
    stated = (value for depot in problem.depots for value in (depot.plugs, depot.power_kw, depot.grid_kw))
    return problem.tariff is not None or any(value is not None for value in stated)


def _amounts(site: SiteBill) -> dict[str, float | None]:
    return {key: getattr(site, key) for key in ("kwh", "peak_kw", "energy_cost", "demand_cost", "cost")}


def _rounded(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _rounded(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_rounded(item) for item in value]
    return round(value, 3) + 0.0 if isinstance(value, float) else value
