"""The seir model's entry in the registry."""

from models.seir.parameters import SeirParameters
from service.model import Model
from service.seir import frontier
from service.seir.about import ABOUT
from service.seir.charts import CHARTS
from service.seir.estimates import FITTED
from service.seir.headline import headline
from service.seir.presets import ASSUMED, presets
from service.seir.quick import UNCERTAINTY, summarise
from service.seir.run import run, sketch

SEIR = Model(
    name="seir",
    title="Replay the epidemic",
    description=(
        "Good for comparing the timing and mix of closures in spring 2020, and a rougher guide to "
        "masks and vaccines after that. It replays the past, and is not a forecast."
    ),
    parameters=SeirParameters,
    run=run,
    sketch=sketch,
    data_version=FITTED.data_version,
    presets=presets,
    headline=headline,
    charts={**CHARTS, "frontier": frontier.chart},
    slow_charts=frozenset({"frontier"}),
    uncertainty=UNCERTAINTY,
    summarise=summarise,
    assumed=ASSUMED,
    about=ABOUT,
    validate=FITTED.validate,
    calibrate=FITTED.calibrate,
)
