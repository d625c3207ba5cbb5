"""The plan model's entry in the registry."""

from models.plan.parameters import CONTEXT, PlanParameters
from service.model import Model
from service.plan.about import ABOUT
from service.plan.charts import CHARTS, SLOW_CHARTS
from service.plan.estimates import FITTED
from service.plan.headline import headline
from service.plan.presets import PRESETS
from service.plan.quick import summarise
from service.plan.run import run, sketch
from service.plan.uncertainty import UNCERTAINTY

PLAN = Model(
    name="plan",
    title="Plan for the next outbreak",
    description=(
        "Good for comparing plans for a new outbreak in any country: deaths, hospitals, jobs and "
        "schooling. It is a scenario, not a forecast, and borrows people's behaviour from the US."
    ),
    parameters=PlanParameters,
    run=run,
    sketch=sketch,
    data_version=FITTED.data_version,
    presets=lambda: PRESETS,
    headline=headline,
    charts=CHARTS,
    slow_charts=frozenset(SLOW_CHARTS),
    uncertainty=UNCERTAINTY,
    summarise=summarise,
    about=ABOUT,
    context=CONTEXT,
    compared={"days_over_capacity": "Days short of beds", "school_days_lost": "School days lost"},
    validate=lambda explain: FITTED.validate(False),
    calibrate=FITTED.calibrate,
)
