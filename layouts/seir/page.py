"""The seir page: which controls and charts it has, and its prose."""

from collections.abc import Mapping
from dataclasses import replace
from typing import cast

from dash.development.base_component import Component

from layouts.seir import frontier
from layouts.shared import figures
from layouts.shared.controls import Control, DateSlider, MonthEnds, NationalOrderSlider, control_for
from layouts.shared.page import Page
from layouts.shared.panel import Panel, alternatives
from layouts.shared.sections import explained, pair
from layouts.shared.tile_map import tile_map
from models.orders import NATIONAL, Order, OrderFields
from models.seir import parameters as declared
from models.seir.disease import Disease
from models.seir.parameters import (
    ASSUMPTIONS,
    FIRST_DAY,
    FIRST_DOSE,
    LAST_DAY,
    STUDY_END,
    SeirParameters,
)
from service.seir.model import SEIR
from service.seir.notes import vaccine_matters
from service.words import sentence_case

MEASURES = {
    "school": "Schools",
    "home": "Stay at home",
    "business": "Businesses",
    "mask": "Masks",
    "vaccine": "Vaccinated",
}
DRIVERS = {
    "school": "Schools closed",
    "home": "Stay at home",
    "business": "Businesses closed",
    "fear": "Fear of local cases",
    "precaution": "Own precaution",
}
EXPLANATIONS = {
    "How do overlapping orders combine?": (
        "Different orders multiply: two that each cut contacts by 10% cut them by 19% together. "
        "A national order on top of a state's own order of the same kind adds nothing while both "
        "are in force. Closures bite within days, lose some force over a month, and wear off over "
        "the four weeks after they are lifted."
    ),
    "Why can more restriction cost lives later?": (
        "Infections that are prevented leave more people who can still catch the virus, and fewer "
        "reported cases make people less careful. If a later wave comes before the vaccine, it is "
        "then larger, and takes back some of the lives saved."
    ),
    "What is this model not able to tell me?": (
        "It has no ages, hospitals, variants, travel or lost schooling. "
        "The effects of closures are one study's estimates for spring 2020. On that "
        "study's own scenarios this model mostly finds larger changes in deaths than the study "
        "did, so read the sizes as rough and the comparisons as firmer."
    ),
}


def _control(name: str, label: str | None = None) -> Control:
    return control_for(SeirParameters, name, LAST_DAY, label)


def _order_controls(order: OrderFields) -> list[Control]:
    controls = [_control(f"{order.name}_{part}") for part in Order._fields]
    # The fold's heading already names the order.
    return [replace(item, label=sentence_case(item.label.partition(": ")[2])) for item in controls]


def _arrange(panels: Mapping[str, Panel]) -> tuple[list[Component], list[Component]]:
    return (
        [
            alternatives({"Daily": panels["deaths_daily"], "Total": panels["deaths_total"]}),
            panels["employment"].render(),
            panels["in_force"].render(),
        ],
        [
            pair(panels["deaths_map"], panels["jobs_map"]),
            pair(panels["contacts_drivers"], panels["jobs_drivers"]),
            panels["reproduction"].render(),
            explained(EXPLANATIONS),
            frontier.section(panels["frontier"]),
        ],
    )


def _keep_effect_in_view(name: str, parameters: SeirParameters) -> dict[str, str]:
    """A slider must not seem dead because its effect comes after the end date."""
    too_late = {
        "vaccine": not vaccine_matters(parameters),
        "national": parameters.mask_mode in NATIONAL
        and (parameters.end - parameters.mask_start).days <= Disease().death_lag,
    }
    return {"end": str(LAST_DAY)} if too_late.get(name.partition("_")[0]) else {}


SEIR_PAGE = Page(
    model=SEIR,
    main=[
        _control("orders_shift"),
        _control("orders_strength"),
        NationalOrderSlider(
            "national_masks",
            "National mask mandate",
            "A mandate in every state from this day, on top of the states' own.",
            FIRST_DAY,
            LAST_DAY,
            never="None",
            order="mask",
        ),
        replace(cast(DateSlider, _control("vaccine_start")), actual=FIRST_DOSE),
    ],
    view=[_control("region"), MonthEnds.of(SeirParameters)],
    folded={
        **{
            order.title: _order_controls(order)
            for order in (declared.SCHOOL, declared.HOME, declared.BUSINESS, declared.MASK)
        },
        "Reopening and people's own care": [
            _control("reopening_shift"),
            _control("onset_shift"),
            _control("precaution_shift"),
        ],
        "The vaccine": [_control("vaccine_pace"), _control("vaccine_efficacy")],
        "Assumptions": [_control(name) for name in ASSUMPTIONS],
    },
    panels=[
        Panel(
            "deaths_daily",
            "Deaths",
            "a day",
            lambda chart, _: figures.against_history(chart, hover=",.1f"),
        ),
        Panel("deaths_total", "Deaths", "to date", lambda chart, _: figures.against_history(chart)),
        Panel(
            "employment",
            "People at work",
            "axis not from zero",
            lambda chart, _: figures.against_history(chart, from_zero=False),
        ),
        Panel(
            "in_force",
            "In force",
            "share of people; the line is what happened",
            lambda chart, _: figures.strip(chart, MEASURES),
            "strip",
        ),
        Panel(
            "deaths_map",
            "Change in deaths",
            "per 100,000 people; click a state to choose it",
            lambda chart, run: tile_map(
                chart, str(run.parameters["region"]), "{:,g}", "per 100,000", True
            ),
            "map",
        ),
        Panel(
            "jobs_map",
            "Change in people at work",
            "on average; click a state to choose it",
            lambda chart, run: tile_map(
                chart, str(run.parameters["region"]), "{:.2%}", "at work", False
            ),
            "map",
        ),
        Panel(
            "contacts_drivers",
            "What drove the fall in contacts",
            "in your scenario, against February 2020",
            lambda chart, _: figures.stacked(chart, DRIVERS),
            "tall",
        ),
        Panel(
            "jobs_drivers",
            "What drove the fall in jobs",
            "in your scenario, against February 2020",
            lambda chart, _: figures.stacked(chart, DRIVERS),
            "tall",
        ),
        Panel(
            "reproduction",
            "Reproduction number",
            "how many people each infected person infects; above 1 the epidemic grows",
            lambda chart, _: figures.against_history(chart, hover=".2f", threshold=1),
        ),
        frontier.PANEL,
    ],
    arrange=_arrange,
    shortcuts={"search": "Find a better policy"},
    example={"orders_shift": -7, "end": str(STUDY_END), **SEIR.assumed},
    follow_up=_keep_effect_in_view,
)
