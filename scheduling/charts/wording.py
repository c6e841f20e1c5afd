"""How the charts put an activity into words."""

from scheduling.charts.scale import clock
from scheduling.engine.model.site_names import SiteNames
from scheduling.engine.problem import Problem
from scheduling.engine.schedule import Activity, Kind
from turnus.base.distances import distance

KIND_NAMES = {
    Kind.PULL_OUT: "Pull-out",
    Kind.TRIP: "Trip",
    Kind.DEADHEAD: "Deadhead",
    Kind.CHARGE: "Charging",
    Kind.PULL_IN: "Pull-in",
    Kind.PARK: "Parking",
}
STANDS = frozenset({Kind.CHARGE, Kind.PARK})  # the kinds that have no distance to show


def duration(seconds: int) -> str:
    hours, minutes = divmod(round(seconds / 60), 60)
    return f"{hours:,} h {minutes} min" if hours else f"{minutes} min"


def short_duration(seconds: int) -> str:
    """To the second, for a charger's rules."""
    return f"{seconds} s" if seconds % 60 else duration(seconds)


def title(activity: Activity) -> str:
    if activity.kind is Kind.TRIP and activity.route:
        return f"Route {activity.route}"
    return KIND_NAMES[activity.kind]


def period(activity: Activity) -> str:
    return f"{clock(activity.start)} – {clock(activity.end)}"


def levels(activity: Activity) -> str:
    return f"{activity.soc_start_kwh:z.1f} → {activity.soc_end_kwh:z.1f} kWh"


class PassengerTimes:
    """Shows trips as a timetable does, without the waits at their ends."""

    def __init__(self, problem: Problem) -> None:
        trips = problem.trips
        times = zip(trips.passenger_departure.tolist(), trips.passenger_arrival.tolist(), strict=True)
        self._times = dict(zip(trips.ids, times, strict=True)) if trips.wait_before or trips.wait_after else {}

    def of_trip(self, trip_id: str) -> tuple[int, int] | None:
        """Returns the trip's departure and arrival, or None if its activity has those times already."""
        return self._times.get(trip_id)

    def of(self, activity: Activity) -> Activity:
        """Returns a trip with its passengers' times, and any other activity as it is."""
        times = self.of_trip(activity.trip_id)
        return activity._replace(start=times[0], end=times[1]) if times else activity


class Wording:
    """Knows the names of a problem's places. Everything it returns is plain text."""

    def __init__(self, problem: Problem) -> None:
        self.names = SiteNames(problem)
        self._connect_seconds = {charger.id: charger.connect_seconds for charger in problem.chargers}
        self.passenger_times = PassengerTimes(problem)

    def where(self, activity: Activity) -> str:
        origin, destination = self.names.ends(activity)
        if activity.kind is Kind.CHARGE:
            return f"{origin}, plug {activity.plug}"
        if activity.kind is Kind.PARK:
            return origin
        return f"{origin} → {destination}"

    def details(self, activity: Activity, *, diesel: bool = False) -> str:
        """The lines of a tooltip, heading first."""
        if activity.kind is Kind.CHARGE:
            amount = f"+{activity.gained_kwh:z.1f} kWh in {duration(activity.end - activity.start)}"
            if connecting := self._connect_seconds.get(activity.charger_id):
                amount += f" ({short_duration(connecting)} to connect)"
        elif activity.kind is Kind.PARK:
            amount = duration(activity.end - activity.start)
        else:
            amount = distance(activity.km, 1)
        trip = f"\nTrip {activity.trip_id}" if activity.trip_id else ""
        battery = "" if diesel else f", battery {levels(activity)}"
        times = period(self.passenger_times.of(activity))
        return f"{title(activity)}, {times}\n{self.where(activity)}\n{amount}{battery}{trip}"
