"""The cheapest valid schedule of a tiny problem for each fleet, by a search that shares nothing with the solver.

It tries every split of the trips into blocks, every depot and type, every way through each gap and every whole kWh of
charging. That is exact because `tiny_problems` has whole minutes and whole kWh, so some optimum has them too. Plugs
must be ample and charging linear. For the least empty running, give `empty_km` as the only price.
"""

import math
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from scheduling.engine.model.costs import Costs
from scheduling.engine.model.further_rules import further_rules
from scheduling.engine.model.problem_file import problem_to_dict
from scheduling.engine.schedule import Activity, Block, Kind, Schedule

UNKNOWN_RULES = {
    *("heating or cooling", "charging curves", "a cap on charging power", "time to connect", "a shortest session"),
    *("a changeover gap", "opening hours", "a site's power limit"),
}


class Day(NamedTuple):
    cost: float
    schedule: Schedule


class Cheapest(NamedTuple):
    by_vehicles: dict[int, Day]  # for each number of buses that has a valid schedule
    cost: float  # the least; with `exact_vehicles`, that of the cap
    schedule: Schedule

    @property
    def fewest_vehicles(self):
        return min(self.by_vehicles)


class Way(NamedTuple):
    """One way through a gap."""

    cost: float
    places: tuple  # the start, any stop, and the end
    charger: dict | None  # at the stop; without one the stop is the depot
    kwh: int  # the most that it charges
    stands: tuple  # seconds at each of the places


class Label(NamedTuple):
    level: float
    cost: float
    ways: tuple


def cheapest_day(problem):
    """Returns None if no valid schedule serves every trip."""
    assert not UNKNOWN_RULES & set(further_rules(problem))
    assert all(charger.plugs >= len(problem.trips) for charger in problem.chargers)
    rules, settings = _Rules(problem), problem.settings
    buses = [_Bus(rules, depot, kind) for depot in rules.document["depots"] for kind in rules.document["vehicle_types"]]
    blocks = [(frozenset(chain), at, chain, label) for at, bus in enumerate(buses) for chain, label in bus.blocks()]

    @cache
    def covers(trips, used):
        """Returns the cheapest blocks for these trips, by their number. `used` lists the buses that are taken."""
        best = {} if trips else {0: (0.0, ())}
        for members, at, chain, label in blocks if trips else ():
            if chain[0] == min(trips) and members <= trips and buses[at].is_left([buses[other] for other in used]):
                for count, (cost, rest) in covers(trips - members, tuple(sorted((*used, at)))).items():
                    if cost + label.cost < best.get(count + 1, (math.inf,))[0]:
                        best[count + 1] = cost + label.cost, ((at, chain, label), *rest)
        return best

    days = {
        count: Day(cost, Schedule(tuple(buses[at].block(n, *rest) for n, (at, *rest) in enumerate(chosen, 1))))
        for count, (cost, chosen) in sorted(covers(frozenset(range(len(rules.trips))), ()).items())
        if count <= (settings.max_vehicles or math.inf)
    }
    wanted = settings.max_vehicles if settings.exact_vehicles else None
    allowed = [day for count, day in days.items() if wanted in (None, count)]
    return Cheapest(days, *min(allowed, key=lambda day: day.cost)) if allowed else None


def _whole(value):
    assert math.isclose(value, round(value)), f"the search needs whole kWh and seconds, and {value} is neither"
    return round(value)


