"""The supply-chain model's entry in the registry."""

from models.supply_chain.parameters import SupplyChainParameters
from service.model import Model, Paths
from service.result import Result
from service.supply_chain.about import ABOUT
from service.supply_chain.charts import CHARTS, SLOW_CHARTS
from service.supply_chain.estimates import FITTED
from service.supply_chain.headline import headline
from service.supply_chain.presets import PRESETS
from service.supply_chain.run import run, summarise
from service.supply_chain.uncertainty import UNCERTAINTY


def _paths(result: Result) -> Paths:
    names = ("employment", "baseline_employment", "output", "baseline_output")
    return Paths(deaths=(), baseline_deaths=(), **{name: result.series[name] for name in names})


SUPPLY_CHAIN = Model(
    name="supply-chain",
    title="Supply chains",
    description=(
        "Good for seeing what one state's closure costs the others. It has no epidemic, and its "
        "rules were chosen with 2020 in view."
    ),
    parameters=SupplyChainParameters,
    run=run,
    data_version=FITTED.data_version,
    presets=lambda: PRESETS,
    headline=headline,
    charts=CHARTS,
    validate=FITTED.validate,
    calibrate=FITTED.calibrate,
    slow_charts=frozenset(SLOW_CHARTS),
    paths=_paths,
    uncertainty=UNCERTAINTY,
    summarise=summarise,
    about=ABOUT,
    toll="output",
)
