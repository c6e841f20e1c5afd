"""What both formulations share: a binary variable for each arc, and the rows that make paths of them."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

import pulp

from scheduling.engine.methods.events import DEPOT
from scheduling.engine.methods.milp.network import Network, Node

Terms = Iterable[tuple[Any, float]]


class Flow:
    def __init__(self, network: Network) -> None:
        self.network = network
        self.program = pulp.LpProblem("turnus", pulp.LpMinimize)
        self.used = [self.program.add_variable(f"x{index}", cat=pulp.LpBinary) for index in range(len(network.arcs))]
        self.entering: dict[Node, list[int]] = defaultdict(list)
        self.leaving: dict[Node, list[int]] = defaultdict(list)
        for index, arc in enumerate(network.arcs):
            self.leaving[arc.tail].append(index)
            self.entering[arc.head].append(index)
        self.nodes = sorted(node for node in {*self.entering, *self.leaving} if node.index != DEPOT)
        self.pull_outs = [index for index, arc in enumerate(network.arcs) if arc.tail.index == DEPOT]
        for node in self.nodes:  # (4.4) and (4.5)
            self.equal([*self.count(self.entering[node]), *self.count(self.leaving[node], -1)], 0)

    def count(self, arcs: Iterable[int], weight: float = 1) -> Terms:
        return ((self.used[index], weight) for index in arcs)

    def at_most(self, terms: Terms, limit: float) -> None:
        self._add_row(terms, pulp.LpConstraintLE, limit)

    def at_least(self, terms: Terms, limit: float) -> None:
        self._add_row(terms, pulp.LpConstraintGE, limit)

    def equal(self, terms: Terms, value: float) -> None:
        self._add_row(terms, pulp.LpConstraintEQ, value)

    def minimise(self, terms: Terms) -> None:
        self.program.setObjective(pulp.LpAffineExpression(terms))

    def _add_row(self, terms: Terms, sense: int, value: float) -> None:
        """No variable may come twice among the terms."""
        self.program.addConstraint(pulp.LpConstraint(pulp.LpAffineExpression(terms), sense, rhs=value))
