"""From the public files to the event study's estimates."""

from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd
from tqdm import tqdm

from data import sources
from data.estimates.effects import EffectEstimates, OrderEffect, Study
from data.readers import county_panels, orders, panels
from models.arrays import Floats, Ints
from models.seir.effects import CLOSURES
from models.seir.parameters import FIRST_DAY, STUDY_END, STUDY_START
from models.spells import NEVER
from service.effects.mandates import study_mandates
from service.effects.study import Estimate, Panel, event_study
from service.version import VERSION

FILES = (
    "descartes_mobility_county.csv",
    "jhu_county_confirmed.csv",
    "medsl_county_context.csv",
    "keystone_orders.csv",
    "oi_policy_milestones.csv",
    "cusp_state_orders.xlsx",
    "oi_counties.csv",
    "oi_states.csv",
    "dex_state_daily.csv",
    "oi_mobility_state_daily.csv",
    "oi_covid_state_daily.csv",
    "oi_employment_state_daily.csv",
    "oi_employment_state_weekly.csv",
    "oi_claims_state_weekly.csv",
)
LARGE_COUNTY = 100_000
LEAST_DISTANCE = 0.01
STATE_TRAITS = 3
"""Fifty states leave room for the vote and the two ages only."""


class Panels(NamedTuple):
    contacts_per_distance: float
    contacts: Panel
    states: Ints
    """Each county's state."""
    variants: dict[str, Panel]
    jobs: Panel


def calibrate(folder: Path) -> EffectEstimates:
    read = read_panels(folder)
    with tqdm(desc="Event studies", total=2 + len(read.variants), unit="study") as progress:
        jobs = study(read.jobs, np.arange(len(read.jobs.outcome)))
        progress.update()
        contacts = study(read.contacts, read.states)
        progress.update()
        variants = {}
        for label, panel in read.variants.items():
            variants[label] = mean_effects(panel)
            progress.update()
    return EffectEstimates(
        code_version=VERSION,
        sources={name: sources.SOURCES[name].sha256 for name in FILES},
        contacts_per_distance=round(read.contacts_per_distance, 4),
        contacts=contacts,
        jobs=jobs,
        contact_variants=variants,
        masks=study_mandates(folder),
    )


def read_panels(folder: Path) -> Panels:
    sources.verify(folder, FILES)
    statewide = orders.statewide_orders(folder)
    places = panels.counties(folder).join(county_panels.traits(folder), how="inner")
    places["people"] = places.pop("share") * places["state"].map(panels.populations(folder))
    scale = _contacts_per_distance(folder)
    distance, kept = _county_panel(folder, places, statewide)
    contacts = replace(distance, outcome=scale * distance.outcome)
    large = np.flatnonzero(kept["people"] >= LARGE_COUNTY)
    logs = np.log(np.maximum(distance.outcome, LEAST_DISTANCE))
    variants = {
        f"Counties of {LARGE_COUNTY:,} people or more": contacts.of(large),
        "The log of distance itself, unscaled": replace(distance, outcome=logs),
    }
    states = pd.factorize(kept["state"])[0]
    return Panels(scale, contacts, states, variants, _state_panel(folder, places, statewide))


def mean_effects(panel: Panel) -> list[float]:
    return event_study(panel, [np.arange(len(panel.outcome))])[0].means.round(4).tolist()


def _contacts_per_distance(folder: Path) -> float:
    """As in section V, the proxy is given the deviation of a direct measure of contacts."""
    people = panels.populations(folder)
    exposure, distance = (
        proxy.loc[str(STUDY_START) : str(STUDY_END)].dropna() @ people / people.sum()
        for proxy in panels.contact_proxies(folder)[:2]
    )
    return float(exposure[distance.index].std() / distance.std())


def _county_panel(
    folder: Path, places: pd.DataFrame, statewide: list[orders.Area]
) -> tuple[Panel, pd.DataFrame]:
    calendar = pd.date_range(STUDY_START, STUDY_END)
    distance = county_panels.distance(folder).reindex(calendar)
    cases = county_panels.confirmed_cases(folder).reindex(calendar)
    # The source skips two days. A county is kept if it has all the others.
    known = distance.dropna(how="all").dropna(axis=1).columns
    kept = places[places.index.isin(known) & places.index.isin(cases.columns)]
    days = [county_panels.order_days(folder, order, kept["state"], statewide) for order in CLOSURES]
    traits = kept.drop(columns=["state", "people"])
    return _panel(distance[kept.index], cases[kept.index], traits, days), kept


def _state_panel(folder: Path, places: pd.DataFrame, statewide: list[orders.Area]) -> Panel:
    calendar = pd.date_range(FIRST_DAY, STUDY_END)
    jobs = panels.employment_proxies(folder)[1].reindex(calendar).dropna(axis=1)
    cases = panels.epidemic_totals(folder)["cases"].reindex(calendar).fillna(0.0)
    traits = places.drop(columns=["state", "people"]).iloc[:, :STATE_TRAITS]
    sums = traits.mul(places["people"], axis=0).groupby(places["state"]).sum()
    traits = sums.div(places.groupby("state")["people"].sum(), axis=0)
    traits = traits[traits.index.isin(jobs.columns)]
    states = traits.index.to_series()
    days = [county_panels.order_days(folder, order, states, statewide) for order in CLOSURES]
    return _panel(jobs[traits.index], cases[traits.index], traits, days)


def _panel(
    outcome: pd.DataFrame, cases: pd.DataFrame, traits: pd.DataFrame, days: list[pd.DataFrame]
) -> Panel:
    def numbered(column: str) -> Ints:
        offsets = [(table[column] - outcome.index[0]).dt.days.fillna(NEVER) for table in days]
        return np.array(offsets, np.int64)

    figures = (outcome.T.to_numpy(float), cases.T.to_numpy(float), traits.to_numpy(float))
    return Panel(*figures, numbered("issued"), numbered("lifted"))


def study(panel: Panel, states: Ints) -> Study:
    by_place, by_state = event_study(panel, [np.arange(len(states)), states])
    return Study(
        places=len(states),
        observations=by_place.observations,
        fear=round(by_place.fear, 5),
        fear_error=round(by_place.fear_error, 5),
        orders={name: _effect(by_place, by_state, row) for row, name in enumerate(CLOSURES)},
    )


def _effect(by_place: Estimate, by_state: Estimate, row: int) -> OrderEffect:
    def listed(values: Floats) -> list[float | None]:
        return [None if np.isnan(value) else round(value, 5) + 0.0 for value in values.tolist()]

    return OrderEffect(
        path=listed(by_place.paths[row]),
        error=listed(by_place.errors[row]),
        mean=round(by_place.means[row], 5),
        mean_error=round(by_place.mean_errors[row], 5),
        mean_error_by_state=round(by_state.mean_errors[row], 5),
    )
