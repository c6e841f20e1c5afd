"""The plugs at each site, as the axis of a study."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import permutations

from scheduling.engine.problem import Charger, Problem
from scheduling.engine.result import Result
from scheduling.engine.schedule import Schedule
from scheduling.summaries.figures import counted
from sizing.engine.axis import Setting, covers


class PlugAxis:
    """With `keep`, a setting either adds plugs to today's or leaves some of them out, and never moves one."""

    def __init__(self, base: Problem, candidates: Sequence[Charger], fleet: int, *, keep: bool) -> None:
        self._base, self._keep = base, keep
        self.sites = (*base.chargers, *candidates)
        self.today: Setting = (*(site.plugs for site in base.chargers), *(0 for _ in candidates))
        trips = len(base.trips)
        # A plug for each bus is enough, unless a changeover keeps a bus from coming back to its own.
        enough = (2 * trips if site.changeover_seconds else min(fleet, trips) for site in self.sites)
        self.ample: Setting = tuple(map(max, enough, self.today))

    def problem(self, setting: Setting) -> Problem:
        sites = zip(self.sites, setting, strict=True)
        return replace(self._base, chargers=tuple(replace(site, plugs=int(plugs)) for site, plugs in sites if plugs))

    def setting_of(self, problem: Problem) -> Setting:
        plugs = {site.id: site.plugs for site in problem.chargers}
        return tuple(plugs.get(site.id, 0) for site in self.sites)

    def sizes(self, most: float) -> Sequence[float]:
        return range(int(min(most, sum(self.ample))) + 1)

    def settings(self, size: float) -> Iterator[Setting]:
        least, most = self._limits(size)
        pending: list[Setting] = [()]
        while pending:
            setting = pending.pop()
            site, left = len(setting), size - sum(setting)
            if site == len(self.sites):
                yield setting
                continue
            low, high = max(least[site], left - sum(most[site + 1 :])), min(most[site], left - sum(least[site + 1 :]))
            pending += [(*setting, plugs) for plugs in range(int(low), int(high) + 1)]

    def promising(self, size: float, guide: Result, near: Setting | None = None) -> Iterator[Setting]:
        """First the plugs that gave the most energy, then the best so far with one plug moved."""
        least, most = self._limits(size)
        worth, sites = _Worth(self.sites, guide.schedule), range(len(self.sites))
        plugs = list(least)
        while sum(plugs) < size:
            open_sites = (site for site in sites if plugs[site] < most[site])
            plugs[max(open_sites, key=lambda site: worth.of(site, plugs[site] + 1))] += 1
        yield tuple(plugs)
        best = near or tuple(plugs)
        moves = [(old, new) for old, new in permutations(sites, 2) if best[old] > least[old] and best[new] < most[new]]
        moves.sort(key=lambda move: worth.of(move[0], best[move[0]]) - worth.of(move[1], best[move[1]] + 1))
        for old, new in moves:
            yield tuple(count - (site == old) + (site == new) for site, count in enumerate(best))

    def needed(self, setting: Setting, result: Result) -> Setting:
        highest: Counter[str] = Counter()
        for _, session in result.schedule.sessions():
            highest[session.charger_id] = max(highest[session.charger_id], session.plug)
        used = tuple(highest[site.id] for site in self.sites)
        return used if not self._keep or covers(self.today, used) else tuple(map(max, used, self.today))

    def carried(self, schedule: Schedule, problem: Problem) -> Schedule:
        return schedule

    def chosen(self, least: Setting) -> Setting:
        return self.today if self._keep and covers(self.today, least) else least

    def label(self, size: float) -> str:
        return counted(int(size), "plug")

    def _limits(self, size: float) -> tuple[Setting, Setting]:
        none = (0,) * len(self.sites)
        if not self._keep:
            return none, self.ample
        return (self.today, self.ample) if size >= sum(self.today) else (none, self.today)


class _Worth:
    """What each plug gave in a schedule. Buses take a site's first free plug, so its last shows what one more adds."""

    SITE_SHARE = 0.01  # of a site's energy is credited to any plug, which ranks those that the schedule lacks

    def __init__(self, sites: Sequence[Charger], schedule: Schedule) -> None:
        index = {site.id: number for number, site in enumerate(sites)}
        self._kwh: list[dict[float, float]] = [{} for _ in sites]
        for _, session in schedule.sessions():
            plugs = self._kwh[index[session.charger_id]]
            plugs[session.plug] = plugs.get(session.plug, 0) + session.gained_kwh

    def of(self, site: int, plug: float) -> float:
        return self._kwh[site].get(plug, 0) + self.SITE_SHARE * sum(self._kwh[site].values()) / plug
