"""Why a result points the wrong way or is very large. Causes are found by running without them."""

from collections.abc import Iterator, Mapping
from functools import cached_property

import numpy as np

from models.arrays import Floats
from models.information.history import History, day_number
from models.information.kernel import Paths
from models.information.parameters import JOBS_FROM, InformationParameters
from models.information.simulate import at_work, baseline, epidemic, scenario_setting
from service.decide.spans import SMALLEST_DEATHS, SMALLEST_JOBS
from service.words import more_or_fewer

DEEP_CUT = 0.8
ROUNDING = 1e-9


class Surprises:
    def __init__(
        self, history: History, parameters: InformationParameters, summary: Mapping[str, float]
    ) -> None:
        self.history, self.parameters, self.summary = history, parameters, summary
        self.members = history.members(parameters.region)
        self.shown = slice(day_number(parameters.end) + 1)
        self.unheeding = parameters.model_copy(update={"feedback": False})

    def __iter__(self) -> Iterator[str]:
        deaths, jobs = self.summary["deaths_change"], self.summary["jobs_change"]
        if abs(deaths) >= SMALLEST_DEATHS and deaths * self._strictness > 0:
            yield self._backfire(deaths)
        if -deaths > max(DEEP_CUT * self.summary["baseline_deaths"], SMALLEST_DEATHS):
            yield (
                "A cut this deep is a best case. The change comes before most infections had "
                "happened, so its effect compounds, and the model imports no new cases."
            )
        if abs(jobs) >= SMALLEST_JOBS and jobs * self._direct_jobs <= 0:
            yield self._jobs_from_the_news()

    @cached_property
    def _without_feedback(self) -> Paths:
        return epidemic(self.history, self.unheeding)

    @cached_property
    def _actual(self) -> Paths:
        return baseline(self.history, self.parameters.fit, False).paths

    @cached_property
    def _direct_deaths(self) -> float:
        return self._total(self._without_feedback.deaths - self._actual.deaths)

    @cached_property
    def _direct_jobs(self) -> float:
        change = at_work(self.history, self._without_feedback) - at_work(self.history, self._actual)
        return float(change[day_number(JOBS_FROM) : self.shown.stop].sum(axis=0) @ self.members)

    @cached_property
    def _outings(self) -> float:
        """The change in outings that the scenario itself makes, before people react to it."""
        change = self._without_feedback.mobility - self._actual.mobility
        return self._total(change * self.history.population)

    @cached_property
    def _strictness(self) -> int:
        """1 if all the scenario's changes should save lives, -1 if all should cost them, else 0."""
        setting = scenario_setting(self.history, self.parameters)
        tests = (setting.extra_proactive + setting.extra_symptom)[self.shown].sum()
        pushes = np.array([-self._outings, self._total(1 - setting.masking), tests])
        return int((pushes > ROUNDING).any()) - int((pushes < -ROUNDING).any())

    def _total(self, values: Floats) -> float:
        return float(values[self.shown].sum(axis=0) @ self.members)

    def _backfire(self, deaths: float) -> str:
        lead = "Deaths rise despite more care" if deaths > 0 else "Deaths fall despite less care"
        if deaths * self._direct_deaths <= 0:
            return (
                f"{lead}, because people react to the changed news, and that outweighs it. "
                f"Had they acted as they really did: {self._direct_words()}."
            )
        if self._pushes_both_ways():
            return (
                f"{lead} overall, because of when and where: there is "
                f"{'less' if deaths > 0 else 'more'} care at the times that matter most."
            )
        # Without immunity what is left is linear, and less spread always means fewer deaths.
        return f"{lead}, because it changes how many are immune when people go out again."

    def _pushes_both_ways(self) -> bool:
        masks = scenario_setting(self.history, self.parameters).masking - 1
        changes = np.array([self._without_feedback.mobility - self._actual.mobility, masks])
        changes = changes[:, self.shown] * self.members
        return bool(changes.min() < -ROUNDING and changes.max() > ROUNDING)

    def _jobs_from_the_news(self) -> str:
        if self._direct_jobs:
            return (
                "Jobs move against the change in rules or caution, because people react to the "
                "changed news: in this model cases keep them home, and deaths bring them out."
            )
        return (
            "Jobs change only because people react to the changed news: in this model cases found "
            "keep them home, and deaths bring them out. Had they acted as they really did: no "
            f"change in jobs, and {self._direct_words()}."
        )

    def _direct_words(self) -> str:
        if abs(self._direct_deaths) < SMALLEST_DEATHS:
            return "almost no change in deaths"
        return more_or_fewer(self._direct_deaths, "deaths")
