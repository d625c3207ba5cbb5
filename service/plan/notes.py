"""What a reader must know of this scenario, the weightiest first."""

from collections.abc import Iterator, Mapping

import numpy as np

from models.parameters import NEVER
from models.plan import kernel
from models.plan.orders import CLOSURES, STUDIES, in_use
from models.plan.parameters import USUAL, VACCINE, PlanParameters
from models.plan.pathogens import PATHOGENS
from models.plan.simulate import NO_POLICY, concern, doing_nothing, inputs, place_of
from models.plan.world import growth_factor
from service import masks
from service.decide.spans import SMALLEST_DEATHS, SMALLEST_JOBS
from service.decide.uncertainty import DAYS_A_MONTH
from service.plan.estimates import estimates, world
from service.plan.quick import course, outcome
from service.plan.words import (
    closures_of,
    in_full,
    is_edited,
    length,
    mixed,
    pathogen_name,
    place_name,
)
from service.words import about, listed, more_or_fewer

Summary = Mapping[str, float]
NO_ORDERS = {name: value for name, value in NO_POLICY.items() if name not in VACCINE}
"""Every part of them, so that the run is still cached when an order's slider moves."""
OLD_BEDS = 2015
STRAINED = 0.25
PATHOGEN_NOTES = {
    "flu-2009": (
        "The real flu of 2009 was far milder, with about 12,000 US deaths: many older people were "
        "immune, and here no one is. The range includes its measured severity."
    ),
    "sars-2003": (
        "The real SARS was stopped by isolating patients and tracing their contacts, which this "
        "model lacks. Here infections keep arriving from abroad."
    ),
    "omicron": "Here no one starts immune. The real Omicron met people who mostly were.",
    "delta": "Here no one starts immune. The real Delta met many people who were.",
    "flu-1918": "Its severity is that of 1918, before antibiotics and intensive care.",
}


def notes(parameters: PlanParameters, summary: Summary) -> list[str]:
    return [
        f"A scenario, not a forecast: {length(parameters.days)} of {pathogen_name(parameters)}. "
        "Even with no orders people take care; that, and the cost in jobs, are borrowed from the "
        "US in 2020.",
        *_of_the_pathogen(parameters),
        *_of_the_outcome(parameters, summary),
        *_of_the_assumptions(parameters),
        *_of_the_place(parameters),
    ]


def _of_the_pathogen(parameters: PlanParameters) -> Iterator[str]:
    if parameters.pathogen in PATHOGEN_NOTES and not is_edited(parameters):
        yield PATHOGEN_NOTES[parameters.pathogen]


def _of_the_outcome(parameters: PlanParameters, summary: Summary) -> Iterator[str]:
    orders = in_use(parameters)
    if orders and parameters.vaccine_day != NEVER:
        alone = outcome(parameters.model_copy(update=NO_ORDERS))
        vaccine, rest = (
            summary["baseline_deaths"] - alone["deaths"],
            alone["deaths"] - summary["deaths"],
        )
        months = summary["job_months_lost"] - alone["job_months_lost"]
        idle = months * DAYS_A_MONTH / parameters.days
        jobs = f", with {more_or_fewer(-idle, 'at work')}" * (abs(idle) >= SMALLEST_JOBS)
        yield f"The vaccine alone would {_save(vaccine)}; the orders then {_save(rest)}{jobs}."
    else:
        rest = -summary["deaths_change"] if orders else 0
    if rest < -SMALLEST_DEATHS:
        yield (
            "Orders can cost lives: they put infections off until people have tired of caution, "
            "and the wave that follows is then sharper."
        )
    yield from _of_the_reopening(parameters, summary)
    if parameters.vaccine_day != NEVER and _too_late(parameters):
        yield "The vaccine comes after nine in ten of the deaths, so it changes little."
    if (left := _reproduction_left(parameters)) > 1.1:
        yield (
            f"It is not over on the last day: if life went back to normal, each case would infect "
            f"{left:.1f} others. Some deaths are only put off; count for longer to see them."
        )
    if days := summary["days_over_capacity"]:
        short = summary["peak_hospital"] - summary["spare_beds"]
        yield (
            f"Patients outnumber the {about(summary['spare_beds'])} spare beds for "
            f"{length(int(days))}, by up to {about(max(short, 1))}. Those without a bed are taken "
            f"to be {parameters.overload:g} times as likely to die, which is a guess."
        )
    elif summary["peak_hospital"] > STRAINED * summary["spare_beds"] > 0:
        yield (
            "Hospitals can be overrun below the line: it pools every bed in the place, and does "
            "not set intensive care or staff apart. At its worst the US filled only about 40% of "
            "its spare beds, though this model's replay has twice that."
        )
    closures = closures_of(parameters)
    if closures and ("trigger" in {order.mode for order in closures.values()} or mixed(closures)):
        yield f"The plan in full: {in_full(parameters)}."
    if lost := round(summary["school_days_lost"]):
        days_lost = f"{lost:,} day{'s' * (lost != 1)}"
        yield f"Each pupil loses {days_lost} of school. What that costs later is not counted."
    series = course(parameters).series[kernel.IN_FORCE :]
    days_closed = (series[: len(CLOSURES)] > 0).sum(axis=1)
    if days_closed.max() > 180:
        yield "Closures last over six months here. People are assumed to keep to them throughout."
    if orders and not series.any():
        yield "No order comes into force in this run."


