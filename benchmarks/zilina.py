"""The thesis's four methods on its ten data sets, beside its own results."""

from collections.abc import Iterator

from benchmarks.data import SEASON_NAMES, diesel_bound, zilina
from benchmarks.tables import Row, duration
from benchmarks.thesis import THESIS
from benchmarks.trial import run_trial
from turnus.base.errors import InputError

# Seconds for each data set; the larger ones are not run by a method that has no limit for them.
LIMITS = {
    "milp": [120] * 2 + [15] * 5,
    "reduction": [120] * 3 + [15] * 5,
    "colgen": [60] * 7 + [300] * 2 + [60],
    "gga": [15] * 8 + [60] * 2,
}
WARM_STARTS = [
    ("milp", "zilina-ds08", "winter", 30),
    ("reduction", "zilina-ds07", "summer", 120),
    ("colgen", "zilina-ds10", "spring", 600),
]


def cold_rows(method: str) -> Iterator[Row]:
    for number, problem in enumerate(zilina(1, 10)):
        limit = LIMITS[method][number] if number < len(LIMITS[method]) else None
        row = {"Data set": problem.removeprefix("zilina-"), "Limit": f"{limit} s" if limit else "–"}
        for season in SEASON_NAMES:
            published = THESIS[method][season][number]
            row[season.title()] = _cold_gap(problem, season, method, limit) if limit else "not run"
            row[f"Thesis, {season}"] = f"+{published[0]} ({published[1]:,g})" if published else "none"
        yield row


def _cold_gap(problem: str, season: str, method: str, limit: int) -> str:
    bound, params = diesel_bound(problem, season), {} if method == "gga" else {"warm_start": False}
    try:
        trial = run_trial(problem, season, method, limit, params=params, enough=bound)
    except InputError:
        return "refused"
    if not trial.result.details["own_schedule"]:
        return "none"
    seconds = duration(trial.seconds_to(trial.vehicles) or 0).removesuffix(" s").replace("under ", "<")
    return f"+{trial.vehicles - bound} ({seconds})"


def warm_rows() -> Iterator[Row]:
    for method, problem, season, limit in WARM_STARTS:
        trial = run_trial(problem, season, method, limit)
        yield {
            "Method": f"`{method}`",
            "Problem": f"{problem}, {season}",
            "Limit": f"{limit} s",
            "Buses at the start": str(trial.result.details["start_vehicles"]),
            "Buses": str(trial.vehicles),
            "Cut the empty km": "yes" if trial.result.details["own_schedule"] else "no",
            "Returned after": f"{trial.result.seconds:.1f} s",
        }


def squeeze_rows() -> Iterator[Row]:
    for problem in zilina(9, 10):
        trial = run_trial(problem, "winter", "gga", 60, params={"squeeze": 0})
        yield {"Problem": f"{problem}, winter", "Limit": "60 s", "Buses": trial.fleet_and_time()}
