"""A small part of the network, in which a solver finds schedules long before it does in the whole."""

from itertools import pairwise

import numpy as np
from scipy.optimize import linear_sum_assignment

from scheduling.engine.methods.events import DEPOT, Events, direct_links, events_of, held_events
from scheduling.engine.methods.milp.network import Network
from scheduling.engine.methods.milp.sessions import Gap
from scheduling.engine.problem import Problem
from scheduling.engine.solution.plan import Plan
from turnus.base.arrays import Flags

Link = tuple[int, int]

NOISE = 0.3  # as a share of the mean trip's km


def sampled_network(problem: Problem, known: Plan, draws: int, seed: int) -> Network:
    """The links of a known plan and of several smallest diesel schedules, each with a few ways to charge."""
    random = np.random.default_rng(seed)
    network = Network(problem, events_of(problem))
    possible = direct_links(problem)
    known_links = _links_of(known, network.events)
    links = {link for link in known_links if DEPOT in link or possible[link]}
    for _ in range(draws):
        links |= _diesel_links(problem, possible, random)
    ends = {link for trip in range(len(problem.trips)) for link in ((DEPOT, trip), (trip, DEPOT))}
    for depot in range(len(problem.depots)):
        for link in sorted(links | ends):
            gap = Gap(network, depot, *link)
            network.arcs.append(gap.direct())
            for charger in range(len(problem.chargers) if link in links else 0):
                for held in _sessions(gap.window(charger), known_links.get(link, range(0)), random):
                    network.arcs += gap.charging(held)
    return network


def _links_of(plan: Plan, events: Events) -> dict[Link, range]:
    """With the events that each one's session overlaps."""
    links = {}
    for block in plan:
        held = {session.gap: held_events(events, session) for session in block.sessions}
        for gap, link in enumerate(pairwise((DEPOT, *block.trips, DEPOT))):
            links[link] = held.get(gap, range(0))
    return links


def _diesel_links(problem: Problem, possible: Flags, random: np.random.Generator) -> set[Link]:
    """A smallest diesel schedule with few empty km, made different each time by noise on the km."""
    trips, count = problem.trips, len(problem.trips)
    km = problem.deadhead_km[np.ix_(trips.destination, trips.origin)]
    cost = km + random.uniform(0, NOISE * trips.km.mean(), km.shape)
    _, successors = linear_sum_assignment(np.where(possible, cost, cost.max() * count + 1))
    links = set()
    for first, second in enumerate(successors.tolist()):
        links |= {(first, second)} if possible[first, second] else {(first, DEPOT), (DEPOT, second)}
    return links


def _sessions(window: range, known: range, random: np.random.Generator) -> list[range]:
    """The whole window, the known session, and the two sides of a random cut, so that buses can share a plug."""
    sessions = [window, range(max(window.start, known.start), min(window.stop, known.stop))]
    if len(window) > 1:
        cut = int(random.integers(1, len(window)))
        sessions += [window[:cut], window[cut:]]
    return list(dict.fromkeys(sessions))
