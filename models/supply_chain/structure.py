"""The Helmholtz-Hodge split of the network (appendix B.3), and the paper's measures of a state.

The net flow F[i, j] = B[i, j] - B[j, i] is a potential flow w[i, j] (phi[i] - phi[j]) plus a loop
flow that sums to zero at every firm. The paper counts links, so its B is 0 or 1. Here nearly every
pair trades, so B is dollars and w = B + B', which is the paper's equation 19 when B is 0 or 1.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from models.arrays import Floats
from models.supply_chain.kernel import Network

TOLERANCE, MOST_STEPS = 1e-12, 1000


def potentials(network: Network) -> Floats:
    """Each firm's phi, as [sector, state], with a mean of zero. Upstream is higher."""
    output, recipe, trade = network.output, network.recipe, network.trade

    def to_customers(values: Floats) -> Floats:
        return np.matvec(trade, recipe @ (output * values))

    def to_suppliers(values: Floats) -> Floats:
        return output * (recipe.T @ np.vecmat(values, trade))

    sold, bought = to_customers(np.ones_like(output)), to_suppliers(np.ones_like(output))
    degree = sold + bought

    # Conjugate gradients on the Laplacian, scaled by degree. SciPy's would add 11 MB to a worker.
    phi, unbalanced = np.zeros_like(output), sold - bought
    step = unbalanced / degree
    error = np.vdot(unbalanced, step)
    for _ in range(MOST_STEPS):
        if error <= TOLERANCE**2 * degree.sum():
            return phi - phi.mean()
        pushed = degree * step - to_customers(step) - to_suppliers(step)
        length = error / np.vdot(step, pushed)
        phi, unbalanced = phi + length * step, unbalanced - length * pushed
        last, error = error, np.vdot(unbalanced, unbalanced / degree)
        step = unbalanced / degree + error / last * step
    raise ArithmeticError("The potentials did not converge.")


class Structure(NamedTuple):
    """Matrices are [a, b]. Flows are shares of all that a's firms buy and sell (equations 1-5)."""

    upstreamness: Floats
    """The mean potential of each state's firms, by their output."""
    sales: Floats
    purchases: Floats
    potential_out: Floats
    potential_in: Floats
    loops: Floats
    """In absolute value: within a state, signed loop flows would cancel."""
    substitutes: Floats
    """The share of a's purchases from outside a and b that b could replace: for each input, what b
    makes of it and does not already sell to a's firms. Where b is a, that is the paper's Sub."""


def structure(network: Network, pause: Callable[[], None] = lambda: None) -> Structure:
    """The links are formed for one pair of states at a time, as all at once would take 90 MB."""
    phi, states = potentials(network), network.output.shape[1]
    potential, loops = np.zeros((2, states, states))

    def links(seller: int, buyer: int) -> Floats:
        return network.trade[:, seller, buyer, None] * network.recipe * network.output[:, buyer]

    for a in range(states):
        pause()
        for b in range(a, states):
            out, back = links(a, b), links(b, a).T
            downhill = (out + back) * (phi[:, a, None] - phi[:, b])
            loops[a, b] = loops[b, a] = abs(out - back - downhill).sum() / (1 + (a == b))
            potential[a, b], potential[b, a] = (
                downhill.clip(min=0).sum(),
                -downhill.clip(max=0).sum(),
            )

    sales = network.flows.sum(axis=0).T
    total = (sales.sum(axis=0) + sales.sum(axis=1))[:, None]
    from_home = network.flows.diagonal(axis1=1, axis2=2)[:, :, None]
    outside = network.bought[:, :, None] - from_home - network.flows * (1 - np.eye(states))
    spare = network.output[:, None, :] - network.flows
    return Structure(
        upstreamness=np.average(phi, axis=0, weights=network.output),
        sales=sales / total,
        purchases=sales.T / total,
        potential_out=potential / total,
        potential_in=potential.T / total,
        loops=loops / total,
        substitutes=np.minimum(outside, spare).sum(axis=0) / outside.sum(axis=0).clip(min=1e-300),
    )


def state_measures(split: Structure) -> dict[str, Floats]:
    """The variables of the paper's Table C.2."""
    return {
        "internal_trade": 2 * split.sales.diagonal(),
        "internal_loops": split.loops.diagonal(),
        "outward_trade": split.sales.sum(axis=1) - split.sales.diagonal(),
        "upstreamness": split.upstreamness,
        "substitutability": split.substitutes.diagonal(),
    }


class Slope(NamedTuple):
    value: float
    error: float
    correlation: float
    """With the controls taken out of both sides."""


def regress(outcome: Floats, measure: Floats, *controls: Floats) -> Slope:
    """Least squares on a measure, the controls and a constant, with the usual standard error."""
    y, x = without(outcome, *controls), without(measure, *controls)
    slope = float(x @ y / (x @ x))
    variance = ((y - slope * x) ** 2).sum() / (len(y) - len(controls) - 2)
    spread = np.sqrt((x @ x) * (y @ y))
    return Slope(slope, np.sqrt(variance / (x @ x)), float(x @ y / spread) if spread else 0.0)


def without(values: Floats, *controls: Floats) -> Floats:
    """What a regression on the controls and a constant leaves unexplained."""
    known = np.column_stack([np.ones(len(values)), *controls])
    return values - known @ np.linalg.lstsq(known, values)[0]
