"""From the public record to the committed estimates."""

from collections.abc import Iterator
from itertools import groupby
from typing import Any

import numpy as np
import pandas as pd

from data.estimates.plan import PlaceFacts, PlanEstimates, Reading, Replay, Spell
from data.readers.world import in_groups
from data.sources import SOURCES
from models.arrays import Floats
from models.plan import compact, fit, kernel
from models.plan.ages import group_rates
from models.plan.orders import CLOSURES, REACH, STUDIES, Study
from models.plan.pathogens import PATHOGENS
from models.plan.places import COUNTRIES
from models.plan.replay import Start, replay
from models.plan.world import Caution, Fall, Place, World, growth_factor
from service import masks
from service.plan import replays
from service.plan.chosen import CAUTION_ENDS, EARLY_DAYS, EARLY_FROM, REPORTING_DAYS
from service.plan.record import CALENDAR, FILES, Record
from service.plan.record import read_record as read_record
from service.seir.estimates import history
from service.version import VERSION

NEIGHBOURS = 5
FITTED_FROM = 14
"""The seir model's first two weeks rest on almost no deaths."""
COLUMNS = {
    "covid-2020": "SARS-CoV-2 pre-alpha",
    "delta": "SARS-CoV-2 delta",
    "omicron": "SARS-CoV-2 omicron",
    "flu-1918": "Influenza 1918",
    "flu-1957": "Influenza 1957",
    "flu-2009": "Influenza 2009",
    "sars-2003": "SARS-CoV-1",
}


def calibrate(record: Record) -> PlanEstimates:
    people = pd.concat([
        in_groups(record.ages.loc[list(COUNTRIES)]),
        in_groups(record.state_ages).rename(index="US-{}".format),
    ])  # fmt: skip
    shares = {str(code): row.to_numpy() / row.sum() for code, row in people.iterrows()}
    scaled = [table / growth_factor(table, shares[code]) for code, table in record.contacts.items()]
    basis, scores = compact.fit_basis(np.array(scaled))
    estimates = PlanEstimates(
        code_version=VERSION,
        sources={name: SOURCES[name].sha256 for name in FILES},
        age_splits=_short(compact.fit_splits(people.to_numpy())),
        contact_basis=basis.round(3).tolist(),
        readings={},
        places=dict(_places(record, people, pd.DataFrame(scores, list(record.contacts)))),
        pathogen_miss=round(_pathogen_miss(record), 3),
    )
    us = estimates.world().places["USA"]
    estimates.readings = {name: _reading(study, us) for name, study in STUDIES.items()}
    world = estimates.world()
    estimates.compaction = _compaction(record, world, shares)
    estimates.replays = {code: _replay(record, world, code) for code in record.replayed}
    return estimates


def _short(values: Any, figures: int = 4) -> Any:
    return np.vectorize(lambda value: float(f"{value:.{figures}g}") + 0.0)(values).tolist()


def _places(
    record: Record, people: pd.DataFrame, scores: pd.DataFrame
) -> Iterator[tuple[str, PlaceFacts]]:
    total = people.sum(axis=1)
    broad = pd.DataFrame(map(compact.broad_shares, people.to_numpy()), people.index)
    known: dict[str, Any] = {
        "contacts": scores,
        "workers": (record.workers / total).dropna(),
        "beds": record.beds["Value"].reindex(list(COUNTRIES)).dropna() / 1000,
    }
    spare = np.average(record.state_beds["spare"], weights=record.state_beds["beds"])

    def own_or_neighbours(name: str, code: str) -> Any:
        table = known[name]
        if code in table.index:
            return table.loc[code]
        gaps = (np.log(broad.loc[table.index] / broad.loc[code]) ** 2).sum(axis=1)
        return table.loc[gaps.nsmallest(NEIGHBOURS).index].median()

    def facts(code: str, workers: float, beds: float, **more: Any) -> PlaceFacts:
        size, at_work = _short([total[code], workers])
        ages = _short(broad.loc[code], 3)
        return PlaceFacts(
            population=round(size),
            ages=ages,
            workers=round(at_work),
            beds=round(_short(beds, 3)),
            **more,
        )

    for code in COUNTRIES:
        yield code, facts(
            code,
            *(total[code] * own_or_neighbours(name, code) for name in ("workers", "beds")),
            beds_year=record.beds["Year"].get(code),
            spare_share=round(spare, 2),
            scores=own_or_neighbours("contacts", code).round(2).tolist(),
            borrowed=[name for name, table in known.items() if code not in table.index],
        )  # fmt: skip
    past = history()
    for state, workers in zip(past.regions, past.workers, strict=True):
        beds, free = (record.state_beds[column][state] for column in ("beds", "spare"))
        national = scores.T["USA"].round(2).tolist()
        code = f"US-{state}"
        yield code, facts(code, workers, beds, spare_share=round(free, 2), scores=national)


