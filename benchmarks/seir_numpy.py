"""The seir kernel in NumPy, vectorised over states: what the compiled kernel is timed against."""

import numpy as np

from models.arrays import Floats
from models.seir.disease import Disease
from models.seir.kernel import MAX_TRANSMISSION, Fear, Setting, Vaccine


def deaths_in_numpy(disease: Disease, setting: Setting, vaccine: Vaccine, fear: Fear) -> Floats:
    """Only what deaths depend on is computed: R, T and D are left out, in NumPy's favour."""
    days, regions = setting.log_transmission.shape
    sigma, psi = 1 / disease.latent_days, disease.symptomatic_share
    gamma_a, gamma_i = 1 / disease.asymptomatic_days, 1 / disease.symptomatic_days
    linear = np.array([
        [0, 0, 0, 0, 0],
        [0, -sigma, 0, 0, 0],
        [0, (1 - psi) * sigma, -gamma_a, 0, 0],
        [0, psi * sigma, 0, -gamma_i, 0],
        [0, sigma, 0, 0, 0],
    ])  # fmt: skip
    still_in_i = np.exp(-(disease.death_lag + 0.5) * gamma_i)
    stocks = np.zeros((5, regions))  # S, E, A, I and the day's onsets
    stocks[:2] = setting.population - setting.initial_infected, setting.initial_infected
    onsets, deaths = np.zeros((2, days, regions))
    cases = np.zeros((days + 1, regions))
    campaign = np.arange(len(vaccine.uptake))
    doses = [np.interp(vaccine.campaign_day, campaign, column) for column in vaccine.uptake.T]
    unprotected = 1 - vaccine.efficacy * np.column_stack(doses)

    def slope(state: Floats, contact: Floats) -> Floats:
        flow = contact * (disease.asymptomatic_infectiousness * state[2] + state[3]) * state[0]
        change: Floats = linear @ state
        change[0] -= flow
        change[1] += flow
        return change

    for day in range(days):
        felt = np.arcsinh(fear.local_share * (cases[day] - cases[max(day - fear.window, 0)]))
        log_rate = setting.log_transmission[day] + fear.elasticity * (felt - fear.reference[day])
        contact = np.minimum(np.exp(log_rate), MAX_TRANSMISSION) / setting.population
        if day > vaccine.delay:
            stocks[0] *= unprotected[day - vaccine.delay] / unprotected[day - vaccine.delay - 1]
        stocks[4] = 0
        first = slope(stocks, contact)
        second = slope(stocks + first / 2, contact)
        third = slope(stocks + second / 2, contact)
        stocks += (first + 2 * (second + third) + slope(stocks + third, contact)) / 6
        onsets[day] = stocks[4]
        if day >= disease.report_lag:
            confirmed = setting.confirmation[day] * onsets[day - disease.report_lag]
            cases[day + 1] = cases[day] + confirmed
        if day >= disease.death_lag:
            deaths[day] = (
                setting.fatality[day - disease.death_lag] * onsets[day - disease.death_lag]
            )
            stocks[3] -= still_in_i * deaths[day]
    return np.asarray(deaths)
