"""Simulated annealing at a fixed fleet size. Times and plugs always hold; only batteries may fall short.

Each move has its own file and the same steps: choose, evaluate, then apply or undo. A move is given the
most that it may add to the cost, drawn beforehand, so that it can give up early. It returns the change in cost that it
worked out, or 0 if it changed nothing. Under a charging curve, the part for missing energy is an estimate.
"""
