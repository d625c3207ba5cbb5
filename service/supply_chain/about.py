"""The supply-chain model in plain words."""

from models.supply_chain.parameters import ASSUMPTIONS
from service.about import About, Excerpt
from service.supply_chain.estimates import estimates

ABOUT = About(
    group="Plan ahead",
    paper="Inoue, Murase and Todo (2020)",
    question="What do closures cost, and who bears it?",
    good_for="Seeing what a closure costs other states.",
    method=(
        "It links 65 sectors in 51 states by what they buy from each other, and follows orders, "
        "stocks and shortages day by day. It has no epidemic."
    ),
    weakness=(
        "The paper's rules collapse on public data, so ours were chosen with 2020 in view. The "
        "network hardly helps to say who was hit."
    ),
    against_paper=(
        Excerpt("Fall in GDP, spring 2020", "The default rules"),
        Excerpt("By the paper's rules", "The paper's rules"),
        Excerpt("With no network", "No network, with the fall in spending"),
    ),
    yardstick="Real",
    misses=lambda: quality.state_misses if (quality := estimates().quality) else {},
    misses_title="Fall in GDP, less the real fall",
    assumptions=ASSUMPTIONS,
)
