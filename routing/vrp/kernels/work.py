"""The kernels' workspace, which holds the current plan. Each route has a slot, and is valid between steps."""

from typing import NamedTuple

import numpy as np

from routing.vrp.kernels.model import Model
from turnus.base.arrays import Floats, Ints
from turnus.base.jit import Records

NONE = -1

_ROUTE = np.dtype(
    [(name, np.int64) for name in ("size", "vehicle", "saved_size", "saved_vehicle")]
    + [(name, np.float64) for name in ("load", "km", "busy")]
)
_STATE = np.dtype(
    [(name, np.int64) for name in ("slots", "pooled", "touched", "steps", "best_length")]
    + [(name, np.float64) for name in ("cost", "best_cost")]
)


class Work(NamedTuple):
    stops: Ints  # those that some vehicle can serve
    nearest: Ints  # for each place, all of `stops` by distance
    paths: Ints  # slot by position, with the depot at both ends
    leaves: Floats  # slot by position: the earliest departure
    latest: Floats  # slot by position: the latest start of service that keeps the rest on time
    routes: Records  # `busy` is the least time spent driving and serving; `saved_size` is NONE until a step saves it
    slot_of: Ints  # NONE for a stop that is not served
    position_of: Ints
    in_use: Ints  # by vehicle type
    pool: Ints  # stops that wait to be inserted
    keys: Floats  # for sorting the pool
    touched: Ints  # the slots that this step has changed
    saved: Ints  # their paths before it did
    trial: Ints  # a scratch path for testing an insertion
    best: Ints  # the genes of the best plan since loading
    state: Records  # one record; no slot from `slots` on has been used


def new_work(model: Model, stops: Ints) -> Work:
    places, slots = len(model.demand), min(len(stops), int(model.available.sum())) + 1
    closeness = (model.travel.km + model.km_into)[:, stops]
    return Work(
        stops,
        np.ascontiguousarray(stops[np.argsort(closeness, axis=1, kind="stable")]),
        paths=np.zeros((slots, places + 1), np.int64),
        leaves=np.zeros((slots, places + 1)),
        latest=np.zeros((slots, places + 1)),
        routes=np.zeros(slots, _ROUTE),
        slot_of=np.zeros(places, np.int64),
        position_of=np.zeros(places, np.int64),
        in_use=np.zeros(len(model.available), np.int64),
        pool=np.zeros(2 * places, np.int64),
        keys=np.zeros(places),
        touched=np.zeros(slots, np.int64),
        saved=np.zeros((slots, places + 1), np.int64),
        trial=np.zeros(places + 1, np.int64),
        best=np.zeros(2 * places, np.int64),
        state=np.zeros(1, _STATE),
    )
