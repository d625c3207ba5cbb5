"""From the public record to the committed estimates."""

from dataclasses import dataclass
from datetime import date
from pathlib import Path

import numpy as np
import pandas as pd
from tqdm import tqdm

from data.estimates.federal import FederalEstimates, FitQuality, Flow, RegionEstimates, country
from data.estimates.seir import Curve
from data.readers import interstate, panels
from data.sources import SOURCES, DataError, verify
from models.arrays import Floats
from models.counts import daily_counts
from models.federal import fit, flows, kalman
from models.federal.country import EFFECTS, ORDERS, let_through
from models.federal.history import History
from models.federal.parameters import FIRST_DAY, LAST_DAY
from models.federal.state_space import Dynamics
from models.states import STATES
from service.version import VERSION

FILES = (
    "oi_states.csv",
    "oi_covid_state_daily.csv",
    *interstate.ORDER_FILES.values(),
    *interstate.FLOW_FILES,
)
CALENDAR = pd.date_range(FIRST_DAY, LAST_DAY)
CHECK_DATES = (date(2020, 5, 31), date(2020, 7, 31), LAST_DAY)
ERROR_SPACING = 3


@dataclass(frozen=True)
class Record:
    population: Floats
    deaths_total: pd.DataFrame
    in_force: Floats
    """As [order, day, state]."""
    commuters: Floats
    travellers: Floats

    @property
    def deaths(self) -> Floats:
        return np.apply_along_axis(daily_counts, 0, self.deaths_total.to_numpy())


def read_record(folder: Path, count_partial_bans: bool = True) -> Record:
    verify(folder, FILES)
    population = panels.populations(folder).to_numpy(float)
    orders = [interstate.in_force(folder, order, count_partial_bans) for order in ORDERS]
    return Record(
        population=population,
        deaths_total=panels.epidemic_totals(folder)["deaths"].loc[CALENDAR],
        in_force=np.array([order.loc[CALENDAR] for order in orders], float),
        commuters=interstate.commuters(folder).to_numpy(),
        travellers=interstate.travel_rates(folder).to_numpy() * population[:, None],
    )


def calibrate(
    record: Record, dynamics: Dynamics | None = None, most_passes: int = kalman.MOST_PASSES
) -> FederalEstimates:
    """Given `dynamics`, only the paths are estimated."""
    commuters, travellers = _flow(record.commuters), _flow(record.travellers)
    linked = country(record.population, commuters.people(), travellers.people())
    steps, deaths = fit.daily_steps(linked, let_through(record.in_force, EFFECTS)), record.deaths
    if dynamics is None:
        with tqdm(desc="Searching the likelihood", unit=" filters") as progress:
            dynamics, converged = fit.fit_dynamics(steps, deaths, progress.update)
        if not converged:
            raise DataError("The search for the law of transmission did not converge.")
    smoothed = kalman.smooth(steps, deaths, dynamics, most_passes)
    if most_passes > 1 and not smoothed.converged:
        raise DataError("The smoothed paths of transmission did not converge.")
    infected, rate = smoothed.infected.round(3), smoothed.rate.round(4)
    shocks = fit.infection_shocks(steps, infected, rate)
    estimates = FederalEstimates(
        code_version=VERSION,
        sources={name: SOURCES[name].sha256 for name in FILES},
        first_day=FIRST_DAY,
        dynamics=dynamics._asdict(),
        commuters=commuters,
        travellers=travellers,
        regions={
            state: RegionEstimates(
                population=int(record.population[index]),
                orders=dict(zip(ORDERS, map(_window, record.in_force[..., index]), strict=True)),
                first_infected=infected[0, index],
                rate=rate[:, index].tolist(),
                shocks=shocks[:, index].tolist(),
            )
            for index, state in enumerate(STATES)
        },
    )
    history = estimates.history()
    estimates.reproduction_error = _reproduction_error(history, smoothed.rate_covariance)
    modelled = pd.DataFrame(history.baseline.deaths.cumsum(axis=0), CALENDAR, list(STATES))
    national = modelled.sum(axis=1) / record.deaths_total.sum(axis=1) - 1
    by_state = modelled.iloc[-1] / record.deaths_total.iloc[-1] - 1
    estimates.quality = FitQuality(
        log_likelihood=round(kalman.log_likelihood(steps, deaths, dynamics), 1),
        national_deaths={day: round(national[str(day)], 4) for day in CHECK_DATES},
        final_deaths_by_state=dict(zip(STATES, by_state.round(4) + 0.0, strict=True)),
        misplaced={
            "commuters": round(flows.misplaced(commuters.people(), record.commuters), 4),
            "travellers": round(flows.misplaced(travellers.people(), record.travellers), 4),
        },
    )
    return estimates


def _flow(people: Floats) -> Flow:
    origins, destinations = ((side.round(3) + 0.0).tolist() for side in flows.fit_gravity(people))
    return Flow(origins=origins, destinations=destinations)


def _window(in_force: Floats) -> tuple[date | None, date | None]:
    changes = [day.date() for day in CALENDAR[np.diff(in_force, prepend=0) != 0]]
    if len(changes) > 2:
        raise DataError(f"An order comes back on {changes[2]}, but a state may have only one.")
    issued, lifted, *_ = *changes, None, None
    return issued, lifted


def _reproduction_error(history: History, rate_covariance: Floats) -> dict[str, Curve]:
    """A place's reproduction number is linear in beta0, with its infected as the weights."""
    path = history.baseline
    slope = history.reproduction_per_susceptible * path.susceptible / history.rate
    errors = {}
    for place in ("US", *STATES):
        infected = path.infected * history.members(place)
        weights = slope * infected / infected.sum(axis=1, keepdims=True)
        error = np.sqrt(np.einsum("di,dij,dj->d", weights, rate_covariance, weights))
        errors[place] = Curve(
            spacing=ERROR_SPACING, values=error[::ERROR_SPACING].round(3).tolist()
        )
    return errors
