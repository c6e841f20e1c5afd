"""What the prices multiply, for one block or for a day."""

from collections.abc import Sequence
from typing import NamedTuple

from scheduling.engine.model.costs import Costs


class Tally(NamedTuple):
    """The first four times are paid. Charging while parked counts as parked."""

    service_seconds: int = 0
    empty_seconds: int = 0
    standing_seconds: int = 0
    charging_seconds: int = 0
    parked_seconds: int = 0
    vehicles: int = 0
    empty_km: float = 0.0
    route_changes: int = 0
    sessions: int = 0
    late_minutes: float = 0.0  # expected, and passed on from one trip to the next
    longest_stand_seconds: int = 0  # of the stands that are not parked, charging included
    diesel_km: float = 0.0  # in service

    @property
    def paid_hours(self) -> float:
        return (self.service_seconds + self.empty_seconds + self.standing_seconds + self.charging_seconds) / 3600

    @property
    def paid_hours_by_use(self) -> dict[str, float]:
        return {
            "service": self.service_seconds / 3600,
            "empty": self.empty_seconds / 3600,
            "standing": self.standing_seconds / 3600,
            "charging": self.charging_seconds / 3600,
        }

    @property
    def parked_hours(self) -> float:
        return self.parked_seconds / 3600

    @property
    def quantities(self) -> dict[str, float]:
        """What each price is paid for, by the price's key in `Costs`."""
        return {
            "bus_day": self.vehicles,
            "paid_hour": self.paid_hours,
            "empty_km": self.empty_km,
            "route_change": self.route_changes,
            "session": self.sessions,
            "late_minute": self.late_minutes,
            "diesel_km": self.diesel_km,
        }

    def by_price(self, prices: Costs) -> dict[str, float]:
        """Returns the money that each price accounts for, by the price's key."""
        return {key: getattr(prices, key) * quantity for key, quantity in self.quantities.items()}

    def cost(self, prices: Costs) -> float:
        return sum(self.by_price(prices).values())


def total_of(tallies: Sequence[Tally]) -> Tally:
    """Returns the sums, and the longest of the stands."""
    sums = Tally(*map(sum, zip(*tallies, strict=True)))
    return sums._replace(longest_stand_seconds=max((each.longest_stand_seconds for each in tallies), default=0))
