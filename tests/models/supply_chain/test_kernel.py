"""The daily dynamics, against pencil and paper, Leontief's inverse and a link-by-link version."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks import supply_chain_plain as plain
from models.supply_chain.kernel import Economy, Rules, advance
from models.supply_chain.network import network_of

seeds = st.integers(0, 2**32)
DAYS = 40


def run(network, rules, cuts, closure, spending=None, economy=None):
    production = np.empty((len(closure), *network.output.shape))
    spending = np.ones_like(production) if spending is None else spending
    economy = economy or Economy.at_rest(network, rules)
    advance(network, rules, np.array(cuts, float), closure, spending, economy, production)
    return production


def chain(cuts, days, firms_first=False, stock_days=10.0, critical=1.0):
    """A mine makes 100 and sells 60 to a mill, which makes 120 and sells 80 to a shop."""
    recipe = np.array([[0, 0.5, 0], [0, 0, 0.4], [0, 0, 0]])
    network = network_of(np.array([[100.0], [120.0], [200.0]]), recipe, np.ones((3, 1, 1)))
    rules = Rules(np.full((3, 3), critical), firms_first, stock_days)
    return run(network, rules, cuts, np.ones((days, 1)))[:, :, 0]


def random_case(seed):
    """A small network, with closures and falls in spending that come and go."""
    generator = np.random.default_rng(seed)
    sectors, states = generator.integers(1, 7), generator.integers(1, 5)
    recipe = generator.random((sectors, sectors)) * (generator.random((sectors, sectors)) < 0.7)
    recipe[0, 0] += 0.1
    recipe *= 0.7 / recipe.sum(axis=0).max()
    trade = generator.dirichlet(np.ones(states), (sectors, states)).transpose(0, 2, 1)
    final = generator.lognormal(size=(sectors, states))
    network = network_of(leontief(recipe, trade, final), recipe, trade)
    critical = generator.choice([0, 0.5, 1], (sectors, sectors))
    rules = Rules(critical, bool(generator.integers(2)), float(generator.integers(4, 12)))
    closure = generator.choice([0, 1, 1.5], (4, states)).repeat(DAYS // 4, axis=0)
    spending = generator.uniform(0.2, 1, (2, sectors, states)).repeat(DAYS // 2, axis=0)
    return network, rules, generator.random(sectors), closure, spending


def leontief(recipe, trade, final):
    needs = np.einsum("sod,su->soud", trade, recipe).reshape(final.size, final.size)
    return np.linalg.solve(np.eye(final.size) - needs, final.ravel()).reshape(final.shape)


def test_lost_orders_climb_the_chain_by_one_firm_a_day():
    """The shop halves, is left with 10.5 days of stock, and orders 1/2 - 0.5/6 = 5/12.

    So on day 1 the mill makes (80 * 5/12 + 40) / 120 = 11/18, and orders 11/18 - 7/108 = 59/108.
    On day 2 the mine makes (60 * 59/108 + 40) / 100, and the shop's order is 1/2 - 5/72.
    """
    production = chain([0, 0, 0.5], 300)
    by_hand = [[1, 1, 1 / 2], [1, 11 / 18, 1 / 2], [131 / 180, 67 / 108, 1 / 2]]
    np.testing.assert_allclose(production[:3], by_hand, rtol=1e-14)
    np.testing.assert_allclose(production[-1], [4 / 5, 2 / 3, 1 / 2], rtol=1e-12)


@pytest.mark.parametrize(
    ("critical", "left", "last"),
    [(1.0, 0, [0] * 4), (0.5, 0.5, [1, 1, 1, 0.75]), (0.0, 1, [1] * 4)],
)
def test_a_shortage_descends_the_chain_as_each_stock_runs_out(critical, left, last):
    """A mill at half speed leaves the shop half a day's stock on day 11."""
    mine, mill, shop = chain([1, 0, 0], 12, stock_days=4.0, critical=critical).T
    assert mine.tolist() == [0] * 12
    assert mill.tolist() == [1] * 4 + [left] * 8
    assert shop.tolist() == [1] * 8 + last


