"""One-click scenarios."""

from service.model import Preset
from service.result import Value

FIGURES = {
    "vaccine": "A vaccine (the paper's Figures 2 and 4)",
    "treatment": "A treatment (the paper's Figures 1 and 3)",
}
PAPER_ARRIVALS = (60, 80, 120)
LEVERS = "Can a simple policy do as well?"
BEYOND = "Beyond the paper"

LIGHT_LOCKDOWN = {"lockdown_start": 0, "lockdown_length": 80, "lockdown_strength": 0.17}
TWO_OPTIMA: dict[str, Value] = {"arrival": 200, "illness_cost": 10, "initial_infected": 1e-4}
COVID: dict[str, Value] = {
    "arrival": 300,
    "beta": 0.36,
    "gamma": 1 / 7,
    "initial_infected": 1e-4,
    "illness_cost": 20,
}
"""Round assumptions, which docs/models/distancing.md explains. They are not fitted."""

PRESETS = (
    *(
        Preset(
            f"{innovation}_{day}", f"Day {day}", group, {"innovation": innovation, "arrival": day}
        )
        for innovation, group in FIGURES.items()
        for day in PAPER_ARRIVALS
    ),
    Preset("lockdown", "Short, hard lockdown", LEVERS, {"lockdown_length": 30}),
    Preset("light_lockdown", "Long, light one", LEVERS, LIGHT_LOCKDOWN),
    Preset("reward", "A reward", LEVERS, {"reward": 8}),
    Preset("covid", "Like COVID-19", BEYOND, COVID),
    Preset("imperfect", "With a 50% vaccine", BEYOND, COVID | {"vaccine_efficacy": 0.5}),
    Preset("close_call", "Suppress or mitigate?", BEYOND, TWO_OPTIMA),
)
