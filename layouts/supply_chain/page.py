"""The supply-chain page: which controls and charts it has, and its prose."""

from collections.abc import Mapping
from functools import partial
from typing import cast

from dash import html
from dash.development.base_component import Component

from layouts.shared.controls import Control, control_for
from layouts.shared.markup import attributes
from layouts.shared.page import Page
from layouts.shared.panel import Panel, alternatives
from layouts.shared.sections import explained, pair
from layouts.supply_chain import figures
from layouts.supply_chain.controls import StatePicker
from models.parameters import Several
from models.supply_chain.parameters import ASSUMPTIONS, FIRST_DAY, SupplyChainParameters
from service.supply_chain.charts import partner_progress, recovery_progress
from service.supply_chain.model import SUPPLY_CHAIN

CLOSED = cast(Several, SupplyChainParameters.declarations()["closed"])
MEASURES = {
    "upstreamness": ("Upstream", "How far upstream its firms are: suppliers are on the right"),
    "internal_loops": ("Loops", "Share of its trade that runs in loops within the state"),
    "substitutability": ("Substitutes", "Share of its outside inputs that it could make itself"),
}
EXPLANATIONS = {
    "What is direct, and what is spillover?": (
        "The direct loss is what a closed state would lose if every order and delivery went on as "
        "usual: the capacity that it shuts, or what its own people stop buying from it. Spillover "
        "is the rest, at home and elsewhere: orders that are cancelled, customers from other "
        "states who stay away, and inputs that run out."
    ),
    "Why do the days of stock matter so little?": (
        "Firms are served before households, so most closures leave them enough inputs, and the "
        "damage travels upstream as lost orders, which no stock can cushion. Stocks count when "
        "many states close their factories for weeks, and under the paper's rules."
    ),
    "Why not the paper's own rules?": (
        "The paper has a million Japanese firms, each with a few suppliers. That list is private. "
        "In public tables every sector buys from nearly every other, so if any missing input "
        "stops a firm, closed hotels stop the country. You can see this under Assumptions."
    ),
}


def _control(name: str) -> Control:
    return control_for(SupplyChainParameters, name, FIRST_DAY)


def _reopening(panels: Mapping[str, Panel]) -> Component:
    lead = (
        "Suppose that every state closes as strictly and as long as in your scenario (two weeks, "
        "if you chose no states). How much of its loss does one state avoid by being open all "
        "that time, its people spending as usual? And who should open with it? These are central "
        "estimates with no range, and count nothing of the infections that reopening would bring."
    )
    why = alternatives({label: panels[name] for name, (label, _) in MEASURES.items()})
    return html.Section(
        [
            html.H2("Reopen alone, or together?", className="section-title"),
            html.P(lead, className="lead"),
            html.Button("Work it out", className="primary", **attributes(data_reveal="reopened")),
            html.Div(
                [pair(panels["recovery"], panels["partners"]), why], id="reopened", hidden=True
            ),
        ],
        id="reopening",
    )


def _arrange(panels: Mapping[str, Panel]) -> tuple[list[Component], list[Component]]:
    epidemic = html.A("Replay the epidemic", href="seir")
    words = "This page has no epidemic. For the lives that closures save, see "
    maps = alternatives({"Spillover": panels["spillover_map"], "All": panels["loss_map"]})
    return (
        [
            panels["output"].render(),
            panels["employment"].render(),
            html.P([words, epidemic, "."], className="no-epidemic"),
        ],
        [pair(maps, panels["sectors"]), _reopening(panels), explained(EXPLANATIONS)],
    )


SUPPLY_CHAIN_PAGE = Page(
    model=SUPPLY_CHAIN,
    main=[
        StatePicker("closed", CLOSED.label, CLOSED.help, CLOSED),
        *map(_control, ("sectors", "closed_days", "strength", "stock_days")),
    ],
    view=[_control("region")],
    folded={"Assumptions": list(map(_control, ASSUMPTIONS))},
    panels=[
        Panel("output", "Output", "GDP a day, against normal", figures.output),
        Panel("employment", "People at work", "axis not from zero", figures.employment),
        Panel(
            "loss_map",
            "Output lost",
            "in all, over 122 days; click a state",
            figures.loss_map,
            "map",
        ),
        Panel(
            "spillover_map",
            "Output lost",
            "as spillover, over 122 days; click a state",
            figures.loss_map,
            "map",
        ),
        Panel(
            "sectors",
            "Sectors hit hardest",
            "share of their own output lost over 122 days",
            figures.sectors,
            "map",
        ),
        Panel(
            "recovery",
            "Reopening alone",
            "share of its loss that each state avoids; click one to find its partner",
            figures.recovery,
            "map",
            progress=recovery_progress,
        ),
        Panel(
            "partners",
            "The best partners",
            "further share of the loss avoided if a partner reopens too",
            figures.partners,
            "map",
            progress=partner_progress,
        ),
        *(
            Panel(
                name,
                "Why some states recover more",
                "share of the loss avoided alone, allowing for size",
                partial(figures.scatter, axis),
                "tall",
                progress=recovery_progress,
            )
            for name, (_, axis) in MEASURES.items()
        ),
    ],
    arrange=_arrange,
    example={"closed": "CA"},
    shortcuts={"reopening": "Reopen"},
    baseline="Normal",
)
