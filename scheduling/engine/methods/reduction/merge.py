"""Chooses the merges."""

from scheduling.engine.bounds.diesel import diesel_fleet
from scheduling.engine.methods.reduction.candidates import candidate_pairs
from scheduling.engine.methods.reduction.chains import Reduction
from scheduling.engine.methods.reduction.params import ReductionParams
from scheduling.engine.solution.search import Search


def merge_trips(search: Search, params: ReductionParams) -> Reduction:
    # A trip that needs charging stops among its neighbours must keep those gaps.
    escorted = {trip for block in search.seed_blocks for trip in block.trips}
    pairs = [pair for pair in candidate_pairs(search.problem, params) if escorted.isdisjoint(pair)]
    reduction = Reduction.of_single_trips(search.problem)
    if not params.keep_diesel_fleet:
        return reduction.merging(pairs, params.max_chain)
    # Few merges cost a bus, so whole batches are tried, and halved only if they do.
    batches = [pairs]
    while batches and not search.stopped:
        batch = batches.pop()
        merged = reduction.merging(batch, params.max_chain)
        if diesel_fleet(merged.problem) <= search.diesel_vehicles:
            reduction = merged
        elif half := len(batch) // 2:
            batches += [batch[half:], batch[:half]]
    return reduction
