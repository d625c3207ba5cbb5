"""The models, and what can be set in each."""

from typing import Protocol

import pandas as pd

from lockdownlab.values import as_typed
from service.model import Model
from service.registry import MODELS, find_model
from service.result import Value


class Fitted(Protocol):
    @property
    def model(self) -> Model: ...


Source = str | Fitted
"""A model's name, or a region from `fit`."""


def model_for(source: Source) -> Model:
    found = getattr(source, "model", None)
    return found if isinstance(found, Model) else find_model(as_typed(source))


def models() -> dict[str, str]:
    """Each model's name, and what it is for."""
    return {name: model.description for name, model in MODELS.items()}


def assumed(model: Source) -> dict[str, Value]:
    """The assumptions that the evidence supports and the dashboard starts from.

    Defaults never change, so that old scripts and links keep their meaning. For new work, pass
    these on: `run("seir", **assumed("seir"))`.
    """
    return dict(model_for(model).assumed)


def parameters(model: Source) -> pd.DataFrame:
    """A row for each parameter: its label, default, assumed value, what is allowed, and help."""
    found = model_for(model)
    defaults = found.parameters.defaults()
    rows = {
        name: {
            "label": declared.label,
            "default": defaults[name],
            "assumed": found.assumed.get(name, defaults[name]),
            "allowed": declared.allowed,
            "help": declared.help,
        }
        for name, declared in found.parameters.declarations().items()
    }
    return pd.DataFrame.from_dict(rows, orient="index").rename_axis("name")