class _Rules:
    """The problem as its file states it, with the trips in order of departure."""

    def __init__(self, problem):
        self.document, self.settings = problem_to_dict(problem), problem.settings
        self.prices = self.settings.prices or Costs()
        self.trips = sorted(self.document["trips"], key=lambda trip: trip["departure"])
        self.places = {place["id"]: at for at, place in enumerate(self.document["places"])}
        self.routes = {route["id"]: route for route in self.document.get("routes", ())}
        self.claimed = {trip["next"] for trip in self.trips if "next" in trip}

    def legs(self, matrix, places):
        at = [self.places[place] for place in places]
        return [self.document[matrix][one][other] for one, other in pairwise(at)]

    def may_follow(self, before, after):
        is_free = "next" not in before and after["id"] not in self.claimed
        return (is_free or before.get("next") == after["id"]) and self._group(before) == self._group(after)

    def _group(self, trip):
        groups = self.settings.route_groups.groups if self.settings.route_groups else ()
        return trip.get("group"), [group for group in groups if trip["route"] in group]

    def may_stand(self, stands):
        """`stands` has a place and the seconds of each stand away from the depot."""
        rule, total = self.settings.longest_stand, sum(seconds for _, seconds in stands)
        limits = [rule.places.get(place, rule.minutes) for place, seconds in stands if seconds] if rule else []
        return all(minutes is None or total <= 60 * minutes for minutes in limits)

    def link_cost(self, before, after, slack):
        delays, planned = self.settings.delays, before["arrival"] - before["departure"]
        measured = [seconds for seconds in before.get("running_seconds", ()) if seconds is not None]
        late = delays.share * delays.mean_seconds * math.exp(-slack / delays.mean_seconds)
        if len(measured) >= 5:
            late = sum(max(seconds - planned - slack, 0) for seconds in measured) / len(measured)
        return self.prices.late_minute * late / 60 + self.prices.route_change * (before["route"] != after["route"])


