"""Search a grid for the points that no other beats on both of two costs."""

import math
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import TypeVar

import numpy as np

Point = TypeVar("Point", bound=Hashable)
Costs = tuple[float, float]


def unbeaten(costs: Mapping[Point, Costs]) -> list[Point]:
    """The Pareto frontier, by rising first cost. Of equal points, the one found first."""
    frontier, least = [], math.inf
    for point in sorted(costs, key=costs.__getitem__):
        if costs[point][1] < least:
            frontier.append(point)
            least = costs[point][1]
    return frontier


def best_within(
    frontier: Sequence[Point], costs: Mapping[Point, Costs], capped: int
) -> Point | None:
    """The point that is best on one cost, among those whose `capped` cost is at most zero."""
    allowed = [point for point in frontier if costs[point][capped] <= 0]
    return min(allowed, key=lambda point: costs[point][1 - capped], default=None)


def search(
    evaluate: Callable[[Point], Costs],
    seeds: Iterable[Point],
    neighbours: Callable[[Point], Iterable[Point]],
    budget: int,
) -> dict[Point, Costs]:
    """Pareto local search: try the neighbours of unbeaten points until all have been tried.

    It stops after `budget` evaluations, so the order matters. First come the two points where the
    frontier crosses the axes, then whichever is farthest from those already explored.
    """
    costs = {point: evaluate(point) for point in dict.fromkeys(seeds)}
    frontier = unbeaten(costs)
    explored: dict[Point, Costs] = {}
    while len(costs) < budget and (waiting := [p for p in frontier if p not in explored]):
        crossings = (best_within(frontier, costs, capped) for capped in (0, 1))
        point = next((p for p in crossings if p in waiting), None)
        if point is None:
            point = waiting[_loneliest([costs[p] for p in waiting], list(explored.values()))]
        explored[point] = costs[point]
        found = {p: evaluate(p) for p in dict.fromkeys(neighbours(point)) if p not in costs}
        costs |= found
        frontier = unbeaten({p: costs[p] for p in frontier} | found)
    return costs


def spread(frontier: Sequence[Point], costs: Mapping[Point, Costs], most: int) -> list[Point]:
    """Up to `most` points evenly along the frontier, with its ends and its two crossings."""
    table = np.array([costs[point] for point in frontier])
    steps = np.hypot(*(np.diff(table, axis=0) / _scale(table)).T)
    along = np.concatenate([[0.0], steps.cumsum()])
    nearest = abs(along[:, None] - np.linspace(0, along[-1], most - 2)).argmin(axis=0)
    kept = {frontier[index] for index in nearest} | {
        best_within(frontier, costs, c) for c in (0, 1)
    }
    return [point for point in frontier if point in kept]


def _loneliest(waiting: Sequence[Costs], explored: Sequence[Costs]) -> int:
    if not explored:
        return 0
    ours, theirs = np.array(waiting), np.array(explored)
    gaps = (ours[:, None] - theirs) / _scale(np.vstack([ours, theirs]))
    return int((gaps**2).sum(axis=2).min(axis=1).argmax())


def _scale(table: np.ndarray) -> np.ndarray:
    return np.maximum(np.ptp(table, axis=0), np.finfo(float).tiny)