def _of_the_reopening(parameters: PlanParameters, summary: Summary) -> Iterator[str]:
    series = course(parameters).series
    closed = np.flatnonzero(series[kernel.IN_FORCE :][: len(CLOSURES)].any(axis=0))
    if not closed.size or summary["deaths"] < SMALLEST_DEATHS:
        return
    reopening, deaths = int(closed[-1]) + 1, series[kernel.DEATHS]
    if deaths[reopening:].sum() > 2 / 3 * deaths.sum():
        yield f"Most deaths come after closures end on day {reopening}: try other days to reopen."


def _of_the_assumptions(parameters: PlanParameters) -> Iterator[str]:
    orders = in_use(parameters)
    if parameters.pathogen == "covid-2020" and not is_edited(parameters):
        fitted = estimates().replays["USA"].start.r0
        faster = outcome(doing_nothing(parameters).model_copy(update={"r0": fitted}))
        yield (
            f"Its reproduction number is the published {PATHOGENS['covid-2020'].r0}, but it takes "
            f"{fitted:.1f} to match the US in 2020. At that, doing nothing would cost about "
            f"{about(faster['deaths'])} lives."
        )
    if care := parameters.caution * concern(world(), parameters):
        deepest = course(parameters).series[kernel.CARE].max()
        careless = outcome(doing_nothing(parameters).model_copy(update={"caution": 0.0}))
        yield (
            f"People take {care:.0%} as much care as in the US in 2020, cutting transmission by up "
            f"to {deepest:.0%}. With none, doing nothing would cost {about(careless['deaths'])} "
            "lives. Replays of 2020 missed several countries' reported deaths fivefold or more."
        )
    elif not parameters.caution:
        yield "No one takes any care here, and work lost to illness or death is not counted."
    if orders.keys() & set(CLOSURES):
        school, business, home = STUDIES[parameters.effects].cuts
        yield (
            f"Closing schools is taken to cut transmission by about {school:.0%}, closing "
            f"businesses by {business:.0%} and staying home by {home:.0%}. Studies differ tenfold."
        )
    if any(order.strength > 1 for order in orders.values()):
        yield "Orders stricter than those of 2020 lie outside the evidence."
    if "mask" in orders:
        yield masks.note(parameters.mask_effect)
    if parameters.vaccine_day != NEVER:
        yield (
            f"The vaccine reaches {parameters.vaccine_pace * 100:g}% of people a day, however poor "
            "the place. With no care homes, the model understates the gain from the oldest going "
            "first."
        )


def _of_the_place(parameters: PlanParameters) -> Iterator[str]:
    facts, name = estimates().places[parameters.place], place_name(parameters)
    if not parameters.place.startswith("US"):
        yield (
            "People on furlough count as not at work. Where most work is informal or on farms, "
            "jobs may respond quite differently, and the sick fare worse than in rich countries."
        )
        if parameters.spare_share == USUAL:
            yield (
                f"{facts.spare_share:.0%} of beds are taken to be spare, as in the US, though some "
                "countries' counts include beds for long-term care. You can give your own figures."
            )
    if missing := [item for item in facts.borrowed if getattr(parameters, item, USUAL) == USUAL]:
        yield f"The sources lack {listed(missing)} for {name}: countries of like ages stand in."
    if parameters.beds == USUAL and facts.beds_year and facts.beds_year < OLD_BEDS:
        yield f"The count of beds dates from {facts.beds_year}."
    if parameters.workers != USUAL and place_of(world(), parameters).workers < float(
        parameters.workers
    ):
        yield "You gave more workers than there are people, so the population is used instead."


def _save(lives: float) -> str:
    if abs(lives) < SMALLEST_DEATHS:
        return "make almost no difference"
    return f"{'save' if lives > 0 else 'cost'} about {about(lives)} lives"


def _too_late(parameters: PlanParameters) -> bool:
    deaths = course(parameters).series[kernel.DEATHS]
    return bool(deaths[: int(parameters.vaccine_day)].sum() > 0.9 * deaths.sum())


def _reproduction_left(parameters: PlanParameters) -> float:
    given, end = inputs(world(), parameters), course(parameters)
    open_to_it = (
        end.stock(kernel.S) + end.stock(kernel.P) + given.doses.susceptibility * end.stock(kernel.V)
    )
    factor = growth_factor(given.society.contacts, open_to_it.clip(0))
    return given.disease.transmission * given.disease.infectious_days * factor
