"""Run a scenario as a difference from history."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np

from models.arrays import Floats, shifted
from models.orders import ACTUAL, NATIONAL, Order, read_order
from models.seir import effects
from models.seir.effects import CLOSURES, ORDERS
from models.seir.history import History, fear_window
from models.seir.kernel import Epidemic, Fear, Triggers, Vaccine, run_epidemic, scale_employment
from models.seir.parameters import ASSUMPTIONS, FULL_PRECAUTION, SeirParameters
from models.spells import NEVER, Spells


@dataclass(frozen=True)
class Response:
    """One outcome's log-linear law: precaution + orders + elasticity * fear (equations 4, 6)."""

    paths: Floats
    """Log effects, as [order, days in force]."""
    precaution: Floats
    elasticity: float


@dataclass(frozen=True, eq=False)
class World:
    """One course of events in every region, over the whole period."""

    epidemic: Epidemic
    employment: Floats
    orders: Spells
    vaccine: Vaccine
    contacts: Response
    jobs: Response


@dataclass(frozen=True, eq=False)
class Baseline(World):
    """History split into its parts under one set of assumptions."""

    transmission_paths: Floats
    transmission_orders: Floats
    job_orders: Floats


def baseline(history: History, parameters: SeirParameters) -> Baseline:
    """What happened. Assumptions change how it is explained, never what it was."""
    return _baseline(history, **{name: getattr(parameters, name) for name in ASSUMPTIONS})


def simulate(
    history: History,
    parameters: SeirParameters,
    record_stocks: bool = False,
    actual: Baseline | None = None,
) -> World:
    """Replay history under another policy. With primes for the scenario,

        ln beta' = ln beta + (orders' - orders) + (precaution' - precaution) + rho (c' - c)

    and the same for employment, so the actual policy returns the baseline bit for bit. The whole
    period is always run: the end date cannot change an earlier day. Give `actual`, from
    `split_history`, for a history that must not be remembered.
    """
    actual = actual or baseline(history, parameters)
    shape = history.log_contacts.shape
    policy = [_with_shared_settings(parameters, name) for name in ORDERS]
    strength = np.array([[order.strength] for order in policy])
    paths = actual.transmission_paths * strength
    orders = _planned(history, actual.orders, policy, parameters.reopening_shift)
    contacts = _changed(history, actual.contacts, strength, parameters)
    jobs = _changed(history, actual.jobs, strength, parameters)
    retimed = parameters.precaution_shift or parameters.onset_shift

    log_transmission = orders.by_region(paths, *shape)
    log_transmission -= actual.transmission_orders
    if retimed:
        log_transmission += contacts.precaution - actual.contacts.precaution
    log_transmission += history.setting.log_transmission
    watching = [index for index, order in enumerate(policy) if order.mode == "trigger"]
    triggers = Triggers(
        np.array([policy[index].trigger / 100_000 for index in watching]),
        np.array([history.day(policy[index].end) for index in watching], np.int64),
        orders.release[watching],
        paths[watching],
    )
    vaccine = history.vaccine(
        parameters.vaccine_start, parameters.vaccine_pace, parameters.vaccine_efficacy
    )
    window = fear_window(parameters.fear)
    epidemic = run_epidemic(
        history.disease,
        history.setting._replace(log_transmission=log_transmission),
        vaccine,
        Fear(contacts.elasticity, window, history.local_share, actual.epidemic.fear),
        triggers,
        record_stocks,
    )
    for index, lifted, fired in zip(watching, triggers.lifted, epidemic.triggered, strict=True):
        rows = (orders.order == index) & (fired[orders.region] >= 0)
        orders.start[rows, -1], orders.end[rows, -1] = fired[orders.region[rows]], lifted

    employment = orders.by_region(jobs.paths, *shape)
    employment -= actual.job_orders
    if retimed:
        employment += jobs.precaution - actual.jobs.precaution
    scale_employment(
        history.employment.ravel(),
        jobs.elasticity,
        epidemic.fear.ravel(),
        actual.epidemic.fear.ravel(),
        employment.reshape(-1, copy=False),
    )
    return World(epidemic, employment, orders, vaccine, contacts, jobs)


