"""Every model, by name."""

from service.distancing.model import DISTANCING
from service.econ_sir.model import ECON_SIR
from service.federal.model import FEDERAL
from service.information.model import INFORMATION
from service.model import Model
from service.scenario import InputError, unknown
from service.seir.model import SEIR

MODELS = {model.name: model for model in (SEIR, ECON_SIR, DISTANCING, FEDERAL, INFORMATION)}


class NotFoundError(InputError):
    """The name of a model, a chart or a format that does not exist."""


def find_model(name: str) -> Model:
    if name not in MODELS:
        raise NotFoundError(unknown("model", name, MODELS))
    return MODELS[name]


def warm_up() -> None:
    """Compile the kernels and load the data, so that no request waits for either."""
    for model in MODELS.values():
        result = model.run(model.parameters())
        for name in model.charts.keys() - model.slow_charts:
            model.charts[name](result)
