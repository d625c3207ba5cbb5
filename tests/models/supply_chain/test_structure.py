"""The Helmholtz-Hodge split, the regressions and the gravity model, against dense algebra."""

import numpy as np
import pytest
from scipy.stats import linregress

from models.supply_chain import fit
from models.supply_chain.network import distances, network_of, trade_shares
from models.supply_chain.structure import potentials, regress, state_measures, structure


def one_state(links):
    """Three firms, each making 10, with a dollar on each link."""
    return network_of(np.full((3, 1), 10.0), np.array(links) / 10, np.ones((3, 1, 1)))


def test_a_chain_is_all_slope_and_a_ring_is_all_loop():
    chain = one_state([[0, 1, 0], [0, 0, 1], [0, 0, 0]])
    ring = one_state([[0, 1, 0], [0, 0, 1], [1, 0, 0]])
    assert potentials(chain).ravel() == pytest.approx([1, 0, -1])
    assert potentials(ring).ravel() == pytest.approx([0, 0, 0])
    # Each link counts twice in the total, as a sale and as a purchase.
    assert state_measures(structure(chain))["internal_loops"] == pytest.approx([0])
    assert state_measures(structure(ring))["internal_loops"] == pytest.approx([3 / 6])


def test_a_short_cut_gives_the_thirds_of_the_papers_figure_b1():
    network = one_state([[0, 1, 1], [0, 0, 1], [0, 0, 0]])
    assert potentials(network).ravel() == pytest.approx([2 / 3, 0, -2 / 3])
    assert structure(network).loops.item() == pytest.approx(3 * (1 / 3) / 6)


@pytest.mark.parametrize("seed", range(3))
def test_the_split_matches_a_dense_solution_whose_loops_balance_at_every_firm(seed):
    generator, sectors, states = np.random.default_rng(seed), 5, 4
    output, recipe = generator.uniform(5, 9, (sectors, states)), generator.random((5, 5)) / 15
    trade = generator.dirichlet(np.ones(states), (sectors, states)).transpose(0, 2, 1)
    network = network_of(output, recipe, trade)
    sales = np.einsum("sod,su,ud->soud", trade, recipe, output).reshape(20, 20)
    net, weight = sales - sales.T, sales + sales.T
    phi = np.linalg.pinv(np.diag(weight.sum(axis=1)) - weight, 1e-12) @ net.sum(axis=1)
    downhill = weight * (phi[:, None] - phi)
    assert abs((net - downhill).sum(axis=1)).max() < 1e-12
    np.testing.assert_allclose(potentials(network).ravel(), phi, atol=1e-9)

    def by_state(flows):
        return flows.reshape(sectors, states, sectors, states).sum(axis=(0, 2))

    split, total = structure(network), by_state(weight).sum(axis=1, keepdims=True)
    for found, expected in (
        (split.sales, by_state(sales)),
        (split.purchases, by_state(sales.T)),
        (split.potential_out, by_state(downhill.clip(min=0))),
        (split.potential_in, by_state(-downhill.clip(max=0))),
        (split.loops, by_state(abs(net - downhill)) / (1 + np.eye(states))),
    ):
        np.testing.assert_allclose(found, expected / total, atol=1e-9)


def test_a_state_can_replace_only_as_much_as_it_makes_and_does_not_yet_use():
    """Each mill buys 40 of ore. The first state's mine makes 20, and sells 10 to its own mill."""
    trade = np.array([[[0.25, 0], [0.75, 1]], np.eye(2)])
    network = network_of(np.array([[20, 200], [100, 100.0]]), np.array([[0, 0.4], [0, 0]]), trade)
    assert state_measures(structure(network))["substitutability"][0] == pytest.approx(10 / 30)


def test_a_regression_has_the_textbooks_slope_and_error():
    x, control, noise = np.random.default_rng(1).normal(size=(3, 40))
    y = 2 * x - control + noise
    simple = linregress(x, y)
    assert regress(y, x) == pytest.approx((simple.slope, simple.stderr, simple.rvalue))
    design = np.column_stack([x, control, np.ones(40)])
    slopes, (squares,), *_ = np.linalg.lstsq(design, y)
    error = np.sqrt(squares / 37 * np.linalg.inv(design.T @ design)[0, 0])
    assert regress(y, x, control)[:2] == pytest.approx((slopes[0], error))


def test_distances_are_great_circles_in_hundreds_of_kilometres():
    new_york, los_angeles = (40.71, -74.01), (34.05, -118.24)
    assert distances(np.array([new_york, los_angeles]))[0] == pytest.approx([1, 39.36], abs=0.01)


def test_the_fits_recover_the_decay_and_the_home_pull_that_made_the_trade():
    generator = np.random.default_rng(2)
    distance = distances(generator.uniform((30, -120), (48, -70), (12, 2)))
    output = generator.lognormal(size=(2, 12))
    bought, decay, pull = 0.4 * output[::-1].mean(axis=0) * np.ones((2, 1)), [1.3, 0.6], [4, 30]
    shares = trade_shares(output, bought, distance, np.array(decay), np.array(pull))
    np.testing.assert_allclose(shares.sum(axis=1), 1)
    shipments = shares[0] * bought[0] * (1 - np.eye(12))
    assert fit.freight_gravity(shipments, distance)[0] == pytest.approx(1.3, abs=1e-3)
    at_home = shares.diagonal(axis1=1, axis2=2)
    found = fit.home_pulls(output, bought, distance, np.array(decay), at_home)
    assert found == pytest.approx(pull, rel=1e-3)
