"""Every model, by name. Each is loaded when it is first used."""

from collections.abc import Iterator, MutableMapping
from importlib import import_module
from typing import TYPE_CHECKING

from service.scenario import InputError, unknown

if TYPE_CHECKING:
    from service.model import Model

NAMES = ("seir", "econ-sir", "distancing", "federal", "information", "plan", "supply-chain")
"""The one list. `econ-sir` is `ECON_SIR` in `service.econ_sir.model`, and its page is
`ECON_SIR_PAGE` in `layouts.econ_sir`."""


def folder(name: str) -> str:
    return name.replace("-", "_")


class Registry(MutableMapping[str, "Model"]):
    def __init__(self) -> None:
        self._models: dict[str, Model | None] = dict.fromkeys(NAMES)

    def __getitem__(self, name: str) -> "Model":
        if (model := self._models[name]) is None:
            module = import_module(f"service.{folder(name)}.model")
            model = self._models[name] = getattr(module, folder(name).upper())
        return model

    def __setitem__(self, name: str, model: "Model") -> None:
        self._models[name] = model

    def __delitem__(self, name: str) -> None:
        del self._models[name]

    def __contains__(self, name: object) -> bool:
        return name in self._models

    def __iter__(self) -> Iterator[str]:
        return iter(self._models)

    def __len__(self) -> int:
        return len(self._models)


MODELS = Registry()


class NotFoundError(InputError):
    """The name of a model, a chart or a format that does not exist."""


def find_model(name: str) -> "Model":
    if name not in MODELS:
        raise NotFoundError(unknown("model", name, MODELS))
    return MODELS[name]


def warm_up() -> None:
    """Compile the kernels and load the data and every fit, so that no request waits for them."""
    from service.warming import warm  # it loads NumPy, which `--help` does not need

    warm(MODELS)
