"""What can be set in the distancing model. The defaults are the paper's values."""

from models.parameters import Choice, Number, Parameters, declare

LATEST_ARRIVAL = 730
ISOLATION_COST = 0.5
"""Of a day of complete isolation, in the paper's units: c(1) = 1/2."""
_VACCINE = {"innovation": ["vaccine"]}


def _days(label: str, help: str, low: int = 0) -> Number:
    return Number(label=label, help=help, low=low, high=LATEST_ARRIVAL, step=1, unit="days")


def _share(label: str, help: str, high: float = 1, step: float = 0.01) -> Number:
    return Number(label=label, help=help, low=0, high=high, step=step, unit="share")


class DistancingParameters(Parameters):
    innovation: str = declare(
        "vaccine",
        Choice(
            label="What is on its way",
            help="A vaccine protects only those not yet infected. A treatment cures the ill too.",
            options={"vaccine": "A vaccine", "treatment": "A treatment"},
        ),
    )
    arrival: int = declare(
        80, _days("When it arrives", "Days from the start. Everyone knows this in advance.", low=1)
    )
    beta: float = declare(
        0.5,
        Number(
            label="Contagiousness",
            help="How many people each ill person infects a day, if nobody is immune or careful.",
            low=0.1,
            high=1,
            step=0.01,
            unit="a day",
        ),
    )
    gamma: float = declare(
        1 / 4.5,
        Number(
            label="Rate of recovery",
            help="One over the number of days for which an infection lasts.",
            low=0.05,
            high=0.5,
            step=0.01,
            unit="a day",
        ),
    )
    initial_infected: float = declare(
        1e-8,
        Number(
            label="Infected at the start",
            help="The share of people who are ill on day 0.",
            low=1e-9,
            high=0.1,
            step=0.1,
            unit="share",
            control="log slider",
        ),
    )
    illness_cost: float = declare(
        1.0,
        Number(
            label="Cost of illness",
            help=(
                "How bad a day of illness is, risk of death included, where a day of complete "
                "isolation costs 0.5."
            ),
            low=0.1,
            high=100,
            step=0.05,
            unit="",
            control="log slider",
        ),
    )
    mask_start: int = declare(30, _days("Masks from", "Everyone wears masks from this day on."))
    mask_effect: float = declare(
        0.0,
        _share("Effect of masks", "The share by which masks cut transmission, at no cost.", 0.9),
    )
    lockdown_start: int = declare(
        50, _days("Lockdown from", "The day it begins. People know of it in advance.")
    )
    lockdown_length: int = declare(
        0, _days("Length of lockdown", "In days; 0 is none. It ends early if the epidemic does.")
    )
    lockdown_strength: float = declare(
        0.4,
        _share(
            "Strength of lockdown",
            "The share of contacts that people must give up. They may choose to give up more.",
        ),
    )
    vaccine_efficacy: float = declare(
        1.0,
        Number(
            label="Protection from the vaccine",
            help="The share by which it cuts the risk of infection from each contact.",
            low=0,
            high=1,
            step=0.01,
            unit="share",
            when=_VACCINE,
        ),
    )
    reward: float = declare(
        0.0,
        Number(
            label="Reward for staying uninfected",
            help=(
                "Paid on the day of the vaccine to everyone who was never infected, where a day of "
                "complete isolation costs 0.5."
            ),
            low=0,
            high=10_000,
            step=0.5,
            unit="",
            when=_VACCINE,
        ),
    )
    fatality_ratio: float = declare(
        0.005,
        _share(
            "Infections that end in death",
            "Changes the count of deaths only. Choices follow the cost of illness.",
            0.05,
            0.0005,
        ),
    )
    work_lost_ill: float = declare(
        0.5, _share("Work lost to illness", "The share of infected workers who are off work.")
    )
    work_lost_distancing: float = declare(
        0.2,
        _share(
            "Work lost to distancing",
            "The share of work that people in complete isolation lose; less in proportion.",
        ),
    )
