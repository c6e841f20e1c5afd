"""The thesis's six ways to price (4.4.2): the single-bus model, and five that try shortest paths before it."""

import weakref

from scheduling.engine.methods.colgen.pricing import Priced, Prices, Pricing
from scheduling.engine.methods.colgen.thesis_pricing.limits import size_objection
from scheduling.engine.methods.colgen.thesis_pricing.path_pricer import PathPricer, Strategy
from scheduling.engine.methods.colgen.thesis_pricing.removal import cyclic, sequential
from scheduling.engine.methods.colgen.thesis_pricing.single_bus import SingleBusModel
from scheduling.engine.methods.milp.solver import Solver
from turnus.base.errors import InputError

STRATEGIES = {
    "sp-mod": None,
    "yen": Strategy(),
    "yenm": Strategy(multi=True),
    "tyenm": Strategy(multi=True, trips_only=True),
    "tyenmd1": Strategy(multi=True, trips_only=True, removal=sequential),
    "tyenmd2": Strategy(multi=True, trips_only=True, removal=cyclic),
}


class ThesisPricer:
    """Turns to the single-bus model whenever the shortest paths yield nothing."""

    def __init__(self, pricing: Pricing, paths: PathPricer | None) -> None:
        solver = Solver("cbc", pricing.stopped)
        self._paths, self._model = paths, SingleBusModel(pricing, solver)
        self.model_rounds = 0
        self.notes = solver.notes
        self.close = weakref.finalize(self, solver.close)  # ends the solver's process; so does dropping the pricer

    def __call__(self, prices: Prices) -> Priced:
        if self._paths is not None and (priced := self._paths(prices)).columns:
            return priced
        self.model_rounds += 1
        return self._model(prices)


def thesis_pricer(name: str, pricing: Pricing, k_max: int = 300, d_max: int = 5) -> ThesisPricer:
    """The named strategy, which tries `k_max` paths for each block and removes up to `d_max` trips from each."""
    if name not in STRATEGIES:
        raise InputError(f"unknown pricing strategy {name!r}: choose from {', '.join(STRATEGIES)}")
    if reason := size_objection(pricing.problem, name):
        raise InputError(reason)
    strategy = STRATEGIES[name]
    return ThesisPricer(pricing, None if strategy is None else PathPricer(pricing, strategy, k_max, d_max))
