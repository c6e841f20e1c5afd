"""Takes buses out by column generation, whose prices see where plug time is scarce. Annealing does not."""

import time

from scheduling.engine.methods.auto.chain import Chain
from scheduling.engine.methods.auto.minimise_fleet import minimise_fleet_patiently
from scheduling.engine.methods.colgen.run import cut_fleet
from scheduling.engine.model.further_rules import further_rules

# A whole dive takes about this long for each trip and bus, and is not begun without time for it.
SECONDS_PER_TRIP_AND_BUS = 4e-5


def dive_or_anneal(chain: Chain, deadline: float) -> None:
    """Lets the first chain dive while the others anneal. It anneals too if the dives do not rule out a bus fewer."""
    search, now = chain.search, time.monotonic()
    diving_seconds = 0.9 * (deadline - now) if search.cores > 1 else 0.6 * min(deadline - now, chain.stall_seconds)
    dive_seconds = SECONDS_PER_TRIP_AND_BUS * len(search.problem.trips) * chain.best.vehicles
    can_dive = dive_seconds < diving_seconds and not further_rules(search.problem)
    if chain.number == 0 and not search.at_bound and can_dive:
        branch = search.branch(now + diving_seconds)
        cut_fleet(branch)
        if (branch.model_bound or 0) >= chain.best.vehicles:
            return
    minimise_fleet_patiently(chain, deadline)