@pytest.mark.parametrize(
    ("firms_first", "settled"), [(False, [1 / 2, 1 / 2, 1 / 2]), (True, [1 / 2, 5 / 6, 1])]
)
def test_half_a_mine_is_shared_with_households_or_kept_for_firms(firms_first, settled):
    np.testing.assert_allclose(chain([0.5, 0, 0], 200, firms_first)[-1], settled, rtol=1e-12)


def test_an_open_supplier_makes_up_for_a_closed_one_of_the_same_sector():
    """Each mill buys 25 from each mine. Served first, both can have all 50 from the open one."""
    recipe, output = np.array([[0, 0.5], [0, 0]]), np.full((2, 2), 100.0)
    network, closure = (
        network_of(output, recipe, np.full((2, 2, 2), 0.5)),
        np.tile([1.0, 0], (99, 1)),
    )
    mills = [
        run(network, Rules(np.ones((2, 2)), firms_first, 10.0), [1, 0], closure)[-1, 1]
        for firms_first in (True, False)
    ]
    np.testing.assert_allclose(mills, [[1, 1], [0.5, 0.5]])


@given(seeds)
def test_with_no_closure_any_economy_stands_still(seed):
    network, rules, cuts, closure, _ = random_case(seed)
    assert abs(run(network, rules, cuts, 0 * closure) - 1).max() < 1e-9


@given(seeds)
def test_goods_are_conserved_and_nothing_is_negative_or_beyond_capacity(seed):
    network, rules, cuts, closure, spending = random_case(seed)
    economy, use = Economy.at_rest(network, rules), network.recipe[:, :, None] * network.output
    for day in range(DAYS):
        before, today = economy.stock.copy(), slice(day, day + 1)
        (made,) = run(network, rules, cuts, closure[today], spending[today], economy)
        assert min(economy.stock.min(), economy.sold.min(), made.min()) >= 0
        assert (made <= np.maximum(0, 1 - np.outer(cuts, closure[day])) + 1e-15).all()
        assert (economy.sold <= network.final * spending[day] + 1e-9).all()
        assert (made <= before + 1e-12)[(rules.critical == 1) & (network.recipe > 0)].all()
        used_or_stored = (use * (np.minimum(made, before) + economy.stock - before)).sum(
            axis=(1, 2)
        )
        np.testing.assert_allclose(
            (made * network.output).sum(axis=1),
            economy.sold.sum(axis=1) + used_or_stored,
            atol=1e-10 * network.output.sum(),
        )


@given(seeds)
def test_the_kernel_agrees_with_the_link_by_link_version(seed):
    network, rules, cuts, closure, spending = random_case(seed)
    capacity = (1 - cuts[:, None] * closure[:, None, :]).clip(min=0)
    expected = plain.simulate(plain.links_of(network), network.output, rules, capacity, spending)
    np.testing.assert_allclose(run(network, rules, cuts, closure, spending), expected, atol=1e-9)


@settings(max_examples=20)
@given(seeds)
def test_a_lasting_fall_in_spending_settles_where_leontief_says(seed):
    network, rules, cuts, _, spending = random_case(seed)
    lasting, states = np.tile(spending[0], (1500, 1, 1)), network.output.shape[1]
    settled = run(network, rules, cuts, np.zeros((1500, states)), lasting)[-1]
    expected = leontief(network.recipe, network.trade, network.final * spending[0])
    np.testing.assert_allclose(settled * network.output, expected, rtol=1e-6)


def test_the_plain_rationing_fills_the_smallest_orders_first():
    """Normal flows of 10 each, orders of 2, 8 and 20, and 15 to give: the level is 0.65."""
    given = plain.ration(
        np.zeros(3, int), np.full(3, 10.0), np.array([2, 8, 20.0]), np.array([15.0])
    )
    np.testing.assert_allclose(given, [2, 6.5, 6.5])


def test_a_network_that_sells_more_than_it_makes_is_refused():
    with pytest.raises(ValueError, match="sells more to firms than it makes"):
        network_of(np.array([[1.0], [9.0]]), np.array([[0, 0.5], [0, 0]]), np.ones((2, 1, 1)))