class _Bus:
    """A bus of one type at one depot. Levels count from its floor. None stands for the depot in place of a trip."""

    def __init__(self, rules, depot, kind):
        self.rules, self.depot, self.kind, self.home = rules, depot, kind, depot["place"]
        battery, self.per_km = kind.get("battery_kwh", 0), kind.get("kwh_per_km", 0)
        self.floor = battery * kind.get("min_soc", 0)
        self.full = _whole(battery * kind.get("max_soc", 1) - self.floor)
        self.ways = cache(self._ways)

    def is_left(self, used):
        has_bus = sum(bus.kind is self.kind for bus in used) < self.kind.get("count", math.inf)
        return has_bus and sum(bus.depot is self.depot for bus in used) < self.depot.get("capacity", math.inf)

    def blocks(self, chain=(), labels=None):
        """Yields each chain of trips that begins with `chain` and that this bus can run, with its cheapest label."""
        rules, last = self.rules, chain[-1] if chain else None
        labels = labels or [Label(self.full, rules.prices.bus_day, ())]
        if chain and "next" not in rules.trips[last] and (home := self._crossed(labels, last, None)):
            yield chain, home[-1]
        for at in range(last + 1 if chain else 0, len(rules.trips)):
            trip = rules.trips[at]
            allowed = rules.may_follow(rules.trips[last], trip) if chain else trip["id"] not in rules.claimed
            types = rules.routes.get(trip["route"], {}).get("vehicle_types") or [self.kind["id"]]
            if allowed and self.kind["id"] in types and (further := self._crossed(labels, last, at)):
                yield from self.blocks((*chain, at), further)

    def _crossed(self, labels, before, after):
        """Returns the labels after the gap and the trip that ends it, the fullest first and the cheapest last."""
        kwh = cost = 0
        if after is not None:
            trip = self.rules.trips[after]
            kwh, cost = self._trip_kwh(trip), self.rules.prices.paid_hour * (trip["arrival"] - trip["departure"]) / 3600
        reached = []
        for way in self.ways(before, after):
            first, *rest = (_whole(km * self.per_km) for km in self.rules.legs("deadhead_km", way.places))
            for label in labels:
                level = min(label.level - first + way.kwh, self.full) - sum(rest) - kwh
                if label.level >= first and level >= 0:
                    reached.append(Label(level, label.cost + way.cost + cost, (*label.ways, way)))
        kept = []
        for label in sorted(reached, key=lambda label: (-label.level, label.cost)):
            if not kept or label.cost < kept[-1].cost:
                kept.append(label)
        return kept

    def _trip_kwh(self, trip):
        return _whole(trip["km"] * self.per_km * self.rules.routes.get(trip["route"], {}).get("consumption_factor", 1))

    def _ways(self, before, after):
        """Returns the ways straight on, by the depot and by each charger. A detour may be the shorter way."""
        rules = self.rules
        before, after = (None if at is None else rules.trips[at] for at in (before, after))
        start, end = before["to"] if before else self.home, after["from"] if after else self.home
        ways = self._timings(before, after, (start, end), None, 0)
        if before and after:
            ways += self._timings(before, after, (start, self.home, end), None, 0)
        for charger in () if self.kind.get("diesel") else rules.document["chargers"]:
            if (before and after) or charger["place"] != self.home:
                places, cheapest = (start, charger["place"], end), math.inf
                for kwh in range(self.full, -1, -1):  # less energy is worth a look only if it costs less
                    for way in self._timings(before, after, places, charger, kwh):
                        if way.cost < cheapest:
                            ways, cheapest = [*ways, way], way.cost
        return ways

    def _timings(self, before, after, places, charger, kwh):
        """Returns the valid ways that spend all the spare time at one place, which is never worse than sharing it."""
        rules, prices = self.rules, self.rules.prices
        driving, plugged = sum(rules.legs("deadhead_seconds", places)), 0
        cost = prices.empty_km * sum(rules.legs("deadhead_km", places))
        if charger:
            plugged, cost = _whole(3600 * kwh / charger["power_kw"]), cost + prices.session
        standing = plugged
        if before and after:
            standing = after["departure"] - before["arrival"] - driving
            if standing < max(plugged, before.get("recovery_seconds", rules.document["min_layover_seconds"])):
                return []
            cost += rules.link_cost(before, after, standing)
        ways = []
        for waits_at in reversed(range(len(places))):
            seconds = [plugged * (at == 1) + (standing - plugged) * (at == waits_at) for at in range(len(places))]
            stands = list(zip(places, seconds, strict=True))
            if rules.may_stand([stand for stand in stands if stand[0] != self.home]):
                parked = sum(time for place, time in stands if place == self.home and time >= prices.park_seconds)
                paid = prices.paid_hour * (driving + standing - parked) / 3600
                ways.append(Way(cost + paid, places, charger, kwh, tuple(seconds)))
        return sorted(ways, key=lambda way: way.cost)[:1]

    def block(self, number, chain, label):
        """Returns the block with its activities. It has the plug of its own number at every charger."""
        rules, rows, level = self.rules, [], self.floor + self.full
        trips = [rules.trips[at] for at in chain]
        now = trips[0]["departure"] - sum(
            rules.legs("deadhead_seconds", label.ways[0].places), sum(label.ways[0].stands)
        )

        def add(kind, origin, destination, seconds, km=0.0, gain=0.0, **names):
            nonlocal now, level
            rows.append(Activity(kind, origin, destination, now, now + seconds, km, level, level + gain, **names))
            now, level = now + seconds, level + gain

        for way, trip in zip(label.ways, [*trips, None], strict=True):
            now += way.stands[0]
            legs = zip(rules.legs("deadhead_seconds", way.places), rules.legs("deadhead_km", way.places), strict=True)
            for leg, (seconds, km) in enumerate(legs, 1):
                origin, place, is_last = way.places[leg - 1], way.places[leg], leg == len(way.places) - 1
                kind = Kind.PULL_IN if is_last and trip is None else Kind.DEADHEAD if rows else Kind.PULL_OUT
                if origin != place or kind != Kind.DEADHEAD:
                    add(kind, origin, place, seconds, km, -km * self.per_km)
                if is_last:
                    now += way.stands[leg]
                elif way.charger:
                    gain = min(way.kwh, self.floor + self.full - level)
                    add(
                        Kind.CHARGE, place, place, way.stands[leg], gain=gain, charger_id=way.charger["id"], plug=number
                    )
                else:
                    add(Kind.PARK, place, place, way.stands[leg])
            if trip:
                course = trip["from"], trip["to"], trip["arrival"] - trip["departure"], trip["km"]
                add(Kind.TRIP, *course, -self._trip_kwh(trip), trip_id=trip["id"], route=trip["route"])
        return Block(f"B{number}", self.kind["id"], tuple(rows))
