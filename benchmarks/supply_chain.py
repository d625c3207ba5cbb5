"""The supply-chain model: its kernel, what pooling changes, and its page's heavy work."""

import json
import time
from collections.abc import Iterator
from typing import Any

import numpy as np
import psutil

from benchmarks import supply_chain_plain as plain
from benchmarks.crowd import User
from benchmarks.harness import SERVE, running_server
from benchmarks.measure import Figure, median_ms
from layouts.site import PAGES
from models.arrays import Floats
from models.supply_chain.kernel import Economy, Network, Rules, advance
from models.supply_chain.network import network_of
from models.supply_chain.parameters import DAYS, SupplyChainParameters
from models.supply_chain.simulate import planned, rules_of, shock_of, simulate, spending_of
from service.supply_chain.estimates import country, spring
from service.supply_chain.presets import LARGEST_SEVEN
from service.supply_chain.run import run

PLAIN_LINKS = 310_000
"""The plain version is given only the largest links, or it would take a minute."""
RULES = ("critical", "paper")
SCENARIOS = 100


class Case:
    """A scenario's arrays, as either version takes them."""

    def __init__(self, **values: object) -> None:
        parameters, self.country = SupplyChainParameters.model_validate(values), country(1.0)
        self.shock = shock_of(self.country, planned(spring(), parameters), parameters)
        self.rules: Rules = rules_of(self.country, parameters)
        self.spending = spending_of(self.country, self.shock)

    def kernel(self) -> Floats:
        return simulate(self.country, self.rules, self.shock)

    def plain(self, links: plain.Links, literal: bool = False) -> Floats:
        capacity = 1 - self.shock.cuts[:, None] * self.shock.plan.closure[:, None, :]
        output = self.country.network.output
        return plain.simulate(links, output, self.rules, capacity, self.spending, literal)

    def loss(self, production: Floats) -> float:
        return 100 * (1 - float(np.average(production.mean(0), weights=self.country.value_added)))

    def split_ms(self, parts: int) -> float:
        """With each state cut into equal parts, all of which trade."""
        network = _split(self.country.network, parts)
        closure, spending = (a.repeat(parts, -1) for a in (self.shock.plan.closure, self.spending))
        production = np.empty_like(spending)

        def once() -> None:
            economy = Economy.at_rest(network, self.rules)
            advance(network, self.rules, self.shock.cuts, closure, spending, economy, production)

        return median_ms(once, 3)


def kernel() -> Iterator[Figure]:
    network, links = country(1.0).network, _largest_links()
    count = np.count_nonzero(network.recipe) * network.output.shape[1] ** 2
    yield Figure("supply-chain: links", count / 1e6, "millions")
    for rules in RULES:
        case, label = Case(rules=rules), f"supply-chain, {rules} rules"
        ours, theirs = median_ms(case.kernel, 15), median_ms(lambda: case.plain(links), 1)  # noqa: B023
        yield Figure(f"{label}: {DAYS} days of the replay", ours, "ms", at_most=100)
        yield Figure(f"{label}: against the plain version", theirs / ours, "times", at_least=5)
    case = Case()
    usual = case.split_ms(1)
    for parts in (3, 10):
        label = f"supply-chain: {parts} times the firms, {parts**2} times the links"
        yield Figure(label, case.split_ms(parts) / usual, "times as long", at_most=parts**2)
    strengths = iter(np.linspace(0.5, 1, 99))
    whole = median_ms(lambda: run(SupplyChainParameters(strength=next(strengths))), 30)
    yield Figure("supply-chain: a whole result", whole, "ms", at_most=100)


def pooling() -> Iterator[Figure]:
    """The kernel keeps a stock for each input, where the paper keeps one for each link."""
    links = _largest_links()
    for rules in RULES:
        for name, closed in (("replay", "actual"), ("seven states", LARGEST_SEVEN)):
            case, label = Case(rules=rules, closed=closed), f"supply-chain, {rules} rules, {name}"
            for way, production in (
                ("the kernel, all links", case.kernel()),
                ("pooled, largest links", case.plain(links)),
                ("link by link, largest links", case.plain(links, literal=True)),
            ):
                yield Figure(f"{label}: {way}", case.loss(production), "% of output lost")


def server() -> Iterator[Figure]:
    """One worker, which first draws every chart of every other page's example."""
    with running_server((*SERVE[:-1], "1")) as running:
        (worker,), user = psutil.Process(running.process.pid).children(), User(running.url)

        def ask(name: str, **question: object) -> Any:
            status, reply = user.send(f"/_answer/{name}", question)
            if status != 200:
                raise RuntimeError(f"{name} answered {status}.")
            return json.loads(reply)

        def search(query: str, chart: str) -> tuple[float, int]:
            start, steps = time.perf_counter(), 1
            question = {"query": query, "charts": [chart], "patient": True}
            while ask("supply-chain", **question)["figures"][chart].get("partial"):
                steps += 1
            return time.perf_counter() - start, steps

        for name in PAGES.keys() - {"supply-chain"}:
            ask(name, query=None, ranged=True)
        before = worker.memory_info().rss / 1e6
        for label, query in (
            ("60 days", "closed=NJ"),
            ("122 days by the paper's rules", "closed=NJ&closed_days=122&rules=paper"),
        ):
            seconds, steps = search(query, "partners")
            yield Figure(f"supply-chain: the partner search, {label}", seconds, "s", at_most=5)
            yield Figure("supply-chain: its reports of progress", steps - 1, "replies")
        seconds, _ = search("closed=TX&closed_days=59", "upstreamness")
        yield Figure("supply-chain: every state alone, and the split", seconds, "s", at_most=5)
        for turn in range(SCENARIOS):
            query = f"closed=CA&local_buying={0.5 + turn / SCENARIOS}"
            ask("supply-chain", query=query, ranged=turn % 10 == 0)
        after = worker.memory_info().rss / 1e6
    yield Figure("A worker that has run every model", after, "MB resident", at_most=400)
    yield Figure("Of that, from using supply-chain", after - before, "MB")


def _largest_links() -> plain.Links:
    every = plain.links_of(country(1.0).network)
    kept = np.sort(np.argpartition(-every.flow, PLAIN_LINKS)[:PLAIN_LINKS])
    return plain.Links(every.seller[kept], every.buyer[kept], every.flow[kept])


def _split(network: Network, parts: int) -> Network:
    trade = network.trade.repeat(parts, 1).repeat(parts, 2) / parts
    return network_of(network.output.repeat(parts, 1) / parts, network.recipe, trade)
