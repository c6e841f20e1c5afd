"""`auto` against `gga` and the peers, at equal time."""

from collections.abc import Callable, Iterator
from importlib.util import find_spec
from multiprocessing import TimeoutError, get_context

from benchmarks.data import diesel_bound, problem_path
from benchmarks.peers.with_eflips import solve_with_eflips
from benchmarks.peers.with_pyvrp import solve_with_pyvrp
from benchmarks.tables import Row, duration
from benchmarks.trial import Trial, check, run_trial
from scheduling.engine.model.problem_file import read_problem
from scheduling.engine.problem import Problem
from scheduling.engine.solution.plan import Plan
from scheduling.engine.solution.timing import timed_schedule
from scheduling.exports.blocks import blocks_csv

Peer = Callable[[Problem, float], tuple[Plan | None, float]]

PROBLEM, LIMIT = "zilina-depot-only", 60
OVERTIME = 3  # a peer that cannot be stopped early gets this many times the limit
PEERS: dict[str, Peer] = {"pyvrp": solve_with_pyvrp, "eflips_schedule_rust": solve_with_eflips}


def rows() -> Iterator[Row]:
    bound = diesel_bound(PROBLEM, "spring")
    auto = run_trial(PROBLEM, "spring", "auto", LIMIT, enough=bound)
    yield _row(PROBLEM, "`auto`", auto.fleet_and_time(), "")
    gga = run_trial(PROBLEM, "spring", "gga", LIMIT, enough=bound)
    yield _row(PROBLEM, "`gga`", gga.fleet_and_time(), _time_to(auto, gga.vehicles))
    for package, peer in PEERS.items():
        yield _peer_row(package, peer, auto)


def gga_rows() -> Iterator[Row]:
    """Where charging is the limit, so that the two differ. `gga` has the whole time."""
    for problem in ("zilina-ds09", "zilina-ds10"):
        gga = run_trial(problem, "winter", "gga", LIMIT)
        auto = run_trial(problem, "winter", "auto", LIMIT, enough=gga.vehicles)
        yield _row(f"{problem}, winter", "`gga`", gga.fleet_and_time(), _time_to(auto, gga.vehicles))


def _peer_row(package: str, peer: Peer, auto: Trial) -> Row:
    if find_spec(package) is None:
        return _row(PROBLEM, package, "not installed: `pip install '.[peers]'`", "")
    problem = read_problem(problem_path(PROBLEM))
    with get_context("spawn").Pool(1) as process:
        try:
            plan, seconds = process.apply_async(peer, (problem, LIMIT)).get(OVERTIME * LIMIT)
        except TimeoutError:
            plan, seconds = None, OVERTIME * LIMIT
    if plan is None:
        return _row(PROBLEM, package, f"no schedule in {seconds:.0f} s", "")
    check(problem_path(PROBLEM), "spring", blocks_csv(problem, timed_schedule(problem, plan)))
    return _row(PROBLEM, package, f"{len(plan)} in {seconds:.1f} s", _time_to(auto, len(plan)))


def _time_to(auto: Trial, vehicles: int) -> str:
    seconds = auto.seconds_to(vehicles)
    return "not reached" if seconds is None else duration(seconds)


def _row(*cells: str) -> Row:
    return dict(zip(("Problem", "Solver", "Buses", "`auto` matched that after"), cells, strict=True))