def push(actual: Baseline, scenario: World, parameters: SeirParameters) -> Floats:
    """The change in log transmission that the policy makes before anyone reacts to it."""
    strength = np.array([[_with_shared_settings(parameters, name).strength] for name in ORDERS])
    orders = scenario.orders.by_region(
        actual.transmission_paths * strength, *actual.transmission_orders.shape
    )
    precaution = scenario.contacts.precaution - actual.contacts.precaution
    return orders - actual.transmission_orders + precaution


@lru_cache(maxsize=8)
def _baseline(history: History, **assumptions: Any) -> Baseline:
    return split_history(history, SeirParameters(**assumptions))


def split_history(history: History, assumed: SeirParameters) -> Baseline:
    """The same as `baseline`, worked out afresh."""
    shape = history.log_contacts.shape
    epidemic = history.baselines[assumed.fear]
    orders = history.actual_orders(assumed.school_year_end, assumed.second_closures)

    def explain(index: Floats, closure_paths: Floats, elasticity: float) -> Response:
        paths = effects.with_masks(closure_paths, 0.0)
        elasticity *= assumed.fear_strength
        explained = orders.by_region(paths, *shape) + elasticity * epidemic.fear
        return Response(paths, index - explained, elasticity)

    contact_paths, job_paths = history.paths(assumed.effects)
    contact_paths = contact_paths * assumed.contact_effect
    job_paths = job_paths * assumed.job_effect
    jobs = explain(history.log_employment, job_paths, effects.EMPLOYMENT_FEAR)
    transmission_paths = effects.with_masks(contact_paths, assumed.mask_effect)
    return Baseline(
        epidemic,
        history.employment,
        orders,
        history.actual_vaccine,
        explain(history.log_contacts, contact_paths, effects.CONTACT_FEAR),
        jobs,
        transmission_paths,
        orders.by_region(transmission_paths, *shape),
        orders.by_region(jobs.paths, *shape),
    )


def _with_shared_settings(parameters: SeirParameters, name: str) -> Order:
    order = read_order(parameters, name)
    if name in CLOSURES:
        order = order._replace(
            shift=order.shift + parameters.orders_shift,
            strength=order.strength * parameters.orders_strength,
        )
    return order if order.strength else order._replace(mode="none")


def _changed(
    history: History, response: Response, strength: Floats, parameters: SeirParameters
) -> Response:
    """An earlier onset only ever adds care, and a later one only takes it away."""
    precaution = response.precaution
    if days := parameters.onset_shift:
        full = history.day(FULL_PRECAUTION)
        moved = precaution[np.clip(np.arange(full + max(days, 0)) - days, 0, full)]
        onset = (np.maximum if days > 0 else np.minimum)(moved, precaution[: len(moved)])
        precaution = np.vstack([onset, precaution[len(moved) :]])
    if parameters.precaution_shift:
        precaution = shifted(precaution, parameters.precaution_shift)
    return Response(response.paths * strength, precaution, response.elasticity)


def _planned(history: History, actual: Spells, policy: list[Order], reopening: int) -> Spells:
    """The actual windows, moved or dropped, and a last one for a national or triggered order."""
    settings = np.array([
        (
            order.shift if order.mode in ACTUAL else 2 * NEVER,
            reopening if name in CLOSURES else 0,
            history.day(order.start) if order.mode in NATIONAL else NEVER,
            history.day(order.end),
        )
        for name, order in zip(ORDERS, policy, strict=True)
    ])  # fmt: skip
    start_shift, end_shift, start, end = settings[actual.order].T
    return replace(
        actual,
        start=np.column_stack([actual.start + start_shift[:, None], start]),
        end=np.column_stack([actual.end + end_shift[:, None], end]),
    )
