"""How mobility answers to reported cases, deaths and lockdown."""

from typing import NamedTuple

import numpy as np

from models.arrays import Floats, Ints
from models.information.kernel import NORMAL_MOBILITY, Setting

SPEEDS = np.arange(0.1, 1.01, 0.05)
"""The rates a day at which a lockdown may take hold, of which the best-fitting is kept."""


class Behaviour(NamedTuple):
    """The coefficients of equation 28, and the speed of equation 29, each by region."""

    level: Floats
    case_response: Floats
    death_response: Floats
    lockdown_effect: Floats
    lockdown_speed: Floats

    def scaled(self, voluntary: Floats | float, lockdown: float) -> "Behaviour":
        """With no voluntary response people move as normal, but for the lockdown.

        mu_0 is scaled too. It is mostly above normal, which would cancel the lockdown if kept.
        """
        return self._replace(
            level=self.level + (1 - voluntary) * (NORMAL_MOBILITY - self.level),
            case_response=voluntary * self.case_response,
            death_response=voluntary * self.death_response,
            lockdown_effect=lockdown * self.lockdown_effect,
        )

    def borrowed(self, level_of: int, responses_of: int) -> "Behaviour":
        """One region's mu_0 and one's mu_1 and mu_2, everywhere (section 4.4).

        Only for comparing with the paper: reactions to counts do not carry between regions.
        """
        return self._replace(
            level=np.full_like(self.level, self.level[level_of]),
            case_response=np.full_like(self.level, self.case_response[responses_of]),
            death_response=np.full_like(self.level, self.death_response[responses_of]),
        )


class Regression(NamedTuple):
    coefficients: Floats
    r_squared: float


def lockdown_hold(days: int, start: Ints, end: Ints, speed: Floats) -> Floats:
    """lambda(t) / lambda_1 = 1 - exp(-eta_L t), as [day, region] (equation 29, lambda_0 = 0).

    A lockdown is in force from `start` to the day before `end`, then wears off at the same rate.
    """
    elapsed = np.arange(1, days + 1)[:, None]
    in_force = np.maximum(np.minimum(elapsed, end) - start, 0)
    return -np.expm1(-speed * in_force) * np.exp(-speed * np.maximum(elapsed - end, 0))


def setting_for(
    population: Floats, first_case: Ints, behaviour: Behaviour, hold: Floats
) -> Setting:
    """With no change in masks or testing. Until its first case a region has no news to act on."""
    begun = np.arange(len(hold))[:, None] >= first_case
    level = np.where(begun, behaviour.level, NORMAL_MOBILITY)
    return Setting(
        population=population,
        first_case=first_case,
        case_response=behaviour.case_response,
        death_response=behaviour.death_response,
        mobility_without_news=level - behaviour.lockdown_effect * hold,
        masking=np.ones_like(hold),
        extra_proactive=np.zeros(len(hold)),
        extra_symptom=np.zeros(len(hold)),
    )


def news(total: Floats) -> Floats:
    """ln(1 + the total as of the night before), which is what people know each morning."""
    return np.log1p(np.concatenate([[0.0], total[:-1]]))


def regress(mobility: Floats, *columns: Floats) -> Regression:
    """Least squares with a constant. A column of zeros gets a coefficient of zero."""
    design = np.column_stack([np.ones(len(mobility)), *columns])
    coefficients = np.linalg.lstsq(design, mobility)[0]
    unexplained = np.var(mobility - design @ coefficients) / np.var(mobility)
    return Regression(coefficients, float(1 - unexplained))


def fit_behaviour(
    mobility: Floats, cases: Floats, deaths: Floats, first_case: int, lockdown: tuple[int, int]
) -> tuple[Behaviour, float]:
    """m = mu_0 + mu_1 ln(1 + O) + mu_2 ln(1 + F) - lambda(t) from the first case on, and its R^2.

    The paper requires lambda_1 > lambda_0, so a lockdown that seems to raise mobility counts as 0.
    """
    known = (mobility[first_case:], news(cases)[first_case:], news(deaths)[first_case:])
    holds = lockdown_hold(len(mobility), np.array(lockdown[:1]), np.array(lockdown[1:]), SPEEDS)
    fits = {
        float(speed): regress(*known, -hold)
        for speed, hold in zip(SPEEDS, holds[first_case:].T, strict=True)
    }
    allowed = {speed: fit for speed, fit in fits.items() if fit.coefficients[-1] > 1e-9}
    allowed = allowed or {float(SPEEDS[0]): regress(*known, np.zeros(len(known[0])))}
    speed, best = max(allowed.items(), key=lambda item: item[1].r_squared)
    return Behaviour(*np.append(best.coefficients, speed)[:, None]), best.r_squared
