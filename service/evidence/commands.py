"""Lets `lockdownlab calibrate` and `lockdownlab validate` take a study as they take a model."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

from data.estimates import effects
from service.effects.report import calibrate_effects, report_effects
from service.evidence import report
from service.evidence.catalogue import STUDIES
from service.model import Model
from service.own import scores
from service.own.calibrate import calibrate_forecast
from service.registry import MODELS, NotFoundError
from service.report import Report
from service.scenario import unknown


class Commands(NamedTuple):
    name: str
    calibrate: Callable[[Path | None], Report]
    validate: Callable[[bool], Report]


def model_or_study(name: str) -> Model | Commands:
    if name in MODELS:
        return MODELS[name]
    if name == "effects":
        return Commands(name, calibrate_effects, lambda _: report_effects(effects.installed()))
    if name == "forecast":
        return Commands(name, calibrate_forecast, lambda _: scores.report(scores.saved()))
    if study := STUDIES.get(name):
        return Commands(name, partial(report.calibrate, study), lambda _: report.validate(study))
    raise NotFoundError(unknown("model", name, [*MODELS, *STUDIES, "effects", "forecast"]))
