"""Short coolings with a high penalty, for a plan that misses only a few kWh."""

from scheduling.engine.annealing.cooling import AnnealProfile, CoolingSchedule
from scheduling.engine.objective import CostWeights

LAST_SHARE = 0.12  # of a battery; with more missing, these seldom help
FINISHING_COOLING = 800  # moves for each trip

FINISHING = AnnealProfile(
    CoolingSchedule(hot=0.4, cold=0.05, first_penalty=30, last_penalty=1000),
    CostWeights(plug_kwh=0.15, session=0.1),
    rebuild_share=0.2,
)
# It breaks up a block that no plug time can save.
_HOTTER = AnnealProfile(
    CoolingSchedule(hot=1.5, cold=0.1, first_penalty=30, last_penalty=1000),
    CostWeights(plug_kwh=0.3, session=0.1),
    rebuild_share=0.1,
)
FINISHES = (FINISHING, FINISHING, _HOTTER)