def _reading(study: Study, us: Place) -> Reading:
    """People's caution is what is left of 2020 in the states, if closures did what `study` says."""
    past, shares = history(), us.people / us.people.sum()
    population, days = past.setting.population, slice(FITTED_FROM, replays.COUNTED)
    orders = np.array([replays.us_orders(row) for row in np.eye(len(population))]).transpose(
        2, 0, 1
    )
    on_jobs = np.append(past.employment_paths[replays.FROM_SEIR[:-1], -1] * study.job_scale, 0)
    cuts = np.log1p(-np.array([*study.cuts, masks.CENTRAL]))
    caution, errors = fit.fit_caution(
        day=np.arange(replays.DAYS, dtype=float)[days] - replays.ALARM_DAY,
        deaths=1e6 * past.baselines["recent"].deaths[days] / population,
        transmission=past.setting.log_transmission[days] - (orders @ cuts)[days],
        jobs=past.log_employment[days] - (fit.idled(orders) @ on_jobs)[days],
        weights=population / population.sum(),
    )
    on_contacts = [
        fit.closure_effect(us.contacts, shares, REACH[name], cut)
        for name, cut in zip(CLOSURES, study.cuts, strict=True)
    ]
    spreading, jobs = (Fall(*_short(np.round(fall, 6), 3)) for fall in caution[:2])
    return Reading(
        on_contacts=(np.vstack([*on_contacts, np.zeros(4)]).round(4) + 0.0).tolist(),
        on_jobs=_short(on_jobs, 3),
        caution=Caution(spreading, jobs, *_short(caution[2:], 3)),
        errors=_short(errors, 2),
    )


def _compaction(record: Record, world: World, shares: dict[str, Floats]) -> dict[str, list[float]]:
    """COVID-19 with no response, on the estimates against on the sources' own tables."""
    covid = PATHOGENS["covid-2020"]
    misses = []
    for code, table in record.contacts.items():
        place = world.places[code]
        ours, theirs = (
            people * fit.final_size(contacts, people, covid.r0)
            for contacts, people in (
                (place.contacts, place.people / place.people.sum()),
                (table, shares[code]),
            )
        )
        fatality = group_rates(covid.fatality)
        misses.append([ours.sum() - theirs.sum(), (ours @ fatality) / (theirs @ fatality) - 1])
    levels = np.quantile(np.abs(misses), [0.5, 0.95, 1], axis=0).round(3).T.tolist()
    return dict(zip(("infected", "deaths"), levels, strict=True))


def _pathogen_miss(record: Record) -> float:
    ages = np.linspace(0.5, 104.5, 105)
    people, band = np.repeat(record.ages.loc["USA"].to_numpy(), 5), np.minimum(ages // 5, 16)
    ratios: list[float] = []
    for name, pathogen in PATHOGENS.items():
        source = record.pathogens[COLUMNS[name]]
        dying, admitted = (
            source.filter(like=kind).to_numpy()[band.astype(int)] for kind in ("ifr", "ihr")
        )
        # In the source every child admitted with COVID-19 dies.
        curves = [
            fit.severity_curve(ages, people, rates)
            for rates in (dying, np.maximum(admitted, 2 * dying))
        ]
        fresh = [*source[["R0", "Tlat", "Tsr", "Threc"]], *np.ravel(curves)]
        ratios += list(np.divide([*pathogen[1:5], *pathogen.fatality, *pathogen.admission], fresh))
    return float(np.abs(np.array(ratios) - 1).max())


def _replay(record: Record, world: World, code: str) -> Replay:
    spells = [] if code == "USA" else list(_spells(record, code))
    orders = replays.in_force(code, spells)
    total, people = record.deaths[code].to_numpy(), world.places[code].people.sum()
    first = int(np.argmax(total >= EARLY_FROM * people / 1e6))
    reported = np.diff(total, prepend=0).clip(0)
    early = np.arange(first, first + EARLY_DAYS)

    def start(caution: float) -> Start:
        def deaths(r0: float, infected: float) -> Floats:
            course = replay(world, code, orders, replays.ALARM_DAY, Start(r0, infected), caution)
            return people * course.series[kernel.DEATHS][np.maximum(early - REPORTING_DAYS, 0)]

        return Start(*_short(fit.fit_start(deaths, reported[early])))

    toll = {"deaths": record.deaths[code].iloc[replays.COUNTED - 1]}
    return Replay(
        start=start(1.0),
        other_starts={caution: start(caution) for caution in (0.0, *CAUTION_ENDS)},
        spells=spells,
        reported=toll | (record.us_reported if code == "USA" else {}),
    )


def _spells(record: Record, code: str) -> Iterator[Spell]:
    for order, table in record.orders.items():
        for strength, run in groupby(
            zip(CALENDAR.date, table[code], strict=True), lambda day: day[1]
        ):
            if strength:
                days = [day for day, _ in run]
                yield Spell(order=order, first=days[0], last=days[-1], strength=strength)
