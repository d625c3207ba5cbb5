from itertools import product

from hypothesis import given
from hypothesis import strategies as st

from models import search


@given(st.sets(st.tuples(st.integers(-5, 5), st.integers(-5, 5)), min_size=1))
def test_the_frontier_is_exactly_the_points_that_nothing_beats(points):
    expected = [
        p for p in points if not any(q != p and q[0] <= p[0] and q[1] <= p[1] for q in points)
    ]
    assert search.unbeaten({point: point for point in points}) == sorted(expected)


def costs(point):
    x, y = point
    return (x - 3) ** 2 + (y - 9) ** 2 - 100, (x - 25) ** 2 + (y - 20) ** 2 - 400


def neighbours(point):
    return [(point[0] + dx, point[1] + dy) for dx, dy in product(range(-2, 3), repeat=2)]


def test_it_finds_a_known_frontier_without_trying_everything():
    everything = {point: costs(point) for point in product(range(40), repeat=2)}
    found = search.search(costs, [(39, 0)], neighbours, budget=1000)
    assert [found[p] for p in search.unbeaten(found)] == [
        everything[p] for p in search.unbeaten(everything)
    ]
    assert len(found) < len(everything) / 2


def test_thinning_keeps_the_ends_and_both_crossings():
    found = search.search(costs, [(3, 9)], neighbours, budget=1000)
    frontier = search.unbeaten(found)
    kept = search.spread(frontier, found, 6)
    assert len(kept) <= 6 < len(frontier)
    assert (kept[0], kept[-1]) == ((3, 9), (25, 20))
    for capped in (0, 1):
        assert search.best_within(kept, found, capped) == search.best_within(
            frontier, found, capped
        )
