"""The format of `forecast.json`: the regressions that a user's own region is forecast with."""

from functools import cache

import numpy as np
from pydantic import BaseModel

from data.estimates import FOLDER
from models.seir.own.forecast import Regressions
from models.seir.own.regression import Regression

PATH = FOLDER / "forecast.json"


class ForecastEstimates(BaseModel):
    code_version: str
    sources: dict[str, str]
    regressions: dict[str, dict[str, list[list[float]]]]


@cache
def regressions() -> Regressions:
    saved = ForecastEstimates.model_validate_json(PATH.read_bytes()).regressions
    return Regressions(**{
        name: Regression(**{part: np.array(rows) for part, rows in parts.items()})
        for name, parts in saved.items()
    })  # fmt: skip
